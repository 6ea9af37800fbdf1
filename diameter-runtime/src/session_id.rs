//! Makes Session-Ids.

use std::{
    fmt,
    sync::{
        LazyLock,
        atomic::{AtomicU64, Ordering},
    },
    time::{Duration, SystemTime, UNIX_EPOCH},
};

use crate::types::{DiameterIdentity, NTP_TO_UNIX, Utf8String};

/// Makes the Session-Ids of one host: `host;high;low[;optional]` (RFC 6733 §8.8).
///
/// All generators of a process draw on one 64-bit counter, so they never collide. It starts at the
/// NTP time with its fraction, which grows by 2³² a second and so outruns any use: a process that
/// restarts, however soon, starts above every id it made before, unless the clock was set back.
/// Processes that run at the same time need different hosts, or different optional values.
///
/// ```
/// use diameter_runtime::SessionIds;
///
/// let ids = SessionIds::new("client.example.net");
/// assert!(ids.next_id().starts_with("client.example.net;"));
/// assert!(ids.next_id_with("gx").ends_with(";gx"));
/// ```
#[derive(Clone, Debug)]
pub struct SessionIds {
    host: DiameterIdentity,
}

static COUNTER: LazyLock<AtomicU64> = LazyLock::new(|| {
    let now = SystemTime::now().duration_since(UNIX_EPOCH);
    AtomicU64::new(ntp_timestamp(now.unwrap_or_default()))
});

impl SessionIds {
    /// A generator for the node whose Origin-Host is `host`.
    pub fn new(host: impl Into<DiameterIdentity>) -> Self {
        Self { host: host.into() }
    }

    /// A new Session-Id.
    pub fn next_id(&self) -> Utf8String {
        self.next_id_ending(format_args!(""))
    }

    /// A new Session-Id that ends in an optional value, such as a device's name.
    pub fn next_id_with(&self, optional: impl fmt::Display) -> Utf8String {
        self.next_id_ending(format_args!(";{optional}"))
    }

    fn next_id_ending(&self, ending: fmt::Arguments<'_>) -> Utf8String {
        let host: &str = &self.host;
        let count = COUNTER.fetch_add(1, Ordering::Relaxed);
        let (high, low) = (count >> 32, count as u32);
        format!("{host};{high};{low}{ending}").as_str().into()
    }
}

/// Seconds in the high half, wrapping in 2036 as NTP's do, and their fraction in the low half.
fn ntp_timestamp(unix: Duration) -> u64 {
    let seconds = unix.as_secs().wrapping_add_signed(NTP_TO_UNIX);
    let fraction = (u64::from(unix.subsec_nanos()) << 32) / 1_000_000_000;
    seconds << 32 | fraction
}

#[cfg(test)]
mod tests {
    use std::{collections::HashSet, thread};

    use super::*;

    #[test]
    fn an_id_is_the_host_and_two_halves_of_a_rising_number() {
        let ids = SessionIds::new("a.example.net");
        let count = |id: &str| {
            let (high, low) = id
                .strip_prefix("a.example.net;")
                .unwrap()
                .split_once(';')
                .unwrap();
            (high.parse::<u32>().unwrap(), low.parse::<u32>().unwrap())
        };
        let (first, second) = (ids.next_id(), ids.next_id_with("mobile@192.0.2.88"));
        assert!(count(&first) < count(second.strip_suffix(";mobile@192.0.2.88").unwrap()));
    }

    #[test]
    fn generators_of_one_host_never_collide_across_threads() {
        let make = || {
            let ids = SessionIds::new("a.example.net");
            (0..1000).map(|_| ids.next_id()).collect::<Vec<_>>()
        };
        let threads = [(); 4].map(|()| thread::spawn(make));
        let all: HashSet<_> = threads
            .into_iter()
            .flat_map(|thread| thread.join().unwrap())
            .collect();
        assert_eq!(all.len(), 4000);
    }

    #[test]
    fn the_counter_starts_at_the_ntp_time() {
        assert_eq!(
            ntp_timestamp(Duration::from_millis(500)),
            0x83aa_7e80_8000_0000
        );
    }

    #[test]
    fn a_restart_a_millisecond_later_starts_four_million_ids_higher() {
        let start = |millis| ntp_timestamp(Duration::from_millis(millis));
        assert!(start(1) - start(0) > 4_000_000);
        assert!(start(1000) - start(999) > 4_000_000);
    }
}
