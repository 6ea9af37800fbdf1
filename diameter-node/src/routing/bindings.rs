//! Remembers the server of each session.
//!
//! A hash alone would move a session when a server returns or is added, and would lose one whose
//! later requests lack the AVP that it was routed by.

use std::hash::Hasher;

use parking_lot::Mutex;
use rustc_hash::FxHasher;

use super::envelope::Envelope;
use super::slots::{Slots, Stage, Whereabouts};

/// So that the links of different threads seldom meet.
const SHARDS: usize = 16;

pub(crate) struct Bindings {
    shards: [Mutex<Slots>; SHARDS],
    whereabouts: [Whereabouts; SHARDS],
    secret: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Binding {
    /// The route's id, and the server's number.
    pub(crate) rule: u32,
    pub(crate) server: u32,
}

/// A session of one application in one realm. Every node gives it the same number.
#[derive(Clone, Copy)]
pub(crate) struct Session(pub(crate) u64);

impl Session {
    pub(crate) fn of(envelope: &Envelope<'_>) -> Option<Self> {
        const LOWER_CASE: u64 = 0x2020_2020_2020_2020;

        let (realm, mut hasher) = (envelope.realm?, FxHasher::default());
        hasher.write(envelope.session?);
        hasher.write_u32(envelope.application());
        let short = || realm.iter().fold(0, |word, it| word << 8 | u64::from(*it));
        // The last word overlaps the one before.
        let last = realm
            .last_chunk()
            .copied()
            .map_or_else(short, u64::from_le_bytes);
        for word in realm.as_chunks().0 {
            hasher.write_u64(u64::from_le_bytes(*word) | LOWER_CASE);
        }
        hasher.write_u64(last | LOWER_CASE);
        Some(Self(hasher.finish()))
    }
}

impl Bindings {
    /// Keeps at least the `sessions` that were used last, and at most twice as many.
    pub(crate) fn new(sessions: usize, secret: u64) -> Self {
        Self {
            shards: std::array::from_fn(|_| Mutex::new(Slots::new(sessions.div_ceil(SHARDS)))),
            whereabouts: Default::default(),
            secret,
        }
    }

    pub(crate) fn get(&self, session: Session) -> Option<Binding> {
        let (key, shard) = self.locate(session);
        self.shards[shard].lock().renew(key, Stage::Open)
    }

    pub(crate) fn set(&self, session: Session, binding: Binding) {
        let (key, shard) = self.locate(session);
        let mut slots = self.shards[shard].lock();
        slots.insert(key, binding);
        self.whereabouts[shard].follow(&slots);
    }

    /// The session is kept for a while, since its last request may be sent again.
    pub(crate) fn end(&self, session: Session) {
        let (key, shard) = self.locate(session);
        self.shards[shard].lock().renew(key, Stage::Ended);
    }

    /// Starts to fetch a session that is about to be asked for. Such waits overlap.
    #[inline]
    pub(crate) fn expect(&self, session: Session) {
        let (key, shard) = self.locate(session);
        self.whereabouts[shard].prefetch(key);
    }

    /// The key and the shard. The secret keeps a peer from choosing Session-Ids that crowd one bucket.
    fn locate(&self, session: Session) -> (u64, usize) {
        let key = mix(session.0 ^ self.secret);
        (key, key as usize % SHARDS)
    }
}

/// The finalizer of SplitMix64: each bit of the input reaches each of the output.
pub(crate) fn mix(mut x: u64) -> u64 {
    x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_session_has_one_number_in_each_realm_whatever_its_case() {
        use diameter_runtime::base::{DestinationRealm, SessionId};
        use diameter_runtime::raw::RawMessage;
        use diameter_runtime::{Header, Message};

        let number = |realm: &str| {
            let mut request = Message::new(Header::default());
            request.avps.push::<SessionId>("a;1").unwrap();
            request.avps.push::<DestinationRealm>(realm).unwrap();
            let request = request.to_bytes().unwrap();
            let envelope = Envelope::of(RawMessage::parse(&request).unwrap());
            Session::of(&envelope).unwrap().0
        };
        for realm in ["org", "a-b.test", "example.org", "home.example.org"] {
            assert_eq!(number(realm), number(&realm.to_ascii_uppercase()));
            for at in 0..realm.len() {
                let other = [&realm[..at], "0", &realm[at + 1..]].concat();
                assert_ne!(number(realm), number(&other), "{other}");
            }
        }
    }

    #[test]
    fn a_session_in_use_outlives_any_number_of_abandoned_ones() {
        let bindings = Bindings::new(1600, 7);
        let binding = |server| Binding { rule: 1, server };
        bindings.set(Session(0), binding(9));
        for number in 1..100_000 {
            bindings.set(Session(number), binding(0));
            if number % 500 == 0 {
                assert!(bindings.get(Session(0)) == Some(binding(9)), "{number}");
            }
        }
        assert!(bindings.get(Session(1)).is_none());
        let stored = bindings.shards.iter().map(|shard| shard.lock().used);
        assert!((1600..=3200).contains(&stored.sum::<usize>()));
    }

    #[test]
    fn each_of_the_sessions_used_last_keeps_its_own_server() {
        let (bindings, mut random) = (Bindings::new(1600, 7), fastrand::Rng::with_seed(1));
        for server in 0..50_000 {
            bindings.set(Session(server.into()), Binding { rule: 1, server });
            if server % 3 == 0 {
                bindings.end(Session(server.into()));
            }
            // Each look renews a session too, and the shards are not filled evenly.
            let earlier = server - random.u32(..=server.min(300));
            if earlier % 3 != 0 {
                let found = bindings.get(Session(earlier.into()));
                assert_eq!(found.map(|it| it.server), Some(earlier));
            }
        }
    }

    #[test]
    fn ended_sessions_are_forgotten_and_push_out_no_open_one() {
        let bindings = Bindings::new(1600, 7);
        for number in 0..100_000 {
            bindings.set(Session(number), Binding { rule: 1, server: 9 });
            if number > 0 {
                bindings.end(Session(number));
            }
        }
        let is_known = |number| bindings.get(Session(number)).is_some();
        assert_eq!([0, 1, 99_999].map(is_known), [true, false, true]);
    }
}
