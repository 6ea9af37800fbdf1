//! Wireshark's "Export PDUs to File", which is how messages come out of a decrypted TLS stream.

use std::net::{IpAddr, SocketAddr};

use super::{be16, be32};
use crate::input::place::Path;

const END: u16 = 0;
const PROTOCOL: u16 = 12;
const SOURCE_IPV4: u16 = 20;
const DESTINATION_IPV4: u16 = 21;
const SOURCE_IPV6: u16 = 22;
const DESTINATION_IPV6: u16 = 23;
const SOURCE_PORT: u16 = 25;
const DESTINATION_PORT: u16 = 26;

pub(super) enum Pdu<'a> {
    Diameter(&'a [u8], Option<Path>),
    Ip(&'a [u8]),
    OtherProtocol,
}

/// Reads the tags before a PDU. `None` if they name no protocol, as in an export of layer 4.
pub(super) fn pdu(mut frame: &[u8]) -> Option<Pdu<'_>> {
    let (mut protocol, mut ips, mut ports) = (None, [None; 2], [0; 2]);
    loop {
        let (tag, length, value) = (be16(frame, 0)?, be16(frame, 2)?, frame.get(4..)?);
        let (value, rest) = value.split_at_checked(length.into())?;
        frame = rest;
        match tag {
            END => break,
            PROTOCOL => protocol = value.split(|byte| *byte == 0).next(),
            SOURCE_IPV4 | SOURCE_IPV6 => ips[0] = ip(value),
            DESTINATION_IPV4 | DESTINATION_IPV6 => ips[1] = ip(value),
            SOURCE_PORT => ports[0] = be32(value, 0)? as u16,
            DESTINATION_PORT => ports[1] = be32(value, 0)? as u16,
            _ => {}
        }
    }
    let end = |side: usize| Some(SocketAddr::new(ips[side]?, ports[side]));
    Some(match protocol? {
        b"diameter" => Pdu::Diameter(frame, end(0).zip(end(1))),
        b"ip" | b"ipv6" => Pdu::Ip(frame),
        _ => Pdu::OtherProtocol,
    })
}

fn ip(octets: &[u8]) -> Option<IpAddr> {
    let v4 = <[u8; 4]>::try_from(octets).map(IpAddr::from);
    v4.or(<[u8; 16]>::try_from(octets).map(IpAddr::from)).ok()
}
