//! A [`Peer`] that has been checked against the node's settings.

use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use diameter_runtime::DecodeOptions;
use parking_lot::Mutex;
use tokio::time::Instant;

use crate::link::Link;
use crate::meter::Meter;
use crate::names::is_pattern;
use crate::overload::Bucket;
use crate::settings::Settings;
use crate::transport::{Endpoint, Transport};
use crate::{ConfigError, Peer};

pub(crate) struct Permit {
    pub(crate) peer: Peer,
    pub(crate) dial: Option<(Endpoint, Arc<dyn Transport>)>,
    pub(crate) requires_tls: bool,
    pub(crate) requests: DecodeOptions,
    pub(crate) meter: Meter,
    /// In requests a second, or 0 for none.
    pub(crate) rate_limit: AtomicU32,
    pub(crate) bucket: Mutex<Bucket>,
    /// Another node named it, and not the user.
    pub(crate) is_leased: bool,
}

impl Permit {
    pub(crate) fn new(peer: Peer, settings: &Settings) -> Result<Self, ConfigError> {
        Self::checked(peer, settings, false)
    }

    pub(crate) fn leased(peer: Peer, settings: &Settings) -> Result<Self, ConfigError> {
        Self::checked(peer, settings, true)
    }

    /// The node as its own peer.
    pub(crate) fn own(settings: &Settings) -> Self {
        Self::unchecked(Peer::new(&**settings.origin.host()), settings, false)
    }

    pub(crate) fn all(peers: &[Peer], settings: &Settings) -> Result<Vec<Self>, ConfigError> {
        let mut seen = HashSet::new();
        let check = |peer: &Peer| match seen.insert(peer.name().to_ascii_lowercase()) {
            true => Self::new(peer.clone(), settings),
            false => Err(ConfigError::new(format!(
                "the peer {:?} is listed twice",
                peer.name()
            ))),
        };
        peers.iter().map(check).collect()
    }

    /// Takes on the terms of `other`, which has the same name, if its links can stay for that.
    pub(crate) fn adopt(&self, other: &Self) -> bool {
        let rate_limit = other.peer.rate_limit;
        let stays = Peer {
            rate_limit,
            ..self.peer.clone()
        } == other.peer;
        if stays {
            self.rate_limit.store(rate_limit.unwrap_or(0), Relaxed);
        }
        stays
    }

    fn checked(peer: Peer, settings: &Settings, is_leased: bool) -> Result<Self, ConfigError> {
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
            if !is_pattern(host) {
                return fault("is not a host name, `*` or `*.domain`");
            } else if host.starts_with('*') && dial.is_some() {
                return fault("is a pattern, and so cannot be connected to");
            } else if *settings.origin.host() == *host {
                return fault("is this node itself");
            }
        }
        if peer.rate_limit == Some(0) {
            return fault("has a rate limit of 0; the least is 1");
        }
        let by_address = dial.as_ref().map(|(endpoint, _)| endpoint.is_secure());
        let requires_tls = peer.tls.or(by_address).unwrap_or(settings.inband.is_some());
        if requires_tls && by_address == Some(false) && settings.inband.is_none() {
            return fault("requires TLS, but the node has no certificates");
        } else if requires_tls && dial.as_ref().is_some_and(|(at, _)| !at.allows_inband()) {
            return fault("requires TLS, which over SCTP needs a dtls:// address");
        }
        Ok(Self {
            dial,
            requires_tls,
            ..Self::unchecked(peer, settings, is_leased)
        })
    }

    fn unchecked(peer: Peer, settings: &Settings, is_leased: bool) -> Self {
        let requests = peer.requests.as_ref().unwrap_or(&settings.requests);
        Self {
            requests: requests
                .clone()
                .max_message_length(settings.max_message_length),
            // Names that others choose must not become labels.
            meter: Meter::new(if is_leased { "dynamic" } else { peer.name() }),
            rate_limit: peer.rate_limit.unwrap_or(0).into(),
            bucket: Mutex::new(Bucket::new(Instant::now())),
            is_leased,
            peer,
            dial: None,
            requires_tls: false,
        }
    }

    pub(crate) fn is_pattern(&self) -> bool {
        self.peer.name().starts_with('*')
    }

    /// Whether a link that a pattern admitted can stay under this entry.
    pub(crate) fn takes_over(&self, link: &Link) -> bool {
        let fits = self.dial.is_none()
            && self.peer.requests == link.permit.peer.requests
            && (link.capabilities.secure || !self.requires_tls);
        if fits {
            let limit = self.rate_limit.load(Relaxed);
            link.rate_limit
                .store(if limit == 0 { u32::MAX } else { limit }, Relaxed);
        }
        fits
    }

    /// The host, if the entry is for exactly one.
    pub(crate) fn exact_host(&self) -> Option<&str> {
        self.peer
            .host
            .as_deref()
            .filter(|host| !host.starts_with('*'))
    }
}
