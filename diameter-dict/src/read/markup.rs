//! Cuts XML into pieces without judging it, since other stacks accept what XML forbids.

use std::ops::Range;

use super::xml;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    /// A comment, a processing instruction, a CDATA section or the end of a DOCTYPE.
    Aside,
    /// `<!ENTITY ...>`, `<!DOCTYPE ... [` and their like.
    Declaration,
    Tag,
    /// `&name;`
    Reference,
    Text,
}

/// Pieces that together are the whole of `text`.
pub(super) fn pieces(text: &str) -> impl Iterator<Item = (Piece, Range<usize>)> {
    let (mut at, mut in_doctype) = (0, false);
    std::iter::from_fn(move || {
        let rest = text.get(at..).filter(|rest| !rest.is_empty())?;
        let (piece, length) = if in_doctype && rest.starts_with(']') {
            in_doctype = false;
            (Piece::Aside, 1 + doctype_end(&rest[1..]))
        } else {
            first(rest)
        };
        in_doctype |= piece == Piece::Declaration && rest[..length].ends_with('[');
        at += length;
        Some((piece, at - length..at))
    })
}

fn first(text: &str) -> (Piece, usize) {
    if let Some(length) = xml::opaque_length(text) {
        return (Piece::Aside, length);
    }
    if text.starts_with("<!") {
        return (Piece::Declaration, declaration_length(text));
    }
    if text.starts_with('<') {
        return xml::tag_length(text).map_or((Piece::Text, 1), |length| (Piece::Tag, length));
    }
    if let Some(name) = reference(text) {
        return (Piece::Reference, name.len() + 2);
    }
    let next = text.bytes().skip(1).position(|b| b"<&]".contains(&b));
    (Piece::Text, next.map_or(text.len(), |next| next + 1))
}

/// The name in the `&name;` that `text` starts with.
pub(super) fn reference(text: &str) -> Option<&str> {
    let text = text.strip_prefix('&')?;
    let end = text.find(|c: char| !c.is_alphanumeric() && !"#_-.:".contains(c))?;
    (end > 0 && text[end..].starts_with(';')).then(|| &text[..end])
}

/// The length of the `>` that `text` starts with, and of the space before it.
fn doctype_end(text: &str) -> usize {
    let rest = text.trim_start().strip_prefix('>');
    rest.map_or(0, |rest| text.len() - rest.len())
}

fn declaration_length(text: &str) -> usize {
    let mut quote = None;
    for (at, byte) in text.bytes().enumerate() {
        match (byte, quote) {
            (b'>' | b'[', None) => return at + 1,
            (b'"' | b'\'', None) => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    text.len()
}
