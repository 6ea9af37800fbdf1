//! Peers that nobody listed, and that we connect to for a while: RFC 6733 §2.6.

use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::base::DisconnectCause;
use tokio::time::{Instant, sleep, timeout_at};

use crate::entry::Entry;
use crate::node::Core;
use crate::permit::Permit;
use crate::routing::router::Hop;
use crate::transport::{Proof, Transport};
use crate::{ConfigError, Peer, PeerState};

/// Other nodes name these peers, so their number is limited.
pub(crate) const MAX_LEASES: usize = 1024;
/// How long one that failed stays in the table, so that each request does not try it anew.
const HOLD_DOWN: Duration = Duration::from_secs(1);

/// The entry for `peer`, which is kept for at least `time`, or until its link ends or its
/// certificate expires.
///
/// It gets only the requests that are sent to it by its entry or its name.
pub(crate) fn take(
    core: &Arc<Core>,
    peer: Peer,
    time: Duration,
) -> Result<Arc<Entry>, ConfigError> {
    take_by(core, peer, time, None)
}

/// As [`take`], with a transport in place of the one that the peer's address names.
pub(crate) fn take_by(
    core: &Arc<Core>,
    peer: Peer,
    time: Duration,
    transport: Option<Arc<dyn Transport>>,
) -> Result<Arc<Entry>, ConfigError> {
    let until = Instant::now() + time;
    let mut table = core.table.write();
    if let Some(entry) = table.renew(&peer, until) {
        return Ok(entry);
    }
    let mut permit = Permit::leased(peer, &core.settings)?;
    if let (Some(dial), Some(transport)) = (&mut permit.dial, transport) {
        dial.1 = transport;
    }
    let entry = table.lease(core, permit, until)?;
    tokio::spawn(expire(entry.clone()));
    Ok(entry)
}

/// The entry's link, once its first attempt to connect has ended.
pub(crate) async fn opened(entry: &Entry) -> Option<Hop> {
    loop {
        let changed = entry.core.change.notified();
        if !entry.is_starting() {
            return Hop::of(entry);
        }
        changed.await;
    }
}

async fn expire(entry: Arc<Entry>) {
    let core = &entry.core;
    loop {
        let changed = core.change.notified();
        // §6.14: what was learnt of a host goes when it cannot be reached.
        let (state, link) = entry.route();
        let is_lost = state == PeerState::Closed;
        if is_lost && !core.is_draining() {
            sleep(HOLD_DOWN).await;
        }
        // §2.6: no renewal takes it past its certificate.
        let proof = link.and_then(|link| link.proof.get().cloned());
        let is_over = is_lost || proof.as_ref().is_some_and(Proof::has_expired);
        let expiry = proof.and_then(|proof| proof.expiry);
        let until = core.table.read().leased_until(&entry);
        match until.filter(|until| !is_over && Instant::now() < *until) {
            Some(until) => _ = timeout_at(until.min(expiry.unwrap_or(until)), changed).await,
            None if core.table.write().end_lease(&entry, is_over) => {
                return entry.leave(DisconnectCause::DO_NOT_WANT_TO_TALK_TO_YOU);
            }
            None => {}
        }
    }
}
