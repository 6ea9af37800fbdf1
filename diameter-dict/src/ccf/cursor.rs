//! Reads the words and marks of CCF, and steps over all that a printed page puts between them.

use std::borrow::Cow;
use std::ops::Range;

use crate::source::{SourceId, Span};
use crate::text::is_hidden;

/// A piece of a source's text that knows where each of its parts came from.
pub(crate) struct Excerpt<'a> {
    text: Cow<'a, str>,
    source: SourceId,
    /// Offsets in `text`, each with its offset in the source.
    anchors: Vec<(usize, usize)>,
}

impl<'a> Excerpt<'a> {
    /// `text` stands in `source` at `offset`.
    pub(crate) fn new(text: &'a str, source: SourceId, offset: usize) -> Self {
        Self {
            text: text.into(),
            source,
            anchors: vec![(0, offset)],
        }
    }

    /// Appends text that stands for what the source has at `offset`.
    pub(crate) fn push(&mut self, text: &str, offset: usize) {
        self.anchors.push((self.text.len(), offset));
        self.text.to_mut().push_str(text);
    }

    pub(super) fn span(&self, range: Range<usize>) -> Span {
        let in_source = |at: usize| {
            let after = self.anchors.partition_point(|&(here, _)| here <= at);
            let (here, there) = self.anchors[after - 1];
            there + (at - here)
        };
        self.source
            .span(in_source(range.start)..in_source(range.end))
    }

    pub(super) fn cursor(&self) -> Cursor<'_> {
        let mut cursor = Cursor {
            text: &self.text,
            at: 0,
            end: 0,
            starts_line: true,
        };
        cursor.skip_blanks();
        cursor
    }
}

/// Always rests on a word, a mark or the end.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub(super) at: usize,
    /// Where the last thing taken ends.
    pub(super) end: usize,
    pub(super) starts_line: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next().map(plain)
    }

    pub(super) fn eat(&mut self, mark: char) -> bool {
        let found = self.peek() == Some(mark);
        if found {
            self.take(self.rest().ceil_char_boundary(1));
        }
        found
    }

    pub(super) fn word(&mut self) -> Option<String> {
        let length = self.word_length();
        (length > 0).then(|| self.take(length).chars().map(plain).collect())
    }

    /// Takes the digits here, if any.
    pub(super) fn digits(&mut self) -> Option<&'a str> {
        let length = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        (length > 0).then(|| self.take(length))
    }

    /// The word or mark that comes next.
    pub(super) fn next_range(&self) -> Range<usize> {
        self.at..self.at + self.word_length().max(self.rest().ceil_char_boundary(1))
    }

    pub(super) fn next_text(&self) -> &'a str {
        &self.text[self.next_range()]
    }

    pub(super) fn at_line_start(&self) -> bool {
        self.starts_line || self.rest().is_empty()
    }

    pub(super) fn skip_line(&mut self) {
        self.take(first_line(self.rest()).len());
    }

    fn word_length(&self) -> usize {
        let rest = self.rest();
        rest.find(|c| !is_name_char(plain(c))).unwrap_or(rest.len())
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken = &self.rest()[..length];
        self.at += length;
        self.end = self.at;
        self.starts_line = false;
        self.skip_blanks();
        taken
    }

    fn skip_blanks(&mut self) {
        while let Some(c) = self.rest().chars().next() {
            if plain(c).is_whitespace() {
                self.starts_line |= c == '\n';
                self.at += c.len_utf8();
            } else if c == ';' || (self.starts_line && is_page_furniture(first_line(self.rest()))) {
                self.at += first_line(self.rest()).len();
            } else {
                break;
            }
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }
}

fn first_line(text: &str) -> &str {
    text.split_once('\n').map_or(text, |(line, _)| line)
}

/// The ASCII that a word processor or a PDF turned into something else.
pub(crate) fn plain(c: char) -> char {
    match c {
        '\u{1e}' | '\u{ad}' | '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' | '\u{ff0d}' => '-',
        '\u{a0}' | '\u{200b}' | '\u{2060}' | '\u{feff}' => ' ',
        '\u{2217}' | '\u{ff0a}' => '*',
        c => c,
    }
}

/// Whether `c` can be part of a name in a grammar.
pub(crate) fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || !(c.is_whitespace() || is_hidden(c) || "<>[]{};:,*=\"".contains(c))
}

/// Whether a line is the header or footer of a page of an RFC, a draft, or a 3GPP or ETSI text.
fn is_page_furniture(line: &str) -> bool {
    let line = line.trim();
    if !line.starts_with(char::is_alphanumeric) || line.contains("::") {
        return false;
    }
    let words: Vec<&str> = line.split_whitespace().take(24).collect();
    let number = |word: &str| word.bytes().all(|b| b.is_ascii_digit());
    let year = |word: &str| word.len() == 4 && number(word);
    let date = |word: &str| word.len() == 9 && word.starts_with("(20") && word.ends_with(')');
    let spec = |word: &str| matches!(word, "TS" | "TR" | "ES");
    match words[..] {
        ["3GPP" | "ETSI"] => true,
        [page] => number(page),
        ["Release", release] => number(release),
        [.., "[Page", page] => page.ends_with(']'),
        ["RFC" | "Internet-Draft", .., last] => year(last),
        ["3GPP" | "ETSI" | "Release", .., last] if date(last) => true,
        ["3GPP" | "ETSI", kind, _, "version", _, "Release", _] => spec(kind),
        [page, "3GPP" | "ETSI", kind, .., last] => number(page) && spec(kind) && date(last),
        _ => false,
    }
}
