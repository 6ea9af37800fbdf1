//! Sends the spool's records for one destination, so that an outage of one holds up no other.
//!
//! Records leave in the spool's order, but one waits until the earlier ones of its Session-Id are
//! answered. After a failure to send, the lane pauses and then starts from its oldest record.

use std::collections::{HashMap, VecDeque};
use std::future::{pending, poll_fn};
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

use diameter_runtime::base::{
    AccountingRealtimeRequired as Realtime, AccountingRecordType as Type, DestinationHost,
    DestinationRealm,
};
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};
use tokio::sync::Notify;
use tokio::task::AbortHandle;
use tokio::time::{Instant, sleep, timeout};

use super::attempt::{self, Attempt, Verdict};
use super::file::{Id, LaneId};
use super::{RecordError, Shared};
use crate::accounting::machine::client::{Action, Event, State, step};
use crate::accounting::{Record, value};

/// The records in memory.
const WINDOW: usize = 1024;
const SHORTEST_PAUSE: Duration = Duration::from_millis(100);
const LONGEST_PAUSE: Duration = Duration::from_secs(5);
/// RFC 6733 §3: after this long, an End-to-End Identifier may be another request's.
const IDENTIFIER_LIFE: Duration = Duration::from_secs(240);

type Boxed<T> = Pin<Box<dyn Future<Output = T> + Send>>;

/// Two destinations that get the same id only share their pauses.
pub(super) fn id(record: &Record) -> LaneId {
    let realm = value::<DestinationRealm>(record.message());
    let host = value::<DestinationHost>(record.message());
    let (realm, host) = (
        realm.as_deref().unwrap_or(""),
        host.as_deref().unwrap_or(""),
    );
    let destination = format!("{} {realm} {host}", record.header().application);
    crc32fast::hash(destination.to_ascii_lowercase().as_bytes())
}

/// The lanes that have records. Each is a task.
#[derive(Default)]
pub(super) struct Lanes(Mutex<FxHashMap<LaneId, Running>>);

struct Running {
    /// It was woken since it last began to read.
    has_news: bool,
    news: Arc<Notify>,
    task: AbortHandle,
}

impl Lanes {
    /// Tells a lane that the spool has more for it.
    pub(super) fn wake(&self, shared: &Arc<Shared>, id: LaneId) {
        let mut lanes = self.0.lock();
        let running = lanes.entry(id).or_insert_with(|| {
            let news = Arc::<Notify>::default();
            let task = shared
                .core
                .runtime
                .spawn(Lane::new(shared, id).run(news.clone()));
            Running {
                has_news: false,
                news,
                task: task.abort_handle(),
            }
        });
        if !std::mem::replace(&mut running.has_news, true) {
            running.news.notify_one();
        }
    }

    pub(super) fn stop(&self) {
        self.0
            .lock()
            .drain()
            .for_each(|(_, lane)| lane.task.abort());
    }

    fn take_news(&self, id: LaneId) -> bool {
        let mut lanes = self.0.lock();
        lanes
            .get_mut(&id)
            .is_some_and(|lane| std::mem::take(&mut lane.has_news))
    }

    fn retire(&self, id: LaneId) -> bool {
        let mut lanes = self.0.lock();
        let may = lanes.get(&id).is_none_or(|lane| !lane.has_news);
        if may {
            lanes.remove(&id);
        }
        may
    }
}

struct Lane {
    shared: Arc<Shared>,
    id: LaneId,
    /// The last record that was read, and whether the spool may have more.
    cursor: Id,
    has_more: bool,
    flights: FuturesUnordered<Boxed<(Id, Record, Tried, Verdict)>>,
    /// The records that are in flight, or wait behind one.
    held: FxHashSet<Id>,
    /// For each session that has a record in flight, those behind it.
    sessions: HashMap<String, VecDeque<(Id, Record)>>,
    /// The next try of each record that has failed.
    retries: FxHashMap<Id, Tried>,
    /// Records up to this one were there in an outage, or before the spool was opened.
    replay_until: Id,
    pause: Option<Boxed<()>>,
    last_pause: Duration,
    is_in_outage: bool,
}

#[derive(Clone, Copy)]
struct Tried {
    attempt: Attempt,
    /// When its End-to-End Identifier was drawn.
    since: Instant,
}

impl Lane {
    fn new(shared: &Arc<Shared>, id: LaneId) -> Self {
        Self {
            shared: shared.clone(),
            id,
            cursor: 0,
            has_more: true,
            flights: FuturesUnordered::new(),
            held: FxHashSet::default(),
            sessions: HashMap::new(),
            retries: FxHashMap::default(),
            replay_until: shared.inherited,
            pause: None,
            last_pause: Duration::ZERO,
            is_in_outage: false,
        }
    }

    async fn run(mut self, news: Arc<Notify>) {
        loop {
            if self.may_read() {
                self.has_more |= self.shared.lanes.take_news(self.id);
                if self.has_more {
                    self.read().await;
                } else if self.held.is_empty() && self.shared.lanes.retire(self.id) {
                    return;
                }
            }
            let mut news = pin!(news.notified());
            let wait = poll_fn(|cx| {
                let mut is_ready = false;
                while let Poll::Ready(Some((id, record, tried, verdict))) =
                    self.flights.poll_next_unpin(cx)
                {
                    self.conclude(id, &record, tried, &verdict);
                    is_ready = true;
                }
                if self
                    .pause
                    .take_if(|pause| pause.as_mut().poll(cx).is_ready())
                    .is_some()
                {
                    self.resume();
                }
                let has_work =
                    self.has_more || self.held.is_empty() || news.as_mut().poll(cx).is_ready();
                if is_ready || has_work && self.may_read() {
                    Poll::Ready(())
                } else {
                    Poll::Pending
                }
            });
            wait.await;
        }
    }

    fn may_read(&self) -> bool {
        self.pause.is_none() && self.held.len() <= WINDOW / 2
    }

    /// No flight ends meanwhile, so none of the records that it gets has been removed by one.
    async fn read(&mut self) {
        let room = WINDOW - self.held.len();
        let records = match self.shared.spooler.read(self.id, self.cursor, room).await {
            Ok(records) => records,
            Err(error) => {
                tracing::error!(?error, "the accounting spool cannot be read");
                return self.begin_pause();
            }
        };
        self.has_more = !records.is_empty();
        for (id, record) in records {
            self.cursor = id;
            if !self.held.insert(id) {
                continue;
            }
            match self.sessions.get_mut(&*record.session_id()) {
                Some(behind) => behind.push_back((id, record)),
                None => {
                    self.sessions
                        .insert(record.session_id().into(), VecDeque::new());
                    self.send(id, record);
                }
            }
        }
    }

    fn send(&mut self, id: Id, record: Record) {
        let core = self.shared.core.clone();
        let tried = match self.retries.remove(&id) {
            Some(tried) if tried.since.elapsed() < IDENTIFIER_LIFE => tried,
            other => self.fresh(other.map_or(id <= self.replay_until, |it| it.attempt.is_replay)),
        };
        self.flights.push(Box::pin(async move {
            let verdict = tried.attempt.run(&core, &record).await;
            (id, record, tried, verdict)
        }));
    }

    fn fresh(&self, is_replay: bool) -> Tried {
        Tried {
            attempt: Attempt::new(&self.shared.core, is_replay),
            since: Instant::now(),
        }
    }

    fn conclude(&mut self, id: Id, record: &Record, tried: Tried, verdict: &Verdict) {
        self.held.remove(&id);
        self.shared.sessions.report(record, verdict);
        match verdict {
            Err(error) if stays(record, tried.attempt, verdict) => self.keep(id, tried, error),
            _ => self.delete(id, record, verdict),
        }
        let session = record.session_id();
        match self
            .sessions
            .get_mut(&*session)
            .and_then(VecDeque::pop_front)
        {
            Some((id, next)) => self.send(id, next),
            None => _ = self.sessions.remove(&*session),
        }
    }

    fn delete(&mut self, id: Id, record: &Record, verdict: &Verdict) {
        match verdict {
            Err(RecordError::Refused(outcome)) => self.shared.refused(record, *outcome),
            _ => super::count("delivered"),
        }
        self.shared.spooler.remove(id);
        self.last_pause = Duration::ZERO;
    }

    fn keep(&mut self, id: Id, mut tried: Tried, error: &RecordError) {
        let leaves_doubt = attempt::leaves_doubt(error);
        // After an answer it is a new request, or a cache of duplicates would repeat that answer.
        if let RecordError::Declined(_) = error {
            tried = self.fresh(tried.attempt.is_replay);
        }
        tried.attempt.is_replay |= leaves_doubt;
        self.retries.insert(id, tried);
        self.is_in_outage |= leaves_doubt;
        if self.pause.is_none() {
            if self.last_pause.is_zero() && self.shared.core.subscribers.may_warn() {
                tracing::warn!("accounting records wait in the spool: {error}");
            }
            self.begin_pause();
        }
    }

    /// Forgets all but the flights. The pause ends early when a peer's state changes.
    fn begin_pause(&mut self) {
        for (id, _) in self
            .sessions
            .values_mut()
            .flat_map(|behind| behind.drain(..))
        {
            self.held.remove(&id);
        }
        self.last_pause = (2 * self.last_pause).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
        let core = self.shared.core.clone();
        let rest = super::jitter(self.last_pause - SHORTEST_PAUSE, core.random());
        self.pause = Some(Box::pin(async move {
            let changed = core.change.notified();
            sleep(SHORTEST_PAUSE).await;
            _ = timeout(rest, changed).await;
            if core.is_draining() {
                pending().await
            }
        }));
    }

    fn resume(&mut self) {
        (self.cursor, self.has_more) = (0, true);
        if std::mem::take(&mut self.is_in_outage) {
            self.replay_until = self.shared.spooler.content.borrow().last;
        }
        // Those of overwritten records are never taken out.
        if self.retries.len() > 2 * WINDOW {
            self.retries.clear();
            self.replay_until = self.shared.spooler.content.borrow().last;
        }
    }
}

/// Whether the spool keeps a record. A session's own machine hears of it apart from this.
fn stays(record: &Record, attempt: Attempt, verdict: &Verdict) -> bool {
    let cause = match record.record_type() {
        Type::EVENT_RECORD if !attempt.is_replay => Event::OneTimeService,
        _ => Event::RecordsInStorage,
    };
    // None of these rows asks for Accounting-Realtime-Required.
    let row = |state, event| step(state, event, Realtime::GRANT_AND_STORE);
    row(State::Idle, cause).is_none_or(|(_, pending)| {
        let action = row(pending, attempt::event(verdict, true)).map(|(action, _)| action);
        matches!(
            (pending, action),
            (_, Some(Action::Store)) | (State::PendingB, Some(Action::Nothing))
        )
    })
}
