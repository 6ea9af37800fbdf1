//! From a capture file down to the streams that may carry Diameter.

mod exported;
mod file;
mod fragments;
mod link;
mod network;
mod sctp;
mod table;
mod tcp;

pub(super) use self::file::{read_pcap, read_pcapng};
pub(super) use self::link::guess as guess_link;
pub(super) use self::network::Network;
use super::place::Path;

/// Traffic on Diameter's own port (RFC 6733 §2.1) is taken for Diameter before it has proved it.
fn has_diameter_port((source, destination): Path) -> bool {
    source.port() == 3868 || destination.port() == 3868
}

/// The bytes that a capture holds of something, and how many more its snap length cut off.
#[derive(Clone, Copy)]
struct Captured<'a> {
    bytes: &'a [u8],
    missing: usize,
}

fn be16(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_be_bytes(*bytes.get(at..)?.first_chunk()?))
}

fn be32(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?))
}

/// Places a 32-bit serial number (RFC 1982) on a line that does not wrap, nearest to `near`.
fn unwrap_serial(serial: u32, near: i64) -> i64 {
    near + i64::from(serial.wrapping_sub(near as u32) as i32)
}
