//! Any text as a Rust name. Only ASCII letters and digits survive, so no text can inject code.

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use proc_macro2::{Ident, Span};

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// The keywords that cannot be raw.
const PATH_KEYWORDS: &[&str] = &["crate", "self", "super"];

/// What a struct and its builder already have.
const RESERVED_FIELDS: &[&str] = &["build", "header", "origin", "other"];

/// What generated code and the derives name, and what a glob import should not hide.
const RESERVED_TYPES: &[&str] = &[
    "AVPS",
    "AsMut",
    "AsRef",
    "Box",
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Drop",
    "Eq",
    "Err",
    "Fn",
    "FnMut",
    "FnOnce",
    "From",
    "Hash",
    "ID",
    "Into",
    "IntoIterator",
    "Iterator",
    "None",
    "Ok",
    "Option",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Result",
    "Self",
    "Send",
    "Sized",
    "Some",
    "String",
    "Sync",
    "ToOwned",
    "ToString",
    "TryFrom",
    "TryInto",
    "Unpin",
    "Vec",
];

const RESERVED_MODULES: &[&str] = &[
    "alloc",
    "bool",
    "char",
    "clippy",
    "core",
    "diameter_runtime",
    "experimental",
    "f32",
    "f64",
    "i32",
    "i64",
    "items",
    "rt",
    "std",
    "str",
    "u16",
    "u32",
    "u64",
    "u8",
    "usize",
];

/// `QoS-Information` is `QosInformation`. `kind` stands in for an empty name and follows a reserved one.
pub(super) fn type_name(name: &str, kind: &str) -> String {
    unreserved(words(name).to_upper_camel_case(), kind)
}

pub(super) fn unreserved(name: String, kind: &str) -> String {
    match name.is_empty() || RESERVED_TYPES.contains(&name.as_str()) {
        true => name + kind,
        false => name,
    }
}

/// `Framed-IPv6-Prefix` is `framed_ipv6_prefix`. A `rust-name` is split at its capitals.
pub(super) fn field(name: &str, rust_name: Option<&str>) -> String {
    let field = rust_name
        .map_or_else(|| words(name), str::to_owned)
        .to_snake_case();
    match field.as_str() {
        "" => "avp".to_owned(),
        word if RESERVED_FIELDS.contains(&word) || PATH_KEYWORDS.contains(&word) => field + "_avp",
        _ => field,
    }
}

pub(super) fn constant(name: &str) -> String {
    match words(name).to_shouty_snake_case() {
        constant if constant.is_empty() => "VALUE".to_owned(),
        constant => constant,
    }
}

/// `DIAMETER_SUCCESS` is `SUCCESS`.
pub(super) fn result_constant(name: &str) -> String {
    let full = constant(name);
    full.strip_prefix("DIAMETER_").map(constant).unwrap_or(full)
}

/// `kind` stands in for an empty name and follows a reserved one.
pub(super) fn module(name: &str, kind: &str) -> String {
    let module = words(name).to_snake_case();
    match module.as_str() {
        "" => kind.to_owned(),
        word if [KEYWORDS, PATH_KEYWORDS, RESERVED_MODULES]
            .iter()
            .any(|list| list.contains(&word)) =>
        {
            format!("{module}_{kind}")
        }
        _ => module,
    }
}

/// For a name that came from this module.
pub(super) fn ident(name: &str) -> Ident {
    match KEYWORDS.contains(&name) {
        true => Ident::new_raw(name, Span::call_site()),
        false => Ident::new(name, Span::call_site()),
    }
}

/// In lower case, so that heck splits at the spaces alone, and with no digit first.
fn words(name: &str) -> String {
    const DIGITS: [&str; 10] = [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine",
    ];
    let words = name
        .replace(|c: char| !c.is_ascii_alphanumeric(), " ")
        .to_ascii_lowercase();
    let words = words.trim_start();
    if let Some(rest) = words.strip_prefix("3gpp") {
        return format!("tgpp{rest}");
    }
    let (digits, rest) = words.split_at(words.bytes().take_while(u8::is_ascii_digit).count());
    let spelt = digits
        .bytes()
        .map(|digit| DIGITS[usize::from(digit - b'0')]);
    spelt.chain([rest]).collect::<Vec<_>>().join(" ")
}
