//! Holding a key: in turn within the process, and by a lease between processes.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::OwnedMutexGuard;
use tokio::time::sleep;

use super::store::{Lease, Pending, StoreError};
use crate::future::first;

/// How long the key of a node that died stays taken.
const LEASE: Duration = Duration::from_secs(5);
const RENEWAL: Duration = Duration::from_secs(1);
/// How long a request waits for its key. It outlasts a lease.
pub(crate) const PATIENCE: Duration = Duration::from_secs(10);

pub(crate) fn lease() -> Lease {
    // Not `fastrand`, whose seed is the time, which two nodes may share.
    use std::hash::{BuildHasher, RandomState};
    Lease::new(RandomState::new().hash_one(()), LEASE)
}

/// Asks until the key is free, less and less often.
pub(crate) async fn insist<'a, T>(
    attempt: impl Fn() -> Pending<'a, Option<T>>,
) -> Result<T, StoreError> {
    let mut pause = Duration::from_millis(1);
    loop {
        if let Some(granted) = attempt().await? {
            return Ok(granted);
        }
        sleep(pause).await;
        pause = (pause * 2).min(Duration::from_millis(100));
    }
}

/// Keeps a lease for as long as `work` takes.
pub(crate) async fn renewing<'a, T, R>(
    work: impl Future<Output = T>,
    renew: impl Fn() -> Pending<'a, R>,
) -> T {
    let renewals = async {
        loop {
            sleep(RENEWAL).await;
            // A lease that is lost shows when it is given back.
            _ = renew().await;
        }
    };
    match first(work, renewals).await {
        Ok(output) | Err(output) => output,
    }
}

/// Queues those who want one key, so that only the first asks the store.
#[derive(Default)]
pub(crate) struct Turns(Mutex<HashMap<Arc<str>, Queue>>);

#[derive(Default)]
struct Queue {
    gate: Arc<tokio::sync::Mutex<()>>,
    length: usize,
}

pub(crate) struct Turn<'a> {
    turns: &'a Turns,
    key: Arc<str>,
    guard: Option<OwnedMutexGuard<()>>,
}

impl Turns {
    pub(crate) async fn wait(&self, key: &str) -> Turn<'_> {
        let key = Arc::<str>::from(key);
        let gate = {
            let mut queues = self.0.lock();
            let queue = queues.entry(key.clone()).or_default();
            queue.length += 1;
            queue.gate.clone()
        };
        // It exists before the wait, so that giving up leaves the queue too.
        let mut turn = Turn {
            turns: self,
            key,
            guard: gate.clone().try_lock_owned().ok(),
        };
        if turn.guard.is_none() {
            turn.guard = Some(gate.lock_owned().await);
        }
        turn
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        let mut queues = self.turns.0.lock();
        if let Some(queue) = queues.get_mut(&self.key) {
            queue.length -= 1;
            if queue.length == 0 {
                queues.remove(&self.key);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use tokio::time::timeout;

    use super::*;

    #[tokio::test(start_paused = true)]
    async fn a_queue_is_gone_once_all_have_finished_or_given_up() {
        let turns = Turns::default();
        let held = turns.wait("a").await;
        assert!(timeout(PATIENCE, turns.wait("a")).await.is_err());
        drop(turns.wait("b").await);
        assert_eq!(turns.0.lock().len(), 1);
        drop(held);
        assert!(turns.0.lock().is_empty());
    }
}
