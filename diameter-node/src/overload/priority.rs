//! Which requests go first when some must: RFC 7944.

use diameter_runtime::raw::RawAvp;

/// The traffic is judged by about this many of the latest requests.
const MEMORY: u32 = 1024;

/// A value of DRMP. 0 is the most urgent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Priority(pub(super) u8);

impl Priority {
    /// RFC 7944 §8.
    pub(crate) const DEFAULT: Self = Self(10);

    pub(super) fn new(value: u32) -> Option<Self> {
        (value < 16).then_some(Self(value as u8))
    }

    pub(super) fn of(drmp: RawAvp<'_>) -> Option<Self> {
        Self::new(drmp.value().ok()?)
    }

    /// By how many steps it is more urgent than `other`.
    pub(super) fn above(self, other: Self) -> i32 {
        i32::from(other.0) - i32::from(self.0)
    }
}

/// Takes a share of the traffic, from the least urgent end.
#[derive(Default)]
pub(super) struct Shedder {
    seen: [u32; 16],
}

impl Shedder {
    /// Whether this request is among the `share`, from 0 to 1, that is to go.
    pub(super) fn sheds(
        &mut self,
        priority: Priority,
        share: f64,
        random: &mut fastrand::Rng,
    ) -> bool {
        if self.seen.iter().sum::<u32>() >= MEMORY {
            self.seen = self.seen.map(|count| count / 2);
        }
        let own = usize::from(priority.0);
        self.seen[own] += 1;
        let sum = |counts: &[u32]| f64::from(counts.iter().sum::<u32>());
        let left_to_shed = share * sum(&self.seen) - sum(&self.seen[own + 1..]);
        random.f64() * f64::from(self.seen[own]) < left_to_shed
    }
}
