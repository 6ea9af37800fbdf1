//! The four authorization state machines of RFC 6733 §8.1. They do no I/O and read no clock.

pub(super) mod client;
pub(super) mod server;
#[cfg(test)]
mod tests;

use std::num::NonZero;

use serde::{Deserialize, Serialize};

use super::End;

/// A moment, in milliseconds on the caller's clock.
pub(super) type Millis = u64;

/// What a round trip is allowed, where the answer's timers leave no room for one.
const ROUND_TRIP: Millis = 10_000;

/// The timers of an answer, in seconds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Terms {
    pub(super) session_timeout: Option<u32>,
    pub(super) lifetime: Option<u32>,
    pub(super) grace: Option<u32>,
}

impl Terms {
    /// §8.9: all ones means that no re-auth is expected.
    pub(super) fn lifetime(&self) -> Option<u32> {
        self.lifetime.filter(|seconds| *seconds != u32::MAX)
    }

    /// How long the authorization holds with its grace period.
    fn span(&self) -> Option<Millis> {
        let span = millis(self.lifetime()?) + millis(self.grace.unwrap_or(0));
        // §8.9: zero asks for a re-auth at once, which needs a session to arrive at.
        Some(if span == 0 { ROUND_TRIP } else { span })
    }

    /// When the client should ask again: at the end of the lifetime, or earlier if the grace period
    /// is too short for the request to arrive.
    pub(super) fn renewal(&self, now: Millis) -> Option<Millis> {
        let span = self.span()?;
        let latest = span - ROUND_TRIP.min(span / 10);
        Some(now + millis(self.lifetime()?).min(latest))
    }
}

/// When a session ends by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Deadlines {
    session: Option<NonZero<Millis>>,
    authorization: Option<NonZero<Millis>>,
}

impl Deadlines {
    /// Follows a successful answer.
    pub(super) fn renew(&mut self, terms: &Terms, now: Millis) {
        // §8.13: zero is unlimited. An answer without one does not lift an earlier limit.
        if let Some(seconds) = terms.session_timeout {
            self.session = (seconds != 0).then(|| moment(now + millis(seconds)));
        }
        self.authorization = terms.span().map(|span| moment(now + span));
    }

    pub(super) fn next(&self) -> Option<(Millis, End)> {
        let session = self.session.map(|at| (at.get(), End::SessionTimeout));
        let authorization = self
            .authorization
            .map(|at| (at.get(), End::AuthorizationExpired));
        session
            .into_iter()
            .chain(authorization)
            .min_by_key(|it| it.0)
    }
}

/// As it is kept, so that an `Option` of it takes no more room.
pub(super) fn moment(at: Millis) -> NonZero<Millis> {
    NonZero::new(at).unwrap_or(NonZero::<Millis>::MIN)
}

pub(super) fn millis(seconds: u32) -> Millis {
    Millis::from(seconds) * 1000
}
