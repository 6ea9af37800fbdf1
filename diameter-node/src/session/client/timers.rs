//! The timers of all of a client's sessions, in one queue, since a task for each would double their size.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::task::coop::consume_budget;
use tokio::time::{Instant, timeout};

use crate::builder::LONGEST;
use crate::session::machine::Millis;

pub(super) struct Timers<T> {
    epoch: Instant,
    queue: Mutex<BTreeSet<Timer<T>>>,
    has_new_first: Notify,
}

impl<T> Timers<T> {
    pub(super) fn new() -> Self {
        Self {
            epoch: Instant::now(),
            queue: Mutex::default(),
            has_new_first: Notify::new(),
        }
    }

    pub(super) fn now(&self) -> Millis {
        self.epoch.elapsed().as_millis() as Millis
    }

    /// Moves the timer of `owner`, which may have been given out by `next` already.
    pub(super) fn change(&self, owner: &Arc<T>, old: Option<Millis>, new: Option<Millis>) {
        let mut queue = self.queue.lock();
        if let Some(at) = old {
            queue.remove(&Timer(at, owner.clone()));
        }
        if let Some(at) = new {
            if queue.first().is_none_or(|first| at < first.0) {
                self.has_new_first.notify_one();
            }
            queue.insert(Timer(at, owner.clone()));
        }
    }

    /// Waits for a timer to run out, and gives its owner.
    pub(super) async fn next(&self) -> Arc<T> {
        consume_budget().await;
        loop {
            let wait = {
                let (mut queue, now) = (self.queue.lock(), self.now());
                let left = queue.first().map(|first| first.0.saturating_sub(now));
                if left == Some(0)
                    && let Some(Timer(_, owner)) = queue.pop_first()
                {
                    return owner;
                }
                left.map_or(LONGEST, Duration::from_millis).min(LONGEST)
            };
            _ = timeout(wait, self.has_new_first.notified()).await;
        }
    }
}

struct Timer<T>(Millis, Arc<T>);

impl<T> Ord for Timer<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0, Arc::as_ptr(&self.1)).cmp(&(other.0, Arc::as_ptr(&other.1)))
    }
}

impl<T> PartialOrd for Timer<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Timer<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T> Eq for Timer<T> {}
