//! Bytes to text, and text that is safe to show.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

pub(crate) struct Decoded {
    /// With `\n` for every line ending, and U+FFFD for what could not be decoded.
    pub(crate) text: String,
    /// The offset in `text` of the first fault, and its cause.
    pub(crate) fault: Option<(usize, String)>,
}

/// Decodes by what the file marks: a byte-order mark, the zeros of UTF-16, or an XML declaration.
pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    let (encoding, bytes) = match (Encoding::for_bom(bytes), bytes) {
        (_, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..]) => {
            let why = "the file is UTF-32; save it as UTF-8".to_owned();
            return Decoded {
                text: String::new(),
                fault: Some((0, why)),
            };
        }
        (Some((encoding, mark)), _) => (encoding, &bytes[mark..]),
        (None, [1..=255, 0, 1..=255, 0, ..]) => (UTF_16LE, bytes),
        (None, [0, 1..=255, 0, 1..=255, ..]) => (UTF_16BE, bytes),
        (None, _) => (declared_encoding(bytes).unwrap_or(UTF_8), bytes),
    };
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    let text = text.trim_start_matches('\u{feff}');
    // A file that went through two conversions ends its lines in CR CR LF.
    let text = match text.contains('\r') {
        true => text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n"),
        false => text.to_owned(),
    };
    let fault = malformed.then(|| {
        let why = format!(
            "these bytes are not {}; save the file as UTF-8, or declare its encoding, as in \
             <?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>",
            encoding.name()
        );
        (text.find('\u{fffd}').unwrap_or(0), why)
    });
    Decoded { text, fault }
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(256)]);
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    let label = label.to_ascii_lowercase().replace("latin-1", "latin1");
    // A declaration that reads as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// Whether a character acts on a terminal or an editor, or hides, instead of showing.
pub(crate) fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(
            c,
            '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
        )
}

/// `text` with hidden characters written as `\u{..}`.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hidden) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        match is_hidden(c) {
            true => shown.extend(c.escape_unicode()),
            false => shown.push(c),
        }
    }
    shown.into()
}

/// The candidate that `name` is most likely a misspelling of.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let name = name.to_ascii_lowercase();
    let allowed = (name.len() / 3).clamp(1, 4);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| {
            (
                strsim::osa_distance(&name, &candidate.to_ascii_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// `7, 128-254`
pub(crate) fn ranges(ranges: &[std::ops::RangeInclusive<i32>]) -> String {
    let shown = ranges.iter().map(|range| match range.clone().into_inner() {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}-{last}"),
    });
    Vec::from_iter(shown).join(", ")
}
