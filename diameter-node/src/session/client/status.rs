//! Drives one session's machine: its state, its timers, and the actions that need no message in hand.

use std::num::NonZero;
use std::sync::Arc;

use diameter_runtime::base::{
    ReAuthRequestType, SessionBinding, SessionServerFailover, TerminationCause,
};
use diameter_runtime::{List, Utf8String};
use parking_lot::Mutex;
use tokio::sync::Notify;

use super::Site;
use super::kept::Kept;
use crate::session::End;
use crate::session::machine::client::{Action, Event, State, stateful, stateless};
use crate::session::machine::{Deadlines, Millis, Terms, moment};

/// Locks go from a session's status to the client's table and timers.
pub(super) struct Shared<D> {
    pub(super) site: Arc<Site<D>>,
    pub(super) id: Utf8String,
    pub(super) data: D,
    pub(super) status: Mutex<Status>,
    /// Held while a request of ours is on its way. The server's requests never wait for it.
    pub(super) turn: tokio::sync::Mutex<()>,
    changed: Notify,
}

#[derive(Default)]
pub(super) struct Status {
    pub(super) state: State,
    pub(super) is_stateless: bool,
    /// Why it ends, from when that is decided.
    pub(super) end: Option<End>,
    /// The user's clones of the session.
    pub(super) owners: u32,
    pub(super) is_asking: bool,
    pub(super) re_auth_due: Option<ReAuthRequestType>,
    pub(super) grant: Grant,
    pub(super) kept: Kept,
    pub(super) is_credit_control: bool,
    pub(super) request_number: u32,
    pub(super) sub_sessions: List<u64>,
    deadlines: Deadlines,
    renewal: Option<NonZero<Millis>>,
}

/// What the server's answers have said.
#[derive(Default)]
pub(super) struct Grant {
    pub(super) binding: Option<SessionBinding>,
    pub(super) failover: Option<SessionServerFailover>,
    pub(super) re_auth_type: Option<ReAuthRequestType>,
    pub(super) lifetime: Option<u32>,
    pub(super) grace: Option<u32>,
}

impl Status {
    pub(super) fn row(&self, event: Event) -> (Action, State) {
        match self.is_stateless {
            true => stateless(self.state, event),
            false => stateful(self.state, event),
        }
    }

    pub(super) fn set_sub_session(&mut self, id: u64, is_open: bool) {
        if self.sub_sessions.contains(&id) != is_open {
            let others = self.sub_sessions.iter().copied().filter(|it| *it != id);
            self.sub_sessions = others.chain(is_open.then_some(id)).collect();
        }
    }

    /// When its timer runs out.
    fn wake_at(&self) -> Option<Millis> {
        let deadline = self.deadlines.next()?.0;
        Some(self.renewal.map_or(deadline, |at| deadline.min(at.get())))
    }
}

impl<D: Send + Sync + 'static> Shared<D> {
    pub(super) fn new(site: Arc<Site<D>>, id: Utf8String, data: D) -> Arc<Self> {
        Arc::new(Self {
            site,
            id,
            data,
            status: Mutex::default(),
            turn: Default::default(),
            changed: Notify::new(),
        })
    }

    /// Moves the machine, and leaves any message to the caller. `end` is the reason, should the
    /// event end the session.
    pub(super) fn step(self: &Arc<Self>, status: &mut Status, event: Event, end: End) -> Action {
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
        self.site.runtime.spawn(self.clone().disconnect());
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
    pub(super) fn abandon(self: &Arc<Self>, end: End) {
        let mut status = self.status.lock();
        status.state = State::Idle;
        self.wind_down(&mut status, end);
        self.changed.notify_waiters();
    }

    fn wind_down(self: &Arc<Self>, status: &mut Status, end: End) {
        status.end.get_or_insert(end);
        self.site.timers.change(self, status.wake_at(), None);
        status.deadlines = Deadlines::default();
        if status.state == State::Idle {
            self.site.client.sessions.lock().remove(self);
        }
    }

    pub(super) fn ask_for_re_auth(&self, status: &mut Status, kind: Option<ReAuthRequestType>) {
        status.re_auth_due = kind.or(Some(ReAuthRequestType::AUTHORIZE_ONLY));
        self.changed.notify_waiters();
    }

    /// Starts the timers of the grant anew.
    pub(super) fn renew(self: &Arc<Self>, status: &mut Status, session_timeout: Option<u32>) {
        let terms = Terms {
            session_timeout,
            lifetime: status.grant.lifetime,
            grace: status.grant.grace,
        };
        let (timers, old) = (&self.site.timers, status.wake_at());
        let now = timers.now();
        status.deadlines.renew(&terms, now);
        status.renewal = terms.renewal(now).map(moment);
        timers.change(self, old, status.wake_at());
    }

    /// Does what is due.
    pub(super) fn tick(self: &Arc<Self>) {
        let (timers, status) = (&self.site.timers, &mut *self.status.lock());
        let (old, now) = (status.wake_at(), timers.now());
        if let Some((_, end)) = status.deadlines.next().filter(|(at, _)| *at <= now) {
            let event = match end {
                End::SessionTimeout => Event::SessionTimeout,
                _ => Event::AuthorizationExpired,
            };
            return self.act(status, event, end);
        }
        if status.renewal.take_if(|at| at.get() <= now).is_some() {
            self.ask_for_re_auth(status, status.grant.re_auth_type);
        }
        timers.change(self, old, status.wake_at());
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
