//! The client's side of sessions.

mod builder;
mod kept;
mod notices;
mod requests;
mod session;
mod status;
mod table;
mod timers;

use std::fmt;
use std::sync::{Arc, Weak};

use diameter_runtime::base::TerminationCause;
use diameter_runtime::{Application, Message, Origin};
use parking_lot::Mutex;
use tokio::runtime::Handle;

pub use self::builder::ClientBuilder;
pub use self::session::ClientSession;
use self::status::Shared;
use self::table::Table;
use self::timers::Timers;
use super::policy::Policies;
use super::{End, Error, Home, Member};
use crate::future::first;
use crate::{Builder, Node, SendError};

/// Opens the sessions of one application, each with a `D` of yours. Clones are the same client.
///
/// It works once a node has started with [`Builder::session_client`].
pub struct Client<D = ()>(Arc<Inner<D>>);

struct Inner<D> {
    options: Options<D>,
    home: Home,
    site: Mutex<Weak<Site<D>>>,
    sessions: Mutex<Table<D>>,
}

/// A client on its node, as the sessions need it even after that has stopped.
struct Site<D> {
    client: Arc<Inner<D>>,
    origin: Origin,
    /// A session may be made or dropped outside it.
    runtime: Handle,
    timers: Timers<Shared<D>>,
}

type Terminator<D> =
    Box<dyn Fn(&ClientSession<D>, &Ending) -> Result<Message, SendError> + Send + Sync>;

struct Options<D> {
    application: Application,
    policies: Policies<ClientSession<D>>,
    terminator: Option<Terminator<D>>,
    max_sessions: usize,
    survive_failures: bool,
}

/// What the request that ends a session needs: see [`ClientBuilder::end_with`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Ending {
    /// The Termination-Cause.
    pub cause: TerminationCause,
    /// One more than the CC-Request-Number that was sent last.
    pub request_number: u32,
    /// The CC-Sub-Session-Id, if this request ends only a sub-session.
    pub sub_session: Option<u64>,
}

impl<D: Send + Sync + 'static> Client<D> {
    /// Starts to set up a client of this application, such as `Application::of::<Aar>()`.
    pub fn builder(application: Application) -> ClientBuilder<D> {
        ClientBuilder::new(application)
    }

    /// A new session with a new Session-Id. Its first successful request opens it.
    pub fn session(&self, data: D) -> Result<ClientSession<D>, Error> {
        let node = self.0.home.node()?;
        let site = self.0.site.lock().upgrade().ok_or(SendError::Stopped)?;
        let mut sessions = self.0.sessions.lock();
        if node.core.is_draining() {
            return Err(SendError::Stopped.into());
        } else if sessions.len() >= self.0.options.max_sessions {
            return Err(Error::Full);
        }
        let shared = Shared::new(site, node.session_id(), data);
        sessions.insert(shared.clone());
        Ok(ClientSession::owning(shared))
    }

    /// The number of sessions that have not ended.
    pub fn count(&self) -> usize {
        self.0.sessions.lock().len()
    }

    /// Ends each session and waits for that, as §8.4 asks before an orderly shutdown.
    pub async fn end_all(&self, cause: TerminationCause) {
        let sessions = self.0.all();
        sessions.iter().for_each(|session| session.terminate(cause));
        for session in sessions {
            session.ended().await;
        }
    }

    pub(super) fn join(&self, mut builder: Builder) -> Builder {
        let (inner, options) = (self.0.clone(), &self.0.options);
        options.policies.install(
            &mut builder.settings.handlers,
            &[options.application],
            Arc::new(move |facts, _, policy| Box::pin(inner.clone().serve(facts, policy))),
        );
        builder.settings.sessions.0.push(self.0.clone());
        builder.application(options.application)
    }
}

impl<D> Inner<D> {
    fn all(&self) -> Vec<Arc<Shared<D>>> {
        self.sessions.lock().all()
    }
}

impl<D: Send + Sync + 'static> Member for Inner<D> {
    fn start(self: Arc<Self>, node: Node) {
        let site = Arc::new(Site {
            client: self.clone(),
            origin: node.origin().clone(),
            runtime: Handle::current(),
            timers: Timers::<Shared<D>>::new(),
        });
        *self.site.lock() = Arc::downgrade(&site);
        self.home.set(&node);
        tokio::spawn(async move {
            let timers = async {
                loop {
                    site.timers.next().await.tick();
                }
            };
            let _: Result<(), ()> = first(node.stopped(), timers).await;
            for session in self.all() {
                session.abandon(End::Stopped);
            }
        });
    }
}

impl<D> Clone for Client<D> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<D> fmt::Debug for Client<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Client")
            .field("application", &self.0.options.application)
            .finish_non_exhaustive()
    }
}
