//! IPv4 and IPv6: hands each packet's payload to its transport.

use std::collections::HashSet;
use std::net::IpAddr;

use etherparse::{IpNumber, Ipv4HeaderSlice, Ipv6FragmentHeaderSlice, Ipv6HeaderSlice};
use pcap_parser::Linktype;

use super::exported::{self, Pdu};
use super::fragments::{Datagram, Fragment, Fragments};
use super::sctp::Sctp;
use super::tcp::Tcp;
use super::{Captured, link};
use crate::input::framer::Framer;
use crate::input::{Position, Sink};

const EXPORTED_PDU: Linktype = Linktype(252);

/// Tunnels within tunnels that are followed.
const MAX_NESTING: u8 = 4;

/// Everything that is remembered from one frame to the next.
pub(in crate::input) struct Network {
    max_size: usize,
    fragments: Fragments,
    tcp: Tcp,
    sctp: Sctp,
    unsupported_links: HashSet<i32>,
}

/// Who sent an IP payload, and what it is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Envelope {
    pub(super) source: IpAddr,
    pub(super) destination: IpAddr,
    pub(super) protocol: IpNumber,
}

impl Network {
    pub(in crate::input) fn new(max_size: usize) -> Self {
        Self {
            max_size,
            fragments: Fragments::new(),
            tcp: Tcp::new(max_size),
            sctp: Sctp::new(max_size),
            unsupported_links: HashSet::new(),
        }
    }

    /// Takes a frame that had `original` bytes on the wire.
    pub(in crate::input) fn frame(
        &mut self,
        link: Linktype,
        frame: &[u8],
        original: usize,
        at: Position,
        sink: &mut dyn Sink,
    ) {
        let packet = match link {
            EXPORTED_PDU => self.exported(frame, at, sink),
            _ => link::ip_packet(link, frame),
        };
        match packet {
            Ok(Some(bytes)) => {
                let missing = original.saturating_sub(frame.len());
                self.packet(Captured { bytes, missing }, 0, at, sink);
            }
            Err(link::Unsupported) if self.unsupported_links.insert(link.0) => {
                let text = match link {
                    EXPORTED_PDU => "PDUs that name no protocol are skipped; export layer 7".into(),
                    Linktype(number) => {
                        format!("link type {number} is not supported; its frames are skipped")
                    }
                };
                sink.problem(&at.into(), &text);
            }
            _ => {}
        }
        for datagram in self.fragments.evict() {
            self.reassembled(&datagram, 0, sink);
        }
    }

    /// Ends the capture: what still waits for a missing packet is delivered or reported.
    pub(in crate::input) fn finish(&mut self, sink: &mut dyn Sink) {
        for datagram in self.fragments.finish() {
            self.reassembled(&datagram, 0, sink);
        }
        self.tcp.finish(sink);
        self.sctp.finish(sink);
    }

    /// Delivers an exported message, or returns an exported IP packet.
    fn exported<'a>(
        &self,
        frame: &'a [u8],
        at: Position,
        sink: &mut dyn Sink,
    ) -> Result<Option<&'a [u8]>, link::Unsupported> {
        match exported::pdu(frame).ok_or(link::Unsupported)? {
            Pdu::Ip(packet) => return Ok(Some(packet)),
            Pdu::Diameter(bytes, path) => {
                let mut framer = Framer::new(self.max_size, path);
                framer.expect_diameter();
                framer.align();
                framer.extend(bytes, at, sink);
                framer.finish(sink);
            }
            Pdu::OtherProtocol => {}
        }
        Ok(None)
    }

    fn packet(
        &mut self,
        packet: Captured<'_>,
        nesting: u8,
        at: Position,
        sink: &mut dyn Sink,
    ) -> Option<()> {
        match packet.bytes.first()? >> 4 {
            4 => {
                let header = Ipv4HeaderSlice::from_slice(packet.bytes).ok()?;
                let envelope = Envelope {
                    source: header.source_addr().into(),
                    destination: header.destination_addr().into(),
                    protocol: header.protocol(),
                };
                let length = usize::from(header.total_len());
                let payload =
                    payload(packet, header.slice().len(), (length > 0).then_some(length))?;
                if !header.is_fragmenting_payload() {
                    return self.transport(envelope, payload, nesting, at, sink);
                }
                let fragment = Fragment {
                    id: header.identification().into(),
                    offset: header.fragments_offset().byte_offset().into(),
                    more: header.more_fragments(),
                    payload,
                };
                self.fragment(envelope, &fragment, nesting, at, sink)
            }
            6 => {
                let header = Ipv6HeaderSlice::from_slice(packet.bytes).ok()?;
                let envelope = Envelope {
                    source: header.source_addr().into(),
                    destination: header.destination_addr().into(),
                    protocol: header.next_header(),
                };
                let length = usize::from(header.payload_length());
                let payload = payload(packet, 40, (length > 0).then_some(40 + length))?;
                self.transport(envelope, payload, nesting, at, sink)
            }
            _ => None,
        }
    }

    fn transport(
        &mut self,
        mut envelope: Envelope,
        mut payload: Captured<'_>,
        nesting: u8,
        at: Position,
        sink: &mut dyn Sink,
    ) -> Option<()> {
        if nesting > MAX_NESTING {
            return None;
        }
        while let Some(length) = extension_length(envelope.protocol, payload.bytes) {
            envelope.protocol = IpNumber(payload.bytes[0]);
            payload.bytes = payload.bytes.get(length..)?;
        }
        let inner = match envelope.protocol {
            IpNumber::TCP => return self.tcp.segment(envelope, payload, at, sink),
            IpNumber::SCTP => return self.sctp.packet(envelope, payload, at, sink),
            IpNumber::IPV6_FRAGMENTATION_HEADER => {
                let header = Ipv6FragmentHeaderSlice::from_slice(payload.bytes).ok()?;
                envelope.protocol = header.next_header();
                let fragment = Fragment {
                    id: header.identification(),
                    offset: header.fragment_offset().byte_offset().into(),
                    more: header.more_fragments(),
                    payload: Captured {
                        bytes: &payload.bytes[header.slice().len()..],
                        ..payload
                    },
                };
                return self.fragment(envelope, &fragment, nesting, at, sink);
            }
            IpNumber::IPV4 | IpNumber::IPV6 => payload.bytes,
            IpNumber::GRE => link::gre(payload.bytes)?,
            IpNumber::UDP => link::vxlan(payload.bytes)?,
            _ => return None,
        };
        self.packet(
            Captured {
                bytes: inner,
                ..payload
            },
            nesting + 1,
            at,
            sink,
        )
    }

    fn fragment(
        &mut self,
        envelope: Envelope,
        fragment: &Fragment<'_>,
        nesting: u8,
        at: Position,
        sink: &mut dyn Sink,
    ) -> Option<()> {
        let datagram = self.fragments.add(envelope, fragment, at)?;
        self.reassembled(&datagram, nesting, sink)
    }

    fn reassembled(&mut self, datagram: &Datagram, nesting: u8, sink: &mut dyn Sink) -> Option<()> {
        let payload = Captured {
            bytes: &datagram.bytes,
            missing: datagram.missing,
        };
        self.transport(datagram.envelope, payload, nesting + 1, datagram.at, sink)
    }
}

/// What follows a header, less any link trailer. Segmentation offload leaves the length unset.
fn payload(packet: Captured<'_>, header: usize, length: Option<usize>) -> Option<Captured<'_>> {
    let length = length.unwrap_or(packet.bytes.len().saturating_add(packet.missing));
    let end = length.min(packet.bytes.len());
    Some(Captured {
        bytes: packet.bytes.get(header..end)?,
        missing: length - end,
    })
}

/// The length of the extension header that `bytes` begin with (RFC 8200 §4, RFC 4302 §2.2).
fn extension_length(protocol: IpNumber, bytes: &[u8]) -> Option<usize> {
    let units = usize::from(*bytes.get(1)?);
    match protocol {
        IpNumber::IPV6_HEADER_HOP_BY_HOP
        | IpNumber::IPV6_ROUTE_HEADER
        | IpNumber::IPV6_DESTINATION_OPTIONS => Some(8 * (units + 1)),
        IpNumber::AUTHENTICATION_HEADER => Some(4 * (units + 2)),
        _ => None,
    }
}
