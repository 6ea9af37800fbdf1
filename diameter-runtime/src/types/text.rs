//! What the string types that are UTF-8 have in common.

use super::storage::{Block, Storage};
use crate::typed::Reader;

/// Storage that is known to be UTF-8.
#[derive(Clone)]
pub(super) struct Text(Storage);

impl Text {
    #[inline(always)]
    pub(super) const fn empty() -> Self {
        Self(Storage::Empty)
    }

    #[inline(always)]
    pub(super) fn new(text: &str) -> Self {
        Self(Storage::new(text.as_bytes()))
    }

    /// Is in place only if it is ASCII, so that writing it need not look.
    #[inline(always)]
    pub(super) fn ascii_in_place(text: &str) -> Self {
        Self(Storage::in_place_if(text.as_bytes(), Block::is_ascii))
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
        // SAFETY: each constructor takes a `str`, and `read` leaves only octets that it has checked.
        unsafe { str::from_utf8_unchecked(self.0.as_bytes()) }
    }
}

/// What `Utf8String` and `DiameterIdentity` share as wrappers of `Text`.
macro_rules! text_type {
    ($name:ident, $new:path) => {
        impl $name {
            /// The empty string.
            #[inline]
            pub const fn new() -> Self {
                Self(Text::empty())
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
                Self($new(text))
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
