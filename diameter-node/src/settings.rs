//! What stays the same for a node's life.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Arc;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use diameter_runtime::{Application, DecodeOptions, Deviation, DiameterIdentity, Origin};

use crate::handler::Handlers;
use crate::machine::Timers;
use crate::overload::{Overload, Priority};
use crate::routing::Follow;
use crate::tap::Observer;
use crate::transport::{self, Endpoint, Inband, Transport};
use crate::{Capabilities, ConfigError, Refusal};

pub(crate) type Admit = Box<dyn Fn(&Capabilities) -> Result<(), Refusal> + Send + Sync>;

pub(crate) struct Settings {
    pub(crate) origin: Origin,
    /// The realms that are served besides our own. `*` is any.
    pub(crate) realms: Vec<DiameterIdentity>,
    pub(crate) applications: Vec<Application>,
    pub(crate) supported_vendors: Vec<u32>,
    pub(crate) vendor_id: u32,
    pub(crate) product_name: String,
    pub(crate) firmware_revision: Option<u32>,
    /// 0 is not sent.
    pub(crate) origin_state_id: u32,
    pub(crate) host_ip_addresses: Vec<IpAddr>,
    pub(crate) admit: Option<Admit>,
    pub(crate) tap: Option<Observer>,
    pub(crate) handlers: Handlers,
    pub(crate) sessions: crate::session::Members,
    pub(crate) duplicates: Option<Arc<crate::duplicates::Detector>>,
    pub(crate) transports: HashMap<String, Arc<dyn Transport>>,
    pub(crate) inband: Option<Arc<dyn Inband>>,
    pub(crate) requests: DecodeOptions,
    pub(crate) answers: DecodeOptions,
    pub(crate) timers: Timers,
    pub(crate) request_timeout: Duration,
    pub(crate) drain_timeout: Duration,
    pub(crate) strict_reopen: bool,
    pub(crate) max_message_length: usize,
    pub(crate) max_in_flight: usize,
    pub(crate) max_handlers: usize,
    pub(crate) max_handshakes: usize,
    pub(crate) max_peers: usize,
    pub(crate) max_routed_sessions: usize,
    pub(crate) follow: Follow,
    pub(crate) seed: u64,
    pub(crate) overload: Option<Overload>,
    pub(crate) default_priority: Priority,
    #[cfg(feature = "discovery")]
    pub(crate) discovery: Option<crate::Discovery>,
    #[cfg(feature = "radius")]
    pub(crate) radius: Option<crate::radius::Radius>,
}

impl Settings {
    pub(crate) fn new(origin: Origin) -> Self {
        Self {
            origin,
            realms: Vec::new(),
            applications: Vec::new(),
            supported_vendors: Vec::new(),
            vendor_id: 0,
            product_name: "diameter-node".into(),
            firmware_revision: None,
            origin_state_id: unix_time(),
            host_ip_addresses: Vec::new(),
            admit: None,
            tap: None,
            handlers: Handlers::default(),
            transports: transport::plain(),
            sessions: Default::default(),
            duplicates: None,
            inband: None,
            requests: DecodeOptions::strict(),
            answers: DecodeOptions::tolerant().refuse(Deviation::MissingAvp),
            timers: Timers {
                watchdog: Duration::from_secs(30),
                reconnect: Duration::from_secs(30),
                handshake: Duration::from_secs(10),
            },
            request_timeout: Duration::from_secs(10),
            drain_timeout: Duration::from_secs(10),
            strict_reopen: false,
            max_message_length: 1 << 20,
            max_in_flight: 4096,
            max_handlers: 65_536,
            max_handshakes: 1024,
            max_peers: 16_384,
            max_routed_sessions: 900_000,
            follow: Follow::default(),
            seed: fastrand::u64(..),
            overload: None,
            default_priority: Priority::DEFAULT,
            #[cfg(feature = "discovery")]
            discovery: None,
            #[cfg(feature = "radius")]
            radius: None,
        }
    }

    /// Reads an address, and finds the transport of its scheme.
    pub(crate) fn transport(
        &self,
        address: &str,
    ) -> Result<(Endpoint, Arc<dyn Transport>), ConfigError> {
        let endpoint: Endpoint = address.parse()?;
        let cause = match (self.transports.get(endpoint.scheme()), endpoint.is_secure()) {
            (Some(transport), _) => return Ok((endpoint, transport.clone())),
            (None, _) if let Some(cause) = transport::left_out(endpoint.scheme()) => cause.into(),
            (None, true) if self.inband.is_none() => "the node has no certificates".into(),
            (None, _) => format!("no transport has the scheme {:?}", endpoint.scheme()),
        };
        Err(ConfigError::new(format!(
            "{endpoint} cannot be used: {cause}"
        )))
    }

    /// §8.16: 0 says no more than an absent AVP.
    pub(crate) fn advertised_state_id(&self) -> Option<u32> {
        Some(self.origin_state_id).filter(|id| *id != 0)
    }

    pub(crate) fn serves_realm(&self, realm: &[u8]) -> bool {
        let matches =
            |ours: &DiameterIdentity| ours.as_bytes().eq_ignore_ascii_case(realm) || *ours == "*";
        matches(self.origin.realm()) || self.realms.iter().any(matches)
    }

    /// Whether the node has `application` itself, and not just as a relay.
    pub(crate) fn serves(&self, application: u32) -> bool {
        application == 0
            || self
                .applications
                .iter()
                .any(|ours| ours.id() == application)
    }

    pub(crate) fn supports(&self, application: u32) -> bool {
        supports(&self.applications, application)
    }
}

/// §2.4: the base protocol needs no advertising, and the relay id stands for every application.
pub(crate) fn supports(advertised: &[Application], application: u32) -> bool {
    application == 0
        || advertised
            .iter()
            .any(|one| one.id() == application || one.id() == Application::RELAY.id())
}

/// The low 32 bits of the seconds since 1970.
pub(crate) fn unix_time() -> u32 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .map_or(0, |since| since.as_secs() as u32)
}
