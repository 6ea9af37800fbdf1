//! The overload control state of a reacting node: RFC 7683 §5.2.1.3 and §6.3. It reads no clock.

use std::collections::HashMap;
use std::time::Duration;

use diameter_runtime::DiameterIdentity;
use tokio::time::Instant;

use super::priority::{Priority, Shedder};
use super::wire::{Report, Scope};

/// Peers choose the names in their reports. One more pushes out the one that changed longest ago.
pub(super) const MAX_REPORTS: usize = 1024;
/// §6.3: when a report ends, the traffic returns evenly over this time.
const RECOVERY: Duration = Duration::from_secs(5);

/// The application, and the host or the realm.
pub(super) type Subject = (u32, Scope, DiameterIdentity);

pub(super) struct Reacting {
    states: HashMap<Subject, State>,
    random: fastrand::Rng,
}

struct State {
    sequence: u64,
    /// From 0 to 1.
    share: f64,
    changed: Instant,
    expiry: Instant,
    shedder: Shedder,
}

impl Reacting {
    pub(super) fn new(seed: u64) -> Self {
        Self {
            states: HashMap::new(),
            random: fastrand::Rng::with_seed(seed),
        }
    }

    pub(super) fn hear(&mut self, subject: Subject, report: Report, now: Instant) {
        let share = f64::from(report.percent) / 100.0;
        let expiry = now + Duration::from_secs(report.validity.into());
        match self.current(&subject, now) {
            Some(state) if !is_newer(report.sequence, state.sequence) => {}
            Some(state) if report.validity == 0 => {
                (state.sequence, state.expiry) = (report.sequence, state.expiry.min(now));
            }
            Some(state) => {
                (state.sequence, state.share) = (report.sequence, share);
                (state.changed, state.expiry) = (now, expiry);
            }
            None if report.validity == 0 => {}
            None => {
                self.make_room(now);
                let state = State {
                    sequence: report.sequence,
                    share,
                    changed: now,
                    expiry,
                    shedder: Shedder::default(),
                };
                self.states.insert(subject, state);
            }
        }
    }

    /// The share of the traffic, from 0 to 1, that the subject has asked to be spared.
    pub(super) fn share(&mut self, subject: &Subject, now: Instant) -> f64 {
        self.current(subject, now)
            .map_or(0.0, |state| state.share_at(now))
    }

    /// Whether this request is to be kept from the subject. Another report has taken the share
    /// `taken` of the traffic before, which counts towards this one's.
    pub(super) fn abates(
        &mut self,
        subject: &Subject,
        priority: Priority,
        taken: f64,
        now: Instant,
    ) -> bool {
        let share = self.share(subject, now);
        match self.states.get_mut(subject) {
            Some(state) if share > taken => {
                let rest = (share - taken) / (1.0 - taken);
                state.shedder.sheds(priority, rest, &mut self.random)
            }
            _ => false,
        }
    }

    #[cfg(test)]
    pub(super) fn len(&self) -> usize {
        self.states.len()
    }

    /// A state that is over is forgotten, since the next overload may count from zero again.
    fn current(&mut self, subject: &Subject, now: Instant) -> Option<&mut State> {
        if self.states.get(subject)?.is_over(now) {
            self.states.remove(subject);
        }
        self.states.get_mut(subject)
    }

    fn make_room(&mut self, now: Instant) {
        if self.states.len() < MAX_REPORTS {
            return;
        }
        let states = self.states.iter();
        let stalest = states.min_by_key(|(_, state)| (!state.is_over(now), state.changed));
        if let Some(subject) = stalest.map(|(subject, _)| subject.clone()) {
            self.states.remove(&subject);
        }
    }
}

impl State {
    fn share_at(&self, now: Instant) -> f64 {
        let recovered = now
            .saturating_duration_since(self.expiry)
            .div_duration_f64(RECOVERY);
        self.share * (1.0 - recovered)
    }

    fn is_over(&self, now: Instant) -> bool {
        now >= self.expiry + RECOVERY
    }
}

/// §5.2.1.3: a number has rolled over if it goes from the top hundredth to the bottom one.
fn is_newer(received: u64, stored: u64) -> bool {
    const EDGE: u64 = u64::MAX / 100;
    received > stored || stored >= u64::MAX - EDGE && received <= EDGE
}
