//! The overload control state of a reporting node: RFC 7683 §5.2.1.4 and §6.2. It reads no clock.

use std::time::Duration;

use tokio::time::Instant;

use super::priority::{Priority, Shedder};
use super::wire::{Report, Scope};

/// The load is measured over this time.
const WINDOW: Duration = Duration::from_secs(1);
/// §5.2.3: the points by which a derived reduction may fall in one window.
const EASING: u32 = 10;
/// Some requests must come, or no answer could tell of the end.
const MOST_DERIVED: f64 = 95.0;

pub(super) struct Reporting {
    validity: u32,
    /// What the user has set.
    chosen: u8,
    load: Option<Load>,
    /// The last report, and when it was made.
    issued: Option<(Report, Instant)>,
    /// The sequence number at an instant. It follows the time, so that it grows over a restart.
    epoch: (u64, Instant),
    shedder: Shedder,
    random: fastrand::Rng,
}

impl Reporting {
    /// `epoch` is the time since 1970 at `now`.
    pub(super) fn new(
        validity: u32,
        capacity: Option<u32>,
        seed: u64,
        epoch: Duration,
        now: Instant,
    ) -> Self {
        Self {
            validity,
            chosen: 0,
            load: capacity.map(|capacity| Load {
                capacity: capacity.into(),
                since: now,
                offered: 0.0,
                percent: 0,
            }),
            issued: None,
            epoch: (epoch.as_micros() as u64, now),
            shedder: Shedder::default(),
            random: fastrand::Rng::with_seed(seed),
        }
    }

    pub(super) fn choose(&mut self, percent: u8) {
        self.chosen = percent.min(100);
    }

    pub(super) fn percent(&mut self, now: Instant) -> u8 {
        let derived = self.load.as_mut().map_or(0, |load| load.percent(now));
        self.chosen.max(derived)
    }

    /// Counts a request, and tells whether to serve it. One that is `abated` has come through a
    /// reacting node, which has taken the reduction already: §5.2.3.
    pub(super) fn admits(&mut self, priority: Priority, abated: bool, now: Instant) -> bool {
        let share = f64::from(self.percent(now)) / 100.0;
        if let Some(load) = &mut self.load {
            let stands_for = if abated && share < 1.0 {
                1.0 / (1.0 - share)
            } else {
                1.0
            };
            load.offered += stands_for;
        }
        abated || share == 0.0 || !self.shedder.sheds(priority, share, &mut self.random)
    }

    /// What an answer is to say now.
    pub(super) fn report(&mut self, scope: Scope, now: Instant) -> Option<Report> {
        let percent = self.percent(now);
        let validity = Duration::from_secs(self.validity.into());
        let is_due = match self.issued {
            None => percent > 0,
            Some((last, _)) if last.percent != percent => true,
            // §7.5: a report's time runs from its first arrival, so only a new number prolongs it.
            Some((_, at)) => percent > 0 && now >= at + validity / 2,
        };
        if is_due {
            let by_time =
                self.epoch.0 + now.saturating_duration_since(self.epoch.1).as_micros() as u64;
            let report = Report {
                sequence: self
                    .issued
                    .map_or(by_time, |(last, _)| by_time.max(last.sequence + 1)),
                scope,
                percent,
                validity: if percent == 0 { 0 } else { self.validity },
            };
            self.issued = Some((report, now));
        }
        // The end is told until each report before it has run out.
        let (report, _) = self.issued.filter(|(_, at)| now < *at + validity)?;
        Some(Report { scope, ..report })
    }
}

/// Derives a reduction from the rate of requests.
struct Load {
    capacity: f64,
    since: Instant,
    /// The requests that would have come in this window with no reduction.
    offered: f64,
    percent: u8,
}

impl Load {
    fn percent(&mut self, now: Instant) -> u8 {
        let windows = now
            .saturating_duration_since(self.since)
            .div_duration_f64(WINDOW);
        if windows >= 1.0 {
            let excess = 1.0 - self.capacity * windows / self.offered.max(1.0);
            let needed = (excess * 100.0).round().clamp(0.0, MOST_DERIVED) as u8;
            let eased =
                u32::from(self.percent).saturating_sub(EASING.saturating_mul(windows as u32));
            (self.percent, self.since, self.offered) = (needed.max(eased as u8), now, 0.0);
        }
        self.percent
    }
}
