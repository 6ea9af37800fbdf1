use std::{
    cmp::Ordering,
    fmt,
    hash::{Hash, Hasher},
    net::{IpAddr, Ipv4Addr, Ipv6Addr},
    str::FromStr,
};

use bytes::BytesMut;

use super::notation::{Hex, debug_as_display, decimal, expected, hex, is_digits};
use super::storage::Storage;
use super::{DataType, Value, ValueError};
use crate::typed::{End, Head, Reader, Writer};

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
#[derive(Clone)]
pub struct Address(
    /// The family and the octets, as on the wire.
    Storage<SHORT>,
);

impl Eq for Address {}

impl PartialEq for Address {
    fn eq(&self, other: &Self) -> bool {
        self.wire() == other.wire()
    }
}

impl Hash for Address {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.wire().hash(state);
    }
}

/// Holds an IPv6 address, and any E.164 number.
const SHORT: usize = 24;

impl Address {
    /// The family of IPv4 addresses.
    pub const IPV4: u16 = 1;
    /// The family of IPv6 addresses.
    pub const IPV6: u16 = 2;
    /// The family of E.164 numbers, whose octets are ASCII digits.
    pub const E164: u16 = 8;

    /// An address of any family. Fails if an IP address has the wrong length.
    pub fn new(family: u16, octets: &[u8]) -> Result<Self, ValueError> {
        match family {
            Self::IPV4 => exactly(4, "IPv4", octets)?,
            Self::IPV6 => exactly(16, "IPv6", octets)?,
            _ => {}
        }
        Ok(Self::of(family, octets))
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
        let wire = self.wire();
        u16::from_be_bytes([wire[0], wire[1]])
    }

    /// The octets that follow the family.
    pub fn octets(&self) -> &[u8] {
        &self.wire()[2..]
    }

    /// The address, if it is IPv4 or IPv6.
    pub fn ip(&self) -> Option<IpAddr> {
        self.ipv4().map(IpAddr::V4).or(self.ipv6().map(IpAddr::V6))
    }

    /// The address, if it is IPv4.
    pub fn ipv4(&self) -> Option<Ipv4Addr> {
        let octets: [u8; 4] = self.octets().try_into().ok()?;
        (self.family() == Self::IPV4).then(|| octets.into())
    }

    /// The address, if it is IPv6.
    pub fn ipv6(&self) -> Option<Ipv6Addr> {
        let octets: [u8; 16] = self.octets().try_into().ok()?;
        (self.family() == Self::IPV6).then(|| octets.into())
    }

    /// The digits, if the family is E.164 and the octets are ASCII digits.
    pub fn e164(&self) -> Option<&str> {
        let digits = str::from_utf8(self.octets()).ok()?;
        (self.family() == Self::E164 && is_digits(self.octets())).then_some(digits)
    }

    #[inline]
    fn of(family: u16, octets: &[u8]) -> Self {
        let (family, length) = (family.to_be_bytes(), 2 + octets.len());
        if length > SHORT {
            return Self(Storage::new(&[&family, octets].concat()));
        }
        let mut wire = [0; SHORT];
        wire[..2].copy_from_slice(&family);
        wire[2..length].copy_from_slice(octets);
        Self(Storage::in_place(wire, length))
    }

    fn wire(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

fn exactly(length: usize, family: &str, octets: &[u8]) -> Result<(), ValueError> {
    let found = octets.len();
    if found == length {
        return Ok(());
    }
    Err(ValueError::length(format!(
        "an {family} address has {length} octets, not {found}"
    )))
}

impl PartialOrd for Address {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// By family, and then by octets.
impl Ord for Address {
    fn cmp(&self, other: &Self) -> Ordering {
        self.wire().cmp(other.wire())
    }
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
        out.extend_from_slice(self.wire());
        Ok(())
    }

    #[inline]
    fn placeholder() -> Self {
        Ipv4Addr::UNSPECIFIED.into()
    }

    #[inline]
    fn __read(&mut self, data: &[u8], reader: &mut Reader<'_>) -> bool {
        if let [0, 1, _, _, _, _] = data
            && self.0.read_block(data, reader).is_some()
        {
            return true;
        }
        Self::decode(data).map(|address| *self = address).is_ok()
    }

    #[inline(always)]
    fn __write<'w>(&self, head: &Head, writer: &mut Writer<'w>, end: End<'w>) -> End<'w> {
        writer.block(head, self.0.block(), end, |writer, end| {
            writer.value(head, self, end)
        })
    }
}

impl From<&Address> for Address {
    #[inline]
    fn from(address: &Address) -> Self {
        address.clone()
    }
}

impl From<Ipv4Addr> for Address {
    #[inline]
    fn from(ip: Ipv4Addr) -> Self {
        Self::of(Self::IPV4, &ip.octets())
    }
}

impl From<Ipv6Addr> for Address {
    fn from(ip: Ipv6Addr) -> Self {
        Self::of(Self::IPV6, &ip.octets())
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
