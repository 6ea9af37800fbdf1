//! Reads a redirect, and remembers it: RFC 6733 §6.12 to §6.14, and RFC 7075.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use diameter_runtime::base::{RedirectHost, RedirectHostUsage, RedirectMaxCacheTime, UserName};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Avp, DiameterIdentity, DiameterUri};
use parking_lot::Mutex;
use tokio::time::Instant;

use super::envelope::Envelope;
use super::redirect::RedirectRealm;
use crate::builder::LONGEST;
use crate::names::is_name;

/// The hosts or realms of one answer that are tried.
const MAX_TARGETS: usize = 8;
const MAX_CACHED: usize = 65_536;
/// §6.13
const PRECEDENCE: [RedirectHostUsage; 6] = [
    RedirectHostUsage::ALL_SESSION,
    RedirectHostUsage::ALL_USER,
    RedirectHostUsage::REALM_AND_APPLICATION,
    RedirectHostUsage::ALL_REALM,
    RedirectHostUsage::ALL_APPLICATION,
    RedirectHostUsage::ALL_HOST,
];

/// Which redirects a node follows. One that it does not follow is the request's answer.
///
/// A redirect from a host that was admitted by a pattern is never followed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Follow {
    /// All, with a new connection if need be. That must be secure if the redirecting peer's is.
    #[default]
    Anywhere,
    /// Only to realms, and to the hosts that are peers already.
    ToPeers,
    /// None.
    Never,
}

/// What a redirect says.
pub(crate) struct Indication {
    pub(crate) hosts: Vec<DiameterUri>,
    pub(crate) realms: Vec<DiameterIdentity>,
    usage: RedirectHostUsage,
    pub(crate) cache_time: Duration,
}

impl Indication {
    pub(crate) fn of(answer: RawMessage<'_>) -> Self {
        let mut realms = values::<RedirectRealm>(answer);
        realms.retain(|realm| is_name(realm));
        let usage = values::<RedirectHostUsage>(answer).first().copied();
        let usage = usage.filter(|usage| PRECEDENCE.contains(usage));
        let seconds = usage.and(values::<RedirectMaxCacheTime>(answer).first().copied());
        Self {
            hosts: values::<RedirectHost>(answer),
            realms,
            usage: usage.unwrap_or(RedirectHostUsage::DONT_CACHE),
            cache_time: Duration::from_secs(seconds.unwrap_or(0).into()).min(LONGEST),
        }
    }
}

fn values<A: Avp>(answer: RawMessage<'_>) -> Vec<A::Value> {
    let avps = answer.avps().flatten().filter(|avp| avp.is::<A>());
    avps.filter_map(|avp| avp.value().ok())
        .take(MAX_TARGETS)
        .collect()
}

#[derive(Clone)]
pub(crate) enum Detour {
    /// The number of an entry in the peer table.
    Peer(u32),
    Realm(DiameterIdentity),
}

/// A request, and where it would go. A redirect holds only for the route that led to it, so a peer
/// cannot draw away what it would never have seen.
pub(crate) struct Subject<'a> {
    pub(crate) envelope: &'a Envelope<'a>,
    pub(crate) rule: u32,
    pub(crate) next_hop: Option<&'a DiameterIdentity>,
}

#[derive(Default)]
pub(crate) struct Cache {
    in_use: AtomicBool,
    /// Keyed with a secret, so the keys cannot be made to collide.
    hasher: RandomState,
    inner: Mutex<Inner>,
}

#[derive(Default)]
struct Inner {
    detours: HashMap<u64, (Detour, Instant)>,
    /// When the last expires.
    horizon: Option<Instant>,
    swept: Option<Instant>,
}

impl Cache {
    pub(crate) fn is_in_use(&self) -> bool {
        self.in_use.load(Ordering::Acquire)
    }

    /// The redirect that applies, and its key.
    pub(crate) fn find(&self, subject: &Subject<'_>) -> Option<(u64, Detour)> {
        if !self.is_in_use() {
            return None;
        }
        let keys = PRECEDENCE.map(|usage| self.key(usage, subject));
        let (now, mut inner) = (Instant::now(), self.inner.lock());
        if inner.horizon.is_some_and(|horizon| horizon <= now) {
            *inner = Inner::default();
            self.in_use.store(false, Ordering::Release);
        }
        keys.into_iter().flatten().find_map(|key| {
            let (detour, until) = inner.detours.get(&key)?;
            (now < *until).then(|| (key, detour.clone()))
        })
    }

    pub(crate) fn insert(&self, indication: &Indication, subject: &Subject<'_>, detour: Detour) {
        let key = self.key(indication.usage, subject);
        let Some(key) = key.filter(|_| !indication.cache_time.is_zero()) else {
            return;
        };
        let (now, mut inner) = (Instant::now(), self.inner.lock());
        let is_due = |swept: Instant| now - swept > Duration::from_secs(1);
        if inner.detours.len() >= MAX_CACHED && inner.swept.is_none_or(is_due) {
            inner.detours.retain(|_, (_, until)| now < *until);
            inner.swept = Some(now);
        }
        if inner.detours.len() < MAX_CACHED {
            let until = now + indication.cache_time;
            inner.detours.insert(key, (detour, until));
            inner.horizon = inner.horizon.max(Some(until));
            self.in_use.store(true, Ordering::Release);
        }
    }

    pub(crate) fn forget(&self, key: u64) {
        self.inner.lock().detours.remove(&key);
    }

    fn key(&self, usage: RedirectHostUsage, subject: &Subject<'_>) -> Option<u64> {
        let Subject {
            envelope,
            rule,
            next_hop,
        } = *subject;
        let realm = || envelope.realm.map(<[u8]>::to_ascii_lowercase);
        let (name, application) = match usage {
            RedirectHostUsage::ALL_SESSION => (envelope.session?.to_vec(), None),
            RedirectHostUsage::ALL_USER => {
                let user = envelope.request.avps().first::<UserName>()?;
                (user.data().to_vec(), None)
            }
            RedirectHostUsage::REALM_AND_APPLICATION => (realm()?, Some(envelope.application())),
            RedirectHostUsage::ALL_REALM => (realm()?, None),
            RedirectHostUsage::ALL_APPLICATION => (Vec::new(), Some(envelope.application())),
            RedirectHostUsage::ALL_HOST => {
                return Some(self.hasher.hash_one((usage.0, next_hop?)));
            }
            _ => return None,
        };
        // What is addressed to a peer is that peer's alone to redirect.
        let is_direct = |host: &&DiameterIdentity| {
            envelope
                .host
                .is_some_and(|named| named.eq_ignore_ascii_case(host.as_bytes()))
        };
        let scope = (rule, next_hop.filter(is_direct));
        Some(self.hasher.hash_one((usage.0, scope, name, application)))
    }
}
