//! What every XML format needs: bounded parsing, and the places of attributes and text.

use std::borrow::Cow;
use std::ops::Range;

use roxmltree::{Error, Node, ParsingOptions};

use crate::ccf::Excerpt;
use crate::report::Report;
use crate::source::{SourceId, Span, Spanned};

const MAX_DEPTH: usize = 32;
/// Parsers compare each attribute of a tag with each other one.
const MAX_TAG: usize = 4096;

/// Blanks what XML forbids and pasted text brings: form feeds, and a declaration that is not
/// first. No offset moves.
pub(crate) fn prepare(text: &str) -> Cow<'_, str> {
    let mut text = Cow::Borrowed(text);
    if text.contains(['\u{b}', '\u{c}', '\u{1a}', '\u{1e}']) {
        text = text
            .replace(['\u{b}', '\u{c}', '\u{1a}'], " ")
            .replace('\u{1e}', "-")
            .into();
    }
    let start = text.len() - text.trim_start().len();
    if text[start..].starts_with("<?xml ")
        && let Some(end) = text.find("?>")
    {
        blank(text.to_mut(), 0..end + 2);
    }
    text
}

/// Overwrites a range with spaces, and keeps its line breaks.
pub(crate) fn blank(text: &mut String, range: Range<usize>) {
    let keep_breaks = |b| if b == b'\n' { '\n' } else { ' ' };
    let spaces: String = text[range.clone()].bytes().map(keep_breaks).collect();
    text.replace_range(range, &spaces);
}

/// Parses prepared text. A DTD is refused, so no entity can expand.
pub(crate) fn parse<'a>(
    text: &'a str,
    source: SourceId,
    report: &mut Report,
) -> Option<roxmltree::Document<'a>> {
    if let Err((at, why)) = check_limits(text) {
        report.error(source.span(at..at + 1), why);
        return None;
    }
    let error = match roxmltree::Document::parse_with_options(text, ParsingOptions::default()) {
        Ok(tree) => return Some(tree),
        Err(error) => error,
    };
    let (at, why) = malformed(text, &error);
    let span = source.span(at..at + 1);
    if error == Error::DtdDetected {
        report
            .error(span, "a dictionary takes no DOCTYPE and no entities")
            .help("to include a file, write <import file=\"...\"/>");
        return None;
    }
    let fault = report.error(span, why);
    let before = &text[..at];
    if before.rfind("<ccf>") > before.rfind("</ccf>").max(before.rfind("<![CDATA[")) {
        fault.help("put a grammar between <![CDATA[ and ]]>");
    }
    None
}

/// As [`parse`], for a caller that reports the fault's offset and cause itself.
pub(super) fn try_parse(text: &str) -> Result<roxmltree::Document<'_>, (usize, String)> {
    check_limits(text)?;
    roxmltree::Document::parse(text).map_err(|error| malformed(text, &error))
}

fn malformed(text: &str, error: &Error) -> (usize, String) {
    let at = match error {
        Error::DtdDetected => text.find("<!DOCTYPE").unwrap_or(0),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => text.trim_end().len(),
        _ => offset_of(text, error.pos()),
    };
    let why = error
        .to_string()
        .replace(&format!(" at {}", error.pos()), "");
    (at, format!("this is not well-formed XML: {why}"))
}

/// Refuses nesting that would overflow the parser's stack, and tags that would stall it.
fn check_limits(text: &str) -> Result<(), (usize, String)> {
    let (mut at, mut depth) = (0, 0usize);
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let rest = &text[start..];
        if let Some(length) = opaque_length(rest) {
            at = start + length;
            continue;
        }
        let Some(length) = tag_length(rest) else {
            break;
        };
        let tag = &rest[..length];
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with("/>") && !tag.starts_with("<!") {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return Err((start, format!("elements nest more than {MAX_DEPTH} deep")));
        }
        if length > MAX_TAG {
            return Err((start, format!("this tag is longer than {MAX_TAG} bytes")));
        }
        at = start + length;
    }
    Ok(())
}

/// The length of the comment, CDATA section or processing instruction that `text` starts with.
pub(super) fn opaque_length(text: &str) -> Option<usize> {
    let kinds = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let (open, close) = kinds.into_iter().find(|(open, _)| text.starts_with(open))?;
    let inside = text[open.len()..].find(close);
    Some(inside.map_or(text.len(), |inside| open.len() + inside + close.len()))
}

/// The length of the tag that `text` starts with. None if a `<` shows that it is malformed, where
/// the parser stops too.
pub(super) fn tag_length(text: &str) -> Option<usize> {
    let mut quote = None;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match (byte, quote) {
            (b'<', _) => return (at > MAX_TAG).then_some(at),
            (b'>', None) => return Some(at + 1),
            (b'"' | b'\'', None) => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    Some(text.len())
}

fn offset_of(text: &str, position: roxmltree::TextPos) -> usize {
    let lines = text
        .split_inclusive('\n')
        .take(position.row.saturating_sub(1) as usize);
    let start: usize = lines.map(str::len).sum();
    let column = text[start..]
        .char_indices()
        .nth(position.col.saturating_sub(1) as usize);
    column.map_or(text.len(), |(at, _)| start + at)
}

/// The place of an element's name.
pub(crate) fn name_span(node: Node<'_, '_>, source: SourceId) -> Span {
    let start = node.range().start + 1;
    source.span(start..start + node.tag_name().name().len())
}

/// An attribute's trimmed value, and its place.
pub(crate) fn attribute<'a>(
    node: Node<'a, '_>,
    name: &str,
    source: SourceId,
) -> Option<Spanned<&'a str>> {
    let attribute = node.attribute_node(name)?;
    Some(
        source
            .span(attribute.range_value())
            .with(attribute.value().trim()),
    )
}

/// The text of an element that holds no elements, with the place of each character.
pub(crate) fn excerpt(node: Node<'_, '_>, source: SourceId) -> Excerpt<'static> {
    let text = &node.document().input_text()[..node.range().end];
    let mut at = node.range().start;
    at += tag_length(&text[at..]).unwrap_or(0);
    let mut excerpt = Excerpt::new("", source, at);
    while at < text.len() {
        let rest = &text[at..];
        if let Some(length) = opaque_length(rest) {
            let inside = rest[..length]
                .strip_prefix("<![CDATA[")
                .and_then(|s| s.strip_suffix("]]>"));
            if let Some(inside) = inside {
                excerpt.push(inside, at + "<![CDATA[".len());
            }
            at += length;
        } else if rest.starts_with('<') {
            break;
        } else if let Some((name, _)) = rest.strip_prefix('&').and_then(|s| s.split_once(';')) {
            excerpt.push(
                entity(name).unwrap_or('\u{fffd}').encode_utf8(&mut [0; 4]),
                at,
            );
            at += name.len() + 2;
        } else {
            let length = rest.find(['<', '&']).unwrap_or(rest.len()).max(1);
            excerpt.push(&rest[..length], at);
            at += length;
        }
    }
    excerpt
}

pub(super) fn entity(name: &str) -> Option<char> {
    match name {
        "lt" => Some('<'),
        "gt" => Some('>'),
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        }),
    }
}
