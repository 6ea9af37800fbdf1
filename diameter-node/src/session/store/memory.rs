//! The stores that need no server.

use std::collections::{HashMap, VecDeque};
use std::fmt;
use std::future::ready;
use std::sync::Arc;

use bytes::Bytes;
use parking_lot::Mutex;
use tokio::time::Instant;

use super::slots::Slots;
use super::{
    AnswerStore, Change, Claim, Lease, Locked, Pending, Query, Retention, SessionStore, as_millis,
};

/// A store in this process, which is lost with it. Clones are the same store.
#[derive(Clone)]
pub struct Memory(Arc<Inner>);

struct Inner {
    epoch: Instant,
    sessions: Mutex<Slots>,
    answers: Mutex<Answers>,
}

impl Memory {
    /// An empty store.
    pub fn new() -> Self {
        Self(Arc::new(Inner {
            epoch: Instant::now(),
            sessions: Mutex::default(),
            answers: Mutex::default(),
        }))
    }

    fn now(&self) -> u64 {
        self.0.epoch.elapsed().as_millis() as u64
    }
}

impl Default for Memory {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Memory").finish_non_exhaustive()
    }
}

fn done<'a, T: Send + 'a>(value: T) -> Pending<'a, T> {
    Box::pin(ready(Ok(value)))
}

impl SessionStore for Memory {
    fn lock<'a>(&'a self, id: &'a str, lease: Lease) -> Pending<'a, Option<Locked>> {
        done(self.0.sessions.lock().lock(id, lease, self.now()))
    }

    fn renew<'a>(&'a self, id: &'a str, lease: Lease) -> Pending<'a, ()> {
        self.0.sessions.lock().renew(id, lease, self.now());
        done(())
    }

    fn unlock<'a>(&'a self, id: &'a str, lease: Lease, change: Change<'a>) -> Pending<'a, bool> {
        done(self.0.sessions.lock().unlock(id, lease, change))
    }

    fn read<'a>(&'a self, id: &'a str) -> Pending<'a, Option<Bytes>> {
        done(self.0.sessions.lock().read(id))
    }

    fn find<'a>(&'a self, query: Query<'a>, skip: usize, limit: usize) -> Pending<'a, Vec<String>> {
        done(self.0.sessions.lock().find(query, skip, limit, self.now()))
    }

    fn count(&self) -> Pending<'_, usize> {
        done(self.0.sessions.lock().len())
    }
}

#[derive(Default)]
struct Answers {
    /// The token and the end of each lease.
    claims: HashMap<Box<str>, (u64, u64)>,
    kept: HashMap<Arc<str>, Box<[u8]>>,
    /// When each of `kept` expires, the oldest first.
    queue: VecDeque<(u64, Arc<str>)>,
    size: usize,
}

impl Answers {
    fn trim(&mut self, now: u64, max_size: usize) {
        while let Some((expiry, key)) = self.queue.front()
            && (*expiry <= now || self.size > max_size)
        {
            if let Some(answer) = self.kept.remove(key) {
                self.size -= Retention::cost(key, &answer);
            }
            self.queue.pop_front();
        }
    }
}

impl AnswerStore for Memory {
    fn claim<'a>(&'a self, key: &'a str, lease: Lease) -> Pending<'a, Option<Claim>> {
        let (now, mut answers) = (self.now(), self.0.answers.lock());
        answers.trim(now, usize::MAX);
        if let Some(answer) = answers.kept.get(key) {
            return done(Some(Claim::Answered(Bytes::copy_from_slice(answer))));
        }
        let ours = (lease.token, now + as_millis(lease.duration));
        let claim = answers.claims.entry(key.into()).or_insert(ours);
        if claim.0 != lease.token && claim.1 > now {
            return done(None);
        }
        *claim = ours;
        done(Some(Claim::Granted))
    }

    fn settle<'a>(
        &'a self,
        key: &'a str,
        lease: Lease,
        answer: Option<&'a [u8]>,
        retention: Retention,
    ) -> Pending<'a, ()> {
        let (now, mut answers) = (self.now(), self.0.answers.lock());
        let taken = |claim: &(u64, u64)| claim.0 != lease.token;
        if answers.claims.get(key).is_some_and(taken) || answers.kept.contains_key(key) {
            return done(());
        }
        answers.claims.remove(key);
        if let Some(answer) = answer {
            let (key, expiry) = (Arc::<str>::from(key), now + as_millis(retention.window));
            answers.size += Retention::cost(&key, answer);
            answers.kept.insert(key.clone(), answer.into());
            answers.queue.push_back((expiry, key));
            answers.trim(now, retention.max_size);
        }
        done(())
    }
}
