//! Numbers filed under ordered keys. Adding or removing one takes the same few steps however many
//! share its key, which a tree of all of them would not.

use std::collections::BTreeMap;
use std::iter::successors;
use std::ops::RangeBounds;

const NONE: u32 = u32::MAX;

/// Where a number was filed.
#[derive(Clone, Copy, Default)]
pub(super) struct Place(u32);

#[derive(Default)]
pub(super) struct Lists<K> {
    /// The first and the last link of each key.
    ends: BTreeMap<K, [u32; 2]>,
    links: Vec<Link>,
    free: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Link {
    number: u32,
    previous: u32,
    next: u32,
}

impl<K: Ord> Lists<K> {
    pub(super) fn push(&mut self, key: K, number: u32) -> Place {
        let place = self.free.pop().unwrap_or(self.links.len() as u32);
        let [_, last] = self.ends.entry(key).or_insert([place, NONE]);
        let link = Link {
            number,
            previous: std::mem::replace(last, place),
            next: NONE,
        };
        match self.links.get_mut(place as usize) {
            Some(old) => *old = link,
            None => self.links.push(link),
        }
        if link.previous != NONE {
            self.links[link.previous as usize].next = place;
        }
        Place(place)
    }

    pub(super) fn remove(&mut self, key: K, Place(place): Place) {
        let Link { previous, next, .. } = self.links[place as usize];
        self.free.push(place);
        if (previous, next) == (NONE, NONE) {
            self.ends.remove(&key);
            return;
        }
        match previous {
            NONE => self.set_end(&key, 0, next),
            _ => self.links[previous as usize].next = next,
        }
        match next {
            NONE => self.set_end(&key, 1, previous),
            _ => self.links[next as usize].previous = previous,
        }
    }

    /// By key, and then in the order of their filing.
    pub(super) fn range(&self, keys: impl RangeBounds<K>) -> impl Iterator<Item = u32> {
        let link = |place: u32| self.links.get(place as usize);
        let list = move |(_, [first, _]): (&K, &[u32; 2])| {
            successors(link(*first), move |it| link(it.next))
        };
        self.ends.range(keys).flat_map(list).map(|it| it.number)
    }

    fn set_end(&mut self, key: &K, end: usize, place: u32) {
        if let Some(ends) = self.ends.get_mut(key) {
            ends[end] = place;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_lists_what_a_sorted_vector_would() {
        let (mut lists, mut model) = (Lists::default(), Vec::new());
        let mut random = fastrand::Rng::with_seed(1);
        for number in 0..2000 {
            if model.len() > random.usize(..24) {
                let (key, _, place) = model.remove(random.usize(..model.len()));
                lists.remove(key, place);
            } else {
                let key = random.u8(..5);
                model.push((key, number, lists.push(key, number)));
                model.sort_by_key(|it| it.0);
            }
            let expected = model.iter().filter(|it| it.0 < 4).map(|it| it.1);
            assert!(lists.range(..4).eq(expected));
        }
        assert!(lists.links.len() <= 24);
        for (key, _, place) in model {
            lists.remove(key, place);
        }
        assert!(lists.ends.is_empty());
    }
}
