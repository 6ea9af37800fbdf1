//! Where a server keeps its records.

use std::fmt;
use std::pin::Pin;

use super::Record;

/// The work of [`Store::insert`].
pub type Inserting<'a> = Pin<Box<dyn Future<Output = Result<(), StoreError>> + Send + 'a>>;

/// Keeps a server's records. A method that is added later will have a default.
pub trait Store: Send + Sync + 'static {
    /// Ends with `Ok` only once all of `records` would outlast a loss of power.
    ///
    /// A record may come again, even within one batch, and is to be kept once by its Session-Id,
    /// sub-session and number. After an error, any part of the batch may have been kept. A server
    /// makes one call at a time, and drops one that takes more than 8 s.
    fn insert<'a>(&'a self, records: &'a [Record]) -> Inserting<'a>;
}

/// Why a store failed. Its text never has a password.
#[derive(Clone, PartialEq, Eq)]
pub struct StoreError {
    kind: StoreErrorKind,
    text: String,
}

/// What a failure of a store means for a client.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StoreErrorKind {
    /// There is no space left: DIAMETER_OUT_OF_SPACE.
    Full,
    /// It cannot be reached now: DIAMETER_TOO_BUSY.
    Unavailable,
    /// It needs an operator, as for a wrong password or a newer format: DIAMETER_TOO_BUSY.
    Unusable,
    /// It will never take one of the records. The server tries each alone, and answers that one
    /// with DIAMETER_UNABLE_TO_COMPLY.
    Refused,
}

impl StoreError {
    /// An error with this text, which is logged and kept from the peer.
    pub fn new(kind: StoreErrorKind, cause: impl fmt::Display) -> Self {
        Self {
            kind,
            text: cause.to_string(),
        }
    }

    /// What it means for a client.
    pub fn kind(&self) -> StoreErrorKind {
        self.kind
    }
}

impl fmt::Display for StoreError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for StoreError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({:?})", self.kind, self.text)
    }
}

impl std::error::Error for StoreError {}
