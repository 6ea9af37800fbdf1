//! Pieces of text that several value types read and write.

use std::{fmt, str::FromStr};

use super::ValueError;

/// Octets as `0x` and hex digits: the text of a value that has no better one.
pub(super) struct Hex<'a>(pub(super) &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("0x")?;
        self.0.iter().try_for_each(|octet| write!(f, "{octet:02x}"))
    }
}

/// Reads what [`Hex`] writes.
pub(super) fn hex(text: &str) -> Option<Vec<u8>> {
    let digit = |c: &u8| char::from(*c).to_digit(16).map(|digit| digit as u8);
    strip_prefix(text, "0x")?
        .as_bytes()
        .chunks(2)
        .map(|pair| Some(digit(&pair[0])? << 4 | digit(pair.get(1)?)?))
        .collect()
}

/// Reads `1*DIGIT`. `str::parse` alone would also take a sign.
pub(super) fn decimal<T: FromStr>(text: &str) -> Option<T> {
    is_digits(text.as_bytes()).then(|| text.parse().ok())?
}

pub(super) fn is_digits(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

/// `str::strip_prefix`, without regard to letter case.
pub(super) fn strip_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The text of a type that is ASCII by definition.
pub(super) fn ascii(data: &[u8]) -> Result<&str, ValueError> {
    str::from_utf8(data)
        .map_err(|error| ValueError::invalid(format!("octet {} is not ASCII", error.valid_up_to())))
}

/// The error for text that is not `what`. The text may be a peer's, so it is cut short and escaped.
#[cold]
pub(super) fn expected(what: &str, found: &str) -> ValueError {
    const SHOWN: usize = 48;
    if found.is_empty() {
        return ValueError::invalid(format!("expected {what}, found nothing"));
    }
    let mut chars = found.chars();
    let shown: String = chars
        .by_ref()
        .take(SHOWN)
        .flat_map(char::escape_default)
        .collect();
    let more = if chars.next().is_some() { "..." } else { "" };
    ValueError::invalid(format!("expected {what}, found `{shown}{more}`"))
}

/// An enumeration whose variants are the words of a grammar.
pub(super) trait Keyword: Sized {
    /// Reads one of the words, in any letter case.
    fn read(word: &str) -> Result<Self, ValueError>;
}

/// Defines an enumeration with its [`Keyword`] and `Display`.
macro_rules! keywords {
    ($(#[$meta:meta])* pub enum $name:ident { $($(#[$doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($(#[$doc])* $variant,)*
        }

        impl $crate::types::notation::Keyword for $name {
            fn read(word: &str) -> Result<Self, $crate::types::ValueError> {
                $(if word.eq_ignore_ascii_case($word) {
                    return Ok(Self::$variant);
                })*
                let words = [$(concat!("`", $word, "`")),*].join(" or ");
                Err($crate::types::notation::expected(&words, word))
            }
        }

        impl ::std::fmt::Display for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $word,)*
                })
            }
        }
    };
}
pub(super) use keywords;

/// Implements `Debug` as `Display`, so that a printed message reads as a trace does.
macro_rules! debug_as_display {
    ($name:ident) => {
        impl ::std::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Display::fmt(self, f)
            }
        }
    };
}
pub(super) use debug_as_display;

/// Implements what every reading of an OctetString has, for a newtype of one: any octets are kept.
macro_rules! octet_string_reading {
    ($name:ident) => {
        impl $name {
            /// The octets as they are on the wire.
            #[inline]
            pub fn as_bytes(&self) -> &[u8] {
                &self.0
            }

            /// Takes the octets as they are on the wire, whether or not they fit.
            #[inline]
            pub fn from_bytes(octets: &[u8]) -> Self {
                Self(octets.into())
            }
        }

        impl From<$crate::types::OctetString> for $name {
            fn from(octets: $crate::types::OctetString) -> Self {
                Self(octets)
            }
        }

        impl From<$name> for $crate::types::OctetString {
            fn from(value: $name) -> Self {
                value.0
            }
        }

        impl $crate::types::Value for $name {
            const TYPE: $crate::types::DataType = $crate::types::DataType::OctetString;

            fn decode(data: &[u8]) -> Result<Self, $crate::types::ValueError> {
                Ok(Self::from_bytes(data))
            }

            fn encode(&self, out: &mut ::bytes::BytesMut) -> Result<(), $crate::types::ValueError> {
                out.extend_from_slice(&self.0);
                Ok(())
            }

            #[inline]
            fn placeholder() -> Self {
                Self($crate::types::OctetString::new())
            }

            #[inline]
            fn __read(&mut self, data: &[u8], reader: &mut $crate::typed::Reader<'_>) -> bool {
                self.0.__read(data, reader)
            }

            #[inline]
            fn __write<'w>(
                &self,
                head: &$crate::typed::Head,
                writer: &mut $crate::typed::Writer<'w>,
                end: $crate::typed::End<'w>,
            ) -> $crate::typed::End<'w> {
                self.0.__write(head, writer, end)
            }
        }

        $crate::types::notation::debug_as_display!($name);
    };
}
pub(super) use octet_string_reading;

/// The data that `value` writes.
#[cfg(test)]
pub(super) fn encoded(value: &impl super::Value) -> Vec<u8> {
    let mut out = bytes::BytesMut::new();
    value.encode(&mut out).unwrap();
    out.to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hex_needs_its_prefix_and_whole_octets() {
        assert_eq!(hex("0X00fF"), Some(vec![0, 255]));
        for text in ["00ff", "0x0", "0x+1", "0xé", "é"] {
            assert_eq!(hex(text), None, "{text}");
        }
    }

    #[test]
    fn text_in_an_error_is_short_and_escaped() {
        let error = expected("a port", &format!("\x1b\u{202e}{}", "a".repeat(999))).to_string();
        assert!(error.contains(r"`\u{1b}\u{202e}aaa"), "{error}");
        assert!(error.len() < 120, "{error}");
    }
}
