//! What makes two requests the same.

use std::hash::Hasher;

use diameter_runtime::Avp;
use diameter_runtime::base::{
    AccountingRecordNumber, AccountingRecordType, AccountingSubSessionId, OriginHost, SessionId,
};
use diameter_runtime::raw::RawMessage;
use siphasher::sip128::{Hasher128, SipHasher13};

use crate::session::facts::credit;

/// What names a request within its application. An agent on another path may change all else.
const NAMES: [u32; 7] = [
    SessionId::CODE,
    AccountingRecordType::CODE,
    AccountingRecordNumber::CODE,
    AccountingSubSessionId::CODE,
    credit::REQUEST_TYPE,
    credit::REQUEST_NUMBER,
    credit::SUB_SESSION_ID,
];

/// Origin-Host, End-to-End and a digest of the command and its names, so that a peer that uses an
/// identifier again does not get another request's answer. All nodes and releases must agree on it.
pub(super) fn of(request: RawMessage<'_>) -> Option<String> {
    let header = request.header();
    let (mut host, mut names) = (None, [None; NAMES.len()]);
    for avp in request.avps().flatten() {
        let place = match NAMES.iter().position(|code| *code == avp.code()) {
            _ if avp.vendor().is_some() => continue,
            Some(index) => &mut names[index],
            None if avp.code() == OriginHost::CODE => &mut host,
            None => continue,
        };
        place.get_or_insert(avp.data());
    }
    let host = host?.to_ascii_lowercase();

    let mut digest = SipHasher13::new();
    digest.write(&header.application.to_be_bytes());
    digest.write(&header.code.to_be_bytes());
    for data in [Some(&host[..])].into_iter().chain(names) {
        let data = data.unwrap_or_default();
        digest.write(&(data.len() as u32).to_be_bytes());
        digest.write(data);
    }
    let shown = host[..host.len().min(255)].escape_ascii();
    let (end_to_end, digest) = (header.end_to_end, digest.finish128().as_u128());
    Some(format!("{shown}:{end_to_end:08x}:{digest:032x}"))
}
