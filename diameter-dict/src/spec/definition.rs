//! The sentence that defines an AVP: "The X AVP (AVP Code n) is of type T".

use std::ops::Range;

use super::name;
use super::outline::Clause;
use super::page::{self, Line, Word};
use crate::terms::DataType;

/// A defining sentence, and the text that follows it.
pub(super) struct Definition<'l, 'a> {
    /// Empty for "This AVP is of type T".
    pub(super) name: String,
    pub(super) span: Range<usize>,
    pub(super) code: Option<u32>,
    pub(super) data_type: Option<DataType>,
    pub(super) text: &'l [Line<'a>],
}

pub(super) fn definitions<'l, 'a>(clause: &Clause<'l, 'a>) -> Vec<Definition<'l, 'a>> {
    let words = page::prose(clause.body);
    let mut found: Vec<Definition> = Vec::new();
    for at in (0..words.len()).filter(|&at| matches!(words[at].text, "is" | "are" | "be")) {
        let before = &words[at.saturating_sub(24)..at];
        let cited = |word: &&Word| word.text.starts_with('[') && word.text.ends_with(']');
        let aside = before
            .iter()
            .rev()
            .take_while(|word| word.is("shall") || cited(word))
            .count();
        let (before, code) = strip_code(&before[..before.len() - aside]);
        let data_type = type_stated(&words[at + 1..]);
        if data_type.is_none() && (code.is_none() || !says_type(&words[at + 1..])) {
            continue;
        }
        let Some((name, span)) = subject(before) else {
            continue;
        };
        // Past a clause's first lines, only a sentence with a code defines anything.
        let titled = !name.is_empty() || clause.title.len() <= 4;
        if code.is_some() || (found.is_empty() && at < 60 && titled) {
            found.push(Definition {
                name,
                span,
                code,
                data_type,
                text: &[],
            });
        }
    }
    let mut end = clause.body.len();
    for definition in found.iter_mut().rev() {
        let before = |line: &Line| line.span().end <= definition.span.start;
        let start = clause.body.partition_point(before).min(end);
        definition.text = &clause.body[start..end];
        end = start;
    }
    found
}

/// The name in a heading such as "7.3.2 Subscription-Data" or "8.1. CC-Correlation-Id AVP".
pub(super) fn heading_name(clause: &Clause) -> String {
    let words = clause
        .title
        .split(|word| word.text == "AVP" || word.text.starts_with('('));
    name::of(words.into_iter().next().unwrap_or_default())
}

fn says_type(words: &[Word]) -> bool {
    words.iter().take(3).any(|word| word.is("type"))
}

fn type_stated(words: &[Word]) -> Option<DataType> {
    let filler = words
        .iter()
        .take(4)
        .take_while(|word| word.is_any(&["of", "the", "type", "a"]))
        .count();
    if !words[..filler]
        .iter()
        .any(|word| word.is_any(&["of", "type"]))
    {
        return None;
    }
    let first = words.get(filler)?.text;
    if first == "AVP" {
        // "is of type AVP is of type Unsigned32"
        return type_stated(words.get(filler + 2..filler + 6)?);
    }
    // "Octet String", "Unsigned 32" and a type that is glued to the next sentence.
    let split = words
        .get(filler + 1)
        .and_then(|next| name::data_type(&format!("{first}{}", next.text)));
    split.or_else(|| name::data_type(first.split(['.', ',', '(']).next()?))
}

/// Takes "(AVP Code 415)" off the end.
fn strip_code<'w, 'a>(words: &'w [Word<'a>]) -> (&'w [Word<'a>], Option<u32>) {
    let open = words.iter().rposition(|word| word.text.contains('('));
    let closed = words
        .last()
        .is_some_and(|word| word.text.trim_end_matches(',').ends_with(')'));
    let Some(open) = open.filter(|_| closed) else {
        return (words, None);
    };
    let code = words[open..]
        .iter()
        .take(4)
        .find_map(|word| page::digits(word.bare().trim_start_matches(char::is_alphabetic)));
    let glued = !words[open].text.starts_with('(') && !words[open].text.starts_with("AVP");
    (&words[..open + usize::from(glued)], code)
}

fn subject(words: &[Word]) -> Option<(String, Range<usize>)> {
    let last = words.last()?;
    let words = &words[..words.len() - usize::from(last.is("AVP"))];
    let named = words.iter().rev().take(6).take_while(|word| {
        name::is_piece(word.text)
            && !word.is_any(&["The", "This", "It", "and", "which", "that", "type"])
    });
    let named = &words[words.len() - named.count()..];
    let pronoun = words
        .last()
        .is_some_and(|word| word.is_any(&["This", "It", "The"]));
    match named {
        [] if pronoun => Some((String::new(), page::span(&[*last]))),
        [] => None,
        _ => Some((name::of(named), page::span(named))),
    }
}
