//! Durable records a second through `diameter serve`, beside plain inserts into the same tables.

use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Instant;
use std::{env, fs, thread};

use diameter_node::accounting::{Database, Query, Record};
use diameter_tests::postgres::Postgres;
use serde_json::Value;
use tokio_postgres::NoTls;
use tokio_postgres::types::ToSql;

use crate::speed::{ACR, CONNECTIONS};
use crate::{Result, output};

const RECORDS: usize = 200_000;
const ROUNDS: usize = 5;
const IN_FLIGHT: usize = 1024;
/// The most that the server puts into one commit.
const BATCH: usize = 2048;

const COLUMNS: &str = "session_id, record_number, record_type, user_name, origin_host, origin_realm, \
                       application_id, digest, message";

enum Engine {
    Sqlite(PathBuf),
    Postgres(Postgres),
}

#[tokio::main]
pub(crate) async fn measure() -> Result<()> {
    let scratch = env::current_exe()?.with_file_name("bench-accounting-files");
    fs::create_dir_all(&scratch)?;
    println!("\n| store | plain inserts a second | durable records a second | ratio | its range |");
    println!("|---|--:|--:|--:|--:|");
    let engines = [
        ("SQLite", Engine::Sqlite(scratch.join("store"))),
        ("PostgreSQL", Engine::Postgres(Postgres::new())),
    ];
    for (name, engine) in engines {
        let mut rounds = Vec::new();
        for _ in 0..ROUNDS {
            engine.empty().await?;
            let served = serve(&scratch, &engine.url())?;
            let records = engine.records().await?;
            engine.empty().await?;
            let begun = Instant::now();
            engine.insert(&records).await?;
            let plain = RECORDS as f64 / begun.elapsed().as_secs_f64();
            rounds.push([plain, served, served / plain]);
        }
        let [plain, served, ratios] = [0, 1, 2].map(|index| {
            let mut figures = Vec::from_iter(rounds.iter().map(|round| round[index]));
            figures.sort_by(f64::total_cmp);
            figures
        });
        let (median, last) = (ROUNDS / 2, ROUNDS - 1);
        println!(
            "| {name} | {:.0} | {:.0} | {:.2} | {:.2} to {:.2} |",
            plain[median], served[median], ratios[median], ratios[0], ratios[last]
        );
    }
    Ok(fs::remove_dir_all(scratch)?)
}

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// Gives the answers a second. It fails unless each is a success.
fn serve(scratch: &Path, url: &str) -> Result<f64> {
    let config = format!(
        "[node]\norigin_host = 'aaa.example.org'\norigin_realm = 'example.org'
        listen = ['tcp://127.0.0.1:0']\ndictionaries = ['base']
        [[peer]]\nhost = '*.example.net'\n[accounting]\nstore = '{url}'"
    );
    fs::write(scratch.join("node.toml"), config)?;
    fs::write(scratch.join("acr.json"), ACR)?;
    let program = env::current_exe()?.with_file_name("diameter");
    let diameter = |line: &str| {
        let mut command = Command::new(&program);
        command.current_dir(scratch).args(line.split_whitespace());
        command
    };
    let mut server = Running(diameter("serve node.toml").stderr(Stdio::piped()).spawn()?);
    let mut log = BufReader::new(server.0.stderr.take().ok_or("no log")?);
    let address = (&mut log)
        .lines()
        .map_while(io::Result::ok)
        .find_map(|line| Some(line.split_once("listening at ")?.1.to_owned()));
    thread::spawn(move || io::copy(&mut log, &mut io::sink()));
    let report: Value = serde_json::from_str(&output(&mut diameter(&format!(
        "load {} acr.json --dict base --origin-host nas.example.net --origin-realm example.net --json \
         --count {RECORDS} --connections {CONNECTIONS} --in-flight {IN_FLIGHT}",
        address.ok_or("the server did not start")?
    )))?)?;
    Ok(report["answers_per_second"]
        .as_f64()
        .ok_or("the report has no rate")?)
}

impl Engine {
    fn url(&self) -> String {
        match self {
            Self::Sqlite(folder) => format!("sqlite:{}", folder.join("records.db").display()),
            Self::Postgres(postgres) => postgres.url(),
        }
    }

    /// Leaves new tables.
    async fn empty(&self) -> Result<()> {
        match self {
            Self::Sqlite(folder) => {
                _ = fs::remove_dir_all(folder);
                fs::create_dir(folder)?;
            }
            Self::Postgres(postgres) => {
                postgres.sql("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
                postgres.sql("CHECKPOINT");
            }
        }
        Database::open(&self.url()).await?;
        Ok(())
    }

    async fn records(&self) -> Result<Vec<Record>> {
        let (mut stored, mut records) = (
            Database::new(&self.url())?.records(Query::new()),
            Vec::new(),
        );
        while let Some(record) = stored.next().await {
            records.push(record?);
        }
        match records.len() {
            RECORDS => Ok(records),
            count => Err(format!("{RECORDS} records were answered, and {count} stored").into()),
        }
    }

    /// With the server's settings, but no care for duplicates.
    async fn insert(&self, records: &[Record]) -> Result<()> {
        match self {
            Self::Sqlite(folder) => insert_into_sqlite(&folder.join("records.db"), records),
            Self::Postgres(postgres) => insert_into_postgres(&postgres.url(), records).await,
        }
    }
}

fn insert_into_sqlite(path: &Path, records: &[Record]) -> Result<()> {
    let mut connection = rusqlite::Connection::open(path)?;
    // The server's time has no last checkpoint either.
    connection.set_db_config(
        rusqlite::config::DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE,
        true,
    )?;
    connection.execute_batch(
        "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA cache_size = -32768; PRAGMA wal_autocheckpoint = 8192",
    )?;
    let sql = format!(
        "INSERT INTO accounting_records (received_at, event_time, {COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
    );
    for batch in records.chunks(BATCH) {
        let transaction = connection.transaction()?;
        let mut insert = transaction.prepare(&sql)?;
        for it in batch {
            insert.execute(rusqlite::params![
                it.received_at().unix(),
                it.event_time().map(|time| time.unix()),
                it.session_id(),
                it.record_number(),
                it.record_type().0,
                it.user_name(),
                it.origin_host(),
                it.origin_realm(),
                it.header().application,
                it.digest(),
                &it.message()[..],
            ])?;
        }
        drop(insert);
        transaction.commit()?;
    }
    Ok(())
}

async fn insert_into_postgres(url: &str, records: &[Record]) -> Result<()> {
    fn all<'a, T>(records: &'a [Record], field: impl Fn(&'a Record) -> T) -> Vec<T> {
        records.iter().map(field).collect()
    }
    let (client, connection) = tokio_postgres::connect(url, NoTls).await?;
    tokio::spawn(connection);
    let sql = format!(
        "INSERT INTO accounting_records (received_at, event_time, {COLUMNS}) SELECT * FROM unnest(
            $1::timestamptz[], $2::timestamptz[], $3::text[], $4::bigint[], $5::integer[], $6::text[],
            $7::text[], $8::text[], $9::bigint[], $10::bigint[], $11::bytea[])"
    );
    let insert = client.prepare(&sql).await?;
    for batch in records.chunks(BATCH) {
        let columns: [&(dyn ToSql + Sync); 11] = [
            &all(batch, |it| it.received_at().system_time()),
            &all(batch, |it| it.event_time()?.system_time()),
            &all(batch, Record::session_id),
            &all(batch, |it| i64::from(it.record_number())),
            &all(batch, |it| it.record_type().0),
            &all(batch, Record::user_name),
            &all(batch, Record::origin_host),
            &all(batch, Record::origin_realm),
            &all(batch, |it| i64::from(it.header().application)),
            &all(batch, Record::digest),
            &all(batch, |it| &it.message()[..]),
        ];
        client.execute(&insert, &columns).await?;
    }
    Ok(())
}
