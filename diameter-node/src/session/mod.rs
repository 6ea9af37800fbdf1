//! Authorization sessions for any application: RFC 6733 §8.1 and §8.3 to §8.20.
//!
//! A [`Server`] and a [`Client`] run the state machines and the timers, and you write the policy.
//! Each joins a node by one call: [`Builder::session_server`] or [`Builder::session_client`].
//! `docs/sessions.md` is the manual.

mod client;
mod end;
pub(crate) mod facts;
pub(crate) mod lease;
mod machine;
mod outgoing;
pub(crate) mod policy;
mod server;
pub mod store;

use std::sync::{Arc, Weak};

use diameter_runtime::raw::RawMessage;
use parking_lot::Mutex;

pub use self::client::{Client, ClientBuilder, ClientSession, Ending};
pub use self::end::{End, Error};
pub use self::server::{Data, Server, ServerBuilder, Session};
use crate::handler::Running;
use crate::node::Core;
use crate::settings::Settings;
use crate::{Builder, Node, SendError};

/// Sessions.
impl Builder {
    /// Serves the sessions of `server`, and advertises its applications.
    pub fn session_server<D: Data>(self, server: &Server<D>) -> Self {
        server.join(self)
    }

    /// Lets `client` open sessions through this node, and advertises its application.
    pub fn session_client<D: Send + Sync + 'static>(self, client: &Client<D>) -> Self {
        client.join(self)
    }
}

/// The servers and clients of one node.
#[derive(Default)]
pub(crate) struct Members(Vec<Arc<dyn Member>>);

impl Members {
    pub(crate) fn start(&self, node: &Node) {
        for member in &self.0 {
            member.clone().start(Node::borrowed(node.core.clone()));
        }
    }
}

/// Sees each request for one of the node's own handlers, of whatever command, before that runs.
#[inline]
pub(crate) fn attend(settings: &Settings, request: RawMessage<'_>, handler: Running) -> Running {
    for member in &settings.sessions.0 {
        member.observe(request);
    }
    match &settings.duplicates {
        Some(duplicates) => duplicates.guard(request, handler),
        None => handler,
    }
}

trait Member: Send + Sync {
    fn start(self: Arc<Self>, node: Node);

    fn observe(&self, _request: RawMessage<'_>) {}
}

/// The node that a member sends through. It is weak, since the node's handlers hold the member.
#[derive(Default)]
struct Home(Mutex<Option<Weak<Core>>>);

impl Home {
    fn set(&self, node: &Node) {
        *self.0.lock() = Some(Arc::downgrade(&node.core));
    }

    fn node(&self) -> Result<Node, SendError> {
        let Some(core) = &*self.0.lock() else {
            let cause = "no node has started with `session_server` or `session_client`";
            return Err(SendError::Invalid(cause.into()));
        };
        let core = core.upgrade().ok_or(SendError::Stopped)?;
        Ok(Node::borrowed(core))
    }
}
