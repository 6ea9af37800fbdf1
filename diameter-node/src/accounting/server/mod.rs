//! Answers a record once it is durable.

mod commit;
mod supervisor;

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::{AcctInterimInterval, Acr, ResultCode};
use diameter_runtime::{Application, Command, Message, Request, Time};

use self::commit::Committer;
use self::supervisor::Supervisor;
use super::{Record, Store, value};
use crate::builder::LONGEST;
use crate::meter::result_of;
use crate::{Builder, Context, IntoReply, Refusal};

/// An accounting server, for [`Builder::accounting`]. Clones share their commits and sessions.
///
/// It takes records in any order and at any time, as the stateless server of RFC 6733 §8.2.
#[derive(Clone)]
pub struct Server {
    committer: Arc<Committer>,
    supervisor: Option<Arc<Supervisor>>,
}

impl Server {
    /// A server that keeps its records in `store`.
    pub fn new(store: impl Store) -> Self {
        Self {
            committer: Arc::new(Committer::new(Box::new(store))),
            supervisor: None,
        }
    }

    /// Makes it the stateful server of §8.2, which suits clients under DELIVER_AND_GRANT.
    ///
    /// `expired` is given the Session-Id and sub-session of a session that has sent nothing for Ts.
    /// That is twice its Acct-Interim-Interval, or `ts` if it has none. A record of a session that
    /// is not open is still stored, but answered with DIAMETER_UNKNOWN_SESSION_ID.
    #[must_use]
    pub fn supervise(
        mut self,
        ts: Duration,
        expired: impl Fn(&str, Option<u64>) + Send + Sync + 'static,
    ) -> Self {
        self.supervisor = Some(Arc::new(Supervisor::new(
            ts.min(LONGEST),
            Box::new(expired),
        )));
        self
    }

    /// Holds back the answers of the handler that was added last, until their records are stored.
    fn guard(self, mut builder: Builder) -> Builder {
        builder
            .settings
            .handlers
            .wrap_last(move |request, running| {
                let (server, request) = (self.clone(), Bytes::copy_from_slice(request.as_bytes()));
                Box::pin(async move {
                    let received_at = Time::now();
                    let answer = running.await?;
                    if result_of(&answer).is_some_and(|code| ResultCode(code).is_success()) {
                        let record = Record::new(request, received_at)?;
                        let watch = server.supervisor.map(|supervisor| {
                            let interval = value::<AcctInterimInterval>(&answer)
                                .or_else(|| value::<AcctInterimInterval>(record.message()));
                            (supervisor, interval)
                        });
                        server.committer.commit(record, watch).await?;
                    }
                    Ok(answer)
                })
            });
        builder
    }
}

impl fmt::Debug for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server")
            .field("stateful", &self.supervisor.is_some())
            .finish_non_exhaustive()
    }
}

/// Accounting.
impl Builder {
    /// Stores each valid Accounting-Request of the base protocol, and then answers with success.
    pub fn accounting(self, server: Server) -> Self {
        self.accounting_with(server, |acr: Acr, cx: Context| {
            std::future::ready(acr.answer(cx.origin(), ResultCode::SUCCESS).build())
        })
    }

    /// As [`handle`](Self::handle) for any application's Accounting-Request, but an answer with
    /// success is sent only once the record is stored. Any other is sent at once, and nothing is stored.
    ///
    /// `policy` also runs for a record that comes again, or that the store then fails to take.
    pub fn accounting_with<R, F, Fut>(self, server: Server, policy: F) -> Self
    where
        R: Request + Send + 'static,
        F: Fn(R, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output: IntoReply<R::Answer>> + Send + 'static,
    {
        const { assert!(R::CODE == Acr::CODE, "not an Accounting-Request") };
        server.guard(self.handle(policy))
    }

    /// As [`accounting_with`](Self::accounting_with), for the Accounting-Requests of base accounting
    /// and of each advertised application. Only their framing is checked.
    pub fn accounting_untyped<F, Fut>(mut self, server: Server, policy: F) -> Self
    where
        F: Fn(Message, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<Message, Refusal>> + Send + 'static,
    {
        self.settings.handlers.add_untyped_as::<Acr, _, _>(policy);
        server.guard(self.application(Application::of::<Acr>()))
    }
}
