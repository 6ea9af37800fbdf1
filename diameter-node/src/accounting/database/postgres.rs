//! Records in PostgreSQL, which several servers may share.

use std::error::Error as _;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::Time;
use futures_util::StreamExt;
use tokio::sync::Mutex;
use tokio::task::AbortHandle;
use tokio_postgres::error::{DbError, SqlState};
use tokio_postgres::types::ToSql;
use tokio_postgres::{Client, Error, Statement};

use super::postgres_url::Url;
use super::query::{self, Operand, Sender};
use super::{COLUMNS, KEY, Query, check_format, named, schema, unusable};
use crate::accounting::{Record, StoreError, StoreErrorKind as Kind};

/// For a server that takes the connection and then says nothing.
const PATIENCE: Duration = Duration::from_secs(30);

pub(super) struct Postgres {
    url: Url,
    writer: Mutex<Option<Writer>>,
}

impl Postgres {
    pub(super) fn new(rest: &str) -> Result<Self, StoreError> {
        Ok(Self {
            url: Url::parse(rest)?,
            writer: Mutex::default(),
        })
    }

    pub(super) fn name(&self) -> &str {
        &self.url.name
    }

    /// Gives the number of conflicts.
    pub(super) async fn insert(&self, records: &[Record]) -> Result<u64, StoreError> {
        let mut slot = self.writer.lock().await;
        // It is taken out, so that a call that is given up takes its connection with it.
        let writer = match slot.take().filter(|it| !it.link.client.is_closed()) {
            Some(writer) => Ok(writer),
            None => Writer::open(&self.url).await,
        };
        let writer = writer.map_err(|error| named(self.name(), error))?;
        let outcome = writer.insert(records).await.map_err(explain);
        if let Ok(_) | Err(Kind::Full | Kind::Refused) = outcome.as_ref().map_err(StoreError::kind)
        {
            *slot = Some(writer);
        }
        outcome.map_err(|error| named(self.name(), error))
    }

    pub(super) fn select(self: Arc<Self>, query: Query, sender: Sender) {
        tokio::spawn(async move {
            if let Err(error) = read(&self.url, &query, &sender).await {
                _ = sender.send(Err(named(self.name(), error))).await;
            }
        });
    }
}

/// A connection, which ends when this is dropped.
struct Link {
    client: Client,
    task: AbortHandle,
}

impl Link {
    async fn connect(url: &Url) -> Result<Self, StoreError> {
        let (client, connection) =
            tokio::time::timeout(PATIENCE, url.config.connect(url.tls.clone()))
                .await
                .map_err(|_| StoreError::new(Kind::Unavailable, "the server does not answer"))?
                .map_err(explain)?;
        let task = tokio::spawn(connection).abort_handle();
        Ok(Self { client, task })
    }

    async fn version(&self) -> Result<Option<i32>, Error> {
        // Unlike `to_regclass`, this sees what another server has made since the transaction began.
        let exists = "SELECT 1 FROM pg_tables
            WHERE tablename = 'accounting_format' AND schemaname = ANY (current_schemas(false))";
        if self.client.query(exists, &[]).await?.is_empty() {
            return Ok(None);
        }
        let newest = "SELECT max(version) FROM accounting_format";
        self.client.query_one_scalar(newest, &[]).await
    }

    async fn create(&self) -> Result<Option<i32>, Error> {
        // Servers that start together take turns. The key is the command code of accounting.
        let lock = "BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(271)";
        self.client.batch_execute(lock).await?;
        if self.version().await?.is_none() {
            let id = "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY";
            self.client
                .batch_execute(&schema(id, "TIMESTAMPTZ", "BYTEA"))
                .await?;
        }
        self.client.batch_execute("COMMIT").await?;
        self.version().await
    }

    async fn setting(&self, name: &str) -> Result<String, StoreError> {
        let value = self
            .client
            .query_one_scalar("SELECT current_setting($1)", &[&name])
            .await;
        value.map_err(explain)
    }

    /// Makes sure that a commit is durable, and that no text can be refused.
    async fn check_settings(&self) -> Result<(), StoreError> {
        let encoding = self.setting("server_encoding").await?;
        if encoding != "UTF8" && encoding != "SQL_ASCII" {
            return Err(unusable(format_args!(
                "its encoding is {encoding}, and must be UTF8"
            )));
        }
        if self.setting("fsync").await? == "off" {
            tracing::warn!("PostgreSQL has fsync off, so a loss of power can lose records");
        }
        if self.setting("synchronous_commit").await? == "off" {
            let durable = self.client.batch_execute("SET synchronous_commit = on");
            durable.await.map_err(explain)?;
        }
        Ok(())
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.task.abort();
    }
}

struct Writer {
    link: Link,
    insert: Statement,
    insert_conflicts: Statement,
}

impl Writer {
    async fn open(url: &Url) -> Result<Self, StoreError> {
        let link = Link::connect(url).await?;
        // A statement that waits for a lock outlives its connection, so each try that is given up
        // would hold one of the server's few places.
        let settings = "SET lock_timeout = '5s'; SET enable_seqscan = off";
        link.client.batch_execute(settings).await.map_err(explain)?;
        link.check_settings().await?;
        check_format(match link.version().await.map_err(explain)? {
            None => link.create().await.map_err(explain)?,
            version => version,
        })?;
        let values = COLUMNS.replace(
            "received_at, event_time",
            "to_timestamp(received_at), to_timestamp(event_time)",
        );
        let batch = format!(
            "({COLUMNS}) SELECT {values} FROM unnest(
                $1::bigint[], $2::bigint[], $3::text[], $4::bigint[], $5::bigint[], $6::integer[], $7::text[],
                $8::text[], $9::text[], $10::text[], $11::bigint[], $12::bigint[], $13::bytea[]
            ) AS batch ({COLUMNS})"
        );
        // The key is named, or a record whose `id` is taken would pass for a duplicate.
        let insert =
            format!("INSERT INTO accounting_records {batch} ON CONFLICT ({KEY}) DO NOTHING");
        // OFFSET keeps this a look-up for each record, whatever size the table had when it was planned.
        let insert_conflicts = format!(
            "INSERT INTO accounting_conflicts {batch} WHERE NOT EXISTS (
                SELECT 1 FROM accounting_records AS kept
                WHERE kept.session_id = batch.session_id AND kept.record_number = batch.record_number
                AND kept.sub_session_id IS NOT DISTINCT FROM batch.sub_session_id AND kept.digest = batch.digest
                OFFSET 0
            ) ON CONFLICT ({KEY}, digest) DO NOTHING"
        );
        Ok(Self {
            insert: link.client.prepare(&insert).await.map_err(explain)?,
            insert_conflicts: link
                .client
                .prepare(&insert_conflicts)
                .await
                .map_err(explain)?,
            link,
        })
    }

    async fn insert(&self, records: &[Record]) -> Result<u64, Error> {
        fn all<'a, T>(records: &'a [Record], field: impl Fn(&'a Record) -> T) -> Vec<T> {
            records.iter().map(field).collect()
        }
        let columns: [&(dyn ToSql + Sync); 13] = [
            &all(records, |it| it.received_at().unix()),
            &all(records, |it| it.event_time().map(Time::unix)),
            &all(records, Record::session_id),
            &all(records, |it| it.sub_session_id().map(u64::cast_signed)),
            &all(records, |it| i64::from(it.record_number())),
            &all(records, |it| it.record_type().0),
            &all(records, Record::user_name),
            &all(records, Record::multi_session_id),
            &all(records, Record::origin_host),
            &all(records, Record::origin_realm),
            &all(records, |it| i64::from(it.header().application)),
            &all(records, Record::digest),
            &all(records, |it| &it.message()[..]),
        ];
        // Each statement commits by itself, and may be repeated.
        match self.link.client.execute(&self.insert, &columns).await? {
            new if new == records.len() as u64 => Ok(0),
            _ => {
                self.link
                    .client
                    .execute(&self.insert_conflicts, &columns)
                    .await
            }
        }
    }
}

async fn read(url: &Url, query: &Query, sender: &Sender) -> Result<(), StoreError> {
    let link = Link::connect(url).await?;
    check_format(link.version().await.map_err(explain)?)?;
    let (sql, operands) = query.sql(
        "extract(epoch FROM received_at)::bigint",
        "to_timestamp($::bigint)",
    );
    let values = Vec::from_iter(operands.iter().map(|operand| match operand {
        Operand::Text(text) => text as &(dyn ToSql + Sync),
        Operand::Seconds(seconds) => seconds,
    }));
    let mut rows = pin!(link.client.query_raw(&sql, values).await.map_err(explain)?);
    while let Some(row) = rows.next().await {
        let row = row.map_err(explain)?;
        let record = query::row(
            row.try_get(0).map_err(explain)?,
            row.try_get(1).map_err(explain)?,
        );
        if sender.send(record).await.is_err() {
            break;
        }
    }
    Ok(())
}

fn explain(error: Error) -> StoreError {
    let Some(refusal) = error.as_db_error() else {
        let io = error
            .source()
            .and_then(|cause| cause.downcast_ref::<std::io::Error>());
        // A certificate that fails is invalid data. A password that is missing is no I/O error.
        let kind = match io {
            Some(io) if io.kind() != std::io::ErrorKind::InvalidData => Kind::Unavailable,
            None if error.is_closed() => Kind::Unavailable,
            _ => Kind::Unusable,
        };
        let cause = error.source().map(|cause| format!(": {cause}"));
        return StoreError::new(kind, format_args!("{error}{}", cause.unwrap_or_default()));
    };
    StoreError::new(kind_of(refusal), refusal.message())
}

/// A client deletes a record that is refused, so that is only for a fault of the record's own.
fn kind_of(error: &DbError) -> Kind {
    let (code, constraint) = (error.code(), error.constraint());
    match code.code().get(..2) {
        _ if *code == SqlState::DISK_FULL => Kind::Full,
        // The sequence of `id` is at its end, or behind its table, as logical replication leaves it.
        _ if *code == SqlState::SEQUENCE_GENERATOR_LIMIT_EXCEEDED => Kind::Unusable,
        Some("23") if constraint.is_some_and(|name| name.ends_with("_pkey")) => Kind::Unusable,
        // A partition is missing.
        Some("23") if constraint.is_none() && error.column().is_none() => Kind::Unusable,
        // Bad data, or a constraint.
        Some("22" | "23") => Kind::Refused,
        // A password, a database, a schema, a table or a privilege. A limit of the engine, such as
        // the one on transaction ids, at which it stops all writing.
        Some("28" | "3D" | "3F" | "42" | "54") => Kind::Unusable,
        // Among the rest is a deadlock of two servers that got the same records in another order.
        _ => Kind::Unavailable,
    }
}
