//! From a file's text to a [`Document`]: the one place where its format is told.

mod foreign;
mod format;
mod markup;
pub(crate) mod xml;

use crate::document::Document;
use crate::report::Report;
use crate::source::{SourceId, Sources};
use format::Format;

/// Reads a file in any format. None if nothing of it can be used, which has been reported.
///
/// A reader for a foreign format sets `report.lenient` and the document's `lenient`.
pub(crate) fn read(
    source: SourceId,
    sources: &mut Sources,
    report: &mut Report,
) -> Option<Document> {
    let text = sources.get(source).text.clone();
    match format::detect(&text) {
        Format::Native => crate::native::read(&text, source, report),
        Format::Spec => crate::spec::read(source, &text, report),
        Format::Foreign(stack) => foreign::read(stack, source, sources, report),
        Format::Unknown { at, why } => {
            report
                .error(source.span(at), format!("unknown format: {why}"))
                .help(format::KNOWN);
            None
        }
    }
}
