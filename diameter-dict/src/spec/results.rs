//! The result codes that a spec defines.

use std::collections::HashSet;

use super::outline::Clause;
use super::page::Word;
use super::values::{self, Named};

/// `DIAMETER_ERROR_USER_UNKNOWN (5001)` and the like, as a heading or alone on a line.
pub(super) fn results(clauses: &[Clause]) -> Vec<Named> {
    let mut found = Vec::new();
    // The number of the outermost clause whose title speaks of results.
    let mut about: Option<&str> = None;
    for clause in clauses {
        let titles = [
            "Result",
            "Result-Code",
            "Experimental-Result",
            "Experimental-Result-Code",
            "Failures",
            "Errors",
        ];
        let within = |outer: &&str| {
            clause
                .number
                .strip_prefix(*outer)
                .is_some_and(|rest| rest.starts_with('.'))
        };
        let titled = clause.title.iter().any(|word| word.is_any(&titles));
        about = about.filter(within).or(titled.then_some(clause.number));
        if about.is_some() {
            let wrapped = clause
                .body
                .first()
                .filter(|line| !line.after_gap && line.words.len() < 3);
            let title = [clause.title, wrapped.map_or(&[], |line| &line.words)].concat();
            let items = clause
                .body
                .iter()
                .filter(|line| line.after_gap || line.first().number().is_some());
            found.extend(result(clause.title).or_else(|| result(&title)));
            found.extend(items.filter_map(|line| result(&line.words)));
        }
    }
    let mut seen = HashSet::new();
    found.retain(|result| seen.insert(result.number));
    found
}

fn result(words: &[Word]) -> Option<Named> {
    let bullet = words.first()?.text.chars().count() == 1;
    let words = &words[usize::from(bullet)..];
    let read = [
        values::bracketed,
        values::name_then_number,
        values::number_then_name,
    ];
    read.into_iter()
        .flat_map(|style| style(words))
        .find(|result| {
            (1000..6000).contains(&result.number)
                && result.name.contains('_')
                && !result.name.contains(char::is_lowercase)
        })
}
