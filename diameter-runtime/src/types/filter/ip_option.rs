use std::{fmt, ops::RangeInclusive};

use super::words::{Words, show_range, write_list};
use crate::types::ValueError;
use crate::types::notation::{Keyword, expected, keywords};

/// A further condition of an [`IpFilterRule`](super::IpFilterRule).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RuleOption {
    /// `frag`: a fragment other than the first. Not with ports or TCP flags.
    Frag,
    /// `ipoptions`
    IpOptions(Vec<Presence<IpOption>>),
    /// `tcpoptions`
    TcpOptions(Vec<Presence<TcpOption>>),
    /// `established`: TCP with RST or ACK.
    Established,
    /// `setup`: TCP with SYN and without ACK.
    Setup,
    /// `tcpflags`
    TcpFlags(Vec<Presence<TcpFlag>>),
    /// `icmptypes`. Types that were written by name are given by number.
    IcmpTypes(Vec<RangeInclusive<u8>>),
}

/// Whether a packet must have an option or a flag, or must lack it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Presence<T> {
    /// Written as the bare name.
    Present(T),
    /// Written with `!`.
    Absent(T),
}

keywords! {
    /// An option of the IP header.
    #[non_exhaustive]
    pub enum IpOption {
        /// Strict source route.
        Ssrr = "ssrr",
        /// Loose source route.
        Lsrr = "lsrr",
        /// Record route.
        Rr = "rr",
        /// Timestamp.
        Ts = "ts",
    }
}

keywords! {
    /// An option of the TCP header.
    #[non_exhaustive]
    pub enum TcpOption {
        /// Maximum segment size.
        Mss = "mss",
        /// Window advertisement.
        Window = "window",
        /// Selective acknowledgement.
        Sack = "sack",
        /// Timestamp.
        Ts = "ts",
        /// T/TCP connection count.
        Cc = "cc",
    }
}

keywords! {
    /// A flag of the TCP header.
    #[non_exhaustive]
    pub enum TcpFlag {
        /// No more data.
        Fin = "fin",
        /// Synchronize.
        Syn = "syn",
        /// Reset.
        Rst = "rst",
        /// Push.
        Psh = "psh",
        /// Acknowledgement.
        Ack = "ack",
        /// Urgent.
        Urg = "urg",
    }
}

const ICMP_TYPES: [(&str, u8); 15] = [
    ("echo reply", 0),
    ("destination unreachable", 3),
    ("source quench", 4),
    ("redirect", 5),
    ("echo request", 8),
    ("router advertisement", 9),
    ("router solicitation", 10),
    ("time-to-live exceeded", 11),
    ("IP header bad", 12),
    ("timestamp request", 13),
    ("timestamp reply", 14),
    ("information request", 15),
    ("information reply", 16),
    ("address mask request", 17),
    ("address mask reply", 18),
];

impl RuleOption {
    pub(super) fn read(words: &mut Words<'_>) -> Result<Self, ValueError> {
        let word = words.take();
        Ok(match word.to_ascii_lowercase().as_str() {
            "frag" => Self::Frag,
            "ipoptions" => Self::IpOptions(words.list(presence)?),
            "tcpoptions" => Self::TcpOptions(words.list(presence)?),
            "established" => Self::Established,
            "setup" => Self::Setup,
            "tcpflags" => Self::TcpFlags(words.list(presence)?),
            "icmptypes" => Self::IcmpTypes(words.list(icmp_types)?),
            _ => return Err(expected("an option or the end of the rule", word)),
        })
    }
}

fn presence<T: Keyword>(words: &mut Words<'_>) -> Result<Presence<T>, ValueError> {
    let presence = if words.accept("!") {
        Presence::Absent
    } else {
        Presence::Present
    };
    T::read(words.take()).map(presence)
}

fn icmp_types(words: &mut Words<'_>) -> Result<RangeInclusive<u8>, ValueError> {
    match ICMP_TYPES.iter().find(|(name, _)| words.accept(name)) {
        Some(&(_, number)) => Ok(number..=number),
        None => words.range("an ICMP type, or a rising range"),
    }
}

impl fmt::Display for RuleOption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frag => f.write_str("frag"),
            Self::IpOptions(list) => f.write_str("ipoptions").and_then(|()| write_list(f, list)),
            Self::TcpOptions(list) => f.write_str("tcpoptions").and_then(|()| write_list(f, list)),
            Self::Established => f.write_str("established"),
            Self::Setup => f.write_str("setup"),
            Self::TcpFlags(list) => f.write_str("tcpflags").and_then(|()| write_list(f, list)),
            Self::IcmpTypes(list) => {
                f.write_str("icmptypes")?;
                write_list(f, list.iter().map(show_range))
            }
        }
    }
}

impl<T: fmt::Display> fmt::Display for Presence<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Present(name) => write!(f, "{name}"),
            Self::Absent(name) => write!(f, "!{name}"),
        }
    }
}
