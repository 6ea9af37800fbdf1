//! A message as an indented tree, for people.

use std::fmt::{self, Display, Formatter};

use diameter_runtime::DecodeOptions;
use diameter_runtime::dynamic::{AvpValue, AvpView, AvpViews, MessageView};

use crate::input::{Place, Position};
use crate::printable::Printable;

pub(super) struct Tree<'a> {
    pub(super) message: &'a MessageView<'a>,
    pub(super) place: &'a Place,
    pub(super) options: &'a DecodeOptions,
}

impl Display for Tree<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.place.position {
            Position::Frame(_, Some(time)) => writeln!(f, "{}, {time}", self.place)?,
            _ => writeln!(f, "{}", self.place)?,
        }
        header(f, self.message)?;
        avps(f, self.message.avps(), 2)?;
        for problem in self.message.problems() {
            let verdict = if super::is_tolerated(problem, self.options) {
                "tolerated"
            } else {
                "problem"
            };
            writeln!(f, "  ! {verdict}: {}", Printable(&problem.to_string()))?;
        }
        Ok(())
    }
}

fn header(f: &mut Formatter<'_>, message: &MessageView<'_>) -> fmt::Result {
    let header = message.header();
    let unknown = if header.is_request() {
        "Unknown request"
    } else {
        "Unknown answer"
    };
    write!(
        f,
        "{} ({}) {:?}, application ",
        Printable(message.name().unwrap_or(unknown)),
        header.code,
        header.flags
    )?;
    match message.application() {
        Some(application) => write!(
            f,
            "{} ({})",
            header.application,
            Printable(application.name())
        )?,
        None => write!(f, "{}", header.application)?,
    }
    writeln!(
        f,
        ", hop-by-hop {:#010x}, end-to-end {:#010x}",
        header.hop_by_hop, header.end_to_end
    )
}

fn avps(f: &mut Formatter<'_>, mut views: AvpViews<'_>, indent: usize) -> fmt::Result {
    for avp in views.by_ref() {
        let raw = avp.raw();
        write!(
            f,
            "{:indent$}{} (",
            "",
            Printable(avp.name().unwrap_or("Unknown"))
        )?;
        if let Some(vendor) = raw.vendor() {
            write!(f, "{vendor}:")?;
        }
        write!(f, "{}) {:?}", raw.code(), raw.flags())?;
        match avp.value() {
            Ok(AvpValue::Grouped) => {
                writeln!(f)?;
                avps(f, avp.members(), indent + 2)?;
            }
            Ok(value) => leaf(f, &avp, &value)?,
            Err(_) => writeln!(f, " = {} (invalid)", Octets(raw.data()))?,
        }
    }
    match views.unreadable() {
        Some(rest) => writeln!(f, "{:indent$}unreadable: {}", "", Octets(rest.as_bytes())),
        None => Ok(()),
    }
}

fn leaf(f: &mut Formatter<'_>, avp: &AvpView<'_>, value: &AvpValue<'_>) -> fmt::Result {
    let label = avp.label();
    match (value, value.as_str()) {
        (_, Some(text)) => write!(f, " = {}", Quoted(text))?,
        (AvpValue::OctetString(octets), _) => {
            write!(f, " = {}", Octets(octets))?;
            if let Some(text) = as_text(octets).filter(|_| label.is_none()) {
                write!(f, " ({})", Quoted(text))?;
            }
        }
        _ => write!(f, " = {}", Printable(&value.to_string()))?,
    }
    match label {
        Some(label) => writeln!(f, " ({})", Printable(&label)),
        None => writeln!(f),
    }
}

/// Many an OctetString is a name or a document. One or two octets are seldom either.
fn as_text(octets: &[u8]) -> Option<&str> {
    let is_text = |octet: &u8| octet.is_ascii_graphic() || octet.is_ascii_whitespace();
    str::from_utf8(octets)
        .ok()
        .filter(|_| octets.len() > 2 && octets.iter().all(is_text))
}

struct Octets<'a>(&'a [u8]);

impl Display for Octets<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            [] => f.write_str("empty"),
            octets => write!(f, "0x{}", AvpValue::OctetString(octets)),
        }
    }
}

/// A peer's text, which cannot end its own quotes or line.
struct Quoted<'a>(&'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "\"{}\"",
            Printable(&self.0.replace('\\', "\\\\").replace('"', "\\\""))
        )
    }
}
