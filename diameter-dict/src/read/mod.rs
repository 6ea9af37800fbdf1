//! From a file's text to a [`Document`]: the one place where its format is told.

pub(crate) mod xml;

use crate::document::Document;
use crate::report::Report;
use crate::source::{SourceId, Sources};

/// Reads a file in any format. None if nothing of it can be used, which has been reported.
///
/// A reader for a foreign format sets `report.lenient` and the document's `lenient`.
pub(crate) fn read(
    source: SourceId,
    sources: &mut Sources,
    report: &mut Report,
) -> Option<Document> {
    let text = sources.get(source).text.clone();
    if !text.trim_start().starts_with('<') && crate::spec::is_spec(&text) {
        return crate::spec::read(source, &text, report);
    }
    crate::native::read(&text, source, report)
}
