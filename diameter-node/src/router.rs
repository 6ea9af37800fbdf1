//! Chooses the peer for a request of ours: RFC 6733 §6.1.

use std::sync::Arc;

use diameter_runtime::DiameterIdentity;
use diameter_runtime::base::{DestinationHost, DestinationRealm};
use diameter_runtime::raw::RawMessage;

use crate::entry::Entry;
use crate::link::Link;
use crate::node::Core;
use crate::{PeerState, Reason};

/// A request's Destination-Host and Destination-Realm.
#[derive(Clone, Copy, Default)]
pub(crate) struct Destination<'a> {
    pub(crate) host: Option<&'a [u8]>,
    pub(crate) realm: Option<&'a [u8]>,
}

impl<'a> Destination<'a> {
    pub(crate) fn of(request: RawMessage<'a>) -> Self {
        let mut destination = Self::default();
        // An empty one names nobody, and is the decoder's to judge.
        for avp in request
            .avps()
            .flatten()
            .filter(|avp| !avp.data().is_empty())
        {
            if avp.is::<DestinationHost>() {
                destination.host.get_or_insert(avp.data());
            } else if avp.is::<DestinationRealm>() {
                destination.realm.get_or_insert(avp.data());
            }
        }
        destination
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub(crate) application: u32,
    pub(crate) destination: Destination<'a>,
    /// The one peer that the user wants it sent to.
    pub(crate) peer: Option<&'a DiameterIdentity>,
    /// The link that has answered it with DIAMETER_TOO_BUSY.
    pub(crate) busy: Option<&'a Arc<Link>>,
}

pub(crate) enum Route {
    Link(Arc<Link>),
    /// None yet, but a peer is connecting for the first time.
    Soon,
    None(Option<Reason>),
}

/// Destination-Host first, then the peers of the realm, then relays, then the others that we
/// connect to, which may be proxies. A peer that merely connected to us is never a default route.
pub(crate) fn route(core: &Core, query: &Query<'_>) -> Route {
    let table = core.table.read();
    let host = query
        .peer
        .cloned()
        .or_else(|| Some(str::from_utf8(query.destination.host?).ok()?.into()));
    let named = host.as_ref().and_then(|host| table.get(host));
    if let Some((_, link)) = named.and_then(|entry| usable(entry, query)) {
        return Route::Link(link);
    }

    if query.peer.is_none() {
        let is_listed = |host: &DiameterIdentity| {
            let permit = table.permit(host);
            permit.is_some_and(|(_, permit)| permit.exact_host().is_some())
        };
        // Its neighbours in the realm cannot stand in for a peer that is down, and one client must
        // not be shown what was meant for another.
        let is_peer = named.is_some() || host.as_ref().is_some_and(is_listed);
        let listed = best(table.listed(), query, is_peer);
        let guest = query
            .destination
            .realm
            .and_then(|realm| best(table.guests(realm), query, query.destination.host.is_some()));
        if let Some((_, link)) = listed
            .into_iter()
            .chain(guest)
            .min_by_key(|(cost, _)| *cost)
        {
            return Route::Link(link);
        }
    }

    let unnamed = |entry: &&Arc<Entry>| query.peer.is_none() || entry.permit.exact_host().is_none();
    let dialed = table.listed().filter(|entry| entry.permit.dial.is_some());
    let mut candidates = named.into_iter().chain(dialed.filter(unnamed));
    if candidates.clone().any(|entry| entry.is_starting()) {
        return Route::Soon;
    }
    Route::None(candidates.find_map(|entry| {
        entry.with_status(|status| (status.state != PeerState::Open).then_some(status.reason))
    }))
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

fn best<'a>(
    entries: impl Iterator<Item = &'a Arc<Entry>>,
    query: &Query<'_>,
    relays_only: bool,
) -> Option<(Cost, Arc<Link>)> {
    let mut best = None;
    for entry in entries {
        let Some((on_probation, link)) = usable(entry, query) else {
            continue;
        };
        let (peer, realm) = (&link.capabilities, query.destination.realm);
        let other_realm =
            realm.is_some_and(|realm| !realm.eq_ignore_ascii_case(peer.realm.as_bytes()));
        let guess = other_realm && !peer.is_relay();
        if relays_only && !peer.is_relay()
            || guess && (entry.permit.dial.is_none() || query.busy.is_some())
        {
            continue;
        }
        let cost = Cost {
            guess,
            on_probation,
            other_realm,
            rank: entry.rank,
        };
        if !on_probation && !other_realm {
            return Some((cost, link));
        }
        if best.as_ref().is_none_or(|(least, _)| cost < *least) {
            best = Some((cost, link));
        }
    }
    best
}

/// The entry's link if it can take the request, and whether it is on probation.
fn usable(entry: &Entry, query: &Query<'_>) -> Option<(bool, Arc<Link>)> {
    let (state, link) = entry.route();
    let on_probation = state == PeerState::Reopen && !entry.core.settings.strict_reopen;
    let link = link.filter(|link| {
        (state == PeerState::Open || on_probation)
            && link.capabilities.supports(query.application)
            && query.busy.is_none_or(|busy| !Arc::ptr_eq(busy, link))
    })?;
    Some((on_probation, link))
}
