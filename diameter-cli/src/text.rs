//! Text as editors and shells save it, read as UTF-8.

use std::io::{self, BufRead, BufReader, Read};

/// Whether a file that begins with `head` is text.
pub(crate) fn is_text(head: &[u8]) -> bool {
    let (encoding, mark) = Encoding::of(head);
    let is_control = |unit: u32| unit < 0x20 && !matches!(unit, 0x09..=0x0d | 0x1a | 0x1b);
    mark > 0
        || !head
            .chunks_exact(encoding.width)
            .any(|unit| is_control(encoding.unit(unit)))
}

/// Drops a byte-order mark, and converts UTF-16 and UTF-32. What is invalid stays invalid.
pub(crate) fn utf8<'a>(mut input: impl BufRead + 'a) -> io::Result<Box<dyn BufRead + 'a>> {
    let mut head = Vec::new();
    input.by_ref().take(4).read_to_end(&mut head)?;
    let (encoding, mark) = Encoding::of(&head);
    let input = io::Cursor::new(head.split_off(mark)).chain(input);
    Ok(match encoding.width {
        1 => Box::new(input),
        _ => Box::new(BufReader::new(Wide {
            input,
            encoding,
            partial: Vec::new(),
            high: None,
            ready: io::Cursor::default(),
        })),
    })
}

#[derive(Clone, Copy)]
struct Encoding {
    /// Bytes in a code unit.
    width: usize,
    big_endian: bool,
}

impl Encoding {
    /// The encoding and the length of its mark. With no mark, the first characters must be ASCII.
    fn of(head: &[u8]) -> (Self, usize) {
        let (width, big_endian, mark) = match head {
            [0xef, 0xbb, 0xbf, ..] => (1, false, 3),
            [0xff, 0xfe, 0, 0, ..] => (4, false, 4),
            [0, 0, 0xfe, 0xff, ..] => (4, true, 4),
            [0xff, 0xfe, ..] => (2, false, 2),
            [0xfe, 0xff, ..] => (2, true, 2),
            [9..=126, 0, 9..=126, 0, ..] => (2, false, 0),
            [0, 9..=126, 0, 9..=126, ..] => (2, true, 0),
            _ => (1, false, 0),
        };
        (Self { width, big_endian }, mark)
    }

    fn unit(self, bytes: &[u8]) -> u32 {
        let shift_in = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        if self.big_endian {
            bytes.iter().fold(0, shift_in)
        } else {
            bytes.iter().rev().fold(0, shift_in)
        }
    }
}

/// Converts UTF-16 or UTF-32 as it is read.
struct Wide<R> {
    input: R,
    encoding: Encoding,
    /// The bytes of a code unit that is not complete.
    partial: Vec<u8>,
    /// A high surrogate that waits for its low one.
    high: Option<u32>,
    ready: io::Cursor<Vec<u8>>,
}

/// Stands for a broken character. It is not UTF-8, so whoever reads it reports it in its place.
const INVALID: u8 = 0xff;

impl<R: BufRead> Wide<R> {
    /// Converts what the input has at hand. Returns false at its end.
    fn convert(&mut self) -> io::Result<bool> {
        let mut out = Vec::new();
        let bytes = self.input.fill_buf()?;
        let count = bytes.len();
        self.partial.extend_from_slice(bytes);
        self.input.consume(count);
        for unit in self.partial.chunks_exact(self.encoding.width) {
            let mut unit = self.encoding.unit(unit);
            match (self.high.take(), unit) {
                (Some(high), 0xdc00..=0xdfff) => {
                    unit = 0x10000 + ((high & 0x3ff) << 10 | unit & 0x3ff)
                }
                (Some(_), _) => out.push(INVALID),
                (None, _) => {}
            }
            match char::from_u32(unit) {
                Some(c) => out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                None if (0xd800..0xdc00).contains(&unit) => self.high = Some(unit),
                None => out.push(INVALID),
            }
        }
        self.partial
            .drain(..self.partial.len() - self.partial.len() % self.encoding.width);
        if count == 0 && (self.high.take().is_some() || !self.partial.is_empty()) {
            self.partial.clear();
            out.push(INVALID);
        }
        let more = count > 0 || !out.is_empty();
        self.ready = io::Cursor::new(out);
        Ok(more)
    }
}

impl<R: BufRead> Read for Wide<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.ready.fill_buf()?.is_empty() && self.convert()? {}
        self.ready.read(out)
    }
}
