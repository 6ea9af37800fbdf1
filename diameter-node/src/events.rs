//! What a node tells of its peers.

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::Duration;

use diameter_runtime::DiameterIdentity;
use diameter_runtime::base::{DisconnectCause, ResultCode};
use parking_lot::Mutex;
use tokio::sync::mpsc;
use tokio::time::Instant;

use crate::Capabilities;

/// How many events wait for a subscriber that does not read.
const BACKLOG: usize = 4096;
/// Further refused connections are logged at the level of debugging.
const WARNINGS_A_MINUTE: u32 = 10;

/// Where a peer stands: RFC 6733 §5.6 and RFC 3539 in one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PeerState {
    /// There is no connection.
    Closed,
    /// A connection is being made, or capabilities are being exchanged.
    Connecting,
    /// Requests flow.
    Open,
    /// A watchdog went unanswered. Requests have moved to other peers, where there are any.
    Suspect,
    /// Connected again after a failure. Until three watchdogs are answered, it gets only the
    /// requests that no open peer can take.
    Reopen,
    /// A DPR has been sent or received.
    Closing,
}

/// Why a peer's state changed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// We are connecting, or the peer is.
    Connecting,
    /// The capabilities exchange succeeded.
    Exchanged,
    /// The peer responds again.
    Recovered,
    /// The connection could not be made or secured, or it broke.
    Transport(String),
    /// The peer closed the connection without a DPR.
    Hangup,
    /// The capabilities exchange did not end in time.
    HandshakeTimeout,
    /// The peer refused our CER.
    #[non_exhaustive]
    Refused {
        /// The Result-Code of its CEA.
        result_code: ResultCode,
        /// Its Error-Message, or nothing.
        message: String,
    },
    /// We refused the peer's CER or CEA.
    #[non_exhaustive]
    Rejected {
        /// The result code of our refusal.
        result_code: ResultCode,
        /// The cause.
        message: String,
    },
    /// The peer broke the protocol so that the link cannot go on.
    Protocol(String),
    /// The peer did not answer the watchdog.
    Watchdog,
    /// The peer sent a DPR.
    Disconnected(DisconnectCause),
    /// The peer was removed, or the node is shutting down.
    Stopped,
    /// Discovery found no peer that can be used.
    Discovery(String),
}

impl From<std::io::Error> for Reason {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            // TLS without close_notify, which loses nothing: each message has its length.
            std::io::ErrorKind::UnexpectedEof => Self::Hangup,
            _ => Self::Transport(error.to_string()),
        }
    }
}

/// The peer's text is quoted and escaped, so it is safe in a log.
impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Connecting => f.write_str("connecting"),
            Self::Exchanged => f.write_str("capabilities were exchanged"),
            Self::Recovered => f.write_str("the peer responds again"),
            Self::Transport(cause) => write!(f, "the connection failed: {cause}"),
            Self::Hangup => f.write_str("the peer closed the connection"),
            Self::HandshakeTimeout => f.write_str("the capabilities exchange did not end in time"),
            Self::Refused {
                result_code,
                message,
            } if message.is_empty() => write!(f, "the peer refused us with {result_code}"),
            Self::Refused {
                result_code,
                message,
            } => write!(f, "the peer refused us with {result_code}: {message:?}"),
            Self::Rejected {
                result_code,
                message,
            } => write!(f, "we refused the peer with {result_code}: {message}"),
            Self::Protocol(cause) => write!(f, "the peer broke the protocol: {cause}"),
            Self::Watchdog => f.write_str("the peer did not answer the watchdog"),
            Self::Disconnected(cause) => write!(f, "the peer disconnected with the cause {cause}"),
            Self::Stopped => f.write_str("we disconnected"),
            Self::Discovery(cause) => write!(f, "discovery failed: {cause}"),
        }
    }
}

/// A peer at one moment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PeerStatus {
    /// Its Origin-Host, or its address while that is not known.
    pub host: DiameterIdentity,
    /// Its state.
    pub state: PeerState,
    /// Why it came to that state.
    pub reason: Reason,
    /// What it advertised, while it has a link.
    pub capabilities: Option<Arc<Capabilities>>,
    /// Our requests that wait for its answer.
    pub pending: usize,
    /// Its requests that our handlers are working on.
    pub handling: usize,
    /// Answers on this link that matched no request, or came too late, and ours that were dropped
    /// since the peer did not read.
    pub discarded: u64,
}

/// Each change of a peer's state, and each connection that was refused.
///
/// It starts with the peers as they are. If 4,096 events go unread, later ones are dropped and
/// counted in [`missed`](Self::missed); refused connections get only half of that room. It ends
/// when the node has shut down.
#[derive(Debug)]
pub struct Events {
    receiver: mpsc::Receiver<PeerStatus>,
    missed: Arc<Mutex<u64>>,
}

impl Events {
    /// The next event. It is safe to cancel.
    pub async fn next(&mut self) -> Option<PeerStatus> {
        self.receiver.recv().await
    }

    /// How many events were dropped. [`Node::peers`](crate::Node::peers) has the present state.
    pub fn missed(&self) -> u64 {
        *self.missed.lock()
    }
}

impl futures_core::Stream for Events {
    type Item = PeerStatus;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<PeerStatus>> {
        self.receiver.poll_recv(cx)
    }
}

#[derive(Default)]
pub(crate) struct Subscribers {
    list: Mutex<Vec<Subscriber>>,
    /// When the present minute of refusals began, and how many it has had.
    refusals: Mutex<Option<(Instant, u32)>>,
}

#[derive(Clone)]
pub(crate) struct Subscriber {
    sender: mpsc::Sender<PeerStatus>,
    missed: Arc<Mutex<u64>>,
}

impl Subscribers {
    /// `peers` is how many first events there will be, beyond the backlog.
    pub(crate) fn add(&self, peers: usize) -> (Subscriber, Events) {
        let (sender, receiver) = mpsc::channel(BACKLOG + peers);
        let subscriber = Subscriber {
            sender,
            missed: Arc::default(),
        };
        let missed = subscriber.missed.clone();
        self.list.lock().push(subscriber.clone());
        (subscriber, Events { receiver, missed })
    }

    pub(crate) fn publish(&self, status: &PeerStatus) {
        let PeerStatus {
            host,
            state,
            reason,
            ..
        } = status;
        match reason {
            Reason::Connecting => tracing::debug!(peer = ?host, ?state, "{reason}"),
            Reason::Exchanged | Reason::Recovered | Reason::Stopped | Reason::Disconnected(_) => {
                tracing::info!(peer = ?host, ?state, "{reason}");
            }
            _ => tracing::warn!(peer = ?host, ?state, "{reason}"),
        }
        self.list
            .lock()
            .retain(|subscriber| subscriber.send(status.clone()));
    }

    /// Anyone can cause these, so they may neither flood the log nor crowd out the peers' events.
    pub(crate) fn publish_refusal(&self, status: &PeerStatus) {
        metrics::counter!("diameter_refused_connections_total").increment(1);
        let PeerStatus { host, reason, .. } = status;
        if self.may_warn() {
            tracing::warn!(remote = ?host, "{reason}");
        } else {
            tracing::debug!(remote = ?host, "{reason}");
        }
        for subscriber in self.list.lock().iter() {
            if subscriber.sender.capacity() > BACKLOG / 2 {
                subscriber.send(status.clone());
            } else {
                *subscriber.missed.lock() += 1;
            }
        }
    }

    pub(crate) fn may_warn(&self) -> bool {
        let mut refusals = self.refusals.lock();
        refusals.take_if(|(since, _)| since.elapsed() >= Duration::from_secs(60));
        let (_, count) = refusals.get_or_insert_with(|| (Instant::now(), 0));
        *count = count.saturating_add(1);
        *count <= WARNINGS_A_MINUTE
    }

    pub(crate) fn close(&self) {
        self.list.lock().clear();
    }
}

impl Subscriber {
    /// False once nobody listens.
    pub(crate) fn send(&self, status: PeerStatus) -> bool {
        *self.missed.lock() += u64::from(self.sender.try_send(status).is_err());
        !self.sender.is_closed()
    }
}
