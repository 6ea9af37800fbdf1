//! Sets up a client.

use std::fmt;
use std::sync::Arc;

use diameter_runtime::base::{Asr, Rar, ResultCode};
use diameter_runtime::{Application, Request};
use parking_lot::Mutex;

use super::table::Table;
use super::{Client, ClientSession, Ending, Inner, Options};
use crate::session::facts::{ABORT_SESSION, RE_AUTH};
use crate::session::outgoing::untyped;
use crate::session::policy::Policies;
use crate::{Context, IntoReply};

/// The settings of a [`Client`].
#[must_use]
pub struct ClientBuilder<D = ()>(Options<D>);

impl<D: Send + Sync + 'static> ClientBuilder<D> {
    pub(super) fn new(application: Application) -> Self {
        Self(Options {
            application,
            policies: Policies::new(),
            terminator: None,
            max_sessions: 2_000_000,
            survive_failures: false,
        })
    }

    /// Answers each `R` for an open session: the application's RAR or ASR, or any other.
    ///
    /// The answer decides: a refused RAR ends the session, and so does an accepted ASR. Without a
    /// handler, the base protocol's RAR and ASR are accepted.
    pub fn handle<R, F, Fut>(mut self, handler: F) -> Self
    where
        R: Request + Send + 'static,
        F: Fn(R, ClientSession<D>, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output: IntoReply<R::Answer>> + Send + 'static,
    {
        self.0.policies.add(handler);
        self
    }

    /// Makes the request that ends a session, for whatever cause: a CCR-T with the last usage, say.
    ///
    /// The default is an STR, or a bare CCR-T for a session that a CCR opened.
    pub fn end_with<R: Request>(
        mut self,
        request: impl Fn(&ClientSession<D>, &Ending) -> R + Send + Sync + 'static,
    ) -> Self {
        self.0.terminator = Some(Box::new(move |session, ending| {
            untyped(&request(session, ending))
        }));
        self
    }

    /// Past this many, [`Client::session`] fails. The default is two million.
    pub fn max_sessions(mut self, sessions: usize) -> Self {
        self.0.max_sessions = sessions;
        self
    }

    /// Keeps an open session when a request or an RAR fails, as Gx and Rx do, unless the result is
    /// DIAMETER_UNKNOWN_SESSION_ID. The default is to end it, as §8.1 does.
    pub fn survive_failures(mut self, survive: bool) -> Self {
        self.0.survive_failures = survive;
        self
    }

    /// The client, to give to a node and to keep.
    pub fn build(mut self) -> Client<D> {
        if !self.0.policies.has_base(RE_AUTH) {
            self = self.handle(async |rar: Rar, _, cx: Context| {
                rar.answer(cx.origin(), ResultCode::SUCCESS).build()
            });
        }
        if !self.0.policies.has_base(ABORT_SESSION) {
            self = self.handle(async |asr: Asr, _, cx: Context| {
                asr.answer(cx.origin(), ResultCode::SUCCESS).build()
            });
        }
        Client(Arc::new(Inner {
            options: self.0,
            home: Default::default(),
            site: Mutex::default(),
            sessions: Mutex::new(Table::new()),
        }))
    }
}

impl<D> fmt::Debug for ClientBuilder<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClientBuilder").finish_non_exhaustive()
    }
}
