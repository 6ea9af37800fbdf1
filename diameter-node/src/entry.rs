//! One peer at run time: its machine, its connections and its timer.

use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

use diameter_runtime::DiameterIdentity;
use diameter_runtime::base::DisconnectCause;
use parking_lot::Mutex;
use tokio::sync::{Notify, oneshot};
use tokio::task::AbortHandle;
use tokio::time::{Instant, sleep, timeout, timeout_at};

use crate::link::Link;
use crate::machine::{Input, Machine, Output, Side};
use crate::node::Core;
use crate::permit::Permit;
use crate::{PeerState, PeerStatus, Reason, control, initiator};

/// Lock order: the peer table, then an entry, then a link.
pub(crate) struct Entry {
    pub(crate) core: Arc<Core>,
    pub(crate) permit: Arc<Permit>,
    /// The place among the peers that can take a request. Lower is better.
    pub(crate) rank: u64,
    /// The entry that this one replaces.
    former: Weak<Entry>,
    is_leaving: AtomicBool,
    inner: Mutex<Inner>,
    /// Tells the timer that its deadline has come closer.
    rearm: Notify,
}

struct Inner {
    machine: Machine,
    host: DiameterIdentity,
    /// By `Side`.
    slots: [Slot; 2],
    /// Counts our attempts to connect, so that one which was given up cannot speak for the next.
    attempt: u64,
    state: PeerState,
    reason: Reason,
    timer: Option<Instant>,
}

#[derive(Default)]
struct Slot {
    link: Option<Arc<Link>>,
    /// The initiator's task, until it has a link to be closed by.
    dialing: Option<AbortHandle>,
    /// Lets the responder's task send its CEA.
    go_ahead: Option<oneshot::Sender<()>>,
    /// Whether the CEA has passed, and with it any TLS handshake.
    ready: bool,
}

impl Entry {
    pub(crate) fn start(
        core: &Arc<Core>,
        permit: Arc<Permit>,
        host: DiameterIdentity,
        rank: u64,
        former: Weak<Entry>,
    ) -> Arc<Self> {
        let entry = Arc::new(Self {
            inner: Mutex::new(Inner {
                machine: Machine::new(core.settings.timers, permit.dial.is_some(), core.random()),
                host,
                slots: Default::default(),
                attempt: 0,
                state: PeerState::Closed,
                reason: Reason::Connecting,
                timer: None,
            }),
            core: core.clone(),
            permit,
            rank,
            former,
            is_leaving: AtomicBool::new(false),
            rearm: Notify::new(),
        });
        entry.input(Input::Start);
        core.entries.enter();
        tokio::spawn(entry.clone().keep_time());
        entry
    }

    pub(crate) fn input(self: &Arc<Self>, input: Input) {
        self.run(&mut self.inner.lock(), input, None);
    }

    /// What no other entry has, and what is never 0.
    pub(crate) fn number(&self) -> u32 {
        self.rank as u32
    }

    /// Stops for good, once the requests in flight have been answered.
    pub(crate) fn leave(self: &Arc<Self>, cause: DisconnectCause) {
        self.is_leaving.store(true, Ordering::Release);
        let link = self.route().1.inspect(|link| link.leave());
        let Some(link) = link.filter(|link| link.is_busy()) else {
            return self.input(Input::Stop(cause));
        };
        let entry = self.clone();
        tokio::spawn(async move {
            let drained = async {
                while link.is_busy() {
                    sleep(Duration::from_millis(10)).await;
                }
            };
            _ = timeout(entry.core.settings.drain_timeout, drained).await;
            entry.input(Input::Stop(cause));
        });
    }

    /// An input from a link, unless that has been closed. True if its message is to be processed.
    pub(crate) fn input_from(self: &Arc<Self>, link: &Arc<Link>, input: Input) -> bool {
        let mut inner = self.inner.lock();
        inner.holds(link) && self.run(&mut inner, input, None)
    }

    /// An input from the task of an attempt to connect. True if that is to go on.
    pub(crate) fn input_from_attempt(
        self: &Arc<Self>,
        attempt: u64,
        input: Input,
        link: Option<&Arc<Link>>,
    ) -> bool {
        let mut inner = self.inner.lock();
        if inner.attempt != attempt || inner.slots[Side::Initiator as usize].dialing.is_none() {
            return false;
        }
        if let Some(link) = link {
            inner.host = link.capabilities.host.clone();
            inner.slots[Side::Initiator as usize] = Slot {
                link: Some(link.clone()),
                ready: true,
                ..Slot::default()
            };
        }
        let send_cer = self.run(&mut inner, input, None);
        link.map_or(send_cer, |link| inner.holds(link))
    }

    /// R-Conn-CER. The receiver fails if the connection is rejected, or loses the election.
    pub(crate) fn offer(self: &Arc<Self>, link: &Arc<Link>) -> oneshot::Receiver<()> {
        let (go_ahead, verdict) = oneshot::channel();
        let slot = Slot {
            link: Some(link.clone()),
            go_ahead: Some(go_ahead),
            ..Slot::default()
        };
        // §5.6.4
        let wins_election = *self.core.settings.origin.host() > link.capabilities.host;
        self.run(
            &mut self.inner.lock(),
            Input::Offered { wins_election },
            Some(slot),
        );
        verdict
    }

    /// The responder's link can carry messages.
    pub(crate) fn ready(&self, link: &Arc<Link>) {
        let mut inner = self.inner.lock();
        if inner.holds(link) {
            inner.slots[link.side as usize].ready = true;
            self.publish(&mut inner);
        }
    }

    /// The state, and the link that carries messages.
    pub(crate) fn route(&self) -> (PeerState, Option<Arc<Link>>) {
        let inner = self.inner.lock();
        (inner.state, inner.active().cloned())
    }

    /// Shows the status under the lock, so that no event can overtake it.
    pub(crate) fn with_status<T>(&self, show: impl FnOnce(PeerStatus) -> T) -> T {
        let inner = self.inner.lock();
        show(inner.status())
    }

    /// Whether this is the first attempt to connect, whose outcome is worth a request's wait.
    pub(crate) fn is_starting(&self) -> bool {
        let inner = self.inner.lock();
        inner.state == PeerState::Connecting && inner.attempt <= 1
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.inner.lock().machine.is_finished()
    }

    pub(crate) fn is_live(&self) -> bool {
        let machine = &self.inner.lock().machine;
        !machine.is_finished() && !machine.is_stopped() && !self.is_leaving.load(Ordering::Acquire)
    }

    /// Waits until the entry that this one replaces has disconnected: the peer would refuse a
    /// second connection.
    pub(crate) async fn await_former(&self) {
        loop {
            let changed = self.core.change.notified();
            if self
                .former
                .upgrade()
                .is_none_or(|former| former.is_finished())
            {
                return;
            }
            changed.await;
        }
    }

    fn run(self: &Arc<Self>, inner: &mut Inner, input: Input, mut offered: Option<Slot>) -> bool {
        inner.machine.handle(input, Instant::now());
        let mut proceed = false;
        let Inner {
            machine,
            slots,
            attempt,
            reason,
            ..
        } = &mut *inner;
        let link = |slots: &[Slot; 2], side: Side| slots[side as usize].link.clone();
        for output in machine.outputs() {
            match output {
                Output::Connect => {
                    *attempt += 1;
                    let task = tokio::spawn(initiator::run(self.clone(), *attempt));
                    slots[Side::Initiator as usize].dialing = Some(task.abort_handle());
                }
                Output::Keep => {
                    slots[Side::Responder as usize] = offered.take().unwrap_or_default()
                }
                Output::SendCea => {
                    _ = slots[Side::Responder as usize]
                        .go_ahead
                        .take()
                        .map(|go_ahead| go_ahead.send(()))
                }
                Output::SendCer | Output::Process => proceed = true,
                Output::SendDwr(side) => link(slots, side)
                    .into_iter()
                    .for_each(|link| control::send_dwr(&link)),
                Output::SendDpr(side, cause) => link(slots, side)
                    .into_iter()
                    .for_each(|link| control::send_dpr(&link, cause)),
                Output::Close(side) => {
                    let slot = std::mem::take(&mut slots[side as usize]);
                    slot.dialing.into_iter().for_each(|task| task.abort());
                    slot.link
                        .into_iter()
                        .for_each(|link| link.set_state(PeerState::Closed));
                }
                Output::Failed(cause) => *reason = cause,
            }
        }
        self.publish(inner);
        let sooner = inner
            .machine
            .deadline()
            .is_some_and(|next| inner.timer.is_none_or(|timer| next < timer));
        if sooner || inner.machine.is_finished() {
            self.rearm.notify_one();
        }
        proceed
    }

    fn publish(&self, inner: &mut Inner) {
        let state = match (inner.machine.peer_state(), inner.active()) {
            (PeerState::Open | PeerState::Suspect | PeerState::Reopen, None) => {
                PeerState::Connecting
            }
            (state, _) => state,
        };
        let before = std::mem::replace(&mut inner.state, state);
        if state == before {
            return;
        }
        match (before, state) {
            (_, PeerState::Closed | PeerState::Closing) => {}
            (_, PeerState::Connecting) => inner.reason = Reason::Connecting,
            (_, PeerState::Suspect) => inner.reason = Reason::Watchdog,
            (PeerState::Suspect | PeerState::Reopen, _) => inner.reason = Reason::Recovered,
            _ => inner.reason = Reason::Exchanged,
        }
        if let Some(link) = inner.active() {
            link.set_state(state);
        }
        let linked = |state| !matches!(state, PeerState::Closed | PeerState::Connecting);
        self.permit
            .meter
            .links
            .increment(i32::from(linked(state)) - i32::from(linked(before)));
        self.core.changed(&inner.status());
    }

    /// Runs until the entry has left the peer table.
    async fn keep_time(self: Arc<Self>) {
        loop {
            if self.is_finished() && self.core.table.write().retire(&self) {
                break;
            }
            let deadline = {
                let mut inner = self.inner.lock();
                inner.timer = inner.machine.deadline();
                inner.timer
            };
            let rearmed = pin!(self.rearm.notified());
            match deadline {
                Some(deadline) if timeout_at(deadline, rearmed).await.is_err() => {
                    self.input(Input::Tick)
                }
                Some(_) => {}
                None => self.rearm.notified().await,
            }
        }
        self.core.entries.leave();
    }
}

impl Inner {
    fn holds(&self, link: &Arc<Link>) -> bool {
        self.slots[link.side as usize]
            .link
            .as_ref()
            .is_some_and(|held| Arc::ptr_eq(held, link))
    }

    fn active(&self) -> Option<&Arc<Link>> {
        let slot = &self.slots[self.machine.side()? as usize];
        slot.link.as_ref().filter(|_| slot.ready)
    }

    fn status(&self) -> PeerStatus {
        let link = self.active();
        let (pending, discarded) = link.map(|link| link.counts()).unwrap_or_default();
        PeerStatus {
            host: self.host.clone(),
            state: self.state,
            reason: self.reason.clone(),
            capabilities: link.map(|link| link.capabilities.clone()),
            pending,
            handling: link.map_or(0, |link| link.handling.load(Ordering::Relaxed)),
            discarded,
        }
    }
}
