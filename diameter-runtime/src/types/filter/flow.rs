use std::{
    fmt,
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr},
    ops::RangeInclusive,
};

use super::words::{Words, show_range, split_once, write_list};
use crate::types::ValueError;
use crate::types::notation::{Keyword, decimal, expected, keywords};

/// The packets that a rule is about: `dir proto from src to dst`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Flow {
    /// From the terminal, or to it.
    pub direction: Direction,
    /// The IP protocol's number; `None` is `ip`, which matches any.
    pub protocol: Option<u8>,
    /// Where the packets come from.
    pub source: Endpoint,
    /// Where the packets go.
    pub destination: Endpoint,
}

keywords! {
    /// Which way a packet goes.
    pub enum Direction {
        /// From the terminal.
        In = "in",
        /// To the terminal.
        Out = "out",
    }
}

/// The source or the destination of a [`Flow`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Endpoint {
    /// The addresses that are named.
    pub hosts: Hosts,
    /// `!`: all other addresses match instead. The ports are not affected.
    pub negated: bool,
    /// The ports that match; if there are none, any does.
    pub ports: Vec<RangeInclusive<u16>>,
}

/// The addresses that an [`Endpoint`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hosts {
    /// `any`
    Any,
    /// `assigned`: the addresses of the terminal.
    Assigned,
    /// One address.
    Ip(IpAddr),
    /// An address and the width of its mask. Bits may be set beyond the mask, as they are in the
    /// RFC's own example.
    Network(IpAddr, u8),
}

/// RFC 6733 has only numbers, but the `ipfw` that it follows has these names too.
const PROTOCOLS: [(&str, Option<u8>); 5] = [
    ("ip", None),
    ("icmp", Some(1)),
    ("tcp", Some(6)),
    ("udp", Some(17)),
    ("sctp", Some(132)),
];

impl Flow {
    /// The packets of any protocol between two endpoints.
    pub fn new(
        direction: Direction,
        source: impl Into<Endpoint>,
        destination: impl Into<Endpoint>,
    ) -> Self {
        Self {
            direction,
            protocol: None,
            source: source.into(),
            destination: destination.into(),
        }
    }

    /// Only the packets of this IP protocol, such as 17 for UDP.
    #[must_use]
    pub fn with_protocol(mut self, protocol: u8) -> Self {
        self.protocol = Some(protocol);
        self
    }

    pub(super) fn read(words: &mut Words<'_>) -> Result<Self, ValueError> {
        let direction = Direction::read(words.take())?;
        let protocol = protocol(words.take())?;
        words.require("from")?;
        let source = Endpoint::read(words)?;
        words.require("to")?;
        let destination = Endpoint::read(words)?;
        Ok(Self {
            direction,
            protocol,
            source,
            destination,
        })
    }
}

fn protocol(word: &str) -> Result<Option<u8>, ValueError> {
    match PROTOCOLS
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(word))
    {
        Some((_, number)) => Ok(*number),
        None => decimal(word)
            .map(Some)
            .ok_or_else(|| expected("`ip` or a protocol up to 255", word)),
    }
}

impl Endpoint {
    /// Any port of these hosts.
    pub fn new(hosts: Hosts) -> Self {
        Self {
            hosts,
            negated: false,
            ports: Vec::new(),
        }
    }

    /// Adds a port.
    #[must_use]
    pub fn with_port(self, port: u16) -> Self {
        self.with_ports(port..=port)
    }

    /// Adds a range of ports.
    #[must_use]
    pub fn with_ports(mut self, ports: RangeInclusive<u16>) -> Self {
        self.ports.push(ports);
        self
    }

    /// Matches the addresses that it did not.
    #[must_use]
    pub fn negate(mut self) -> Self {
        self.negated = !self.negated;
        self
    }

    fn read(words: &mut Words<'_>) -> Result<Self, ValueError> {
        let negated = words.accept("!");
        let hosts = Hosts::read(words.take())?;
        // The RFC has ports only with TCP, UDP and SCTP, but IMS equipment sends them with `ip`.
        let mut ports = Vec::new();
        if words.first().is_some_and(|c| c.is_ascii_digit()) {
            ports = words.list(|words| words.range("a port up to 65535, or a rising range"))?;
        }
        Ok(Self {
            hosts,
            negated,
            ports,
        })
    }
}

impl Hosts {
    fn read(word: &str) -> Result<Self, ValueError> {
        if word.eq_ignore_ascii_case("any") {
            return Ok(Self::Any);
        }
        if word.eq_ignore_ascii_case("assigned") {
            return Ok(Self::Assigned);
        }
        let address = |text: &str| {
            text.parse::<IpAddr>()
                .map_err(|_| expected("`any`, `assigned` or an IP address", word))
        };
        let Some((ip, bits)) = split_once(word, b'/') else {
            return address(word).map(Self::Ip);
        };
        let ip = address(ip)?;
        let widest = if ip.is_ipv4() { 32 } else { 128 };
        match decimal(bits) {
            Some(bits) if bits <= widest => Ok(Self::Network(ip, bits)),
            _ => Err(expected(&format!("a mask of up to {widest} bits"), word)),
        }
    }
}

impl From<Hosts> for Endpoint {
    fn from(hosts: Hosts) -> Self {
        Self::new(hosts)
    }
}

impl From<IpAddr> for Endpoint {
    fn from(ip: IpAddr) -> Self {
        Self::new(Hosts::Ip(ip))
    }
}

impl From<Ipv4Addr> for Endpoint {
    fn from(ip: Ipv4Addr) -> Self {
        IpAddr::V4(ip).into()
    }
}

impl From<Ipv6Addr> for Endpoint {
    fn from(ip: Ipv6Addr) -> Self {
        IpAddr::V6(ip).into()
    }
}

impl From<SocketAddr> for Endpoint {
    fn from(socket: SocketAddr) -> Self {
        Self::from(socket.ip()).with_port(socket.port())
    }
}

impl fmt::Display for Flow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.protocol {
            Some(protocol) => write!(f, "{} {protocol}", self.direction)?,
            None => write!(f, "{} ip", self.direction)?,
        }
        write!(f, " from {} to {}", self.source, self.destination)
    }
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.negated { "!" } else { "" }, self.hosts)?;
        write_list(f, self.ports.iter().map(show_range))
    }
}

impl fmt::Display for Hosts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Any => f.write_str("any"),
            Self::Assigned => f.write_str("assigned"),
            Self::Ip(ip) => write!(f, "{ip}"),
            Self::Network(ip, bits) => write!(f, "{ip}/{bits}"),
        }
    }
}
