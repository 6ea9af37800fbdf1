//! Reading records back.

use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll};

use diameter_runtime::Time;
use tokio::sync::mpsc;

use crate::accounting::record::column;
use crate::accounting::{Record, StoreError, StoreErrorKind};

/// Which records to read. Each condition that is given must hold.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Query {
    session: Option<String>,
    user: Option<String>,
    since: Option<Time>,
    until: Option<Time>,
    conflicts: bool,
}

/// The value of a parameter.
pub(super) enum Operand<'a> {
    Text(&'a String),
    Seconds(i64),
}

impl Query {
    /// All records.
    pub fn new() -> Self {
        Self::default()
    }

    /// Those with this Session-Id.
    pub fn session(mut self, id: impl AsRef<[u8]>) -> Self {
        self.session = Some(column(id.as_ref()).into());
        self
    }

    /// Those with this User-Name.
    pub fn user(mut self, name: impl AsRef<[u8]>) -> Self {
        self.user = Some(column(name.as_ref()).into());
        self
    }

    /// Those at or after this time, by their Event-Timestamp or else by their arrival.
    pub fn since(mut self, time: Time) -> Self {
        self.since = Some(time);
        self
    }

    /// Those before this time.
    pub fn until(mut self, time: Time) -> Self {
        self.until = Some(time);
        self
    }

    /// In place of the records, those that came with the key of an earlier one but other content.
    pub fn conflicts(mut self) -> Self {
        self.conflicts = true;
        self
    }

    /// The statement and its parameters. `received_at` gives that column in seconds, and `time`
    /// makes a time of the seconds in `$`.
    pub(super) fn sql(&self, received_at: &str, time: &str) -> (String, Vec<Operand<'_>>) {
        // No record is outside these years, and PostgreSQL refuses some that are.
        let seconds = |time: Time| Operand::Seconds(time.unix().clamp(-1 << 36, 1 << 36));
        let when = |relation| format!("coalesce(event_time, received_at) {relation} {time}");
        let conditions = [
            (
                "session_id = $".into(),
                self.session.as_ref().map(Operand::Text),
            ),
            (
                "user_name = $".into(),
                self.user.as_ref().map(Operand::Text),
            ),
            (when(">="), self.since.map(seconds)),
            (when("<"), self.until.map(seconds)),
        ];
        let table = if self.conflicts {
            "conflicts"
        } else {
            "records"
        };
        let mut sql = format!("SELECT {received_at}, message FROM accounting_{table} WHERE true");
        let mut operands = Vec::new();
        for (condition, operand) in conditions {
            if let Some(operand) = operand {
                operands.push(operand);
                sql += " AND ";
                sql += &condition.replace('$', &format!("${}", operands.len()));
            }
        }
        (sql + " ORDER BY id", operands)
    }
}

pub(super) type Sender = mpsc::Sender<Result<Record, StoreError>>;

/// The records that a [`Query`] finds, read as they are asked for. It is also a `Stream`.
#[must_use]
pub struct Records(mpsc::Receiver<Result<Record, StoreError>>);

impl Records {
    pub(super) fn channel() -> (Sender, Self) {
        let (sender, receiver) = mpsc::channel(128);
        (sender, Self(receiver))
    }

    /// The next record. A damaged one gives an error of the kind `Refused`, and the others still
    /// follow. Any other error is the end.
    pub async fn next(&mut self) -> Option<Result<Record, StoreError>> {
        self.0.recv().await
    }
}

impl futures_core::Stream for Records {
    type Item = Result<Record, StoreError>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.0.poll_recv(cx)
    }
}

impl fmt::Debug for Records {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").finish_non_exhaustive()
    }
}

pub(super) fn row(received_at: i64, message: Vec<u8>) -> Result<Record, StoreError> {
    let time = Time::from_unix(received_at);
    Record::new(message.into(), time).map_err(|cause| {
        let text = format_args!("a record received at {time} is damaged: {cause}");
        StoreError::new(StoreErrorKind::Refused, text)
    })
}
