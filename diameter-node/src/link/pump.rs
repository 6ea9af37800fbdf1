//! Moves octets between a link and its stream.

use std::future::poll_fn;
use std::io;
use std::iter::from_fn;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use bytes::{Buf, BytesMut};
use diameter_runtime::{DecodeError, Framer, Header};
use tokio::io::{AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::time::timeout;

use super::{ANSWER_BACKLOG, Link, MOST_HELD, REQUEST_BACKLOG};
use crate::entry::Entry;
use crate::future::guarded;
use crate::handshake::Handshake;
use crate::machine::Input;
use crate::tap::Tap;
use crate::transport::{Connection, Stream};
use crate::{PeerState, Reason, dispatch};

/// A buffer starts small and grows while reads fill it, so an idle link holds little.
const SMALLEST_READ: usize = 2 * 1024;
const LARGEST_READ: usize = 64 * 1024;
/// How long a closed link may take to write what it owes.
const LINGER: Duration = Duration::from_secs(2);

/// Runs a link to its end. The handshake's inbox has what was read beyond the CER or CEA.
pub(crate) async fn pump(entry: &Arc<Entry>, link: &Arc<Link>, handshake: Handshake) {
    let Handshake {
        connection: Connection { stream, .. },
        inbox,
        tap,
    } = handshake;
    let mut pump = Pump {
        tap,
        entry,
        link,
        stream,
        framer: Framer::new().max_message_length(link.core.settings.max_message_length),
        inbox,
        held: BytesMut::new(),
        read_size: SMALLEST_READ,
        writing: BytesMut::new(),
        unflushed: false,
        gathering: false,
    };
    let lost = match pump.deliver(false) {
        Ok(()) => guarded(poll_fn(|cx| pump.poll(cx))).await.err(),
        Err(reason) => Some(reason),
    };
    let broken = matches!(lost, Some(Reason::Transport(_)));
    if let Some(reason) = lost {
        entry.input_from(link, Input::Lost(link.side, reason));
    }
    if !broken {
        _ = timeout(LINGER, guarded(Box::pin(pump.finish()))).await;
    }
    let mut shared = link.shared.lock();
    (shared.ended, shared.outbox) = (true, BytesMut::new());
}

struct Pump<'a> {
    entry: &'a Arc<Entry>,
    link: &'a Arc<Link>,
    stream: Box<dyn Stream>,
    tap: Option<Box<Tap>>,
    framer: Framer,
    inbox: BytesMut,
    /// Whole requests that wait for the outbox to shrink.
    held: BytesMut,
    read_size: usize,
    /// Taken from the link's outbox, and not yet written.
    writing: BytesMut,
    unflushed: bool,
    /// The task has let the others run once, so that they could add to the outbox.
    gathering: bool,
}

impl Pump<'_> {
    /// Ends with `Ok` when the machine has closed the link.
    fn poll(&mut self, cx: &mut Context<'_>) -> Poll<Result<(), Reason>> {
        let (closed, backlog) = {
            let shared = self.link.shared.lock();
            (shared.state == PeerState::Closed, shared.outbox.len())
        };
        if closed {
            return Poll::Ready(Ok(()));
        }
        let congested = backlog >= ANSWER_BACKLOG;
        let mut again = if congested || self.held.is_empty() {
            self.held.len() < MOST_HELD && self.poll_read(cx, congested)?.is_ready()
        } else {
            self.release();
            true
        };

        // The first sender wakes this task ahead of the others. One more turn lets them all share
        // a system call.
        self.gathering = !self.gathering
            && !again
            && (1..LARGEST_READ).contains(&backlog)
            && self.writing.is_empty();
        let blocked = !self.gathering && self.poll_write(cx)?.is_pending();

        let mut shared = self.link.shared.lock();
        again |= shared.state == PeerState::Closed
            || !blocked && !shared.outbox.is_empty()
            || congested && shared.outbox.len() < ANSWER_BACKLOG;
        if again {
            // One read a turn, so that a busy peer does not delay the others.
            cx.waker().wake_by_ref();
        } else {
            shared.pump = Some(cx.waker().clone());
        }
        Poll::Pending
    }

    fn poll_read(&mut self, cx: &mut Context<'_>, hold: bool) -> Poll<Result<(), Reason>> {
        self.inbox.reserve(self.read_size / 2);
        let room = self.inbox.capacity() - self.inbox.len();
        let read = ready!(pin!(self.stream.read_buf(&mut self.inbox)).poll(cx))?;
        if read == 0 {
            return Poll::Ready(Err(Reason::Hangup));
        }
        self.deliver(hold)?;
        if read == room {
            self.read_size = (self.read_size * 2).min(2 * LARGEST_READ);
        } else if read < SMALLEST_READ / 8
            && self.inbox.is_empty()
            && self.read_size > SMALLEST_READ
        {
            (self.inbox, self.read_size) = (BytesMut::new(), SMALLEST_READ);
        }
        Poll::Ready(Ok(()))
    }

    fn deliver(&mut self, hold: bool) -> Result<(), Reason> {
        let (mut rest, mut outcome) = (&self.inbox[..], Ok(()));
        let frames = from_fn(|| {
            let frame = self.framer.peek(rest).map_err(|error| outcome = Err(error));
            let frame = rest.split_off(..frame.ok()??.len())?;
            self.tap.iter().for_each(|tap| tap.read(frame));
            Some(frame)
        });
        dispatch::take(
            self.entry,
            self.link,
            frames.filter(|frame| {
                let is_held = hold && Header::peek(frame).is_some_and(|header| header.is_request());
                if is_held {
                    self.held.extend_from_slice(frame);
                }
                !is_held
            }),
        );
        self.inbox.advance(self.inbox.len() - rest.len());
        outcome.map_err(|error| unframed(self.link, &error))
    }

    /// Hands on as many of the held requests as one read could bring.
    fn release(&mut self) {
        let mut taken = 0;
        let frames = from_fn(|| {
            let rest = (taken < LARGEST_READ).then(|| &self.held[taken..])?;
            self.framer
                .peek(rest)
                .ok()?
                .inspect(|frame| taken += frame.len())
        });
        dispatch::take(self.entry, self.link, frames);
        self.held.advance(taken);
        if self.held.is_empty() {
            self.held = BytesMut::new();
        }
    }

    /// Writes what is left of the last outbox, or else the present one.
    fn poll_write(&mut self, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        if self.writing.is_empty() {
            let mut shared = self.link.shared.lock();
            if !shared.outbox.is_empty() {
                // A buffer that a burst made large is given back when the traffic is light again.
                if shared.outbox.len() < SMALLEST_READ / 8
                    && self.writing.try_reclaim(4 * SMALLEST_READ)
                {
                    self.writing = BytesMut::new();
                }
                std::mem::swap(&mut self.writing, &mut shared.outbox);
            }
            drop(shared);
            self.tap.iter().for_each(|tap| tap.written(&self.writing));
            if self.writing.len() >= REQUEST_BACKLOG {
                self.link.room.notify_waiters();
            }
        }
        while !self.writing.is_empty() {
            match ready!(Pin::new(&mut self.stream).poll_write(cx, &self.writing))? {
                0 => return Poll::Ready(Err(io::ErrorKind::WriteZero.into())),
                written => self.writing.advance(written),
            }
            self.unflushed = true;
        }
        if self.unflushed {
            ready!(Pin::new(&mut self.stream).poll_flush(cx))?;
            self.unflushed = false;
        }
        Poll::Ready(Ok(()))
    }

    /// Writes the answers that are owed, for a peer that has only closed its own half.
    async fn finish(&mut self) -> io::Result<()> {
        poll_fn(|cx| {
            loop {
                ready!(self.poll_write(cx))?;
                let mut shared = self.link.shared.lock();
                if !shared.outbox.is_empty() {
                    continue;
                }
                if self.link.handling.load(Ordering::Acquire) == 0 {
                    return Poll::Ready(io::Result::Ok(()));
                }
                shared.pump = Some(cx.waker().clone());
                return Poll::Pending;
            }
        })
        .await?;
        self.stream.shutdown().await?;
        // Closing a socket with unread data resets it, which could destroy what was just written.
        if !self.inbox.is_empty() || !self.held.is_empty() {
            tokio::io::copy(&mut self.stream, &mut tokio::io::sink()).await?;
        }
        Ok(())
    }
}

fn unframed(link: &Link, error: &DecodeError) -> Reason {
    dispatch::refuse_invalid(link, error);
    Reason::Protocol(error.problem().text().into())
}
