//! Tells a retransmission from a new request: RFC 5080 §2.2.2.

use std::collections::HashSet;
use std::net::SocketAddr;
use std::time::Duration;

use tokio::time::Instant;

use super::packet::Dropped;
use super::recent::Recent;

/// A NAS has given up by then.
const REPLY_LIFETIME: Duration = Duration::from_secs(30);
/// What a kept reply takes besides its octets, roughly.
const REPLY_OVERHEAD: usize = 256;

/// The source, and the digest of the packet, which covers its Identifier and its authenticator.
pub(super) type Key = (SocketAddr, [u8; 16]);

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Seen {
    Never,
    InFlight,
    Answered(Vec<u8>),
}

pub(super) struct Requests {
    in_flight: HashSet<Key>,
    max_in_flight: usize,
    replies: Recent<Key, (Instant, Box<[u8]>)>,
}

impl Requests {
    pub(super) fn new(max_in_flight: usize, reply_octets: usize) -> Self {
        Self {
            in_flight: HashSet::new(),
            max_in_flight,
            replies: Recent::new(reply_octets),
        }
    }

    /// After [`Seen::Never`] the request is in flight until [`end`](Self::end).
    pub(super) fn begin(&mut self, key: Key, now: Instant) -> Result<Seen, Dropped> {
        while self
            .replies
            .forget_oldest_if(|(sent, _)| now - *sent >= REPLY_LIFETIME)
        {}
        if let Some((_, reply)) = self.replies.get(&key) {
            Ok(Seen::Answered(reply.to_vec()))
        } else if self.in_flight.contains(&key) {
            Ok(Seen::InFlight)
        } else if self.in_flight.len() >= self.max_in_flight {
            Err(Dropped::Overload)
        } else {
            self.in_flight.insert(key);
            Ok(Seen::Never)
        }
    }

    /// With no reply the request is forgotten, so that a retransmission is a new try.
    pub(super) fn end(&mut self, key: Key, reply: Option<&[u8]>, now: Instant) {
        self.in_flight.remove(&key);
        if let Some(reply) = reply {
            self.replies
                .insert(key, (now, reply.into()), reply.len() + REPLY_OVERHEAD);
        }
    }
}
