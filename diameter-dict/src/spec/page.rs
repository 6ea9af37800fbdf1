//! Lines and words of a spec with the columns they were printed in, without page headers and footers.

use std::ops::Range;

/// A tab separates table cells in text saved from a word processor, so each gets room of its own.
const CELL_WIDTH: usize = 64;
/// Longer words are cut short, so that no name is costly to compare.
const LONGEST_WORD: usize = 128;

/// A line that holds text.
pub(super) struct Line<'a> {
    pub(super) text: &'a str,
    /// Never empty.
    pub(super) words: Vec<Word<'a>>,
    /// Columns can be compared only within a page.
    pub(super) page: usize,
    /// A blank line or a page break stands before it.
    pub(super) after_gap: bool,
}

/// A run of characters between spaces or table borders.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    pub(super) column: usize,
    /// In bytes from the start of the spec.
    pub(super) offset: usize,
}

pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let (mut offset, mut page, mut after_gap) = (0, 0, true);
    for raw in text.split_inclusive('\n') {
        let words = words(raw, offset);
        offset += raw.len();
        let furniture = is_furniture(&words);
        page += usize::from(furniture || raw.contains('\x0c'));
        if furniture || words.is_empty() {
            after_gap = true;
        } else if !raw.trim().chars().all(|c| "+-|= ".contains(c)) {
            let text = raw.trim();
            lines.push(Line {
                text,
                words,
                page,
                after_gap,
            });
            after_gap = false;
        }
    }
    lines
}

fn words(line: &str, offset: usize) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let (mut column, mut open) = (0, None);
    for (at, c) in line.char_indices().chain([(line.len(), ' ')]) {
        if !c.is_whitespace() && c != '|' {
            open.get_or_insert((at, column));
        } else if let Some((start, column)) = open.take() {
            words.push(Word {
                text: &line[start..line.floor_char_boundary(at.min(start + LONGEST_WORD))],
                column,
                offset: offset + start,
            });
        }
        column = match c {
            '\t' => (column / CELL_WIDTH + 1) * CELL_WIDTH,
            '\x0c' => column,
            _ => column + 1,
        };
    }
    words
}

fn is_furniture(words: &[Word]) -> bool {
    match words {
        [only] => matches!(only.text, "ETSI" | "3GPP") && only.column > 30,
        [.., page, _] if page.text == "[Page" => true,
        [.., version, date] if is_version(version.text) && date.text.starts_with("(20") => true,
        [rfc, number, title, .., year] => {
            (rfc.text, rfc.column) == ("RFC", 0)
                && number.number().is_some()
                && title.column > number.end() + 1
                && year.number().is_some()
        }
        _ => false,
    }
}

/// Whether this is a version such as `V18.6.0`.
pub(super) fn is_version(word: &str) -> bool {
    word.strip_prefix('V').is_some_and(is_clause)
}

/// Whether this is a clause number with a dot in it: `7.3.2`, `5a.3.1`, `7.2.1B`, `E.6.3`, `8.1.`.
pub(super) fn is_clause(word: &str) -> bool {
    let numbered = |part: &str| {
        part.len() <= 6
            && part.starts_with(|c: char| c.is_ascii_digit())
            && part.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let Some((chapter, rest)) = word.trim_end_matches('.').split_once('.') else {
        return false;
    };
    let annex = chapter.len() == 1 && chapter.chars().all(|c| c.is_ascii_uppercase());
    (annex || numbered(chapter)) && rest.split('.').all(numbered)
}

impl<'a> Line<'a> {
    pub(super) fn first(&self) -> Word<'a> {
        self.words[0]
    }

    pub(super) fn span(&self) -> Range<usize> {
        span(&self.words)
    }

    /// The word that equals `text` but for case and punctuation.
    pub(super) fn find(&self, text: &str) -> Option<Word<'a>> {
        self.words.iter().copied().find(|word| word.is(text))
    }

    /// Whether it starts the notes at the foot of a table.
    pub(super) fn is_note(&self) -> bool {
        let first = self.first().text;
        first.starts_with("NOTE") || first == "Note:" || first == "Note"
    }
}

impl<'a> Word<'a> {
    /// The column after its last character.
    pub(super) fn end(&self) -> usize {
        self.column + self.text.chars().count()
    }

    /// The word without the punctuation around it.
    pub(super) fn bare(&self) -> &'a str {
        self.text.trim_matches(|c: char| !c.is_alphanumeric())
    }

    pub(super) fn is(&self, text: &str) -> bool {
        self.bare().eq_ignore_ascii_case(text)
    }

    pub(super) fn is_any(&self, texts: &[&str]) -> bool {
        let bare = self.bare();
        texts.iter().any(|text| bare.eq_ignore_ascii_case(text))
    }

    /// Its value, if it is nothing but digits.
    pub(super) fn number(&self) -> Option<u32> {
        digits(self.text)
    }
}

pub(super) fn digits(text: &str) -> Option<u32> {
    text.bytes()
        .all(|b| b.is_ascii_digit())
        .then(|| text.parse().ok())?
}

/// The bytes of the spec that these words cover.
pub(super) fn span(words: &[Word]) -> Range<usize> {
    match (words.first(), words.last()) {
        (Some(first), Some(last)) => first.offset..last.offset + last.text.len(),
        _ => 0..0,
    }
}

/// The words before the first gap of two or more spaces.
pub(super) fn first_cell<'w, 'a>(words: &'w [Word<'a>]) -> &'w [Word<'a>] {
    words
        .chunk_by(|a, b| b.column <= a.end() + 1)
        .next()
        .unwrap_or_default()
}

/// The words of these lines as running text.
pub(super) fn prose<'a>(lines: &[Line<'a>]) -> Vec<Word<'a>> {
    lines.iter().flat_map(|line| &line.words).copied().collect()
}
