//! A view that walks AVPs where they lie, with no allocation and no dictionary.
//!
//! ```
//! use diameter_runtime::base::{Dwr, OriginHost};
//! use diameter_runtime::raw::RawMessage;
//! use diameter_runtime::Command;
//!
//! let dwr = Dwr::builder().origin_host("a.example.net").origin_realm("example.net").build();
//! let bytes = dwr.to_bytes()?;
//!
//! let message = RawMessage::parse(&bytes)?;
//! assert_eq!(message.header().code, 280);
//! assert_eq!(message.avps().count(), 2);
//! assert_eq!(message.avps().first::<OriginHost>().unwrap().data(), b"a.example.net");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::fmt;
use std::iter::FusedIterator;

use crate::avp::{Key, key_on_wire};
use crate::header::MAX_24_BITS;
use crate::{Avp, AvpFlags, DecodeError, Header, Value, ValueError, validate};

/// A message whose version and length are right. Its AVPs are checked as they are walked.
#[derive(Clone, Copy)]
pub struct RawMessage<'a> {
    header: Header,
    bytes: &'a [u8],
}

impl<'a> RawMessage<'a> {
    /// Takes `bytes` as exactly one message.
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Result<Self, DecodeError> {
        match validate::envelope(bytes, usize::MAX) {
            Ok(header) => Ok(Self { header, bytes }),
            Err(problem) => Err(DecodeError::new(problem, bytes)),
        }
    }

    /// The header.
    #[inline]
    pub fn header(&self) -> Header {
        self.header
    }

    /// The AVPs at the top level, in wire order.
    #[inline]
    pub fn avps(&self) -> RawAvps<'a> {
        RawAvps::of_message(self.bytes)
    }

    /// Checks what needs no dictionary: the length of each AVP at the top level, and that a request
    /// has no E bit.
    pub fn check(&self) -> Result<(), DecodeError> {
        validate::request_bits(self.header, self.header.is_proxiable())
            .and_then(|()| validate::lengths(self.avps()))
            .map_err(|problem| DecodeError::new(problem, self.bytes))
    }

    /// The whole message.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }
}

impl fmt::Debug for RawMessage<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RawMessage")
            .field("header", &self.header)
            .field("avps", &self.avps())
            .finish()
    }
}

/// An iterator over a sequence of AVPs. It ends after the first one whose length is invalid.
#[derive(Clone)]
pub struct RawAvps<'a> {
    rest: &'a [u8],
    offset: usize,
}

impl<'a> RawAvps<'a> {
    /// Walks `bytes`, which start with an AVP header.
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            rest: bytes,
            offset: 0,
        }
    }

    /// Walks whatever follows a message's header.
    #[inline]
    pub(crate) fn of_message(message: &'a [u8]) -> Self {
        Self {
            rest: message.get(Header::LENGTH..).unwrap_or_default(),
            offset: Header::LENGTH,
        }
    }

    /// The first `A` that comes before any AVP of invalid length.
    pub fn first<A: Avp>(self) -> Option<RawAvp<'a>> {
        self.flatten().find(RawAvp::is::<A>)
    }

    /// The octets that have not been walked yet.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.rest
    }
}

impl<'a> Iterator for RawAvps<'a> {
    type Item = Result<RawAvp<'a>, AvpLengthError<'a>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let (rest, offset) = (std::mem::take(&mut self.rest), self.offset);
        let Some(prefix) = Prefix::read(rest).filter(|prefix| prefix.fits(rest.len())) else {
            return Some(Err(AvpLengthError { rest, offset }));
        };
        let bytes;
        (bytes, self.rest) = rest.split_at(padded(prefix.length).min(rest.len()));
        self.offset += bytes.len();
        Some(Ok(RawAvp {
            prefix,
            bytes,
            offset,
        }))
    }
}

impl FusedIterator for RawAvps<'_> {}

impl fmt::Debug for RawAvps<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        for avp in self.clone() {
            match avp {
                Ok(avp) => list.entry(&avp),
                Err(error) => list.entry(&error),
            };
        }
        list.finish()
    }
}

/// One AVP, as it lies in a message.
#[derive(Clone, Copy)]
pub struct RawAvp<'a> {
    prefix: Prefix,
    bytes: &'a [u8],
    offset: usize,
}

impl<'a> RawAvp<'a> {
    /// The AVP Code.
    #[inline]
    pub fn code(&self) -> u32 {
        self.prefix.code
    }

    /// The Vendor-ID, if the V bit is set.
    #[inline]
    pub fn vendor(&self) -> Option<u32> {
        vendor(self.bytes, self.prefix.flags)
    }

    /// The flags, reserved bits included.
    #[inline]
    pub fn flags(&self) -> AvpFlags {
        self.prefix.flags
    }

    /// Whether this is an `A`, by code and vendor.
    #[inline]
    pub fn is<A: Avp>(&self) -> bool {
        self.key() == A::__KEY
    }

    /// The data, without padding.
    #[inline]
    pub fn data(&self) -> &'a [u8] {
        &self.bytes[self.prefix.header_length()..self.prefix.length]
    }

    /// The data, read as a `T`.
    pub fn value<T: Value>(&self) -> Result<T, ValueError> {
        T::decode(self.data())
    }

    /// The data, walked as the members of a group.
    #[inline]
    pub fn members(&self) -> RawAvps<'a> {
        RawAvps {
            rest: self.data(),
            offset: self.offset + self.prefix.header_length(),
        }
    }

    /// The header, the data and the padding.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Where the AVP starts, counted from the start of the message or of the bytes being walked.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }

    #[inline]
    pub(crate) fn key(&self) -> Key {
        key_on_wire(self.code(), self.vendor())
    }
}

impl fmt::Debug for RawAvp<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "AVP {}", self.code())?;
        if let Some(vendor) = self.vendor() {
            write!(f, " of vendor {vendor}")?;
        }
        write!(f, " {:?} b\"{}\"", self.flags(), self.data().escape_ascii())
    }
}

/// An AVP whose length is less than its header's, or runs past the end of its group or message.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct AvpLengthError<'a> {
    rest: &'a [u8],
    offset: usize,
}

impl<'a> AvpLengthError<'a> {
    /// Where the AVP starts, counted as in [`RawAvp::offset`].
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// All octets from the AVP to the end of its group or message.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.rest
    }

    /// The code, vendor and flags, with zeros for whatever is cut off (§7.1.5).
    pub(crate) fn header(&self) -> (u32, Option<u32>, AvpFlags) {
        let header: [u8; 12] = std::array::from_fn(|at| self.rest.get(at).copied().unwrap_or(0));
        let code = u32::from_be_bytes([header[0], header[1], header[2], header[3]]);
        let flags = AvpFlags::from_bits(header[4]);
        (code, vendor(&header, flags), flags)
    }
}

impl fmt::Display for AvpLengthError<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let left = self.rest.len();
        match Prefix::read(self.rest) {
            None => write!(f, "the last {left} octets are too few for an AVP header"),
            Some(Prefix { length, .. }) if length > left => {
                write!(
                    f,
                    "the AVP length is {length}, but only {left} octets are left"
                )
            }
            Some(prefix) => write!(
                f,
                "the AVP length is {}, less than the {} octets of its header",
                prefix.length,
                prefix.header_length()
            ),
        }
    }
}

impl fmt::Debug for AvpLengthError<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "AvpLengthError(at octet {}: {self})", self.offset)
    }
}

impl std::error::Error for AvpLengthError<'_> {}

/// The eight octets that every AVP header starts with.
#[derive(Clone, Copy)]
pub(crate) struct Prefix {
    pub(crate) code: u32,
    pub(crate) flags: AvpFlags,
    pub(crate) length: usize,
}

impl Prefix {
    #[inline]
    pub(crate) fn read(bytes: &[u8]) -> Option<Self> {
        let word = u64::from_be_bytes(*bytes.first_chunk()?);
        Some(Self {
            code: (word >> 32) as u32,
            flags: AvpFlags::from_bits((word >> 24) as u8),
            length: (word as u32 & MAX_24_BITS) as usize,
        })
    }

    #[inline]
    pub(crate) fn header_length(self) -> usize {
        if self.flags.contains(AvpFlags::VENDOR) {
            12
        } else {
            8
        }
    }

    #[inline]
    pub(crate) fn fits(self, left: usize) -> bool {
        self.header_length() <= self.length && self.length <= left
    }
}

#[inline]
pub(crate) fn vendor(avp: &[u8], flags: AvpFlags) -> Option<u32> {
    if !flags.contains(AvpFlags::VENDOR) {
        return None;
    }
    Some(u32::from_be_bytes(
        avp.first_chunk::<12>()?.as_chunks().0[2],
    ))
}

#[inline]
pub(crate) const fn padded(length: usize) -> usize {
    (length + 3) & !3
}
