//! A request on its way, from its first peer to its one ending: RFC 6733 §5.5.4 and §6.1.2.

mod abatement;
mod home;
mod redirects;

use std::sync::Arc;

use bytes::Bytes;
use diameter_runtime::base::ResultCode;
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{CommandFlags, DiameterIdentity, Header};
use tokio::time::{Instant, timeout_at};

use self::redirects::Trail;
use crate::SendError;
use crate::agent::policy;
use crate::future::first;
use crate::link::{Ending, Link};
use crate::meter::result_of;
use crate::node::Core;
use crate::routing::envelope::Envelope;
use crate::routing::plan::Plan;
use crate::routing::router::{self, Choice, Hop, Query, Router, Sender};
use crate::routing::rule::Rule;
use crate::routing::table::Routes;

pub(crate) struct Journey {
    core: Arc<Core>,
    request: Bytes,
    /// Its flags and End-to-End Identifier are written over those of `request`.
    pub(crate) header: Header,
    sender: Sender,
    /// The one peer that the user wants it sent to.
    pub(crate) peer: Option<DiameterIdentity>,
    /// The id of its route, once it has one.
    pub(crate) rule: u32,
    /// The id of the route whose trusted hosts and hooks it has been through.
    pub(crate) passed: u32,
    /// The link that has it, or had it last.
    pub(crate) last: Option<Arc<Link>>,
    /// The last link whose peer may have carried it out, though another was asked since.
    unanswered: Option<Arc<Link>>,
    /// Its session was on the last link before.
    pub(crate) is_established: bool,
    /// The node that it came from reacts to overload reports itself.
    pub(crate) is_delegated: bool,
    /// The overloaded peers that it passes over, while it is being diverted.
    spared: Vec<Arc<Link>>,
    was_turned_down: bool,
    trail: Trail,
}

/// Whether an answer with the E bit may be a reason to ask another peer.
pub(crate) fn may_go_on(answer: &[u8]) -> bool {
    // UNABLE_TO_DELIVER, TOO_BUSY, LOOP_DETECTED and the two redirects.
    matches!(result_of(answer), Some(3002 | 3004..=3006 | 3011))
}

impl Journey {
    pub(crate) fn new(core: &Arc<Core>, request: Bytes, header: Header, sender: Sender) -> Self {
        Self {
            core: core.clone(),
            request,
            header,
            sender,
            peer: None,
            rule: 0,
            passed: 0,
            last: None,
            unanswered: None,
            is_established: false,
            is_delegated: false,
            spared: Vec::new(),
            was_turned_down: false,
            trail: Trail::default(),
        }
    }

    /// Sends the request until a peer gives a final answer. `answer` is one that `last` has given.
    pub(crate) async fn until(
        &mut self,
        deadline: Instant,
        answer: Option<Bytes>,
    ) -> Result<Bytes, SendError> {
        let ending = timeout_at(deadline, self.run(answer))
            .await
            .unwrap_or_else(|_| {
                self.last
                    .iter()
                    .for_each(|link| link.permit.meter.timeouts.increment(1));
                Err(SendError::Timeout)
            });
        match (ending, &self.unanswered) {
            // These would tell the sender that it was not carried out.
            (Err(SendError::RedirectLoop | SendError::Throttled), Some(link)) => {
                let peer = link.capabilities.host.clone();
                Err(SendError::LinkLost { peer })
            }
            (ending, _) => ending,
        }
    }

    /// The peer on `link` may have carried it out, so from now on it has the T bit: §3.
    pub(crate) fn note_unanswered(&mut self, link: Arc<Link>) {
        self.header.flags |= CommandFlags::RETRANSMITTED;
        self.unanswered = Some(link);
    }

    async fn run(&mut self, mut answer: Option<Bytes>) -> Result<Bytes, SendError> {
        if self.is_for_home()? {
            return self.go_home().await;
        }
        let mut next = None;
        loop {
            if let Some(answer) = answer.take() {
                let is_error = Header::peek(&answer).is_some_and(|header| header.is_error());
                if is_error && self.peer.is_none() {
                    // Boxed, since few requests come here and each would carry its size.
                    next = Box::pin(self.after_error(&answer)).await?;
                }
                if next.is_none() {
                    return Ok(answer);
                }
            }
            let link = match next.take() {
                Some(Hop { link, .. }) => link,
                None => self.next_hop().await?.link,
            };
            let (link, changed) = self.abate(link)?;
            let request = changed.as_ref().unwrap_or(&self.request);
            let Some(mut ticket) = link.request(&self.header, request).await else {
                tokio::task::yield_now().await;
                continue;
            };
            // §5.3.1, §5.4.1 and §5.5.1: what is for one neighbour is never given to another.
            if crate::control::is_control(self.header.code) {
                self.peer = Some(link.capabilities.host.clone());
            }
            let former = self.last.replace(link.clone());
            if let Some(former) = former.filter(|_| !self.trail.take_fresh()) {
                former.permit.meter.failovers.increment(1);
            }
            let ending = loop {
                let ending = ticket.ending(true).await;
                if !matches!(ending, Ending::Suspect) {
                    break ending;
                }
                // With no other peer the answer is still worth waiting for, until one opens.
                let core = self.core.clone();
                let changed = core.change.notified();
                next = self
                    .other_hop(None)
                    .filter(|other| !Arc::ptr_eq(&other.link, &link));
                if next.is_some() {
                    break ending;
                } else if let Ok(ending) = first(ticket.ending(false), changed).await {
                    break ending;
                }
            };
            match ending {
                Ending::Answer(bytes) => answer = Some(self.take_reports(&link, bytes)),
                _ => {
                    self.note_unanswered(link.clone());
                    self.trail.restart();
                }
            }
        }
    }

    /// The peer to ask after a protocol error, if any: §7.1.3.
    async fn after_error(&mut self, answer: &[u8]) -> Result<Option<Hop>, SendError> {
        let result = ResultCode(result_of(answer).unwrap_or(0));
        let (Some(link), true) = (self.last.clone(), may_go_on(answer)) else {
            return Ok(None);
        };
        if matches!(
            result,
            ResultCode::REDIRECT_INDICATION | ResultCode::REALM_REDIRECT_INDICATION
        ) {
            return self.follow(&link, answer).await;
        }
        // A server that is only busy still has its sessions, and no other would know them.
        let stays = self.is_established && result == ResultCode::TOO_BUSY;
        let is_fixed = self.envelope()?.host.is_some();
        if stays || is_fixed || std::mem::replace(&mut self.was_turned_down, true) {
            return Ok(None);
        }
        let other = self
            .other_hop(Some(&link))
            .filter(|other| !self.spares(&other.link));
        if other.is_some() && result == ResultCode::UNABLE_TO_DELIVER {
            self.note_unanswered(link);
        }
        Ok(other)
    }

    async fn next_hop(&mut self) -> Result<Hop, SendError> {
        let core = self.core.clone();
        loop {
            let changed = core.change.notified();
            let choice = self.choose(None)?;
            if self.peer.is_none()
                && let Some((key, detour)) = self.cached(&choice)?
            {
                match Box::pin(self.take_detour(detour, &choice)).await? {
                    Some(hop) => return Ok(hop),
                    None => core.redirects.forget(key),
                }
                continue;
            }
            return match (choice, self.unanswered.as_ref().or(self.last.as_ref())) {
                (Choice::Hop(hop), _) => Ok(hop),
                (Choice::Soon, _) => {
                    changed.await;
                    continue;
                }
                (Choice::None(_), Some(link)) => Err(SendError::LinkLost {
                    peer: link.capabilities.host.clone(),
                }),
                (Choice::None(_), None) if core.is_draining() => Err(SendError::Stopped),
                (Choice::None(reason), None) => Err(SendError::NoRoute { reason }),
            };
        }
    }

    fn other_hop(&mut self, not: Option<&Link>) -> Option<Hop> {
        match self.choose(not) {
            Ok(Choice::Hop(hop)) => Some(hop),
            _ => None,
        }
    }

    /// Asks the routing table, and keeps the session with the peer that it names.
    fn choose(&mut self, not: Option<&Link>) -> Result<Choice, SendError> {
        let core = &*self.core;
        if let Some(peer) = &self.peer {
            return Ok(router::pinned(core, peer, self.header.application));
        }
        let (routes, envelope) = (core.routes(), &self.envelope()?);
        let plan = &Plan::new(core, &routes, envelope, self.rule);
        let query = Query {
            envelope,
            plan,
            sender: self.sender,
            not,
            spared: &self.spared,
        };
        if !self.may_join(plan.rule, envelope) {
            return Ok(Choice::None(None));
        }
        let choice = Router::new(core).choose(&query);
        let mut is_established = self.is_established;
        if let Choice::Hop(hop) = &choice {
            let is_named =
                |host: &[u8]| host.eq_ignore_ascii_case(hop.link.capabilities.host.as_bytes());
            if envelope.host.is_some_and(is_named)
                && !self.may_name(&routes, plan.rule, envelope, hop)
            {
                return Ok(Choice::None(None));
            }
            is_established = plan.server() == Some(hop.peer);
            plan.bind(core, envelope, hop.peer);
        }
        (self.rule, self.is_established) = (plan.id(), is_established);
        Ok(choice)
    }

    fn may_join(&self, rule: Option<&Rule>, envelope: &Envelope<'_>) -> bool {
        let is_new = |rule: &&Rule| rule.id != self.passed && rule.way.has_policy();
        self.sender == Sender::Node
            || rule
                .filter(is_new)
                .is_none_or(|rule| policy::may_join(rule, envelope))
    }

    /// Whether it may go to a peer that it names, or that a redirect does.
    fn may_name(
        &self,
        routes: &Routes,
        own: Option<&Rule>,
        envelope: &Envelope<'_>,
        Hop { link, .. }: &Hop,
    ) -> bool {
        let host = link.capabilities.host.as_bytes();
        self.may_join(
            policy::guard(routes, own, envelope, host, Some(link)),
            envelope,
        )
    }

    fn envelope(&self) -> Result<Envelope<'_>, SendError> {
        let request = RawMessage::parse(&self.request);
        request
            .map(Envelope::of)
            .map_err(|error| SendError::Invalid(error.to_string()))
    }
}
