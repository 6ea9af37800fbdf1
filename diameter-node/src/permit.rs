//! A [`Peer`] that has been checked against the node's settings.

use std::sync::Arc;

use diameter_runtime::DecodeOptions;

use crate::meter::Meter;
use crate::settings::Settings;
use crate::transport::{Endpoint, Transport};
use crate::{ConfigError, Peer};

pub(crate) struct Permit {
    pub(crate) peer: Peer,
    pub(crate) dial: Option<(Endpoint, Arc<dyn Transport>)>,
    pub(crate) requires_tls: bool,
    pub(crate) requests: DecodeOptions,
    pub(crate) meter: Meter,
}

impl Permit {
    pub(crate) fn new(peer: Peer, settings: &Settings) -> Result<Self, ConfigError> {
        let fault = |cause: &str| {
            Err(ConfigError::new(format!(
                "the peer {:?} {cause}",
                peer.name()
            )))
        };
        let dial = peer
            .address
            .as_deref()
            .map(|address| settings.transport(address))
            .transpose()?;
        if let Some(host) = &peer.host {
            let pattern = host == "*" || host.starts_with("*.");
            let name = host.strip_prefix("*.").unwrap_or(host);
            if host != "*" && (!is_name(name) || name.contains('*')) {
                return fault("is not a host name, `*` or `*.domain`");
            } else if pattern && dial.is_some() {
                return fault("is a pattern, and so cannot be connected to");
            } else if *settings.origin.host() == *host {
                return fault("is this node itself");
            }
        }
        let by_address = dial.as_ref().map(|(endpoint, _)| endpoint.is_secure());
        let requires_tls = peer.tls.or(by_address).unwrap_or(settings.inband.is_some());
        if requires_tls && by_address == Some(false) && settings.inband.is_none() {
            return fault("requires TLS, but the node has no certificates");
        }
        Ok(Self {
            requests: peer
                .requests
                .clone()
                .unwrap_or_else(|| settings.requests.clone())
                .max_message_length(settings.max_message_length),
            meter: Meter::new(peer.name()),
            peer,
            dial,
            requires_tls,
        })
    }

    /// The host, if the entry is for exactly one.
    pub(crate) fn exact_host(&self) -> Option<&str> {
        self.peer
            .host
            .as_deref()
            .filter(|host| !host.starts_with('*'))
    }

    /// How closely the entry's pattern matches `host`, if it is one and does.
    pub(crate) fn closeness(&self, host: &str) -> Option<usize> {
        let suffix = self.peer.host.as_deref()?.strip_prefix('*')?;
        let start = host
            .len()
            .checked_sub(suffix.len())
            .filter(|start| *start > 0)?;
        host.get(start..)?
            .eq_ignore_ascii_case(suffix)
            .then_some(suffix.len())
    }
}

/// Whether `name` can be a host or a realm, and can stand in a log as it is.
pub(crate) fn is_name(name: &str) -> bool {
    (1..=255).contains(&name.len()) && name.bytes().all(|octet| octet.is_ascii_graphic())
}
