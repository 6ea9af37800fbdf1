//! Ends the sessions that no request will: those past their time (§8.4), and those of a host that
//! has restarted (§8.6).

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::DiameterIdentity;
use diameter_runtime::base::{OriginHost, OriginStateId};
use diameter_runtime::raw::RawMessage;
use parking_lot::Mutex;
use tokio::time::{Instant, sleep, timeout_at};

use super::record::{Incarnation, host_group};
use super::{Data, Inner};
use crate::future::first;
use crate::session::Member;
use crate::session::lease::PATIENCE;
use crate::session::store::{Query, StoreError};
use crate::{Node, PeerState, PeerStatus};

const PERIOD: Duration = Duration::from_secs(1);
/// The sessions that are ended at once.
const BATCH: usize = 256;
/// The hosts that are remembered. Forgetting one costs a look into the store.
const MAX_HOSTS: usize = 65_536;

#[derive(Default)]
pub(super) struct Restarts(Mutex<Hosts>);

#[derive(Default)]
struct Hosts {
    /// The last Origin-State-Id of each.
    seen: HashMap<DiameterIdentity, u32>,
    /// Those whose older sessions have not been looked for yet.
    waiting: HashMap<DiameterIdentity, u32>,
}

impl Restarts {
    /// Only a peer that was admitted has a say: anyone can send a CER with its name.
    fn see_peers(&self, peers: impl IntoIterator<Item = PeerStatus>) {
        for status in peers {
            if let (PeerState::Open | PeerState::Reopen, Some(peer)) =
                (status.state, status.capabilities)
            {
                self.see(peer.host.clone(), peer.origin_state_id.unwrap_or(0));
            }
        }
    }

    /// A host that is new here may have sessions from another node, or from before our own start.
    fn see(&self, host: DiameterIdentity, state: u32) {
        let mut hosts = self.0.lock();
        let is_known = hosts.seen.get(&host) == Some(&state);
        if is_known || state == 0 || host.len() > 255 || hosts.waiting.len() >= MAX_HOSTS {
            return;
        }
        if hosts.seen.len() >= MAX_HOSTS {
            hosts.seen.clear();
        }
        hosts.seen.insert(host.clone(), state);
        hosts.queue(host, state);
    }
}

impl Hosts {
    fn queue(&mut self, host: DiameterIdentity, state: u32) {
        let highest = self.waiting.entry(host).or_default();
        *highest = state.max(*highest);
    }
}

impl<D: Data> Member for Inner<D> {
    fn start(self: Arc<Self>, node: Node) {
        self.home.set(&node);
        let (inner, mut events) = (self.clone(), node.events());
        self.restarts.see_peers(node.peers());
        tokio::spawn(async move {
            let mut missed = 0;
            while let Some(status) = events.next().await {
                inner.restarts.see_peers([status]);
                if std::mem::replace(&mut missed, events.missed()) != missed
                    && let Ok(node) = inner.home.node()
                {
                    inner.restarts.see_peers(node.peers());
                }
            }
        });
        tokio::spawn(async move { _ = first(node.stopped(), self.sweep_for_ever()).await });
    }

    fn observe(&self, request: RawMessage<'_>) {
        if let Some(Ok(state)) = request
            .avps()
            .first::<OriginStateId>()
            .map(|avp| avp.value())
            && let Some(Ok(host)) = request.avps().first::<OriginHost>().map(|avp| avp.value())
        {
            self.restarts.see(host, state);
        }
    }
}

/// What became of a session that was found.
#[derive(PartialEq)]
enum Visit {
    Ended,
    /// It is not ours to end.
    Left,
    Busy,
}

impl<D: Data> Inner<D> {
    async fn sweep_for_ever(self: Arc<Self>) {
        loop {
            sleep(PERIOD).await;
            let mut failed = self.sweep(Query::Due, None).await.is_err();
            let waiting = std::mem::take(&mut self.restarts.0.lock().waiting);
            for (host, state) in waiting {
                let group = host_group(&host);
                let outcome = match failed {
                    true => Ok(false),
                    false => {
                        self.sweep(Query::Below(&group, state), Some((&host, state)))
                            .await
                    }
                };
                failed |= outcome.is_err();
                if outcome != Ok(true) {
                    self.restarts.0.lock().queue(host, state);
                }
            }
        }
    }

    /// True if there was nothing to do. Pages shift as nodes remove from them, so only such a pass
    /// proves that none was missed.
    async fn sweep(
        self: &Arc<Self>,
        query: Query<'_>,
        client: Option<Incarnation<'_>>,
    ) -> Result<bool, StoreError> {
        let (mut skip, mut is_clean) = (0, true);
        loop {
            let ids = self.options.store.find(query, skip, BATCH).await?;
            let is_last = ids.len() < BATCH;
            let tasks = Vec::from_iter(ids.into_iter().map(|id| {
                let (inner, client) = (self.clone(), client.map(|it| (it.0.to_owned(), it.1)));
                tokio::spawn(async move {
                    let client = client.as_ref().map(|(host, state)| (host.as_str(), *state));
                    inner.visit(&id, client).await
                })
            }));
            // A user's `on_end` that takes longer goes on by itself.
            let deadline = Instant::now() + PATIENCE;
            for task in tasks {
                let visit = match timeout_at(deadline, task).await {
                    Ok(Ok(visit)) => visit?,
                    _ => Visit::Busy,
                };
                skip += usize::from(visit != Visit::Ended);
                is_clean &= visit == Visit::Left;
            }
            if is_last {
                return Ok(is_clean);
            }
        }
    }

    async fn visit(&self, id: &str, client: Option<Incarnation<'_>>) -> Result<Visit, StoreError> {
        let Some(held) = self.try_hold(id).await? else {
            return Ok(Visit::Busy);
        };
        if let Some(stored) = held.stored()
            && let Ok((record, data)) = self.read(&stored)
            && let Some(end) = record.overdue(held.now(), client)
        {
            self.expire(held, record, data, end).await?;
            return Ok(Visit::Ended);
        }
        held.keep().await?;
        Ok(Visit::Left)
    }
}
