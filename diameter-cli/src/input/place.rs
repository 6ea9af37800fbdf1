//! Where in the input something was found.

use std::fmt;
use std::net::SocketAddr;

/// A position in the input and, for a packet, who sent it to whom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) position: Position,
    pub(crate) path: Option<Path>,
}

/// Source and destination.
pub(crate) type Path = (SocketAddr, SocketAddr);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Position {
    /// A packet of a capture, counted from 1 as Wireshark does.
    Frame(u64, Option<Timestamp>),
    /// A line of text, counted from 1.
    Line(u64),
    /// A line and a column.
    Column(u64, u64),
    /// Bytes from the start of the file.
    Offset(u64),
}

impl Position {
    pub(crate) fn without_time(self) -> Self {
        match self {
            Self::Frame(number, _) => Self::Frame(number, None),
            other => other,
        }
    }
}

impl From<Position> for Place {
    fn from(position: Position) -> Self {
        Self {
            position,
            path: None,
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frame(number, _) => write!(f, "frame {number}"),
            Self::Line(line) => write!(f, "line {line}"),
            Self::Column(line, column) => write!(f, "line {line}, column {column}"),
            Self::Offset(offset) => write!(f, "offset {offset}"),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.path {
            Some((source, destination)) => {
                write!(f, "{}, {source} -> {destination}", self.position)
            }
            None => self.position.fmt(f),
        }
    }
}

/// Nanoseconds since 1970, shown as RFC 3339 in UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Timestamp(pub(crate) u64);

impl Timestamp {
    pub(crate) const SECOND: u64 = 1_000_000_000;
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let time = std::time::UNIX_EPOCH + std::time::Duration::from_nanos(self.0);
        match self.0 % 1000 {
            0 => humantime::format_rfc3339_micros(time).fmt(f),
            _ => humantime::format_rfc3339_nanos(time).fmt(f),
        }
    }
}
