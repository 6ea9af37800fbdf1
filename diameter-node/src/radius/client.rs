//! Who may send RADIUS requests.

use std::collections::{BTreeSet, HashMap};
use std::fmt;
use std::net::IpAddr;
use std::sync::Arc;

use ipnet::IpNet;

use crate::ConfigError;

/// A NAS or a RADIUS proxy, or a network of them that share a secret.
#[derive(Clone)]
#[must_use]
pub struct Client {
    /// A faulty address is not kept or shown, since it may be a secret in the wrong place.
    network: Option<IpNet>,
    pub(super) secret: Arc<[u8]>,
    pub(super) requires_message_authenticator: bool,
}

impl Client {
    /// `address` is an IP address, or a network such as `192.0.2.0/24`.
    pub fn new(address: impl ToString, secret: impl AsRef<[u8]>) -> Self {
        let address = address.to_string();
        let host = |ip: IpAddr| IpNet::from(ip.to_canonical());
        let network = address.parse().ok().or(address.parse().ok().map(host));
        Self {
            network,
            secret: secret.as_ref().into(),
            requires_message_authenticator: true,
        }
    }

    /// Whether an Access-Request with no Message-Authenticator is dropped. The default is true:
    /// without one, nothing shows that the sender knows the secret.
    ///
    /// EAP always needs one, and a wrong one is never accepted.
    pub fn require_message_authenticator(mut self, required: bool) -> Self {
        self.requires_message_authenticator = required;
        self
    }

    fn network(&self) -> Result<IpNet, String> {
        let network = self.network.ok_or(
            "a RADIUS client's address is not an IP address, or a network such as 192.0.2.0/24",
        )?;
        if network != network.trunc() {
            let (host, whole) = (network.addr(), network.trunc());
            Err(format!(
                "the RADIUS client {network} is ambiguous; write {host} or {whole}"
            ))
        } else if self.secret.is_empty() {
            Err(format!(
                "the secret of the RADIUS client {network} is empty"
            ))
        } else {
            Ok(network)
        }
    }
}

impl fmt::Debug for Client {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut client = f.debug_struct("Client");
        if let Some(network) = &self.network {
            client.field("address", network);
        }
        client
            .field(
                "require_message_authenticator",
                &self.requires_message_authenticator,
            )
            .finish_non_exhaustive()
    }
}

/// Finds a client by the longest prefix.
#[derive(Default)]
pub(super) struct Clients {
    networks: HashMap<IpNet, Client>,
    prefix_lengths: BTreeSet<u8>,
}

impl Clients {
    pub(super) fn new(clients: impl IntoIterator<Item = Client>) -> Result<Self, ConfigError> {
        let mut all = Self::default();
        for client in clients {
            let network = client.network().map_err(ConfigError::new)?;
            all.prefix_lengths.insert(network.prefix_len());
            if all.networks.insert(network, client).is_some() {
                let cause = format!("the RADIUS client {network} is listed twice");
                return Err(ConfigError::new(cause));
            }
        }
        Ok(all)
    }

    pub(super) fn find(&self, source: IpAddr) -> Option<&Client> {
        self.prefix_lengths.iter().rev().find_map(|&length| {
            let network = IpNet::new(source.to_canonical(), length).ok()?;
            self.networks.get(&network.trunc())
        })
    }
}
