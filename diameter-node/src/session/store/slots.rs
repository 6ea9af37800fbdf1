//! Sessions in memory. Each is one allocation in a numbered slot, and the indexes hold only numbers.

use std::hash::{BuildHasher, RandomState};

use bytes::Bytes;
use hashbrown::HashTable;

use super::lists::{Lists, Place};
use super::{Change, Lease, Locked, Query, as_millis};

const NEVER: u64 = u64::MAX;
/// An empty table with more room than this gives it back.
const SPARE_SLOTS: usize = 1024;

#[derive(Default)]
pub(super) struct Slots {
    slots: Vec<Slot>,
    free: Vec<u32>,
    /// The hash of an id and its slot, so that growing reads no slot.
    by_id: HashTable<(u32, u32)>,
    /// By the second.
    by_due: Lists<u64>,
    /// By the hash of a group, and a rank.
    by_group: Lists<(u64, u32)>,
    hasher: RandomState,
}

#[derive(Default)]
struct Slot {
    /// The id, and then the record.
    octets: Box<[u8]>,
    id_length: u32,
    due: u64,
    due_place: Place,
    groups: Box<[Membership]>,
    token: u64,
    /// When the lease runs out, or 0 with no lock.
    locked_until: u64,
}

struct Membership {
    group: u64,
    rank: u32,
    place: Place,
}

impl Membership {
    fn key(&self) -> (u64, u32) {
        (self.group, self.rank)
    }
}

impl Slot {
    fn id(&self) -> &[u8] {
        &self.octets[..self.id_length as usize]
    }

    fn record(&self) -> Option<&[u8]> {
        Some(&self.octets[self.id_length as usize..]).filter(|record| !record.is_empty())
    }
}

impl Slots {
    pub(super) fn lock(&mut self, id: &str, lease: Lease, now: u64) -> Option<Locked> {
        let until = now + as_millis(lease.duration).max(1);
        let hash = self.hash(id);
        let number = match self.number(id, hash) {
            Some(number) => number,
            None => self.insert(id, hash, until),
        };
        let slot = &mut self.slots[number as usize];
        if slot.locked_until > now && slot.token != lease.token {
            return None;
        }
        (slot.token, slot.locked_until) = (lease.token, until);
        let record = slot.record().map(Bytes::copy_from_slice);
        Some(Locked::new(record, now, self.len()))
    }

    pub(super) fn renew(&mut self, id: &str, lease: Lease, now: u64) {
        if let Some(number) = self.held(id, self.hash(id), lease) {
            self.slots[number as usize].locked_until = now + as_millis(lease.duration).max(1);
        }
    }

    pub(super) fn unlock(&mut self, id: &str, lease: Lease, change: Change<'_>) -> bool {
        let hash = self.hash(id);
        let Some(number) = self.held(id, hash, lease) else {
            return false;
        };
        let slot = &mut self.slots[number as usize];
        slot.locked_until = 0;
        match change {
            Change::Keep if slot.record().is_some() => {}
            Change::Keep | Change::Remove => self.remove(number, hash),
            Change::Put(entry) => {
                match &mut slot.octets[id.len()..] {
                    old if old.len() == entry.record.len() => old.copy_from_slice(entry.record),
                    _ => slot.octets = [id.as_bytes(), entry.record].concat().into(),
                }
                let groups = entry.groups.iter();
                let groups = groups.map(|(name, rank)| (self.hasher.hash_one(name), *rank));
                self.set_groups(number, &Vec::from_iter(groups));
                self.set_due(number, entry.due.unwrap_or(NEVER));
            }
        }
        true
    }

    pub(super) fn read(&self, id: &str) -> Option<Bytes> {
        let slot = &self.slots[self.number(id, self.hash(id))? as usize];
        slot.record().map(Bytes::copy_from_slice)
    }

    pub(super) fn find(
        &self,
        query: Query<'_>,
        skip: usize,
        limit: usize,
        now: u64,
    ) -> Vec<String> {
        let numbers: &mut dyn Iterator<Item = u32> = match query {
            Query::Due => {
                let is_due = move |number: &u32| self.slots[*number as usize].due <= now;
                &mut self.by_due.range(..=second(now)).filter(is_due)
            }
            Query::Below(name, rank) => {
                let group = self.hasher.hash_one(name);
                &mut self.by_group.range((group, 0)..(group, rank))
            }
        };
        let id = |number: u32| String::from_utf8_lossy(self.slots[number as usize].id()).into();
        numbers.skip(skip).take(limit).map(id).collect()
    }

    pub(super) fn len(&self) -> usize {
        self.by_id.len()
    }

    fn hash(&self, id: &str) -> u32 {
        self.hasher.hash_one(id) as u32
    }

    fn number(&self, id: &str, hash: u32) -> Option<u32> {
        let same =
            |it: &(u32, u32)| it.0 == hash && self.slots[it.1 as usize].id() == id.as_bytes();
        self.by_id.find(spread(hash), same).map(|it| it.1)
    }

    fn held(&self, id: &str, hash: u32, lease: Lease) -> Option<u32> {
        self.number(id, hash).filter(|number| {
            let slot = &self.slots[*number as usize];
            slot.locked_until != 0 && slot.token == lease.token
        })
    }

    fn insert(&mut self, id: &str, hash: u32, due: u64) -> u32 {
        let number = self.free.pop().unwrap_or_else(|| {
            self.slots.push(Slot::default());
            self.slots.len() as u32 - 1
        });
        self.slots[number as usize] = Slot {
            octets: id.as_bytes().into(),
            id_length: id.len() as u32,
            due: NEVER,
            ..Slot::default()
        };
        self.by_id
            .insert_unique(spread(hash), (hash, number), |it| spread(it.0));
        self.set_due(number, due);
        number
    }

    fn remove(&mut self, number: u32, hash: u32) {
        self.set_due(number, NEVER);
        self.set_groups(number, &[]);
        if let Ok(entry) = self.by_id.find_entry(spread(hash), |it| it.1 == number) {
            entry.remove();
        }
        self.slots[number as usize] = Slot::default();
        self.free.push(number);
        if self.by_id.is_empty() && self.slots.len() > SPARE_SLOTS {
            *self = Self::default();
        }
    }

    fn set_due(&mut self, number: u32, due: u64) {
        let slot = &mut self.slots[number as usize];
        let old = std::mem::replace(&mut slot.due, due);
        if second(old) == second(due) {
            return;
        }
        if second(old) != second(NEVER) {
            self.by_due.remove(second(old), slot.due_place);
        }
        if second(due) != second(NEVER) {
            slot.due_place = self.by_due.push(second(due), number);
        }
    }

    /// It keeps its place in each group that it stays in.
    fn set_groups(&mut self, number: u32, keys: &[(u64, u32)]) {
        let groups = &mut self.slots[number as usize].groups;
        if groups.iter().map(Membership::key).eq(keys.iter().copied()) {
            return;
        }
        let mut old = Vec::from(std::mem::take(groups));
        let join = |&(group, rank): &(u64, u32)| {
            let place = match old.iter().position(|it| it.key() == (group, rank)) {
                Some(index) => old.swap_remove(index).place,
                None => self.by_group.push((group, rank), number),
            };
            Membership { group, rank, place }
        };
        *groups = keys.iter().map(join).collect();
        for left in old {
            self.by_group.remove(left.key(), left.place);
        }
    }
}

fn second(moment: u64) -> u64 {
    moment / 1000
}

/// The table takes its buckets from the low bits of a hash, and its tags from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::session::store::Entry;

    #[test]
    fn sessions_that_are_removed_leave_nothing_behind() {
        let (mut slots, lease) = (Slots::default(), Lease::new(1, Duration::from_secs(1)));
        let groups = [("host".to_owned(), 7)];
        for change in [
            Change::Put(Entry::new(b"x", Some(5), &groups)),
            Change::Remove,
        ] {
            for id in (0..2 * SPARE_SLOTS).map(|number| number.to_string()) {
                slots.lock(&id, lease, 0).unwrap();
                assert!(slots.unlock(&id, lease, change));
            }
        }
        assert_eq!(
            slots
                .by_due
                .range(..)
                .chain(slots.by_group.range(..))
                .count(),
            0
        );
        assert_eq!((slots.slots.capacity(), slots.by_id.capacity()), (0, 0));
    }
}
