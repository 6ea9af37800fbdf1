//! The log: one line for each event, whatever its fields hold.

use tracing_subscriber::field::MakeExt;
use tracing_subscriber::fmt::format::debug_fn;

use crate::console::Printable;

pub(super) fn to_stderr(level: tracing::Level) {
    let fields = debug_fn(|line, field, value| {
        let value = Printable(&format!("{value:?}"));
        match field.name() {
            "message" => write!(line, "{value}"),
            name => write!(line, "{name}={value}"),
        }
    });
    tracing_subscriber::fmt()
        .fmt_fields(fields.delimited(" "))
        .with_writer(std::io::stderr)
        .with_max_level(level)
        .with_target(false)
        // It would report a closed standard error on standard error, and panic.
        .log_internal_errors(false)
        .init();
}
