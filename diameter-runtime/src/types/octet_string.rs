use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use bytes::{Bytes, BytesMut};

use super::storage::Storage;
use super::{DataType, Value, ValueError};
use crate::typed::{End, Head, Reader, Writer};

/// Any octets: RFC 6733 §4.2. It reads as a `[u8]`.
///
/// It owns its octets: up to 48 in place, more in one allocation.
#[derive(Clone)]
pub struct OctetString(Storage);

impl OctetString {
    /// The empty string.
    #[inline]
    pub const fn new() -> Self {
        Self(Storage::Empty)
    }

    /// The octets.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

impl Value for OctetString {
    const TYPE: DataType = DataType::OctetString;

    #[inline]
    fn decode(data: &[u8]) -> Result<Self, ValueError> {
        Ok(data.into())
    }

    #[inline]
    fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        out.extend_from_slice(self);
        Ok(())
    }

    #[inline]
    fn placeholder() -> Self {
        Self::new()
    }

    #[inline]
    fn __read(&mut self, data: &[u8], reader: &mut Reader<'_>) -> bool {
        self.0.read(data, reader);
        true
    }

    #[inline(always)]
    fn __write<'w>(&self, head: &Head, writer: &mut Writer<'w>, end: End<'w>) -> End<'w> {
        self.0.write(head, writer, end)
    }
}

impl Default for OctetString {
    fn default() -> Self {
        Self::new()
    }
}

impl Deref for OctetString {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl AsRef<[u8]> for OctetString {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl Borrow<[u8]> for OctetString {
    fn borrow(&self) -> &[u8] {
        self
    }
}

macro_rules! from_octets {
    ($($(const $n:ident)? => $from:ty),*) => {$(
        impl$(<const $n: usize>)? From<$from> for OctetString {
            #[inline]
            fn from(octets: $from) -> Self {
                Self(Storage::new(octets.as_ref()))
            }
        }
    )*};
}

from_octets!(=> &[u8], const N => [u8; N], const N => &[u8; N], => Vec<u8>, => Bytes, => &str, => String);

impl From<&OctetString> for OctetString {
    fn from(octets: &OctetString) -> Self {
        octets.clone()
    }
}

impl From<OctetString> for Vec<u8> {
    fn from(octets: OctetString) -> Self {
        octets.to_vec()
    }
}

impl<T: AsRef<[u8]> + ?Sized> PartialEq<T> for OctetString {
    fn eq(&self, other: &T) -> bool {
        self.as_bytes() == other.as_ref()
    }
}

impl Eq for OctetString {}

impl PartialOrd for OctetString {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for OctetString {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_bytes().cmp(other)
    }
}

impl Hash for OctetString {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_bytes().hash(state);
    }
}

impl fmt::Debug for OctetString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.escape_ascii())
    }
}
