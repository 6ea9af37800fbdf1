//! A peer's rate limit: a leaky bucket that is deeper for the more urgent.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use diameter_runtime::base::ResultCode;
use diameter_runtime::raw::RawMessage;
use tokio::time::Instant;

use super::wire;
use crate::Refusal;
use crate::link::Link;

/// A request of the default priority passes while the peer is less than this far ahead of its rate.
const BURST: Duration = Duration::from_secs(1);
/// What a step of priority adds or takes.
const STEP: Duration = Duration::from_micros(62_500);

/// Counts a request against the limit of the peer that sent it.
#[inline]
pub(crate) fn limit_rate(link: &Link, request: RawMessage<'_>) -> Result<(), Refusal> {
    match [&link.rate_limit, &link.permit.rate_limit].map(|limit| limit.load(Relaxed)) {
        [0, 0] | [u32::MAX, _] => Ok(()),
        [0, per_second] | [per_second, _] => count(link, request, per_second),
    }
}

fn count(link: &Link, request: RawMessage<'_>, per_second: u32) -> Result<(), Refusal> {
    let default = link.core.settings.default_priority;
    let urgency = wire::priority(request.as_bytes()).map_or(0, |priority| priority.above(default));
    // A new connection does not bring a listed peer a new burst.
    let bucket = match link.permit.is_pattern() {
        true => &link.bucket,
        false => &link.permit.bucket,
    };
    if bucket.lock().admits(per_second, urgency, Instant::now()) {
        return Ok(());
    }
    link.permit.meter.rate_limited.increment(1);
    Err(Refusal::new(
        ResultCode::TOO_BUSY,
        "the rate limit is exceeded",
    ))
}

pub(crate) struct Bucket {
    /// When the requests that have passed would have been due.
    empty_at: Instant,
}

impl Bucket {
    pub(crate) fn new(now: Instant) -> Self {
        Self { empty_at: now }
    }

    /// `urgency` is the steps by which the request is above the default priority.
    pub(super) fn admits(&mut self, per_second: u32, urgency: i32, now: Instant) -> bool {
        let interval = Duration::from_nanos(1_000_000_000_u64.div_ceil(per_second.max(1).into()));
        let depth = match u32::try_from(urgency) {
            // Room for one request at least, or the less urgent could take every place.
            Ok(steps) => BURST + STEP.max(interval) * steps,
            Err(_) => BURST - STEP * urgency.unsigned_abs(),
        };
        let admits = self.empty_at.saturating_duration_since(now) < depth;
        if admits {
            self.empty_at = self.empty_at.max(now) + interval;
        }
        admits
    }
}
