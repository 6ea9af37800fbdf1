//! Owned octets for the string types and for addresses.
//!
//! Values are copied out of the message, so one that is kept pins no read buffer. Nearly all of
//! them fit in place, which makes the copy cheaper than a reference count.

use std::hint::cold_path;
use std::mem::{self, ManuallyDrop};

use crate::List;
use crate::typed::{End, Head, Reader, Writer};

/// Holds a 3GPP host name such as `pcscf.ims.mnc001.mcc001.3gppnetwork.org`.
const INLINE: usize = 48;

/// Up to `N` octets in place, where `N` is a multiple of eight and at most `INLINE`.
pub(super) enum Storage<const N: usize = INLINE> {
    /// Zero past `length`, so the padding is written with the data.
    Inline {
        length: Length,
        block: Block<N>,
    },
    Long(Long),
    /// What a blank struct holds. It takes one store, where an empty block takes four.
    Empty,
}

macro_rules! length {
    ($($length:ident)*) => {
        /// From 0 to `INLINE`. The numbers above are left for the other variants and for `None`.
        /// So one comparison tells that octets are in place, and that they fit their block.
        #[derive(Clone, Copy)]
        #[repr(usize)]
        pub(super) enum Length { $($length),* }

        impl Length {
            /// The optimizer finds that there is nothing to do.
            #[inline]
            fn of(length: usize) -> Self {
                match length {
                    $(_ if length == Self::$length as usize => Self::$length,)*
                    _ => unreachable!("a block is no longer than `INLINE`"),
                }
            }
        }
    };
}

length! {
    L0 L1 L2 L3 L4 L5 L6 L7 L8 L9 L10 L11 L12 L13 L14 L15 L16 L17 L18 L19 L20 L21 L22 L23 L24
    L25 L26 L27 L28 L29 L30 L31 L32 L33 L34 L35 L36 L37 L38 L39 L40 L41 L42 L43 L44 L45 L46 L47 L48
}

/// It drops its list itself, so that dropping a string is one test and not two.
pub(super) struct Long(ManuallyDrop<List<u8>>);

#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct Block<const N: usize = INLINE>([u8; N]);

impl<const N: usize> Storage<N> {
    #[inline(always)]
    pub(super) fn new(octets: &[u8]) -> Self {
        Self::in_place_if(octets, |_| true)
    }

    /// Small enough to be inlined through `Into`. Else it is made beside its field, and copied.
    #[inline(always)]
    pub(super) fn in_place_if(octets: &[u8], fits: impl FnOnce(&Block<N>) -> bool) -> Self {
        match Block::new(octets).filter(fits) {
            Some(block) => Self::in_place(block.0, octets.len()),
            None => Self::Long(Long::new(octets)),
        }
    }

    /// The first `length` octets of `block`, which is zero after them.
    #[inline(always)]
    pub(super) fn in_place(block: [u8; N], length: usize) -> Self {
        Self::Inline {
            length: Length::of(length),
            block: Block(block),
        }
    }

    #[inline(never)]
    pub(super) fn read(&mut self, data: &[u8], reader: &Reader<'_>) {
        if self.read_block(data, reader).is_none() {
            self.set(data);
        }
    }

    #[inline(always)]
    pub(super) fn read_block(&mut self, data: &[u8], reader: &Reader<'_>) -> Option<Block<N>> {
        if let Self::Long(_) = self {
            return None;
        }
        let block = reader.block(data)?;
        mem::forget(mem::replace(self, Self::in_place(block, data.len())));
        Some(Block(block))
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
    pub(super) fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Inline { length, block } => &block.0[..*length as usize],
            Self::Long(octets) => &octets.0,
            Self::Empty => &[],
        }
    }

    /// The block and the length, if this is in place.
    #[inline(always)]
    pub(super) fn block(&self) -> Option<(&[u8; N], usize)> {
        let Self::Inline { length, block } = self else {
            cold_path();
            return None;
        };
        Some((&block.0, *length as usize))
    }
}

impl<const N: usize> Clone for Storage<N> {
    #[inline]
    fn clone(&self) -> Self {
        match *self {
            Self::Inline { length, block } => Self::Inline { length, block },
            Self::Long(ref octets) => Self::Long(Long::new(&octets.0)),
            Self::Empty => Self::Empty,
        }
    }
}

impl<const N: usize> Block<N> {
    /// Word by word and through registers, so that the caller can store it in its place. Reading
    /// back what `memcpy` has just written would stall.
    #[inline(always)]
    fn new(octets: &[u8]) -> Option<Self> {
        const O: [u8; 8] = [0; 8];

        let of = |words: [[u8; 8]; INLINE / 8]| {
            let block = *words.as_flattened().first_chunk()?;
            (octets.len() <= N).then_some(Self(block))
        };
        let Some(last) = octets.last_chunk() else {
            return of([short_word(octets).to_le_bytes(), O, O, O, O, O]);
        };
        // The last one to eight octets. Their load overlaps the word before.
        let overlap = octets.len().wrapping_neg() % 8;
        let z = (u64::from_le_bytes(*last) >> (8 * overlap)).to_le_bytes();
        let word = |index: usize| octets.as_chunks().0[index];
        of(match octets.len() {
            length @ ..=24 => match length {
                ..=8 => [z, O, O, O, O, O],
                9..=16 => [word(0), z, O, O, O, O],
                _ => [word(0), word(1), z, O, O, O],
            },
            25..=32 => [word(0), word(1), word(2), z, O, O],
            33..=40 => [word(0), word(1), word(2), word(3), z, O],
            41..=INLINE => [word(0), word(1), word(2), word(3), word(4), z],
            _ => return None,
        })
    }

    #[inline(always)]
    pub(super) fn is_ascii(&self) -> bool {
        let words = self.0.as_chunks().0.iter();
        let all = words.fold(0, |all, word| all | u64::from_ne_bytes(*word));
        all & 0x8080_8080_8080_8080 == 0
    }
}

impl Long {
    #[cold]
    #[expect(improper_ctypes_definitions, reason = "see `crate::memory`")]
    extern "C" fn new(octets: &[u8]) -> Self {
        let mut list = List::new();
        list.0.extend_from_slice(octets);
        Self(ManuallyDrop::new(list))
    }
}

impl Drop for Long {
    #[inline]
    fn drop(&mut self) {
        /// By reference. By value, the optimizer tests an `Option` for `None` before `Long`.
        #[cold]
        #[inline(never)]
        extern "C" fn free(list: &mut List<u8>) {
            list.clear();
        }

        free(&mut self.0);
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
    fn check<const N: usize>() {
        let all = Vec::from_iter(1..=100);
        for length in 0..=all.len() {
            let storage = Storage::<N>::new(&all[..length]);
            assert_eq!(storage.as_bytes(), &all[..length]);
            let rest = storage.block().map(|(block, length)| &block[length..]);
            assert_eq!(rest, [0; N].get(length..));
        }
    }
    check::<24>();
    check::<INLINE>();
}

#[test]
fn the_length_tells_the_variant_also_in_an_option() {
    assert_eq!(size_of::<Option<Storage>>(), 8 + INLINE);
}
