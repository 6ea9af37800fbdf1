//! A client's sessions by their ids, which only they hold.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use hashbrown::HashTable;

use super::status::Shared;

/// An empty table gives back any more room than this.
const SPARE: usize = 64;

pub(super) struct Table<D> {
    sessions: HashTable<Arc<Shared<D>>>,
    hasher: RandomState,
}

impl<D> Table<D> {
    pub(super) fn new() -> Self {
        Self {
            sessions: HashTable::new(),
            hasher: RandomState::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.sessions.len()
    }

    pub(super) fn all(&self) -> Vec<Arc<Shared<D>>> {
        self.sessions.iter().cloned().collect()
    }

    pub(super) fn get(&self, id: &str) -> Option<Arc<Shared<D>>> {
        let hash = self.hasher.hash_one(id);
        self.sessions.find(hash, |it| *it.id == *id).cloned()
    }

    pub(super) fn insert(&mut self, session: Arc<Shared<D>>) {
        let hash = |it: &Arc<Shared<D>>| self.hasher.hash_one(&*it.id);
        self.sessions.insert_unique(hash(&session), session, hash);
    }

    pub(super) fn remove(&mut self, session: &Arc<Shared<D>>) {
        let hash = self.hasher.hash_one(&*session.id);
        if let Ok(entry) = self
            .sessions
            .find_entry(hash, |it| Arc::ptr_eq(it, session))
        {
            entry.remove();
        }
        if self.sessions.is_empty() && self.sessions.capacity() > SPARE {
            self.sessions = HashTable::new();
        }
    }
}
