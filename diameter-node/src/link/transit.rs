//! The requests of others that wait for an answer on one link: RFC 6733 §6.1.9.
//!
//! They have no task and no future, which is what makes a relay cheap.

use diameter_runtime::Header;
use tokio::sync::futures::Notified;
use tokio::time::Instant;

use super::by_id::ById;
use super::{Link, Owed, REQUEST_BACKLOG};
use crate::meter::{Direction, Series};

pub(crate) struct Transit {
    pub(crate) from: Owed,
    /// As it came, with its sender's Hop-by-Hop Identifier.
    pub(crate) header: Header,
    /// With our Route-Record. A copy, so that it pins no read buffer.
    pub(crate) request: Vec<u8>,
    pub(crate) deadline: Instant,
    /// The id of its route.
    pub(crate) rule: u32,
    /// Its session was on this link before.
    pub(crate) is_established: bool,
    /// Its sender reacts to overload reports itself.
    pub(crate) is_delegated: bool,
}

impl Link {
    /// Queues a request, if there is a place and room. True if it needs a new watcher.
    #[inline]
    pub(crate) fn forward(&self, transit: Transit) -> Result<bool, Transit> {
        let Ok(place) = self.places.try_acquire() else {
            return Err(transit);
        };
        let mut shared = self.shared.lock();
        if !self.takes_requests(shared.state) || shared.outbox.len() >= REQUEST_BACKLOG {
            return Err(transit);
        }
        place.forget();
        let series = Series::of(&transit.header, &transit.request);
        self.permit.meter.count_as(Direction::Out, series);
        let hop_by_hop = shared.pending.next_id();
        shared.queue(&transit.request, hop_by_hop, transit.header.end_to_end);
        shared.pending.transits.insert(hop_by_hop, transit);
        Ok(!std::mem::replace(&mut shared.watched, true))
    }

    /// Takes out the requests that `due` picks.
    pub(crate) fn withdraw(&self, due: impl Fn(u32, &Transit) -> bool) -> Vec<Transit> {
        let transits = self.shared.lock().pending.transits.take_all(due);
        self.free_places(transits.len());
        transits
    }

    /// A copy of each request, with its identifier here and the id of its route.
    pub(crate) fn transits(&self) -> Vec<(u32, Vec<u8>, u32)> {
        let shared = self.shared.lock();
        let transits = shared.pending.transits.iter();
        transits
            .map(|(id, transit)| (*id, transit.request.clone(), transit.rule))
            .collect()
    }

    /// The earliest deadline. With none, the watcher's work is over.
    pub(crate) fn next_deadline(&self) -> Option<Instant> {
        let mut shared = self.shared.lock();
        let deadlines = shared.pending.transits.iter();
        let earliest = deadlines.map(|(_, transit)| transit.deadline).min();
        shared.watched = earliest.is_some();
        if earliest.is_none() {
            shared.pending.transits = ById::new();
        }
        earliest
    }

    /// Ends at the next change of state.
    pub(crate) fn changed(&self) -> Notified<'_> {
        self.change.notified()
    }

    /// Whether an answer can no longer be written.
    pub(crate) fn has_ended(&self) -> bool {
        self.shared.lock().ended
    }
}
