//! Follows a redirect: RFC 6733 §6.1.8 and RFC 7075 §3.2.2.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::raw::RawMessage;
use diameter_runtime::{DiameterIdentity, DiameterUri};

use super::Journey;
use crate::agent::rewrite;
use crate::entry::Entry;
use crate::link::Link;
use crate::routing::Follow;
use crate::routing::envelope::Envelope;
use crate::routing::follow::{Detour, Indication, Subject};
use crate::routing::plan::Plan;
use crate::routing::router::{Choice, Hop, Query, Router};
use crate::transport::Endpoint;
use crate::{Peer, SendError, lease};

const MAX_REDIRECTS: usize = 8;
/// A connection is worth keeping for the next request, even if the redirect is not.
const SHORTEST_LEASE: Duration = Duration::from_secs(60);

/// Where redirects have led a request.
#[derive(Default)]
pub(super) struct Trail {
    count: usize,
    /// The hosts that have redirected it since it got its present realm, and its former realms.
    hosts: Vec<DiameterIdentity>,
    realms: Vec<Vec<u8>>,
    /// The next peer was named by a redirect, so going there is no failover.
    pub(super) is_fresh: bool,
}

impl Trail {
    pub(super) fn take_fresh(&mut self) -> bool {
        std::mem::take(&mut self.is_fresh)
    }

    /// After a link has failed, the same agent may well be asked again.
    pub(super) fn restart(&mut self) {
        self.hosts.clear();
    }
}

impl Journey {
    /// The peer that `answer` leads to. With none, the redirect is the request's answer.
    pub(super) async fn follow(
        &mut self,
        link: &Link,
        answer: &[u8],
    ) -> Result<Option<Hop>, SendError> {
        let (core, agent) = (self.core.clone(), &link.capabilities.host);
        let is_trusted = link.permit.dial.is_some() || link.permit.exact_host().is_some();
        let answer = RawMessage::parse(answer).ok();
        let Some(answer) = answer.filter(|_| is_trusted && core.settings.follow != Follow::Never)
        else {
            return Ok(None);
        };
        self.trail.count += 1;
        if self.trail.count > MAX_REDIRECTS {
            return Err(SendError::RedirectLoop);
        }
        self.trail.hosts.push(agent.clone());
        let (indication, request, rule) = (Indication::of(answer), self.request.clone(), self.rule);

        let (mut found, mut is_loop) = (None, false);
        for uri in &indication.hosts {
            let Some(entry) = self.entry(uri, link, indication.cache_time) else {
                continue;
            };
            let Some(hop) = lease::opened(&entry).await else {
                continue;
            };
            if self.trail.hosts.contains(&hop.link.capabilities.host) {
                is_loop = true;
            } else if self.allows(&hop)? {
                self.readdress(agent, &hop)?;
                found = Some((Detour::Peer(hop.peer), hop));
                break;
            }
        }
        for realm in &indication.realms {
            if found.is_some() {
                break;
            } else if self.has_tried(realm)? {
                is_loop = true;
            } else if let Some(hop) = self.enter(realm).await? {
                found = Some((Detour::Realm(realm.clone()), hop));
            }
        }
        let Some((detour, hop)) = found else {
            return if is_loop {
                Err(SendError::RedirectLoop)
            } else {
                Ok(None)
            };
        };
        // A later redirect is from a host that was shown only this request, not its like.
        if self.trail.count == 1
            && let Ok(request) = RawMessage::parse(&request)
        {
            let subject = Subject {
                envelope: &Envelope::of(request),
                rule,
                next_hop: Some(agent),
            };
            core.redirects.insert(&indication, &subject, detour);
        }
        self.trail.is_fresh = true;
        Ok(Some(hop))
    }

    /// The cached redirect that overrules `choice`.
    pub(super) fn cached(&self, choice: &Choice) -> Result<Option<(u64, Detour)>, SendError> {
        if !self.core.redirects.is_in_use() {
            return Ok(None);
        }
        Ok(self.core.redirects.find(&Subject {
            envelope: &self.envelope()?,
            rule: self.rule,
            next_hop: host_of(choice),
        }))
    }

    pub(super) async fn take_detour(
        &mut self,
        detour: Detour,
        instead_of: &Choice,
    ) -> Result<Option<Hop>, SendError> {
        match detour {
            Detour::Realm(realm) if self.has_tried(&realm)? => Ok(None),
            Detour::Realm(realm) => self.enter(&realm).await,
            Detour::Peer(number) => {
                let Some(hop) = Router::new(&self.core).peer(number) else {
                    return Ok(None);
                };
                if !self.allows(&hop)? {
                    return Ok(None);
                } else if let Some(host) = host_of(instead_of) {
                    self.readdress(host, &hop)?;
                }
                Ok(Some(hop))
            }
        }
    }

    /// The peer that `uri` names, which is connected to if need be.
    fn entry(&self, uri: &DiameterUri, from: &Link, cache_time: Duration) -> Option<Arc<Entry>> {
        let (core, host) = (&self.core, DiameterIdentity::from(uri.host()));
        let endpoint = Endpoint::of_uri(uri).ok()?;
        let secure = from.capabilities.secure || endpoint.is_secure();
        let table = core.table.read();
        let is_there = |entry: &&Arc<Entry>| {
            let dial = entry.permit.dial.as_ref();
            dial.is_some_and(|(address, _)| *address == endpoint)
        };
        let known = table.get(&host).or_else(|| table.listed().find(is_there));
        if let Some(entry) = known.filter(|entry| !entry.permit.is_leased) {
            return Some(entry.clone());
        } else if table.lists(&host) || core.settings.follow != Follow::Anywhere {
            return None;
        }
        drop(table);
        // Only a certificate ties a name to a host. Without one, the CEA may as well give it.
        let peer = if secure && endpoint.host().parse::<IpAddr>().is_err() {
            Peer::new(endpoint.host()).connect(&endpoint)
        } else {
            Peer::at(&endpoint)
        };
        lease::take(
            core,
            peer.require_tls(secure),
            cache_time.max(SHORTEST_LEASE),
        )
        .inspect_err(|error| tracing::debug!("a redirect cannot be followed: {error}"))
        .ok()
    }

    fn allows(&self, hop: &Hop) -> Result<bool, SendError> {
        let (routes, envelope) = (self.core.routes(), &self.envelope()?);
        let query = Query {
            envelope,
            plan: &Plan::default(),
            sender: self.sender,
            not: None,
            spared: &[],
        };
        Ok(query.allows(hop) && self.may_name(&routes, routes.get(self.rule), envelope, hop))
    }

    /// A request that names the host which redirected it would only be sent back there.
    fn readdress(&mut self, former: &DiameterIdentity, hop: &Hop) -> Result<(), SendError> {
        let Envelope { request, host, .. } = self.envelope()?;
        if host.is_some_and(|host| host.eq_ignore_ascii_case(former.as_bytes())) {
            self.request = rewrite::for_host(request, &hop.link.capabilities.host)?;
        }
        Ok(())
    }

    fn has_tried(&self, realm: &DiameterIdentity) -> Result<bool, SendError> {
        let former = self.trail.realms.iter().map(Vec::as_slice);
        let mut tried = former.chain(self.envelope()?.realm);
        Ok(tried.any(|tried| tried.eq_ignore_ascii_case(realm.as_bytes())))
    }

    /// Readdresses the request to `realm`, if a peer would take it there.
    async fn enter(&mut self, realm: &DiameterIdentity) -> Result<Option<Hop>, SendError> {
        let envelope = self.envelope()?;
        let left = envelope.realm.unwrap_or_default().to_vec();
        let request = rewrite::for_realm(envelope.request, realm)?;
        if request.len() > self.core.settings.max_message_length {
            return Ok(None);
        }
        let before = (
            std::mem::replace(&mut self.request, request),
            std::mem::take(&mut self.rule),
        );
        let core = self.core.clone();
        loop {
            let changed = core.change.notified();
            match self.choose(None)? {
                Choice::Hop(hop) => {
                    self.trail.realms.push(left);
                    self.trail.hosts.clear();
                    return Ok(Some(hop));
                }
                Choice::Soon => changed.await,
                Choice::None(_) => {
                    (self.request, self.rule) = before;
                    return Ok(None);
                }
            }
        }
    }
}

fn host_of(choice: &Choice) -> Option<&DiameterIdentity> {
    match choice {
        Choice::Hop(hop) => Some(&hop.link.capabilities.host),
        _ => None,
    }
}
