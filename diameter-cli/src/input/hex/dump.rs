//! One row of a dump by Wireshark, xxd, `hexdump -C`, od or tcpdump: offset, bytes, and their text.

use super::digits::{Fault, ODD};

/// No dump has wider rows.
const MAX_ROW: usize = 1024;

pub(super) struct Row {
    pub(super) offset: u64,
    pub(super) bytes: Result<Vec<u8>, Fault>,
}

/// Reads `line` if it is a row. `expected` tells whether an offset goes on from the row before.
///
/// Plain hex in words also begins with a long number. An offset shows by its colon, or by the
/// single bytes after it.
pub(super) fn row(line: &str, expected: impl Fn(u64) -> bool) -> Option<Row> {
    if line.len() > MAX_ROW {
        return None;
    }
    let words = words(line);
    let (first, words) = words.split_first()?;
    let number = first.text.strip_suffix(':').unwrap_or(first.text);
    let has_colon = number.len() < first.text.len();
    let number = number.strip_prefix("0x").unwrap_or(number);
    if !(4..=12).contains(&number.len()) || !is_hex(number) {
        return None;
    }
    let offset = u64::from_str_radix(number, 16).ok()?;
    let singles = words
        .iter()
        .take_while(|word| word.text.len() == 2 && is_hex(word.text))
        .count();
    let is_row = match words.first() {
        None => expected(offset),
        Some(_) if has_colon => true,
        Some(word) if expected(offset) => word.text.len() == 2,
        Some(word) => singles >= 4 && (offset == 0 || word.gap > 1 || singles >= 16),
    };
    is_row.then(|| Row {
        offset,
        bytes: bytes(line, words),
    })
}

fn bytes(line: &str, words: &[Word<'_>]) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    for word in words {
        let rest = line[word.at..].trim_end();
        let is_data =
            is_hex(word.text) && word.text.len() % 2 == 0 && word.text.len() <= words[0].text.len();
        // The text column may itself look like hex, so it is known by its distance or its content.
        let is_text = !bytes.is_empty()
            && match (word.gap, is_data) {
                (1, true) => false,
                (1, false) | (2, true) => shows(rest, &bytes),
                _ => rest.chars().count() <= bytes.len() + 3,
            };
        if is_text {
            break;
        }
        if !is_hex(word.text) || word.text.len() % 2 == 1 {
            let column = line[..word.at].chars().count() as u64;
            return Err(
                match word
                    .text
                    .chars()
                    .zip(1..)
                    .find(|(c, _)| !c.is_ascii_hexdigit())
                {
                    Some((c, within)) => Fault::not_hex(column + within, c),
                    None => Fault {
                        column: column + word.text.len() as u64,
                        text: ODD.to_owned(),
                    },
                },
            );
        }
        let pairs = (0..word.text.len()).step_by(2);
        bytes.extend(pairs.filter_map(|at| u8::from_str_radix(&word.text[at..at + 2], 16).ok()));
    }
    Ok(bytes)
}

/// Whether `text` is how a dump shows `bytes`.
fn shows(text: &str, bytes: &[u8]) -> bool {
    let framed = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let same = |text: &str| {
        let shown = text
            .chars()
            .filter(|c| !c.is_whitespace())
            .map(|c| if c.is_ascii() { c } else { '.' });
        let meant = bytes.iter().filter(|&&byte| byte != b' ').map(|&byte| {
            if byte.is_ascii_graphic() {
                byte.into()
            } else {
                '.'
            }
        });
        text.chars().count() <= bytes.len() + 1 && shown.eq(meant)
    };
    same(text) || framed('|', '|').or(framed('>', '<')).is_some_and(same)
}

struct Word<'a> {
    text: &'a str,
    /// Its offset in the line, and the blanks before it.
    at: usize,
    gap: usize,
}

fn words(line: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let (mut at, mut gap) = (0, 0);
    for piece in line.split_inclusive(char::is_whitespace) {
        let text = piece.trim_end();
        if !text.is_empty() {
            words.push(Word { text, at, gap });
            gap = 0;
        }
        gap += if piece.ends_with('\t') { 2 } else { 1 };
        at += piece.len();
    }
    words
}

fn is_hex(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_hexdigit())
}
