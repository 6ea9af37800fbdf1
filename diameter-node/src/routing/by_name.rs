//! A map from the operator's names, whose entries can be fetched ahead.

use std::hash::BuildHasher;

use diameter_runtime::OctetString;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::prefetch::prefetch;

/// No peer chooses the keys, so a fast hash is safe.
pub(super) struct ByName<T>(HashTable<(OctetString, T)>);

impl<T> Default for ByName<T> {
    fn default() -> Self {
        Self(HashTable::new())
    }
}

impl<T> ByName<T> {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether it has more than stays in the cache.
    pub(super) fn is_large(&self) -> bool {
        self.0.len() > 64
    }

    #[inline]
    pub(super) fn get(&self, name: &[u8]) -> Option<&T> {
        let entry = self.0.find(hash(name), |(key, _)| key.as_bytes() == name);
        entry.map(|(_, value)| value)
    }

    pub(super) fn get_mut(&mut self, name: &[u8]) -> Option<&mut T> {
        let entry = self
            .0
            .find_mut(hash(name), |(key, _)| key.as_bytes() == name);
        entry.map(|(_, value)| value)
    }

    pub(super) fn get_or_insert_with(&mut self, name: &[u8], new: impl FnOnce() -> T) -> &mut T {
        let is = |(key, _): &(OctetString, T)| key.as_bytes() == name;
        let entry = self.0.entry(hash(name), is, |(key, _)| hash(key));
        &mut entry.or_insert_with(|| (name.into(), new())).into_mut().1
    }

    /// Starts to fetch what `get` is about to be asked for.
    #[inline]
    pub(super) fn expect(&self, name: &[u8]) {
        if let Some(entry) = self.0.iter_hash(hash(name)).next() {
            prefetch(std::ptr::from_ref(entry).addr(), size_of_val(entry));
        }
    }
}

#[inline]
fn hash(name: &[u8]) -> u64 {
    FxBuildHasher.hash_one(name)
}
