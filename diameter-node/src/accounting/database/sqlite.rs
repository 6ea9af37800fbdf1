//! Records in a file, through SQLite.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::Time;
use rusqlite::config::DbConfig;
use rusqlite::types::Value;
use rusqlite::{Connection, ErrorCode, OpenFlags, TransactionBehavior, params, params_from_iter};
use tokio::sync::Mutex;

use super::query::{self, Operand, Sender};
use super::{COLUMNS, Query, check_format, named, schema, unusable};
use crate::accounting::{Record, StoreError, StoreErrorKind as Kind};

/// How long another process may hold the lock.
const BUSY: Duration = Duration::from_secs(5);

pub(super) struct Sqlite {
    name: String,
    path: PathBuf,
    writer: Arc<Mutex<Option<Writer>>>,
}

impl Sqlite {
    pub(super) fn new(path: &str) -> Result<Self, StoreError> {
        let path = path.strip_prefix("//").unwrap_or(path);
        if path.is_empty() || path == ":memory:" {
            return Err(unusable("`sqlite:` needs the path of a file"));
        }
        Ok(Self {
            name: format!("sqlite:{path}"),
            // So SQLite cannot take it for a URI with options.
            path: std::path::absolute(path).map_err(unusable)?,
            writer: Arc::default(),
        })
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// Gives the number of conflicts.
    pub(super) async fn insert(&self, records: &[Record]) -> Result<u64, StoreError> {
        let (path, records) = (self.path.clone(), records.to_vec());
        let mut slot = self.writer.clone().lock_owned().await;
        let work = move || {
            let writer = match &mut *slot {
                Some(writer) => writer,
                None => slot.insert(Writer::open(&path)?),
            };
            let outcome = writer.insert(&records).map_err(explain);
            if identity(&path) != writer.file {
                // What the log holds belongs in the file, wherever that is now.
                _ = writer
                    .connection
                    .execute_batch("PRAGMA wal_checkpoint(TRUNCATE)");
                *slot = None;
                return Err(StoreError::new(
                    Kind::Unavailable,
                    "the file was moved or removed",
                ));
            }
            match outcome.as_ref().map_err(StoreError::kind) {
                // The log can be used from its start again, if the file has room for what it holds.
                Err(Kind::Full) => _ = writer.connection.execute_batch("PRAGMA wal_checkpoint"),
                Err(Kind::Unavailable | Kind::Unusable) => *slot = None,
                _ => {}
            }
            outcome
        };
        tokio::task::spawn_blocking(work)
            .await
            .unwrap_or_else(|error| Err(StoreError::new(Kind::Unavailable, error)))
            .map_err(|error| named(&self.name, error))
    }

    pub(super) fn select(self: Arc<Self>, query: Query, sender: Sender) {
        tokio::task::spawn_blocking(move || {
            if let Err(error) = read(&self.path, &query, &sender) {
                _ = sender.blocking_send(Err(named(&self.name, error)));
            }
        });
    }
}

struct Writer {
    connection: Connection,
    file: Option<(u64, u64)>,
    insert: String,
    insert_conflict: String,
}

impl Writer {
    fn open(path: &Path) -> Result<Self, StoreError> {
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_CREATE;
        let mut connection = connect(path, flags).map_err(explain)?;
        let version = match version(&connection).map_err(explain)? {
            None => create(&mut connection).map_err(explain)?,
            version => version,
        };
        check_format(version)?;
        // In WAL mode only FULL syncs at each commit, and on macOS only with `fullfsync`. A process
        // that was killed may have left a commit unsynced, which would pass for durable when its
        // records come again: the checkpoint syncs it.
        let settings =
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
            PRAGMA cache_size = -32768; PRAGMA wal_autocheckpoint = 8192;
            PRAGMA journal_size_limit = 67108864; PRAGMA wal_checkpoint;";
        connection.execute_batch(settings).map_err(explain)?;
        connection
            .set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)
            .map_err(explain)?;
        let values = "?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13";
        Ok(Self {
            connection,
            file: identity(path),
            insert: format!(
                "INSERT INTO accounting_records ({COLUMNS}) VALUES ({values}) ON CONFLICT DO NOTHING"
            ),
            insert_conflict: format!(
                "INSERT INTO accounting_conflicts ({COLUMNS}) SELECT {values} WHERE NOT EXISTS (
                    SELECT 1 FROM accounting_records
                    WHERE session_id = ?3 AND sub_session_id IS ?4 AND record_number = ?5 AND digest = ?12
                ) ON CONFLICT DO NOTHING"
            ),
        })
    }

    fn insert(&mut self, records: &[Record]) -> rusqlite::Result<u64> {
        let transaction = self
            .connection
            .transaction_with_behavior(TransactionBehavior::Immediate)?;
        let mut insert = transaction.prepare_cached(&self.insert)?;
        let mut insert_conflict = transaction.prepare_cached(&self.insert_conflict)?;
        let mut conflicts = 0;
        for record in records {
            let values = params![
                record.received_at().unix(),
                record.event_time().map(Time::unix),
                record.session_id(),
                record.sub_session_id().map(u64::cast_signed),
                record.record_number(),
                record.record_type().0,
                record.user_name(),
                record.multi_session_id(),
                record.origin_host(),
                record.origin_realm(),
                record.header().application,
                record.digest(),
                &record.message()[..],
            ];
            if insert.execute(values)? == 0 {
                conflicts += insert_conflict.execute(values)? as u64;
            }
        }
        drop((insert, insert_conflict));
        transaction.commit()?;
        Ok(conflicts)
    }
}

/// The connection changes nothing by itself, not even when it closes.
pub(in crate::accounting) fn connect(
    path: &Path,
    flags: OpenFlags,
) -> rusqlite::Result<Connection> {
    let connection = Connection::open_with_flags(path, flags | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true)?;
    connection.busy_timeout(BUSY)?;
    Ok(connection)
}

fn version(connection: &Connection) -> rusqlite::Result<Option<i32>> {
    let exists = "SELECT count(*) FROM sqlite_schema WHERE name = 'accounting_format'";
    if !connection.query_one(exists, [], |row| row.get::<_, bool>(0))? {
        return Ok(None);
    }
    connection.query_one("SELECT max(version) FROM accounting_format", [], |row| {
        row.get(0)
    })
}

fn create(connection: &mut Connection) -> rusqlite::Result<Option<i32>> {
    let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    // Another process may have been quicker.
    if version(&transaction)?.is_none() {
        transaction.execute_batch(&schema("INTEGER PRIMARY KEY", "INTEGER", "BLOB"))?;
    }
    transaction.commit()?;
    version(connection)
}

fn read(path: &Path, query: &Query, sender: &Sender) -> Result<(), StoreError> {
    std::fs::metadata(path).map_err(unusable)?;
    let connection = connect(path, OpenFlags::SQLITE_OPEN_READ_ONLY).map_err(explain)?;
    check_format(version(&connection).map_err(explain)?)?;
    let (sql, operands) = query.sql("received_at", "$");
    let values = operands.into_iter().map(|operand| match operand {
        Operand::Text(text) => Value::Text(text.clone()),
        Operand::Seconds(seconds) => Value::Integer(seconds),
    });
    let mut statement = connection.prepare(&sql).map_err(explain)?;
    let mut rows = statement.query(params_from_iter(values)).map_err(explain)?;
    while let Some(row) = rows.next().map_err(explain)? {
        let record = query::row(
            row.get(0).unwrap_or_default(),
            row.get(1).unwrap_or_default(),
        );
        if sender.blocking_send(record).is_err() {
            break;
        }
    }
    Ok(())
}

/// Tells the file at a path from another that takes its place.
fn identity(path: &Path) -> Option<(u64, u64)> {
    let _metadata = std::fs::metadata(path).ok()?;
    #[cfg(unix)]
    return {
        use std::os::unix::fs::MetadataExt;
        Some((_metadata.dev(), _metadata.ino()))
    };
    // Elsewhere an open file cannot be removed.
    #[cfg(not(unix))]
    Some((0, 0))
}

pub(in crate::accounting) fn explain(error: rusqlite::Error) -> StoreError {
    // On a full disk, the log's index may be the first thing that cannot grow.
    let index_full = error
        .sqlite_error()
        .is_some_and(|error| error.extended_code.get() == rusqlite::ffi::SQLITE_IOERR_SHMSIZE);
    let kind = match error.sqlite_error_code() {
        _ if index_full => Kind::Full,
        Some(ErrorCode::DiskFull) => Kind::Full,
        Some(ErrorCode::ConstraintViolation | ErrorCode::TooBig) => Kind::Refused,
        Some(
            ErrorCode::DatabaseBusy
            | ErrorCode::DatabaseLocked
            | ErrorCode::FileLockingProtocolFailed
            | ErrorCode::OutOfMemory
            | ErrorCode::SystemIoFailure,
        ) => Kind::Unavailable,
        _ => Kind::Unusable,
    };
    StoreError::new(kind, error)
}
