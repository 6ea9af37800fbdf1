//! Counts what is running, so that a shutdown can wait for it.

use std::sync::atomic::{AtomicUsize, Ordering};

use tokio::sync::Notify;

#[derive(Default)]
pub(crate) struct Tally {
    count: AtomicUsize,
    waiters: AtomicUsize,
    zero: Notify,
}

impl Tally {
    pub(crate) fn enter(&self) {
        self.count.fetch_add(1, Ordering::SeqCst);
    }

    pub(crate) fn leave(&self) {
        // `notify_waiters` takes a lock, which each request should not pay for.
        if self.count.fetch_sub(1, Ordering::SeqCst) == 1 && self.waiters.load(Ordering::SeqCst) > 0
        {
            self.zero.notify_waiters();
        }
    }

    /// Enters until the guard is dropped.
    pub(crate) fn guard(&self) -> Guard<'_> {
        self.enter();
        Guard(self)
    }

    pub(crate) fn count(&self) -> usize {
        self.count.load(Ordering::SeqCst)
    }

    pub(crate) async fn zero(&self) {
        self.waiters.fetch_add(1, Ordering::SeqCst);
        loop {
            let zero = self.zero.notified();
            if self.count() == 0 {
                return;
            }
            zero.await;
        }
    }
}

pub(crate) struct Guard<'a>(&'a Tally);

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.0.leave();
    }
}
