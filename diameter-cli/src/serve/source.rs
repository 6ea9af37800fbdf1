//! A configuration's text, and the places in it.

use std::fmt::Display;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, Deserializer};

use super::config::Config;
use crate::console::{self, Console, Failure};
use crate::text;

const MAX_SIZE: u64 = 16 << 20;

/// Serde speaks of Rust's types.
const PLAIN_WORDS: [(&str, &str); 9] = [
    ("unknown field", "unknown key"),
    ("missing field", "missing key"),
    ("expected a nonzero usize", POSITIVE),
    ("expected a nonzero u32", POSITIVE),
    ("expected usize", "expected a whole number, without quotes"),
    (
        "expected u32",
        "expected a whole number from 0 to 4294967295, without quotes",
    ),
    (
        "expected a boolean",
        "expected true or false, without quotes",
    ),
    ("expected a map", "expected a table"),
    ("expected path string", "expected a path in quotes"),
];
const POSITIVE: &str = "expected a whole number above zero, without quotes";

pub(super) struct Source {
    name: String,
    folder: PathBuf,
    text: String,
}

impl Source {
    pub(super) fn read(path: &Path, console: &Console) -> Result<Self, Failure> {
        let (content, mut bytes) = (console.read(path, MAX_SIZE)?, Vec::new());
        text::utf8(&content[..])
            .and_then(|mut text| text.read_to_end(&mut bytes))
            .map_err(|error| Failure::unreadable(path, &error))?;
        let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
        let source = Self {
            name: console::name(path),
            folder: folder.unwrap_or(Path::new(".")).to_owned(),
            // The second is the end-of-file mark of DOS.
            text: valid
                .trim_end_matches('\u{1a}')
                .replace("\r\n", "\n")
                .replace('\r', "\n"),
        };
        if valid.len() < bytes.len() {
            let end = source.text.len();
            return Err(source.fault(end..end, "the text is not UTF-8; save the file as UTF-8"));
        }
        Ok(source)
    }

    /// Also gives the tables that `keep` chooses as plain values, which can be compared.
    pub(super) fn parse(&self, keep: fn(&str) -> bool) -> Result<(Config, toml::Table), Failure> {
        let fault = |error: toml::de::Error| {
            let plain = |cause: String, (from, to): &(&str, &str)| cause.replace(from, to);
            let cause = PLAIN_WORDS.iter().fold(error.message().to_owned(), plain);
            self.fault(error.span().unwrap_or_default(), cause)
        };
        let table = DeTable::parse(&self.text).map_err(|error| {
            let span = error.span().unwrap_or_default();
            match self.lookalike(span.start) {
                Some(c) => self.fault(
                    span,
                    format_args!(
                        "{}; the line has U+{:04X}, which only looks like a space or a quote",
                        error.message(),
                        u32::from(c)
                    ),
                ),
                None if self.text.trim_start().starts_with("```") => self.fault(
                    0..0,
                    "the text starts with ```, a fence of Markdown; take out both fences",
                ),
                None => fault(error),
            }
        })?;
        let kept = table
            .get_ref()
            .iter()
            .filter(|(key, _)| keep(key.get_ref()));
        let kept = DeTable::from_iter(kept.map(|(key, value)| (key.clone(), value.clone())));
        let kept = Spanned::new(table.span(), kept);
        let config = Config::deserialize(Deserializer::from(table)).map_err(fault)?;
        let kept = toml::Table::deserialize(Deserializer::from(kept)).map_err(fault)?;
        Ok((config, kept))
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// What the paths in the text are relative to.
    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(super) fn fault(&self, span: Range<usize>, cause: impl Display) -> Failure {
        Failure::Problem(format!("{}: {cause}", self.place(span)))
    }

    /// `file:line:column`.
    pub(super) fn place(&self, span: Range<usize>) -> String {
        let before = &self.text[..self.text.floor_char_boundary(span.start)];
        let line = before.split('\n').count();
        let column = before.chars().rev().take_while(|c| *c != '\n').count() + 1;
        format!("{}:{line}:{column}", self.name)
    }

    /// What a paste from a web page or a word processor left in the line around this offset.
    fn lookalike(&self, offset: usize) -> Option<char> {
        let (before, after) = self.text.split_at(self.text.floor_char_boundary(offset));
        let mut line = before
            .rsplit('\n')
            .take(1)
            .chain(after.lines().take(1))
            .flat_map(str::chars);
        line.find(|c| !c.is_ascii() && (c.is_whitespace() || "\u{200b}‘’“”".contains(*c)))
    }
}
