//! The messages between neighbours on an open link: RFC 6733 §5.3 to §5.5.

use std::sync::Arc;

use bytes::Bytes;
use diameter_runtime::base::{Cer, DisconnectCause, Dpr, Dwr, ResultCode};
use diameter_runtime::{
    Command, DecodeError, DecodeOptions, Deviation, EncodeError, Header, Request,
};

use crate::entry::Entry;
use crate::link::Link;
use crate::machine::Input;
use crate::{capabilities, dispatch};

/// A link is worth more than a peer's way with flags, so these messages need only be complete.
pub(crate) const LENIENT: DecodeOptions = DecodeOptions::tolerant().refuse(Deviation::MissingAvp);

pub(crate) fn is_control(code: u32) -> bool {
    matches!(code, Cer::CODE | Dwr::CODE | Dpr::CODE)
}

pub(crate) fn receive(entry: &Arc<Entry>, link: &Arc<Link>, header: &Header, frame: &[u8]) {
    if header.is_request() {
        return request(entry, link, header, frame)
            .unwrap_or_else(|error| dispatch::refuse_invalid(link, &error));
    }
    // Whatever it says, an answer shows that the peer is alive, or has seen the DPR.
    match header.code {
        Dwr::CODE => _ = entry.input_from(link, Input::Dwa(link.side)),
        Dpr::CODE => _ = entry.input_from(link, Input::Dpa(link.side)),
        _ => {}
    }
}

fn request(
    entry: &Arc<Entry>,
    link: &Arc<Link>,
    header: &Header,
    frame: &[u8],
) -> Result<(), DecodeError> {
    let settings = &link.core.settings;
    let (input, answer) = match header.code {
        Dwr::CODE => {
            let dwa =
                decode::<Dwr>(link, header, frame)?.answer(&settings.origin, ResultCode::SUCCESS);
            let mut dwa = dwa.build();
            dwa.origin_state_id = settings.advertised_state_id();
            (Input::Dwr(link.side), dwa.to_bytes())
        }
        Dpr::CODE => {
            let dpr = decode::<Dpr>(link, header, frame)?;
            let dpa = dpr.answer(&settings.origin, ResultCode::SUCCESS).build();
            (Input::Dpr(link.side, dpr.disconnect_cause), dpa.to_bytes())
        }
        // RFC 3588 §5.6 answers a CER on an open link. What was agreed stays.
        _ => {
            let cer = decode::<Cer>(link, header, frame)?;
            let same = cer.origin_host == link.capabilities.host;
            let result = if same {
                ResultCode::SUCCESS
            } else {
                ResultCode::UNABLE_TO_COMPLY
            };
            (
                Input::Message(link.side),
                capabilities::cea(&cer, result, settings, &link.local, false).to_bytes(),
            )
        }
    };
    if entry.input_from(link, input) {
        queue(answer, |answer| link.answer(header, answer));
    }
    Ok(())
}

fn decode<C: Command>(link: &Link, header: &Header, frame: &[u8]) -> Result<C, DecodeError> {
    // A wrong P bit is let pass, but not the E bit.
    let options = if header.is_error() {
        LENIENT.refuse(Deviation::HeaderBits)
    } else {
        LENIENT
    };
    let decoded = C::decode_with(frame, &options)?;
    link.tolerated(&decoded.problems);
    Ok(decoded.message)
}

pub(crate) fn send_dwr(link: &Link) {
    let settings = &link.core.settings;
    let mut dwr = Dwr::builder().origin(&settings.origin).build();
    dwr.origin_state_id = settings.advertised_state_id();
    queue(dwr.to_bytes(), |dwr| link.control(dwr));
}

pub(crate) fn send_dpr(link: &Link, cause: DisconnectCause) {
    let dpr = Dpr::builder()
        .origin(&link.core.settings.origin)
        .disconnect_cause(cause);
    queue(dpr.build().to_bytes(), |dpr| link.control(dpr));
}

/// The node's own messages are made of checked names, and of what one message brought.
pub(crate) fn queue(message: Result<Bytes, EncodeError>, send: impl FnOnce(&[u8])) {
    match message {
        Ok(message) => send(&message),
        Err(error) => tracing::error!("a message of the node's own cannot be encoded: {error}"),
    }
}
