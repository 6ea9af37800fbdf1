//! What a handler knows besides its request.

use std::sync::Arc;

use diameter_runtime::raw::RawMessage;
use diameter_runtime::{CommandFlags, Header, Message, Origin, Outcome, Problem};

use crate::agent::proxy::Passage;
use crate::link::Link;
use crate::{Capabilities, Node, Refusal};

/// Where a request came from, and the node that it came to.
#[derive(Clone)]
pub struct Context {
    pub(crate) link: Arc<Link>,
    pub(crate) problems: Vec<Problem>,
    pub(crate) end_to_end: u32,
    pub(crate) is_retransmitted: bool,
    /// For a proxy's hook.
    pub(crate) passage: Option<Arc<Passage>>,
}

impl Context {
    pub(crate) fn new(link: &Arc<Link>, request: &Header) -> Self {
        Self {
            link: link.clone(),
            problems: Vec::new(),
            end_to_end: request.end_to_end,
            is_retransmitted: request.flags.contains(CommandFlags::RETRANSMITTED),
            passage: None,
        }
    }

    /// Our own host and realm, for the answer.
    pub fn origin(&self) -> &Origin {
        &self.link.core.settings.origin
    }

    /// The peer that the request came from, which is its sender or an agent.
    pub fn peer(&self) -> &Capabilities {
        &self.link.capabilities
    }

    /// The deviations that were tolerated in the request.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The node, to send requests with. This handle does not keep it running.
    pub fn node(&self) -> Node {
        Node::borrowed(self.link.core.clone())
    }

    /// Starts the answer to an untyped request, with all that RFC 6733 §6.2 asks for.
    pub fn answer(
        &self,
        request: &Message,
        result: impl Into<Outcome>,
    ) -> Result<Message, Refusal> {
        let bytes = request.to_bytes()?;
        let request = RawMessage::parse(&bytes).map_err(Refusal::internal)?;
        Ok(request.answer(self.origin(), result)?)
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Context")
            .field("peer", &self.peer().host)
            .finish_non_exhaustive()
    }
}
