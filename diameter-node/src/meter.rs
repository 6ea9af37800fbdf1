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

#[derive(Clone, Copy)]
pub(crate) enum Direction {
    In,
    Out,
}

/// What a message is counted as, in two words that compare quickly.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Series {
    /// The application in the upper half, and the result in the lower.
    numbers: u64,
    /// The command, and the bits below.
    command: u32,
}

const REQUEST: u32 = 1 << 31;
const OUT: u32 = 1 << 30;
/// It stands for all that came when there were too many.
const OTHER: u32 = 1 << 29;

impl Series {
    #[inline]
    pub(crate) fn of(header: &Header, message: &[u8]) -> Self {
        let (request, result) = match header.is_request() {
            true => (REQUEST, 0),
            false => (0, result_of(message).unwrap_or(0)),
        };
        Self {
            numbers: u64::from(header.application) << 32 | u64::from(result),
            command: header.code & 0xff_ffff | request,
        }
    }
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
        if let Some(header) = Header::peek(message) {
            self.count_as(direction, Series::of(&header, message));
        }
    }

    #[inline]
    pub(crate) fn count_as(&self, direction: Direction, mut series: Series) {
        series.command |= direction as u32 * OUT;
        let mut early = self.early.iter().map_while(OnceLock::get);
        match early.find(|(known, _)| *known == series) {
            Some((_, counter)) => counter.increment(1),
            None => self.count_late(series),
        }
    }

    #[inline(never)]
    fn count_late(&self, mut series: Series) {
        if let Some(counter) = self.messages.read().get(&series) {
            return counter.increment(1);
        }
        let mut messages = self.messages.write();
        if messages.len() >= MAX_SERIES {
            (series.numbers, series.command) = (0, series.command & (REQUEST | OUT) | OTHER);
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
        let Series { numbers, command } = series;
        let direction = if command & OUT == 0 { "in" } else { "out" };
        let is_request = command & REQUEST != 0;
        let label = |number: u32| match command & OTHER {
            0 => number.to_string(),
            _ => "other".into(),
        };
        let [application, command, result] =
            [(numbers >> 32) as u32, command & 0xff_ffff, numbers as u32].map(label);
        let mut labels = vec![
            ("peer", self.peer.clone()),
            ("direction", direction.into()),
            ("application", application),
            ("command", command),
        ];
        if is_request {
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
