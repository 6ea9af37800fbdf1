//! The stores that come with the crate, which have the same tables.

#[cfg(feature = "postgres")]
mod postgres;
#[cfg(feature = "postgres")]
mod postgres_url;
mod query;
#[cfg(feature = "sqlite")]
pub(super) mod sqlite;

use std::fmt;
use std::sync::Arc;

pub use self::query::{Query, Records};
use super::{Inserting, Record, Store, StoreError, StoreErrorKind};

/// The version of the tables.
const FORMAT: i32 = 1;
const COLUMNS: &str = "received_at, event_time, session_id, sub_session_id, record_number, record_type, \
    user_name, multi_session_id, origin_host, origin_realm, application_id, digest, message";
/// What a record is kept once by. Two NULLs are not equal in a unique index.
const KEY: &str =
    "session_id, record_number, coalesce(sub_session_id, 0), (sub_session_id IS NULL)";

/// Records in SQLite (`sqlite:PATH`) or PostgreSQL (`postgres://USER@HOST/DATABASE`), each a feature
/// of this crate. Clones share a connection, which is made again whenever it is lost.
///
/// It is shown without its password.
#[derive(Clone)]
pub struct Database(Engine);

#[derive(Clone)]
enum Engine {
    #[cfg(feature = "sqlite")]
    Sqlite(Arc<sqlite::Sqlite>),
    #[cfg(feature = "postgres")]
    Postgres(Arc<postgres::Postgres>),
}

macro_rules! either {
    ($database:expr, $engine:ident => $work:expr) => {
        match &$database.0 {
            #[cfg(feature = "sqlite")]
            Engine::Sqlite($engine) => $work,
            #[cfg(feature = "postgres")]
            Engine::Postgres($engine) => $work,
        }
    };
}

impl Database {
    /// Connects, and makes the tables if there are none. A newer format is refused untouched.
    pub async fn open(url: &str) -> Result<Self, StoreError> {
        let database = Self::new(url)?;
        database.insert(&[]).await?;
        Ok(database)
    }

    /// Only reads the URL. The first record does the rest of what [`open`](Self::open) does.
    pub fn new(url: &str) -> Result<Self, StoreError> {
        let (scheme, rest) = url.trim().split_once(':').unwrap_or_default();
        match scheme.to_ascii_lowercase().as_str() {
            #[cfg(feature = "sqlite")]
            "sqlite" => Ok(Self(Engine::Sqlite(sqlite::Sqlite::new(rest)?.into()))),
            #[cfg(not(feature = "sqlite"))]
            "sqlite" => Err(unusable("this build lacks the feature `sqlite`")),
            #[cfg(feature = "postgres")]
            "postgres" | "postgresql" => Ok(Self(Engine::Postgres(
                postgres::Postgres::new(rest)?.into(),
            ))),
            #[cfg(not(feature = "postgres"))]
            "postgres" | "postgresql" => Err(unusable("this build lacks the feature `postgres`")),
            // The text is not quoted, since it may hold a password.
            _ => Err(unusable(
                "a store is `sqlite:PATH` or `postgres://USER@HOST/DATABASE`",
            )),
        }
    }

    /// Reads records in the order in which they were stored, on a connection of its own that writes
    /// nothing. It needs a tokio runtime.
    pub fn records(&self, query: Query) -> Records {
        let (sender, records) = Records::channel();
        either!(self, engine => engine.clone().select(query, sender));
        records
    }
}

impl Store for Database {
    fn insert<'a>(&'a self, records: &'a [Record]) -> Inserting<'a> {
        Box::pin(async move {
            let conflicts = either!(self, engine => engine.insert(records).await)?;
            if conflicts > 0 {
                metrics::counter!("diameter_accounting_conflicts_total").increment(conflicts);
                tracing::warn!(
                    conflicts,
                    "records have the key of an earlier one but other content; they are in accounting_conflicts"
                );
            }
            Ok(())
        })
    }
}

impl fmt::Display for Database {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(self, engine => f.write_str(engine.name()))
    }
}

impl fmt::Debug for Database {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Database({:?})", self.to_string())
    }
}

/// The statements that make the tables, with an engine's types for a row's id, a time and octets.
fn schema(id: &str, time: &str, octets: &str) -> String {
    let columns = format!(
        "id {id},
    received_at {time} NOT NULL,
    event_time {time},
    session_id TEXT NOT NULL,
    sub_session_id BIGINT,
    record_number BIGINT NOT NULL,
    record_type INTEGER NOT NULL,
    user_name TEXT,
    multi_session_id TEXT,
    origin_host TEXT NOT NULL,
    origin_realm TEXT NOT NULL,
    application_id BIGINT NOT NULL,
    digest BIGINT NOT NULL,
    message {octets} NOT NULL"
    );
    format!(
        "CREATE TABLE accounting_records ({columns});
CREATE UNIQUE INDEX accounting_records_key ON accounting_records ({KEY});
CREATE INDEX accounting_records_user ON accounting_records (user_name) WHERE user_name IS NOT NULL;
CREATE INDEX accounting_records_time ON accounting_records (coalesce(event_time, received_at));
CREATE TABLE accounting_conflicts ({columns});
CREATE UNIQUE INDEX accounting_conflicts_key ON accounting_conflicts ({KEY}, digest);
CREATE TABLE accounting_format (version INTEGER NOT NULL);
INSERT INTO accounting_format VALUES ({FORMAT});"
    )
}

fn check_format(version: Option<i32>) -> Result<(), StoreError> {
    match version {
        Some(FORMAT) => Ok(()),
        Some(other) => Err(unusable(format_args!(
            "its records have format {other}, and this version knows only format {FORMAT}"
        ))),
        None => Err(unusable("it has no accounting records of a known format")),
    }
}

fn unusable(cause: impl fmt::Display) -> StoreError {
    StoreError::new(StoreErrorKind::Unusable, cause)
}

/// Says which store an error is about.
fn named(name: &str, error: StoreError) -> StoreError {
    StoreError::new(error.kind(), format_args!("{name}: {error}"))
}
