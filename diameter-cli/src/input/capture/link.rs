//! Link layers and tunnels: whatever stands before an IP header.

use pcap_parser::Linktype;

use super::be16;

const IPV4: u16 = 0x0800;
const IPV6: u16 = 0x86dd;

/// The link type is not one that we read.
pub(super) struct Unsupported;

/// The IP packet in a frame, if it holds one.
pub(super) fn ip_packet(link: Linktype, frame: &[u8]) -> Result<Option<&[u8]>, Unsupported> {
    let typed =
        |type_at, payload_at| by_ether_type(be16(frame, type_at)?, frame.get(payload_at..)?);
    Ok(match link {
        Linktype::ETHERNET => ethernet(frame),
        Linktype::LINUX_SLL => typed(14, 16),
        Linktype::LINUX_SLL2 => typed(0, 20),
        // The family's number and byte order depend on the host; the IP version tells as much.
        Linktype::NULL | Linktype::LOOP => frame.get(4..),
        // 12 and 14 are what some systems write for raw IP.
        Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 | Linktype(12 | 14) => Some(frame),
        _ => return Err(Unsupported),
    })
}

/// The link type under which `frame` is an IP packet of just the right length.
pub(in crate::input) fn guess(frame: &[u8]) -> Option<Linktype> {
    let links = [
        Linktype::ETHERNET,
        Linktype::LINUX_SLL,
        Linktype::LINUX_SLL2,
        Linktype::RAW,
        Linktype::NULL,
    ];
    links.into_iter().find(|&link| {
        let Ok(Some(packet)) = ip_packet(link, frame) else {
            return false;
        };
        let length = match packet.first() {
            Some(0x45..=0x4f) => be16(packet, 2).map(usize::from),
            Some(0x60..=0x6f) => be16(packet, 4).map(|length| usize::from(length) + 40),
            _ => None,
        };
        // Ethernet pads short frames and may end with a check sequence.
        let trailer = if link == Linktype::ETHERNET { 10 } else { 0 };
        length.is_some_and(|length| {
            length >= 40 && (length..=length + trailer).contains(&packet.len())
        })
    })
}

/// The IP packet in GRE (RFC 2784, RFC 2890), also as a switch's mirror port sends it (ERSPAN).
pub(super) fn gre(packet: &[u8]) -> Option<&[u8]> {
    let flags = be16(packet, 0)?;
    let payload = packet.get(4 + 4 * (flags & 0xb000).count_ones() as usize..)?;
    match be16(packet, 2)? {
        0x88be if flags & 0x1000 != 0 => ethernet(payload.get(8..)?),
        0x6558 | 0x88be => ethernet(payload),
        ether_type => by_ether_type(ether_type, payload),
    }
}

/// The IP packet in a UDP datagram to VXLAN's port (RFC 7348), or to Linux's default for it.
pub(super) fn vxlan(datagram: &[u8]) -> Option<&[u8]> {
    match be16(datagram, 2)? {
        4789 | 8472 => ethernet(datagram.get(16..)?),
        _ => None,
    }
}

fn ethernet(frame: &[u8]) -> Option<&[u8]> {
    by_ether_type(be16(frame, 12)?, frame.get(14..)?)
}

fn by_ether_type(mut ether_type: u16, mut payload: &[u8]) -> Option<&[u8]> {
    loop {
        match ether_type {
            IPV4 | IPV6 => return Some(payload),
            // VLAN tags: 802.1Q, 802.1ad and its forerunner.
            0x8100 | 0x88a8 | 0x9100 => ether_type = be16(payload, 2)?,
            // MPLS labels, down to the bottom of the stack.
            0x8847 if payload.get(2)? & 1 == 1 => return payload.get(4..),
            0x8847 => {}
            _ => return None,
        }
        payload = payload.get(4..)?;
    }
}
