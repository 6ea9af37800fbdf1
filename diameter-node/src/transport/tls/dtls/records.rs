//! Carries OpenSSL's records over an association, each in a message of its own: RFC 6083 §4.

use std::io::{self, ErrorKind, Read, Write};
use std::task::{Context, Poll, ready};

use bytes::{Buf, BytesMut};
use socket2::Socket;

use super::auth;
use super::reorder::Reorder;
use crate::transport::sctp::association::Association;
use crate::transport::sctp::{socket, sys};

const PPID: u32 = 47;

/// A record's type, version, epoch, sequence number and length: RFC 6347 §4.1.
pub(super) const HEADER: usize = 13;
pub(super) const MAX_PLAINTEXT: usize = 1 << 14;
/// RFC 6083 §4.1.
const MAX_RECORD: usize = HEADER + MAX_PLAINTEXT + 2048;

/// More than any flight of a handshake. Data is written a record at a time.
const MOST_UNSENT: usize = 256 * 1024;

const CHANGE_CIPHER_SPEC: u8 = 20;
pub(super) const APPLICATION_DATA: u8 = 23;

/// Sets up a socket for DTLS.
pub(super) fn prepare(socket: &Socket) -> io::Result<()> {
    // With one stream, the kernel can tell of each record whether it overtook another.
    socket::set_streams(socket, 1, 1)?;
    sys::set(socket, libc::SCTP_RECVRCVINFO, &[&1_i32.to_ne_bytes()])?;
    auth::require(socket)
}

/// OpenSSL reads and writes this, and never waits. The polls move the records on.
pub(super) struct Records {
    pub(super) association: Association,
    /// The message that is arriving, of which `filled` octets are there.
    arriving: Box<[u8]>,
    filled: usize,
    pub(super) reorder: Reorder,
    /// For OpenSSL's next read.
    incoming: Option<Vec<u8>>,
    outgoing: BytesMut,
    /// Our ChangeCipherSpec is sent, and the Finished is next.
    changing_key: bool,
}

impl Records {
    pub(super) fn new(association: Association) -> Self {
        Self {
            association,
            arriving: vec![0; MAX_RECORD + 1].into(),
            filled: 0,
            reorder: Reorder::new(),
            incoming: None,
            outgoing: BytesMut::new(),
            changing_key: false,
        }
    }

    /// Waits for a record, keeps it for OpenSSL, and gives its type and length. `None` is the end.
    pub(super) fn poll_next(
        &mut self,
        cx: &mut Context<'_>,
    ) -> Poll<io::Result<Option<(u8, usize)>>> {
        loop {
            if let Some(record) = self.reorder.pop() {
                let summary = (record[0], record.len());
                self.incoming = Some(record);
                return Poll::Ready(Ok(Some(summary)));
            }
            let room = &mut self.arriving[self.filled..];
            let Some(part) = ready!(self.association.poll_receive(cx, room))? else {
                return Poll::Ready(Ok(None));
            };
            self.filled += part.length;
            let message = &self.arriving[..self.filled];
            if part.is_last || self.filled > MAX_RECORD {
                self.reorder
                    .push(number(message)?, message, part.overtook)?;
                self.filled = 0;
            }
        }
    }

    /// Sends what OpenSSL has written, in order on stream 0 (§4.4).
    pub(super) fn poll_flush(&mut self, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        while let Some(&[kind, .., high, low]) = self.outgoing.first_chunk::<HEADER>() {
            let length = HEADER + usize::from(u16::from_be_bytes([high, low]));
            let record = self.outgoing.get(..length).ok_or(ErrorKind::InvalidData)?;
            // §4.7 asks for the first wait. The second frees the old key.
            if kind == CHANGE_CIPHER_SPEC || self.changing_key {
                ready!(self.association.poll_acknowledged(cx));
            }
            if self.changing_key {
                auth::activate_key(self.association.socket())?;
                self.changing_key = false;
            }
            let sctp = match kind {
                APPLICATION_DATA => 0,
                _ => libc::SCTP_SACK_IMMEDIATELY,
            };
            ready!(self.association.poll_send(cx, record, PPID, sctp, 0))?;
            self.changing_key = kind == CHANGE_CIPHER_SPEC;
            self.outgoing.advance(length);
        }
        Poll::Ready(Ok(()))
    }
}

impl Read for Records {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let record = self.incoming.take().ok_or(ErrorKind::WouldBlock)?;
        record.as_slice().read(buffer)
    }
}

impl Write for Records {
    fn write(&mut self, octets: &[u8]) -> io::Result<usize> {
        if self.outgoing.len() > MOST_UNSENT {
            return Err(io::Error::other(
                "the peer asks for answers that it does not read",
            ));
        }
        self.outgoing.extend_from_slice(octets);
        Ok(octets.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A record's epoch and sequence number. OpenSSL would drop what is no record, and say nothing.
fn number(message: &[u8]) -> io::Result<u64> {
    match message {
        _ if message.len() > MAX_RECORD => Err(io::Error::other(format!(
            "the peer sent a message that is longer than a DTLS record's {MAX_RECORD} octets"
        ))),
        [CHANGE_CIPHER_SPEC..=APPLICATION_DATA, 0xfe, ..] if message.len() >= HEADER => {
            Ok(u64::from_be_bytes(sys::field(message, 3)))
        }
        _ => Err(io::Error::other("the peer does not speak DTLS")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_record_of_dtls_within_the_limit_has_a_number() {
        let mut record = vec![23, 0xfe, 0xfd, 0, 1, 0, 0, 0, 0, 0, 7, 0, 0];
        assert_eq!(number(&record).unwrap(), 1 << 48 | 7);
        for other in [&record[..12], &[1; 20], &[22, 3, 3].repeat(5)] {
            let error = number(other).unwrap_err();
            assert_eq!(error.to_string(), "the peer does not speak DTLS");
        }
        record.resize(18_445, 0);
        assert!(number(&record).is_ok());
        record.push(0);
        assert!(number(&record).unwrap_err().to_string().contains("18445"));
    }
}
