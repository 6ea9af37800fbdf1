//! The dictionaries of other stacks.
//!
//! A format's reader says what the file says, as a [`Draft`]. Linking then supplies what the file
//! leaves to its stack, so that the document needs no other file than the base protocol.

mod applications;
mod bundled;
mod draft;
mod erlang;
mod files;
mod link;
mod xml;

use std::path::Path;

use super::format::Stack;
use crate::document::{Document, Name};
use crate::report::Report;
use crate::source::{SourceId, Sources};
use draft::Draft;

pub(super) fn read(
    stack: Stack,
    source: SourceId,
    sources: &mut Sources,
    report: &mut Report,
) -> Option<Document> {
    report.lenient = true;
    let mut draft = self::draft(stack, source, sources, report)?;
    let mut document = Document::new(name(source, sources));
    document.lenient = true;
    if draft.is_empty() {
        report.warning(
            document.name.span,
            "this file defines no AVP and no application",
        );
    }
    document.applications = applications::settle(&mut draft, report);
    let neighbours = |sources: &mut Sources| neighbours(stack, source, sources);
    link::link(draft, &mut document, neighbours, sources, report);
    Some(document)
}

fn draft(
    stack: Stack,
    source: SourceId,
    sources: &mut Sources,
    report: &mut Report,
) -> Option<Draft> {
    match stack {
        Stack::Erlang => Some(erlang::read(source, sources, report)),
        _ => xml::read(stack, source, sources, report),
    }
}

/// The files beside `source` that its stack would load with it. Their flaws are not this file's.
fn neighbours(stack: Stack, source: SourceId, sources: &mut Sources) -> Vec<Draft> {
    let stack = match stack {
        Stack::GoDiameter | Stack::JDiameter => stack,
        Stack::WiresharkFragment => Stack::Wireshark,
        // These name all that they need.
        Stack::Wireshark | Stack::Seagull | Stack::Erlang => return Vec::new(),
    };
    let siblings = files::siblings(&files::path_of(source, sources), stack);
    let read = |sibling: files::Sibling| {
        let source = sources.open(&sibling.path).ok()?;
        draft(stack, source, sources, &mut Report::default())
    };
    siblings.into_iter().filter_map(read).collect()
}

/// None of the formats has a name that would suit a module, so the file's name serves.
fn name(source: SourceId, sources: &Sources) -> Name {
    let stem = Path::new(&sources.get(source).name).file_stem();
    let stem = stem.map(|stem| stem.to_string_lossy().into_owned());
    let stem = stem.filter(|stem| stem.starts_with(char::is_alphanumeric));
    source
        .span(0..0)
        .with(stem.unwrap_or_else(|| "dictionary".to_owned()))
}
