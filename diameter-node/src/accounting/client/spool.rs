//! The settings of a client's spool.

use std::fmt;
use std::path::PathBuf;

use diameter_runtime::Outcome;

use crate::accounting::Record;

type OnRefused = Box<dyn Fn(&Record, Outcome) + Send + Sync>;

/// Where a [`Client`](super::Client) keeps its records until they are answered.
#[must_use]
pub struct Spool {
    pub(super) path: PathBuf,
    pub(super) max_size: u64,
    pub(super) overwrites_interims: bool,
    pub(super) on_refused: Option<OnRefused>,
}

impl Spool {
    /// In this file, which is made if it is not there. One client at a time can have it open.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            max_size: 1 << 30,
            overwrites_interims: false,
            on_refused: None,
        }
    }

    /// The limit on the records that it holds, each with 32 octets added. The default is 1 GiB.
    ///
    /// The last quarter is for stop records alone, so that the sessions which a full spool ends are
    /// accounted for.
    pub fn max_size(mut self, octets: u64) -> Self {
        self.max_size = octets;
        self
    }

    /// Lets a session's interim record take the place of its last, if that one still waits, as
    /// RFC 6733 §9.5 asks. The default is to deliver every record.
    pub fn overwrite_interims(mut self, overwrite: bool) -> Self {
        self.overwrites_interims = overwrite;
        self
    }

    /// Shows `keep` each record of the spool that a server refuses for good, before it is deleted.
    ///
    /// The destination's other records wait while it runs.
    pub fn on_refused(mut self, keep: impl Fn(&Record, Outcome) + Send + Sync + 'static) -> Self {
        self.on_refused = Some(Box::new(keep));
        self
    }
}

impl fmt::Debug for Spool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spool")
            .field("path", &self.path)
            .field("max_size", &self.max_size)
            .finish_non_exhaustive()
    }
}
