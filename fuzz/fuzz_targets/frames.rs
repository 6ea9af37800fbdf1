//! A stream of messages, and the raw view of each.

#![no_main]

use std::io::ErrorKind;

use diameter_fuzz::{assert_printable, messages, mutate, mutator, seeds};
use diameter_runtime::base::ResultCode;
use diameter_runtime::bytes::BytesMut;
use diameter_runtime::raw::{RawAvps, RawMessage};
use diameter_runtime::{Framer, Header, Message, Origin};
use tokio_util::codec::Decoder;

const LIMIT: usize = 2000;

libfuzzer_sys::fuzz_target!(init: seed(), |stream: &[u8]| check(stream));
mutator!(mutate::message);

fn seed() {
    let all = [messages::generated("base", 100), messages::captured()].concat();
    seeds::write("frames", &all);
    seeds::write("frames", all.chunks(3).map(<[_]>::concat));
}

fn check(stream: &[u8]) {
    let (expected, end) = cut(stream);
    let mut framer = Framer::new().max_message_length(LIMIT);

    let mut rest = stream;
    for message in &expected {
        assert_eq!(framer.read(&mut rest).unwrap().unwrap(), message);
        check_message(message);
    }
    let last = framer.read(&mut rest).map_err(|error| error.kind());
    assert_eq!(last, end.map(|()| None));

    let (mut buffer, mut found) = (BytesMut::new(), Vec::new());
    let step = stream.last().map_or(1, |octet| usize::from(*octet) + 1);
    for piece in stream.chunks(step) {
        buffer.extend_from_slice(piece);
        while let Ok(Some(message)) = framer.split(&mut buffer) {
            found.push(message);
        }
    }
    assert_eq!(found, expected);
    let last = framer.decode_eof(&mut buffer).map_err(|error| error.kind());
    assert_eq!(last, end.map(|()| None));
}

/// The messages by RFC 6733 §3, and how the stream ends.
fn cut(mut stream: &[u8]) -> (Vec<&[u8]>, Result<(), ErrorKind>) {
    let mut messages = Vec::new();
    while let [_, a, b, c, ..] = *stream {
        let length = u32::from_be_bytes([0, a, b, c]) as usize;
        if !(Header::LENGTH..=LIMIT).contains(&length) {
            return (messages, Err(ErrorKind::InvalidData));
        }
        let Some(message) = stream.split_off(..length) else {
            break;
        };
        messages.push(message);
    }
    let end = stream.is_empty().then_some(());
    (messages, end.ok_or(ErrorKind::UnexpectedEof))
}

fn check_message(bytes: &[u8]) {
    let origin = Origin::new("b.example.net", "example.net");
    let header = Header::peek(bytes).unwrap();
    let checked = RawMessage::parse(bytes).and_then(|raw| {
        let has_bad_bits = header.is_request() && header.is_error();
        assert_eq!(raw.check().is_ok(), walk(raw.avps(), 0) && !has_bad_bits);
        raw.check().map(|()| raw)
    });
    let answer = match checked {
        Ok(raw) => {
            let copy = Message::from(raw).to_bytes().unwrap();
            assert_eq!(copy[5..], bytes[5..]);
            let answer = raw.answer(&origin, ResultCode::UNABLE_TO_DELIVER);
            header.is_request().then(|| answer.unwrap())
        }
        Err(error) => {
            assert_printable(&error.to_string());
            error.answer(&origin)
        }
    };
    assert_eq!(answer.is_some(), header.is_request());
    if let Some(answer) = answer {
        let answer = answer.to_bytes().unwrap();
        let answer = RawMessage::parse(&answer).unwrap();
        answer.check().unwrap();
        assert_eq!(answer.header().hop_by_hop, header.hop_by_hop);
    }
}

/// Whether the AVPs are whole. Each must begin where the last one's padding ends.
fn walk(avps: RawAvps<'_>, depth: usize) -> bool {
    let mut rest = avps.as_bytes();
    for avp in avps {
        let Ok(avp) = avp else { return false };
        let start = if rest[4] & 0x80 == 0 { 8 } else { 12 };
        let end = u32::from_be_bytes([0, rest[5], rest[6], rest[7]]) as usize;
        assert_eq!(avp.code().to_be_bytes(), rest[..4]);
        assert_eq!(avp.data(), &rest[start..end]);
        rest = rest.get(end.next_multiple_of(4)..).unwrap_or_default();
        if depth < 32 {
            walk(avp.members(), depth + 1);
        }
    }
    assert!(rest.is_empty());
    true
}
