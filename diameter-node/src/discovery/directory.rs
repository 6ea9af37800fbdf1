//! What is known of each realm, within bounds. It does no I/O and reads no clock.

use std::collections::{BTreeSet, HashMap};
use std::hash::BuildHasher;
use std::sync::{Arc, Weak};
use std::time::Duration;

use diameter_runtime::DiameterIdentity;
use rustc_hash::FxBuildHasher;
use tokio::task::AbortHandle;
use tokio::time::Instant;

use super::search::Host;
use crate::Reason;
use crate::link::Link;
use crate::routing::rule::Server;

/// A realm that has had no request for this long gives way to a new one.
const IDLE: Duration = Duration::from_secs(60);

/// A realm, and an application.
pub(super) type Key = (DiameterIdentity, u32);

pub(super) struct Directory {
    capacity: usize,
    pub(super) realms: HashMap<Key, Realm>,
    /// Kept apart, so that requests for realms that do not exist push out none that does.
    absent: HashMap<Key, (Instant, Reason)>,
    absent_by_expiry: BTreeSet<(Instant, Key)>,
}

pub(super) struct Realm {
    /// By priority. Empty while the first lookup runs.
    pub(super) members: Vec<Member>,
    pub(super) expiry: Instant,
    /// When a request last asked for it.
    pub(super) used: Instant,
    /// It looks the realm up, and renews or removes it.
    keeper: AbortHandle,
}

/// A host of a realm, and how we have fared with it.
pub(super) struct Member {
    pub(super) host: Arc<Host>,
    pub(super) server: Server,
    /// When we last began to connect.
    pub(super) attempt: Option<Instant>,
    /// The number of the entry whose lease lasts as long as the realm.
    pub(super) leased: Option<u32>,
    /// Why it was last found unusable, unless it has been used since.
    pub(super) failure: Option<Reason>,
    /// The link whose certificate was judged last, and whether it passed.
    pub(super) verdict: (Weak<Link>, bool),
}

impl Directory {
    pub(super) fn new(capacity: usize) -> Self {
        Self {
            capacity,
            realms: HashMap::new(),
            absent: HashMap::new(),
            absent_by_expiry: BTreeSet::new(),
        }
    }

    /// Whether one more realm fits, if need be in place of one that is idle.
    pub(super) fn make_room(&mut self, now: Instant) -> bool {
        if self.realms.len() >= self.capacity
            && let Some((key, realm)) = self.realms.iter().min_by_key(|(_, realm)| realm.used)
            && now >= realm.used + IDLE
        {
            self.realms.remove(&key.clone());
        }
        self.realms.len() < self.capacity
    }

    pub(super) fn begin(&mut self, key: Key, keeper: AbortHandle, now: Instant) {
        self.realms.insert(
            key,
            Realm {
                members: Vec::new(),
                expiry: now,
                used: now,
                keeper,
            },
        );
    }

    pub(super) fn found(&mut self, key: &Key, hosts: Vec<Host>, expiry: Instant) {
        let Some(realm) = self.realms.get_mut(key) else {
            return;
        };
        let members = hosts.into_iter().map(|host| {
            let former = realm.members.iter().find(|member| *member.host == host);
            let name = DiameterIdentity::from(host.name.as_str());
            Member {
                server: Server {
                    salt: FxBuildHasher.hash_one(&name),
                    host: name,
                    priority: host.priority,
                    // RFC 2782: a weight of 0 has a very small chance beside the others.
                    weight: (u32::from(host.weight) << 8).max(1),
                },
                host: Arc::new(host),
                attempt: former.and_then(|former| former.attempt),
                leased: None,
                failure: former.and_then(|former| former.failure.clone()),
                verdict: former
                    .map(|former| former.verdict.clone())
                    .unwrap_or_default(),
            }
        });
        (realm.members, realm.expiry) = (members.collect(), expiry);
    }

    pub(super) fn not_found(&mut self, key: &Key, reason: Reason, expiry: Instant) {
        self.realms.remove(key);
        if let Some((former, _)) = self.absent.insert(key.clone(), (expiry, reason)) {
            self.absent_by_expiry.remove(&(former, key.clone()));
        }
        if self.absent.len() > self.capacity
            && let Some((_, soonest)) = self.absent_by_expiry.pop_first()
        {
            self.absent.remove(&soonest);
        }
        self.absent_by_expiry.insert((expiry, key.clone()));
    }

    /// Why the realm is known to have no host.
    pub(super) fn absence(&self, key: &Key, now: Instant) -> Option<&Reason> {
        let (expiry, reason) = self.absent.get(key)?;
        (now < *expiry).then_some(reason)
    }
}

impl Drop for Realm {
    fn drop(&mut self) {
        self.keeper.abort();
    }
}
