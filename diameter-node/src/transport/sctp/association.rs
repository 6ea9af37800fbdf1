//! Sends and receives the messages of one association, whatever they hold.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Shutdown};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use libc::c_int;
use socket2::Socket;
use tokio::io::Interest;
use tokio::io::unix::AsyncFd;
use tokio::time::{Sleep, sleep};

use super::sys::{self, Part};
use crate::transport::Endpoint;

/// The pauses between two looks at what is unacknowledged.
const FIRST_PAUSE: Duration = Duration::from_millis(2);
const LONGEST_PAUSE: Duration = Duration::from_millis(50);

pub(crate) struct Association {
    socket: AsyncFd<Socket>,
    pub(crate) local: Vec<IpAddr>,
    pub(crate) remote: Endpoint,
    /// The parts that have been read of a notification.
    notification: Vec<u8>,
    ended: bool,
    pause: Option<(Pin<Box<Sleep>>, Duration)>,
}

impl Association {
    pub(super) fn new(socket: AsyncFd<Socket>, scheme: &str) -> io::Result<Self> {
        // Only the primary address: the peer has not yet shown that the others are its own.
        let remote = socket.get_ref().peer_addr().map_err(gone)?.as_socket();
        let mut remote = remote.ok_or(ErrorKind::Unsupported)?;
        // After connectx, getpeername gives the last address of the list.
        let peer = sys::primary_address(socket.get_ref()).map_err(gone)?;
        remote.set_ip(peer);
        let local = sys::local_addresses(socket.get_ref()).map_err(gone)?;
        if peer.is_loopback() || local.contains(&peer) {
            super::socket::limit_packets(socket.get_ref())?;
        }
        Ok(Self {
            local,
            remote: Endpoint::of_socket(scheme, remote),
            socket,
            notification: Vec::new(),
            ended: false,
            pause: None,
        })
    }

    pub(crate) fn socket(&self) -> &Socket {
        self.socket.get_ref()
    }

    /// Reads a message, or as much of it as has come and fits. `None` is the end.
    ///
    /// No other message comes between the parts of one.
    pub(crate) fn poll_receive(
        &mut self,
        cx: &mut Context<'_>,
        buffer: &mut [u8],
    ) -> Poll<io::Result<Option<Part>>> {
        while !self.ended {
            let receive = |socket: &Socket| sys::receive(socket, buffer);
            match ready!(self.poll_io(cx, Interest::READABLE, receive))? {
                Part { length: 0, .. } => self.ended = true,
                part if part.is_notification => {
                    self.notification.extend(&buffer[..part.length]);
                    if part.is_last {
                        self.notice()?;
                    }
                }
                part => return Poll::Ready(Ok(Some(part))),
            }
        }
        Poll::Ready(Ok(None))
    }

    /// Sends one message. The arguments are those of [`sys::send`].
    pub(crate) fn poll_send(
        &self,
        cx: &mut Context<'_>,
        message: &[u8],
        ppid: u32,
        sctp: c_int,
        flags: c_int,
    ) -> Poll<io::Result<()>> {
        let send = |socket: &Socket| sys::send(socket, message, ppid, sctp, flags);
        self.poll_io(cx, Interest::WRITABLE, send)
    }

    /// Waits until the peer has acknowledged all that was sent, or the association is gone.
    ///
    /// The kernel's notification of this would wait behind the messages that we have not read.
    pub(crate) fn poll_acknowledged(&mut self, cx: &mut Context<'_>) -> Poll<()> {
        loop {
            let mut next = FIRST_PAUSE;
            if let Some((pause, last)) = &mut self.pause {
                ready!(pause.as_mut().poll(cx));
                next = LONGEST_PAUSE.min(2 * *last);
            }
            // sctp_status, and its sstat_unackdata.
            let mut status = [0; 176];
            if sys::get(self.socket(), libc::SCTP_STATUS, &mut status).is_err()
                || sys::field(&status, 12) == [0, 0]
            {
                self.pause = None;
                return Poll::Ready(());
            }
            self.pause = Some((Box::pin(sleep(next)), next));
        }
    }

    /// Ends both directions, once what was sent has arrived. SCTP cannot close just one.
    pub(crate) fn shutdown(&self) -> io::Result<()> {
        self.socket().shutdown(Shutdown::Write)
    }

    /// Acts on an sctp_assoc_change, the only notification that we ask for.
    fn notice(&mut self) -> io::Result<()> {
        const SCTP_COMM_LOST: u16 = 1;
        const SCTP_RESTART: u16 = 2;
        const SCTP_SHUTDOWN_COMP: u16 = 3;
        let change = std::mem::take(&mut self.notification);
        let error = match u16::from_ne_bytes(sys::field(&change, 8)) {
            SCTP_COMM_LOST => {
                let cause = self.socket().take_error()?;
                cause.unwrap_or(ErrorKind::ConnectionAborted.into())
            }
            // The kernel would carry on, but the peer has forgotten the link and all requests.
            SCTP_RESTART => io::Error::new(
                ErrorKind::ConnectionReset,
                "the peer has restarted the association",
            ),
            state => {
                self.ended = state == SCTP_SHUTDOWN_COMP;
                return Ok(());
            }
        };
        self.ended = true;
        Err(error)
    }

    /// Tries first, so that a batch of messages does not use up the task's turn in tokio.
    fn poll_io<T>(
        &self,
        cx: &mut Context<'_>,
        interest: Interest,
        mut call: impl FnMut(&Socket) -> io::Result<T>,
    ) -> Poll<io::Result<T>> {
        loop {
            match self.socket.try_io(interest, &mut call) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                outcome => return Poll::Ready(outcome),
            }
            _ = match interest.is_readable() {
                true => ready!(self.socket.poll_read_ready(cx))?,
                false => ready!(self.socket.poll_write_ready(cx))?,
            };
        }
    }
}

/// The kernel tells nothing of an association that has ended already, as a health check's has.
pub(crate) fn gone(error: io::Error) -> io::Error {
    match error.raw_os_error() {
        Some(libc::EINVAL | libc::ENOTCONN) => {
            io::Error::new(ErrorKind::UnexpectedEof, "the peer closed the association")
        }
        _ => error,
    }
}
