//! A bounded map of sessions that forgets those longest unused.
//!
//! It is far larger than the cache, and `HashMap` waits on memory twice for each lookup. This one
//! probes linearly, so a key has one place, which can be fetched ahead.

use std::hint::black_box;
use std::mem::{replace, take};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::bindings::Binding;
use super::prefetch::prefetch;

/// One ended session is remembered for this many open ones.
const OPEN_FOR_ENDED: usize = 4;

// The low bits of a key have chosen its shard, so a slot has these in their place.
const USED: u64 = 4;
const ENDED: u64 = 2;
const OLD: u64 = 1;

/// Each stage has a young and an old generation. When the young is full, it replaces the old.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    Open,
    Ended,
}

pub(super) struct Slots {
    /// None, or a power of two of which a quarter or more are free.
    slots: Vec<Slot>,
    pub(super) used: usize,
    /// For each stage, the size of its young generation and the limit of that.
    young: [usize; 2],
    generation: [usize; 2],
}

/// The key, which is 0 in a free slot, and the binding.
type Slot = [u64; 2];

impl Stage {
    fn bits(self) -> u64 {
        USED | (self as u64 * ENDED)
    }
}

impl Slots {
    pub(super) fn new(generation: usize) -> Self {
        Self {
            slots: Vec::new(),
            used: 0,
            young: [0; 2],
            generation: [generation, generation.div_ceil(OPEN_FOR_ENDED)],
        }
    }

    /// Makes a known session a young one of `stage`.
    pub(super) fn renew(&mut self, key: u64, stage: Stage) -> Option<Binding> {
        let place = self.place(key)?;
        let [found, value] = self.slots[place];
        (found != 0).then(|| {
            self.put(place, [key, value], stage);
            Binding {
                rule: (value >> 32) as u32,
                server: value as u32,
            }
        })
    }

    pub(super) fn insert(&mut self, key: u64, binding: Binding) {
        if 4 * self.used >= 3 * self.slots.len() && self.generation[0] > 0 {
            // Written out, since a page of zeros that is read first would fault twice.
            let length = (2 * self.slots.len()).max(16);
            let larger = Vec::from_iter(std::iter::repeat_n(black_box(Slot::default()), length));
            for slot in replace(&mut self.slots, larger) {
                self.put_back(slot);
            }
        }
        if let Some(place) = self.place(key) {
            let value = u64::from(binding.rule) << 32 | u64::from(binding.server);
            self.put(place, [key, value], Stage::Open);
        }
    }

    /// Where `key` is, or would be put.
    fn place(&self, key: u64) -> Option<usize> {
        let mut place = home(key, self.slots.len());
        loop {
            let [other, _] = *self.slots.get(place)?;
            if other == 0 || other >> 4 == key >> 4 {
                return Some(place);
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    fn put(&mut self, place: usize, [key, value]: Slot, stage: Stage) {
        let key = key & !0xf | stage.bits();
        match replace(&mut self.slots[place], [key, value])[0] {
            0 => self.used += 1,
            former if former & OLD == 0 => self.young[usize::from(former & ENDED != 0)] -= 1,
            _ => {}
        }
        self.young[stage as usize] += 1;
        if self.young[stage as usize] >= self.generation[stage as usize] {
            self.age(stage);
        }
    }

    fn put_back(&mut self, slot: Slot) {
        if slot[0] != 0
            && let Some(place) = self.place(slot[0])
        {
            self.slots[place] = slot;
        }
    }

    #[cold]
    fn age(&mut self, stage: Stage) {
        self.young[stage as usize] = 0;
        // From a free slot on, each session moves only into a part that has been swept.
        let start = self.slots.iter().position(|slot| slot[0] == 0).unwrap_or(0);
        let mut follows_gap = false;
        for place in (start..self.slots.len()).chain(0..start) {
            let key = &mut self.slots[place][0];
            follows_gap &= *key != 0;
            if *key & (USED | ENDED | OLD) == stage.bits() | OLD {
                (*key, follows_gap) = (0, true);
                self.used -= 1;
                continue;
            }
            *key |= u64::from(*key & (USED | ENDED) == stage.bits()) * OLD;
            if follows_gap {
                let slot = take(&mut self.slots[place]);
                self.put_back(slot);
            }
        }
    }
}

/// Where the search for `key` starts, among so many slots.
fn home(key: u64, slots: usize) -> usize {
    (key >> 4) as usize & slots.wrapping_sub(1)
}

/// Where the slots lie, for those that do not hold their lock. It is only a hint.
#[derive(Default)]
pub(super) struct Whereabouts {
    address: AtomicUsize,
    length: AtomicUsize,
}

impl Whereabouts {
    pub(super) fn follow(&self, Slots { slots, .. }: &Slots) {
        if self.length.load(Relaxed) != slots.len() {
            self.address.store(slots.as_ptr().addr(), Relaxed);
            self.length.store(slots.len(), Relaxed);
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, key: u64) {
        let offset = home(key, self.length.load(Relaxed)).wrapping_mul(size_of::<Slot>());
        let address = self.address.load(Relaxed).wrapping_add(offset);
        // The search often goes on into the next line.
        prefetch(address, 65);
    }
}
