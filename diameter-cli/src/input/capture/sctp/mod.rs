//! Takes the user messages out of SCTP packets, each once (RFC 9260 §3.3.1 and §6.9, RFC 8260 §2.1).

mod sender;

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::net::{IpAddr, SocketAddr};

use self::sender::Sender;
use super::network::Envelope;
use super::table::Table;
use super::{Captured, be16, be32, has_diameter_port};
use crate::input::{Place, Position, Sink, shape};

const DATA: u8 = 0;
const INIT: u8 = 1;
const INIT_ACK: u8 = 2;
const I_DATA: u8 = 64;
/// The payload protocol identifier of Diameter in the clear (RFC 6733 §2.1.1).
const DIAMETER: u32 = 46;

/// A retransmission is known for one while fewer chunks than this came between.
const REMEMBERED_CHUNKS: usize = 100_000;

pub(super) struct Sctp {
    senders: Table<Key, Sender>,
    seen: Seen,
    max_size: usize,
    senders_made: u64,
}

/// One direction of an association. A multi-homed one changes addresses but keeps its tag.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    ports: (u16, u16),
    tag: u32,
    /// Only for the tag 0, which tools that make up packets write.
    source: Option<IpAddr>,
}

impl Sctp {
    pub(super) fn new(max_size: usize) -> Self {
        Self {
            senders: Table::new(max_size),
            seen: Seen::default(),
            max_size,
            senders_made: 0,
        }
    }

    pub(super) fn packet(
        &mut self,
        envelope: Envelope,
        packet: Captured<'_>,
        position: Position,
        sink: &mut dyn Sink,
    ) -> Option<()> {
        let ports = (be16(packet.bytes, 0)?, be16(packet.bytes, 2)?);
        let tag = be32(packet.bytes, 4)?;
        let key = Key {
            ports,
            tag,
            source: (tag == 0).then_some(envelope.source),
        };
        let path = (
            SocketAddr::new(envelope.source, ports.0),
            SocketAddr::new(envelope.destination, ports.1),
        );
        let place = Place {
            position,
            path: Some(path),
        };
        let mut rest = packet.bytes.get(12..)?;
        let mut cut = packet.missing > 0;
        while let Some(length) = be16(rest, 2).map(usize::from).filter(|&length| length >= 4) {
            match rest[0] {
                DATA | I_DATA => {
                    let Some(chunk) = Chunk::parse(rest, length) else {
                        break;
                    };
                    cut &= chunk.data.missing == 0;
                    self.chunk(key, &chunk, &place, sink);
                }
                // The tag that it chooses begins anew, even if an earlier association had it.
                INIT | INIT_ACK => {
                    let key = Key {
                        ports: (ports.1, ports.0),
                        tag: be32(rest, 4)?,
                        source: None,
                    };
                    if let Some(sender) = self.senders.remove(&key) {
                        sender.finish(sink);
                    }
                    return Some(());
                }
                _ => cut &= length <= rest.len(),
            }
            rest = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
        }
        if cut && packet.missing > 3 && has_diameter_port(path) {
            sink.problem(&place, &format!("the capture lacks the last {} bytes of this packet; is its snap length too short?", packet.missing));
        }
        Some(())
    }

    fn chunk(&mut self, key: Key, chunk: &Chunk<'_>, place: &Place, sink: &mut dyn Sink) {
        let new = || {
            self.senders_made += 1;
            Sender::new(
                self.senders_made,
                self.max_size,
                place.path.is_some_and(has_diameter_port),
            )
        };
        self.senders.update(key, new, |sender| {
            if self.seen.is_new(sender.id, chunk) {
                sender.chunk(chunk, place, sink);
            }
        });
        for sender in self.senders.evict() {
            sender.finish(sink);
        }
    }

    pub(super) fn finish(&mut self, sink: &mut dyn Sink) {
        for sender in self.senders.drain() {
            sender.finish(sink);
        }
    }
}

struct Chunk<'a> {
    tsn: u32,
    begins: bool,
    ends: bool,
    protocol: Option<u32>,
    /// For I-DATA, whose fragments are not numbered by TSN: which message, and which part of it.
    interleaved: Option<Index>,
    data: Captured<'a>,
}

/// Fragments of one message have the same first member and consecutive second ones.
type Index = (u64, i64);

impl<'a> Chunk<'a> {
    fn parse(bytes: &'a [u8], length: usize) -> Option<Self> {
        let flags = bytes[1];
        let begins = flags & 2 != 0;
        let header = if bytes[0] == DATA { 16 } else { 20 };
        let end = length.min(bytes.len());
        let data = Captured {
            bytes: bytes.get(header..end)?,
            missing: length - end,
        };
        let last_word = be32(bytes, header - 4)?;
        let (protocol, interleaved) = if bytes[0] == DATA {
            (Some(last_word), None)
        } else {
            let message = 1 << 63
                | u64::from(flags & 4) << 48
                | u64::from(be16(bytes, 8)?) << 32
                | u64::from(be32(bytes, 12)?);
            (
                begins.then_some(last_word),
                Some((message, if begins { 0 } else { last_word.into() })),
            )
        };
        Some(Self {
            tsn: be32(bytes, 4)?,
            begins,
            ends: flags & 1 != 0,
            protocol,
            interleaved,
            data,
        })
    }
}

/// Fingerprints of recent chunks, in two generations.
#[derive(Default)]
struct Seen {
    hasher: RandomState,
    young: HashSet<u64>,
    old: HashSet<u64>,
}

impl Seen {
    /// The data counts too, since made-up captures give every chunk the same TSN.
    fn is_new(&mut self, sender: u64, chunk: &Chunk<'_>) -> bool {
        let bytes = chunk.data.bytes;
        let print = self.hasher.hash_one((
            sender,
            chunk.tsn,
            bytes.len(),
            &bytes[..bytes.len().min(shape::HEADER)],
        ));
        if self.young.len() >= REMEMBERED_CHUNKS {
            self.old = std::mem::take(&mut self.young);
        }
        !self.old.contains(&print) && self.young.insert(print)
    }
}
