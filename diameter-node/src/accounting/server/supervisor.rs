//! The open sessions of the stateful server, and their Ts timers.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Weak};
use std::time::Duration;

use diameter_runtime::CommandFlags;
use diameter_runtime::base::{AccountingRecordType as Type, ResultCode};
use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::{Instant, timeout_at};

use crate::Refusal;
use crate::accounting::Record;
use crate::accounting::machine::server::{Answer, Event, State, Ts, stateful};
use crate::builder::LONGEST;

const MAX_SESSIONS: usize = 1 << 22;

/// Session-Id and Accounting-Sub-Session-Id.
type Key = (Arc<str>, Option<u64>);
type Expired = Box<dyn Fn(&str, Option<u64>) + Send + Sync>;

pub(super) struct Supervisor {
    ts: Duration,
    expired: Expired,
    sessions: Mutex<Sessions>,
    /// Tells the timer's task of an earlier deadline, or that the server is gone.
    wake: Arc<Notify>,
}

#[derive(Default)]
struct Sessions {
    open: BTreeMap<Key, Open>,
    deadlines: BTreeSet<(Instant, Key)>,
    has_timer: bool,
}

struct Open {
    ts: Duration,
    deadline: Instant,
}

impl Supervisor {
    pub(super) fn new(ts: Duration, expired: Expired) -> Self {
        Self {
            ts,
            expired,
            sessions: Mutex::default(),
            wake: Arc::default(),
        }
    }

    pub(super) fn handle(
        self: &Arc<Self>,
        record: &Record,
        event: Event,
        interval: Option<u32>,
    ) -> Result<Answer, Refusal> {
        let key: Key = (record.session_id().into(), record.sub_session_id());
        let mut sessions = self.sessions.lock();
        let last_ts = sessions.open.get(&key).map(|open| open.ts);
        // §9.8.6: a stop with no sub-session ends them all.
        let ended_some = event == Event::Processed(Type::STOP_RECORD)
            && key.1.is_none()
            && sessions.close_sub_sessions(&key.0);
        let state = match last_ts.is_some() || ended_some {
            true => State::Open,
            false => State::Idle,
        };
        let Some((answer, timer, _)) = stateful(state, event) else {
            return unlisted(record, state);
        };
        if timer.is_some() {
            sessions.close(&key);
        }
        if let Some(Ts::Start | Ts::Restart) = timer {
            if sessions.open.len() >= MAX_SESSIONS {
                return Err(Refusal::new(
                    ResultCode::TOO_BUSY,
                    "too many sessions are open",
                ));
            }
            let ts = match interval {
                Some(0) => self.ts,
                Some(seconds) => (2 * Duration::from_secs(seconds.into())).min(LONGEST),
                None => last_ts.unwrap_or(self.ts),
            };
            self.start_ts(&mut sessions, key, ts);
        }
        Ok(answer.unwrap_or(Answer::Success))
    }

    fn start_ts(self: &Arc<Self>, sessions: &mut Sessions, key: Key, ts: Duration) {
        let deadline = Instant::now() + ts;
        if sessions
            .deadlines
            .first()
            .is_none_or(|(first, _)| deadline < *first)
        {
            self.wake.notify_one();
        }
        sessions.deadlines.insert((deadline, key.clone()));
        sessions.open.insert(key, Open { ts, deadline });
        if !std::mem::replace(&mut sessions.has_timer, true) {
            tokio::spawn(run_timer(Arc::downgrade(self), self.wake.clone()));
        }
    }

    /// Ends the sessions whose Ts has expired, and gives the next deadline.
    fn expire(&self) -> Option<Instant> {
        loop {
            let mut sessions = self.sessions.lock();
            let Some((deadline, key)) = sessions.deadlines.first().cloned() else {
                sessions.has_timer = false;
                return None;
            };
            if deadline > Instant::now() {
                return Some(deadline);
            }
            if let Some((_, Some(Ts::Stop), _)) = stateful(State::Open, Event::TsExpired) {
                sessions.close(&key);
            }
            drop(sessions);
            if catch_unwind(AssertUnwindSafe(|| (self.expired)(&key.0, key.1))).is_err() {
                tracing::error!("the function for expired accounting sessions panicked");
            }
        }
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        self.wake.notify_one();
    }
}

impl Sessions {
    fn close(&mut self, key: &Key) {
        if let Some(open) = self.open.remove(key) {
            self.deadlines.remove(&(open.deadline, key.clone()));
        }
    }

    fn close_sub_sessions(&mut self, session: &Arc<str>) -> bool {
        let all = (session.clone(), Some(0))..=(session.clone(), Some(u64::MAX));
        let keys = Vec::from_iter(self.open.range(all).map(|(key, _)| key.clone()));
        keys.iter().for_each(|key| self.close(key));
        !keys.is_empty()
    }
}

/// §8.2 makes an event that is not listed an error, but a duplicate is no new event.
fn unlisted(record: &Record, state: State) -> Result<Answer, Refusal> {
    let again = record.header().flags.contains(CommandFlags::RETRANSMITTED);
    match (state, record.record_type()) {
        _ if again => Ok(Answer::Success),
        (State::Open, Type::START_RECORD) => Ok(Answer::Success),
        (State::Open, _) => Err(Refusal::new(
            ResultCode::UNABLE_TO_COMPLY,
            "an open session takes only interim and stop records",
        )),
        (State::Idle, _) => Err(ResultCode::UNKNOWN_SESSION_ID.into()),
    }
}

async fn run_timer(supervisor: Weak<Supervisor>, wake: Arc<Notify>) {
    while let Some(deadline) = supervisor.upgrade().and_then(|it| it.expire()) {
        _ = timeout_at(deadline, wake.notified()).await;
    }
}
