//! Keeps a request from a host that has reported an overload: RFC 7683 §5.2.2.

use std::sync::Arc;

use bytes::Bytes;

use super::Journey;
use crate::SendError;
use crate::link::Link;
use crate::overload::Control;
use crate::routing::router::Sender;

/// How many overloaded peers a request passes over before it is throttled.
const MAX_DIVERSIONS: usize = 16;

impl Journey {
    /// `link` or another in its place, and the request if it must be changed for that link.
    pub(super) fn abate(
        &mut self,
        link: Arc<Link>,
    ) -> Result<(Arc<Link>, Option<Bytes>), SendError> {
        let Some(control) = &link.core.overload else {
            return Ok((link, None));
        };
        let other = self.steer(control, link.clone())?;
        let changed = control.asking(&other, &self.request, self.is_delegated);
        Ok((other, changed))
    }

    /// Whether the report of the peer on `link` keeps the request from it.
    pub(super) fn spares(&self, link: &Link) -> bool {
        let control = self.core.overload.as_ref();
        control.is_some_and(|control| control.spares(link, &self.request))
    }

    /// `answer` as the request's sender may see it.
    pub(super) fn take_reports(&self, link: &Link, answer: Bytes) -> Bytes {
        let (control, wants) = (
            self.core.overload.as_ref(),
            self.is_delegated || self.sender == Sender::Node,
        );
        control
            .and_then(|control| control.answered(link, &self.request, &answer, wants))
            .unwrap_or(answer)
    }

    /// A request that fails over is not held back, since it may have been carried out.
    fn steer(&mut self, control: &Control, link: Arc<Link>) -> Result<Arc<Link>, SendError> {
        let is_first = self.last.is_none();
        let link = if is_first
            && !self.is_delegated
            && control.throttles(&self.core.settings, &self.request)
        {
            None
        } else if !is_first && !self.trail.is_fresh || !control.spares(&link, &self.request) {
            Some(link)
        } else if is_first && self.peer.is_none() && !self.is_established {
            self.divert(control, link)
        } else {
            // No other peer knows its session, or is the one that it was meant for.
            None
        };
        link.ok_or_else(|| {
            control.throttled.increment(1);
            SendError::Throttled
        })
    }

    fn divert(&mut self, control: &Control, overloaded: Arc<Link>) -> Option<Arc<Link>> {
        self.spared.push(overloaded);
        let found = loop {
            match self.other_hop(None) {
                Some(hop) if !control.spares(&hop.link, &self.request) => break Some(hop.link),
                Some(hop) if self.spared.len() < MAX_DIVERSIONS => self.spared.push(hop.link),
                _ => break None,
            }
        };
        self.spared.clear();
        found.inspect(|_| control.diverted.increment(1))
    }
}
