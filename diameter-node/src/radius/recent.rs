//! A map that forgets its oldest entries.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

pub(super) struct Recent<K, V> {
    values: HashMap<K, V>,
    /// The keys with their weights, the oldest first.
    order: VecDeque<(K, usize)>,
    room: usize,
}

impl<K: Copy + Eq + Hash, V> Recent<K, V> {
    /// `room` is the limit on the sum of the weights.
    pub(super) fn new(room: usize) -> Self {
        Self {
            values: HashMap::new(),
            order: VecDeque::new(),
            room,
        }
    }

    pub(super) fn get(&self, key: &K) -> Option<&V> {
        self.values.get(key)
    }

    /// A key that is there keeps its value.
    pub(super) fn insert(&mut self, key: K, value: V, weight: usize) {
        if self.values.contains_key(&key) {
            return;
        }
        while self.room < weight {
            if !self.forget_oldest_if(|_| true) {
                return;
            }
        }
        self.room -= weight;
        self.order.push_back((key, weight));
        self.values.insert(key, value);
    }

    pub(super) fn forget_oldest_if(&mut self, is_stale: impl FnOnce(&V) -> bool) -> bool {
        let oldest = self
            .order
            .pop_front_if(|(key, _)| self.values.get(key).is_none_or(is_stale));
        oldest.is_some_and(|(key, weight)| {
            self.values.remove(&key);
            self.room += weight;
            true
        })
    }
}
