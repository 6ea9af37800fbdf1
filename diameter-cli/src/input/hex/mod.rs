//! Hex text as people paste it: plain digits with any usual separators, or a dump with offsets.

mod digits;
mod dump;

use std::io::{self, BufRead};

use self::digits::{Digits, Fault};
use self::dump::{Before, Row};
use super::capture::{Network, guess_link};
use super::framer::Framer;
use super::{Position, Sink, shape};

/// A longer line is read in pieces. A piece, and a dump's block, can hold the largest frame.
const MAX_PIECE: usize = 512 << 10;
/// Faulty lines in a row that are reported, so that a file of prose does not flood the terminal.
const MAX_FAULTS: u32 = 10;

pub(super) fn read(
    mut input: impl BufRead,
    max_size: usize,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    let mut framer = Framer::new(max_size, None);
    framer.expect_diameter();
    framer.align();
    let mut reader = Reader {
        framer,
        network: Network::new(max_size),
        sink,
        line: 1,
        digits: Digits::default(),
        half: None,
        block: None,
        faults: 0,
        faulty_line: 0,
    };
    let mut lines = Lines::default();
    let mut begins_line = true;
    while let Some(ends_line) = lines.next_piece(&mut input)? {
        let text = String::from_utf8_lossy(&lines.piece);
        let is_markdown_fence = text.starts_with("```") && text.len() < 20;
        if !(begins_line && ends_line && (is_markdown_fence || reader.dump_line(&text))) {
            reader.plain(&text, ends_line);
        }
        reader.line += u64::from(ends_line);
        begins_line = ends_line;
    }
    reader.finish();
    Ok(())
}

struct Reader<'a> {
    framer: Framer,
    /// Takes whole frames.
    network: Network,
    sink: &'a mut dyn Sink,
    line: u64,
    digits: Digits,
    /// A digit left over where a line was wrapped, and the first line's end that left one.
    half: Option<(u8, Position)>,
    block: Option<Block>,
    faults: u32,
    faulty_line: u64,
}

/// Rows of a dump whose offsets follow on.
struct Block {
    bytes: Vec<u8>,
    /// Each row's length and line.
    rows: Vec<(usize, u64)>,
    next_offset: u64,
    radix: u32,
    /// `*` stands for the last row, again and again up to the next offset.
    repeats: bool,
}

impl Reader<'_> {
    /// Takes the line if it belongs to a dump.
    fn dump_line(&mut self, text: &str) -> bool {
        if let Some(block) = &mut self.block {
            block.repeats |= text.trim() == "*";
            if matches!(text.trim(), "*" | "") {
                return true;
            }
        }
        let before = self.block.as_ref().map(|block| Before {
            next_offset: block.next_offset,
            radix: block.radix,
            repeats: block.repeats,
        });
        let Some(Row {
            offset,
            radix,
            bytes,
        }) = dump::row(text, before)
        else {
            return false;
        };
        self.drop_half();
        self.repeat_up_to(offset);
        match &self.block {
            Some(block) if block.next_offset == offset && block.bytes.len() < MAX_PIECE => {}
            _ => self.end_block(),
        }
        match bytes {
            Ok(bytes) if bytes.is_empty() => self.end_block(),
            Ok(bytes) => {
                let block = self.block.get_or_insert(Block {
                    bytes: Vec::new(),
                    rows: Vec::new(),
                    next_offset: offset,
                    radix,
                    repeats: false,
                });
                block.radix = radix;
                block.bytes.extend_from_slice(&bytes);
                block.rows.push((bytes.len(), self.line));
                block.next_offset += bytes.len() as u64;
                self.faults = 0;
            }
            Err(fault) => {
                self.end_block();
                self.fault(&fault);
            }
        }
        true
    }

    fn repeat_up_to(&mut self, offset: u64) {
        let Some(block) = self.block.as_mut().filter(|block| block.repeats) else {
            return;
        };
        block.repeats = false;
        let count = offset.saturating_sub(block.next_offset);
        // A few characters must not stand for any amount of work.
        if count > MAX_PIECE as u64 {
            self.end_block();
            return self.fault(&Fault {
                column: 1,
                text: format!("`*` stands for {count} bytes, which is too many; dump with -v"),
            });
        }
        if let Some((length, _)) = block.rows.last_mut() {
            let row = block.bytes[block.bytes.len() - *length..].to_vec();
            block.bytes.extend(row.iter().cycle().take(count as usize));
            *length += count as usize;
            block.next_offset += count;
        }
    }

    fn end_block(&mut self) {
        let Some(Block { bytes, rows, .. }) = self.block.take() else {
            return;
        };
        if self.take_whole(&bytes, Position::Line(rows[0].1)) {
            return;
        }
        let mut rest = &bytes[..];
        for (length, line) in rows {
            let (row, after) = rest.split_at(length);
            self.framer.extend(row, Position::Line(line), self.sink);
            rest = after;
        }
    }

    fn plain(&mut self, text: &str, ends_line: bool) {
        self.end_block();
        let mut chars = text.chars();
        while let Err(fault) = self.digits.scan(&mut chars) {
            self.take_digits();
            self.fault(&fault);
        }
        if !ends_line {
            return self.take_digits();
        }
        let ended = self.digits.end_line();
        self.take_digits();
        if let Err(fault) = ended {
            self.fault(&fault);
        }
    }

    fn take_digits(&mut self) {
        let (digits, end) = self.digits.take();
        if digits.is_empty() {
            return;
        }
        let pair_up = |digits: &[u8]| {
            digits
                .chunks_exact(2)
                .map(|pair| pair[0] << 4 | pair[1])
                .collect::<Vec<_>>()
        };
        if self.half.is_some() && shape::begins_message(&pair_up(&digits)) {
            self.drop_half();
        }
        let (digits, odd_at) = match self.half.take() {
            Some((half, at)) => ([&[half], &digits[..]].concat(), at),
            None => (digits, Position::Column(self.line, end)),
        };
        if digits.len() % 2 == 1 {
            self.half = Some((digits[digits.len() - 1], odd_at));
        }
        let bytes = pair_up(&digits);
        if self.faulty_line != self.line && bytes.len() >= 4 {
            self.faults = 0;
        }
        if !self.take_whole(&bytes, Position::Line(self.line)) {
            self.framer
                .push(&bytes, Position::Line(self.line), self.sink);
        }
    }

    /// Takes a line or a block that is a frame. If it is one message, no earlier one goes on in it.
    fn take_whole(&mut self, bytes: &[u8], at: Position) -> bool {
        if shape::declared_length(bytes) == Some(bytes.len()) && shape::begins_message(bytes) {
            self.framer.finish(self.sink);
            self.framer.align();
        } else if !self.framer.is_inside_message()
            && let Some(link) = guess_link(bytes)
        {
            self.network.frame(link, bytes, bytes.len(), at, self.sink);
            return true;
        }
        false
    }

    fn drop_half(&mut self) {
        if let Some((_, at)) = self.half.take() {
            self.framer.interrupt(self.sink);
            self.sink.problem(&at.into(), digits::ODD);
        }
    }

    fn fault(&mut self, fault: &Fault) {
        self.half = None;
        self.framer.interrupt(self.sink);
        if std::mem::replace(&mut self.faulty_line, self.line) == self.line {
            return;
        }
        self.faults = self.faults.saturating_add(1);
        let place = Position::Column(self.line, fault.column).into();
        if self.faults <= MAX_FAULTS {
            self.sink.problem(&place, &fault.text);
        } else if self.faults == MAX_FAULTS + 1 {
            self.sink.problem(
                &place,
                "this is not hex either; such lines are skipped up to the next good one",
            );
        }
    }

    fn finish(mut self) {
        self.plain("", true);
        self.drop_half();
        self.framer.finish(self.sink);
        self.network.finish(self.sink);
    }
}

/// Splits at LF, CRLF and CR, and holds no more than a piece of a line.
#[derive(Default)]
struct Lines {
    piece: Vec<u8>,
    after_cr: bool,
}

impl Lines {
    /// Reads the next piece, and tells whether it ends its line.
    fn next_piece(&mut self, input: &mut impl BufRead) -> io::Result<Option<bool>> {
        self.piece.clear();
        loop {
            let bytes = input.fill_buf()?;
            if bytes.is_empty() {
                return Ok((!self.piece.is_empty()).then_some(true));
            }
            if std::mem::take(&mut self.after_cr) && bytes[0] == b'\n' {
                input.consume(1);
                continue;
            }
            // A piece ends before an ASCII byte, so that no character is split.
            let room = MAX_PIECE.saturating_sub(self.piece.len());
            let ends = |(at, byte): (usize, &u8)| {
                matches!(byte, b'\n' | b'\r') || (at >= room && byte.is_ascii())
            };
            let end = bytes.iter().enumerate().position(ends);
            let count = end.unwrap_or(bytes.len());
            let line_end = bytes
                .get(count)
                .copied()
                .filter(|byte| matches!(byte, b'\n' | b'\r'));
            self.piece.extend_from_slice(&bytes[..count]);
            input.consume(count + usize::from(line_end.is_some()));
            self.after_cr = line_end == Some(b'\r');
            if end.is_some() || self.piece.len() > 2 * MAX_PIECE {
                return Ok(Some(line_end.is_some()));
            }
        }
    }
}
