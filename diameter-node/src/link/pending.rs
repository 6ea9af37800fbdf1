//! The requests that wait for an answer on one link: RFC 6733 §5.5.4 and §6.2.1.

use std::future::poll_fn;
use std::task::{Poll, Waker};

use bytes::Bytes;
use diameter_runtime::Header;
use rustc_hash::FxHashMap;
use tokio::sync::SemaphorePermit;

use super::by_id::ById;
use super::{Link, REQUEST_BACKLOG, Transit};
use crate::PeerState;
use crate::future::first;
use crate::meter::Direction;

pub(super) struct Pending {
    /// By Hop-by-Hop Identifier, which we choose, so a fast hash is safe.
    requests: FxHashMap<u32, Entry>,
    pub(super) transits: ById<Transit>,
    last_id: u32,
}

struct Entry {
    code: u32,
    end_to_end: u32,
    waker: Option<Waker>,
    answer: Option<Bytes>,
}

impl Pending {
    pub(super) fn new(first_id: u32) -> Self {
        Self {
            requests: FxHashMap::default(),
            transits: ById::new(),
            last_id: first_id,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.requests.len() + self.transits.len()
    }

    #[inline]
    pub(super) fn next_id(&mut self) -> u32 {
        loop {
            self.last_id = self.last_id.wrapping_add(1);
            if !self.requests.contains_key(&self.last_id)
                && self.transits.has_place_for(self.last_id)
            {
                return self.last_id;
            }
        }
    }

    /// The relayed request that has this answer.
    #[inline]
    pub(super) fn arrive(&mut self, answer: &Header) -> Option<Transit> {
        self.transits
            .take_if(answer.hop_by_hop, |Transit { header, .. }| {
                (header.code, header.end_to_end) == (answer.code, answer.end_to_end)
            })
    }

    /// False if no request waits for this answer.
    pub(super) fn answer(&mut self, header: &Header, answer: &[u8]) -> bool {
        let Some(entry) = self.requests.get_mut(&header.hop_by_hop) else {
            return false;
        };
        if (entry.code, entry.end_to_end) != (header.code, header.end_to_end)
            || entry.answer.is_some()
        {
            return false;
        }
        entry.answer = Some(Bytes::copy_from_slice(answer));
        entry.waker.take().into_iter().for_each(Waker::wake);
        true
    }

    pub(super) fn wake_all(&mut self) {
        self.requests
            .values_mut()
            .filter_map(|entry| entry.waker.take())
            .for_each(Waker::wake);
    }
}

/// A request that has been queued. Dropping it forgets the request.
pub(crate) struct Ticket<'a> {
    link: &'a Link,
    hop_by_hop: Option<u32>,
    _place: SemaphorePermit<'a>,
}

pub(crate) enum Ending {
    Answer(Bytes),
    /// The answer may still come, but another peer should be asked if there is one.
    Suspect,
    Closed,
}

impl Link {
    pub(crate) fn awaits(&self, answer: &Header) -> bool {
        self.shared
            .lock()
            .pending
            .requests
            .contains_key(&answer.hop_by_hop)
    }

    /// Waits for a place and for room, and queues `request` with the flags and the End-to-End
    /// Identifier of `header`. `None` if the link stops taking requests first.
    pub(crate) async fn request(&self, header: &Header, request: &[u8]) -> Option<Ticket<'_>> {
        let place = match self.places.try_acquire() {
            Ok(place) => place,
            Err(_) => first(self.places.acquire(), self.stalled())
                .await
                .ok()?
                .ok()?,
        };
        loop {
            let room = self.room.notified();
            {
                let mut shared = self.shared.lock();
                if !self.takes_requests(shared.state) {
                    return None;
                }
                if shared.outbox.len() < REQUEST_BACKLOG {
                    let hop_by_hop = shared.pending.next_id();
                    let entry = Entry {
                        code: header.code,
                        end_to_end: header.end_to_end,
                        waker: None,
                        answer: None,
                    };
                    shared.pending.requests.insert(hop_by_hop, entry);
                    shared.queue(request, hop_by_hop, header.end_to_end)[4] = header.flags.bits();
                    drop(shared);
                    self.permit.meter.count(Direction::Out, request);
                    return Some(Ticket {
                        link: self,
                        hop_by_hop: Some(hop_by_hop),
                        _place: place,
                    });
                }
            }
            room.await;
        }
    }

    /// Ends when the link stops taking requests.
    async fn stalled(&self) {
        loop {
            let changed = self.change.notified();
            if !self.takes_requests(self.state()) {
                return;
            }
            changed.await;
        }
    }
}

impl Ticket<'_> {
    /// Waits for the answer or the end of the link, and with `heed_suspect` for its watchdog too.
    pub(crate) async fn ending(&mut self, heed_suspect: bool) -> Ending {
        poll_fn(|cx| {
            let mut shared = self.link.shared.lock();
            let state = shared.state;
            let requests = &mut shared.pending.requests;
            let Some((id, entry)) = self
                .hop_by_hop
                .and_then(|id| Some((id, requests.get_mut(&id)?)))
            else {
                return Poll::Ready(Ending::Closed);
            };
            if let Some(answer) = entry.answer.take() {
                requests.remove(&id);
                self.hop_by_hop = None;
                return Poll::Ready(Ending::Answer(answer));
            }
            match state {
                PeerState::Closed => Poll::Ready(Ending::Closed),
                PeerState::Suspect if heed_suspect => Poll::Ready(Ending::Suspect),
                _ => {
                    entry.waker = Some(cx.waker().clone());
                    Poll::Pending
                }
            }
        })
        .await
    }
}

impl Drop for Ticket<'_> {
    fn drop(&mut self) {
        if let Some(hop_by_hop) = self.hop_by_hop {
            self.link.shared.lock().pending.requests.remove(&hop_by_hop);
        }
    }
}
