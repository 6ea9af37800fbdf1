use std::{
    fmt,
    net::{IpAddr, Ipv4Addr, Ipv6Addr},
    str::FromStr,
};

use bytes::BytesMut;

use super::notation::{Hex, debug_as_display, decimal, expected, hex, is_digits};
use super::{DataType, Value, ValueError};
use crate::typed::{Head, Reader, Writer};

/// An address of any IANA address family (RFC 6733 §4.3.1).
///
/// As text it is an IP address, `+` and the digits of an E.164 number, or else the family and the
/// octets, such as `6:0x00005e005301`.
///
/// ```
/// use diameter_runtime::Address;
/// use std::net::Ipv4Addr;
///
/// let host = Address::from(Ipv4Addr::new(192, 0, 2, 1));
/// assert_eq!(host.to_string(), "192.0.2.1");
///
/// let phone: Address = "+4670".parse()?;
/// assert_eq!((phone.family(), phone.e164()), (Address::E164, Some("4670")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Address(Repr);

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Repr {
    V4([u8; 4]),
    V6([u8; 16]),
    /// Never of an IP family, so that equal addresses are equal here.
    Other(u16, Box<[u8]>),
}

impl Address {
    /// The family of IPv4 addresses.
    pub const IPV4: u16 = 1;
    /// The family of IPv6 addresses.
    pub const IPV6: u16 = 2;
    /// The family of E.164 numbers, whose octets are ASCII digits.
    pub const E164: u16 = 8;

    /// An address of any family. Fails if an IP address has the wrong length.
    pub fn new(family: u16, octets: &[u8]) -> Result<Self, ValueError> {
        Ok(Self(match family {
            Self::IPV4 => Repr::V4(exactly("IPv4", octets)?),
            Self::IPV6 => Repr::V6(exactly("IPv6", octets)?),
            _ => Repr::Other(family, octets.into()),
        }))
    }

    /// An E.164 number from its digits, with or without a leading `+`.
    pub fn from_e164(number: &str) -> Result<Self, ValueError> {
        let digits = number.strip_prefix('+').unwrap_or(number).as_bytes();
        if !is_digits(digits) {
            return Err(expected("the digits of an E.164 number", number));
        }
        Self::new(Self::E164, digits)
    }

    /// The IANA address family number.
    pub fn family(&self) -> u16 {
        match self.0 {
            Repr::V4(_) => Self::IPV4,
            Repr::V6(_) => Self::IPV6,
            Repr::Other(family, _) => family,
        }
    }

    /// The octets that follow the family.
    pub fn octets(&self) -> &[u8] {
        match &self.0 {
            Repr::V4(octets) => octets,
            Repr::V6(octets) => octets,
            Repr::Other(_, octets) => octets,
        }
    }

    /// The address, if it is IPv4 or IPv6.
    pub fn ip(&self) -> Option<IpAddr> {
        self.ipv4().map(IpAddr::V4).or(self.ipv6().map(IpAddr::V6))
    }

    /// The address, if it is IPv4.
    pub fn ipv4(&self) -> Option<Ipv4Addr> {
        match self.0 {
            Repr::V4(octets) => Some(octets.into()),
            _ => None,
        }
    }

    /// The address, if it is IPv6.
    pub fn ipv6(&self) -> Option<Ipv6Addr> {
        match self.0 {
            Repr::V6(octets) => Some(octets.into()),
            _ => None,
        }
    }

    /// The digits, if the family is E.164 and the octets are ASCII digits.
    pub fn e164(&self) -> Option<&str> {
        match &self.0 {
            Repr::Other(Self::E164, digits) if is_digits(digits) => str::from_utf8(digits).ok(),
            _ => None,
        }
    }
}

fn exactly<const N: usize>(family: &str, octets: &[u8]) -> Result<[u8; N], ValueError> {
    octets.try_into().map_err(|_| {
        let found = octets.len();
        ValueError::length(format!("an {family} address has {N} octets, not {found}"))
    })
}

impl Value for Address {
    const TYPE: DataType = DataType::Address;

    fn decode(data: &[u8]) -> Result<Self, ValueError> {
        let (family, octets) = data
            .split_first_chunk()
            .ok_or_else(|| ValueError::length("an Address begins with a family of 2 octets"))?;
        Self::new(u16::from_be_bytes(*family), octets)
    }

    fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        out.extend_from_slice(&self.family().to_be_bytes());
        out.extend_from_slice(self.octets());
        Ok(())
    }

    #[inline]
    fn placeholder() -> Self {
        Self(Repr::V4([0; 4]))
    }

    #[inline]
    fn __read(&mut self, data: &[u8], _: &mut Reader<'_>) -> bool {
        if let [0, 1, a, b, c, d] = *data {
            self.0 = Repr::V4([a, b, c, d]);
            return true;
        }
        Self::decode(data).map(|address| *self = address).is_ok()
    }

    #[inline(never)]
    fn __write(&self, head: &Head, writer: &mut Writer<'_>) {
        match self.0 {
            Repr::V4(octets) => {
                let data =
                    u64::from(Self::IPV4) << 48 | u64::from(u32::from_be_bytes(octets)) << 16;
                writer.block(head, &data.to_be_bytes(), 6);
            }
            _ => writer.value(head, self),
        }
    }
}

impl From<Ipv4Addr> for Address {
    fn from(ip: Ipv4Addr) -> Self {
        Self(Repr::V4(ip.octets()))
    }
}

impl From<Ipv6Addr> for Address {
    fn from(ip: Ipv6Addr) -> Self {
        Self(Repr::V6(ip.octets()))
    }
}

impl From<IpAddr> for Address {
    fn from(ip: IpAddr) -> Self {
        match ip {
            IpAddr::V4(ip) => ip.into(),
            IpAddr::V6(ip) => ip.into(),
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.ip(), self.e164()) {
            (Some(ip), _) => ip.fmt(f),
            (_, Some(digits)) => write!(f, "+{digits}"),
            _ => write!(f, "{}:{}", self.family(), Hex(self.octets())),
        }
    }
}

debug_as_display!(Address);

impl FromStr for Address {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        if let Ok(ip) = text.parse::<IpAddr>() {
            return Ok(ip.into());
        }
        if text.starts_with('+') {
            return Self::from_e164(text);
        }
        let (family, octets) = text
            .split_once(':')
            .and_then(|(family, octets)| decimal(family).zip(hex(octets)))
            .ok_or_else(|| expected("an IP address, `+DIGITS` or `FAMILY:0xOCTETS`", text))?;
        Self::new(family, &octets)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::types::notation::encoded;

    #[test]
    fn every_family_survives_as_bytes_and_as_text() {
        let cases: [(&[u8], &str); 7] = [
            (b"\0\x01\xc0\0\x02\x01", "192.0.2.1"),
            (
                b"\0\x02\x20\x01\x0d\xb8\0\0\0\0\0\0\0\0\0\0\0\x01",
                "2001:db8::1",
            ),
            (
                b"\0\x02\0\0\0\0\0\0\0\0\0\0\xff\xff\xc0\0\x02\x01",
                "::ffff:192.0.2.1",
            ),
            (b"\0\x084670", "+4670"),
            (b"\0\x08+46", "8:0x2b3436"),
            (b"\0\x06\0\0\x5e\0\x53\x01", "6:0x00005e005301"),
            (b"\xff\xff", "65535:0x"),
        ];
        for (data, text) in cases {
            let address = Address::decode(data).unwrap();
            assert_eq!(address.to_string(), text);
            assert_eq!(encoded(&address), data);
            assert_eq!(text.parse::<Address>().unwrap(), address);
        }
    }

    #[test]
    fn family_8_is_an_e164_number() {
        let address = Address::decode(&[0, 8, 0x34, 0x36, 0x37, 0x30]).unwrap();
        assert_eq!((address.family(), address.e164()), (8, Some("4670")));
        assert_eq!(address.ip(), None);
    }

    #[test]
    fn an_ip_address_of_the_wrong_size_is_a_length_error() {
        let error = |data: &[u8]| Address::decode(data).unwrap_err();
        let length = ValueError::length;
        assert_eq!(
            error(&[0, 1, 192, 0, 2]),
            length("an IPv4 address has 4 octets, not 3")
        );
        assert_eq!(
            error(&[0, 2, 1, 2, 3, 4]),
            length("an IPv6 address has 16 octets, not 4")
        );
        assert_eq!(
            error(&[0]),
            length("an Address begins with a family of 2 octets")
        );
    }

    #[test]
    fn text_that_is_no_address_is_refused() {
        for text in [
            "",
            "+",
            "+46x",
            "192.0.2",
            "example.net",
            "1:0x00",
            "65536:0x",
            "6:00",
        ] {
            assert!(text.parse::<Address>().is_err(), "{text}");
        }
    }
}
