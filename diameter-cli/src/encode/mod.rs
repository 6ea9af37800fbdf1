//! `diameter encode`.

mod split;

use std::io::{self, BufRead, BufReader, IsTerminal};
use std::path::PathBuf;

use diameter_runtime::DecodeOptions;
use diameter_runtime::dynamic::{Dictionary, Draft};

use self::split::{Item, Start};
use crate::console::{self, Console, Failure};
use crate::dictionaries::Dictionaries;
use crate::input::Position;
use crate::limits::Limits;
use crate::text;

/// How much longer than a message its JSON may be. An empty AVP's 8 bytes, indented, take 200.
const JSON_PER_BYTE: usize = 32;

/// Turns messages in JSON into bytes
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"command": "DWR", "avps": {"Origin-Host": "a.example.net", "Origin-Realm": "example.net"}}' |
    diameter encode - --hex
  diameter decode capture.pcap --json | diameter encode - > messages.bin"#)]
pub(crate) struct Args {
    /// JSON objects, one to a line, indented or in an array; - is standard input
    file: PathBuf,
    /// Print one line of hex for each message
    #[arg(long)]
    hex: bool,
    /// Write a message even if it breaks its grammar
    #[arg(long)]
    unchecked: bool,
    #[command(flatten)]
    dictionaries: Dictionaries,
    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    let input = BufReader::with_capacity(1 << 16, console.open(&args.file)?);
    if !args.hex && io::stdout().is_terminal() {
        return Err(Failure::Usage(
            "raw bytes would garble the terminal; add --hex, or redirect the output".to_owned(),
        ));
    }
    let dictionary = args.dictionaries.load(console)?;
    let name = console::name(&args.file);
    let mut is_empty = true;
    let found = |place: Position, draft: Result<Draft, String>| {
        is_empty = false;
        match draft.and_then(|draft| encode(&draft, &dictionary, &args.limits, args.unchecked)) {
            Ok(bytes) if args.hex => console.hex_line(&bytes),
            Ok(bytes) => console.write(|out| out.extend_from_slice(&bytes)),
            Err(why) => console.problem(format_args!("{name}: {place}: {why}")),
        }
    };
    read_drafts(input, &args.limits, found)
        .map_err(|error| Failure::unreadable(&args.file, &error))?;
    if is_empty {
        console.warning(format_args!("{name}: no message was found"));
    }
    Ok(())
}

/// Calls `found` with each message of a JSON text, or with why there is none at that place.
pub(crate) fn read_drafts(
    input: impl BufRead,
    limits: &Limits,
    mut found: impl FnMut(Position, Result<Draft, String>),
) -> io::Result<()> {
    let limit = JSON_PER_BYTE * limits.max_size.max(64 << 10);
    split::split(text::utf8(input)?, limit, |start: Start, item: Item<'_>| {
        let (Start { line, column }, draft) = match item {
            Item::Object(json) => match parse(json, start) {
                Ok(draft) => (start, Ok(draft)),
                Err((place, why)) => (place, Err(why)),
            },
            Item::TooLong => (
                start,
                Err(format!(
                    "this message's JSON is longer than {limit} bytes; --max-size raises the limit"
                )),
            ),
            Item::NotAnObject => (
                start,
                Err("expected a message, which is a JSON object and begins with `{`".to_owned()),
            ),
        };
        found(Position::Column(line as u64, column as u64), draft);
    })
}

/// An error's place is counted from the start of the file, not of the object.
fn parse(json: &[u8], start: Start) -> Result<Draft, (Start, String)> {
    serde_json::from_slice(json).map_err(|error| {
        let line = json
            .split(|&byte| byte == b'\n')
            .nth(error.line().saturating_sub(1))
            .unwrap_or_default();
        let column = String::from_utf8_lossy(&line[..error.column().min(line.len())])
            .chars()
            .count()
            .max(1);
        let place = match error.line() {
            0 | 1 => Start {
                column: start.column + column - 1,
                ..start
            },
            line => Start {
                line: start.line + line - 1,
                column,
            },
        };
        let text = error.to_string();
        let cause = match str::from_utf8(json) {
            Ok(_) if error.is_eof() => "the object is not closed",
            Ok(_) => text
                .rsplit_once(" at line ")
                .map_or(&*text, |(cause, _)| cause),
            Err(_) => "the text is not UTF-8; save the file as UTF-8",
        };
        (place, format!("invalid JSON: {cause}"))
    })
}

pub(crate) fn encode(
    draft: &Draft,
    dictionary: &Dictionary,
    limits: &Limits,
    unchecked: bool,
) -> Result<Vec<u8>, String> {
    let result = match unchecked {
        true => draft.to_bytes_unchecked(dictionary),
        false => draft.to_bytes_with(dictionary, &limits.apply(DecodeOptions::strict())),
    };
    let (bytes, limit) = (result.map_err(|error| error.to_string())?, limits.max_size);
    if bytes.len() > limit {
        return Err(format!(
            "a message of {} bytes is past the limit of {limit}; --max-size raises it",
            bytes.len()
        ));
    }
    Ok(bytes.into())
}
