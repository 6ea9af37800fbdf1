//! Cuts JSON text into its top-level objects, so that a bad one does not hide those after it.
//!
//! The objects may stand one to a line, be spread over lines, or be the items of an array.

use std::io::{self, BufRead};

use serde::de::IgnoredAny;

/// Where an object begins. Both count from 1.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) line: usize,
    pub(super) column: usize,
}

pub(super) enum Item<'a> {
    /// What is meant as an object. It may be no valid JSON.
    Object(&'a [u8]),
    TooLong,
    NotAnObject,
}

/// Calls `found` for each item. No more than `limit` bytes of one are held.
pub(super) fn split(
    mut input: impl BufRead,
    limit: usize,
    mut found: impl FnMut(Start, Item<'_>),
) -> io::Result<()> {
    let mut splitter = Splitter::new(Start { line: 1, column: 1 }, limit, &mut found);
    loop {
        let bytes = input.fill_buf()?;
        if bytes.is_empty() {
            splitter.end_object();
            return Ok(());
        }
        bytes.iter().for_each(|&byte| splitter.step(byte));
        let count = bytes.len();
        input.consume(count);
    }
}

struct Splitter<'a> {
    found: &'a mut dyn FnMut(Start, Item<'_>),
    limit: usize,
    at: Start,
    line_is_blank: bool,
    after_cr: bool,
    state: State,
    start: Start,
    text: Vec<u8>,
    /// Lines inside the object that begin as it did. If it is broken, they are objects of their own.
    restarts: Vec<(usize, Start)>,
    /// False on the second pass over a broken object, which keeps the time linear.
    may_restart: bool,
    depth: usize,
    /// The last byte outside strings that is not blank.
    last: u8,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Between,
    RestOfLine,
    Object,
    String,
    Escape,
}

impl<'a> Splitter<'a> {
    fn new(at: Start, limit: usize, found: &'a mut dyn FnMut(Start, Item<'_>)) -> Self {
        Self {
            found,
            limit,
            at,
            line_is_blank: true,
            after_cr: false,
            state: State::Between,
            start: at,
            text: Vec::new(),
            restarts: Vec::new(),
            may_restart: true,
            depth: 0,
            last: 0,
        }
    }

    fn step(&mut self, byte: u8) {
        if std::mem::replace(&mut self.after_cr, byte == b'\r') && byte == b'\n' {
            return;
        }
        let byte = if byte == b'\r' { b'\n' } else { byte };
        if byte == b'{'
            && self.state == State::Object
            && self.line_is_blank
            && self.at.column <= self.start.column
        {
            if !b"[,:".contains(&self.last) {
                self.end_object();
            } else if self.may_restart && self.text.len() <= self.limit {
                self.restarts.push((self.text.len(), self.at));
            }
        }
        match (self.state, byte) {
            (State::Between, b'{') => {
                (self.state, self.start, self.depth) = (State::Object, self.at, 0);
                self.inside(byte);
            }
            // The three high bytes are a byte-order mark, as files that were joined have.
            (
                State::Between,
                b' ' | b'\t' | b'\n' | b'[' | b']' | b',' | 0x1a | 0x1e | 0xef | 0xbb | 0xbf,
            ) => {}
            // A comment, or the fence of a Markdown block.
            (State::Between, b'#' | b'/' | b'`') => self.state = State::RestOfLine,
            (State::Between, _) => {
                (self.found)(self.at, Item::NotAnObject);
                self.state = State::RestOfLine;
            }
            (State::RestOfLine, b'\n') => self.state = State::Between,
            (State::RestOfLine, _) => {}
            _ => self.inside(byte),
        }
        if byte == b'\n' {
            (self.at, self.line_is_blank) = (
                Start {
                    line: self.at.line + 1,
                    column: 1,
                },
                true,
            );
        } else {
            // A column is a character, so UTF-8 continuation bytes do not count.
            self.at.column += usize::from(byte & 0xc0 != 0x80);
            self.line_is_blank &= byte.is_ascii_whitespace();
        }
    }

    fn inside(&mut self, byte: u8) {
        if self.text.len() <= self.limit {
            self.text.push(byte);
        }
        match (self.state, byte) {
            // No string holds a line break, so a missing quote spoils one line only.
            (_, b'\n') | (State::String, b'"') => self.state = State::Object,
            (State::String, b'\\') => self.state = State::Escape,
            (State::String | State::Escape, _) => self.state = State::String,
            (_, b' ' | b'\t') => {}
            _ => {
                self.last = byte;
                match byte {
                    b'"' => self.state = State::String,
                    b'{' | b'[' => self.depth += 1,
                    b'}' | b']' if self.depth == 1 => self.end_object(),
                    b'}' | b']' => self.depth -= 1,
                    _ => {}
                }
            }
        }
    }

    fn end_object(&mut self) {
        if self.text.len() > self.limit {
            (self.found)(self.start, Item::TooLong);
        } else if !self.restarts.is_empty()
            && serde_json::from_slice::<IgnoredAny>(&self.text).is_err()
        {
            let (mut from, mut start) = (0, self.start);
            for &(to, next) in self.restarts.iter().chain(&[(self.text.len(), self.at)]) {
                let mut piece = Splitter::new(start, self.limit, self.found);
                piece.may_restart = false;
                self.text[from..to]
                    .iter()
                    .for_each(|&byte| piece.step(byte));
                piece.end_object();
                (from, start) = (to, next);
            }
        } else if !self.text.is_empty() {
            (self.found)(self.start, Item::Object(self.text.trim_ascii_end()));
        }
        self.text.clear();
        self.restarts.clear();
        self.state = State::Between;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn items(text: &str) -> Vec<String> {
        let mut items = Vec::new();
        let found = |start: Start, item: Item<'_>| {
            items.push(match item {
                Item::Object(text) => format!("{} {}", start.line, String::from_utf8_lossy(text)),
                Item::TooLong => format!("{} too long", start.line),
                Item::NotAnObject => format!("{} no object", start.line),
            });
        };
        split(text.as_bytes(), 100, found).unwrap();
        items
    }

    #[test]
    fn objects_may_be_lines_or_items_or_spread_out() {
        assert_eq!(
            items("{}\r\n\r\n# note\r\n{\"a\":\"}\\\"\"}{}"),
            ["1 {}", "4 {\"a\":\"}\\\"\"}", "4 {}"]
        );
        assert_eq!(items("[{},\n{\"a\":[\n{}]}]"), ["1 {}", "2 {\"a\":[\n{}]}"]);
    }

    #[test]
    fn a_line_may_be_cut_at_any_byte_without_harm_to_the_next() {
        let line = r#"{"a": [{"b": "\"{"}, 1], "c": 2}"#;
        for end in 1..line.len() {
            for (open, comma, close) in [("", "", ""), ("[", ",", "]")] {
                let found = items(&format!(
                    "{open}\n{}\n{line}{comma}\n{line}\n{close}",
                    &line[..end]
                ));
                assert_eq!(
                    found,
                    [
                        format!("2 {}", line[..end].trim_end()),
                        format!("3 {line}"),
                        format!("4 {line}")
                    ]
                );
            }
        }
    }

    #[test]
    fn what_is_no_object_or_too_long_is_passed() {
        let text = format!("hello {{}}\n{{\"a\":\"{}\"}}\n{{}}", "x".repeat(200));
        assert_eq!(items(&text), ["1 no object", "2 too long", "3 {}"]);
    }
}
