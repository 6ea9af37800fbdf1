//! Sends the requests, and counts how they end.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use diameter_node::SendError;
use diameter_runtime::base::SessionId;
use diameter_runtime::{Message, Outcome};
use hdrhistogram::Histogram;
use tokio::sync::{Semaphore, SemaphorePermit};

use crate::client::{self, Link};

/// The most kinds of results, and of errors, that are told apart. A peer chooses them.
const MAX_KINDS: usize = 256;

/// A connection, and the requests as they are sent on it.
pub(super) struct Lane {
    pub(super) link: Link,
    requests: Vec<Message>,
    is_lost: AtomicBool,
}

impl Lane {
    pub(super) fn new(link: Link, requests: Vec<Message>) -> Self {
        Self {
            link,
            requests,
            is_lost: AtomicBool::new(false),
        }
    }
}

pub(super) struct Generator {
    count: u64,
    rate: Option<f64>,
    start: Instant,
    /// The number of the next request.
    next: AtomicU64,
    /// With a rate, a permit for each request that is due.
    due: Semaphore,
    tally: Mutex<Tally>,
}

impl Generator {
    pub(super) fn start(count: u64, rate: Option<f64>) -> Arc<Self> {
        let generator = Arc::new(Self {
            count,
            rate,
            start: Instant::now(),
            next: AtomicU64::new(0),
            due: Semaphore::new(0),
            tally: Mutex::new(Tally::new()),
        });
        if let Some(rate) = rate {
            let generator = generator.clone();
            // A thread, since tokio's timers round up to a millisecond, which would count as latency.
            thread::spawn(move || generator.pace(rate));
        }
        generator
    }

    /// Keeps one request in flight, until all are sent or the link ends.
    pub(super) async fn work(self: Arc<Self>, lane: Arc<Lane>) {
        let mut request = lane.requests[0].clone();
        while let Some((number, due)) = self.next(&lane).await {
            let template = &lane.requests[(number % lane.requests.len() as u64) as usize];
            let answer = match renew(&mut request, template, &lane.link) {
                Ok(()) => lane.link.send(&request).await,
                Err(error) => Err(error),
            };
            let now = Instant::now();
            let ending = answer.map(|answer| client::outcome(&answer));
            self.tally().add(
                &ending,
                template.header.application,
                now - due,
                now - self.start,
            );
            if ending.is_err_and(|error| client::ends_link(&error)) {
                return lane.is_lost.store(true, Relaxed);
            }
        }
    }

    /// Sends no more.
    pub(super) fn stop(&self) {
        self.next.store(self.count, Relaxed);
        self.due.close();
    }

    pub(super) fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A request's number, and when its latency starts.
    async fn next(&self, lane: &Lane) -> Option<(u64, Instant)> {
        let permit = match self.rate {
            Some(_) => Some(self.due.acquire().await.ok()?),
            None => None,
        };
        // The permit then goes to the next worker, whose lane may be alive.
        if lane.is_lost.load(Relaxed) {
            return None;
        }
        permit.into_iter().for_each(SemaphorePermit::forget);
        let number = self.next.fetch_add(1, Relaxed);
        if number + 1 >= self.count {
            self.due.close();
        }
        let due = self
            .rate
            .map_or_else(Instant::now, |rate| self.due_at(number, rate));
        (number < self.count).then_some((number, due))
    }

    fn pace(&self, rate: f64) {
        let mut released = 0;
        while released < self.count && !self.due.is_closed() {
            thread::sleep(
                self.due_at(released, rate)
                    .saturating_duration_since(Instant::now()),
            );
            let due = (self.start.elapsed().as_secs_f64() * rate) as u64 + 1;
            let room = Semaphore::MAX_PERMITS - self.due.available_permits();
            let more = (due.clamp(released + 1, self.count) - released).min(room as u64);
            self.due.add_permits(more as usize);
            released += more;
        }
    }

    fn due_at(&self, number: u64, rate: f64) -> Instant {
        self.start + Duration::from_secs_f64(number as f64 / rate)
    }
}

/// Makes `request` a copy of `template` with a fresh Session-Id, in the memory that it has.
fn renew(request: &mut Message, template: &Message, link: &Link) -> Result<(), SendError> {
    request.header = template.header;
    request.avps.retain(|_| false);
    for avp in template.avps.iter() {
        match avp.is::<SessionId>() {
            true => request.avps.push::<SessionId>(link.node.session_id())?,
            false => request.avps.push_raw(avp),
        }
    }
    Ok(())
}

pub(super) struct Tally {
    /// The requests that have ended, in any way.
    pub(super) ended: u64,
    pub(super) answered: u64,
    pub(super) succeeded: u64,
    /// From the start to the last ending.
    pub(super) elapsed: Duration,
    /// Each result, the application that it was first seen in, and its count.
    pub(super) results: Vec<(Outcome, u32, u64)>,
    pub(super) errors: BTreeMap<String, u64>,
    /// In nanoseconds.
    pub(super) latency: Histogram<u64>,
}

impl Tally {
    fn new() -> Self {
        Self {
            ended: 0,
            answered: 0,
            succeeded: 0,
            elapsed: Duration::ZERO,
            results: Vec::new(),
            errors: BTreeMap::new(),
            latency: Histogram::new(3).expect("three digits are within the histogram's five"),
        }
    }

    fn add(
        &mut self,
        ending: &Result<Option<Outcome>, SendError>,
        application: u32,
        latency: Duration,
        elapsed: Duration,
    ) {
        self.ended += 1;
        self.answered += u64::from(ending.is_ok());
        self.elapsed = self.elapsed.max(elapsed);
        // To leave out those that timed out would hide the very worst.
        if matches!(ending, Ok(_) | Err(SendError::Timeout)) {
            // The histogram grows to hold any value.
            _ = self.latency.record(latency.as_nanos() as u64);
        }
        match ending {
            Ok(Some(outcome)) => self.add_result(*outcome, application),
            Ok(None) => self.add_error("the answer has no result".into()),
            Err(error) => self.add_error(error.to_string()),
        }
    }

    fn add_result(&mut self, outcome: Outcome, application: u32) {
        self.succeeded += u64::from(!client::is_failure(outcome));
        if let Some((.., count)) = self
            .results
            .iter_mut()
            .find(|(known, ..)| *known == outcome)
        {
            *count += 1;
        } else if self.results.len() < MAX_KINDS {
            self.results.push((outcome, application, 1));
        } else {
            self.add_error("other results".into());
        }
    }

    fn add_error(&mut self, mut text: String) {
        if self.errors.len() >= MAX_KINDS && !self.errors.contains_key(&text) {
            text = "other errors".into();
        }
        *self.errors.entry(text).or_default() += 1;
    }
}
