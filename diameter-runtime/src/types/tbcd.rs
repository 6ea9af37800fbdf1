use std::{fmt, str::FromStr};

use super::notation::{Hex, expected, hex, octet_string_reading};
use super::{OctetString, ValueError};

/// An OctetString that holds digits two to an octet, the first in the low half: an MSISDN, say.
/// This is the TBCD-STRING of 3GPP TS 29.002.
///
/// Any octets decode and are kept. As text it is the digits, or `0x` and hex if the octets are
/// not digits. A leading `+` in text is dropped.
///
/// ```
/// use diameter_runtime::Tbcd;
///
/// let msisdn: Tbcd = "46701".parse()?;
/// assert_eq!(msisdn.as_bytes(), [0x64, 0x07, 0xf1]);
/// assert_eq!(msisdn.digits().as_deref(), Some("46701"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tbcd(OctetString);

const DIGITS: &[u8; 15] = b"0123456789*#abc";
/// Fills the last octet after an odd number of digits.
const FILLER: u8 = 0xf;

impl Tbcd {
    /// The digits (`0` to `9`, `*`, `#`, `a`, `b`, `c`), unless a filler stands before the end.
    pub fn digits(&self) -> Option<String> {
        let octets = self.as_bytes();
        let is_odd = octets.last().is_some_and(|last| last >> 4 == FILLER);
        octets
            .iter()
            .flat_map(|octet| [octet & 0xf, octet >> 4])
            .take(octets.len() * 2 - usize::from(is_odd))
            .map(|half| DIGITS.get(usize::from(half)).copied().map(char::from))
            .collect()
    }
}

octet_string_reading!(Tbcd);

impl fmt::Display for Tbcd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.digits() {
            Some(digits) => f.pad(&digits),
            None => Hex(self.as_bytes()).fmt(f),
        }
    }
}

impl FromStr for Tbcd {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        hex(text)
            .or_else(|| pack(text.strip_prefix('+').unwrap_or(text)))
            .map(|octets| Self::from_bytes(&octets))
            .ok_or_else(|| expected("digits, or `0x` and octets", text))
    }
}

fn pack(digits: &str) -> Option<Vec<u8>> {
    let half = |c: &u8| {
        Some(
            DIGITS
                .iter()
                .position(|digit| digit.eq_ignore_ascii_case(c))? as u8,
        )
    };
    digits
        .as_bytes()
        .chunks(2)
        .map(|pair| Some(pair.get(1).map_or(Some(FILLER), half)? << 4 | half(&pair[0])?))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::types::{Value, notation::encoded};

    #[test]
    fn the_first_digit_is_in_the_low_half() {
        let cases: [(&[u8], &str); 4] = [
            (&[0x21, 0x43], "1234"),
            (&[0x21, 0xf3], "123"),
            (&[0xba, 0xdc, 0xfe], "*#abc"),
            (&[], ""),
        ];
        for (octets, digits) in cases {
            assert_eq!(Tbcd::from_bytes(octets).digits().unwrap(), digits);
            assert_eq!(digits.parse::<Tbcd>().unwrap().as_bytes(), octets);
        }
    }

    #[test]
    fn a_filler_before_the_end_is_shown_as_hex() {
        let value = Tbcd::from_bytes(&[0xf1, 0x32]);
        assert_eq!((value.digits(), value.to_string()), (None, "0xf132".into()));
    }

    #[test]
    fn any_two_octets_survive_as_bytes_and_as_text() {
        for octets in (0..=u16::MAX).map(u16::to_be_bytes) {
            let value = Tbcd::decode(&octets).unwrap();
            assert_eq!(encoded(&value.to_string().parse::<Tbcd>().unwrap()), octets);
        }
    }

    #[test]
    fn text_may_have_a_leading_plus_but_nothing_else() {
        assert_eq!("+46".parse::<Tbcd>().unwrap().as_bytes(), [0x64]);
        for text in ["4+6", "46 70", "1f", "0x1", "٤"] {
            assert!(text.parse::<Tbcd>().is_err(), "{text}");
        }
    }
}
