//! One row of a dump by Wireshark, xxd, `hexdump -C`, od or tcpdump: offset, bytes, and their text.

use super::digits::{Fault, ODD};

/// No dump has wider rows.
const MAX_ROW: usize = 1024;
/// The width of an offset that od writes in octal or decimal, or plain `hexdump` in hex.
const OD_DIGITS: usize = 7;

pub(super) struct Row {
    pub(super) offset: u64,
    pub(super) radix: u32,
    pub(super) bytes: Result<Vec<u8>, Fault>,
}

/// Where the row before left off.
#[derive(Clone, Copy)]
pub(super) struct Before {
    pub(super) next_offset: u64,
    pub(super) radix: u32,
    /// `*` stands for that row, again and again up to the next offset.
    pub(super) repeats: bool,
}

/// Reads `line` if it is a row.
///
/// Plain hex in words also begins with a long number. An offset shows by its colon, or by the
/// single bytes after it.
pub(super) fn row(line: &str, before: Option<Before>) -> Option<Row> {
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
    let (offset, radix) = offset(number, before)?;
    let expected = before.is_some_and(|before| offset == before.next_offset || before.repeats);
    let singles = words
        .iter()
        .take_while(|word| word.text.len() == 2 && is_hex(word.text))
        .count();
    let is_row = match words.first() {
        None => expected,
        Some(_) if has_colon => true,
        Some(word) if number.len() == OD_DIGITS && word.text.len() == 4 && is_hex(word.text) => {
            let text =
                "this dump has words in the machine's byte order; use `hexdump -C` or `od -tx1`"
                    .to_owned();
            return Some(Row {
                offset,
                radix,
                bytes: Err(Fault { column: 1, text }),
            });
        }
        Some(word) if expected => word.text.len() == 2,
        Some(word) => singles >= 4 && (offset == 0 || word.gap > 1 || singles >= 16),
    };
    is_row.then(|| Row {
        offset,
        radix,
        bytes: bytes(line, words),
    })
}

/// An offset and its radix. That od counts in octal or decimal shows in its second row.
fn offset(number: &str, before: Option<Before>) -> Option<(u64, u32)> {
    let read = |radix| Some((u64::from_str_radix(number, radix).ok()?, radix));
    let Some(before) = before.filter(|_| number.len() >= OD_DIGITS) else {
        return read(16);
    };
    let others = (number.len() == OD_DIGITS && !before.repeats).then_some([8, 10]);
    let radixes = [before.radix]
        .into_iter()
        .chain(others.into_iter().flatten());
    let follows =
        |(offset, _): &(u64, u32)| *offset == before.next_offset || before.repeats && *offset > 0;
    radixes.filter_map(read).find(follows).or_else(|| read(16))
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
