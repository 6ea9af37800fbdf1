//! The log: one line for each event, whatever its fields hold.

mod queue;

use std::fmt;
use std::time::SystemTime;

use tracing::field::{Field, Visit};
use tracing::{Event, Subscriber};
use tracing_subscriber::field::{MakeExt, RecordFields};
use tracing_subscriber::fmt::format::{Writer, debug_fn};
use tracing_subscriber::fmt::{FmtContext, FormatEvent, FormatFields, FormattedFields};
use tracing_subscriber::registry::LookupSpan;

pub(super) use self::queue::Queue;
use crate::printable::{Printable, escape_steering};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
}

pub(super) fn to_stderr(level: tracing::Level, format: Format) {
    let log = tracing_subscriber::fmt()
        .with_writer(|| queue::Stderr)
        .with_max_level(level)
        .with_target(false)
        // It would report a closed standard error on standard error, and panic.
        .log_internal_errors(false);
    let text = debug_fn(|line, field, value| {
        let value = Printable(&format!("{value:?}"));
        match field.name() {
            "message" => write!(line, "{value}"),
            name => write!(line, "{name}={value}"),
        }
    });
    match format {
        Format::Text => log.fmt_fields(text.delimited(" ")).init(),
        Format::Json => log.fmt_fields(Json).event_format(Json).init(),
    }
}

/// Compact JSON that cannot steer a terminal.
pub(super) fn json(value: &serde_json::Value) -> String {
    let mut text = value.to_string().into_bytes();
    escape_steering(&mut text, 0);
    String::from_utf8_lossy(&text).into()
}

/// The subscriber's own JSON leaves line separators and bidi controls as they are.
struct Json;

impl<S: Subscriber + for<'a> LookupSpan<'a>> FormatEvent<S, Self> for Json {
    fn format_event(
        &self,
        cx: &FmtContext<'_, S, Self>,
        mut line: Writer<'_>,
        event: &Event<'_>,
    ) -> fmt::Result {
        let time = humantime::format_rfc3339_micros(SystemTime::now());
        let level = event.metadata().level();
        write!(line, r#"{{"time":"{time}","level":"{level}""#)?;
        self.format_fields(line.by_ref(), event)?;
        for span in cx.event_scope().into_iter().flatten() {
            if let Some(fields) = span.extensions().get::<FormattedFields<Self>>() {
                let members = fields.trim_start_matches([',', ' ']);
                write!(line, ",{}:{{{members}}}", json(&span.name().into()))?;
            }
        }
        writeln!(line, "}}")
    }
}

/// Writes each field as a member of an object, behind a comma.
impl<'a> FormatFields<'a> for Json {
    fn format_fields<R: RecordFields>(&self, line: Writer<'a>, fields: R) -> fmt::Result {
        let mut members = Members(line, Ok(()));
        fields.record(&mut members);
        members.1
    }
}

struct Members<'a>(Writer<'a>, fmt::Result);

impl Members<'_> {
    fn add(&mut self, field: &Field, value: impl Into<serde_json::Value>) {
        let (name, value) = (json(&field.name().into()), json(&value.into()));
        self.1 = self.1.and_then(|()| write!(self.0, ",{name}:{value}"));
    }
}

impl Visit for Members<'_> {
    fn record_debug(&mut self, field: &Field, value: &dyn fmt::Debug) {
        let text = format!("{value:?}");
        // A name is quoted for the sake of the text format.
        let bare = text.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        self.add(
            field,
            bare.filter(|_| field.name() != "message").unwrap_or(&text),
        );
    }

    fn record_str(&mut self, field: &Field, value: &str) {
        self.add(field, value);
    }

    fn record_u64(&mut self, field: &Field, value: u64) {
        self.add(field, value);
    }

    fn record_i64(&mut self, field: &Field, value: i64) {
        self.add(field, value);
    }

    fn record_bool(&mut self, field: &Field, value: bool) {
        self.add(field, value);
    }
}
