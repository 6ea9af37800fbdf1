//! Owned octets for the string types.
//!
//! Values are copied out of the message, so one that is kept pins no read buffer. Nearly all of
//! them fit in place, which makes the copy cheaper than a reference count.

use std::mem::{self, ManuallyDrop};

use crate::List;
use crate::typed::{End, Head, Reader, Writer};

/// Holds a 3GPP host name such as `pcscf.ims.mnc001.mcc001.3gppnetwork.org`.
const INLINE: usize = 48;

// The tag and the length fill a word, so no padding is copied in pieces.
#[repr(u32)]
pub(super) enum Storage {
    /// Zero past `length`, so the padding is written with the data.
    Inline {
        length: u32,
        block: Block,
    },
    Long(Long),
}

/// It drops its list itself, so that dropping a string is one test and not two.
pub(super) struct Long(ManuallyDrop<List<u8>>);

#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct Block([[u8; 8]; INLINE / 8]);

impl Storage {
    pub(super) const EMPTY: Self = Self::Inline {
        length: 0,
        block: Block([[0; 8]; _]),
    };

    #[inline(always)]
    pub(super) fn new(octets: &[u8]) -> Self {
        Self::in_place_if(octets, |_| true)
    }

    /// Small enough to be inlined through `Into`. Else it is made beside its field, and copied.
    #[inline(always)]
    pub(super) fn in_place_if(octets: &[u8], fits: impl FnOnce(&Block) -> bool) -> Self {
        match Block::new(octets).filter(fits) {
            Some(block) => Self::Inline {
                length: octets.len() as u32,
                block,
            },
            None => Self::Long(Long::new(octets)),
        }
    }

    #[inline(never)]
    pub(super) fn read(&mut self, data: &[u8], reader: &Reader<'_>) {
        if self.read_block(data, reader).is_none() {
            self.set(data);
        }
    }

    #[inline(always)]
    pub(super) fn read_block(&mut self, data: &[u8], reader: &Reader<'_>) -> Option<&Block> {
        let Self::Inline { length, block } = self else {
            return None;
        };
        reader.block::<INLINE>(data, block.0.as_flattened_mut().first_chunk_mut()?)?;
        *length = data.len() as u32;
        Some(block)
    }

    #[inline(never)]
    pub(super) fn set(&mut self, octets: &[u8]) {
        *self = Self::new(octets);
    }

    #[inline(always)]
    pub(super) fn write<'w>(&self, head: &Head, writer: &mut Writer<'w>, end: End<'w>) -> End<'w> {
        writer.block(head, self.block(), end, |writer, end| {
            self.write_apart(head, writer, end)
        })
    }

    #[inline(never)]
    fn write_apart<'w>(&self, head: &Head, writer: &mut Writer<'w>, end: End<'w>) -> End<'w> {
        writer.octets(head, self.as_bytes(), end)
    }

    #[inline]
    pub(super) fn is_long(&self) -> bool {
        matches!(self, Self::Long(_))
    }

    #[inline]
    pub(super) fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Inline { length, block } => &block.octets()[..*length as usize],
            Self::Long(octets) => &octets.0,
        }
    }

    /// The block and the length, if this is in place.
    #[inline(always)]
    pub(super) fn block(&self) -> Option<(&[u8; INLINE], usize)> {
        match self {
            Self::Inline { length, block } => Some((block.octets(), *length as usize)),
            Self::Long(_) => None,
        }
    }
}

impl Clone for Storage {
    #[inline]
    fn clone(&self) -> Self {
        match *self {
            Self::Inline { length, block } => Self::Inline { length, block },
            Self::Long(ref octets) => Self::Long(Long::new(&octets.0)),
        }
    }
}

impl Block {
    /// Word by word and through registers, so that the caller can store it in its place. Reading
    /// back what `memcpy` has just written would stall.
    #[inline(always)]
    fn new(octets: &[u8]) -> Option<Self> {
        const O: [u8; 8] = [0; 8];

        let Some(last) = octets.last_chunk() else {
            return Some(Self([short_word(octets).to_le_bytes(), O, O, O, O, O]));
        };
        // The last one to eight octets. Their load overlaps the word before.
        let overlap = octets.len().wrapping_neg() % 8;
        let z = (u64::from_le_bytes(*last) >> (8 * overlap)).to_le_bytes();
        let word = |index: usize| octets.as_chunks().0[index];
        Some(Self(match octets.len() {
            length @ ..=24 => match length {
                ..=8 => [z, O, O, O, O, O],
                9..=16 => [word(0), z, O, O, O, O],
                _ => [word(0), word(1), z, O, O, O],
            },
            25..=32 => [word(0), word(1), word(2), z, O, O],
            33..=40 => [word(0), word(1), word(2), word(3), z, O],
            41..=INLINE => [word(0), word(1), word(2), word(3), word(4), z],
            _ => return None,
        }))
    }

    #[inline(always)]
    fn octets(&self) -> &[u8; INLINE] {
        &self.0.as_flattened().as_chunks().0[0]
    }

    #[inline(always)]
    pub(super) fn is_ascii(&self) -> bool {
        let all = self
            .0
            .iter()
            .fold(0, |all, word| all | u64::from_ne_bytes(*word));
        all & 0x8080_8080_8080_8080 == 0
    }
}

impl Long {
    #[cold]
    fn new(octets: &[u8]) -> Self {
        let mut list = List::new();
        list.0.extend_from_slice(octets);
        Self(ManuallyDrop::new(list))
    }
}

impl Drop for Long {
    /// By value, so that a string which is being made can stay in registers.
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: List<u8>) {}

        free(mem::take(&mut *self.0));
    }
}

/// Fewer than eight octets, and zeros after them.
#[inline(always)]
fn short_word(octets: &[u8]) -> u64 {
    let length = octets.len();
    if let (Some(first), Some(last)) = (octets.first_chunk(), octets.last_chunk()) {
        let (first, last) = (u32::from_le_bytes(*first), u32::from_le_bytes(*last));
        return u64::from(first) | u64::from(last) << (8 * (length - 4));
    }
    octets
        .iter()
        .rfold(0, |word, octet| word << 8 | u64::from(*octet))
}

#[test]
fn octets_of_each_length_are_kept_and_have_only_zeros_after_them() {
    let all = Vec::from_iter(1..=100);
    for length in 0..=all.len() {
        let storage = Storage::new(&all[..length]);
        assert_eq!(storage.as_bytes(), &all[..length]);
        let rest = storage.block().map(|(block, length)| &block[length..]);
        assert_eq!(rest, [0; INLINE].get(length..));
    }
}
