//! `diameter records`.

use std::borrow::Cow;
use std::ffi::OsString;

use diameter_node::accounting::{Database, Query, Record, StoreErrorKind};
use diameter_runtime::base::AccountingRecordType as Type;
use diameter_runtime::dynamic::{Dictionary, MessageView};
use diameter_runtime::{DecodeOptions, Time};

use crate::console::{Console, Failure, append};
use crate::printable::{Printable, escape_steering};

use crate::dictionaries::Dictionaries;

/// Shows stored accounting records, in the order in which they were stored
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  diameter records sqlite:records.db
  diameter records sqlite:records.db --session 'nas.example.net;1;7' --json
  diameter records postgres://billing@db.example.org/aaa --user alice --since 2030-01-01 --until 2030-02-01 --csv

PGPASSWORD gives PostgreSQL a password that is not in the URL.")]
pub(crate) struct Args {
    /// sqlite:PATH, or postgres://USER@HOST/DATABASE
    store: String,
    /// Print one line of JSON for each record, with the whole request under "message"
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print the main fields as CSV, in which no text can be a formula
    #[arg(long)]
    csv: bool,
    /// Only the records with this Session-Id
    #[arg(long, value_name = "ID")]
    session: Option<OsString>,
    /// Only the records with this User-Name
    #[arg(long, value_name = "NAME")]
    user: Option<OsString>,
    /// Only those at or after this time: a date in UTC, or RFC 3339. A record's time is its
    /// Event-Timestamp, or else its arrival
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    since: Option<Time>,
    /// Only those before this time
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    until: Option<Time>,
    /// Show the records that came with the Session-Id and number of an earlier one but other content
    #[arg(long)]
    conflicts: bool,
    #[command(flatten)]
    dictionaries: Dictionaries,
}

const COLUMNS: [&str; 11] = [
    "received_at",
    "event_time",
    "session_id",
    "sub_session_id",
    "record_number",
    "record_type",
    "user_name",
    "multi_session_id",
    "origin_host",
    "origin_realm",
    "application_id",
];

enum Cell<'a> {
    Empty,
    Number(u64),
    Text(Cow<'a, str>),
}

pub(crate) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    let url = match std::path::Path::new(&args.store).is_file() {
        true => format!("sqlite:{}", args.store),
        false => args.store.clone(),
    };
    let unreadable = |error: &dyn std::fmt::Display| Failure::Usage(error.to_string());
    // The text is not quoted, since it may hold a password.
    let database = Database::new(&url).map_err(|error| match url.contains(':') {
        true => unreadable(&error),
        false => unreadable(&format_args!("there is no such file; {error}")),
    })?;
    let dictionary = args
        .json
        .then(|| args.dictionaries.load(console))
        .transpose()?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build();
    runtime
        .map_err(|error| unreadable(&error))?
        .block_on(async {
            let mut records = database.records(args.query());
            let mut next = records.next().await;
            if let Some(Err(error)) = &next
                && error.kind() != StoreErrorKind::Refused
            {
                return Err(unreadable(error));
            }
            if args.csv {
                console.print(format_args!("{}\r\n", COLUMNS.join(",")));
            }
            while let Some(record) = next.filter(|_| !console.is_closed()) {
                match (record, &dictionary) {
                    (Ok(record), Some(dictionary)) => {
                        console.write(|out| json(out, &record, dictionary))
                    }
                    (Ok(record), None) if args.csv => console.write(|out| csv(out, &record)),
                    (Ok(record), None) => console.write(|out| line(out, &record)),
                    (Err(error), _) => console.problem(error),
                }
                next = records.next().await;
            }
            Ok(())
        })
}

impl Args {
    fn query(&self) -> Query {
        let mut query = Query::new();
        if let Some(id) = &self.session {
            query = query.session(id.as_encoded_bytes());
        }
        if let Some(name) = &self.user {
            query = query.user(name.as_encoded_bytes());
        }
        query = self.since.into_iter().fold(query, Query::since);
        query = self.until.into_iter().fold(query, Query::until);
        if self.conflicts {
            query.conflicts()
        } else {
            query
        }
    }
}

fn parse_time(text: &str) -> Result<Time, &'static str> {
    let endings = ["", "Z", ":00Z", "T00:00:00Z"];
    let text = text.trim().replace(' ', "T");
    let time = endings
        .iter()
        .find_map(|ending| format!("{text}{ending}").parse().ok());
    time.ok_or("expected a date or a time, such as 2030-01-31 or 2030-01-31T23:59:59+01:00")
}

fn record_type(record: &Record) -> Cow<'static, str> {
    match record.record_type() {
        Type::EVENT_RECORD => "EVENT_RECORD".into(),
        Type::START_RECORD => "START_RECORD".into(),
        Type::INTERIM_RECORD => "INTERIM_RECORD".into(),
        Type::STOP_RECORD => "STOP_RECORD".into(),
        Type(other) => other.to_string().into(),
    }
}

/// In the order of [`COLUMNS`].
fn cells(record: &Record) -> [Cell<'_>; COLUMNS.len()] {
    let time = |time: Time| Cell::Text(time.to_string().into());
    [
        time(record.received_at()),
        record.event_time().map_or(Cell::Empty, time),
        Cell::Text(record.session_id()),
        record.sub_session_id().map_or(Cell::Empty, Cell::Number),
        Cell::Number(record.record_number().into()),
        Cell::Text(record_type(record)),
        record.user_name().map_or(Cell::Empty, Cell::Text),
        record.multi_session_id().map_or(Cell::Empty, Cell::Text),
        Cell::Text(record.origin_host()),
        Cell::Text(record.origin_realm()),
        Cell::Number(record.header().application.into()),
    ]
}

fn line(out: &mut Vec<u8>, record: &Record) {
    let time = record.event_time().unwrap_or(record.received_at());
    let (kind, number) = (record_type(record), record.record_number());
    let session = record.session_id();
    append(
        out,
        format_args!("{time}  {kind:<14} {number:>5}  {}", Printable(&session)),
    );
    if let Some(id) = record.sub_session_id() {
        append(out, format_args!("  sub-session {id}"));
    }
    if let Some(name) = record.user_name() {
        append(out, format_args!("  user {}", Printable(&name)));
    }
    out.push(b'\n');
}

fn json(out: &mut Vec<u8>, record: &Record, dictionary: &Dictionary) {
    const TAKES_ALL: &str = "every key is text, and a Vec takes any write";
    let start = out.len();
    out.push(b'{');
    for (name, cell) in COLUMNS.iter().zip(cells(record)) {
        append(out, format_args!("\"{name}\":"));
        match cell {
            Cell::Empty => out.extend_from_slice(b"null"),
            Cell::Number(number) => append(out, format_args!("{number}")),
            Cell::Text(text) => serde_json::to_writer(&mut *out, &text).expect(TAKES_ALL),
        }
        out.push(b',');
    }
    out.extend_from_slice(b"\"message\":");
    let options = DecodeOptions::tolerant().max_message_length(usize::MAX);
    let message = MessageView::inspect(dictionary, record.message(), &options).ok();
    serde_json::to_writer(&mut *out, &message).expect(TAKES_ALL);
    escape_steering(out, start);
    out.extend_from_slice(b"}\n");
}

/// A line by RFC 4180.
fn csv(out: &mut Vec<u8>, record: &Record) {
    for (index, cell) in cells(record).into_iter().enumerate() {
        if index > 0 {
            out.push(b',');
        }
        match cell {
            Cell::Empty => {}
            Cell::Number(number) => append(out, format_args!("{number}")),
            Cell::Text(text) => append(out, format_args!("\"{}\"", inert(&text))),
        }
    }
    out.extend_from_slice(b"\r\n");
}

/// Puts an apostrophe before what a spreadsheet would run, and doubles each quote.
///
/// Where a spreadsheet splits at semicolons, a cell also starts after each of those.
fn inert(text: &str) -> String {
    let (mut safe, mut starts_cell) = (String::with_capacity(text.len()), true);
    for c in Printable(text).to_string().chars() {
        if starts_cell && "=+-@＝＋－＠".contains(c) {
            safe.push('\'');
        }
        safe.push(c);
        if c == '"' {
            safe.push(c);
        }
        starts_cell = c == ';' || starts_cell && (c == '"' || c.is_whitespace());
    }
    safe
}
