//! Owned octets for the string types.
//!
//! Values are copied out of the message, so one that is kept pins no read buffer. Nearly all of
//! them fit in place, which makes the copy cheaper than a reference count.

use std::sync::Arc;

use crate::typed::{Head, Item, Reader, Writer};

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
            return Self::Shared(octets.into());
        }
        let mut block = [0; INLINE];
        block[..octets.len()].copy_from_slice(octets);
        Self::Inline {
            length: octets.len() as u8,
            block: Block(block),
        }
    }

    /// Copies a whole block and masks it where the message goes on far enough: a few vector
    /// instructions in place of a call to `memcpy`.
    #[inline]
    pub(super) fn read(item: Item, reader: &Reader<'_>) -> Self {
        static MASKS: [[u8; INLINE]; 2] = [[0xff; INLINE], [0; INLINE]];

        let length = item.length();
        match reader.ahead::<INLINE>(item) {
            Some(ahead) if length <= INLINE => {
                let mask = &MASKS.as_flattened()[INLINE - length..][..INLINE];
                Self::Inline {
                    length: length as u8,
                    block: Block(std::array::from_fn(|at| ahead[at] & mask[at])),
                }
            }
            _ => Self::new(reader.data(item)),
        }
    }

    #[inline]
    pub(super) fn write(&self, head: &Head, writer: &mut Writer<'_>) {
        match self {
            Self::Inline { length, block } => writer.block(head, &block.0, usize::from(*length)),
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

    #[inline]
    pub(super) fn is_ascii(&self) -> bool {
        match self {
            Self::Inline { block, .. } => {
                let words = block.0.as_chunks().0.iter();
                words.fold(0, |all, word| all | u64::from_ne_bytes(*word)) & 0x8080_8080_8080_8080
                    == 0
            }
            Self::Shared(octets) => octets.is_ascii(),
        }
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

    #[inline]
    pub(super) fn from_ascii(storage: Storage) -> Option<Self> {
        storage.is_ascii().then_some(Self(storage))
    }

    #[inline]
    pub(super) fn from_utf8(storage: Storage) -> Option<Self> {
        (storage.is_ascii() || str::from_utf8(storage.as_bytes()).is_ok()).then_some(Self(storage))
    }

    #[inline]
    pub(super) fn storage(&self) -> &Storage {
        &self.0
    }

    #[inline]
    #[expect(
        unsafe_code,
        reason = "checking again would make every use of a string several times slower"
    )]
    pub(super) fn as_str(&self) -> &str {
        // SAFETY: each constructor above takes a `str` or checks, and the octets never change.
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
