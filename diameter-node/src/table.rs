//! The peer table: RFC 6733 §2.6.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::{Arc, Weak};

use diameter_runtime::DiameterIdentity;
use diameter_runtime::base::{DisconnectCause, ResultCode};
use rustc_hash::FxHashMap;
use tokio::time::Instant;

use crate::capabilities::rejected;
use crate::entry::Entry;
use crate::lease::MAX_LEASES;
use crate::machine::Input;
use crate::names::patterns_for;
use crate::node::Core;
use crate::permit::Permit;
use crate::routing::table::Routes;
use crate::{Capabilities, ConfigError, Peer, PeerState, Reason, SendError};

#[derive(Default)]
pub(crate) struct Table {
    /// Under the same lock, so that peers and routes change at one moment.
    pub(crate) routes: Arc<Routes>,
    /// What the user listed, by name in lower case, with its place in the list.
    permits: HashMap<String, (u32, Arc<Permit>)>,
    /// The peers that we connect to or that are connected, by rank.
    entries: BTreeMap<u64, Arc<Entry>>,
    /// The same for the router, which should not look at thousands of clients to find a server:
    /// those that were listed one by one, and by realm those that came by a pattern.
    listed: BTreeMap<u64, Arc<Entry>>,
    guests: HashMap<DiameterIdentity, BTreeMap<u64, Arc<Entry>>>,
    realms: HashMap<u64, DiameterIdentity>,
    /// Those of them that another of the user's entries has taken over, with that one's place.
    moved: HashMap<u64, u32>,
    /// The removed peers that we connected to and that are still disconnecting, by name.
    leaving: HashMap<String, Weak<Entry>>,
    by_host: HashMap<DiameterIdentity, Arc<Entry>>,
    /// The key in `by_host` of each rank.
    hosts: HashMap<u64, DiameterIdentity>,
    by_number: FxHashMap<u32, Arc<Entry>>,
    /// The peers that nobody listed, by name in lower case, and until when they are kept.
    leases: HashMap<String, (Arc<Entry>, Instant)>,
    counter: u32,
    stopped: bool,
}

impl Table {
    pub(crate) fn add(&mut self, core: &Arc<Core>, permit: Permit) -> Result<(), ConfigError> {
        self.add_sparing(core, permit, &HashSet::new())
    }

    /// The entries whose ranks are `spared` stay, unless we are to connect to their host.
    fn add_sparing(
        &mut self,
        core: &Arc<Core>,
        permit: Permit,
        spared: &HashSet<u64>,
    ) -> Result<(), ConfigError> {
        let name = permit.peer.name().to_ascii_lowercase();
        if self.stopped {
            return Err(ConfigError::new(SendError::Stopped.to_string()));
        } else if self.permits.contains_key(&name) {
            return Err(ConfigError::new(format!(
                "the peer {name:?} is listed already"
            )));
        }
        let (place, permit) = (self.count(), Arc::new(permit));
        self.permits.insert(name.clone(), (place, permit.clone()));
        // The host may have come in by a pattern, on other terms. Its own entry takes over.
        let former = permit
            .exact_host()
            .and_then(|host| self.by_host.get(&host.into()))
            .filter(|former| {
                let came_in = former.permit.dial.is_none() && !spared.contains(&former.rank);
                permit.dial.is_some() || came_in || former.permit.is_leased
            });
        if let Some(former) = former {
            former.leave(DisconnectCause::REBOOTING);
        }
        if permit.dial.is_some() {
            let former = former.map(Arc::downgrade).or(self.leaving.remove(&name));
            let host = permit.peer.name().into();
            let entry = self.start(core, place, &permit, host, former.unwrap_or_default());
            self.listed.insert(entry.rank, entry.clone());
            if let Some(host) = permit.exact_host() {
                self.name(&entry, host.into());
            }
        }
        Ok(())
    }

    /// Disconnects all that came by the entry with this name. False if there is none.
    pub(crate) fn remove(&mut self, name: &str, cause: DisconnectCause) -> bool {
        let name = name.to_ascii_lowercase();
        let admitted = self.permits.get(&name).map(|(place, _)| *place);
        for (rank, place) in &self.moved {
            if let Some(entry) = self.entries.get(rank).filter(|_| Some(*place) == admitted) {
                entry.leave(cause);
            }
        }
        self.remove_sparing(name, cause, &HashSet::from_iter(self.moved.keys().copied()))
    }

    fn remove_sparing(
        &mut self,
        name: String,
        cause: DisconnectCause,
        spared: &HashSet<u64>,
    ) -> bool {
        let Some((place, _)) = self.permits.remove(&name) else {
            return false;
        };
        let ranks = u64::from(place) << 32..=u64::from(place) << 32 | u64::from(u32::MAX);
        for (_, entry) in self
            .entries
            .range(ranks)
            .filter(|(rank, _)| !spared.contains(rank))
        {
            entry.leave(cause);
            if entry.permit.dial.is_some() {
                self.leaving.insert(name.clone(), Arc::downgrade(entry));
            }
        }
        true
    }

    /// Makes `permits` the user's list. The links of those that stay are not touched.
    pub(crate) fn replace(
        &mut self,
        core: &Arc<Core>,
        permits: Vec<Permit>,
    ) -> Result<(), ConfigError> {
        let mut gone = HashSet::<String>::from_iter(self.permits.keys().cloned());
        let is_new = |permit: &Permit| {
            let name = permit.peer.name().to_ascii_lowercase();
            let stays = self
                .permits
                .get(&name)
                .is_some_and(|(_, old)| old.adopt(permit));
            !(stays && gone.remove(&name))
        };
        let new = Vec::from_iter(permits.into_iter().filter(is_new));
        let guests = HashSet::from_iter(self.realms.keys().copied());
        for name in gone {
            self.remove_sparing(name, DisconnectCause::REBOOTING, &guests);
        }
        let added = new
            .into_iter()
            .try_for_each(|permit| self.add_sparing(core, permit, &guests));
        guests.into_iter().for_each(|rank| self.review(rank));
        added
    }

    /// A host that came by a pattern keeps its link, if the entry that admits it now is content.
    fn review(&mut self, rank: u64) {
        let Some(entry) = self.entries.get(&rank).cloned() else {
            return;
        };
        let (was_moved, _) = (
            self.moved.remove(&rank).is_some(),
            self.listed.remove(&rank),
        );
        let admitting = self
            .hosts
            .get(&rank)
            .and_then(|host| self.permit(host))
            .cloned();
        match (admitting, entry.route().1) {
            (Some((_, permit)), _) if !was_moved && Arc::ptr_eq(&permit, &entry.permit) => {}
            (Some((place, permit)), Some(link)) if permit.takes_over(&link) => {
                self.moved.insert(rank, place);
                if !permit.is_pattern() {
                    self.listed.insert(rank, entry);
                }
            }
            _ if entry.is_live() => entry.leave(DisconnectCause::REBOOTING),
            _ => {}
        }
    }

    /// The entry that `peer` has already, whose lease then lasts at least `until`.
    pub(crate) fn renew(&mut self, peer: &Peer, until: Instant) -> Option<Arc<Entry>> {
        if let Some((entry, end)) = self.leases.get_mut(&peer.name().to_ascii_lowercase()) {
            *end = until.max(*end);
            return Some(entry.clone());
        }
        self.live(&peer.host.as_deref()?.into()).cloned()
    }

    pub(crate) fn lease(
        &mut self,
        core: &Arc<Core>,
        permit: Permit,
        until: Instant,
    ) -> Result<Arc<Entry>, ConfigError> {
        let (name, permit) = (permit.peer.name().to_ascii_lowercase(), Arc::new(permit));
        if self.stopped {
            return Err(ConfigError::new(SendError::Stopped.to_string()));
        } else if self.leases.len() >= MAX_LEASES {
            return Err(ConfigError::new(format!(
                "{MAX_LEASES} unlisted peers are known already"
            )));
        } else if permit
            .exact_host()
            .is_some_and(|host| !self.lets_stand_for(&permit, host))
        {
            return Err(ConfigError::new(format!(
                "{name:?} is listed, on other terms"
            )));
        }
        let host = DiameterIdentity::from(permit.peer.name());
        let former = self.get(&host).map(Arc::downgrade).unwrap_or_default();
        let entry = self.start(core, u32::MAX, &permit, host.clone(), former);
        if permit.exact_host().is_some() {
            self.name(&entry, host);
        }
        self.leases.insert(name, (entry.clone(), until));
        Ok(entry)
    }

    pub(crate) fn leased_until(&self, entry: &Entry) -> Option<Instant> {
        let lease = self
            .leases
            .get(&entry.permit.peer.name().to_ascii_lowercase());
        lease.map(|(_, until)| *until)
    }

    /// False if the lease has just been renewed, unless it ends `at_once`.
    pub(crate) fn end_lease(&mut self, entry: &Entry, at_once: bool) -> bool {
        let is_over = at_once
            || self
                .leased_until(entry)
                .is_none_or(|until| until <= Instant::now());
        if is_over {
            self.leases
                .remove(&entry.permit.peer.name().to_ascii_lowercase());
        }
        is_over
    }

    /// An unlisted peer must not take the name of a listed one, or shed the TLS of a pattern.
    fn lets_stand_for(&self, permit: &Permit, host: &str) -> bool {
        let is_stricter = |listed: &Permit| {
            listed.exact_host().is_some() || listed.requires_tls && !permit.requires_tls
        };
        !permit.is_leased
            || self
                .permit(host)
                .is_none_or(|(_, listed)| !is_stricter(listed))
    }

    pub(crate) fn stop(&mut self, cause: DisconnectCause) {
        (self.stopped, self.permits) = (true, HashMap::new());
        self.entries
            .values()
            .for_each(|entry| entry.input(Input::Stop(cause)));
    }

    /// Lets go of the entries, which hold the node: their tasks may never run again to retire them.
    pub(crate) fn abandon(&mut self) {
        *self = Self {
            stopped: true,
            ..Self::default()
        };
    }

    /// The entry of the user's list that admits `host`.
    pub(crate) fn permit(&self, host: &str) -> Option<&(u32, Arc<Permit>)> {
        let exact = self
            .permits
            .get(&host.to_ascii_lowercase())
            .filter(|(_, permit)| permit.exact_host().is_some());
        exact.or_else(|| patterns_for(host).find_map(|pattern| self.permits.get(&pattern)))
    }

    /// The entry for a host that has connected to us under `permit`, which is made if need be.
    pub(crate) fn admit(
        &mut self,
        core: &Arc<Core>,
        Capabilities { host, realm, .. }: &Capabilities,
        permit: &Arc<Permit>,
    ) -> Result<Arc<Entry>, Reason> {
        let Some(&(place, _)) = self
            .permit(host)
            .filter(|(_, listed)| Arc::ptr_eq(listed, permit))
        else {
            return Err(rejected(
                ResultCode::UNKNOWN_PEER,
                "the peer has just been removed",
            ));
        };
        if let Some(entry) = self.get(host) {
            entry.input(Input::Returned);
        }
        if let Some(entry) = self.live(host) {
            return Ok(entry.clone());
        }
        if permit.exact_host().is_none() && self.entries.len() >= core.settings.max_peers {
            return Err(rejected(ResultCode::TOO_BUSY, "the peer table is full"));
        }
        let entry = self.start(core, place, permit, host.clone(), Weak::new());
        let index = match permit.exact_host() {
            Some(_) => &mut self.listed,
            None => {
                self.realms.insert(entry.rank, realm.clone());
                self.guests.entry(realm.clone()).or_default()
            }
        };
        index.insert(entry.rank, entry.clone());
        self.name(&entry, host.clone());
        Ok(entry)
    }

    /// Gives an entry that has only an address the name from its CEA. False if another has it.
    pub(crate) fn claim(&mut self, entry: &Arc<Entry>, host: &DiameterIdentity) -> bool {
        let taken = |other: &Arc<Entry>| {
            !Arc::ptr_eq(other, entry)
                && (other.permit.exact_host().is_some() || other.route().0 != PeerState::Closed)
        };
        if self.live(host).is_some_and(taken)
            || !self.entries.contains_key(&entry.rank)
            || !self.lets_stand_for(&entry.permit, host)
        {
            return false;
        }
        self.name(entry, host.clone());
        true
    }

    /// Drops an entry that has nothing more to do. False if a new connection has revived it.
    pub(crate) fn retire(&mut self, entry: &Arc<Entry>) -> bool {
        if !entry.is_finished() {
            return false;
        }
        self.entries.remove(&entry.rank);
        self.by_number.remove(&entry.number());
        self.listed.remove(&entry.rank);
        self.moved.remove(&entry.rank);
        if let Some(realm) = self.realms.remove(&entry.rank)
            && let Some(guests) = self.guests.get_mut(&realm)
            && guests.remove(&entry.rank).is_some()
            && guests.is_empty()
        {
            self.guests.remove(&realm);
        }
        let name = entry.permit.peer.name().to_ascii_lowercase();
        if self.leaving.get(&name).map(Weak::as_ptr) == Some(Arc::as_ptr(entry)) {
            self.leaving.remove(&name);
        }
        self.unname(entry);
        true
    }

    pub(crate) fn get(&self, host: &DiameterIdentity) -> Option<&Arc<Entry>> {
        self.by_host.get(host)
    }

    pub(crate) fn numbered(&self, number: u32) -> Option<&Arc<Entry>> {
        self.by_number.get(&number)
    }

    /// Whether the user listed `host` by its own name.
    pub(crate) fn lists(&self, host: &str) -> bool {
        let listed = self.permits.get(&host.to_ascii_lowercase());
        listed.is_some_and(|(_, permit)| permit.exact_host().is_some())
    }

    pub(crate) fn permits(&self) -> impl Iterator<Item = &Arc<Permit>> {
        self.permits.values().map(|(_, permit)| permit)
    }

    /// The listed entries that we connect to.
    pub(crate) fn dialed(&self) -> impl Iterator<Item = &Arc<Entry>> + Clone {
        self.listed().filter(|entry| entry.permit.dial.is_some())
    }

    /// All entries, the best first.
    pub(crate) fn entries(&self) -> impl ExactSizeIterator<Item = &Arc<Entry>> + Clone {
        self.entries.values()
    }

    /// The entries that have a name or an address of their own in the user's list, the best first.
    pub(crate) fn listed(&self) -> impl Iterator<Item = &Arc<Entry>> + Clone {
        self.listed.values()
    }

    /// The entries of this realm that came by a pattern, the best first.
    pub(crate) fn guests(&self, realm: &[u8]) -> impl Iterator<Item = &Arc<Entry>> {
        let realm = str::from_utf8(realm).ok();
        let guests = realm.and_then(|realm| self.guests.get(&realm.into()));
        guests.into_iter().flat_map(BTreeMap::values)
    }

    fn live(&self, host: &DiameterIdentity) -> Option<&Arc<Entry>> {
        self.get(host).filter(|entry| entry.is_live())
    }

    fn start(
        &mut self,
        core: &Arc<Core>,
        place: u32,
        permit: &Arc<Permit>,
        host: DiameterIdentity,
        former: Weak<Entry>,
    ) -> Arc<Entry> {
        let rank = u64::from(place) << 32 | u64::from(self.count());
        let entry = Entry::start(core, permit.clone(), host, rank, former);
        self.entries.insert(rank, entry.clone());
        self.by_number.insert(entry.number(), entry.clone());
        entry
    }

    fn name(&mut self, entry: &Arc<Entry>, host: DiameterIdentity) {
        self.unname(entry);
        self.hosts.insert(entry.rank, host.clone());
        if let Some(former) = self.by_host.insert(host, entry.clone()) {
            self.hosts.remove(&former.rank);
        }
    }

    fn unname(&mut self, entry: &Entry) {
        if let Some(host) = self.hosts.remove(&entry.rank) {
            self.by_host.remove(&host);
        }
    }

    fn count(&mut self) -> u32 {
        self.counter = self.counter.wrapping_add(1).max(1);
        self.counter
    }
}
