//! The records of one service.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use diameter_runtime::base::{
    AccountingRealtimeRequired as Realtime, AccountingRecordType as Type, AccountingSubSessionId,
};
use diameter_runtime::{Avps, Message, Request};
use tokio::time::{Instant, timeout_at};

use super::file::Id;
use super::status::{self, Status, Watched};
use super::{Client, RecordError, attempt, jitter, stamp};
use crate::accounting::Record;
use crate::accounting::machine::client::{Event, State};
use crate::future::first;

/// A service of some length, from [`Client::start`] to [`stop`](Self::stop).
///
/// Each of its records is given the next number, its type, and the Session-Id,
/// Accounting-Sub-Session-Id and Acct-Multi-Session-Id of the first. One with no User-Name or no
/// Class gets those of the record before it. Dropping the session makes no record.
#[must_use = "a session ends with `stop`"]
pub struct Session {
    client: Client,
    /// Has its key and its destination.
    sample: Record,
    identity: Avps,
    heritage: Avps,
    counters: Arc<Counters>,
    watched: Arc<Watched>,
    /// When the last record was made, and the random bits that vary the wait for the next.
    last: (Instant, u64),
    /// The last interim record in the spool.
    interim: Option<Id>,
}

/// What a [`Session`] asks of its user.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Due {
    /// Call [`Session::interim`].
    Interim,
    /// End the service, for this reason, and call [`Session::stop`].
    Disconnect(RecordError),
}

/// Shared with the sub-sessions, since §9.8.3 has a number unique for its Session-Id.
struct Counters {
    number: AtomicU32,
    sub_session: AtomicU64,
}

impl Session {
    /// Waits until an interim record is due, or the service must end. It is safe to cancel.
    ///
    /// A record is due one Acct-Interim-Interval after the last, give or take a tenth.
    /// Under DELIVER_AND_GRANT the service also ends when no open peer could take a record for as
    /// long as a request would wait.
    pub async fn due(&mut self) -> Due {
        let (core, watched) = (self.client.0.shared.core.clone(), self.watched.clone());
        loop {
            let peers_changed = core.change.notified();
            let must_deliver = watched.status.lock().realtime == Realtime::DELIVER_AND_GRANT;
            let lack = must_deliver
                .then(|| attempt::lack_of_route(&core, &self.sample))
                .flatten();
            let wake_at = {
                let mut status = watched.status.lock();
                let deadline = status.supervise(lack, core.settings.request_timeout);
                if let Some(cause) = &status.end {
                    return Due::Disconnect(cause.clone());
                }
                let (last, random) = self.last;
                let interim =
                    (!status.interval.is_zero()).then(|| last + jitter(status.interval, random));
                if interim.is_some_and(|it| it <= Instant::now()) {
                    return Due::Interim;
                }
                interim.into_iter().chain(deadline).min()
            };
            let changed = async {
                match must_deliver {
                    true => _ = first(watched.changed.notified(), peers_changed).await,
                    false => watched.changed.notified().await,
                }
            };
            match wake_at {
                Some(time) => _ = timeout_at(time, changed).await,
                None => changed.await,
            }
        }
    }

    /// Makes an interim record. After an error, [`due`](Self::due) tells whether the service may go on.
    pub async fn interim<R: Request>(&mut self, request: &R) -> Result<(), RecordError> {
        self.last = (Instant::now(), self.client.0.shared.core.random());
        let record = self.record(&self.complete(request)?, Type::INTERIM_RECORD)?;
        self.submit(&record, Event::InterimElapses).await
    }

    /// Makes the stop record.
    pub async fn stop<R: Request>(mut self, request: &R) -> Result<(), RecordError> {
        let record = self.record(&self.complete(request)?, Type::STOP_RECORD)?;
        self.submit(&record, Event::ServiceTerminated).await
    }

    /// As [`Client::start`], with our Session-Id and the next Accounting-Sub-Session-Id, or the
    /// request's own if that is higher.
    pub async fn start_sub_session<R: Request>(&self, request: &R) -> Result<Self, RecordError> {
        let (request, mut identity) = (self.complete(request)?, self.identity.clone());
        let (next, own) = (&self.counters.sub_session, stamp::sub_session(&request));
        next.fetch_max(own, Relaxed);
        let id = next.fetch_add(1, Relaxed);
        stamp::set::<AccountingSubSessionId>(&mut identity, id)?;
        let status = self.watched.status.lock().for_sub_session();
        Self::new(
            &self.client,
            &request,
            identity,
            self.counters.clone(),
            status,
        )?
        .start(&request)
        .await
    }

    /// The Accounting-Record-Number of the next record.
    pub fn next_number(&self) -> u32 {
        self.counters.number.load(Relaxed)
    }

    /// The Accounting-Sub-Session-Id of the next sub-session.
    pub fn next_sub_session_id(&self) -> u64 {
        self.counters.sub_session.load(Relaxed)
    }

    pub(super) fn first(
        client: &Client,
        request: &Message,
        state: State,
    ) -> Result<Self, RecordError> {
        let counters = Arc::new(Counters {
            number: stamp::number(request).into(),
            sub_session: stamp::sub_session(request).wrapping_add(1).into(),
        });
        Self::new(
            client,
            request,
            stamp::identity(request),
            counters,
            Status::new(state),
        )
    }

    fn new(
        client: &Client,
        request: &Message,
        identity: Avps,
        counters: Arc<Counters>,
        mut status: Status,
    ) -> Result<Self, RecordError> {
        let shared = &client.0.shared;
        let sample = shared.record(request, &identity, Type::START_RECORD, 0)?;
        status.obey(sample.message());
        let watched = shared.sessions.add(status::key(&sample), status);
        Ok(Self {
            watched: watched
                .ok_or_else(|| RecordError::Invalid("its session is open already".into()))?,
            last: (Instant::now(), shared.core.random()),
            client: client.clone(),
            sample,
            identity,
            heritage: stamp::heritage(request),
            counters,
            interim: None,
        })
    }

    pub(super) async fn start(mut self, request: &Message) -> Result<Self, RecordError> {
        let record = self.record(request, Type::START_RECORD)?;
        let accepted = self.submit(&record, Event::Access).await;
        let is_denied = self.watched.status.lock().end.is_some();
        match accepted {
            Err(cause) if is_denied => Err(cause),
            _ => Ok(self),
        }
    }

    fn complete<R: Request>(&self, request: &R) -> Result<Message, RecordError> {
        Ok(stamp::inherit(stamp::untyped(request)?, &self.heritage))
    }

    fn record(&mut self, request: &Message, kind: Type) -> Result<Record, RecordError> {
        let number = self.counters.number.fetch_add(1, Relaxed);
        let shared = &self.client.0.shared;
        let record = shared.record(request, &self.identity, kind, number)?;
        self.heritage = stamp::heritage(request);
        Ok(record)
    }

    async fn submit(&mut self, record: &Record, event: Event) -> Result<(), RecordError> {
        let (shared, number) = (&self.client.0.shared, record.record_number());
        let realtime = {
            let mut status = self.watched.status.lock();
            status.begin(event, number);
            status.realtime
        };
        // A start that is replayed would be that of a service which was denied.
        let may_wait = event != Event::Access || realtime != Realtime::DELIVER_AND_GRANT;
        let is_interim = event == Event::InterimElapses;
        let replaces = self
            .interim
            .filter(|_| is_interim && shared.settings.overwrites_interims);
        if may_wait && let Some(id) = shared.spool(record, replaces).await {
            self.interim = is_interim.then_some(id);
            return Ok(());
        }
        let verdict = shared.send_at_once(record).await;
        let mut status = self.watched.status.lock();
        // An earlier record's failure may have ended the pending state meanwhile.
        status.begin(event, number);
        status.conclude(number, &verdict, false);
        verdict.map(drop)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.client
            .0
            .shared
            .sessions
            .remove(&status::key(&self.sample));
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session")
            .field("session_id", &self.sample.session_id())
            .field("sub_session_id", &self.sample.sub_session_id())
            .finish_non_exhaustive()
    }
}
