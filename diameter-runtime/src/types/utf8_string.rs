use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use bytes::BytesMut;

use super::text::{Text, text_type};
use super::{DataType, Value, ValueError};
use crate::typed::{End, Head, Reader, Writer};

/// Text: RFC 6733 §4.3.1. It reads as a `str`.
///
/// It owns its octets: up to 48 in place, more in one allocation.
#[derive(Clone)]
pub struct Utf8String(Text);

text_type!(Utf8String, Text::new);

impl Value for Utf8String {
    const TYPE: DataType = DataType::Utf8String;

    fn decode(data: &[u8]) -> Result<Self, ValueError> {
        utf8(data).map(Self::from)
    }

    fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        out.extend_from_slice(self.as_bytes());
        Ok(())
    }

    #[inline]
    fn placeholder() -> Self {
        Self::new()
    }

    #[inline]
    fn __read(&mut self, data: &[u8], reader: &mut Reader<'_>) -> bool {
        self.0.read(data, reader, false)
    }

    #[inline(always)]
    fn __write<'w>(&self, head: &Head, writer: &mut Writer<'w>, end: End<'w>) -> End<'w> {
        self.0.storage().write(head, writer, end)
    }
}

impl Value for String {
    const TYPE: DataType = DataType::Utf8String;

    fn decode(data: &[u8]) -> Result<Self, ValueError> {
        utf8(data).map(Self::from)
    }

    fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        out.extend_from_slice(self.as_bytes());
        Ok(())
    }

    fn placeholder() -> Self {
        Self::new()
    }
}

impl PartialEq<str> for Utf8String {
    fn eq(&self, other: &str) -> bool {
        self.as_str() == other
    }
}

impl Ord for Utf8String {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other)
    }
}

impl Hash for Utf8String {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl Borrow<str> for Utf8String {
    fn borrow(&self) -> &str {
        self
    }
}

fn utf8(data: &[u8]) -> Result<&str, ValueError> {
    str::from_utf8(data).map_err(|error| {
        ValueError::invalid(format!(
            "octet {} of the text is not UTF-8",
            error.valid_up_to()
        ))
    })
}
