//! The tables that list AVPs: names, codes, types and flag rules, or the spec that each comes from.

use std::ops::Range;

use super::flags::{self, Columns, Flags};
use super::outline::Clause;
use super::page::{self, Line, Word};
use super::{Doubts, name};
use crate::terms::{DataType, FlagRule};

const UNREAD: &str = "this row of a table of AVPs could not be read";

/// What a table says of one AVP.
pub(super) struct Row<'a> {
    pub(super) name: String,
    pub(super) span: Range<usize>,
    /// The clause that holds the table.
    pub(super) within: &'a str,
    /// The clause that the row points to.
    pub(super) defined_in: Option<&'a str>,
    pub(super) code: Option<u32>,
    pub(super) data_type: Option<DataType>,
    pub(super) flags: Option<Flags>,
    /// The vendor that the text above the table names.
    pub(super) vendor: Option<u32>,
    /// Another spec defines it.
    pub(super) reused: bool,
    /// The M bit that this spec gives a re-used AVP.
    pub(super) m_override: Option<FlagRule>,
}

/// A name, and the lines of its table that it is spread over.
struct Entry<'a> {
    pieces: Vec<Word<'a>>,
    lines: Range<usize>,
    /// The line with the other cells, and the index of their first word.
    cells: Option<(usize, usize)>,
}

pub(super) fn rows<'a>(clause: &Clause<'_, 'a>, doubts: &mut Doubts) -> Vec<Row<'a>> {
    let body = clause.body;
    let heads: Vec<_> = (0..body.len()).filter(|&at| is_head(&body[at])).collect();
    let mut rows = Vec::new();
    let (mut vendor, mut read) = (None, 0);
    for (index, &head) in heads.iter().enumerate() {
        let limit = heads.get(index + 1).copied().unwrap_or(body.len());
        let around = &body[head.saturating_sub(2)..limit.min(head + 3)];
        let columns = Columns::of(around);
        let refers = around.iter().any(|line| line.find("Reference").is_some());
        let has_codes = around
            .iter()
            .any(|line| line.words.iter().any(|word| word.text == "Code"));
        if columns.is_none() && !refers && body[head].find("Code").is_none() {
            continue;
        }
        vendor = vendor_named(&body[read.min(head)..head]).or(vendor);
        let lines = &body[head + 1..limit];
        let lines = &lines[..lines.iter().position(ends_table).unwrap_or(lines.len())];
        read = head + 1 + lines.len();

        let entries = entries(lines, doubts);
        let cells = |entry: &Entry| {
            entry
                .cells
                .map_or(&[][..], |(at, word)| &lines[at].words[word..])
        };
        let first = rows.len();
        for page in entries.chunk_by(|a, b| lines[a.lines.start].page == lines[b.lines.start].page)
        {
            let usual = flags::usual_column(page.iter().map(|entry| after_type(cells(entry))));
            rows.extend(page.iter().map(|entry| {
                let row = row(entry, cells(entry), lines);
                let bordered = entry
                    .cells
                    .is_some_and(|(at, _)| lines[at].text.contains('|'));
                let flags = columns.as_ref().and_then(|columns| match bordered {
                    true => Some(columns.read_bordered(cells(entry))),
                    false => columns.read(after_type(cells(entry)), usual),
                });
                let reused = row.reused || (columns.is_none() && !has_codes);
                Row {
                    within: clause.number,
                    vendor,
                    flags,
                    reused,
                    ..row
                }
            }));
        }
        for (entry, m_bit) in m_overrides(lines, &entries) {
            rows[first + entry].m_override = Some(m_bit);
        }
    }
    rows
}

/// Columns before the type can say in which commands an AVP is used, with an M for "mandatory".
fn after_type<'w, 'a>(cells: &'w [Word<'a>]) -> &'w [Word<'a>] {
    &cells[cells
        .iter()
        .position(|word| name::data_type(word.text).is_some())
        .unwrap_or(0)..]
}

fn is_head(line: &Line) -> bool {
    match page::first_cell(&line.words) {
        [first, second, rest @ ..] => {
            first.is_any(&["Attribute", "AVP"])
                && second.is("Name")
                && rest
                    .iter()
                    .all(|word| word.text.starts_with(char::is_uppercase))
        }
        [first] => first.text == "Attribute",
        [] => false,
    }
}

fn ends_table(line: &Line) -> bool {
    let sentence = page::first_cell(&line.words).len() > 8
        && line.first().column < 8
        && cells_start(line).is_none();
    sentence || (line.is_note() && line.first().column < 24) || line.first().text == "Table"
}

/// The number in "the Vendor-Id header of all these AVPs shall be set to ETSI (13019)".
fn vendor_named(lines: &[Line]) -> Option<u32> {
    let words = page::prose(lines);
    let at = words.iter().rposition(|word| word.is("Vendor-Id"))?;
    let bracketed = words[at..]
        .iter()
        .take(24)
        .filter(|word| word.text.starts_with('('));
    bracketed
        .filter_map(|word| page::digits(word.bare()))
        .next()
}

/// The index of the word at which a row's cells start, if the line has them.
fn cells_start(line: &Line) -> Option<usize> {
    let words = &line.words;
    let start = (0..words.len().min(5)).find(|&at| {
        let flag = at > 0 && line.text.contains('|') && Flags::is_cell(words[at].text);
        let flag = flag && !words[at - 1].text.ends_with(name::is_hyphen);
        words[at].number().is_some()
            || page::is_clause(words[at].text)
            || is_reference(&words[at..])
            || (at > 0
                && matches!(words[at].text, "IANA" | "NOTE")
                && words[at].column > words[at - 1].end() + 1)
            || flag
    })?;
    let named =
        page::first_cell(&words[..start]).len() == start && words[..start].iter().all(is_piece);
    let cells = &words[start..];
    let filled = cells.iter().enumerate().any(|(at, word)| {
        Flags::is_cell(word.text)
            || name::data_type(word.text).is_some()
            || is_reference(&cells[at..])
            || (at < 3 && page::is_clause(word.text))
    });
    let prose = words[..start]
        .iter()
        .filter(|word| word.text.starts_with(char::is_lowercase));
    (named && filled && prose.count() < 2).then_some(start)
}

fn is_piece(word: &Word) -> bool {
    name::is_piece(word.text) && !word.is_any(&["NOTE", "See", "clause", "section"])
}

fn is_reference(words: &[Word]) -> bool {
    match words {
        [first, ..] if matches!(first.text.split('[').next(), Some("refer" | "Refer")) => true,
        [first, second, ..] => match first.text {
            "3GPP" | "ETSI" => matches!(second.text, "TS" | "ES" | "TR"),
            "3GPP2" => second.text.contains(".S"),
            "IETF" | "ETF" => second.text.starts_with("RFC") || second.text.starts_with("draft"),
            "RFC" | "TS" => second.text.starts_with(|c: char| c.is_ascii_digit()),
            _ => false,
        },
        _ => false,
    }
}

/// Follows the first column down. A name that wraps has its cells beside any one of its lines, or between two.
fn entries<'a>(lines: &[Line<'a>], doubts: &mut Doubts) -> Vec<Entry<'a>> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut at = 0;
    for page in lines.chunk_by(|a, b| a.page == b.page) {
        let starts = page
            .iter()
            .filter_map(|line| Some(line.words[cells_start(line)?].column));
        let width = starts.min().unwrap_or(0);
        for line in page {
            // Comments further right can hold references too.
            let reach = |start: usize| if start == 0 { width + 8 } else { width };
            let start = cells_start(line).filter(|&start| line.first().column < reach(start));
            let pieces = match start {
                Some(start) => &line.words[..start],
                None => first_column(line, width),
            };
            let open = entries
                .last_mut()
                .filter(|last| continues(last, pieces, start.is_some(), lines, at));
            let cells = start.map(|word| (at, word));
            if let Some(last) = open {
                last.pieces.extend(pieces);
                last.lines.end = at + 1;
                last.cells = last.cells.or(cells);
            } else if !pieces.is_empty() || start.is_some() {
                entries.push(Entry {
                    pieces: pieces.to_vec(),
                    lines: at..at + 1,
                    cells,
                });
            } else if looks_like_row(line) {
                doubts.add(line.span(), UNREAD);
            }
            at += 1;
        }
    }
    entries.retain(|entry| {
        let whole = entry.cells.is_some() && !entry.pieces.is_empty();
        let line = &lines[entry.lines.start];
        let named = entry
            .pieces
            .first()
            .is_some_and(|piece| piece.text.contains(name::is_hyphen));
        if !whole && (named || looks_like_row(line)) {
            doubts.add(line.span(), UNREAD);
        }
        whole
    });
    entries
}

fn first_column<'w, 'a>(line: &'w Line<'a>, width: usize) -> &'w [Word<'a>] {
    let cell = page::first_cell(&line.words);
    let inside = cell
        .iter()
        .take_while(|word| word.column + 1 < width && is_piece(word));
    let count = inside.count();
    if count > 3 { &[] } else { &cell[..count] }
}

fn continues(last: &Entry, pieces: &[Word], has_cells: bool, lines: &[Line], at: usize) -> bool {
    let is_rest = |word: &Word| word.text.len() > 1 && word.text.starts_with(name::is_hyphen);
    let broken = last
        .pieces
        .last()
        .is_none_or(|word| word.text.ends_with(name::is_hyphen))
        || pieces.first().is_some_and(is_rest);
    match (pieces.last(), has_cells) {
        (None, false) => false,
        (None, true) => last.cells.is_none(),
        (Some(_), true) => broken && last.cells.is_none(),
        (Some(piece), false) => {
            let adjoins = last.cells.is_some() && last.lines.end == at && !lines[at].after_gap;
            let opens = piece.text.ends_with(name::is_hyphen)
                || lines[at].words.get(1).is_some_and(|code| code.text == "*")
                || lines
                    .get(at + 1)
                    .is_some_and(|below| is_rest(&below.first()))
                || lines[at]
                    .words
                    .get(pieces.len())
                    .and_then(Word::number)
                    .is_some();
            broken || (adjoins && !opens)
        }
    }
}

fn looks_like_row(line: &Line) -> bool {
    line.words.iter().any(|word| word.number().is_some())
        && line.words.iter().any(|word| Flags::is_cell(word.text))
}

fn row<'a>(entry: &Entry<'a>, cells: &[Word<'a>], lines: &[Line]) -> Row<'a> {
    let mut name = String::new();
    for (at, piece) in entry.pieces.iter().enumerate().take(name::MOST_PIECES) {
        // A narrow cell breaks a word anywhere.
        let wrapped = at > 0 && piece.column <= entry.pieces[at - 1].end();
        if !(wrapped && piece.text.starts_with(char::is_lowercase)) {
            name.push(' ');
        }
        name.push_str(piece.text);
    }
    let below = entry.cells.and_then(|(at, _)| lines.get(at + 1));
    let reused = (0..cells.len().min(8)).any(|at| is_reference(&cells[at..]));
    let clause = cells.iter().take(3).find(|word| page::is_clause(word.text));
    Row {
        name: name::join([name.as_str()]),
        span: page::span(&entry.pieces[..1]),
        within: "",
        defined_in: clause
            .filter(|_| !reused)
            .map(|word| word.text.trim_end_matches('.')),
        code: cells.first().and_then(Word::number),
        data_type: cells.iter().take(8).find_map(|word| cell_type(word, below)),
        flags: None,
        vendor: None,
        reused,
        m_override: None,
    }
}

/// The type in a cell, whose last letters may have wrapped to the line below.
fn cell_type(word: &Word, below: Option<&Line>) -> Option<DataType> {
    name::data_type(word.text).or_else(|| {
        let mut under = below
            .filter(|_| word.text.len() > 4)?
            .words
            .iter()
            .filter(|rest| rest.column.abs_diff(word.column) < 8);
        under.find_map(|rest| name::data_type(&format!("{}{}", word.text, rest.text)))
    })
}

/// The M bits that a table of re-used AVPs sets, in a column of their own or in a comment, by entry.
fn m_overrides(lines: &[Line], entries: &[Entry]) -> Vec<(usize, FlagRule)> {
    let mut found = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let (m_bit, last_line) = match (line.find("Must"), line.find("M")) {
            (Some(must), _) if must.text == "Must" => match m_bit_cell(must, &lines[at..]) {
                Some((m_bit, height)) => (m_bit, at + height / 2),
                None => continue,
            },
            (_, Some(m)) if !Flags::is_cell(m.text) => match m_bit_comment(m, &lines[at..]) {
                Some(m_bit) => (m_bit, at),
                None => continue,
            },
            _ => continue,
        };
        let started = entries.partition_point(|entry| entry.lines.start <= last_line);
        let beside = entries[..started]
            .iter()
            .rev()
            .take(2)
            .position(|entry| entry.lines.contains(&at));
        found.extend(
            started
                .checked_sub(1 + beside.unwrap_or(0))
                .map(|entry| (entry, m_bit)),
        );
    }
    found
}

/// "Must set" or "Must not set" in the last column, and the number of lines that it takes.
fn m_bit_cell(must: Word, lines: &[Line]) -> Option<(FlagRule, usize)> {
    let (mut m_bit, mut height) = (FlagRule::Must, 1);
    for (at, line) in lines.iter().take(3).enumerate() {
        let cell = line
            .words
            .iter()
            .filter(|word| word.column + 2 >= must.column);
        for word in cell.filter(|word| word.offset > must.offset) {
            match word.text {
                "not" => (m_bit, height) = (FlagRule::MustNot, at + 1),
                "set" => return Some((m_bit, at + 1)),
                _ if at == 0 => return None,
                _ => return Some((m_bit, height)),
            }
        }
    }
    Some((m_bit, height))
}

/// "This AVP shall have the 'M' bit cleared", which may wrap within its column.
fn m_bit_comment(m: Word, lines: &[Line]) -> Option<FlagRule> {
    let words = page::prose(&lines[..lines.len().min(2)]);
    let mut after = words.iter().filter(|word| word.offset > m.offset);
    after.find(|word| word.is("bit"))?;
    after.find_map(|word| match word.bare() {
        "cleared" => Some(FlagRule::MustNot),
        "set" => Some(FlagRule::Must),
        _ => None,
    })
}
