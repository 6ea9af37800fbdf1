//! Counts messages through the `metrics` facade.

use std::sync::OnceLock;

use diameter_runtime::Header;
use diameter_runtime::base::{ExperimentalResult, ExperimentalResultCode, ResultCode};
use diameter_runtime::raw::{RawAvps, RawMessage};
use metrics::{Counter, Gauge, counter, gauge};
use parking_lot::RwLock;
use rustc_hash::FxHashMap;

/// A peer chooses its commands and results, so the series of one entry of the peer table are limited.
const MAX_SERIES: usize = 256;

/// The metrics of one entry of the peer table. Hosts that match a pattern share the pattern's.
pub(crate) struct Meter {
    peer: String,
    /// The series that came first, which are most of the traffic, are found without a lock.
    early: [OnceLock<(Series, Counter)>; 16],
    messages: RwLock<FxHashMap<Series, Counter>>,
    pub(crate) links: Gauge,
    pub(crate) discarded: Counter,
    pub(crate) tolerated: Counter,
    pub(crate) timeouts: Counter,
    pub(crate) failovers: Counter,
    pub(crate) rate_limited: Counter,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    In,
    Out,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Series {
    direction: Direction,
    request: bool,
    /// The application, the command and the result, until there are too many.
    detail: Option<(u32, u32, u32)>,
}

impl Meter {
    pub(crate) fn new(peer: &str) -> Self {
        let label = [("peer", peer.to_owned())];
        Self {
            peer: peer.into(),
            early: Default::default(),
            messages: RwLock::default(),
            links: gauge!("diameter_links", &label),
            discarded: counter!("diameter_discarded_answers_total", &label),
            tolerated: counter!("diameter_tolerated_problems_total", &label),
            timeouts: counter!("diameter_timeouts_total", &label),
            failovers: counter!("diameter_failovers_total", &label),
            rate_limited: counter!("diameter_rate_limited_requests_total", &label),
        }
    }

    pub(crate) fn count(&self, direction: Direction, message: &[u8]) {
        let Some(header) = Header::peek(message) else {
            return;
        };
        let request = header.is_request();
        let result = if request {
            0
        } else {
            result_of(message).unwrap_or(0)
        };
        let mut series = Series {
            direction,
            request,
            detail: Some((header.application, header.code, result)),
        };
        let mut early = self.early.iter().map_while(OnceLock::get);
        if let Some((_, counter)) = early.find(|(known, _)| *known == series) {
            return counter.increment(1);
        }
        if let Some(counter) = self.messages.read().get(&series) {
            return counter.increment(1);
        }
        let mut messages = self.messages.write();
        if messages.len() >= MAX_SERIES {
            series.detail = None;
        }
        let free = self.early.get(messages.len());
        let counter = messages.entry(series).or_insert_with(|| {
            let counter = self.register(series);
            free.inspect(|free| _ = free.set((series, counter.clone())));
            counter
        });
        counter.increment(1);
    }

    #[cold]
    fn register(&self, series: Series) -> Counter {
        let [application, command, result] = match series.detail {
            Some(numbers) => <[u32; 3]>::from(numbers).map(|number| number.to_string()),
            None => ["other"; 3].map(String::from),
        };
        let direction = if series.direction == Direction::In {
            "in"
        } else {
            "out"
        };
        let mut labels = vec![
            ("peer", self.peer.clone()),
            ("direction", direction.into()),
            ("application", application),
            ("command", command),
        ];
        if series.request {
            return counter!("diameter_requests_total", &labels);
        }
        labels.push(("result", result));
        counter!("diameter_answers_total", &labels)
    }
}

/// The number of an answer's Result-Code or Experimental-Result, whichever is first.
pub(crate) fn result_of(answer: &[u8]) -> Option<u32> {
    let mut avps = RawMessage::parse(answer).ok()?.avps().flatten();
    let result = avps.find(|avp| avp.is::<ResultCode>() || avp.is::<ExperimentalResult>())?;
    if result.is::<ResultCode>() {
        return result.value().ok();
    }
    RawAvps::first::<ExperimentalResultCode>(result.members())?
        .value()
        .ok()
}
