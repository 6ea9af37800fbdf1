use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use bytes::BytesMut;

use super::text::{Text, text_type};
use super::{DataType, Value, ValueError};
use crate::typed::{End, Head, Reader, Writer};

/// The name of a host or a realm: RFC 6733 §4.3.1. It reads as a `str`.
///
/// Names keep their letter case and compare without it. One that is empty or not ASCII is refused
/// on decode and on encode; nothing more is asked, since real peers use names that DNS would not.
#[derive(Clone)]
pub struct DiameterIdentity(Text);

text_type!(DiameterIdentity, Text::ascii_in_place);

impl DiameterIdentity {
    fn folded(&self) -> impl Iterator<Item = u8> {
        self.bytes().map(|octet| octet.to_ascii_lowercase())
    }
}

impl Value for DiameterIdentity {
    const TYPE: DataType = DataType::DiameterIdentity;

    fn decode(data: &[u8]) -> Result<Self, ValueError> {
        str::from_utf8(data)
            .ok()
            .filter(|text| !text.is_empty() && text.is_ascii())
            .map(Self::from)
            .ok_or_else(|| not_an_identity(data))
    }

    fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        if self.is_empty() || !self.is_ascii() {
            return Err(not_an_identity(self.as_bytes()));
        }
        out.extend_from_slice(self.as_bytes());
        Ok(())
    }

    #[inline]
    fn placeholder() -> Self {
        Self::new()
    }

    #[inline]
    fn __read(&mut self, data: &[u8], reader: &mut Reader<'_>) -> bool {
        !data.is_empty() && self.0.read(data, reader, true)
    }

    #[inline(always)]
    fn __write<'w>(&self, head: &Head, writer: &mut Writer<'w>, end: End<'w>) -> End<'w> {
        let block = self.0.storage().block().filter(|(_, length)| *length > 0);
        writer.block(head, block, end, |writer, end| {
            writer.value(head, self, end)
        })
    }
}

impl PartialEq<str> for DiameterIdentity {
    fn eq(&self, other: &str) -> bool {
        self.eq_ignore_ascii_case(other)
    }
}

impl Ord for DiameterIdentity {
    fn cmp(&self, other: &Self) -> Ordering {
        self.folded().cmp(other.folded())
    }
}

impl Hash for DiameterIdentity {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        for chunk in self.as_bytes().chunks(32) {
            let mut folded = [0; 32];
            folded[..chunk.len()].copy_from_slice(chunk);
            folded.make_ascii_lowercase();
            state.write(&folded[..chunk.len()]);
        }
    }
}

#[cold]
fn not_an_identity(data: &[u8]) -> ValueError {
    ValueError::invalid(if data.is_empty() {
        "a DiameterIdentity cannot be empty"
    } else {
        "a DiameterIdentity is ASCII; write an international name as A-labels (xn--)"
    })
}
