//! Which spec a text is, and its clauses.

use super::page::{self, Line, Word};
use crate::model::data::MAX_NAME;

const VENDOR_3GPP: u32 = 10415;
const VENDOR_ETSI: u32 = 13019;

/// What the title page says. A piece of a spec has none.
#[derive(Default)]
pub(super) struct Identity {
    /// `RFC 8506` or `3GPP TS 29.272`.
    pub(super) document: String,
    pub(super) version: Option<String>,
    /// Whose AVPs these are, unless the text says otherwise.
    pub(super) vendor: u32,
}

impl Identity {
    pub(super) fn title(&self) -> Option<String> {
        let version = self.version.as_ref().map(|version| format!(" {version}"));
        let title = self.document.clone() + &version.unwrap_or_default();
        (!self.document.is_empty() && title.len() <= MAX_NAME).then_some(title)
    }
}

/// A heading and the lines up to the next.
pub(super) struct Clause<'l, 'a> {
    /// Empty for the text before the first heading.
    pub(super) number: &'a str,
    pub(super) title: &'l [Word<'a>],
    pub(super) body: &'l [Line<'a>],
}

pub(super) fn identity(text: &str) -> Option<Identity> {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(40);
    let words: Vec<_> = lines
        .flat_map(|line| line.split_whitespace().take(40))
        .collect();
    let version = words
        .iter()
        .find(|word| page::is_version(word))
        .map(|word| word.to_string());
    let found = |vendor| {
        words.windows(4).find_map(|window| match (vendor, window) {
            (0, ["Request", "for", "Comments:", number]) => {
                Some(format!("RFC {}", page::digits(number)?))
            }
            (VENDOR_3GPP, [body, kind @ ("TS" | "TR"), number, _])
                if body.ends_with("3GPP") && page::is_clause(number) =>
            {
                Some(format!("3GPP {kind} {number}"))
            }
            (VENDOR_ETSI, ["ETSI", kind @ ("TS" | "ES"), series, number]) => Some(format!(
                "ETSI {kind} {} {:03}",
                page::digits(series)?,
                page::digits(number)?
            )),
            _ => None,
        })
    };
    // ETSI prints its own number above that of a 3GPP spec.
    [0, VENDOR_3GPP, VENDOR_ETSI]
        .into_iter()
        .find_map(|vendor| {
            let version = version.clone().filter(|_| vendor != 0);
            Some(Identity {
                document: found(vendor)?,
                version,
                vendor,
            })
        })
}

pub(super) fn clauses<'l, 'a>(lines: &'l [Line<'a>]) -> Vec<Clause<'l, 'a>> {
    let mut clauses = Vec::new();
    let mut open = Clause {
        number: "",
        title: &[],
        body: &[],
    };
    let mut start = 0;
    for (at, line) in lines.iter().enumerate() {
        let Some(number) = heading(line, lines.get(at + 1), open.number) else {
            continue;
        };
        clauses.push(Clause {
            body: &lines[start..at],
            ..open
        });
        open = Clause {
            number,
            title: &line.words[1..],
            body: &[],
        };
        start = at + 1;
    }
    clauses.push(Clause {
        body: &lines[start..],
        ..open
    });
    clauses
}

fn heading<'a>(line: &Line<'a>, next: Option<&Line>, current: &str) -> Option<&'a str> {
    let [first, second, ..] = line.words[..] else {
        return None;
    };
    if first.column > 2 || line.text.contains("....") {
        return None;
    }
    let number = first.text.trim_end_matches('.');
    if page::is_clause(number) {
        // Running text, too, can start a line with the number of a clause.
        let apart = line.after_gap || second.column > first.end() + 1;
        let titled = second.text.starts_with(char::is_alphanumeric);
        let sentence = line.words.len() > 8 && line.text.ends_with('.');
        return (apart && titled && !sentence).then_some(number);
    }
    if matches!(first.text, "Annex" | "Appendix") && line.after_gap && second.bare().len() == 1 {
        return Some(second.bare());
    }
    // Only its place in the sequence tells a chapter's number from a value's.
    let previous = chapter(current).trim_end_matches(char::is_alphabetic);
    let follows = page::digits(number)?.checked_sub(1)? == page::digits(previous).unwrap_or(0);
    let alone = line.after_gap && next.is_some_and(|next| next.after_gap);
    (follows && alone && first.column == 0).then_some(number)
}

pub(super) fn chapter(number: &str) -> &str {
    number.split('.').next().unwrap_or_default()
}
