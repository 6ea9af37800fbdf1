//! The requests that a node has taken and not yet answered, and how many it can take.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};

use diameter_runtime::base::ResultCode;

use super::Link;
use crate::Refusal;

/// Longer requests are limited by their octets too. The usual ones do not pay for that count.
pub(super) const LONG: usize = 16 * 1024;
const MOST_OF_A_LINK: usize = 64 * 1024 * 1024;
const MOST_OF_A_NODE: usize = 512 * 1024 * 1024;

/// The debt of an answer to a link. It counts against the limits, and a shutdown waits for it.
///
/// Dropping it takes the link's lock.
pub(crate) struct Owed {
    pub(crate) link: Arc<Link>,
    length: usize,
}

impl Owed {
    /// `length` is the request's.
    pub(crate) fn new(link: &Arc<Link>, length: usize) -> Self {
        link.handling.fetch_add(1, AcqRel);
        link.core.handling.enter();
        if length > LONG {
            link.bulk.fetch_add(length, Relaxed);
            link.core.bulk.fetch_add(length, Relaxed);
        }
        Self {
            link: link.clone(),
            length,
        }
    }
}

impl Drop for Owed {
    fn drop(&mut self) {
        let Self { link, length } = &*self;
        if *length > LONG {
            link.bulk.fetch_sub(*length, Relaxed);
            link.core.bulk.fetch_sub(*length, Relaxed);
        }
        if link.handling.fetch_sub(1, AcqRel) == 1 {
            link.shared.lock().wake_pump();
        }
        link.core.handling.leave();
    }
}

impl Link {
    /// Whether the node can take one more request of this length from the peer.
    pub(crate) fn has_room(&self, length: usize) -> Result<(), Refusal> {
        let (core, settings) = (&self.core, &self.core.settings);
        let exceeds = |bulk: &AtomicUsize, most| bulk.load(Relaxed) + length > most;
        let text = if core.is_draining() {
            "the node is shutting down"
        } else if self.is_leaving() {
            "the link is about to be closed"
        } else if self.handling.load(Acquire) >= settings.max_in_flight
            || core.handling.count() >= settings.max_handlers
        {
            "too many requests are in flight"
        } else if length > LONG
            && (exceeds(&self.bulk, MOST_OF_A_LINK) || exceeds(&core.bulk, MOST_OF_A_NODE))
        {
            "too many long requests are in flight"
        } else {
            return Ok(());
        };
        Err(Refusal::new(ResultCode::TOO_BUSY, text))
    }
}
