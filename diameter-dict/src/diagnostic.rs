//! Faults as the user sees them: what, where, and what to do.

use std::fmt;

use crate::report::Fault;
use crate::source::{Sources, Span};
use crate::text::{is_hidden, printable};

/// How many characters of a long line are shown on each side of a fault's start.
const WINDOW: usize = 100;
/// How many bytes of a message are shown, as it may quote a name of any length.
const MAX_MESSAGE: usize = 600;

/// The errors and warnings of a load, in the order of their places.
///
/// `Display` and `Debug` both print them as a compiler does.
#[derive(Clone, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    omitted: usize,
}

impl Diagnostics {
    pub(crate) fn new(list: Vec<Diagnostic>, omitted: usize) -> Self {
        Self { list, omitted }
    }

    #[cfg(feature = "generate")]
    pub(crate) fn append(&mut self, other: Self) {
        self.list.extend(other.list);
        self.omitted += other.omitted;
    }

    /// Each error and warning, up to 1,000 of either.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.list.iter()
    }

    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether a dictionary that the caller named could not be read at all, as against being faulty.
    pub fn is_unreadable(&self) -> bool {
        self.list.iter().any(|diagnostic| diagnostic.unreadable)
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.list.iter().enumerate() {
            write!(f, "{}{diagnostic}", if index == 0 { "" } else { "\n\n" })?;
        }
        match self.omitted {
            0 => Ok(()),
            omitted => write!(f, "\n\nand {omitted} more"),
        }
    }
}

impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostics {}

/// One error or warning. `Display` prints it with its source line.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    help: Option<String>,
    snippet: Option<Snippet>,
    others: Vec<(Snippet, String)>,
    unreadable: bool,
}

impl Diagnostic {
    pub(crate) fn new(fault: Fault, sources: &Sources) -> Self {
        let other = |(span, label): &(Span, String)| (Snippet::new(*span, sources), shown(label));
        Self {
            severity: fault.severity,
            message: shown(&fault.message),
            help: fault.help.as_deref().map(shown),
            snippet: fault.span.map(|span| Snippet::new(span, sources)),
            others: fault.others.iter().map(other).collect(),
            unreadable: fault.unreadable,
        }
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Where it is, unless it lies in no file.
    pub fn place(&self) -> Option<&Place> {
        self.snippet.as_ref().map(|snippet| &snippet.place)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.severity, self.message)?;
        match (&self.snippet, self.help()) {
            (Some(snippet), help) => snippet.write(f, '^', help.unwrap_or(""))?,
            (None, Some(help)) => write!(f, "\n  help: {help}")?,
            (None, None) => {}
        }
        self.others
            .iter()
            .try_for_each(|(snippet, label)| snippet.write(f, '-', label))
    }
}

fn shown(text: &str) -> String {
    let cut = text.floor_char_boundary(MAX_MESSAGE);
    format!(
        "{}{}",
        printable(&text[..cut]),
        if cut < text.len() { "..." } else { "" }
    )
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The dictionary cannot be used.
    #[default]
    Error,
    /// The dictionary can be used, perhaps without the piece in question.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

/// A place in a file. `Display` prints `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    file: String,
    line: usize,
    column: usize,
}

impl Place {
    pub(crate) fn new(file: &str, line: usize, column: usize) -> Self {
        Self {
            file: file.to_owned(),
            line,
            column,
        }
    }

    /// The path as it was given, or `<bundled>/NAME.xml`.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", printable(&self.file), self.line, self.column)
    }
}

/// A source line, and the part of it to underline.
#[derive(Clone, Debug)]
struct Snippet {
    place: Place,
    line: String,
    indent: usize,
    width: usize,
}

impl Snippet {
    fn new(span: Span, sources: &Sources) -> Self {
        let (_, before, rest) = sources.get(span.source).line_at(span.start());
        let before = &before[before
            .char_indices()
            .nth_back(WINDOW)
            .map_or(0, |(at, _)| at)..];
        let rest = &rest[..rest
            .char_indices()
            .nth(WINDOW)
            .map_or(rest.len(), |(at, _)| at)];
        let marked = &rest[..rest.floor_char_boundary(span.end().saturating_sub(span.start()))];
        // One character for one, so that the underline stays in its place.
        let visible = |c: char| match c {
            '\t' | '\u{c}' => ' ',
            c if is_hidden(c) => '\u{fffd}',
            c => c,
        };
        Self {
            place: sources.place(span),
            line: before.chars().chain(rest.chars()).map(visible).collect(),
            indent: before.chars().count(),
            width: marked.chars().count().max(1),
        }
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, mark: char, label: &str) -> fmt::Result {
        let number = self.place.line.to_string();
        let gutter = " ".repeat(number.len());
        let underline = format!(
            "{}{} {label}",
            " ".repeat(self.indent),
            mark.to_string().repeat(self.width)
        );
        write!(f, "\n{gutter}--> {}\n{gutter} |", self.place)?;
        write!(f, "\n{number} | {}", self.line.trim_end())?;
        write!(f, "\n{gutter} | {}", underline.trim_end())
    }
}
