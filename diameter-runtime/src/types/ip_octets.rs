use std::{
    fmt,
    net::{IpAddr, Ipv4Addr, Ipv6Addr},
    str::FromStr,
};

use super::notation::{Hex, expected, hex, octet_string_reading};
use super::{OctetString, ValueError};

/// An OctetString that holds an IP address with no family before it, as Framed-IP-Address does.
///
/// Any octets decode and are kept. As text it is the address, or `0x` and hex if there are neither
/// 4 nor 16 octets.
///
/// ```
/// use diameter_runtime::IpOctets;
/// use std::net::Ipv4Addr;
///
/// let framed = IpOctets::from(Ipv4Addr::new(192, 0, 2, 1));
/// assert_eq!(framed.as_bytes(), [192, 0, 2, 1]);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IpOctets(OctetString);

impl IpOctets {
    /// The address, if there are 4 or 16 octets.
    pub fn ip(&self) -> Option<IpAddr> {
        self.ipv4().map(IpAddr::V4).or(self.ipv6().map(IpAddr::V6))
    }

    /// The address, if there are 4 octets.
    pub fn ipv4(&self) -> Option<Ipv4Addr> {
        <[u8; 4]>::try_from(self.as_bytes()).ok().map(Into::into)
    }

    /// The address, if there are 16 octets.
    pub fn ipv6(&self) -> Option<Ipv6Addr> {
        <[u8; 16]>::try_from(self.as_bytes()).ok().map(Into::into)
    }
}

octet_string_reading!(IpOctets);

impl From<Ipv4Addr> for IpOctets {
    fn from(ip: Ipv4Addr) -> Self {
        Self::from_bytes(&ip.octets())
    }
}

impl From<Ipv6Addr> for IpOctets {
    fn from(ip: Ipv6Addr) -> Self {
        Self::from_bytes(&ip.octets())
    }
}

impl From<IpAddr> for IpOctets {
    fn from(ip: IpAddr) -> Self {
        match ip {
            IpAddr::V4(ip) => ip.into(),
            IpAddr::V6(ip) => ip.into(),
        }
    }
}

impl fmt::Display for IpOctets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ip() {
            Some(ip) => ip.fmt(f),
            None => Hex(self.as_bytes()).fmt(f),
        }
    }
}

impl FromStr for IpOctets {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        if let Some(octets) = hex(text) {
            return Ok(Self::from_bytes(&octets));
        }
        text.parse::<IpAddr>()
            .map(Self::from)
            .map_err(|_| expected("an IP address, or `0x` and octets", text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::types::{Value, notation::encoded};

    #[test]
    fn the_length_says_which_address_it_is_and_other_lengths_are_kept() {
        let cases: [(&[u8], &str); 4] = [
            (&[192, 0, 2, 1], "192.0.2.1"),
            (b"\x20\x01\x0d\xb8\0\0\0\0\0\0\0\0\0\0\0\x01", "2001:db8::1"),
            (&[0, 1, 192, 0, 2, 1], "0x0001c0000201"),
            (&[], "0x"),
        ];
        for (octets, text) in cases {
            let value = IpOctets::decode(octets).unwrap();
            assert_eq!(value.ip(), text.parse().ok());
            assert_eq!(value.to_string(), text);
            assert_eq!(encoded(&text.parse::<IpOctets>().unwrap()), octets);
        }
    }

    #[test]
    fn a_prefix_is_not_an_address() {
        assert!("192.0.2.0/24".parse::<IpOctets>().is_err());
    }
}
