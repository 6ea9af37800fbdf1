//! A connection whose capabilities have been exchanged: what it has to write, and the requests
//! that wait on it.

mod by_id;
mod owed;
mod own;
mod pending;
mod pump;
mod transit;

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::task::Waker;

use bytes::BytesMut;
use diameter_runtime::{Avps, Header, Problem};
use parking_lot::Mutex;
use tokio::sync::{Notify, Semaphore};

use self::owed::LONG;
pub(crate) use self::owed::Owed;
pub(crate) use self::pending::Ending;
use self::pending::Pending;
pub(crate) use self::pump::pump;
pub(crate) use self::transit::Transit;
use crate::machine::Side;
use crate::meter::{Direction, Series};
use crate::node::Core;
use crate::overload::Bucket;
use crate::permit::Permit;
use crate::transport::{Connection, Proof};
use crate::{Capabilities, PeerState};

/// With this much unwritten, our requests wait.
const REQUEST_BACKLOG: usize = 256 * 1024;
/// With this much unwritten, the peer's requests are held back. Its answers are still read, or two
/// nodes that owe each other this much would both wait for ever.
const ANSWER_BACKLOG: usize = 4 * 1024 * 1024;
/// With this much unwritten, long answers are dropped. Requests that are under way would else add
/// a thousand times their own length.
const MOST_UNWRITTEN: usize = 64 * 1024 * 1024;
/// With this much held back, the peer is no longer read.
const MOST_HELD: usize = 2 * 1024 * 1024;

pub(crate) struct Link {
    pub(crate) core: Arc<Core>,
    pub(crate) permit: Arc<Permit>,
    pub(crate) capabilities: Arc<Capabilities>,
    pub(crate) side: Side,
    pub(crate) local: Vec<std::net::IpAddr>,
    /// The peer's requests whose handlers have tasks, or that have been passed on.
    pub(crate) handling: AtomicUsize,
    /// The octets of the long ones among them.
    bulk: AtomicUsize,
    /// It takes no more requests, in either direction.
    is_leaving: AtomicBool,
    /// The rate limit of an entry that took the peer over while it was connected, or 0.
    pub(crate) rate_limit: AtomicU32,
    /// For the rate limit of a host that came by a pattern.
    pub(crate) bucket: Mutex<Bucket>,
    /// Tells for which names the peer's certificate is valid.
    pub(crate) proof: OnceLock<Proof>,
    /// The Route-Record that its requests get, once one has been passed on.
    pub(crate) route_record: OnceLock<Avps>,
    places: Semaphore,
    /// Wakes the requests that wait for the backlog to shrink.
    room: Notify,
    /// Wakes the requests that wait for a place, when the state changes.
    change: Notify,
    shared: Mutex<Shared>,
}

struct Shared {
    outbox: BytesMut,
    pump: Option<Waker>,
    state: PeerState,
    pending: Pending,
    /// A task sees to the requests in transit.
    watched: bool,
    discarded: u64,
    /// The stream is gone, so nothing more can be written.
    ended: bool,
}

impl Link {
    pub(crate) fn new(
        core: &Arc<Core>,
        permit: &Arc<Permit>,
        capabilities: Capabilities,
        side: Side,
        local: Vec<std::net::IpAddr>,
    ) -> Arc<Self> {
        Arc::new(Self {
            core: core.clone(),
            permit: permit.clone(),
            capabilities: Arc::new(capabilities),
            side,
            local,
            handling: AtomicUsize::new(0),
            bulk: AtomicUsize::new(0),
            is_leaving: AtomicBool::new(false),
            rate_limit: AtomicU32::new(0),
            bucket: Mutex::new(Bucket::new(tokio::time::Instant::now())),
            proof: OnceLock::new(),
            route_record: OnceLock::new(),
            places: Semaphore::new(core.settings.max_in_flight),
            room: Notify::new(),
            change: Notify::new(),
            shared: Mutex::new(Shared {
                outbox: BytesMut::new(),
                pump: None,
                state: PeerState::Connecting,
                pending: Pending::new(core.random() as u32),
                watched: false,
                discarded: 0,
                ended: false,
            }),
        })
    }

    /// Keeps what the other end of `connection` has proved.
    pub(crate) fn keep_proof(&self, connection: &Connection) {
        if let Some(proof) = connection.proof.clone() {
            _ = self.proof.set(proof);
        }
    }

    /// Queues the answer to the request with this header, whatever identifiers it has itself.
    pub(crate) fn answer(&self, request: &Header, answer: &[u8]) {
        self.permit.meter.count(Direction::Out, answer);
        self.queue_answer(request, answer);
    }

    /// The same, for one that was counted as it came in.
    #[inline]
    pub(crate) fn pass_answer(&self, request: &Header, answer: &[u8], series: Series) {
        self.permit.meter.count_as(Direction::Out, series);
        self.queue_answer(request, answer);
    }

    fn queue_answer(&self, request: &Header, answer: &[u8]) {
        let mut shared = self.shared.lock();
        if answer.len() > LONG && shared.outbox.len() >= MOST_UNWRITTEN {
            shared.discarded += 1;
            self.permit.meter.discarded.increment(1);
        } else if !shared.ended {
            shared.queue(answer, request.hop_by_hop, request.end_to_end);
        }
    }

    /// Queues a DWR or a DPR. The machine waits for its answer, and no caller does.
    pub(crate) fn control(&self, request: &[u8]) {
        self.permit.meter.count(Direction::Out, request);
        let mut shared = self.shared.lock();
        let hop_by_hop = shared.pending.next_id();
        shared.queue(request, hop_by_hop, self.core.end_to_end());
    }

    /// Hands an answer to the caller that waits for it, or gives the relayed request that does.
    /// That one's place is still to be [freed](Self::free_places).
    #[inline]
    pub(crate) fn answered(&self, header: &Header, answer: &[u8]) -> Option<Transit> {
        let mut shared = self.shared.lock();
        if let Some(transit) = shared.pending.arrive(header) {
            return Some(transit);
        } else if !shared.pending.answer(header, answer) {
            shared.discarded += 1;
            self.permit.meter.discarded.increment(1);
            tracing::debug!(header.hop_by_hop, "an answer matches no request");
        }
        None
    }

    pub(crate) fn free_places(&self, places: usize) {
        self.places.add_permits(places);
    }

    /// `Closed` is final: the requests that wait are told, and the pump ends.
    pub(crate) fn set_state(&self, state: PeerState) {
        let mut shared = self.shared.lock();
        if shared.state == state || shared.state == PeerState::Closed {
            return;
        }
        shared.state = state;
        if matches!(state, PeerState::Suspect | PeerState::Closed) {
            shared.pending.wake_all();
        }
        if state == PeerState::Closed {
            self.places.close();
            shared.wake_pump();
        }
        self.room.notify_waiters();
        self.change.notify_waiters();
    }

    pub(crate) fn state(&self) -> PeerState {
        self.shared.lock().state
    }

    /// The requests that wait for an answer, and the answers that matched none.
    pub(crate) fn counts(&self) -> (usize, u64) {
        let shared = self.shared.lock();
        (shared.pending.len(), shared.discarded)
    }

    pub(crate) fn leave(&self) {
        self.is_leaving.store(true, Ordering::Release);
        self.room.notify_waiters();
        self.change.notify_waiters();
    }

    pub(crate) fn is_leaving(&self) -> bool {
        self.is_leaving.load(Ordering::Acquire)
    }

    /// Whether an answer is still to come or to go.
    pub(crate) fn is_busy(&self) -> bool {
        let shared = self.shared.lock();
        let in_flight = shared.pending.len() + self.handling.load(Ordering::Acquire);
        shared.state != PeerState::Closed && in_flight > 0
    }

    fn takes_requests(&self, state: PeerState) -> bool {
        matches!(state, PeerState::Open | PeerState::Reopen) && !self.is_leaving()
    }

    pub(crate) fn tolerated(&self, problems: &[Problem]) {
        for problem in problems {
            self.permit.meter.tolerated.increment(1);
            tracing::debug!(peer = ?self.capabilities.host, "tolerated: {problem}");
        }
    }
}

impl Shared {
    #[inline]
    fn queue(&mut self, message: &[u8], hop_by_hop: u32, end_to_end: u32) -> &mut [u8] {
        let start = self.outbox.len();
        self.outbox.extend_from_slice(message);
        self.wake_pump();
        let message = &mut self.outbox[start..];
        message[12..16].copy_from_slice(&hop_by_hop.to_be_bytes());
        message[16..20].copy_from_slice(&end_to_end.to_be_bytes());
        message
    }

    fn wake_pump(&mut self) {
        if let Some(pump) = self.pump.take() {
            pump.wake();
        }
    }
}
