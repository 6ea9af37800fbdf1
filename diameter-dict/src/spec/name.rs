//! Names as specs print them: wrapped, with stray spaces, and in another case each time.

use super::page::Word;
use crate::ccf;
use crate::terms::DataType;

/// No name is printed in more words than this.
pub(super) const MOST_PIECES: usize = 16;

/// What all spellings of one name have in common.
pub(super) fn key(name: &str) -> String {
    let letters = name.chars().filter(char::is_ascii_alphanumeric);
    letters.map(|c| c.to_ascii_lowercase()).collect()
}

/// An AVP's or a command's name from its pieces: `Emergency- Services` is `Emergency-Services`.
pub(super) fn join<'a>(pieces: impl IntoIterator<Item = &'a str>) -> String {
    let parts = pieces
        .into_iter()
        .flat_map(|piece| piece.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    parts
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join("-")
}

pub(super) fn of(words: &[Word]) -> String {
    join(words.iter().take(MOST_PIECES).map(|word| word.text))
}

/// Whether this can be a name, or a piece of one.
pub(super) fn is_piece(word: &str) -> bool {
    word.chars()
        .any(|c| c.is_ascii_alphabetic() || is_hyphen(c))
        && word
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || c == '_' || is_hyphen(c))
}

pub(super) fn is_hyphen(c: char) -> bool {
    ccf::plain(c) == '-'
}

/// The name of a value or a bit. A space in a name that is written as a constant is an underscore.
pub(super) fn label(words: &[Word]) -> String {
    let constant = words.iter().any(|word| word.text.contains('_'))
        || words
            .iter()
            .all(|word| !word.text.contains(char::is_lowercase));
    let joins = |c| c == '_' || c == '/' || is_hyphen(c);
    let mut label = String::new();
    for word in words {
        if !label.is_empty() && !label.ends_with(joins) && !word.text.starts_with(joins) {
            label.push(if constant { '_' } else { ' ' });
        }
        let kept = word
            .text
            .chars()
            .filter(|&c| !c.is_control() && !"\"“”".contains(c));
        label.extend(kept.map(|c| if is_hyphen(c) { '-' } else { c }));
    }
    label.trim_matches(|c| ".,;:_- ".contains(c)).to_owned()
}

/// The type that a word names, as specs shorten and misspell it.
pub(super) fn data_type(word: &str) -> Option<DataType> {
    let key = key(word);
    DataType::from_name(&key).or(match key.as_str() {
        "octectstring" | "octetstrng" => Some(DataType::OctetString),
        "uint32" => Some(DataType::Unsigned32),
        "uint64" => Some(DataType::Unsigned64),
        "group" => Some(DataType::Grouped),
        "ipaddress" => Some(DataType::Address),
        "utf8s" => Some(DataType::Utf8String),
        "diamidentity" => Some(DataType::DiameterIdentity),
        "duri" => Some(DataType::DiameterUri),
        "enumerate" | "enum" => Some(DataType::Enumerated),
        "ipfiltrrule" => Some(DataType::IpFilterRule),
        _ => None,
    })
}
