//! The spool's file, which is an SQLite database that one process holds. All of it blocks.

use std::path::Path;

use diameter_runtime::Time;
use rusqlite::config::DbConfig;
use rusqlite::{Connection, ErrorCode, OpenFlags, OptionalExtension, params};

use crate::accounting::database::sqlite::{connect, explain};
use crate::accounting::{Record, StoreError, StoreErrorKind as Kind};

/// `DSPL`, in the header's place for the kind of a file.
const APPLICATION: i32 = 0x4453_504c;
const FORMAT: i32 = 1;
/// What a record takes beyond its octets.
const OVERHEAD: u64 = 32;
const MAX_OCTETS_READ: usize = 8 << 20;

/// Rises with each record, and is not given twice while the file is open.
pub(super) type Id = i64;
/// Stands for a destination.
pub(super) type LaneId = u32;

/// A record to keep.
pub(super) struct Addition {
    pub(super) lane: LaneId,
    pub(super) record: Record,
    /// The size of the spool that it may not pass.
    pub(super) limit: u64,
    /// The record that it takes the place of.
    pub(super) replaces: Option<Id>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Content {
    pub(super) records: u64,
    pub(super) size: u64,
    pub(super) last: Id,
}

pub(super) struct File {
    connection: Connection,
    pub(super) content: Content,
}

impl File {
    /// Also gives the lanes that have records.
    pub(super) fn open(path: &Path) -> Result<(Self, Vec<LaneId>), StoreError> {
        let unusable = |cause: String| StoreError::new(Kind::Unusable, cause);
        // So SQLite cannot take it for a URI, or for a database in memory.
        let path = std::path::absolute(path).map_err(|error| unusable(error.to_string()))?;
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_CREATE;
        let connection = connect(&path, flags).map_err(explain)?;
        let marks = "SELECT (SELECT count(*) FROM sqlite_schema), * FROM pragma_application_id, pragma_user_version";
        let locked = connection.execute_batch("PRAGMA locking_mode = EXCLUSIVE");
        let marks = locked.and_then(|()| connection.query_one(marks, [], |row| row.try_into()));
        let opened = match marks {
            Ok((0i64, 0, 0) | (_, APPLICATION, FORMAT)) => Self::take(connection),
            Ok((_, APPLICATION, other)) => {
                return Err(unusable(format!(
                    "it has format {other}, and this version knows only format {FORMAT}"
                )));
            }
            Ok(_) => return Err(unusable("it is a database, but no spool".into())),
            Err(error) => Err(error),
        };
        opened.map_err(|error| match error.sqlite_error_code() {
            Some(ErrorCode::DatabaseBusy) => {
                StoreError::new(Kind::Unavailable, "another client has it open")
            }
            _ => explain(error),
        })
    }

    fn take(connection: Connection) -> rusqlite::Result<(Self, Vec<LaneId>)> {
        connection.execute_batch(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
            PRAGMA journal_size_limit = 4194304;
            BEGIN IMMEDIATE;
            CREATE TABLE IF NOT EXISTS spool (
                id INTEGER PRIMARY KEY, lane INTEGER NOT NULL, made_at INTEGER NOT NULL, message BLOB NOT NULL);
            CREATE INDEX IF NOT EXISTS spool_lane ON spool (lane);",
        )?;
        // A spool on a full disk must open, so one that has its marks is not written to.
        if connection.query_one("PRAGMA user_version", [], |row| row.get(0)) != Ok(FORMAT) {
            connection.execute_batch(&format!(
                "PRAGMA application_id = {APPLICATION}; PRAGMA user_version = {FORMAT}"
            ))?;
        }
        connection.execute_batch("COMMIT")?;
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
        let totals =
            "SELECT count(*), coalesce(sum(length(message)), 0), coalesce(max(id), 0) FROM spool";
        let (records, octets, last): (i64, i64, Id) =
            connection.query_one(totals, [], |row| row.try_into())?;
        let lanes = connection
            .prepare("SELECT DISTINCT lane FROM spool")?
            .query_map([], |row| row.get(0))?
            .collect::<Result<_, _>>()?;
        let content = Content {
            records: records as u64,
            size: octets as u64 + records as u64 * OVERHEAD,
            last,
        };
        Ok((
            Self {
                connection,
                content,
            },
            lanes,
        ))
    }

    /// Makes all the changes durable, or none. Gives the id of each addition that had room.
    pub(super) fn commit(
        &mut self,
        removals: &[Id],
        additions: &[Addition],
    ) -> Result<Vec<Option<Id>>, StoreError> {
        let mut content = self.content;
        let outcome = self.change(&mut content, removals, additions);
        self.content.last = content.last;
        match outcome {
            Ok(_) => self.content = content,
            // On a full disk, that lets the log be used from its start again.
            Err(_) => _ = self.connection.execute_batch("PRAGMA wal_checkpoint"),
        }
        outcome.map_err(explain)
    }

    fn change(
        &self,
        content: &mut Content,
        removals: &[Id],
        additions: &[Addition],
    ) -> rusqlite::Result<Vec<Option<Id>>> {
        let transaction = self.connection.unchecked_transaction()?;
        let mut measure = self
            .connection
            .prepare_cached("SELECT length(message) FROM spool WHERE id = ?1")?;
        let mut delete = self
            .connection
            .prepare_cached("DELETE FROM spool WHERE id = ?1")?;
        let mut insert = self
            .connection
            .prepare_cached("INSERT INTO spool VALUES (?1, ?2, ?3, ?4)")?;
        let mut size_of = |id: Id| -> rusqlite::Result<u64> {
            let length: Option<u32> = measure.query_row([id], |row| row.get(0)).optional()?;
            Ok(length.map_or(0, |it| u64::from(it) + OVERHEAD))
        };
        for &id in removals {
            content.size -= size_of(id)?;
            content.records -= delete.execute([id])? as u64;
        }
        let mut ids = Vec::with_capacity(additions.len());
        for Addition {
            lane,
            record,
            limit,
            replaces,
        } in additions
        {
            let freed = replaces.map_or(Ok(0), &mut size_of)?;
            let size = content.size - freed + record.message().len() as u64 + OVERHEAD;
            if size > content.size.max(*limit) {
                ids.push(None);
                continue;
            }
            if let Some(id) = replaces {
                content.records -= delete.execute([id])? as u64;
            }
            *content = Content {
                records: content.records + 1,
                size,
                last: content.last + 1,
            };
            insert.execute(params![
                content.last,
                lane,
                record.received_at().unix(),
                &record.message()[..]
            ])?;
            ids.push(Some(content.last));
        }
        transaction.commit()?;
        Ok(ids)
    }

    /// The next records of a lane. A damaged one is `None`.
    pub(super) fn read(
        &self,
        lane: LaneId,
        after: Id,
        count: usize,
    ) -> Result<Vec<(Id, Option<Record>)>, StoreError> {
        let read = || {
            let sql =
                "SELECT id, made_at, message FROM spool WHERE lane = ?1 AND id > ?2 ORDER BY id";
            let mut statement = self.connection.prepare_cached(sql)?;
            let mut rows = statement.query(params![lane, after])?;
            let (mut records, mut octets) = (Vec::new(), 0);
            while records.len() < count
                && octets < MAX_OCTETS_READ
                && let Some(row) = rows.next()?
            {
                let message: Vec<u8> = row.get(2).unwrap_or_default();
                octets += message.len();
                let made_at = Time::from_unix(row.get(1).unwrap_or_default());
                records.push((row.get(0)?, Record::new(message.into(), made_at).ok()));
            }
            Ok(records)
        };
        read().map_err(explain)
    }
}
