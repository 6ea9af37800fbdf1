//! A request of ours that is for our own handlers: RFC 6733 §6.1.4.

use bytes::Bytes;
use diameter_runtime::raw::RawMessage;

use super::Journey;
use crate::link::Link;
use crate::routing::Action;
use crate::routing::plan::Plan;
use crate::routing::router::Sender;
use crate::{SendError, dispatch};

impl Journey {
    /// Only on request: that we have a handler does not mean that a server of our realm is not meant.
    pub(super) fn is_for_home(&self) -> Result<bool, SendError> {
        let ours = self.core.settings.origin.host();
        if let Some(peer) = &self.peer {
            return Ok(peer == ours);
        } else if self.sender == Sender::Relay
            || self.core.settings.handlers.find(&self.header).is_none()
        {
            return Ok(false);
        }
        let (routes, envelope) = (self.core.routes(), self.envelope()?);
        Ok(match envelope.host {
            Some(host) => host.eq_ignore_ascii_case(ours.as_bytes()),
            None => Plan::new(&self.core, &routes, &envelope, self.rule)
                .rule
                .is_some_and(|rule| rule.way.action == Action::Local),
        })
    }

    /// Has it handled as if it had come on a link from ourselves.
    pub(super) async fn go_home(&mut self) -> Result<Bytes, SendError> {
        let mut request = self.request.to_vec();
        request[4] = self.header.flags.bits();
        request[16..20].copy_from_slice(&self.header.end_to_end.to_be_bytes());
        let request =
            RawMessage::parse(&request).map_err(|error| SendError::Invalid(error.to_string()))?;
        let link = self.last.insert(Link::to_self(&self.core));
        dispatch::handle_own(link, request);
        Ok(link.take_written().await)
    }
}
