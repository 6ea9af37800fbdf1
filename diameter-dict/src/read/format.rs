//! Tells a file's format from its content.

use std::ops::Range;

use super::markup::{self, Piece};

pub(super) const KNOWN: &str = "the formats are native XML, the XML of Wireshark, go-diameter, \
                                jDiameter and Seagull, Erlang's .dia, and the text of a spec";

pub(super) enum Format {
    Native,
    Spec,
    Foreign(Stack),
    Unknown { at: Range<usize>, why: String },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stack {
    Wireshark,
    /// A file that Wireshark's `dictionary.xml` includes, which has no root element.
    WiresharkFragment,
    GoDiameter,
    JDiameter,
    Seagull,
    Erlang,
}

pub(super) fn detect(text: &str) -> Format {
    let start = text.len() - text.trim_start().len();
    let first_line = text[start..].lines().next().unwrap_or("");
    let is_markup = first_line.starts_with(['<', '&']) && !first_line.contains("::=");
    if is_markup || first_line.contains("<dictionary") {
        return of_xml(text);
    }
    if text.lines().any(starts_dia_section) {
        return Format::Foreign(Stack::Erlang);
    }
    if crate::spec::is_spec(text) {
        return Format::Spec;
    }
    // The XML reader names what stands before the declaration.
    if text.contains("<?xml") {
        return of_xml(text);
    }
    Format::Unknown {
        at: start..start + first_line.len(),
        why: "this is not XML, a .dia file or a spec".to_owned(),
    }
}

fn starts_dia_section(line: &str) -> bool {
    const SECTIONS: [&str; 8] = [
        "@id",
        "@name",
        "@vendor",
        "@inherits",
        "@avp_types",
        "@messages",
        "@grouped",
        "@enum",
    ];
    let word = line.split_whitespace().next().unwrap_or("");
    SECTIONS
        .iter()
        .any(|known| known.eq_ignore_ascii_case(word))
}

fn of_xml(text: &str) -> Format {
    let mut tags = markup::pieces(text)
        .filter(|(piece, _)| *piece == Piece::Tag)
        .map(|(_, range)| (range.start, &text[range]));
    let Some((start, root)) = tags.next() else {
        // Wireshark's Custom.xml holds nothing but includes.
        return match text.contains("<!ENTITY") {
            true => Format::Foreign(Stack::WiresharkFragment),
            false => Format::Native,
        };
    };
    let name = name_of(root);
    let stack = match name.to_ascii_lowercase().as_str() {
        "dictionary" if has_attribute(root, "format") || has_attribute(root, "name") => None,
        "dictionary" => of_dictionary(text, tags.map(|(_, tag)| tag)),
        "diameter" => Some(Stack::GoDiameter),
        "protocol" if text.contains("cmd-code") || text.contains("avp-code") => {
            Some(Stack::Seagull)
        }
        "application" | "vendor" | "base" | "avp" | "command" | "typedefn" => {
            Some(Stack::WiresharkFragment)
        }
        _ => {
            return Format::Unknown {
                at: start + 1..start + 1 + name.len(),
                why: format!("no Diameter dictionary begins with <{name}>"),
            };
        }
    };
    stack.map_or(Format::Native, Format::Foreign)
}

/// Three formats have this root, and jDiameter's grew out of Wireshark's.
fn of_dictionary<'a>(text: &str, tags: impl Iterator<Item = &'a str>) -> Option<Stack> {
    let mut stack = text.contains("<!ENTITY").then_some(Stack::Wireshark);
    for tag in tags {
        match name_of(tag) {
            "avpdefn" => return Some(Stack::JDiameter),
            "command" if has_attribute(tag, "request") => return Some(Stack::JDiameter),
            "command" if has_attribute(tag, "code") => stack = Some(Stack::Wireshark),
            "vendor" if has_attribute(tag, "code") => stack = Some(Stack::Wireshark),
            "base" | "typedefn" | "type" | "grouped" => stack = Some(Stack::Wireshark),
            _ => {}
        }
    }
    stack
}

fn name_of(tag: &str) -> &str {
    let ends = |c: char| c.is_whitespace() || c == '>' || c == '/';
    tag[1..].split(ends).next().unwrap_or("")
}

fn has_attribute(tag: &str, name: &str) -> bool {
    let mut outside_values = tag.split(['"', '\'']).step_by(2);
    outside_values.any(|text| {
        let before_value = text.trim_end().trim_end_matches('=');
        before_value.split_whitespace().last() == Some(name)
    })
}
