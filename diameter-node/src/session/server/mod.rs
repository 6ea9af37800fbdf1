//! The server's side of sessions.

mod builder;
mod held;
mod notices;
mod record;
mod requests;
mod session;
mod sweep;

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;

use diameter_runtime::Application;
use diameter_runtime::base::{SessionBinding, SessionServerFailover};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use self::builder::ServerBuilder;
use self::record::Record;
pub use self::session::Session;
use self::sweep::Restarts;
use super::lease::Turns;
use super::machine::Millis;
use super::policy::Policies;
use super::store::{Query, SessionStore, StoreError};
use super::{End, Error, Home};
use crate::Builder;

/// A multi-session is listed up to this size.
const MAX_RELATED: usize = 10_000;

/// What a server can keep with a session: any type with these traits.
///
/// It starts as its default, and is stored as MessagePack with the names of its fields.
pub trait Data: Default + Serialize + DeserializeOwned + Send + 'static {}

impl<D: Default + Serialize + DeserializeOwned + Send + 'static> Data for D {}

/// Keeps authorization sessions, each with a `D` of yours. Clones are the same server.
///
/// It serves once a node has started with [`Builder::session_server`].
pub struct Server<D = ()>(Arc<Inner<D>>);

struct Inner<D> {
    options: Options<D>,
    applications: Vec<Application>,
    home: Home,
    turns: Turns,
    restarts: Restarts,
}

type OnEnd<D> =
    Box<dyn Fn(Session<D>, End) -> Pin<Box<dyn Future<Output = ()> + Send>> + Send + Sync>;

struct Options<D> {
    policies: Policies<Session<D>>,
    on_end: Option<OnEnd<D>>,
    store: Arc<dyn SessionStore>,
    max_sessions: usize,
    idle_timeout: Option<Millis>,
    survive_failures: bool,
    binding: Option<SessionBinding>,
    failover: Option<SessionServerFailover>,
}

impl<D: Data> Server<D> {
    /// Starts to set up a server.
    pub fn builder() -> ServerBuilder<D> {
        ServerBuilder::new()
    }

    /// A copy of a session as it was last stored. It never waits for a handler.
    pub async fn get(&self, id: &str) -> Result<Session<D>, Error> {
        let stored = self.0.options.store.read(id).await?;
        let stored = stored.ok_or(Error::Unknown)?;
        let (record, data) = self.0.read(&stored)?;
        Ok(Session::new(id.into(), record, record::read_data(data)?))
    }

    /// Changes a session's data, in turn with its requests on all nodes.
    pub async fn update<T>(&self, id: &str, change: impl FnOnce(&mut D) -> T) -> Result<T, Error> {
        let (held, mut session) = self.0.hold_known(id).await?;
        let output = change(session.data_mut());
        held.put(&session).await?;
        Ok(output)
    }

    /// Copies of the sessions that share an Acct-Multi-Session-Id, up to 10,000.
    pub async fn multi_session(&self, multi_session_id: &str) -> Result<Vec<Session<D>>, Error> {
        let group = record::multi_session_group(multi_session_id);
        let store = &self.0.options.store;
        let mut sessions = Vec::new();
        for id in store.find(Query::Below(&group, 1), 0, MAX_RELATED).await? {
            match self.get(&id).await {
                Ok(it) if it.multi_session_id() == Some(multi_session_id) => sessions.push(it),
                Ok(_) | Err(Error::Unknown) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(sessions)
    }

    /// The number of sessions in the store, with those that are being opened.
    pub async fn count(&self) -> Result<usize, Error> {
        Ok(self.0.options.store.count().await?)
    }

    pub(super) fn join(&self, mut builder: Builder) -> Builder {
        let inner = self.0.clone();
        self.0.options.policies.install(
            &mut builder.settings.handlers,
            &self.0.applications,
            Arc::new(move |facts, peer, policy| inner.clone().serve(facts, peer, policy)),
        );
        builder.settings.sessions.0.push(self.0.clone());
        let applications = self.0.applications.iter().copied();
        applications.fold(builder, Builder::application)
    }
}

impl<D> Inner<D> {
    /// A record and its data, unless it is another server's that shares the store.
    fn read<'a>(&self, stored: &'a [u8]) -> Result<(Record, &'a [u8]), StoreError> {
        let (record, data) = Record::read(stored)?;
        let application = record.application;
        match self.applications.iter().any(|it| it.id() == application) {
            true => Ok((record, data)),
            false => Err(StoreError::new(format_args!(
                "the stored session is of application {application}, which this server lacks"
            ))),
        }
    }
}

impl<D> Clone for Server<D> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<D> fmt::Debug for Server<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server")
            .field("applications", &self.0.applications)
            .finish_non_exhaustive()
    }
}
