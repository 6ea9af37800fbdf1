//! Cuts a stream into messages.

use std::io::{self, Read};

use bytes::{Bytes, BytesMut};

use crate::header::stated_length;
use crate::options::MAX_MESSAGE_LENGTH;
use crate::{DecodeError, Header, validate};

/// Cuts a stream into messages by their length fields.
///
/// It judges nothing but the length, so a faulty message still gets its answer. After an error
/// the stream cannot be framed any more: close it. With the feature `tokio` this is also a
/// `tokio_util` codec.
///
/// ```
/// use diameter_runtime::base::Dwr;
/// use diameter_runtime::bytes::BytesMut;
/// use diameter_runtime::{Command, Framer};
///
/// let dwr = Dwr::builder().origin_host("a.example.net").origin_realm("example.net").build();
/// let wire = dwr.to_bytes()?;
///
/// let framer = Framer::new();
/// let mut buffer = BytesMut::from(&wire[..30]);
/// assert_eq!(framer.split(&mut buffer)?, None);
/// buffer.extend_from_slice(&wire[30..]);
/// assert_eq!(framer.split(&mut buffer)?, Some(wire));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Framer {
    max_message_length: usize,
}

impl Framer {
    /// A framer for messages of up to 1 MiB.
    pub const fn new() -> Self {
        Self {
            max_message_length: MAX_MESSAGE_LENGTH,
        }
    }

    /// Refuses a longer message as soon as its length field has arrived.
    #[must_use]
    pub const fn max_message_length(mut self, octets: usize) -> Self {
        self.max_message_length = octets;
        self
    }

    /// Takes the first message off `buffer`, or nothing until all of it is there.
    ///
    /// The message shares the buffer's memory. What is decoded from it does not.
    #[inline]
    pub fn split(&self, buffer: &mut BytesMut) -> Result<Option<Bytes>, DecodeError> {
        let length = self.peek(buffer)?.map(<[u8]>::len);
        Ok(length.map(|length| buffer.split_to(length).freeze()))
    }

    /// The first message of `buffer`, or nothing until all of it is there.
    #[inline]
    pub fn peek<'a>(&self, buffer: &'a [u8]) -> Result<Option<&'a [u8]>, DecodeError> {
        Ok(self.length(buffer)?.and_then(|length| buffer.get(..length)))
    }

    /// Blocks until it has read one message and no more, or `None` if the stream ends before one.
    ///
    /// A length that is refused is an error of the kind `InvalidData` that holds a
    /// [`DecodeError`]. An end inside a message is `UnexpectedEof`. An error, a timeout too, drops
    /// what was read of the message; where that matters, fill a buffer for [`split`](Self::split).
    pub fn read(&self, mut stream: impl Read) -> io::Result<Option<Bytes>> {
        let mut message = Vec::with_capacity(512);
        // Grows with what arrives, not with what the length field claims.
        let mut fill = |message: &mut Vec<u8>, length: usize| {
            let lacking = (length - message.len()) as u64;
            stream.by_ref().take(lacking).read_to_end(message)
        };
        if fill(&mut message, 4)? == 0 {
            return Ok(None);
        }
        let length = self.length(&message).map_err(invalid_data)?;
        let length = length.unwrap_or(Header::LENGTH);
        fill(&mut message, length)?;
        if message.len() < length {
            return Err(cut_short(message.len()));
        }
        Ok(Some(message.into()))
    }

    #[inline]
    fn length(&self, start: &[u8]) -> Result<Option<usize>, DecodeError> {
        let Some(length) = stated_length(start) else {
            return Ok(None);
        };
        match validate::length_in_range(length, self.max_message_length) {
            Ok(()) => Ok(Some(length)),
            Err(problem) => Err(DecodeError::new(
                problem,
                &start[..start.len().min(Header::LENGTH)],
            )),
        }
    }
}

impl Default for Framer {
    fn default() -> Self {
        Self::new()
    }
}

fn invalid_data(error: DecodeError) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, error)
}

fn cut_short(octets: usize) -> io::Error {
    let text = format!("the stream ended {octets} octets into a message");
    io::Error::new(io::ErrorKind::UnexpectedEof, text)
}

#[cfg(feature = "tokio")]
mod codec {
    use std::io;

    use bytes::{Bytes, BytesMut};
    use tokio_util::codec::{Decoder, Encoder};

    use super::{Framer, cut_short, invalid_data};

    /// Errors are those of [`Framer::read`].
    impl Decoder for Framer {
        type Item = Bytes;
        type Error = io::Error;

        fn decode(&mut self, buffer: &mut BytesMut) -> io::Result<Option<Bytes>> {
            self.split(buffer).map_err(invalid_data)
        }

        fn decode_eof(&mut self, buffer: &mut BytesMut) -> io::Result<Option<Bytes>> {
            match self.decode(buffer)? {
                None if !buffer.is_empty() => Err(cut_short(buffer.len())),
                message => Ok(message),
            }
        }
    }

    /// Takes an encoded message.
    impl Encoder<Bytes> for Framer {
        type Error = io::Error;

        fn encode(&mut self, message: Bytes, out: &mut BytesMut) -> io::Result<()> {
            out.extend_from_slice(&message);
            Ok(())
        }
    }
}
