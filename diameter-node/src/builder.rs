//! Sets up a node.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::{Application, DecodeOptions, DiameterIdentity, Message, Origin, Request};
use tower_service::Service;

use crate::names::is_name;
use crate::permit::Permit;
use crate::routing::table::Routes;
use crate::routing::{self, Route};
use crate::settings::Settings;
use crate::transport::Transport;
use crate::{
    Capabilities, ConfigError, Context, Incoming, IntoReply, Node, Peer, Refusal, handler,
};

/// No timer is longer, so that no deadline overflows.
pub(crate) const LONGEST: Duration = Duration::from_secs(365 * 24 * 3600);

/// The settings of a [`Node`] that has not started yet.
#[must_use]
pub struct Builder {
    pub(crate) settings: Settings,
    listen: Vec<String>,
    peers: Vec<Peer>,
    pub(crate) routes: Vec<Route>,
    origin_state_id: Option<u32>,
}

/// Peers and transports.
impl Builder {
    pub(crate) fn new(origin: Origin) -> Self {
        Self {
            settings: Settings::new(origin),
            listen: Vec::new(),
            peers: Vec::new(),
            routes: Vec::new(),
            origin_state_id: None,
        }
    }

    /// Takes connections at this [address](crate::transport::Endpoint), from the hosts that
    /// [`peer`](Self::peer) admits.
    pub fn listen(mut self, address: impl ToString) -> Self {
        self.listen.push(address.to_string());
        self
    }

    /// Connects to whoever answers at this address: short for `peer(Peer::at(address))`.
    pub fn connect(self, address: impl ToString) -> Self {
        self.peer(Peer::at(address))
    }

    /// Adds a peer. Where no route names peers, the first added that can take a request gets it.
    pub fn peer(mut self, peer: Peer) -> Self {
        self.peers.push(peer);
        self
    }

    /// Has the last word on each peer that has passed the other checks, in either direction.
    pub fn admit(
        mut self,
        admit: impl Fn(&Capabilities) -> Result<(), Refusal> + Send + Sync + 'static,
    ) -> Self {
        self.settings.admit = Some(Box::new(admit));
        self
    }

    /// Uses `transport` for addresses with this scheme.
    pub fn transport(mut self, scheme: &str, transport: impl Transport) -> Self {
        self.settings
            .transports
            .insert(scheme.to_ascii_lowercase(), Arc::new(transport));
        self
    }

    /// Gives the node its certificates, for `tls://` and `dtls://`, and for TLS after the CEA.
    ///
    /// From then on a peer must prove its name, but for those that [`Peer::require_tls`] exempts.
    #[cfg(feature = "tls")]
    pub fn tls(mut self, tls: crate::Tls) -> Self {
        #[cfg(all(feature = "dtls", target_os = "linux"))]
        let dtls = crate::transport::tls::dtls::Dtls(tls.clone());
        #[cfg(all(feature = "dtls", target_os = "linux"))]
        self.settings
            .transports
            .insert("dtls".into(), Arc::new(dtls));
        let transport = tls.transport(self.settings.origin.host());
        self.settings.inband = Some(Arc::new(transport.clone()));
        self.transport("tls", transport)
    }

    /// Finds what [`start`](Self::start) would refuse, without listening or connecting.
    pub fn check(&self) -> Result<(), ConfigError> {
        self.permits().map(drop)
    }

    /// Listens, and starts to connect. It needs a tokio runtime with I/O and time.
    pub async fn start(mut self) -> Result<Node, ConfigError> {
        let permits = self.permits()?;
        if let Some(id) = self.origin_state_id {
            self.settings.origin_state_id = id;
        }
        let mut listeners = Vec::new();
        for address in &self.listen {
            let (endpoint, transport) = self.settings.transport(address)?;
            let listener = transport.listen(&endpoint).await;
            listeners.push(listener.map_err(|error| {
                ConfigError::new(format!("cannot listen at {endpoint}: {error}"))
            })?);
        }
        #[cfg(feature = "radius")]
        let radius = crate::radius::Server::bind(&self.settings).await?;
        let node = Node::start(self.settings, listeners, permits, Routes::new(self.routes));
        let node = node.inspect(|node| node.core.settings.sessions.start(node));
        #[cfg(feature = "radius")]
        if let (Some(radius), Ok(node)) = (radius, &node) {
            radius.start(&node.core);
        }
        node
    }

    fn permits(&self) -> Result<Vec<Permit>, ConfigError> {
        let Settings { origin, timers, .. } = &self.settings;
        let fault = |text: String| Err(ConfigError::new(text));
        let mut names = [origin.host(), origin.realm()]
            .into_iter()
            .chain(&self.settings.realms);
        if let Some(name) = names.find(|name| !is_name(name)) {
            return fault(format!(
                "{name:?} cannot be a host or a realm: it has 1 to 255 ASCII characters and no space"
            ));
        }
        if self.settings.applications.is_empty() {
            return fault(
                "the node has no application, so every peer would refuse it: add one, or a handler"
                    .into(),
            );
        }
        #[cfg(feature = "radius")]
        if let Some(radius) = &self.settings.radius {
            radius.check()?;
        }
        if let Some(clash) = self.settings.handlers.clash() {
            return fault(clash);
        }
        for (name, period) in [
            ("watchdog", timers.watchdog),
            ("reconnect", timers.reconnect),
            ("handshake timeout", timers.handshake),
            ("request timeout", self.settings.request_timeout),
        ] {
            if period.is_zero() || period > LONGEST {
                return fault(format!(
                    "the {name} must be more than zero and at most a year"
                ));
            }
        }
        for address in &self.listen {
            self.settings.transport(address)?;
        }
        crate::overload::check(&self.settings)?;
        #[cfg(feature = "discovery")]
        crate::discovery::check(&self.settings)?;
        let permits = Permit::all(&self.peers, &self.settings)?;
        routing::setup::check(&self.routes, permits.iter(), &self.settings)?;
        Ok(permits)
    }
}

/// Applications and handlers.
impl Builder {
    /// Advertises an application. A handler does that for its own.
    pub fn application(mut self, application: Application) -> Self {
        if application.id() != 0 && !self.settings.applications.contains(&application) {
            self.settings.applications.push(application);
        }
        self
    }

    /// Answers each valid `R` with an async function, and advertises its application.
    ///
    /// The function returns the answer, or a `Result` whose error is a [`Refusal`]. Handlers run
    /// concurrently, and one that panics is answered for with DIAMETER_UNABLE_TO_COMPLY.
    pub fn handle<R, F, Fut>(mut self, handler: F) -> Self
    where
        R: Request + Send + 'static,
        F: Fn(R, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output: IntoReply<R::Answer>> + Send + 'static,
    {
        self.settings.handlers.add(handler);
        self.application(Application::of::<R>())
    }

    /// As [`handle`](Self::handle), with a tower service, which is cloned for each request.
    ///
    /// An error that is a [`Refusal`] is answered as such, and any other with
    /// DIAMETER_UNABLE_TO_COMPLY.
    pub fn service<R, S>(self, service: S) -> Self
    where
        R: Request + Send + 'static,
        S: Service<Incoming<R>, Response = R::Answer, Future: Send> + Clone + Send + Sync + 'static,
        S::Error: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        self.handle(move |request: R, context| {
            handler::call_service(service.clone(), Incoming { request, context })
        })
    }

    /// Answers the requests of the advertised applications that no typed handler takes.
    ///
    /// Only their framing is checked. [`Context::answer`] starts the answer.
    pub fn handle_untyped<F, Fut>(mut self, handler: F) -> Self
    where
        F: Fn(Message, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<Message, Refusal>> + Send + 'static,
    {
        self.settings.handlers.add_untyped(handler);
        self
    }

    /// Also takes requests for this Destination-Realm as our own. `*` is any.
    pub fn realm(mut self, realm: impl Into<DiameterIdentity>) -> Self {
        self.settings.realms.push(realm.into());
        self
    }

    /// How requests are decoded. The default is strict.
    pub fn requests(mut self, options: DecodeOptions) -> Self {
        self.settings.requests = options;
        self
    }

    /// How answers are decoded. The default tolerates all but a missing AVP.
    ///
    /// An answer that reports a failure may lack AVPs in any case, since its result matters more.
    pub fn answers(mut self, options: DecodeOptions) -> Self {
        self.settings.answers = options;
        self
    }
}

/// What the capabilities exchange says of us.
impl Builder {
    /// Vendor-Id and Product-Name. The default is 0 and `diameter-node`.
    pub fn product(mut self, vendor_id: u32, name: impl Into<String>) -> Self {
        (self.settings.vendor_id, self.settings.product_name) = (vendor_id, name.into());
        self
    }

    /// Firmware-Revision. The default is none.
    pub fn firmware_revision(mut self, revision: u32) -> Self {
        self.settings.firmware_revision = Some(revision);
        self
    }

    /// Adds a Supported-Vendor-Id. The vendors of our applications are there already.
    pub fn supported_vendor(mut self, vendor: u32) -> Self {
        self.settings.supported_vendors.push(vendor);
        self
    }

    /// Adds a Host-IP-Address, in place of each connection's own: for a node behind NAT.
    pub fn host_ip_address(mut self, address: impl Into<IpAddr>) -> Self {
        self.settings.host_ip_addresses.push(address.into());
        self
    }

    /// Origin-State-Id. The default is the time of the start, which tells peers that our sessions
    /// are gone. If they outlive a restart, give the same number each time, or 0 for none.
    ///
    /// A translation agent has none by default, since its RADIUS clients keep its sessions.
    pub fn origin_state_id(mut self, id: u32) -> Self {
        self.origin_state_id = Some(id);
        self
    }
}

/// Timers and limits.
impl Builder {
    /// Tw, the silence after which a watchdog is sent. The default is 30 s, and RFC 3539 allows no
    /// less than 6 s outside a test.
    pub fn watchdog(mut self, period: Duration) -> Self {
        self.settings.timers.watchdog = period;
        self
    }

    /// Tc, the wait before connecting again. The default is 30 s.
    pub fn reconnect(mut self, period: Duration) -> Self {
        self.settings.timers.reconnect = period;
        self
    }

    /// How long connecting, a capabilities exchange and a disconnection may each take. The default
    /// is 10 s.
    pub fn handshake_timeout(mut self, limit: Duration) -> Self {
        self.settings.timers.handshake = limit;
        self
    }

    /// How long a request waits for its answer, unless it says otherwise. The default is 10 s.
    pub fn request_timeout(mut self, limit: Duration) -> Self {
        self.settings.request_timeout = limit;
        self
    }

    /// How long a shutdown waits for the requests in flight. The default is 10 s.
    pub fn drain_timeout(mut self, limit: Duration) -> Self {
        self.settings.drain_timeout = limit.min(LONGEST);
        self
    }

    /// Treats a peer in [`Reopen`](crate::PeerState::Reopen) to the letter of RFC 3539: it gets no
    /// request, and its own are thrown away. That takes twice Tw, so the default is not to.
    pub fn strict_reopen(mut self, strict: bool) -> Self {
        self.settings.strict_reopen = strict;
        self
    }

    /// A longer message closes its connection. The default is 1 MiB.
    pub fn max_message_length(mut self, octets: usize) -> Self {
        self.settings.max_message_length = octets;
        self
    }

    /// The requests in flight for each peer, in each direction. The default is 4,096.
    ///
    /// Past it, ours wait for a place, and the peer's are answered with DIAMETER_TOO_BUSY.
    pub fn max_in_flight(mut self, requests: usize) -> Self {
        self.settings.max_in_flight = requests.clamp(1, 1 << 24);
        self
    }

    /// The handlers that may be waiting at once, over all peers. The default is 65,536.
    pub fn max_handlers(mut self, handlers: usize) -> Self {
        self.settings.max_handlers = handlers.max(1);
        self
    }

    /// The connections that have not finished their CER. One more pushes out the oldest. The
    /// default is 1,024.
    pub fn max_handshakes(mut self, connections: usize) -> Self {
        self.settings.max_handshakes = connections.max(1);
        self
    }

    /// The size past which the peer table takes no more hosts by a pattern. The default is 16,384.
    pub fn max_peers(mut self, peers: usize) -> Self {
        self.settings.max_peers = peers;
        self
    }

    /// Fixes the jitter of the timers, so that a simulation can be repeated.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut builder = f.debug_struct("Builder");
        builder
            .field("origin", &self.settings.origin)
            .field("listen", &self.listen);
        builder.field("peers", &self.peers).finish_non_exhaustive()
    }
}
