//! Group commit: the records that arrive during one commit go into the next.

use std::collections::VecDeque;
use std::slice;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use diameter_runtime::base::ResultCode;
use parking_lot::Mutex;
use tokio::sync::oneshot;

use super::supervisor::Supervisor;
use crate::Refusal;
use crate::accounting::machine::server::{Answer, Event, stateless};
use crate::accounting::{Record, Store, StoreError, StoreErrorKind as Kind};

/// Half of what a peer may have in flight, so that one batch is gathered while another is stored.
const MAX_RECORDS: usize = 2048;
const MAX_OCTETS: usize = 8 << 20;
/// Less than a client's usual 10 s, so that it hears why.
const PATIENCE: Duration = Duration::from_secs(8);

/// The stateful server's sessions, and the Acct-Interim-Interval that goes with a record.
pub(super) type Watch = Option<(Arc<Supervisor>, Option<u32>)>;

struct Waiter {
    watch: Watch,
    verdict: oneshot::Sender<Result<(), Refusal>>,
}

pub(super) struct Committer {
    store: Box<dyn Store>,
    /// `None` while no task is committing. The node's limit on handlers bounds it.
    queue: Mutex<Option<VecDeque<(Record, Waiter)>>>,
    failing: AtomicBool,
}

impl Committer {
    pub(super) fn new(store: Box<dyn Store>) -> Self {
        Self {
            store,
            queue: Mutex::new(None),
            failing: AtomicBool::new(false),
        }
    }

    pub(super) async fn commit(
        self: Arc<Self>,
        record: Record,
        watch: Watch,
    ) -> Result<(), Refusal> {
        let (verdict, given) = oneshot::channel();
        let was_idle = {
            let mut queue = self.queue.lock();
            let was_idle = queue.is_none();
            let waiter = Waiter { watch, verdict };
            queue.get_or_insert_default().push_back((record, waiter));
            was_idle
        };
        if was_idle {
            tokio::spawn(Running(Some(self)).run());
        }
        given.await.unwrap_or_else(|_| Err(unavailable()))
    }

    /// Takes the next batch. With none, the queue is left for the next record to start a task.
    fn batch(&self) -> Option<(Vec<Record>, Vec<Waiter>)> {
        let mut slot = self.queue.lock();
        slot.take_if(|queue| queue.is_empty());
        let (queue, mut octets) = (slot.as_mut()?, 0);
        let fitting = queue.iter().take(MAX_RECORDS).take_while(|(record, _)| {
            let has_room = octets < MAX_OCTETS;
            octets += record.message().len();
            has_room
        });
        let count = fitting.count();
        Some(queue.drain(..count).unzip())
    }

    async fn insert(&self, records: &[Record]) -> Result<(), Kind> {
        let outcome = tokio::time::timeout(PATIENCE, self.store.insert(records)).await;
        let silent = |_| {
            Err(StoreError::new(
                Kind::Unavailable,
                "the store does not answer",
            ))
        };
        let Err(error) = outcome.unwrap_or_else(silent) else {
            if self.failing.swap(false, Relaxed) {
                tracing::info!("accounting records are stored again");
            }
            metrics::counter!("diameter_accounting_commits_total").increment(1);
            return Ok(());
        };
        metrics::counter!("diameter_accounting_store_errors_total").increment(1);
        match (error.kind(), records) {
            (Kind::Refused, [record]) => {
                tracing::error!(?record, ?error, "the store refused a record")
            }
            (Kind::Refused, _) => {}
            _ if self.failing.swap(true, Relaxed) => {}
            _ => tracing::error!(?error, "accounting records cannot be stored"),
        }
        Err(error.kind())
    }
}

/// The task that commits. If a store panics, the waiting records are refused and the next starts anew.
struct Running(Option<Arc<Committer>>);

impl Running {
    async fn run(mut self) {
        while let Some(committer) = &self.0
            && let Some((records, waiters)) = committer.batch()
        {
            let outcome = committer.insert(&records).await;
            for (record, waiter) in records.iter().zip(waiters) {
                let outcome = match outcome {
                    Err(Kind::Refused) if records.len() > 1 => {
                        committer.insert(slice::from_ref(record)).await
                    }
                    outcome => outcome,
                };
                _ = waiter.verdict.send(verdict(record, waiter.watch, outcome));
            }
            // Those behind would each wait as long, to hear the same.
            if outcome == Err(Kind::Unavailable) {
                return;
            }
        }
        self.0 = None;
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Some(committer) = &self.0 {
            let waiting = committer.queue.lock().take();
            drop(waiting);
        }
    }
}

/// Runs the state machine. That is done here, so that it sees records in the order of their commits.
fn verdict(record: &Record, watch: Watch, outcome: Result<(), Kind>) -> Result<(), Refusal> {
    let event = match outcome {
        Ok(()) => Event::Processed(record.record_type()),
        Err(Kind::Full) => Event::NoSpace,
        Err(Kind::Refused) => {
            let text = "the store refuses this record";
            return Err(Refusal::new(ResultCode::UNABLE_TO_COMPLY, text));
        }
        Err(Kind::Unavailable | Kind::Unusable) => return Err(unavailable()),
    };
    let answer = match watch {
        Some((supervisor, interval)) => supervisor.handle(record, event, interval)?,
        // A type that the RFC does not list has come this far only if the node tolerates it.
        None => stateless(event).unwrap_or(Answer::Success),
    };
    match answer {
        Answer::Success => Ok(()),
        Answer::OutOfSpace => Err(Refusal::new(ResultCode::OUT_OF_SPACE, "the store is full")),
    }
}

fn unavailable() -> Refusal {
    Refusal::new(ResultCode::TOO_BUSY, "the store is not available")
}
