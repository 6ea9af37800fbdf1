//! The named values and bits that follow an AVP's definition.

use std::collections::HashMap;
use std::ops::Range;

use super::page::{self, Line, Word};
use super::{Doubts, name};

/// The most words in a value's name. What is longer is a sentence.
const LONGEST_NAME: usize = 10;

/// A value, a bit or a result code.
#[derive(Clone)]
pub(super) struct Named {
    pub(super) name: String,
    pub(super) number: i64,
    pub(super) span: Range<usize>,
}

/// A way to print a value. One list keeps to one.
type Style = fn(&[Word]) -> Vec<Named>;

pub(super) fn values(text: &[Line], doubts: &mut Doubts) -> Vec<Named> {
    let styles: [Style; 3] = [name_then_number, number_then_name, bracketed];
    let lists = styles.map(|style| list(text, style));
    let (read, missed) = lists
        .into_iter()
        .max_by_key(|(read, _)| read.len())
        .unwrap_or_default();
    let mut names = HashMap::new();
    let mut values = Vec::new();
    for value in read {
        match names.insert(value.number, name::key(&value.name)) {
            None if is_placeholder(&value.name) && !may_be_received(text, &value) => {}
            None => values.push(value),
            Some(earlier) if earlier == name::key(&value.name) => {}
            Some(_) => doubts.add(
                value.span,
                format!(
                    "{} has a name already, so `{}` is left out",
                    value.number, value.name
                ),
            ),
        }
    }
    for value in missed
        .into_iter()
        .filter(|value| !names.contains_key(&value.number))
    {
        if !values.is_empty() {
            let number = value.number;
            doubts.add(
                value.span,
                format!("this may name the value {number}; it is left out"),
            );
        }
    }
    values
}

/// The items of a list, and what looks like one but stands within a paragraph.
fn list(text: &[Line], style: Style) -> (Vec<Named>, Vec<Named>) {
    let (mut read, mut missed) = (Vec::new(), Vec::new());
    let mut indent = None;
    for (above, line) in text.iter().zip(text.iter().skip(1)) {
        let bullet = is_bullet(line.first().text);
        let words = &line.words[usize::from(bullet)..];
        let found = style(words);
        let column = line.first().column;
        let aligned = indent.is_some_and(|indent: usize| indent.abs_diff(column) <= 1);
        let headed = above.words.len() <= 3 && !above.text.ends_with(',');
        let apart =
            line.after_gap || bullet || aligned || headed || above.text.ends_with([':', '.']);
        let short = found
            .iter()
            .all(|value| value.name.split([' ', '_']).count() <= 2 * LONGEST_NAME);
        if apart && short && !found.is_empty() {
            indent = Some(column);
            read.extend(found);
        } else if !found.is_empty() {
            missed.extend(found);
        } else if aligned && line.after_gap && words.len() <= LONGEST_NAME {
            let numbers = [words.first(), words.last()].into_iter().flatten();
            let numbers =
                numbers.filter_map(|word| integer(word.text.trim_matches(['(', ')', ':'])));
            missed.extend(numbers.map(|number| Named {
                name: String::new(),
                number,
                span: line.span(),
            }));
        }
    }
    (read, missed)
}

/// `-`, `o`, `a)` and the like.
fn is_bullet(word: &str) -> bool {
    matches!(word, "-" | "o" | "*" | "•" | "–" | "\u{f0b7}")
        || matches!(word.as_bytes(), [b'a'..=b'z', b')'])
}

/// `NAME (0)`, once or more.
pub(super) fn bracketed(words: &[Word]) -> Vec<Named> {
    let mut found = Vec::new();
    let mut pieces: Vec<Word> = Vec::new();
    for word in words {
        let number = word.text.split_once('(').and_then(|(before, rest)| {
            let (number, after) = rest.split_once(')')?;
            Some((before, integer(number)?, after))
        });
        let Some((before, number, after)) = number else {
            pieces.push(*word);
            continue;
        };
        pieces.extend((!before.is_empty()).then_some(Word {
            text: before,
            ..*word
        }));
        if !is_name(&pieces) {
            break;
        }
        let span = pieces[0].offset..word.offset + word.text.len();
        found.push(Named {
            name: name::label(&pieces),
            number,
            span,
        });
        pieces.clear();
        if !after.starts_with(char::is_alphabetic) {
            break;
        }
        pieces.push(Word {
            text: after,
            ..*word
        });
    }
    found
}

/// `NAME    0`.
pub(super) fn name_then_number(words: &[Word]) -> Vec<Named> {
    // A description may follow a constant's number.
    let words = match words {
        [name, number, more, ..]
            if name.text.contains(char::is_uppercase)
                && !name.text.contains(char::is_lowercase)
                && more.column > number.end() + 1
                && number.number().is_some() =>
        {
            &words[..2]
        }
        _ => words,
    };
    let [pieces @ .., last] = words else {
        return Vec::new();
    };
    let apart = pieces
        .last()
        .is_some_and(|piece| last.column > piece.end() + 1 || piece.text.ends_with('"'));
    let constant = pieces
        .iter()
        .all(|piece| !piece.text.contains(char::is_lowercase))
        && !pieces.iter().any(|piece| piece.is_any(&["RFC", "TS"]));
    let number = integer(last.text).filter(|_| is_name(pieces) && (apart || constant));
    Vec::from_iter(number.map(|number| Named {
        name: name::label(pieces),
        number,
        span: page::span(words),
    }))
}

/// `0 Name`, `0: name`, `(0): Name`, `0 (name):` or `0 | NAME - description`.
pub(super) fn number_then_name(words: &[Word]) -> Vec<Named> {
    let [first, rest @ ..] = words else {
        return Vec::new();
    };
    let Some(number) = integer(first.text.trim_matches(['(', ')', ':', '.'])) else {
        return Vec::new();
    };
    let is_dash = |word: &Word| word.text == "=" || word.text.chars().all(name::is_hyphen);
    let rest = &rest[rest.iter().take_while(|word| is_dash(word)).count()..];
    let cell = page::first_cell(rest);
    let range = matches!(cell, [to, last, ..] if to.text == "to" && last.text.ends_with(':'));
    // The description alone, of a row whose name is on another line.
    if range || cell.first().is_some_and(|word| word.text == "This") {
        return Vec::new();
    }
    let cell = &cell[..cell
        .iter()
        .take_while(|word| !is_dash(word) && !word.text.starts_with('['))
        .count()];
    let end = cell
        .iter()
        .position(|word| word.text.ends_with([':', ';', '.']));
    let name = name::label(&cell[..end.map_or(cell.len(), |end| end + 1)]);
    let name = name
        .strip_prefix('(')
        .and_then(|name| name.strip_suffix(')'))
        .unwrap_or(&name);
    if !name.contains(char::is_alphabetic) {
        return Vec::new();
    }
    vec![Named {
        name: name.to_owned(),
        number,
        span: page::span(words),
    }]
}

fn is_name(words: &[Word]) -> bool {
    let prose = ["is", "shall", "the", "The", "value", "NOTE", "see", "Table"];
    let is_prose =
        |word: &Word| prose.contains(&word.bare()) || word.text.ends_with([':', '.', ',']);
    (1..=LONGEST_NAME).contains(&words.len())
        && words
            .iter()
            .any(|word| word.text.contains(char::is_alphabetic))
        && !words.iter().any(is_prose)
}

fn is_placeholder(name: &str) -> bool {
    let first = name.split([' ', '_', ',']).next().unwrap_or_default();
    let alone = first.len() == name.len() || name.contains(" for ");
    alone
        && matches!(
            name::key(first).as_str(),
            "void" | "reserved" | "spare" | "unused"
        )
}

/// A value that was retired, but that old peers still send, must stay listed.
fn may_be_received(text: &[Line], value: &Named) -> bool {
    let description = text
        .iter()
        .filter(|line| line.span().start > value.span.start);
    description
        .take(2)
        .any(|line| line.text.contains("is received"))
}

fn integer(text: &str) -> Option<i64> {
    match text.strip_prefix("0x") {
        Some(hex) => i64::from_str_radix(hex, 16).ok(),
        None => text.parse().ok().filter(|_| !text.starts_with('+')),
    }
}

/// The rows of a table headed "Bit | Name | Description" or "Bit | Description".
pub(super) fn bits(text: &[Line], doubts: &mut Doubts) -> Vec<Named> {
    let Some(head) = text.iter().position(is_bit_head) else {
        return Vec::new();
    };
    let described = text[head].words.len() > 2;
    let lines = &text[head + 1..];
    let lines = &lines[..lines.iter().position(Line::is_note).unwrap_or(lines.len())];
    let mut bits = Vec::new();
    for page in lines.chunk_by(|a, b| a.page == b.page) {
        let numbered = |line: &&Line| line.first().text.starts_with(|c: char| c.is_ascii_digit());
        let left = page
            .iter()
            .filter(numbered)
            .map(|line| line.first().column)
            .min();
        let starts_row = |line: &Line| {
            numbered(&line) && left.is_some_and(|left| line.first().column <= left + 2)
        };
        for row in page
            .chunk_by(|_, next| !starts_row(next))
            .filter(|row| starts_row(&row[0]))
        {
            let name = name::label(&bit_name(row, described));
            match row[0].first().number() {
                _ if is_placeholder(&name) => {}
                Some(number) if !name.is_empty() => {
                    bits.push(Named {
                        name,
                        number: number.into(),
                        span: row[0].span(),
                    });
                }
                _ => doubts.add(
                    row[0].span(),
                    "this row of a table of bits could not be read",
                ),
            }
        }
    }
    bits
}

pub(super) fn is_bit_head(line: &Line) -> bool {
    line.first().text.eq_ignore_ascii_case("bit")
        && (2..=4).contains(&line.words.len())
        && line
            .words
            .iter()
            .all(|word| word.text.chars().all(char::is_alphabetic))
}

fn bit_name<'a>(row: &[Line<'a>], described: bool) -> Vec<Word<'a>> {
    let cells = &row[0].words[1..];
    let cell = page::first_cell(cells);
    let length = cell
        .iter()
        .position(|word| described && word.text == "This")
        .unwrap_or(cell.len());
    let right = cells
        .get(length)
        .map_or(usize::MAX, |description| description.column);
    let mut name = cell[..length].to_vec();
    for line in row[1..].iter().take_while(|line| !line.after_gap) {
        let inside = |word: &&Word| word.column > row[0].first().end() && word.end() < right;
        let before = name.len();
        if line.first().column + 2 < right {
            name.extend(page::first_cell(&line.words).iter().take_while(inside));
        }
        if name.len() == before {
            break;
        }
    }
    if let Some(note) = name
        .iter()
        .position(|word| word.is("NOTE") || word.bare().starts_with("NOTE"))
    {
        name.truncate(note);
    }
    name
}
