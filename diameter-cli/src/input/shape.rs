//! Tells whether bytes have the shape of a message (RFC 6733 §3 and §4.1), with no dictionary.

/// The length of a message's header.
pub(super) const HEADER: usize = 20;
const AVP_HEADER: usize = 8;
pub(super) const VERSION: u8 = 1;

/// The Message Length of the header that `bytes` begin with.
pub(super) fn declared_length(bytes: &[u8]) -> Option<usize> {
    match *bytes {
        [_, a, b, c, ..] => Some(u32::from_be_bytes([0, a, b, c]) as usize),
        _ => None,
    }
}

/// Whether `bytes`, however few, could begin a faultless header with AVPs after it.
pub(super) fn could_be_header(bytes: &[u8]) -> bool {
    bytes.first() == Some(&VERSION)
        && declared_length(bytes).is_none_or(|length| length > HEADER && length % 4 == 0)
        && bytes.get(4).is_none_or(|flags| flags & 0x0f == 0)
}

/// Whether `bytes` begin with so much of a message that they are no other protocol's.
pub(super) fn begins_message(bytes: &[u8]) -> bool {
    let Some(length) = declared_length(bytes).filter(|_| could_be_header(bytes)) else {
        return false;
    };
    let mut walk = Walk::default();
    match walk.resume(bytes, length) {
        Shape::Whole => true,
        Shape::Partial => walk.avps >= 2 && bytes[HEADER + 4] & 0x1f == 0,
        Shape::Broken => false,
    }
}

/// The length of the AVP whose header `bytes` begin with, if it is long enough to hold that header.
pub(super) fn avp_length(header: &[u8; AVP_HEADER]) -> Option<usize> {
    let [_, _, _, _, flags, a, b, c] = *header;
    let length = u32::from_be_bytes([0, a, b, c]) as usize;
    let least = if flags & 0x80 == 0 {
        AVP_HEADER
    } else {
        AVP_HEADER + 4
    };
    (length >= least).then_some(length)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// The AVPs fill the message exactly.
    Whole,
    /// They may, once more bytes have come.
    Partial,
    /// They cannot.
    Broken,
}

/// A walk over a message's top-level AVP headers that can wait for more bytes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Walk {
    /// Bytes after the message's header that the AVPs seen so far cover.
    covered: usize,
    pub(super) avps: usize,
}

impl Walk {
    /// Goes on through `bytes`, which begin with a message of `length`.
    pub(super) fn resume(&mut self, bytes: &[u8], length: usize) -> Shape {
        while HEADER + self.covered < length {
            let at = HEADER + self.covered;
            if at + AVP_HEADER > length {
                return Shape::Broken;
            }
            let Some(header) = bytes.get(at..).and_then(<[u8]>::first_chunk) else {
                return Shape::Partial;
            };
            match avp_length(header) {
                Some(avp) if at + avp <= length => self.covered += avp.next_multiple_of(4),
                _ => return Shape::Broken,
            }
            self.avps += 1;
        }
        if bytes.len() < length {
            Shape::Partial
        } else {
            Shape::Whole
        }
    }
}
