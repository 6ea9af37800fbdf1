//! Chooses the peer for a request: RFC 6733 §6.1.5 to §6.1.7.

use std::sync::Arc;

use diameter_runtime::DiameterIdentity;

use super::bindings::mix;
use super::envelope::Envelope;
use super::plan::Plan;
use super::rule::Server;
use crate::entry::Entry;
use crate::link::Link;
use crate::node::Core;
use crate::table::Table;
use crate::{PeerState, Reason};

/// How many lookups a router remembers.
const MEMORY: usize = 16;

/// An open link.
#[derive(Clone)]
pub(crate) struct Hop {
    pub(crate) link: Arc<Link>,
    /// The number of its entry in the peer table.
    pub(crate) peer: u32,
    on_probation: bool,
}

impl Hop {
    pub(crate) fn of(entry: &Entry) -> Option<Self> {
        let (state, link) = entry.route();
        let on_probation = state == PeerState::Reopen && !entry.core.settings.strict_reopen;
        let is_open = state == PeerState::Open || on_probation;
        Some(Self {
            link: link.filter(|link| is_open && !link.is_leaving())?,
            peer: entry.number(),
            on_probation,
        })
    }
}

pub(crate) enum Choice {
    Hop(Hop),
    /// None yet, but a peer is connecting for the first time.
    Soon,
    None(Option<Reason>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sender {
    /// The request is our own.
    Node,
    /// It is another's, and the user's code passes it on.
    Hook,
    /// It is another's, so it goes only where a route or its Destination-Host leads.
    Relay,
}

#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub(crate) envelope: &'a Envelope<'a>,
    pub(crate) plan: &'a Plan<'a>,
    pub(crate) sender: Sender,
    /// The link that it came from, or that has just turned it down.
    pub(crate) not: Option<&'a Link>,
    /// The links that it is kept from, since their peers are overloaded.
    pub(crate) spared: &'a [Arc<Link>],
}

impl Query<'_> {
    #[inline]
    pub(crate) fn allows(&self, Hop { link, .. }: &Hop) -> bool {
        link.capabilities.supports(self.envelope.application())
            && !self.spared.iter().any(|spared| Arc::ptr_eq(spared, link))
            && self.not.is_none_or(|not| !std::ptr::eq(not, &**link))
            && (self.sender == Sender::Node || !self.envelope.has_passed(&link.capabilities.host))
    }

    /// Whether the peer table stands in for a route's own peers.
    pub(crate) fn is_open(&self) -> bool {
        match self.servers() {
            Some(servers) => servers.is_empty(),
            None => self.sender != Sender::Relay,
        }
    }

    fn servers(&self) -> Option<&[Server]> {
        let rule = self.plan.rule?;
        let fits =
            rule.way.action.forwards() || rule.way.action.sends() && self.sender != Sender::Relay;
        fits.then_some(&rule.way.servers)
    }
}

/// It remembers what it saw of the peer table, so it must not outlive the messages of one read.
pub(crate) struct Router<'a> {
    core: &'a Core,
    seen: Vec<(Key, Seen)>,
}

#[derive(PartialEq)]
enum Key {
    Host(DiameterIdentity),
    Salt(u64),
    Number(u32),
}

#[derive(Clone, Default)]
struct Seen {
    hop: Option<Hop>,
    /// It is in the peer table or the user's list, whether it is open or not.
    is_peer: bool,
}

impl<'a> Router<'a> {
    pub(crate) fn new(core: &'a Core) -> Self {
        Self {
            core,
            seen: Vec::new(),
        }
    }

    /// Destination-Host first, then the session's server, then the route's, then the peer table.
    #[inline]
    pub(crate) fn choose(&mut self, query: &Query<'_>) -> Choice {
        #[cfg(feature = "discovery")]
        if let Some(finder) = self.core.finder.get() {
            finder.touch(query.envelope);
        }
        let mut is_peer = false;
        if let Some(host) = query.envelope.host {
            let named = self.host(host);
            if let Some(hop) = named.hop.filter(|hop| query.allows(hop)) {
                return Choice::Hop(hop);
            }
            is_peer = named.is_peer;
        }
        // Its neighbours in the realm cannot stand in for a peer that is down.
        let allows =
            |hop: &Hop| query.allows(hop) && (!is_peer || hop.link.capabilities.is_relay());
        let chosen = query.servers().and_then(|servers| {
            let bound = query.plan.server().and_then(|peer| self.peer(peer));
            bound.filter(allows).or_else(|| match servers {
                [only] => self.server(only).filter(allows),
                _ => self.draw(servers, query.plan.lot(query.envelope), allows),
            })
        });
        chosen.map_or_else(|| self.by_table(query, is_peer), Choice::Hop)
    }

    #[inline(never)]
    fn by_table(&self, query: &Query<'_>, is_peer: bool) -> Choice {
        let table = self.core.table.read();
        let chosen = query.is_open().then(|| by_realm(&table, query, is_peer));
        let choice = chosen
            .flatten()
            .map_or_else(|| why_not(&table, query), Choice::Hop);
        drop(table);
        #[cfg(feature = "discovery")]
        if let Some(finder) = self.core.finder.get().filter(|_| query.is_open()) {
            return finder.choose(query, is_peer, choice);
        }
        choice
    }

    /// The link to this host.
    pub(crate) fn direct(&mut self, host: &[u8]) -> Option<Hop> {
        self.host(host).hop
    }

    /// Whether this host is in the peer table or the user's list, open or not.
    pub(crate) fn is_peer(&mut self, host: &[u8]) -> bool {
        self.host(host).is_peer
    }

    /// The link of the entry with this number.
    pub(crate) fn peer(&mut self, number: u32) -> Option<Hop> {
        let is = |(key, seen): &&(Key, Seen)| {
            *key == Key::Number(number) || seen.hop.as_ref().is_some_and(|hop| hop.peer == number)
        };
        if let Some((_, seen)) = self.seen.iter().find(is) {
            return seen.hop.clone();
        }
        let entry = self.core.table.read().numbered(number).cloned();
        self.note(Key::Number(number), entry.as_deref(), false).hop
    }

    fn host(&mut self, host: &[u8]) -> Seen {
        let is =
            |(key, _): &&(Key, Seen)| matches!(key, Key::Host(name) if name.as_bytes() == host);
        if let Some((_, seen)) = self.seen.iter().find(is) {
            return seen.clone();
        }
        let Ok(host) = str::from_utf8(host).map(DiameterIdentity::from) else {
            return Seen::default();
        };
        let table = self.core.table.read();
        let entry = table.get(&host);
        let is_peer = entry.is_some() || table.lists(&host);
        self.note(Key::Host(host), entry.map(|entry| &**entry), is_peer)
    }

    #[inline]
    fn server(&mut self, server: &Server) -> Option<Hop> {
        let is = |(key, _): &&(Key, Seen)| matches!(key, Key::Salt(salt) if *salt == server.salt);
        match self.seen.iter().find(is) {
            Some((_, seen)) => seen.hop.clone(),
            None => self.unseen_server(server),
        }
    }

    #[inline(never)]
    fn unseen_server(&mut self, server: &Server) -> Option<Hop> {
        let entry = self.core.table.read().get(&server.host).cloned();
        self.note(Key::Salt(server.salt), entry.as_deref(), true)
            .hop
    }

    fn note(&mut self, key: Key, entry: Option<&Entry>, is_peer: bool) -> Seen {
        let hop = entry.and_then(Hop::of);
        let seen = Seen { hop, is_peer };
        if self.seen.len() < MEMORY {
            self.seen.push((key, seen.clone()));
        }
        seen
    }

    /// Rendezvous hashing within each priority, so that agents side by side choose alike.
    #[inline(never)]
    fn draw(&mut self, servers: &[Server], lot: u64, allows: impl Fn(&Hop) -> bool) -> Option<Hop> {
        let mut last_resort = None;
        for tier in servers.chunk_by(|a, b| a.priority == b.priority) {
            let is_even = tier.iter().all(|server| server.weight == tier[0].weight);
            let mut ceiling = None;
            while let Some((rank, server)) = tier
                .iter()
                .map(|server| ((score(server, lot, is_even), server.salt), server))
                .filter(|(rank, _)| ceiling.is_none_or(|ceiling| *rank < ceiling))
                .max_by_key(|(rank, _)| *rank)
            {
                match self.server(server).filter(&allows) {
                    Some(hop) if !hop.on_probation => return Some(hop),
                    hop => last_resort = last_resort.or(hop),
                }
                ceiling = Some(rank);
            }
        }
        last_resort
    }
}

/// The highest wins, as often as its share of the weights.
pub(crate) fn score(server: &Server, lot: u64, is_even: bool) -> u64 {
    let hash = mix(lot ^ server.salt);
    if is_even {
        return hash;
    }
    let uniform = ((hash >> 12) as f64 + 0.5) / (1u64 << 52) as f64;
    // Positive floats are in the order of their bits.
    (f64::from(server.weight) / -uniform.ln()).to_bits()
}

/// The one peer that the user wants a request sent to.
pub(crate) fn pinned(core: &Core, host: &DiameterIdentity, application: u32) -> Choice {
    let table = core.table.read();
    let named = table.get(host);
    let hop = named.and_then(|entry| Hop::of(entry));
    if let Some(hop) = hop.filter(|hop| hop.link.capabilities.supports(application)) {
        return Choice::Hop(hop);
    }
    let unnamed = table
        .dialed()
        .filter(|entry| entry.permit.exact_host().is_none());
    excuse(named.into_iter().chain(unnamed))
}

/// Lower is better, field by field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// It is neither of the realm nor a relay.
    guess: bool,
    on_probation: bool,
    other_realm: bool,
    rank: u64,
}

/// The peers of the realm, then relays, then the others that we connect to, which may be proxies.
fn by_realm(table: &Table, query: &Query<'_>, is_peer: bool) -> Option<Hop> {
    let Envelope { host, realm, .. } = query.envelope;
    let listed = best(table.listed(), query, is_peer);
    // A host that came by a pattern may claim any realm. So it is never a default route, and is
    // not shown what was meant for another host or what another has sent.
    let guest = realm
        .filter(|_| query.sender == Sender::Node)
        .and_then(|realm| best(table.guests(realm), query, host.is_some()));
    let least = listed
        .into_iter()
        .chain(guest)
        .min_by_key(|(cost, _)| *cost);
    least.map(|(_, hop)| hop)
}

fn best<'a>(
    entries: impl Iterator<Item = &'a Arc<Entry>>,
    query: &Query<'_>,
    relays_only: bool,
) -> Option<(Cost, Hop)> {
    let mut best = None;
    for entry in entries {
        let Some(hop) = Hop::of(entry).filter(|hop| query.allows(hop)) else {
            continue;
        };
        let (peer, realm) = (&hop.link.capabilities, query.envelope.realm);
        let other_realm =
            realm.is_some_and(|realm| !realm.eq_ignore_ascii_case(peer.realm.as_bytes()));
        let guess = other_realm && !peer.is_relay();
        let may_guess = entry.permit.dial.is_some()
            && query.not.is_none()
            && query.spared.is_empty()
            && query.sender == Sender::Node;
        if relays_only && !peer.is_relay() || guess && !may_guess {
            continue;
        }
        let cost = Cost {
            guess,
            on_probation: hop.on_probation,
            other_realm,
            rank: entry.rank,
        };
        if !hop.on_probation && !other_realm {
            return Some((cost, hop));
        }
        if best.as_ref().is_none_or(|(least, _)| cost < *least) {
            best = Some((cost, hop));
        }
    }
    best
}

fn why_not(table: &Table, query: &Query<'_>) -> Choice {
    let host = query
        .envelope
        .host
        .and_then(|host| str::from_utf8(host).ok());
    let named = host.and_then(|host| table.get(&host.into()));
    let servers = query.servers().unwrap_or_default().iter();
    let servers = servers.filter_map(|server| table.get(&server.host));
    // A peer that has only an address may turn out to be one of the route's.
    let dialed = table
        .dialed()
        .filter(|entry| query.is_open() || entry.permit.exact_host().is_none());
    excuse(named.into_iter().chain(servers).chain(dialed))
}

/// Why none of `candidates` takes a request.
fn excuse<'a>(mut candidates: impl Iterator<Item = &'a Arc<Entry>> + Clone) -> Choice {
    if candidates.clone().any(|entry| entry.is_starting()) {
        return Choice::Soon;
    }
    Choice::None(candidates.find_map(|entry| {
        entry.with_status(|status| (status.state != PeerState::Open).then_some(status.reason))
    }))
}
