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

pub(crate) struct Query<'a> {
    pub(crate) application: u32,
    pub(crate) destination: Destination<'a>,
    /// The one peer that the user wants it sent to.
    pub(crate) peer: Option<&'a DiameterIdentity>,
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
    let usable = |entry: &Entry| {
        let (state, link) = entry.route();
        let on_probation = state == PeerState::Reopen && !core.settings.strict_reopen;
        let link = link.filter(|link| {
            (state == PeerState::Open || on_probation)
                && link.capabilities.supports(query.application)
        })?;
        Some((on_probation, link))
    };

    let named = query
        .peer
        .cloned()
        .or_else(|| Some(str::from_utf8(query.destination.host?).ok()?.into()));
    let named = named.and_then(|host| table.get(&host));
    if let Some((_, link)) = named.and_then(|entry| usable(entry)) {
        return Route::Link(link);
    }

    let mut best = None;
    for entry in table.entries().filter(|_| query.peer.is_none()) {
        let Some((on_probation, link)) = usable(entry) else {
            continue;
        };
        let peer = &link.capabilities;
        let distance = match query.destination.realm {
            // Its neighbours in the realm cannot stand in for a peer that is down.
            _ if named.is_some() && !peer.is_relay() => continue,
            Some(realm) if realm.eq_ignore_ascii_case(peer.realm.as_bytes()) => 0,
            _ if entry.permit.dial.is_none() && entry.permit.exact_host().is_none() => continue,
            None => 0,
            Some(_) if peer.is_relay() => 1,
            Some(_) if entry.permit.dial.is_some() => 2,
            Some(_) => continue,
        };
        let cost = (distance == 2, on_probation, distance);
        if cost == (false, false, 0) {
            return Route::Link(link);
        }
        if best.as_ref().is_none_or(|(least, _)| cost < *least) {
            best = Some((cost, link));
        }
    }
    if let Some((_, link)) = best {
        return Route::Link(link);
    }

    let unnamed = |entry: &&Arc<Entry>| query.peer.is_none() || entry.permit.exact_host().is_none();
    let mut candidates = named.into_iter().chain(
        table
            .entries()
            .filter(|entry| entry.permit.dial.is_some())
            .filter(unnamed),
    );
    if candidates.clone().any(|entry| entry.is_starting()) {
        return Route::Soon;
    }
    Route::None(candidates.find_map(|entry| {
        entry.with_status(|status| (status.state != PeerState::Open).then_some(status.reason))
    }))
}
