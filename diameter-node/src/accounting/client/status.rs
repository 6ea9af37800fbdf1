//! Where each session stands, by the answers to its records.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::base::{AccountingRealtimeRequired as Realtime, AcctInterimInterval};
use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::Instant;

use super::RecordError;
use super::attempt::{self, Verdict};
use crate::SendError;
use crate::accounting::machine::client::{Action, Event, State, step};
use crate::accounting::{Record, value};

/// Session-Id and Accounting-Sub-Session-Id.
pub(super) type Key = (String, Option<u64>);

pub(super) fn key(record: &Record) -> Key {
    (record.session_id().into(), record.sub_session_id())
}

/// The sessions that the user holds.
#[derive(Default)]
pub(super) struct Sessions(Mutex<HashMap<Key, Arc<Watched>>>);

pub(super) struct Watched {
    pub(super) status: Mutex<Status>,
    pub(super) changed: Notify,
}

impl Sessions {
    /// `None` if there is one with this key already.
    pub(super) fn add(&self, key: Key, status: Status) -> Option<Arc<Watched>> {
        let mut sessions = self.0.lock();
        if sessions.contains_key(&key) {
            return None;
        }
        let watched = Arc::new(Watched {
            status: Mutex::new(status),
            changed: Notify::new(),
        });
        sessions.insert(key, watched.clone());
        Some(watched)
    }

    pub(super) fn remove(&self, key: &Key) {
        self.0.lock().remove(key);
    }

    /// Tells a session what became of a record in the spool.
    pub(super) fn report(&self, record: &Record, verdict: &Verdict) {
        let watched = self.0.lock().get(&key(record)).cloned();
        if let Some(watched) = watched {
            watched
                .status
                .lock()
                .conclude(record.record_number(), verdict, true);
            watched.changed.notify_one();
        }
    }
}

pub(super) struct Status {
    state: State,
    /// The numbers of the records that a pending state waits for, and since when it has.
    awaited: Option<(RangeInclusive<u32>, Instant)>,
    /// Since when no peer could have taken a record.
    cut_off: Option<Instant>,
    pub(super) realtime: Realtime,
    /// Zero for no interim records.
    pub(super) interval: Duration,
    /// Why the user must be disconnected.
    pub(super) end: Option<RecordError>,
}

impl Status {
    pub(super) fn new(state: State) -> Self {
        Self {
            state,
            awaited: None,
            cut_off: None,
            realtime: Realtime::GRANT_AND_STORE,
            interval: Duration::ZERO,
            end: None,
        }
    }

    pub(super) fn for_sub_session(&self) -> Self {
        Self {
            realtime: self.realtime,
            interval: self.interval,
            ..Self::new(State::Idle)
        }
    }

    /// The user has made a record. One that has no row, as after a disconnection, is only stored.
    pub(super) fn begin(&mut self, event: Event, number: u32) {
        match (step(self.state, event, self.realtime), &mut self.awaited) {
            (Some((Action::Send, state)), _) => {
                self.state = state;
                self.awaited = Some((number..=number, Instant::now()));
            }
            (None, Some((numbers, _))) => *numbers = *numbers.start()..=number,
            _ => {}
        }
    }

    pub(super) fn conclude(&mut self, number: u32, verdict: &Verdict, has_space: bool) {
        if let Ok(answer) = verdict {
            self.obey(answer);
        }
        let Some((numbers, since)) = &mut self.awaited else {
            return;
        };
        if verdict.is_ok() && number < *numbers.end() {
            *since = Instant::now();
        } else if numbers.contains(&number) {
            self.advance(verdict, has_space);
        }
    }

    /// §9.8.7: ends a service under DELIVER_AND_GRANT whose record is stuck behind others, or that
    /// has lacked a route, for `patience`. Gives the time to look again.
    pub(super) fn supervise(
        &mut self,
        lack: Option<SendError>,
        patience: Duration,
    ) -> Option<Instant> {
        let now = Instant::now();
        self.cut_off = lack.is_some().then(|| self.cut_off.unwrap_or(now));
        if self.realtime != Realtime::DELIVER_AND_GRANT {
            return None;
        }
        let stuck = self.awaited.as_ref().map(|(_, since)| *since + patience);
        let cut_off = self.cut_off.map(|since| since + patience);
        if stuck.is_some_and(|it| it <= now) {
            self.advance(&Err(RecordError::Unanswered(SendError::Timeout)), true);
        } else if self.end.is_none() && cut_off.is_some_and(|it| it <= now) {
            (self.state, self.awaited) = (State::Idle, None);
            self.end = lack.map(RecordError::Unanswered);
        }
        stuck.into_iter().chain(cut_off).min()
    }

    fn advance(&mut self, verdict: &Verdict, has_space: bool) {
        let event = attempt::event(verdict, has_space);
        if let Some((action, state)) = step(self.state, event, self.realtime) {
            (self.state, self.awaited) = (state, None);
            if action == Action::Disconnect {
                self.end = verdict.as_ref().err().cloned();
            }
        }
    }

    /// §9.1: the latest values count.
    pub(super) fn obey(&mut self, message: &[u8]) {
        self.realtime = value::<Realtime>(message).unwrap_or(self.realtime);
        if let Some(seconds) = value::<AcctInterimInterval>(message) {
            self.interval = Duration::from_secs(seconds.into()).min(crate::builder::LONGEST);
        }
    }
}
