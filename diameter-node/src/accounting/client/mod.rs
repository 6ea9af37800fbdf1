//! Writes each record to disk, and sends it until it is answered: RFC 6733 §9.4.

mod attempt;
mod error;
mod file;
mod lane;
mod session;
mod spool;
mod spooler;
mod stamp;
mod status;

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::base::{AccountingRecordType as Type, Acr};
use diameter_runtime::{Avps, Command, DiameterIdentity, Message, Outcome, Request, Time};
use tokio::time::timeout;

use self::attempt::{Attempt, Verdict};
pub use self::error::RecordError;
use self::file::{Addition, File, Id};
use self::lane::Lanes;
pub use self::session::{Due, Session};
pub use self::spool::Spool;
use self::spooler::Spooler;
use self::status::Sessions;
use super::machine::client::State;
use super::{Record, StoreError, StoreErrorKind};
use crate::Node;
use crate::node::Core;

/// An accounting client. Clones are the same client, which sends until the last of them and of its
/// sessions is dropped.
///
/// A call that gives `Ok` has *accepted* its record: it is on disk, or a server has answered it with
/// success. A record for which the spool has no room is sent at once, and the call waits for that.
/// A call that is cancelled may have made its record.
///
/// The calls take any application's Accounting-Request. They set its Accounting-Record-Type, and
/// Event-Timestamp if it has none.
#[derive(Clone)]
pub struct Client(Arc<Owner>);

impl Client {
    /// Opens the spool, and starts to send what it holds through `node`.
    pub async fn open(node: &Node, spool: Spool) -> Result<Self, StoreError> {
        let path = spool.path.clone();
        let opened = tokio::task::spawn_blocking(move || File::open(&path)).await;
        let (file, lanes) = opened
            .unwrap_or_else(|error| Err(StoreError::new(StoreErrorKind::Unavailable, error)))
            .map_err(|error| {
                StoreError::new(
                    error.kind(),
                    format_args!("the spool {:?}: {error}", spool.path),
                )
            })?;
        let shared = Arc::new(Shared {
            core: node.core.clone(),
            settings: spool,
            inherited: file.content.last,
            spooler: Spooler::new(file),
            lanes: Lanes::default(),
            sessions: Sessions::default(),
        });
        lanes
            .into_iter()
            .for_each(|lane| shared.lanes.wake(&shared, lane));
        Ok(Self(Arc::new(Owner {
            shared,
            node: node.clone(),
        })))
    }

    /// A request of base accounting to this realm, with a new Session-Id and the number 0.
    pub fn request(&self, realm: impl Into<DiameterIdentity>) -> Acr {
        Acr::builder()
            .session_id(self.0.node.session_id())
            .origin(self.0.node.origin())
            .destination_realm(realm.into())
            .accounting_record_type(Type::EVENT_RECORD)
            .accounting_record_number(0)
            .acct_application_id(Acr::APPLICATION)
            .build()
    }

    /// Makes the one record of a one-time service, with the request's number.
    pub async fn event<R: Request>(&self, request: &R) -> Result<(), RecordError> {
        let (shared, request) = (&self.0.shared, stamp::untyped(request)?);
        let number = stamp::number(&request);
        let record = shared.record(
            &request,
            &stamp::identity(&request),
            Type::EVENT_RECORD,
            number,
        )?;
        match shared.spool(&record, None).await {
            Some(_) => Ok(()),
            None => shared.send_at_once(&record).await.map(drop),
        }
    }

    /// Makes a start record. An error means that the service must be denied.
    ///
    /// The session counts on from the request's number, and follows its Acct-Interim-Interval and
    /// Accounting-Realtime-Required until an answer has others. Under DELIVER_AND_GRANT this waits
    /// for the answer. Under GRANT_AND_LOSE it gives a session even if the record is lost.
    pub async fn start<R: Request>(&self, request: &R) -> Result<Session, RecordError> {
        let request = stamp::untyped(request)?;
        Session::first(self, &request, State::Idle)?
            .start(&request)
            .await
    }

    /// Goes on with a session that an earlier process started, and makes no record. The request's
    /// number is that of the next record, and must be above all that the session has used.
    pub fn resume<R: Request>(&self, request: &R) -> Result<Session, RecordError> {
        Session::first(self, &stamp::untyped(request)?, State::Open)
    }

    /// How many records the spool holds.
    pub fn spooled(&self) -> u64 {
        self.0.shared.spooler.content.borrow().records
    }

    /// Waits until the spool is empty, however long that takes.
    pub async fn flush(&self) {
        let spooler = &self.0.shared.spooler;
        let mut content = spooler.content.subscribe();
        while timeout(
            Duration::from_secs(1),
            content.wait_for(|it| it.records == 0),
        )
        .await
        .is_err()
        {
            spooler.retry();
        }
    }
}

impl fmt::Debug for Client {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Client")
            .field(&self.0.shared.settings)
            .finish()
    }
}

/// Keeps the node running, and stops the lanes when the user's last handle is gone.
struct Owner {
    shared: Arc<Shared>,
    node: Node,
}

impl Drop for Owner {
    fn drop(&mut self) {
        self.shared.lanes.stop();
    }
}

struct Shared {
    core: Arc<Core>,
    settings: Spool,
    /// The last record that an earlier process left.
    inherited: Id,
    spooler: Arc<Spooler>,
    lanes: Lanes,
    sessions: Sessions,
}

impl Shared {
    fn record(
        &self,
        request: &Message,
        identity: &Avps,
        kind: Type,
        number: u32,
    ) -> Result<Record, RecordError> {
        let bytes = stamp::stamp(request, identity, kind, number)?.to_bytes()?;
        if bytes.len() > self.core.settings.max_message_length {
            return Err(RecordError::Invalid(
                "it is longer than the node's limit".into(),
            ));
        }
        Record::new(bytes, Time::now()).map_err(|cause| RecordError::Invalid(cause.to_string()))
    }

    /// `None` if there is no room. The lane is woken first, so that the wait may be cancelled.
    async fn spool(self: &Arc<Self>, record: &Record, replaces: Option<Id>) -> Option<Id> {
        let (lane, size) = (lane::id(record), self.settings.max_size);
        let limit = match record.record_type() {
            Type::STOP_RECORD => size,
            _ => size - size / 4,
        };
        let id = self.spooler.add(Addition {
            lane,
            record: record.clone(),
            limit,
            replaces,
        });
        self.lanes.wake(self, lane);
        id.await
    }

    async fn send_at_once(&self, record: &Record) -> Verdict {
        let verdict = Attempt::new(&self.core, false)
            .run(&self.core, record)
            .await;
        count(if verdict.is_ok() {
            "delivered"
        } else {
            "failed"
        });
        verdict
    }

    fn refused(&self, record: &Record, outcome: Outcome) {
        count("refused");
        tracing::error!(?record, "an accounting record was refused with {outcome}");
        if let Some(keep) = &self.settings.on_refused
            && catch_unwind(AssertUnwindSafe(|| keep(record, outcome))).is_err()
        {
            tracing::error!("the function for refused accounting records panicked");
        }
    }
}

fn count(result: &'static str) {
    metrics::counter!("diameter_accounting_client_records_total", "result" => result).increment(1);
}

/// `period`, give or take a tenth.
fn jitter(period: Duration, random: u64) -> Duration {
    period.mul_f64(0.9 + 0.2 * (random as f64 / u64::MAX as f64))
}
