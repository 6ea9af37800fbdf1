//! Puts each Diameter message in an SCTP message, and lets them overtake where that is safe:
//! RFC 6733 §2.1.1.

use std::io;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use diameter_runtime::base::Dpr;
use diameter_runtime::{Command, Header};
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

use super::association::Association;
use super::batch::read_batch;
use crate::machine::Side;
use crate::transport::Connection;

const PPID: u32 = 46;
/// Messages that are written together share a packet, up to about what Ethernet carries.
const PACKET: usize = 1200;

pub(super) fn connection(association: Association, side: Side) -> Connection {
    let (local, remote) = (association.local.clone(), association.remote.clone());
    let awaited = match side {
        Side::Initiator => 1,
        Side::Responder => 2,
    };
    let stream = Messages {
        association,
        order: Order::Opening { awaited },
        rest: 0,
        failure: None,
    };
    Connection::new(stream, local, remote)
}

struct Messages {
    association: Association,
    order: Order,
    /// What is left of a message that goes in pieces.
    rest: usize,
    /// Met behind the messages of the last read.
    failure: Option<io::Error>,
}

#[derive(Clone, Copy, PartialEq)]
enum Order {
    /// In order, until this many more messages have come and so the peer is known to be open: the
    /// CEA, or the CER and one more. Nothing can then overtake the CEA.
    Opening {
        awaited: u8,
    },
    Unordered,
    /// In order for good, behind a DPR, a DPA or a message in pieces.
    Ordered,
}

impl Messages {
    /// Sends the first message of `octets`, or a piece of it. `packed` counts what the kernel holds
    /// back for a packet.
    fn poll_message(
        &mut self,
        cx: &mut Context<'_>,
        octets: &[u8],
        packed: &mut usize,
    ) -> Poll<io::Result<usize>> {
        if self.rest > 0 {
            return self.poll_piece(cx, octets);
        }
        let (message, others) = octets.split_at(message_length(octets));
        if is_disconnection(message) {
            ready!(self.poll_ordered(cx));
        }
        let sctp = match self.order {
            Order::Unordered => libc::SCTP_UNORDERED,
            _ => 0,
        };
        let more = !others.is_empty()
            && !is_disconnection(others)
            && *packed + message.len() + message_length(others) <= PACKET;
        *packed = if more { *packed + message.len() } else { 0 };
        let flags = if more { libc::MSG_MORE } else { 0 };
        loop {
            match ready!(self.association.poll_send(cx, message, PPID, sctp, flags)) {
                Err(error) if error.raw_os_error() == Some(libc::EMSGSIZE) => {}
                outcome => return Poll::Ready(outcome.map(|()| message.len())),
            }
            if !self.grow_buffer(message.len())? {
                break;
            }
        }
        ready!(self.poll_ordered(cx));
        tracing::debug!(
            octets = message.len(),
            "a message goes in pieces, since net.core.wmem_max is too small for it"
        );
        self.rest = message.len();
        self.poll_piece(cx, octets)
    }

    /// Linux takes no message that is larger than the send buffer, and no message in parts.
    fn grow_buffer(&self, length: usize) -> io::Result<bool> {
        let socket = self.association.socket();
        let before = socket.send_buffer_size()?;
        socket.set_send_buffer_size(length)?;
        Ok(socket.send_buffer_size()? > before)
    }

    /// The last resort, which a peer understands if it reads the association as a stream.
    fn poll_piece(&mut self, cx: &mut Context<'_>, octets: &[u8]) -> Poll<io::Result<usize>> {
        let room = self.association.socket().send_buffer_size()? / 8;
        let piece = &octets[..self.rest.min(room).min(octets.len())];
        ready!(self.association.poll_send(cx, piece, PPID, 0, 0))?;
        self.rest -= piece.len();
        Poll::Ready(Ok(piece.len()))
    }

    /// A message in order could still overtake an unordered one that has to be sent again.
    fn poll_ordered(&mut self, cx: &mut Context<'_>) -> Poll<()> {
        if self.order == Order::Unordered {
            ready!(self.association.poll_acknowledged(cx));
        }
        self.order = Order::Ordered;
        Poll::Ready(())
    }

    /// 0 is the end.
    fn poll_part(&mut self, cx: &mut Context<'_>, buffer: &mut [u8]) -> Poll<io::Result<usize>> {
        let Some(part) = ready!(self.association.poll_receive(cx, buffer))? else {
            return Poll::Ready(Ok(0));
        };
        match &mut self.order {
            Order::Opening { awaited: 1 } if part.is_last => self.order = Order::Unordered,
            Order::Opening { awaited } if part.is_last => *awaited -= 1,
            _ => {}
        }
        Poll::Ready(Ok(part.length))
    }
}

/// Hands on each part as it comes, whatever its stream and PPID. So the node refuses a message
/// that is too long by its header, as on TCP.
impl AsyncRead for Messages {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let mut failure = self.failure.take();
        let polled = read_batch(buffer, &mut failure, |room| self.poll_part(cx, room));
        self.failure = failure;
        polled
    }
}

/// The node writes whole messages.
impl AsyncWrite for Messages {
    fn poll_write(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        octets: &[u8],
    ) -> Poll<io::Result<usize>> {
        let (mut written, mut packed) = (0, 0);
        while written < octets.len() {
            match self.poll_message(cx, &octets[written..], &mut packed)? {
                Poll::Ready(length) => written += length,
                Poll::Pending if written == 0 => return Poll::Pending,
                Poll::Pending => break,
            }
        }
        Poll::Ready(Ok(written))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(self.association.shutdown())
    }
}

/// The length of the message with which `octets` start, or of them all if there is none.
pub(crate) fn message_length(octets: &[u8]) -> usize {
    let stated = match *octets {
        [_, high, middle, low, ..] => u32::from_be_bytes([0, high, middle, low]) as usize,
        _ => 0,
    };
    match (Header::LENGTH..=octets.len()).contains(&stated) {
        true => stated,
        false => octets.len(),
    }
}

fn is_disconnection(message: &[u8]) -> bool {
    Header::peek(message).is_some_and(|header| header.code == Dpr::CODE)
}
