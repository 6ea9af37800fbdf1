//! A repeated request gets its first answer: RFC 6733 §3 and Appendix C.

mod key;
mod stored;

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::{ProxyInfo, ResultClass, ResultCode};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Avps, Outcome};
use tokio::time::timeout;

use crate::handler::{Running, panicked};
use crate::session::facts::outcome_of;
use crate::session::lease::{self, PATIENCE, Turns};
use crate::session::policy::caught;
use crate::session::store::{AnswerStore, Claim, Memory, Retention, StoreError};
use crate::{Builder, Refusal};

/// Remembers answers, so that a handler runs once for a request however often that arrives.
///
/// A request is a duplicate if it has the Origin-Host and the End-to-End Identifier of an earlier
/// one, with or without the T bit, and also its command, Session-Id and record or request number.
/// If that one is still being handled, it waits.
///
/// ```
/// use diameter_node::{Duplicates, Node};
///
/// let builder = Node::builder("ocs.example.org", "example.org").duplicates(Duplicates::new());
/// ```
#[derive(Clone)]
#[must_use]
pub struct Duplicates {
    store: Arc<dyn AnswerStore>,
    retention: Retention,
}

impl Duplicates {
    /// Keeps answers in memory, for 4 minutes and up to 64 MiB.
    pub fn new() -> Self {
        Self {
            store: Arc::new(Memory::new()),
            // §3: an identifier is unique for at least that long.
            retention: Retention::new(Duration::from_secs(240), 64 << 20),
        }
    }

    /// Keeps them here. Nodes that share a store know each other's requests.
    pub fn store(mut self, store: impl AnswerStore) -> Self {
        self.store = Arc::new(store);
        self
    }

    /// How long an answer is kept.
    pub fn window(mut self, window: Duration) -> Self {
        self.retention.window = window;
        self
    }

    /// The octets that all answers may take. Past that, the oldest are forgotten early.
    pub fn max_size(mut self, octets: usize) -> Self {
        self.retention.max_size = octets;
        self
    }
}

impl Default for Duplicates {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Duplicates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Duplicates")
            .field("retention", &self.retention)
            .finish_non_exhaustive()
    }
}

/// Duplicates.
impl Builder {
    /// Gives a repeated request its first answer, without running the handler again.
    pub fn duplicates(mut self, duplicates: Duplicates) -> Self {
        self.settings.duplicates = Some(Arc::new(Detector {
            store: duplicates.store,
            retention: duplicates.retention,
            turns: Turns::default(),
        }));
        self
    }
}

pub(crate) struct Detector {
    store: Arc<dyn AnswerStore>,
    retention: Retention,
    turns: Turns,
}

impl Detector {
    /// `handler` has not been polled yet, and never is for a duplicate.
    pub(crate) fn guard(self: &Arc<Self>, request: RawMessage<'_>, handler: Running) -> Running {
        let Some(key) = key::of(request) else {
            return handler;
        };
        let avps = request.avps().flatten();
        let proxy_info = avps.filter(|avp| avp.is::<ProxyInfo>()).collect();
        let detector = self.clone();
        Box::pin(async move { detector.once(&key, &proxy_info, handler).await })
    }

    async fn once(&self, key: &str, proxy_info: &Avps, handler: Running) -> Result<Bytes, Refusal> {
        let lease = lease::lease();
        let claim = || self.store.claim(key, lease);
        let wait = async {
            let turn = self.turns.wait(key).await;
            Ok::<_, StoreError>((turn, lease::insist(claim).await?))
        };
        let Ok(claimed) = timeout(PATIENCE, wait).await else {
            let text = "the request's first copy is still being handled";
            return Err(Refusal::new(ResultCode::TOO_BUSY, text));
        };
        let (_turn, claimed) = claimed?;
        if let Claim::Answered(stored) = claimed {
            metrics::counter!("diameter_duplicates_total").increment(1);
            return stored::replay(&stored, proxy_info)?;
        }

        let answer = lease::renewing(caught(handler), claim).await;
        let answer = answer.unwrap_or_else(|| Err(panicked()));
        let outcome = answer.as_deref().map_or_else(Refusal::outcome, outcome_of);
        let stored = is_final(outcome).then(|| stored::write(&answer));
        let settled = self
            .store
            .settle(key, lease, stored.as_deref(), self.retention);
        // The work is done. A refusal now would ask for it a second time.
        if let Err(error) = settled.await {
            tracing::debug!("an answer was not kept: {error}");
        }
        answer
    }
}

/// A protocol error is about the path, and a transient failure invites another try. But four of
/// those are verdicts on the user, which may have counted a wrong password or debited an account:
/// §7.1.4 and RFC 8506 §9.1.
fn is_final(outcome: Outcome) -> bool {
    match outcome.class() {
        ResultClass::ProtocolError => false,
        ResultClass::TransientFailure => {
            matches!(outcome.result_code(), Some(ResultCode(4001 | 4010..=4012)))
        }
        _ => true,
    }
}
