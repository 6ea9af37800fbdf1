//! A translation agent (RFC 6733 §2.8.4): RADIUS clients are served by Diameter servers.
//!
//! ```no_run
//! use diameter_node::Node;
//! use diameter_node::radius::{Client, Radius};
//!
//! # async fn run(secret: Vec<u8>) -> Result<(), diameter_node::ConfigError> {
//! let radius = Radius::new()
//!     .listen(([192, 0, 2, 1], 1812))
//!     .listen(([192, 0, 2, 1], 1813))
//!     .client(Client::new("192.0.2.0/24", secret))
//!     .default_realm("example.org");
//! let node = Node::builder("agent.example.net", "example.net")
//!     .connect("tcp://aaa.example.org")
//!     .radius(radius)
//!     .start()
//!     .await?;
//! # Ok(())
//! # }
//! ```
//!
//! An Access-Request becomes an AA-Request, or a Diameter-EAP-Request if it has an EAP-Message. An
//! Accounting-Request becomes an ACR. The rules are those of RFC 4005 §9 and RFC 4072 §6.

// Only `server` does I/O or reads a clock.
mod answer;
mod attributes;
mod client;
mod codes;
mod packet;
mod recent;
mod record;
mod request;
mod retransmissions;
mod server;
mod state;
#[cfg(test)]
mod tests;
mod tunnel;

use std::net::SocketAddr;

use diameter_runtime::{Application, DiameterIdentity};

pub use self::client::Client;
use self::client::Clients;
pub(crate) use self::server::Server;
use crate::{Builder, ConfigError, Node};

/// Where a node listens for RADIUS, and for whom. [`Builder::radius`] takes it.
#[derive(Clone, Debug)]
#[must_use]
pub struct Radius {
    listen: Vec<SocketAddr>,
    clients: Vec<Client>,
    default_realm: Option<DiameterIdentity>,
    accounting_application: u32,
}

impl Radius {
    /// No address and no client yet.
    pub fn new() -> Self {
        Self {
            listen: Vec::new(),
            clients: Vec::new(),
            default_realm: None,
            accounting_application: codes::BASE_ACCOUNTING,
        }
    }

    /// Takes both kinds of request at this UDP address. The usual ports are 1812 and 1813.
    pub fn listen(mut self, address: impl Into<SocketAddr>) -> Self {
        self.listen.push(address.into());
        self
    }

    /// Admits a client. Of those that cover an address, the one with the longest prefix applies.
    pub fn client(mut self, client: Client) -> Self {
        self.clients.push(client);
        self
    }

    /// The Destination-Realm for a User-Name with no `@realm`. The default is the node's own.
    pub fn default_realm(mut self, realm: impl Into<DiameterIdentity>) -> Self {
        self.default_realm = Some(realm.into());
        self
    }

    /// The application of the ACRs. The default is 3, as in RFC 4005; RFC 7155 recommends 1.
    pub fn accounting_application(mut self, id: u32) -> Self {
        self.accounting_application = id;
        self
    }

    pub(crate) fn check(&self) -> Result<(), ConfigError> {
        let repeats = |(at, address): (usize, &SocketAddr)| {
            (address.port() != 0 && self.listen[..at].contains(address)).then_some(*address)
        };
        let realm = self.default_realm.as_ref();
        let cause = if self.listen.is_empty() {
            "RADIUS has no address to listen at".into()
        } else if let Some(address) = self.listen.iter().enumerate().find_map(repeats) {
            format!("the RADIUS address {address} is listed twice")
        } else if let Some(realm) = realm.filter(|it| state::identity(it.as_bytes()).is_none()) {
            format!("the default realm {realm:?} is not a domain name")
        } else if [0, Application::RELAY.id()].contains(&self.accounting_application) {
            format!(
                "{} is no accounting application",
                self.accounting_application
            )
        } else {
            return Clients::new(self.clients.iter().cloned()).map(drop);
        };
        Err(ConfigError::new(cause))
    }
}

impl Default for Radius {
    fn default() -> Self {
        Self::new()
    }
}

/// RADIUS.
impl Builder {
    /// Makes the node a [translation agent](crate::radius), which advertises NASREQ, EAP and
    /// accounting.
    pub fn radius(mut self, radius: Radius) -> Self {
        let accounting = Application::acct(radius.accounting_application);
        self.settings.radius = Some(radius);
        // §8.16: a new one at each start would make the servers end sessions that go on.
        self.settings.origin_state_id = 0;
        self.application(Application::auth(codes::NASREQ))
            .application(Application::auth(codes::EAP))
            .application(accounting)
    }
}

/// RADIUS.
impl Node {
    /// Where the node listens for RADIUS, with the ports that the system chose.
    pub fn radius_addresses(&self) -> &[SocketAddr] {
        self.core.radius.get().map_or(&[], |it| it.addresses())
    }

    /// Replaces all RADIUS clients, or none if one is faulty. A request in flight is answered with
    /// the secret that it came with.
    pub fn set_radius_clients(
        &self,
        clients: impl IntoIterator<Item = Client>,
    ) -> Result<(), ConfigError> {
        let server = self.core.radius.get();
        let server = server.ok_or_else(|| ConfigError::new("the node does not serve RADIUS"))?;
        server.set_clients(Clients::new(clients)?);
        Ok(())
    }
}
