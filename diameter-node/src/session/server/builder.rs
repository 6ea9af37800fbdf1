//! Sets up a server.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::Request;
use diameter_runtime::base::{ResultCode, SessionBinding, SessionServerFailover, Str};

use super::{Data, Inner, Options, Server, Session};
use crate::session::End;
use crate::session::facts::SESSION_TERMINATION;
use crate::session::policy::Policies;
use crate::session::store::{Memory, SessionStore, as_millis};
use crate::{Context, IntoReply};

/// The settings of a [`Server`].
#[must_use]
pub struct ServerBuilder<D = ()>(Options<D>);

impl<D: Data> ServerBuilder<D> {
    pub(super) fn new() -> Self {
        Self(Options {
            policies: Policies::new(),
            on_end: None,
            store: Arc::new(Memory::new()),
            max_sessions: 2_000_000,
            idle_timeout: None,
            survive_failures: false,
            binding: None,
            failover: None,
        })
    }

    /// Answers each `R` as [`Builder::handle`](crate::Builder::handle) does, with its session.
    ///
    /// The answer decides: success opens or renews the session, by the timers in it; a failure ends
    /// it; a protocol error (3xxx) leaves it as it was. An STR or a CCR-T ends it. A session's
    /// handlers run one at a time. Without a handler for STR, the base protocol's is accepted.
    pub fn handle<R, F, Fut>(mut self, handler: F) -> Self
    where
        R: Request + Send + 'static,
        F: Fn(R, Session<D>, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output: IntoReply<R::Answer>> + Send + 'static,
    {
        self.0.policies.add(handler);
        self
    }

    /// Tells you of each stored session that ends, on the one node that removed it.
    ///
    /// The answer to a request that ends a session waits for it.
    pub fn on_end<F, Fut>(mut self, ended: F) -> Self
    where
        F: Fn(Session<D>, End) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = ()> + Send + 'static,
    {
        self.0.on_end = Some(Box::new(move |session, end| Box::pin(ended(session, end))));
        self
    }

    /// Where the sessions are kept. The default is [`Memory`].
    pub fn store(mut self, store: impl SessionStore) -> Self {
        self.0.store = Arc::new(store);
        self
    }

    /// With this many in the store, a request for another gets DIAMETER_TOO_BUSY. The default is
    /// two million.
    pub fn max_sessions(mut self, sessions: usize) -> Self {
        self.0.max_sessions = sessions;
        self
    }

    /// Ends a session that has had no request and no successful RAA for this long. By default only
    /// the timers of its answers end it.
    pub fn idle_timeout(mut self, limit: Duration) -> Self {
        self.0.idle_timeout = Some(as_millis(limit));
        self
    }

    /// Keeps an open session when a request or an RAR fails, as Gx and Rx do, unless the result is
    /// DIAMETER_UNKNOWN_SESSION_ID. The default is to end it, as §8.1 does.
    pub fn survive_failures(mut self, survive: bool) -> Self {
        self.0.survive_failures = survive;
        self
    }

    /// The Session-Binding of each successful answer that has none: which requests may go to any
    /// server of the realm.
    pub fn binding(mut self, binding: SessionBinding) -> Self {
        self.0.binding = Some(binding);
        self
    }

    /// The Session-Server-Failover of each successful answer that has none: what the client does
    /// when it cannot reach this node.
    pub fn failover(mut self, failover: SessionServerFailover) -> Self {
        self.0.failover = Some(failover);
        self
    }

    /// The server, to give to a node and to keep.
    pub fn build(mut self) -> Server<D> {
        if !self.0.policies.has_base(SESSION_TERMINATION) {
            self = self.handle(async |str: Str, _, cx: Context| {
                str.answer(cx.origin(), ResultCode::SUCCESS).build()
            });
        }
        Server(Arc::new(Inner {
            applications: self.0.policies.applications(),
            options: self.0,
            home: Default::default(),
            turns: Default::default(),
            restarts: Default::default(),
        }))
    }
}

impl<D> fmt::Debug for ServerBuilder<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ServerBuilder").finish_non_exhaustive()
    }
}
