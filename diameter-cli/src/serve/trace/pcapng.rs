//! The blocks of a pcapng file whose packets are Wireshark's exported PDUs.
//!
//! Such a packet names its dissector and its ends, so it is read as Diameter whatever its port and
//! transport, and needs no made-up TCP.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::time::{SystemTime, UNIX_EPOCH};

use diameter_node::Tapped;

const SECTION_HEADER: u32 = 0x0a0d_0d0a;
const INTERFACE_DESCRIPTION: u32 = 1;
const ENHANCED_PACKET: u32 = 6;
const WIRESHARK_UPPER_PDU: u32 = 252;
/// Wireshark takes a longer packet for a damaged file.
const SNAP_LENGTH: usize = 262_144;

/// The tags of an exported PDU.
const END: u16 = 0;
const DISSECTOR: u16 = 12;
const SOURCE_IPV4: u16 = 20;
const SOURCE_IPV6: u16 = 22;
const PORT_TYPE: u16 = 24;
const SOURCE_PORT: u16 = 25;

pub(super) fn header() -> Vec<u8> {
    // The byte order, version 1.0, and a section of unknown length.
    let section = [0x1a2b_3c4d, 1, u32::MAX, u32::MAX];
    let interface = [WIRESHARK_UPPER_PDU, SNAP_LENGTH as u32];
    let mut out = block(SECTION_HEADER, &section, &[], &[]);
    out.extend(block(INTERFACE_DESCRIPTION, &interface, &[], &[]));
    out
}

/// A packet for what was tapped. `edit` may change the copy of the message.
pub(super) fn packet(tapped: &Tapped<'_>, edit: impl FnOnce(&mut [u8])) -> Vec<u8> {
    let mut data = tags(tapped);
    let start = data.len();
    data.extend_from_slice(tapped.bytes());
    edit(&mut data[start..]);
    let length = data.len() as u32;
    data.truncate(SNAP_LENGTH);

    let time = SystemTime::now().duration_since(UNIX_EPOCH);
    let micros = time.unwrap_or_default().as_micros();
    let head = [
        0,
        (micros >> 32) as u32,
        micros as u32,
        data.len() as u32,
        length,
    ];
    // The option epb_flags, of four octets, and the end of the options.
    let direction = if tapped.is_incoming() { 1 } else { 2 };
    block(ENHANCED_PACKET, &head, &data, &[4 << 16 | 2, direction, 0])
}

fn block(kind: u32, head: &[u32], data: &[u8], options: &[u32]) -> Vec<u8> {
    let length = 4 * (3 + head.len() + options.len()) + data.len().next_multiple_of(4);
    let mut out = Vec::with_capacity(length);
    let (start, end) = ([kind, length as u32], [length as u32]);
    out.extend(start.iter().chain(head).flat_map(|word| word.to_le_bytes()));
    out.extend_from_slice(data);
    out.resize(out.len().next_multiple_of(4), 0);
    out.extend(
        options
            .iter()
            .chain(&end)
            .flat_map(|word| word.to_le_bytes()),
    );
    out
}

fn tags(tapped: &Tapped<'_>) -> Vec<u8> {
    let remote = tapped.remote();
    let host = remote.host().split(',').next().unwrap_or_default();
    let theirs = host.parse().unwrap_or(IpAddr::from(Ipv4Addr::UNSPECIFIED));
    let ours = tapped
        .local()
        .iter()
        .find(|ours| ours.is_ipv4() == theirs.is_ipv4());
    let ours = ours.copied().unwrap_or(match theirs {
        IpAddr::V4(_) => Ipv4Addr::UNSPECIFIED.into(),
        IpAddr::V6(_) => Ipv6Addr::UNSPECIFIED.into(),
    });
    // The node does not know its own port.
    let mut ends = [(ours, 0), (theirs, remote.port())];
    if tapped.is_incoming() {
        ends.reverse();
    }

    let mut out = Vec::with_capacity(96 + tapped.bytes().len());
    let mut tag = |tag: u16, value: &[u8]| {
        out.extend(
            [tag, value.len() as u16]
                .map(u16::to_be_bytes)
                .as_flattened(),
        );
        out.extend_from_slice(value);
    };
    tag(DISSECTOR, b"diameter");
    let port_type: u32 = if matches!(remote.scheme(), "sctp" | "dtls") {
        1
    } else {
        2
    };
    tag(PORT_TYPE, &port_type.to_be_bytes());
    // Each tag of the destination follows that of the source.
    for (side, (address, port)) in (0..).zip(ends) {
        match address {
            IpAddr::V4(address) => tag(SOURCE_IPV4 + side, &address.octets()),
            IpAddr::V6(address) => tag(SOURCE_IPV6 + side, &address.octets()),
        }
        tag(SOURCE_PORT + side, &u32::from(port).to_be_bytes());
    }
    tag(END, &[]);
    out
}
