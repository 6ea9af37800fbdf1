//! A running node.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use diameter_runtime::base::DisconnectCause;
use diameter_runtime::{DiameterIdentity, Message, Origin, Request, SessionIds, Utf8String};
use parking_lot::{Mutex, RwLock};
use tokio::sync::Notify;
use tokio::task::JoinHandle;
use tokio::time::timeout;

use crate::events::Subscribers;
use crate::machine::Input;
use crate::overload;
use crate::permit::Permit;
use crate::responder::{self, Strangers};
use crate::routing::bindings::Bindings;
use crate::routing::follow;
use crate::routing::router::{self, Choice};
use crate::routing::table::Routes;
use crate::settings::{Settings, unix_time};
use crate::table::Table;
use crate::tally::Tally;
use crate::transport::{Endpoint, Listener};
use crate::{
    Builder, Capabilities, ConfigError, Events, Peer, PeerStatus, SendError, Sending, send,
};

/// A Diameter node: a client, a server, or both. Clones are the same node.
///
/// It runs until [`shutdown`](Self::shutdown), or until its last clone is dropped, which
/// disconnects without draining.
#[derive(Clone)]
pub struct Node {
    pub(crate) core: Arc<Core>,
    _owner: Option<Arc<Owner>>,
}

impl Node {
    /// Starts to set up a node with this Origin-Host and Origin-Realm.
    pub fn builder(
        host: impl Into<DiameterIdentity>,
        realm: impl Into<DiameterIdentity>,
    ) -> Builder {
        Builder::new(Origin::new(host, realm))
    }

    /// Sends a request, and gives its answer.
    ///
    /// The peer is the one named by Destination-Host, or else by a [route](crate::routing::Route),
    /// or else the first of Destination-Realm, or else an agent. If its link fails, the request goes
    /// to the next with the T bit. The node sets both identifiers, but a request that has the T bit
    /// already keeps its End-to-End.
    ///
    /// [Redirects](crate::routing::Follow) are followed. After DIAMETER_TOO_BUSY, _UNABLE_TO_DELIVER
    /// or _LOOP_DETECTED, a request with no Destination-Host is offered to one more peer.
    ///
    /// One whose Destination-Host is ours, or whose route is [local](crate::routing::Route::local),
    /// goes to our own handlers.
    ///
    /// While no peer is open, a request waits only for one that connects for the first time.
    pub fn send<R: Request>(&self, request: R) -> Sending<R::Answer> {
        Sending::new(&self.core, request.to_bytes(), send::read_typed)
    }

    /// As [`send`](Self::send), with no grammar. An answer with the E bit is an answer here.
    pub fn send_untyped(&self, request: &Message) -> Sending<Message> {
        Sending::new(&self.core, request.to_bytes(), send::read_untyped)
    }

    /// Our Origin-Host and Origin-Realm.
    pub fn origin(&self) -> &Origin {
        &self.core.settings.origin
    }

    /// Our Origin-State-Id, or 0 if we send none.
    pub fn origin_state_id(&self) -> u32 {
        self.core.settings.origin_state_id
    }

    /// A new Session-Id.
    pub fn session_id(&self) -> Utf8String {
        self.core.session_ids.next_id()
    }

    /// Where the node listens, with the ports that the system chose.
    pub fn endpoints(&self) -> &[Endpoint] {
        &self.core.endpoints
    }

    /// Adds a peer, behind those that are there.
    ///
    /// If the host is connected by a pattern, that link is ended with a DPR, so that the next one
    /// is made on the new terms.
    pub fn add_peer(&self, peer: Peer) -> Result<(), ConfigError> {
        let _runtime = self.core.runtime.enter();
        let permit = Permit::new(peer, &self.core.settings)?;
        self.core.table.write().add(&self.core, permit)
    }

    /// Removes the peer that has this [name](Peer::name). False if there is none.
    ///
    /// Each link that it admitted takes no more requests, and gets a DPR when those in flight are
    /// answered or the [drain timeout](Builder::drain_timeout) has passed.
    pub fn remove_peer(&self, name: &str, cause: DisconnectCause) -> bool {
        let _runtime = self.core.runtime.enter();
        self.core.table.write().remove(name, cause)
    }

    /// Connects now to each peer that is closed, even if its DPR asked us not to.
    pub fn reconnect(&self) {
        let _runtime = self.core.runtime.enter();
        self.core
            .table
            .read()
            .entries()
            .for_each(|entry| entry.input(Input::Start));
    }

    /// The peers that we connect to, and those that are connected.
    pub fn peers(&self) -> Vec<PeerStatus> {
        self.core
            .table
            .read()
            .entries()
            .map(|entry| entry.with_status(|status| status))
            .collect()
    }

    /// The state of each peer, and from then on each change.
    pub fn events(&self) -> Events {
        let table = self.core.table.read();
        let (subscriber, events) = self.core.subscribers.add(table.entries().len());
        table
            .entries()
            .for_each(|entry| _ = entry.with_status(|status| subscriber.send(status)));
        if self.core.ended.load(Ordering::Acquire) {
            self.core.subscribers.close();
        }
        events
    }

    /// Waits until this host can take requests, for no longer than a request would wait for its
    /// answer. The error says why it cannot.
    pub async fn wait_for_peer(
        &self,
        host: impl Into<DiameterIdentity>,
    ) -> Result<Arc<Capabilities>, SendError> {
        let (core, host) = (&self.core, host.into());
        let mut reason = None;
        let wait = async {
            loop {
                let changed = core.change.notified();
                match router::pinned(core, &host, 0) {
                    Choice::Hop(hop) => return Ok(hop.link.capabilities.clone()),
                    _ if core.is_draining() => return Err(SendError::Stopped),
                    Choice::None(cause) if cause != Some(crate::Reason::Connecting) => {
                        reason = cause
                    }
                    _ => {}
                }
                changed.await;
            }
        };
        timeout(core.settings.request_timeout, wait)
            .await
            .unwrap_or(Err(SendError::NoRoute { reason }))
    }

    /// Stops listening, lets the requests in flight finish, and sends each peer a DPR.
    ///
    /// New requests are answered with DIAMETER_TOO_BUSY meanwhile, and new ones of ours fail once
    /// no handler is running. The cause is REBOOTING, so peers will connect again.
    pub async fn shutdown(&self) {
        let core = &self.core;
        for listener in core.start_draining() {
            _ = listener.await;
        }
        let drained = async {
            core.handling.zero().await;
            core.sending.zero().await;
        };
        if timeout(core.settings.drain_timeout, drained).await.is_err() {
            tracing::warn!(
                handling = core.handling.count(),
                sending = core.sending.count(),
                "gave up draining"
            );
        }
        core.table.write().stop(DisconnectCause::REBOOTING);
        core.entries.zero().await;
        core.connections.zero().await;
        core.end();
    }

    /// Waits until the node has been shut down by another of its clones.
    pub async fn stopped(&self) {
        loop {
            let changed = self.core.change.notified();
            if self.core.ended.load(Ordering::Acquire) {
                return;
            }
            changed.await;
        }
    }

    pub(crate) fn start(
        mut settings: Settings,
        listeners: Vec<Box<dyn Listener>>,
        permits: Vec<Permit>,
        routes: Routes,
    ) -> Result<Self, ConfigError> {
        let mut random = fastrand::Rng::with_seed(settings.seed);
        settings.answers = settings
            .answers
            .max_message_length(settings.max_message_length);
        let core = Arc::new(Core {
            // §3: the time in the high 12 bits, so that a restart does not repeat identifiers.
            end_to_end: AtomicU32::new(unix_time() << 20 | random.u32(..1 << 20)),
            bindings: Bindings::new(settings.max_routed_sessions, fastrand::u64(..)),
            own_permit: OnceLock::new(),
            redirects: follow::Cache::default(),
            random: Mutex::new(random),
            session_ids: SessionIds::new(settings.origin.host()),
            endpoints: listeners
                .iter()
                .map(|listener| listener.endpoint())
                .collect(),
            runtime: tokio::runtime::Handle::current(),
            overload: overload::Control::new(&settings),
            #[cfg(feature = "discovery")]
            finder: OnceLock::new(),
            settings,
            table: RwLock::default(),
            subscribers: Subscribers::default(),
            strangers: Strangers::default(),
            change: Notify::new(),
            bulk: AtomicUsize::new(0),
            handling: Tally::default(),
            sending: Tally::default(),
            entries: Tally::default(),
            connections: Tally::default(),
            listeners: Mutex::default(),
            #[cfg(feature = "radius")]
            radius: std::sync::OnceLock::new(),
            draining: AtomicBool::new(false),
            ended: AtomicBool::new(false),
        });
        #[cfg(feature = "discovery")]
        crate::discovery::Finder::install(&core)?;
        let node = Self {
            _owner: Some(Arc::new(Owner(core.clone()))),
            core: core.clone(),
        };
        core.table.write().routes = Arc::new(routes);
        permits
            .into_iter()
            .try_for_each(|permit| core.table.write().add(&core, permit))?;
        let tasks = listeners
            .into_iter()
            .map(|listener| tokio::spawn(responder::listen(core.clone(), listener)));
        *core.listeners.lock() = tasks.collect();
        Ok(node)
    }

    pub(crate) fn borrowed(core: Arc<Core>) -> Self {
        Self { core, _owner: None }
    }
}

impl std::fmt::Debug for Node {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Node({})", self.origin().host())
    }
}

/// Stops the node when the user's last handle is gone.
struct Owner(Arc<Core>);

impl Drop for Owner {
    fn drop(&mut self) {
        self.0.start_draining();
        let mut table = self.0.table.write();
        table.stop(DisconnectCause::REBOOTING);
        table.abandon();
        drop(table);
        self.0.end();
    }
}

/// What all of a node's tasks share.
pub(crate) struct Core {
    pub(crate) settings: Settings,
    pub(crate) table: RwLock<Table>,
    /// For the requests that it sends to itself.
    pub(crate) own_permit: OnceLock<Arc<Permit>>,
    pub(crate) bindings: Bindings,
    pub(crate) redirects: follow::Cache,
    pub(crate) subscribers: Subscribers,
    pub(crate) strangers: Strangers,
    pub(crate) overload: Option<overload::Control>,
    #[cfg(feature = "discovery")]
    pub(crate) finder: OnceLock<crate::discovery::Finder>,
    /// Wakes all who wait for a peer, when any peer's state changes.
    pub(crate) change: Notify,
    /// The octets of the long requests that it has not yet answered.
    pub(crate) bulk: AtomicUsize,
    /// The tasks of handlers, our requests, the entries of the peer table, and connections.
    pub(crate) handling: Tally,
    pub(crate) sending: Tally,
    pub(crate) entries: Tally,
    pub(crate) connections: Tally,
    pub(crate) runtime: tokio::runtime::Handle,
    pub(crate) listeners: Mutex<Vec<JoinHandle<()>>>,
    #[cfg(feature = "radius")]
    pub(crate) radius: std::sync::OnceLock<Arc<crate::radius::Server>>,
    endpoints: Vec<Endpoint>,
    session_ids: SessionIds,
    end_to_end: AtomicU32,
    random: Mutex<fastrand::Rng>,
    draining: AtomicBool,
    ended: AtomicBool,
}

impl Core {
    pub(crate) fn routes(&self) -> Arc<Routes> {
        self.table.read().routes.clone()
    }

    pub(crate) fn end_to_end(&self) -> u32 {
        self.end_to_end.fetch_add(1, Ordering::Relaxed)
    }

    pub(crate) fn random(&self) -> u64 {
        self.random.lock().u64(..)
    }

    pub(crate) fn is_draining(&self) -> bool {
        self.draining.load(Ordering::Acquire)
    }

    pub(crate) fn changed(&self, status: &PeerStatus) {
        self.subscribers.publish(status);
        self.change.notify_waiters();
    }

    /// Returns the listeners' tasks, whose ends free the ports.
    fn start_draining(&self) -> Vec<JoinHandle<()>> {
        self.draining.store(true, Ordering::Release);
        let listeners = std::mem::take(&mut *self.listeners.lock());
        listeners.iter().for_each(JoinHandle::abort);
        self.strangers.clear();
        self.change.notify_waiters();
        listeners
    }

    fn end(&self) {
        self.ended.store(true, Ordering::Release);
        self.subscribers.close();
        self.change.notify_waiters();
    }
}
