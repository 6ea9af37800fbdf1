//! Cuts one stream of bytes into messages, and finds the next message after damage.
//!
//! A connection's framer may trust each length and give up at the first bad one. This one reads
//! streams that begin anywhere, have holes, or are not Diameter at all. So where it does not know
//! that a message begins, it takes only a header whose AVPs fill its length exactly.

use std::collections::VecDeque;

use super::place::Path;
use super::shape::{self, HEADER, Shape, VERSION, Walk};
use super::{Place, Position, Sink};

/// AVP headers that a search may visit in vain before it has to earn more by moving on.
const SEARCH_CREDIT: isize = 4096;

pub(super) struct Framer {
    max_size: usize,
    path: Option<Path>,
    /// Whether the stream is known to be Diameter. Until it is, nothing is reported.
    known: bool,
    state: State,
    buffer: Vec<u8>,
    /// Where the unused part of `buffer` begins.
    start: usize,
    /// The stream offset of `buffer[start]`.
    offset: u64,
    /// The stream offset at which each piece of the buffer begins, and where it came from.
    pieces: VecDeque<(u64, Position)>,
    /// The walk over the message, or the candidate, that is waiting for bytes.
    walk: Walk,
    skipped: Option<Skipped>,
    /// Keeps the search linear on input made of near misses.
    credit: isize,
}

#[derive(Clone, Copy)]
enum State {
    /// A message begins at the first unused byte.
    Aligned,
    /// The next message may begin anywhere. `reported`: the bytes before it need no further word.
    Searching { reported: bool },
    /// The AVPs of the message in hand do not fill its `length`. Either an AVP's length is wrong,
    /// or the message's is and another message begins inside it, at `cursor` or later.
    Doubting { length: usize, cursor: usize },
    /// Inside a message past the size limit: `left` bytes of it remain, `avp` of the current AVP.
    Discarding { left: usize, avp: usize },
}

struct Skipped {
    from: Position,
    count: u64,
}

/// Whether the last step got anywhere, or needs more bytes.
type Progress = bool;

impl Framer {
    pub(super) fn new(max_size: usize, path: Option<Path>) -> Self {
        Self {
            max_size,
            path,
            known: false,
            state: State::Searching { reported: false },
            buffer: Vec::new(),
            start: 0,
            offset: 0,
            pieces: VecDeque::new(),
            walk: Walk::default(),
            skipped: None,
            credit: SEARCH_CREDIT,
        }
    }

    pub(super) fn expect_diameter(&mut self) {
        self.known = true;
    }

    pub(super) fn is_diameter(&self) -> bool {
        self.known
    }

    /// Says that the next byte begins a message. The framer must be new or finished.
    pub(super) fn align(&mut self) {
        self.enter(State::Aligned);
    }

    /// Whether a message has begun and not ended.
    pub(super) fn is_inside_message(&self) -> bool {
        match self.state {
            State::Aligned => !self.unused().is_empty(),
            State::Searching { .. } => false,
            State::Doubting { .. } | State::Discarding { .. } => true,
        }
    }

    /// The memory held for bytes that wait.
    pub(super) fn held(&self) -> usize {
        self.buffer.capacity() + self.pieces.capacity() * size_of::<(u64, Position)>()
    }

    /// Adds a packet's or a line's bytes, whose start is a likely place for a message to begin.
    pub(super) fn push(&mut self, bytes: &[u8], from: Position, sink: &mut dyn Sink) {
        let lost = matches!(self.state, State::Searching { .. } | State::Doubting { .. });
        if lost || !self.known {
            let exact = bytes.len() >= HEADER
                && bytes[0] == VERSION
                && shape::declared_length(bytes) == Some(bytes.len());
            if (self.known && exact) || shape::begins_message(bytes) {
                self.known = true;
                if lost {
                    self.finish(sink);
                    self.align();
                }
            }
        }
        self.extend(bytes, from, sink);
    }

    /// Adds bytes that were cut from the stream at no particular place.
    pub(super) fn extend(&mut self, bytes: &[u8], from: Position, sink: &mut dyn Sink) {
        if bytes.is_empty() {
            return;
        }
        if self.start >= self.unused().len() {
            self.buffer.drain(..self.start);
            self.start = 0;
        }
        self.pieces
            .push_back((self.offset + self.unused().len() as u64, from));
        self.buffer.extend_from_slice(bytes);
        self.run(false, sink);
        if self.unused().is_empty() && self.held() > 4096 {
            (self.buffer, self.pieces, self.start) = (Vec::new(), VecDeque::new(), 0);
        }
    }

    /// Ends the stream, and reports what is left of it.
    pub(super) fn finish(&mut self, sink: &mut dyn Sink) {
        self.run(true, sink);
        self.report_skipped(sink);
        self.enter(State::Searching { reported: false });
    }

    /// Notes a hole in the stream. The caller reports it, which covers the message that it ruins.
    pub(super) fn interrupt(&mut self, sink: &mut dyn Sink) {
        if matches!(self.state, State::Aligned | State::Searching { .. }) {
            self.enter(State::Searching { reported: true });
        }
        self.finish(sink);
        self.enter(State::Searching {
            reported: self.known,
        });
    }

    /// `last`: no more bytes will come, so nothing may wait for them.
    fn run(&mut self, last: bool, sink: &mut dyn Sink) {
        while !self.unused().is_empty() {
            let progress = match self.state {
                State::Aligned => self.take_message(last, sink),
                State::Searching { reported } => self.search(reported, last),
                State::Doubting { length, cursor } => self.settle(length, cursor, last, sink),
                State::Discarding { left, avp } => self.discard(left, avp, last),
            };
            if !progress {
                return;
            }
        }
    }

    fn take_message(&mut self, last: bool, sink: &mut dyn Sink) -> Progress {
        let bytes = &self.buffer[self.start..];
        let (have, version) = (bytes.len(), bytes[0]);
        let trusted = self.known && version == VERSION;
        let Some(length) = shape::declared_length(bytes).filter(|_| have >= HEADER) else {
            if last {
                self.give_up(
                    trusted,
                    &format!("a message is cut off after {have} bytes, inside its header"),
                    sink,
                );
            }
            return last;
        };
        if length < HEADER {
            self.give_up(
                trusted,
                &format!("a message's length is {length}, less than its header's {HEADER} bytes"),
                sink,
            );
            return true;
        }
        if length > self.max_size {
            if trusted {
                let limit = self.max_size;
                self.report(&format!("a message of {length} bytes is past the limit of {limit}; --max-size raises it"), sink);
                self.enter(State::Discarding {
                    left: length,
                    avp: HEADER,
                });
            } else {
                self.enter(State::Searching { reported: false });
            }
            return true;
        }
        match self.walk.resume(bytes, length) {
            Shape::Whole if trusted || (length > HEADER && (self.known || version == VERSION)) => {
                self.deliver(length, sink);
            }
            // A bare header of another version could be anything.
            Shape::Whole if self.known && (have == length || bytes[length] == VERSION) => {
                self.deliver(length, sink)
            }
            Shape::Partial if !last => return false,
            Shape::Partial | Shape::Broken if trusted => {
                self.enter(State::Doubting { length, cursor: 1 })
            }
            _ => {
                self.credit -= self.walk.avps as isize;
                self.enter(State::Searching { reported: false });
            }
        }
        true
    }

    fn search(&mut self, reported: bool, last: bool) -> Progress {
        let (at, found) = self.find(0, self.unused().len(), last);
        if at > 0 && !reported {
            let from = self.position(1);
            self.skipped.get_or_insert(Skipped { from, count: 0 }).count += at as u64;
        }
        self.consume(at);
        if found {
            self.align();
        }
        found
    }

    fn settle(
        &mut self,
        length: usize,
        cursor: usize,
        last: bool,
        sink: &mut dyn Sink,
    ) -> Progress {
        let have = self.unused().len();
        // Bytes that end just where the header said bear the header out.
        let (cursor, found) = self.find(cursor, length.min(have), last || have == length);
        if found {
            self.report(&format!("a message's length is {length}, but the next message begins after {cursor} bytes"), sink);
            self.consume(cursor);
            self.align();
        } else if cursor == length {
            self.deliver(length, sink);
        } else if last {
            self.report(
                &format!("a message of {length} bytes is cut off after {have}"),
                sink,
            );
            self.consume(have);
        } else {
            self.state = State::Doubting { length, cursor };
            return false;
        }
        true
    }

    /// Follows the AVPs while dropping them, so that a false length swallows no other message.
    fn discard(&mut self, left: usize, avp: usize, last: bool) -> Progress {
        let bytes = self.unused();
        if avp > 0 {
            let count = avp.min(left).min(bytes.len());
            self.consume(count);
            self.enter(match left - count {
                0 => State::Aligned,
                left => State::Discarding {
                    left,
                    avp: avp - count,
                },
            });
            return true;
        }
        let state = match bytes.first_chunk().map(shape::avp_length) {
            // No AVP code in use is so high.
            _ if bytes[0] == VERSION => State::Aligned,
            Some(Some(avp)) if avp <= left => State::Discarding {
                left,
                avp: avp.next_multiple_of(4),
            },
            None if !last => return false,
            _ => State::Searching { reported: true },
        };
        self.enter(state);
        true
    }

    /// Looks for a whole message that begins in `from..to` of the unused bytes. Returns where the
    /// search stopped, and whether it is at one, rather than at a candidate that waits or at `to`.
    fn find(&mut self, from: usize, to: usize, last: bool) -> (usize, bool) {
        let bytes = &self.buffer[self.start..];
        let mut at = from;
        while let Some(distance) = bytes[at..to].iter().position(|&byte| byte == VERSION) {
            at += distance;
            self.credit = SEARCH_CREDIT.min(self.credit + 2 * (distance as isize + 1));
            let candidate = &bytes[at..];
            let shape = match shape::declared_length(candidate) {
                _ if self.credit < 0 || !shape::could_be_header(candidate) => Shape::Broken,
                Some(length) if length > self.max_size => Shape::Broken,
                Some(length) => self.walk.resume(candidate, length),
                None => Shape::Partial,
            };
            match shape {
                Shape::Whole => return (at, true),
                Shape::Partial if !last => return (at, false),
                _ => self.credit -= std::mem::take(&mut self.walk).avps as isize,
            }
            at += 1;
        }
        self.credit = SEARCH_CREDIT.min(self.credit + 2 * (to - at) as isize);
        (to, false)
    }

    fn deliver(&mut self, length: usize, sink: &mut dyn Sink) {
        self.known = true;
        self.report_skipped(sink);
        let place = Place {
            position: self.position(length),
            path: self.path,
        };
        sink.message(&self.unused()[..length], &place);
        self.consume(length);
        self.align();
    }

    /// Leaves a header that is of no use; `trusted` says that it was meant as one.
    fn give_up(&mut self, trusted: bool, why: &str, sink: &mut dyn Sink) {
        if trusted {
            self.report(why, sink);
        }
        self.enter(State::Searching { reported: trusted });
    }

    fn report(&mut self, text: &str, sink: &mut dyn Sink) {
        self.report_skipped(sink);
        sink.problem(
            &Place {
                position: self.position(1),
                path: self.path,
            },
            text,
        );
    }

    fn report_skipped(&mut self, sink: &mut dyn Sink) {
        if !self.known {
            return;
        }
        if let Some(Skipped { from, count }) = self.skipped.take() {
            let text = format!(
                "skipped {} not part of a whole Diameter message",
                match count {
                    1 => "1 byte that is".to_owned(),
                    _ => format!("{count} bytes that are"),
                }
            );
            sink.problem(
                &Place {
                    position: from,
                    path: self.path,
                },
                &text,
            );
        }
    }

    /// Where the first `length` unused bytes are: in a capture the frame that completed them, as
    /// Wireshark has it, and elsewhere their start.
    fn position(&self, length: usize) -> Position {
        match self.pieces[0] {
            (begin, Position::Offset(offset)) => Position::Offset(offset + self.offset - begin),
            (_, first @ Position::Frame(..)) => {
                let end = self.offset + length as u64;
                let pieces = self.pieces.iter().take_while(|(begin, _)| *begin < end);
                pieces.fold(first, |latest, &(_, position)| latest.max(position))
            }
            (_, first) => first,
        }
    }

    fn consume(&mut self, count: usize) {
        self.start += count;
        self.offset += count as u64;
        if self.unused().is_empty() {
            self.pieces.clear();
        }
        while self
            .pieces
            .get(1)
            .is_some_and(|(begin, _)| *begin <= self.offset)
        {
            self.pieces.pop_front();
        }
    }

    fn enter(&mut self, state: State) {
        self.state = state;
        self.walk = Walk::default();
    }

    fn unused(&self) -> &[u8] {
        &self.buffer[self.start..]
    }
}
