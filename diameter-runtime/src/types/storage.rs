//! Owned octets for the string types.
//!
//! Values are copied out of the message, so one that is kept pins no read buffer. Nearly all of
//! them fit in place, which makes the copy cheaper than a reference count.

use std::sync::Arc;

use crate::typed::{Head, Reader, Writer};

/// Holds a 3GPP host name such as `pcscf.ims.mnc001.mcc001.3gppnetwork.org`.
const INLINE: usize = 48;

#[derive(Clone)]
pub(super) enum Storage {
    /// Zero past `length`, so the padding is written with the data.
    Inline {
        length: u8,
        block: Block,
    },
    Shared(Arc<[u8]>),
}

#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct Block([u8; INLINE]);

impl Storage {
    pub(super) const EMPTY: Self = Self::Inline {
        length: 0,
        block: Block([0; INLINE]),
    };

    #[inline]
    pub(super) fn new(octets: &[u8]) -> Self {
        if octets.len() > INLINE {
            return Self::Shared(share(octets));
        }
        // Through registers: reading back what `memcpy` has just written would stall.
        let mut block = [0; INLINE];
        for at in [0, 16, 32] {
            if at < octets.len() {
                block[at..at + 16].copy_from_slice(&leading(&octets[at..]).to_le_bytes());
            }
        }
        Self::Inline {
            length: octets.len() as u8,
            block: Block(block),
        }
    }

    #[inline(never)]
    pub(super) fn read(&mut self, data: &[u8], reader: &Reader<'_>) {
        if self.read_block(data, reader).is_none() {
            self.set(data);
        }
    }

    /// Copies a whole block and masks it where the message goes on far enough: a few vector
    /// instructions in place of a call to `memcpy`.
    #[inline(always)]
    fn read_block(&mut self, data: &[u8], reader: &Reader<'_>) -> Option<&Block> {
        static MASKS: [[u8; INLINE]; 2] = [[0xff; INLINE], [0; INLINE]];

        let Self::Inline { length, block } = self else {
            return None;
        };
        let mask = &MASKS.as_flattened()[INLINE.checked_sub(data.len())?..][..INLINE];
        let ahead = reader.ahead::<INLINE>(data)?;
        *length = data.len() as u8;
        for at in 0..INLINE {
            block.0[at] = ahead[at] & mask[at];
        }
        Some(block)
    }

    #[inline(never)]
    fn set(&mut self, octets: &[u8]) {
        *self = Self::new(octets);
    }

    #[inline(never)]
    pub(super) fn write(&self, head: &Head, writer: &mut Writer<'_>) {
        match self {
            Self::Inline { length, block } => writer.block(head, &block.0, *length),
            Self::Shared(octets) => writer.octets(head, octets),
        }
    }

    #[inline]
    pub(super) fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Inline { length, block } => &block.0[..usize::from(*length)],
            Self::Shared(octets) => octets,
        }
    }

    /// The block and the length, if this is ASCII and neither empty nor too long to be in place.
    #[inline(always)]
    pub(super) fn short_ascii(&self) -> Option<(&[u8; INLINE], u8)> {
        match self {
            Self::Inline {
                length: length @ 1..,
                block,
            } if block.is_ascii() => Some((&block.0, *length)),
            _ => None,
        }
    }
}

impl Block {
    #[inline(always)]
    fn is_ascii(&self) -> bool {
        let mut all = 0;
        for word in self.0.as_chunks().0 {
            all |= u64::from_ne_bytes(*word);
        }
        all & 0x8080_8080_8080_8080 == 0
    }
}

#[inline(never)]
fn share(octets: &[u8]) -> Arc<[u8]> {
    octets.into()
}

/// The first 16 octets in little-endian order, and zeros for those that are lacking. The loads
/// overlap where they have to.
#[inline(never)]
fn leading(octets: &[u8]) -> u128 {
    let length = octets.len();
    if let Some(all) = octets.first_chunk() {
        u128::from_le_bytes(*all)
    } else if let (Some(first), Some(last)) = (octets.first_chunk(), octets.last_chunk()) {
        let (first, last) = (u64::from_le_bytes(*first), u64::from_le_bytes(*last));
        u128::from(first) | u128::from(last) << (8 * (length - 8))
    } else if let (Some(first), Some(last)) = (octets.first_chunk(), octets.last_chunk()) {
        let (first, last) = (u32::from_le_bytes(*first), u32::from_le_bytes(*last));
        (u64::from(first) | u64::from(last) << (8 * (length - 4))).into()
    } else {
        let places = octets.iter().rev();
        places
            .fold(0, |all, octet| all << 8 | u32::from(*octet))
            .into()
    }
}

/// Storage that is known to be UTF-8.
#[derive(Clone)]
pub(super) struct Text(Storage);

impl Text {
    pub(super) const EMPTY: Self = Self(Storage::EMPTY);

    #[inline]
    pub(super) fn new(text: &str) -> Self {
        Self(Storage::new(text.as_bytes()))
    }

    /// Takes `data` if it is ASCII, or unless `ascii_only` any UTF-8. Or else becomes empty.
    #[inline(never)]
    pub(super) fn read(&mut self, data: &[u8], reader: &Reader<'_>, ascii_only: bool) -> bool {
        match self.0.read_block(data, reader) {
            Some(block) if block.is_ascii() => true,
            _ => self.check_and_set(data, ascii_only),
        }
    }

    #[inline(never)]
    fn check_and_set(&mut self, data: &[u8], ascii_only: bool) -> bool {
        let valid = data.is_ascii() || !ascii_only && str::from_utf8(data).is_ok();
        self.0.set(if valid { data } else { &[] });
        valid
    }

    #[inline]
    pub(super) fn storage(&self) -> &Storage {
        &self.0
    }

    #[inline]
    #[expect(
        unsafe_code,
        reason = "checking again at each deref makes a comparison three times slower, and `len` linear"
    )]
    pub(super) fn as_str(&self) -> &str {
        // SAFETY: `new` takes a `str`, and `read` leaves only octets that it has checked.
        unsafe { str::from_utf8_unchecked(self.0.as_bytes()) }
    }
}

/// What `Utf8String` and `DiameterIdentity` share as wrappers of `Text`.
macro_rules! text_type {
    ($name:ident) => {
        impl $name {
            /// The empty string.
            pub const fn new() -> Self {
                Self(Text::EMPTY)
            }

            /// The text.
            #[inline]
            pub fn as_str(&self) -> &str {
                self.0.as_str()
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::new()
            }
        }

        impl std::ops::Deref for $name {
            type Target = str;

            #[inline]
            fn deref(&self) -> &str {
                self.as_str()
            }
        }

        impl AsRef<str> for $name {
            fn as_ref(&self) -> &str {
                self
            }
        }

        impl From<&str> for $name {
            #[inline]
            fn from(text: &str) -> Self {
                Self(Text::new(text))
            }
        }

        impl From<String> for $name {
            fn from(text: String) -> Self {
                text.as_str().into()
            }
        }

        impl From<&String> for $name {
            fn from(text: &String) -> Self {
                text.as_str().into()
            }
        }

        impl From<&$name> for $name {
            #[inline]
            fn from(text: &$name) -> Self {
                text.clone()
            }
        }

        impl From<$name> for String {
            fn from(text: $name) -> Self {
                text.as_str().into()
            }
        }

        impl Eq for $name {}

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                *self == *other.as_str()
            }
        }

        impl PartialEq<&str> for $name {
            fn eq(&self, other: &&str) -> bool {
                *self == **other
            }
        }

        impl PartialEq<String> for $name {
            fn eq(&self, other: &String) -> bool {
                *self == **other
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self.as_str(), f)
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(self.as_str(), f)
            }
        }
    };
}

pub(super) use text_type;
