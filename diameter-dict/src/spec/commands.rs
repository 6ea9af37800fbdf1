//! Commands' names and directions, and the tables of command codes.

use std::ops::Range;

use super::outline::Clause;
use super::page::{self, Word};
use super::{Doubts, name};
use crate::document::Command;

/// A row of a table of command codes.
pub(super) struct Listed<'a> {
    pub(super) short: &'a str,
    pub(super) code: u32,
    /// The Application-Id that the text below the table gives.
    pub(super) application: Option<u32>,
    pub(super) span: Range<usize>,
}

impl Listed<'_> {
    /// The code, and whether it is the request.
    pub(super) fn key(&self) -> (u32, bool) {
        (self.code, self.short.ends_with('R'))
    }
}

/// Gives each command of a clause its full name and its short one.
pub(super) fn name_all(
    commands: &mut [Command],
    clause: &Clause,
    words: &[Word],
    doubts: &mut Doubts,
) {
    let shorts = [true, false].map(|request| {
        let bracketed = clause
            .title
            .iter()
            .chain(words)
            .filter(|word| word.text.starts_with('('));
        bracketed
            .map(Word::bare)
            .find(|short| is_short(short, request))
    });
    for command in commands {
        check_direction(command, clause, doubts);
        let short = shorts[usize::from(!command.request)];
        command.short = short.map(|short| command.name.span.with(short.to_owned()));
        let full = clause.title.first().filter(|word| word.text.contains('-'));
        if let Some(full) = full.filter(|_| is_short(&command.name, command.request)) {
            command.short = Some(command.name.clone());
            command.name.value = name::join([full.text]);
        }
    }
}

/// The name, or else the heading, outweighs `REQ`: specs copy a request's header to its answer.
fn check_direction(command: &mut Command, clause: &Clause, doubts: &mut Doubts) {
    let direction = |name: &str| {
        [("-Request", true), ("-Answer", false)]
            .into_iter()
            .find(|(end, _)| name.ends_with(end))
    };
    let heading = clause.title.first().map_or("", |word| word.text);
    let Some((_, request)) = direction(&command.name).or(direction(heading)) else {
        return;
    };
    if request != command.request {
        let kind = if request {
            "a request, though its header lacks"
        } else {
            "an answer, though its header has"
        };
        doubts.report.warning(
            command.name.span,
            format!("`{}` is taken to be {kind} REQ", *command.name),
        );
        command.request = request;
    }
}

/// `Update-Location-Request  ULR  316  7.2.3`.
pub(super) fn listed<'a>(words: &[Word<'a>]) -> Option<Listed<'a>> {
    let [name, short, code, ..] = words else {
        return None;
    };
    let named =
        name.text.contains('-') && (is_short(short.text, true) || is_short(short.text, false));
    let code = code.number().filter(|_| named)?;
    Some(Listed {
        short: short.text,
        code,
        application: None,
        span: page::span(words),
    })
}

fn is_short(word: &str, request: bool) -> bool {
    (3..=4).contains(&word.len())
        && word.bytes().all(|b| b.is_ascii_uppercase())
        && word.ends_with(if request { 'R' } else { 'A' })
}
