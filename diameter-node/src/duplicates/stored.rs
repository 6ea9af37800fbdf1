//! An answer as it is stored: the version, the kind, and a message or a refusal.

use bytes::Bytes;
use diameter_runtime::base::{ProxyInfo, ResultCode};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Avps, Message, Outcome};

use crate::Refusal;
use crate::session::store::StoreError;

const VERSION: u8 = 1;
const MESSAGE: u8 = 0;
const REFUSAL: u8 = 1;

pub(super) fn write(answer: &Result<Bytes, Refusal>) -> Vec<u8> {
    match answer {
        Ok(message) => [&[VERSION, MESSAGE], &message[..]].concat(),
        Err(refusal) => {
            let outcome = refusal.outcome();
            let result = [outcome.vendor().unwrap_or(0), outcome.code()].map(u32::to_be_bytes);
            let text = refusal.message().unwrap_or_default();
            [&[VERSION, REFUSAL], result.as_flattened(), text.as_bytes()].concat()
        }
    }
}

/// §6.2: the answer returns the Proxy-Info of the request that it goes back to.
pub(super) fn replay(
    stored: &[u8],
    proxy_info: &Avps,
) -> Result<Result<Bytes, Refusal>, StoreError> {
    let answer = match StoreError::check_version("answer", stored, VERSION)? {
        [MESSAGE, message @ ..] => with_proxy_info(message, proxy_info).map(Ok),
        [REFUSAL, refusal @ ..] => read_refusal(refusal).map(Err),
        _ => None,
    };
    answer.ok_or_else(|| StoreError::new("the stored answer is damaged"))
}

fn with_proxy_info(message: &[u8], proxy_info: &Avps) -> Option<Bytes> {
    let mut message = Message::from(RawMessage::parse(message).ok()?);
    let old = message.avps.iter().filter(|avp| avp.is::<ProxyInfo>());
    if Avps::from_iter(old) != *proxy_info {
        message.avps.remove::<ProxyInfo>();
        message.avps.extend(proxy_info.iter());
    }
    message.to_bytes().ok()
}

fn read_refusal(stored: &[u8]) -> Option<Refusal> {
    let (vendor, rest) = stored.split_first_chunk()?;
    let (code, text) = rest.split_first_chunk()?;
    let outcome = match (u32::from_be_bytes(*vendor), u32::from_be_bytes(*code)) {
        (0, code) => ResultCode(code).into(),
        (vendor, code) => Outcome::experimental(vendor, code),
    };
    Some(match str::from_utf8(text).ok()? {
        "" => outcome.into(),
        text => Refusal::new(outcome, text.to_owned()),
    })
}
