//! Finds the peers of a realm in the DNS: RFC 6733 §5.2.

mod dial;
mod directory;
mod dns;
mod finder;
mod search;
mod service;
#[cfg(test)]
mod tests;

use std::net::SocketAddr;

use self::dns::is_domain;
pub(crate) use self::finder::Finder;
use crate::settings::Settings;
use crate::{Builder, ConfigError};

/// Which realms a node looks up in the DNS, and on what terms. Give it to [`Builder::discovery`].
///
/// A realm is looked up when a request for it finds no listed peer of that realm, and no route
/// that names peers. Its hosts are connected to as they are needed, and forgotten with the TTL.
///
/// ```
/// use diameter_node::Discovery;
///
/// let roaming = Discovery::new(["*.3gppnetwork.org"]).name_server(([192, 0, 2, 53], 53));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Discovery {
    realms: Vec<String>,
    name_servers: Vec<SocketAddr>,
    require_tls: bool,
    verify_realm: bool,
    max_lookups: usize,
    max_realms: usize,
    max_peers: usize,
}

impl Discovery {
    /// Looks up these realms and no others. `*.example.org` is any below that domain, and `*` any.
    pub fn new(realms: impl IntoIterator<Item: Into<String>>) -> Self {
        Self {
            realms: realms.into_iter().map(Into::into).collect(),
            name_servers: Vec::new(),
            require_tls: true,
            verify_realm: true,
            max_lookups: 32,
            max_realms: 1024,
            max_peers: 256,
        }
    }

    /// Adds a name server to ask, in place of the system's.
    pub fn name_server(mut self, address: impl Into<SocketAddr>) -> Self {
        self.name_servers.push(address.into());
        self
    }

    /// Whether a host must prove its name by certificate, as it must by default. Where its record
    /// names a plain transport, TLS then starts after the CEA.
    ///
    /// With `false`, whoever can forge an answer of the DNS gets the realm's requests.
    pub fn require_tls(mut self, required: bool) -> Self {
        self.require_tls = required;
        self
    }

    /// Whether a host's certificate must also be valid for the realm, and for each domain that the
    /// records led through, as it must by default and by §5.2.
    ///
    /// With `false`, whoever has any certificate of our CAs and can forge an answer of the DNS
    /// gets the realm's requests.
    pub fn verify_realm(mut self, verify: bool) -> Self {
        self.verify_realm = verify;
        self
    }

    /// The lookups in flight. Past it, a request for a new realm finds no peer. The default is 32.
    pub fn max_lookups(mut self, lookups: usize) -> Self {
        self.max_lookups = lookups.clamp(1, 1 << 16);
        self
    }

    /// The realms that are remembered, each counted once for each application. As many again are
    /// remembered to have no host. The default is 1,024.
    pub fn max_realms(mut self, realms: usize) -> Self {
        self.max_realms = realms.max(1);
        self
    }

    /// The discovered hosts that we are connected or connecting to. The default is 256, and the
    /// peer table takes no more than 1,024 unlisted peers in all.
    pub fn max_peers(mut self, peers: usize) -> Self {
        self.max_peers = peers.max(1);
        self
    }
}

/// Discovery.
impl Builder {
    /// Finds peers in the DNS. By default the node knows only those that it is given.
    pub fn discovery(mut self, discovery: Discovery) -> Self {
        self.settings.discovery = Some(discovery);
        self
    }
}

pub(crate) fn check(settings: &Settings) -> Result<(), ConfigError> {
    let Some(discovery) = &settings.discovery else {
        return Ok(());
    };
    let is_pattern =
        |realm: &str| realm == "*" || is_domain(realm.strip_prefix("*.").unwrap_or(realm));
    let fault = if let Some(realm) = discovery.realms.iter().find(|realm| !is_pattern(realm)) {
        format!("cannot look up {realm:?}, which is not a domain, `*` or `*.domain`")
    } else if discovery.realms.is_empty() {
        "has no realm to look up; `*` is any".into()
    } else if discovery
        .name_servers
        .iter()
        .any(|server| server.port() == 0)
    {
        "has a name server with the port 0".into()
    } else if discovery.require_tls && settings.inband.is_none() {
        "requires TLS, but the node has no certificates".into()
    } else {
        return Ok(());
    };
    Err(ConfigError::new(format!("discovery {fault}")))
}
