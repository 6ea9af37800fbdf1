//! Remembers the server of each session.
//!
//! A hash alone would move a session when a server returns or is added, and would lose one whose
//! later requests lack the AVP that it was routed by.

use std::hash::BuildHasher;

use parking_lot::Mutex;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::envelope::Envelope;

/// So that the links of different threads seldom meet.
const SHARDS: usize = 16;
/// One ended session is remembered for this many open ones.
const OPEN_FOR_ENDED: usize = 4;

pub(crate) struct Bindings {
    shards: [Mutex<Shard>; SHARDS],
    /// The size of each of a shard's two maps of open sessions.
    generation: usize,
    secret: u64,
}

#[derive(Default)]
struct Shard {
    open: Generations,
    /// A session's last request may be sent again, and must then find the same server.
    ended: Generations,
}

/// When `young` is full it replaces `old`, which forgets the sessions that were longest unused.
#[derive(Default)]
struct Generations {
    young: FxHashMap<u64, Binding>,
    old: FxHashMap<u64, Binding>,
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
        let realm = envelope.realm?.iter().fold(0u32, |hash, octet| {
            hash.wrapping_mul(33) ^ u32::from(octet.to_ascii_lowercase())
        });
        let key = (envelope.session?, envelope.application(), realm);
        Some(Self(FxBuildHasher.hash_one(key)))
    }
}

impl Bindings {
    /// Keeps at least the `sessions` that were used last, and at most twice as many.
    pub(crate) fn new(sessions: usize, secret: u64) -> Self {
        Self {
            shards: Default::default(),
            generation: sessions.div_ceil(SHARDS),
            secret,
        }
    }

    pub(crate) fn get(&self, session: Session) -> Option<Binding> {
        let (key, shard) = self.locate(session);
        let mut shard = shard.lock();
        if let Some(binding) = shard.open.young.get(&key) {
            return Some(*binding);
        }
        let binding = shard.open.old.remove(&key);
        let binding = binding.or_else(|| shard.ended.remove(key))?;
        shard.open.insert(key, binding, self.generation);
        Some(binding)
    }

    pub(crate) fn set(&self, session: Session, binding: Binding) {
        if self.generation > 0 {
            let (key, shard) = self.locate(session);
            shard.lock().open.insert(key, binding, self.generation);
        }
    }

    pub(crate) fn end(&self, session: Session) {
        let (key, shard) = self.locate(session);
        let mut shard = shard.lock();
        if let Some(binding) = shard.open.remove(key) {
            let generation = self.generation.div_ceil(OPEN_FOR_ENDED);
            shard.ended.insert(key, binding, generation);
        }
    }

    /// The secret keeps a peer from choosing Session-Ids that crowd one bucket.
    fn locate(&self, session: Session) -> (u64, &Mutex<Shard>) {
        let key = mix(session.0 ^ self.secret);
        (key, &self.shards[key as usize % SHARDS])
    }
}

impl Generations {
    fn remove(&mut self, key: u64) -> Option<Binding> {
        self.young.remove(&key).or(self.old.remove(&key))
    }

    fn insert(&mut self, key: u64, binding: Binding, generation: usize) {
        if self.young.len() >= generation {
            std::mem::swap(&mut self.young, &mut self.old);
            self.young.clear();
        }
        self.young.insert(key, binding);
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
        let size = |shard: &Mutex<Shard>| {
            let shard = shard.lock();
            shard.open.young.len() + shard.open.old.len()
        };
        assert!(bindings.shards.iter().map(size).sum::<usize>() <= 3200);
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
