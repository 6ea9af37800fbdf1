//! A map of flows that bounds both their number and the memory that they hold.

use std::collections::HashMap;
use std::hash::Hash;

pub(super) const MAX_FLOWS: usize = 16_384;
/// What all flows of one protocol may hold, unless one message of the largest size needs more.
const MAX_HELD: usize = 16 << 20;

pub(super) trait Flow {
    /// Bytes of memory held for data that waits.
    fn held(&self) -> usize;
    /// Diameter flows are the last to be forgotten.
    fn is_diameter(&self) -> bool;
}

pub(super) struct Table<K, F> {
    flows: HashMap<K, Box<Entry<F>>>,
    clock: u64,
    held: usize,
    max_held: usize,
}

struct Entry<F> {
    flow: F,
    used: u64,
}

impl<K: Copy + Eq + Hash, F: Flow> Table<K, F> {
    pub(super) fn new(max_size: usize) -> Self {
        Self {
            flows: HashMap::new(),
            clock: 0,
            held: 0,
            max_held: MAX_HELD.max(8 * max_size),
        }
    }

    pub(super) fn contains(&self, key: &K) -> bool {
        self.flows.contains_key(key)
    }

    /// Runs `change` on the flow, which `new` makes if there is none.
    pub(super) fn update<T>(
        &mut self,
        key: K,
        new: impl FnOnce() -> F,
        change: impl FnOnce(&mut F) -> T,
    ) -> T {
        let entry = self.flows.entry(key).or_insert_with(|| {
            Box::new(Entry {
                flow: new(),
                used: 0,
            })
        });
        self.clock += 1;
        entry.used = self.clock;
        self.held = self.held.saturating_sub(entry.flow.held());
        let result = change(&mut entry.flow);
        self.held += entry.flow.held();
        result
    }

    pub(super) fn remove(&mut self, key: &K) -> Option<F> {
        let flow = self.flows.remove(key)?.flow;
        self.held = self.held.saturating_sub(flow.held());
        Some(flow)
    }

    /// Past a limit, removes the idlest flows down to half of it, so that the sorting is rare.
    pub(super) fn evict(&mut self) -> Vec<F> {
        let crowded = self.flows.len() > MAX_FLOWS;
        let full = self.held > self.max_held;
        let mut evicted = Vec::new();
        if !crowded && !full {
            return evicted;
        }
        let mut order: Vec<_> = self
            .flows
            .iter()
            .map(|(key, entry)| {
                (
                    entry.flow.is_diameter(),
                    entry.used,
                    entry.flow.held(),
                    *key,
                )
            })
            .collect();
        order.sort_unstable_by_key(|&(is_diameter, used, ..)| (is_diameter, used));
        for (_, _, held, key) in order {
            if (crowded && self.flows.len() > MAX_FLOWS / 2)
                || (full && held > 0 && self.held > self.max_held / 2)
            {
                evicted.extend(self.remove(&key));
            }
        }
        evicted
    }

    /// Removes all flows, the idlest first.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = F> + use<K, F> {
        let mut entries: Vec<_> = self.flows.drain().map(|(_, entry)| entry).collect();
        entries.sort_unstable_by_key(|entry| entry.used);
        self.held = 0;
        entries.into_iter().map(|entry| entry.flow)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Holding(usize, bool);

    impl Flow for Holding {
        fn held(&self) -> usize {
            self.0
        }

        fn is_diameter(&self) -> bool {
            self.1
        }
    }

    #[test]
    fn flows_and_their_bytes_stay_within_the_limits_and_diameter_goes_last() {
        for size in [0, 100_000] {
            let mut table = Table::new(0);
            for key in 0..3 * MAX_FLOWS {
                table.update(key, || Holding(0, key == 0), |flow| flow.0 = size);
                table.evict();
                assert!(table.flows.len() <= MAX_FLOWS && table.flows.len() * size <= MAX_HELD);
            }
            assert!(table.contains(&0));
        }
    }
}
