//! Where sessions, and the answers to repeated requests, are kept.
//!
//! [`Memory`] is the default. With `Redis`, behind the feature `redis`, several nodes serve one
//! realm. A store of your own implements [`SessionStore`] or [`AnswerStore`]. It holds octets that
//! it need not understand, and each of its methods must be atomic and end in bounded time.
//! A method that is added later will have a default.

mod lists;
mod memory;
#[cfg(feature = "redis")]
mod redis;
mod slots;

use std::fmt;
use std::pin::Pin;
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::ResultCode;

pub use self::memory::Memory;
#[cfg(feature = "redis")]
pub use self::redis::Redis;
use crate::Refusal;

/// What a store's methods return: `Box::pin(async move { .. })`.
pub type Pending<'a, T> = Pin<Box<dyn Future<Output = Result<T, StoreError>> + Send + 'a>>;

/// Keeps the sessions of one [`Server`](super::Server), on however many nodes.
///
/// Moments are milliseconds on the store's own clock, so the nodes' clocks need not agree.
pub trait SessionStore: Send + Sync + 'static {
    /// Takes a session's lock, unless another token's lease on it still runs.
    ///
    /// An id with no record becomes a session without one, which is due when the lease runs out.
    fn lock<'a>(&'a self, id: &'a str, lease: Lease) -> Pending<'a, Option<Locked>>;

    /// Starts the lease anew, if its token was the last to take the lock and still has it.
    fn renew<'a>(&'a self, id: &'a str, lease: Lease) -> Pending<'a, ()>;

    /// Makes the change and frees the lock. False, with nothing done, if another token has taken it.
    fn unlock<'a>(&'a self, id: &'a str, lease: Lease, change: Change<'a>) -> Pending<'a, bool>;

    /// A session's record, whoever has its lock.
    fn read<'a>(&'a self, id: &'a str) -> Pending<'a, Option<Bytes>>;

    /// A page of the ids that match, in an order that holds from call to call.
    fn find<'a>(&'a self, query: Query<'a>, skip: usize, limit: usize) -> Pending<'a, Vec<String>>;

    /// The number of sessions, with those that are only locked.
    fn count(&self) -> Pending<'_, usize>;
}

/// Keeps answers for [`Duplicates`](crate::Duplicates).
pub trait AnswerStore: Send + Sync + 'static {
    /// Gives a request's answer, or else the right to make it. `None` while another token's lease
    /// runs. With the same token, it starts the lease anew.
    fn claim<'a>(&'a self, key: &'a str, lease: Lease) -> Pending<'a, Option<Claim>>;

    /// Ends a claim, and keeps the answer if there is one. It does nothing if another token has
    /// claimed or answered since.
    fn settle<'a>(
        &'a self,
        key: &'a str,
        lease: Lease,
        answer: Option<&'a [u8]>,
        retention: Retention,
    ) -> Pending<'a, ()>;
}

/// The right to a key for a time, after which another may take it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Lease {
    /// Tells its holder from all others.
    pub token: u64,
    /// How long it runs.
    pub duration: Duration,
}

impl Lease {
    /// A lease of this token.
    pub fn new(token: u64, duration: Duration) -> Self {
        Self { token, duration }
    }
}

/// A session whose lock was taken.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Locked {
    /// Its record, if it has one.
    pub record: Option<Bytes>,
    /// The store's time.
    pub now: u64,
    /// What [`SessionStore::count`] would give.
    pub count: usize,
}

impl Locked {
    /// All that [`SessionStore::lock`] reports.
    pub fn new(record: Option<Bytes>, now: u64, count: usize) -> Self {
        Self { record, now, count }
    }
}

/// What becomes of a session when its lock is freed. A store must do each, so none will be added.
#[derive(Clone, Copy, Debug)]
pub enum Change<'a> {
    /// It stays as it was. One with no record is removed.
    Keep,
    /// It is replaced.
    Put(Entry<'a>),
    /// It is removed, with every trace.
    Remove,
}

/// A session's record, and what it is found by.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// The record, which is never empty.
    pub record: &'a [u8],
    /// From when [`Query::Due`] finds it. The store never removes it by itself.
    pub due: Option<u64>,
    /// The groups that it is in, and its rank in each.
    pub groups: &'a [(String, u32)],
}

impl<'a> Entry<'a> {
    /// An entry with these parts.
    pub fn new(record: &'a [u8], due: Option<u64>, groups: &'a [(String, u32)]) -> Self {
        Self {
            record,
            due,
            groups,
        }
    }
}

/// Which sessions to find. Answer one that you do not know with an error.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Query<'a> {
    /// Those that are due by now.
    Due,
    /// Those of a group whose rank is less than this.
    Below(&'a str, u32),
}

/// What a request finds that nobody else is working on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// It is the first, and has the lease.
    Granted,
    /// This was kept for it.
    Answered(Bytes),
}

/// The bounds on the answers that are kept.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Retention {
    /// How long each is kept.
    pub window: Duration,
    /// The octets of all, by [`cost`](Self::cost). Past that, the oldest go.
    pub max_size: usize,
}

impl Retention {
    /// These bounds.
    pub fn new(window: Duration, max_size: usize) -> Self {
        Self { window, max_size }
    }

    /// What an answer counts for, with its key and a store's bookkeeping.
    pub fn cost(key: &str, answer: &[u8]) -> usize {
        key.len() + answer.len() + 192
    }
}

/// A store failed. A request that meets this is answered with DIAMETER_TOO_BUSY.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoreError(String);

impl StoreError {
    /// An error with this text, which is logged and must hold no password.
    pub fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }

    /// What follows the octet that gives the version of a stored value, if that is `ours`.
    pub(crate) fn check_version<'a>(
        what: &str,
        stored: &'a [u8],
        ours: u8,
    ) -> Result<&'a [u8], Self> {
        match stored.split_first() {
            Some((version, rest)) if *version == ours => Ok(rest),
            Some((version, _)) if *version > ours => Err(Self(format!(
                "the stored {what} has format {version}, and this release reads only {ours}"
            ))),
            _ => Err(Self(format!("the stored {what} is damaged"))),
        }
    }
}

impl From<StoreError> for Refusal {
    fn from(error: StoreError) -> Self {
        // The store tells of an outage once. This would for each request.
        tracing::debug!("a store failed: {error}");
        Self::new(ResultCode::TOO_BUSY, "a store cannot serve the request")
    }
}

impl fmt::Display for StoreError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for StoreError {}

pub(crate) fn as_millis(duration: Duration) -> u64 {
    duration.min(crate::builder::LONGEST).as_millis() as u64
}
