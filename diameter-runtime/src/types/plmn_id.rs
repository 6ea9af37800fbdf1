use std::{fmt, str::FromStr};

use super::notation::{Hex, expected, hex, is_digits, octet_string_reading};
use super::{OctetString, ValueError};

/// An OctetString that holds a mobile network's country code (MCC) and network code (MNC), as in
/// Visited-PLMN-Id (3GPP TS 29.272 §7.3.9).
///
/// Any octets decode and are kept. As text it is `MCC-MNC`, or `0x` and hex if the octets do not
/// fit. Text may leave the hyphen out.
///
/// ```
/// use diameter_runtime::PlmnId;
///
/// let plmn = PlmnId::new("001", "01")?;
/// assert_eq!(plmn.as_bytes(), [0x00, 0xf1, 0x10]);
/// assert_eq!(plmn.to_string(), "001-01");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PlmnId(OctetString);

/// Stands for the third digit of an MNC that has two.
const FILLER: u8 = 0xf;

impl PlmnId {
    /// From an MCC of three digits and an MNC of two or three. They are text because `01` and
    /// `001` are different networks.
    pub fn new(mcc: &str, mnc: &str) -> Result<Self, ValueError> {
        if mcc.len() != 3 || !is_digits(mcc.as_bytes()) {
            return Err(expected("an MCC of 3 digits", mcc));
        }
        if !matches!(mnc.len(), 2 | 3) || !is_digits(mnc.as_bytes()) {
            return Err(expected("an MNC of 2 or 3 digits", mnc));
        }
        let digit = |code: &str, i: usize| code.as_bytes().get(i).map_or(FILLER, |c| c - b'0');
        Ok(Self::from_bytes(&[
            digit(mcc, 1) << 4 | digit(mcc, 0),
            digit(mnc, 2) << 4 | digit(mcc, 2),
            digit(mnc, 1) << 4 | digit(mnc, 0),
        ]))
    }

    /// The three digits of the MCC, if the octets are a PLMN id.
    pub fn mcc(&self) -> Option<String> {
        self.codes().map(|(mcc, _)| mcc)
    }

    /// The two or three digits of the MNC, if the octets are a PLMN id.
    pub fn mnc(&self) -> Option<String> {
        self.codes().map(|(_, mnc)| mnc)
    }

    fn codes(&self) -> Option<(String, String)> {
        let &[a, b, c] = self.as_bytes() else {
            return None;
        };
        let text = |digits: &[u8]| -> Option<String> {
            digits
                .iter()
                .map(|digit| char::from_digit(u32::from(*digit), 10))
                .collect()
        };
        let mnc = [c & 0xf, c >> 4, b >> 4];
        let mnc = mnc.strip_suffix(&[FILLER]).unwrap_or(&mnc);
        text(&[a & 0xf, a >> 4, b & 0xf]).zip(text(mnc))
    }
}

octet_string_reading!(PlmnId);

impl fmt::Display for PlmnId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.codes() {
            Some((mcc, mnc)) => write!(f, "{mcc}-{mnc}"),
            None => Hex(self.as_bytes()).fmt(f),
        }
    }
}

impl FromStr for PlmnId {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        if let Some(octets) = hex(text) {
            return Ok(Self::from_bytes(&octets));
        }
        let (mcc, mnc) = text
            .split_once('-')
            .or_else(|| text.split_at_checked(3))
            .ok_or_else(|| expected("`MCC-MNC`, or `0x` and octets", text))?;
        Self::new(mcc, mnc)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::types::{Value, notation::encoded};

    #[test]
    fn the_third_digit_of_the_mnc_shares_an_octet_with_the_mcc() {
        for (octets, mcc, mnc) in [
            ([0x21, 0xf3, 0x54], "123", "45"),
            ([0x21, 0x63, 0x54], "123", "456"),
        ] {
            let plmn = PlmnId::decode(&octets).unwrap();
            assert_eq!(
                (plmn.mcc().unwrap(), plmn.mnc().unwrap()),
                (mcc.into(), mnc.into())
            );
            assert_eq!(plmn.to_string(), format!("{mcc}-{mnc}"));
            assert_eq!(plmn.to_string().parse::<PlmnId>().unwrap(), plmn);
            assert_eq!(format!("{mcc}{mnc}").parse::<PlmnId>().unwrap(), plmn);
        }
    }

    #[test]
    fn octets_that_do_not_fit_are_kept() {
        for text in [
            "0x",
            "0x00f1",
            "0x00f11000",
            "0x0af110",
            "0x00f1f0",
            "0x3030313031",
        ] {
            let octets = hex(text).unwrap();
            let plmn = PlmnId::decode(&octets).unwrap();
            assert_eq!((plmn.mcc(), plmn.mnc()), (None, None));
            assert_eq!(plmn.to_string(), text);
            assert_eq!(encoded(&text.parse::<PlmnId>().unwrap()), octets);
        }
    }

    #[test]
    fn codes_of_the_wrong_shape_are_refused() {
        for text in [
            "", "01-01", "001-1", "001-0001", "00a-01", "001-+1", "00é01",
        ] {
            assert!(text.parse::<PlmnId>().is_err(), "{text}");
        }
    }
}
