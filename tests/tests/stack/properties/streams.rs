//! A stream gives the same messages wherever it is cut.

use std::io::{ErrorKind, Read};
use std::iter;

use diameter_runtime::Framer;
use diameter_runtime::bytes::BytesMut;
use tokio_util::codec::Decoder;

use super::for_all;
use super::generate::Message;

#[test]
fn a_stream_may_be_cut_at_any_byte() {
    for_all(4, |subject, rng| {
        let messages = [(); 3].map(|()| Message::valid(subject, rng).bytes());
        let (stream, mut framer) = (messages.concat(), Framer::new());
        for cut in 0..=stream.len() {
            let (first, second) = stream.split_at(cut);

            let mut reads = first.chain(second);
            let read = Vec::from_iter(iter::from_fn(|| framer.read(&mut reads).unwrap()));
            assert_eq!(read, messages, "read, cut at {cut}");

            let (mut split, mut decoded) = (Vec::new(), Vec::new());
            let (mut plain, mut codec) = (BytesMut::new(), BytesMut::new());
            for piece in [first, second] {
                plain.extend_from_slice(piece);
                split.extend(iter::from_fn(|| framer.split(&mut plain).unwrap()));
                codec.extend_from_slice(piece);
                decoded.extend(iter::from_fn(|| framer.decode(&mut codec).unwrap()));
            }
            assert_eq!(split, messages, "split, cut at {cut}");
            assert_eq!(decoded, messages, "the codec, cut at {cut}");
        }
    });
}

#[test]
fn a_stream_that_ends_inside_a_message_is_an_error() {
    for_all(4, |subject, rng| {
        let (message, mut framer) = (Message::valid(subject, rng).bytes(), Framer::new());
        for end in 1..message.len() {
            let read = framer.read(&message[..end]);
            let decoded = framer.decode_eof(&mut message[..end].into());
            for result in [read, decoded] {
                assert_eq!(result.unwrap_err().kind(), ErrorKind::UnexpectedEof);
            }
        }
    });
}
