//! A session under its lock, from reading it to storing or removing it.

use std::sync::Arc;

use bytes::Bytes;
use diameter_runtime::Utf8String;
use tokio::runtime::Handle;
use tokio::time::{Instant, timeout};

use super::record::{self, Incarnation};
use super::{Data, Inner, Session};
use crate::session::lease::{self, PATIENCE, Turn};
use crate::session::machine::Millis;
use crate::session::policy::caught;
use crate::session::store::{Change, Entry, Lease, Locked, SessionStore, StoreError};
use crate::session::{End, Error};

/// Dropping it frees the lock, and changes nothing.
pub(super) struct Held<'a> {
    store: &'a Arc<dyn SessionStore>,
    id: &'a str,
    lease: Lease,
    locked: Locked,
    since: Instant,
    is_free: bool,
    _turn: Option<Turn<'a>>,
}

impl<D: Data> Inner<D> {
    /// Waits for the lock. A session that is overdue is ended first, so none outlives its time.
    pub(super) async fn hold<'a>(
        &'a self,
        id: &'a str,
        client: Option<Incarnation<'_>>,
    ) -> Result<(Held<'a>, Option<Session<D>>), StoreError> {
        loop {
            let held = self.wait_for(id).await?;
            let Some(stored) = held.stored() else {
                return Ok((held, None));
            };
            let (record, data) = self.read(&stored).inspect_err(|error| {
                tracing::warn!(session = ?id, "{error}");
            })?;
            match record.overdue(held.now(), client) {
                Some(end) => self.expire(held, record, data, end).await?,
                None => {
                    let session = Session::new(id.into(), record, record::read_data(data)?);
                    return Ok((held, Some(session)));
                }
            }
        }
    }

    pub(super) async fn hold_known<'a>(
        &'a self,
        id: &'a str,
    ) -> Result<(Held<'a>, Session<D>), Error> {
        let (held, session) = self.hold(id, None).await?;
        let Some(session) = session else {
            held.keep().await?;
            return Err(Error::Unknown);
        };
        Ok((held, session))
    }

    /// Takes the lock only if it is free.
    pub(super) async fn try_hold<'a>(
        &'a self,
        id: &'a str,
    ) -> Result<Option<Held<'a>>, StoreError> {
        let (store, lease) = (&self.options.store, lease::lease());
        let locked = store.lock(id, lease).await?;
        Ok(locked.map(|locked| Held::new(store, id, lease, locked, None)))
    }

    async fn wait_for<'a>(&'a self, id: &'a str) -> Result<Held<'a>, StoreError> {
        let (store, lease) = (&self.options.store, lease::lease());
        let wait = async {
            let turn = self.turns.wait(id).await;
            let locked = lease::insist(|| store.lock(id, lease)).await?;
            Ok(Held::new(store, id, lease, locked, Some(turn)))
        };
        let busy = |_| Err(StoreError::new("the session stayed locked for 10 s"));
        timeout(PATIENCE, wait).await.unwrap_or_else(busy)
    }

    /// Data that cannot be read is logged, and does not keep a session alive.
    pub(super) async fn expire(
        &self,
        held: Held<'_>,
        record: record::Record,
        data: &[u8],
        end: End,
    ) -> Result<(), StoreError> {
        let Ok(data) = record::read_data(data) else {
            return held.finish(Change::Remove).await;
        };
        let session = Session::new(Utf8String::from(held.id), record, data);
        self.close(held, session, end).await
    }

    /// Only the holder of the lock can remove a session, so only one node tells of its end.
    pub(super) async fn close(
        &self,
        held: Held<'_>,
        session: Session<D>,
        end: End,
    ) -> Result<(), StoreError> {
        held.finish(Change::Remove).await?;
        tracing::debug!(session = ?session.id(), "a session ended: {end}");
        if let Some(on_end) = &self.options.on_end
            && caught(async { on_end(session, end).await }).await.is_none()
        {
            tracing::error!("the handler for a session's end panicked");
        }
        Ok(())
    }
}

impl<'a> Held<'a> {
    fn new(
        store: &'a Arc<dyn SessionStore>,
        id: &'a str,
        lease: Lease,
        locked: Locked,
        turn: Option<Turn<'a>>,
    ) -> Self {
        Self {
            store,
            id,
            lease,
            locked,
            since: Instant::now(),
            is_free: false,
            _turn: turn,
        }
    }

    pub(super) fn stored(&self) -> Option<Bytes> {
        self.locked.record.clone()
    }

    /// The store's sessions, with this one.
    pub(super) fn count(&self) -> usize {
        self.locked.count
    }

    /// The time on the store's clock.
    pub(super) fn now(&self) -> Millis {
        self.locked.now + self.since.elapsed().as_millis() as Millis
    }

    pub(super) async fn during<T>(&self, work: impl Future<Output = T>) -> T {
        lease::renewing(work, || self.store.renew(self.id, self.lease)).await
    }

    pub(super) async fn keep(self) -> Result<(), StoreError> {
        self.finish(Change::Keep).await
    }

    /// It encodes at once, so that the user's data need not be `Sync`.
    pub(super) fn put<D: Data>(
        self,
        session: &Session<D>,
    ) -> impl Future<Output = Result<(), StoreError>> + use<'a, D> {
        let content = session.content();
        let stored = content.record.write(&content.data);
        let (due, groups) = (content.record.due(), content.record.groups());
        async move {
            self.finish(Change::Put(Entry::new(&stored?, due, &groups)))
                .await
        }
    }

    async fn finish(mut self, change: Change<'_>) -> Result<(), StoreError> {
        let done = self.store.unlock(self.id, self.lease, change).await?;
        self.is_free = true;
        done.then_some(())
            .ok_or_else(|| StoreError::new("the session's lock was lost"))
    }
}

impl Drop for Held<'_> {
    fn drop(&mut self) {
        if !self.is_free
            && let Ok(runtime) = Handle::try_current()
        {
            let (store, id, lease) = (self.store.clone(), self.id.to_owned(), self.lease);
            runtime.spawn(async move { store.unlock(&id, lease, Change::Keep).await });
        }
    }
}
