//! The rules for a message's header: RFC 6733 §3.

use crate::base::ResultCode;
use crate::header::stated_length;
use crate::{Deviation, Header, Problem};

/// Checks that `message` is exactly one message of version 1, within the limit.
#[inline]
pub(crate) fn envelope(message: &[u8], limit: usize) -> Result<Header, Problem> {
    let length = message.len();
    match Header::peek(message) {
        Some(header)
            if message[0] == Header::VERSION
                && stated_length(message) == Some(length)
                && length.is_multiple_of(4)
                && length <= limit =>
        {
            Ok(header)
        }
        _ => Err(bad_envelope(message, limit)),
    }
}

/// Checks that a stream can be framed by this Message Length.
#[inline]
pub(crate) fn length_in_range(stated: usize, limit: usize) -> Result<(), Problem> {
    if stated < Header::LENGTH {
        return Err(bad_length(stated, "less than the 20 octets of the header"));
    }
    if stated > limit {
        return Err(bad_length(
            stated,
            &format!("more than the limit of {limit}"),
        ));
    }
    Ok(())
}

/// Checks the E and P bits of a request. Reserved bits are ignored, as §3 asks.
#[inline]
pub(crate) fn request_bits(header: Header, proxiable: bool) -> Result<(), Problem> {
    let text = match (header.is_error(), header.is_proxiable()) {
        _ if !header.is_request() => return Ok(()),
        (true, _) => "a request cannot have the E bit",
        (_, true) if !proxiable => "the P bit is set, but the command is not proxiable",
        (_, false) if proxiable => "the P bit is clear, but the command is proxiable",
        _ => return Ok(()),
    };
    Err(Problem::deviating(Deviation::HeaderBits, text.into()))
}

#[cold]
fn bad_envelope(message: &[u8], limit: usize) -> Problem {
    let length = message.len();
    let Some(stated) = stated_length(message).filter(|_| length >= Header::LENGTH) else {
        let text = format!("{length} octets are too few for a message header");
        return Problem::fatal(ResultCode::INVALID_MESSAGE_LENGTH, text);
    };
    if message[0] != Header::VERSION {
        let text = format!("the version is {}, not 1", message[0]);
        return Problem::fatal(ResultCode::UNSUPPORTED_VERSION, text);
    }
    match length_in_range(stated, limit) {
        Err(problem) => problem,
        Ok(()) if !stated.is_multiple_of(4) => bad_length(stated, "not a multiple of 4"),
        Ok(()) => bad_length(stated, &format!("but there are {length} octets")),
    }
}

#[cold]
fn bad_length(stated: usize, why: &str) -> Problem {
    let text = format!("the message length is {stated}, {why}");
    Problem::fatal(ResultCode::INVALID_MESSAGE_LENGTH, text)
}
