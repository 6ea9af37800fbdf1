//! Puts TCP segments back in order, each byte once (RFC 9293 §3.4).

use std::collections::{BTreeMap, VecDeque};
use std::net::SocketAddr;
use std::ops::Range;

use etherparse::TcpSlice;

use super::network::Envelope;
use super::table::{Flow, Table};
use super::{Captured, has_diameter_port, unwrap_serial};
use crate::input::framer::Framer;
use crate::input::place::Path;
use crate::input::shape::{self, VERSION};
use crate::input::{Place, Position, Sink};

/// What one direction may hold behind a hole before the hole is taken for a loss.
const MAX_EARLY: usize = 4 << 20;
/// What holding a segment costs beyond its bytes.
const SEGMENT_COST: usize = 128;
/// A sequence number further off than this belongs to another connection.
const MAX_JUMP: i64 = 64 << 20;
/// Holes that are remembered, in case their bytes still come.
const MAX_HOLES: usize = 8;

pub(super) struct Tcp {
    connections: Table<Path, Connection>,
    max_size: usize,
}

impl Tcp {
    pub(super) fn new(max_size: usize) -> Self {
        Self {
            connections: Table::new(max_size),
            max_size,
        }
    }

    pub(super) fn segment(
        &mut self,
        envelope: Envelope,
        packet: Captured<'_>,
        at: Position,
        sink: &mut dyn Sink,
    ) -> Option<()> {
        let tcp = TcpSlice::from_slice(packet.bytes).ok()?;
        let source = SocketAddr::new(envelope.source, tcp.source_port());
        let destination = SocketAddr::new(envelope.destination, tcp.destination_port());
        let key = (source.min(destination), source.max(destination));
        let data = Captured {
            bytes: tcp.payload(),
            ..packet
        };
        if data.bytes.is_empty()
            && data.missing == 0
            && !tcp.syn()
            && !self.connections.contains(&key)
        {
            return None;
        }
        let max_size = self.max_size;
        let new = || Connection([key, (key.1, key.0)].map(|path| Direction::new(path, max_size)));
        self.connections
            .update(key, new, |Connection([forth, back])| {
                let (sender, receiver) = if source == key.0 {
                    (forth, back)
                } else {
                    (back, forth)
                };
                exchange(sender, receiver, &tcp, data, at, sink);
            });
        for connection in self.connections.evict() {
            connection.finish(sink);
        }
        Some(())
    }

    pub(super) fn finish(&mut self, sink: &mut dyn Sink) {
        for connection in self.connections.drain() {
            connection.finish(sink);
        }
    }
}

fn exchange(
    sender: &mut Direction,
    receiver: &mut Direction,
    tcp: &TcpSlice<'_>,
    data: Captured<'_>,
    at: Position,
    sink: &mut dyn Sink,
) {
    // A reset's numbers may be anything, and its data is not the stream's.
    if tcp.rst() {
        return;
    }
    let sequence = tcp.sequence_number().wrapping_add(tcp.syn().into());
    if tcp.syn() && sender.next.is_none_or(|next| next as u32 != sequence) {
        if !tcp.ack() && sender.next.is_some() {
            receiver.restart(sink);
        }
        sender.restart(sink);
        sender.next = Some(sequence.into());
        sender.framer.align();
    }
    if tcp.ack() {
        receiver.acknowledge(tcp.acknowledgment_number(), at, sink);
    }
    if receiver.framer.is_diameter() {
        sender.framer.expect_diameter();
    }
    if !data.bytes.is_empty() || data.missing > 0 {
        sender.segment(sequence, data, at, sink);
    }
}

struct Connection([Direction; 2]);

impl Connection {
    fn finish(self, sink: &mut dyn Sink) {
        let is_diameter = self.is_diameter();
        for mut direction in self.0 {
            if is_diameter {
                direction.framer.expect_diameter();
            }
            direction.restart(sink);
        }
    }
}

impl Flow for Connection {
    fn held(&self) -> usize {
        self.0.iter().map(Direction::held).sum()
    }

    fn is_diameter(&self) -> bool {
        self.0
            .iter()
            .any(|direction| direction.framer.is_diameter())
    }
}

struct Direction {
    path: Path,
    max_size: usize,
    framer: Framer,
    /// The sequence number of the next byte for the framer.
    next: Option<i64>,
    /// The most that the other side has acknowledged, and where.
    acknowledged: Option<(i64, Position)>,
    /// Segments that came before their turn.
    early: BTreeMap<i64, Early>,
    early_cost: usize,
    /// What the framer went without: all before the first segment, and the losses.
    holes: VecDeque<Range<i64>>,
    /// Frames bytes that come for a hole after all, with the sequence number that it expects.
    late: Option<Box<(Framer, i64)>>,
}

struct Early {
    bytes: Vec<u8>,
    missing: usize,
    at: Position,
}

impl Direction {
    fn new(path: Path, max_size: usize) -> Self {
        let mut framer = Framer::new(max_size, Some(path));
        if has_diameter_port(path) {
            framer.expect_diameter();
        }
        Self {
            path,
            max_size,
            framer,
            next: None,
            acknowledged: None,
            early: BTreeMap::new(),
            early_cost: 0,
            holes: VecDeque::new(),
            late: None,
        }
    }

    fn held(&self) -> usize {
        self.framer.held() + self.early_cost + self.late.as_ref().map_or(0, |late| late.0.held())
    }

    fn segment(&mut self, sequence: u32, data: Captured<'_>, at: Position, sink: &mut dyn Sink) {
        if self
            .next
            .is_some_and(|next| (unwrap_serial(sequence, next) - next).abs() > MAX_JUMP)
        {
            self.report(
                at,
                "the sequence numbers jump: segments are missing, or this is a new connection",
                sink,
            );
            self.restart(sink);
        }
        // A keep-alive may repeat one byte of nothing (RFC 9293 §3.8.4).
        let keep_alive = matches!(data.bytes, [byte] if *byte != VERSION);
        let next = match self.next {
            Some(next) => next,
            None if keep_alive => return,
            None => {
                self.holes.push_back(i64::MIN..sequence.into());
                *self.next.insert(sequence.into())
            }
        };
        let start = unwrap_serial(sequence, next);
        if start < next && !keep_alive {
            self.fill_hole(start, data.bytes, at, sink);
        }
        if start <= next {
            self.advance(start, data, at, sink);
            self.release(sink);
            return;
        }
        if self
            .early
            .get(&start)
            .is_none_or(|held| held.bytes.len() < data.bytes.len())
        {
            let early = Early {
                bytes: data.bytes.to_vec(),
                missing: data.missing,
                at,
            };
            self.early_cost += early.bytes.len() + SEGMENT_COST;
            if let Some(shorter) = self.early.insert(start, early) {
                self.early_cost -= shorter.bytes.len() + SEGMENT_COST;
            }
        }
        while self.early_cost > MAX_EARLY {
            self.skip_hole(sink);
        }
    }

    /// What the receiver has and the capture lacks will not be sent again.
    fn acknowledge(&mut self, number: u32, at: Position, sink: &mut dyn Sink) {
        let Some(next) = self.next else {
            return;
        };
        let number = unwrap_serial(number, next);
        if number - next > MAX_JUMP {
            return;
        }
        if self.acknowledged.is_none_or(|(most, _)| number > most) {
            self.acknowledged = Some((number, at));
        }
        while self
            .early
            .first_key_value()
            .is_some_and(|(&start, _)| start <= number)
        {
            self.skip_hole(sink);
        }
    }

    /// Gives the framer what is new in a segment that begins at or before the next byte.
    fn advance(&mut self, start: i64, data: Captured<'_>, at: Position, sink: &mut dyn Sink) {
        let next = self.next.unwrap_or(start);
        let captured_end = start + data.bytes.len() as i64;
        let end = captured_end + data.missing as i64;
        if end <= next {
            return;
        }
        if let Some(new) = data.bytes.get((next - start) as usize..) {
            self.framer.push(new, at, sink);
        }
        self.next = Some(end);
        if data.missing > 0 {
            // A short snap length may leave no whole message to know the protocol by.
            if shape::could_be_header(data.bytes)
                && shape::declared_length(data.bytes) == Some((end - start) as usize)
            {
                self.framer.expect_diameter();
            }
            let text = format!(
                "the capture lacks the last {} bytes of this segment; is its snap length too short?",
                data.missing
            );
            self.lose(captured_end.max(next)..end, at, &text, sink);
        }
    }

    /// Gives the framer the early segments whose turn has come.
    fn release(&mut self, sink: &mut dyn Sink) {
        while let Some(entry) = self
            .early
            .first_entry()
            .filter(|entry| Some(*entry.key()) <= self.next)
        {
            let (start, Early { bytes, missing, at }) = entry.remove_entry();
            self.early_cost -= bytes.len() + SEGMENT_COST;
            self.advance(
                start,
                Captured {
                    bytes: &bytes,
                    missing,
                },
                at,
                sink,
            );
        }
    }

    /// Stops waiting for the bytes before the first early segment.
    fn skip_hole(&mut self, sink: &mut dyn Sink) {
        if let Some((&start, &Early { at, .. })) = self.early.first_key_value() {
            let next = self.next.replace(start).unwrap_or(start);
            let text = format!(
                "the capture lacks {} bytes of the stream before this segment",
                start - next
            );
            self.lose(next..start, at, &text, sink);
            self.release(sink);
        }
    }

    fn lose(&mut self, hole: Range<i64>, at: Position, text: &str, sink: &mut dyn Sink) {
        self.framer.interrupt(sink);
        self.report(at, text, sink);
        if self.holes.len() >= MAX_HOLES {
            self.holes.pop_front();
        }
        self.holes.push_back(hole);
    }

    /// Looks for messages in the part of an old segment that the framer never had.
    fn fill_hole(&mut self, start: i64, bytes: &[u8], at: Position, sink: &mut dyn Sink) {
        let end = start + bytes.len() as i64;
        let Some(index) = self
            .holes
            .iter()
            .position(|hole| hole.start.max(start) < hole.end.min(end))
        else {
            return;
        };
        let hole = self.holes[index].clone();
        let (from, to) = (hole.start.max(start), hole.end.min(end));
        self.holes[index] = to..hole.end;
        if hole.start < from && self.holes.len() < MAX_HOLES {
            self.holes.push_front(hole.start..from);
        }
        let (framer, expected) = &mut **self
            .late
            .get_or_insert_with(|| Box::new((Framer::new(self.max_size, Some(self.path)), from)));
        if self.framer.is_diameter() {
            framer.expect_diameter();
        }
        if std::mem::replace(expected, to) != from {
            framer.finish(sink);
        }
        framer.push(
            &bytes[(from - start) as usize..(to - start) as usize],
            at,
            sink,
        );
    }

    /// Ends the stream, and is ready for another between the same ports.
    fn restart(&mut self, sink: &mut dyn Sink) {
        while !self.early.is_empty() {
            self.skip_hole(sink);
        }
        // A FIN takes one sequence number.
        if let Some(((most, at), next)) = self
            .acknowledged
            .zip(self.next)
            .filter(|((most, _), next)| *most > next + 1)
        {
            self.lose(
                next..most,
                at,
                "the capture lacks the end of the stream, which this frame acknowledges",
                sink,
            );
        }
        self.framer.finish(sink);
        if let Some(late) = &mut self.late {
            late.0.finish(sink);
        }
        *self = Self::new(self.path, self.max_size);
    }

    fn report(&self, position: Position, text: &str, sink: &mut dyn Sink) {
        if self.framer.is_diameter() {
            sink.problem(
                &Place {
                    position,
                    path: Some(self.path),
                },
                text,
            );
        }
    }
}
