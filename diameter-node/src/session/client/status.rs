//! Drives one session's machine: its state, its timers, and the actions that need no message in hand.

use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::base::{
    ReAuthRequestType, SessionBinding, SessionServerFailover, TerminationCause,
};
use diameter_runtime::{Avps, Origin, Utf8String};
use parking_lot::Mutex;
use tokio::runtime::Handle;
use tokio::sync::Notify;
use tokio::task::AbortHandle;
use tokio::time::{Instant, sleep};

use super::Inner;
use crate::builder::LONGEST;
use crate::session::End;
use crate::session::machine::client::{Action, Event, State, stateful, stateless};
use crate::session::machine::{Deadlines, Millis, Terms};

/// Locks go from a session's status to the client's table.
pub(super) struct Shared<D> {
    pub(super) client: Arc<Inner<D>>,
    pub(super) id: Utf8String,
    pub(super) origin: Origin,
    pub(super) data: D,
    pub(super) status: Mutex<Status>,
    /// Held while a request of ours is on its way. The server's requests never wait for it.
    pub(super) turn: tokio::sync::Mutex<()>,
    runtime: Handle,
    epoch: Instant,
    changed: Notify,
}

#[derive(Default)]
pub(super) struct Status {
    pub(super) state: State,
    pub(super) is_stateless: bool,
    /// Why it ends, from when that is decided.
    pub(super) end: Option<End>,
    pub(super) is_asking: bool,
    pub(super) re_auth_due: Option<ReAuthRequestType>,
    pub(super) grant: Grant,
    /// What the default termination repeats of the requests.
    pub(super) repeated: Avps,
    pub(super) is_credit_control: bool,
    pub(super) request_number: u32,
    pub(super) sub_sessions: Vec<u64>,
    deadlines: Deadlines,
    renewal: Option<Millis>,
    timer: Option<AbortHandle>,
}

/// What the server's answers have said.
#[derive(Default)]
pub(super) struct Grant {
    pub(super) server: Option<Utf8String>,
    pub(super) classes: Avps,
    pub(super) multi_session_id: Option<Utf8String>,
    pub(super) binding: Option<SessionBinding>,
    pub(super) failover: Option<SessionServerFailover>,
    pub(super) re_auth_type: Option<ReAuthRequestType>,
    pub(super) terms: Terms,
}

impl Status {
    pub(super) fn row(&self, event: Event) -> (Action, State) {
        match self.is_stateless {
            true => stateless(self.state, event),
            false => stateful(self.state, event),
        }
    }
}

impl<D: Send + Sync + 'static> Shared<D> {
    pub(super) fn new(
        client: Arc<Inner<D>>,
        node: &crate::Node,
        runtime: Handle,
        data: D,
    ) -> Arc<Self> {
        let _runtime = runtime.enter();
        Arc::new(Self {
            client,
            id: node.session_id(),
            origin: node.origin().clone(),
            data,
            status: Mutex::default(),
            turn: Default::default(),
            runtime: runtime.clone(),
            epoch: Instant::now(),
            changed: Notify::new(),
        })
    }

    /// Moves the machine, and leaves any message to the caller. `end` is the reason, should the
    /// event end the session.
    pub(super) fn step(&self, status: &mut Status, event: Event, end: End) -> Action {
        let (action, state) = status.row(event);
        if action == Action::Unexpected {
            return action;
        }
        status.state = state;
        if matches!(state, State::Idle | State::Discon) {
            self.wind_down(status, end);
        }
        self.changed.notify_waiters();
        action
    }

    /// As `step`, and sends the STR if the machine asks for one.
    pub(super) fn act(self: &Arc<Self>, status: &mut Status, event: Event, end: End) {
        if self.step(status, event, end) == Action::SendStr {
            self.send_str();
        }
    }

    pub(super) fn send_str(self: &Arc<Self>) {
        self.runtime.spawn(self.clone().disconnect());
    }

    pub(super) fn terminate(self: &Arc<Self>, cause: TerminationCause) {
        let mut status = self.status.lock();
        if status.state == State::Pending && status.is_asking {
            // The answer will tell whether there is anything to end.
            status.end.get_or_insert(End::Terminated(cause));
        } else {
            self.act(&mut status, Event::Terminate, End::Terminated(cause));
        }
    }

    /// Ends it with no message.
    pub(super) fn abandon(&self, end: End) {
        let mut status = self.status.lock();
        status.state = State::Idle;
        self.wind_down(&mut status, end);
        self.changed.notify_waiters();
    }

    fn wind_down(&self, status: &mut Status, end: End) {
        status.end.get_or_insert(end);
        status.timer.take().inspect(AbortHandle::abort);
        if status.state == State::Idle {
            let mut sessions = self.client.sessions.lock();
            sessions.remove(&self.id);
            if sessions.is_empty() {
                sessions.shrink_to(64);
            }
        }
    }

    pub(super) fn ask_for_re_auth(&self, status: &mut Status, kind: Option<ReAuthRequestType>) {
        status.re_auth_due = kind.or(Some(ReAuthRequestType::AUTHORIZE_ONLY));
        self.changed.notify_waiters();
    }

    /// Starts the timers of the grant anew.
    pub(super) fn renew(self: &Arc<Self>, status: &mut Status) {
        let now = self.now();
        status.deadlines.renew(&status.grant.terms, now);
        status.renewal = status.grant.terms.renewal(now);
        // A renewal that is only assumed does not extend the session as a whole.
        status.grant.terms.session_timeout = None;
        status.timer.take().inspect(AbortHandle::abort);
        if status.deadlines.next().is_some() {
            let shared = self.clone();
            let timer = self.runtime.spawn(async move {
                while let Some(wait) = shared.tick() {
                    sleep(wait.min(LONGEST)).await;
                }
            });
            status.timer = Some(timer.abort_handle());
        }
    }

    /// Does what is due, and tells how long it is until the next.
    fn tick(self: &Arc<Self>) -> Option<Duration> {
        let (mut status, now) = (self.status.lock(), self.now());
        let (deadline, end) = status.deadlines.next()?;
        if deadline <= now {
            let event = match end {
                End::SessionTimeout => Event::SessionTimeout,
                _ => Event::AuthorizationExpired,
            };
            self.act(&mut status, event, end);
            return None;
        }
        if status.renewal.take_if(|at| *at <= now).is_some() {
            let kind = status.grant.re_auth_type;
            self.ask_for_re_auth(&mut status, kind);
        }
        let next = status.renewal.map_or(deadline, |at| at.min(deadline));
        Some(Duration::from_millis(next - now))
    }

    fn now(&self) -> Millis {
        self.epoch.elapsed().as_millis() as Millis
    }

    pub(super) async fn until<T>(&self, found: impl Fn(&mut Status) -> Option<T>) -> T {
        loop {
            let changed = self.changed.notified();
            if let Some(found) = found(&mut self.status.lock()) {
                return found;
            }
            changed.await;
        }
    }

    pub(super) async fn ended(&self) -> End {
        self.until(|status| status.end.filter(|_| status.state == State::Idle))
            .await
    }
}
