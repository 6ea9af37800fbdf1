//! Finds the messages in a capture, in raw bytes or in hex text, in one pass and bounded memory.

mod capture;
mod framer;
mod hex;
mod place;
mod shape;
#[cfg(test)]
mod tests;

use std::io::{self, BufRead, BufReader, Read};

use flate2::read::MultiGzDecoder;

use self::framer::Framer;
pub(crate) use self::place::{Place, Position, Timestamp};
use crate::text;

/// Takes what the input holds, as it is found.
pub(crate) trait Sink {
    /// A message of at least a header, as long as its header says. It may be faulty inside.
    fn message(&mut self, bytes: &[u8], place: &Place);
    /// A part of the input that gave no message.
    fn problem(&mut self, place: &Place, text: &str);
}

/// Reads `input` to its end. Messages longer than `max_size` are reported and skipped.
///
/// An error means that the input could not be read at all, or no further.
pub(crate) fn read(mut input: impl Read, max_size: usize, sink: &mut dyn Sink) -> io::Result<()> {
    let head = read_head(&mut input)?;
    if !matches!(Format::of(&head), Format::Compressed("gzip")) {
        return read_plain(head, &mut input, max_size, sink);
    }
    let mut input = MultiGzDecoder::new(io::Cursor::new(head).chain(input));
    read_head(&mut input)
        .and_then(|head| read_plain(head, &mut input, max_size, sink))
        .map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => io::Error::other("its gzip stream is cut off"),
            _ => error,
        })
}

fn read_plain(
    head: Vec<u8>,
    input: &mut dyn Read,
    max_size: usize,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    let format = Format::of(&head);
    let input = BufReader::with_capacity(1 << 16, io::Cursor::new(head).chain(input));
    match format {
        Format::Pcap => capture::read_pcap(input, max_size, sink),
        Format::Pcapng => capture::read_pcapng(input, max_size, sink),
        Format::Raw => read_raw(input, max_size, sink),
        Format::Hex => hex::read(text::utf8(input)?, max_size, sink),
        Format::Compressed(tool) => Err(io::Error::other(format!(
            "it is compressed; unpack it with `{tool} -dc FILE | diameter decode -`"
        ))),
    }
}

enum Format {
    Pcap,
    Pcapng,
    Raw,
    Hex,
    Compressed(&'static str),
}

impl Format {
    fn of(head: &[u8]) -> Self {
        match head {
            [0xa1, 0xb2, 0xc3, 0xd4, ..]
            | [0xa1, 0xb2, 0x3c, 0x4d, ..]
            | [0xd4, 0xc3, 0xb2, 0xa1, ..]
            | [0x4d, 0x3c, 0xb2, 0xa1, ..]
            | [0x34, 0xcd, 0xb2, 0xa1, ..] => Self::Pcap,
            [0x0a, 0x0d, 0x0d, 0x0a, ..] if !text::is_text(head) => Self::Pcapng,
            [0x1f, 0x8b, 0x08, ..] => Self::Compressed("gzip"),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => Self::Compressed("zstd"),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Self::Compressed("xz"),
            [0x04, 0x22, 0x4d, 0x18, ..] => Self::Compressed("lz4"),
            [b'B', b'Z', b'h', ..] => Self::Compressed("bzip2"),
            _ if text::is_text(head) => Self::Hex,
            _ => Self::Raw,
        }
    }
}

/// Reads enough to tell the format, without waiting for more than a header from a live pipe.
fn read_head(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = vec![0; 512];
    let mut filled = 0;
    while filled < shape::HEADER {
        match input.read(&mut head[filled..]) {
            Ok(0) => break,
            Ok(count) => filled += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    head.truncate(filled);
    Ok(head)
}

fn read_raw(mut input: impl BufRead, max_size: usize, sink: &mut dyn Sink) -> io::Result<()> {
    let mut framer = Framer::new(max_size, None);
    framer.expect_diameter();
    framer.align();
    let mut offset = 0;
    loop {
        let bytes = input.fill_buf()?;
        if bytes.is_empty() {
            framer.finish(sink);
            return Ok(());
        }
        framer.extend(bytes, Position::Offset(offset), sink);
        let count = bytes.len();
        offset += count as u64;
        input.consume(count);
    }
}
