//! Doc comments. Dictionary text stays text in them: no link, no HTML and no doctest.

use std::borrow::Cow;

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{Avp, Command, Grammar};
use crate::terms::FlagRule;
use crate::text::printable;

pub(super) fn comment(text: &str) -> TokenStream {
    let lines = text
        .lines()
        .map(|line| format!(" {line}").trim_end().to_owned());
    quote!(#(#[doc = #lines])*)
}

/// `text` as it is if Markdown makes nothing of it, and else as code.
pub(super) fn plain(text: &str) -> Cow<'_, str> {
    let inert = |c: char| c.is_ascii_alphanumeric() || " -.,§()/".contains(c);
    let starts_list = text
        .trim_start_matches(|c: char| c.is_ascii_digit())
        .starts_with(['.', ')']);
    match text.starts_with(|c: char| c.is_ascii_alphanumeric())
        && text.chars().all(inert)
        && !starts_list
    {
        true => text.into(),
        false => code(text).into(),
    }
}

pub(super) fn code(text: &str) -> String {
    format!("`{}`", printable(text).replace('`', "'"))
}

/// `Plan-Name: AVP 1 of vendor 32473, UTF8String, flags V.`
pub(super) fn avp(avp: Avp<'_>) -> String {
    let vendor = match avp.vendor() {
        0 => String::new(),
        vendor => format!(" of vendor {vendor}"),
    };
    let flags = match (avp.vendor() != 0, avp.m_bit()) {
        (true, FlagRule::Must) => "flags V M",
        (true, FlagRule::May) => "flags V, M allowed",
        (true, FlagRule::MustNot) => "flags V",
        (false, FlagRule::Must) => "flags M",
        (false, FlagRule::May) => "no flags, M allowed",
        (false, FlagRule::MustNot) => "no flags",
    };
    format!(
        "{}: AVP {}{vendor}, {}, {flags}.{}",
        plain(avp.name()),
        avp.code(),
        avp.data_type(),
        spec(avp.spec())
    )
}

/// `Accounting-Request (ACR): command 271 of application 3, proxiable.`
pub(super) fn command(command: Command<'_>, source: Option<&str>) -> String {
    let short = command
        .short_name()
        .map_or(String::new(), |short| format!(" ({})", plain(short)));
    let (code, application) = (command.code(), command.application().id());
    let any = if command.serves_any_application() {
        " or any other"
    } else {
        ""
    };
    let proxiable = if command.is_proxiable() {
        ", proxiable"
    } else {
        ""
    };
    format!(
        "{}{short}: command {code} of application {application}{any}{proxiable}.{}",
        plain(command.name()),
        spec(source)
    )
}

/// A paragraph to append. With no backtick in it, the grammar cannot close its fence.
pub(super) fn grammar(grammar: Grammar<'_>) -> String {
    format!(
        "\n\n```text\n{}\n```",
        grammar.to_string().replace('`', "'")
    )
}

/// A sentence to append.
pub(super) fn spec(spec: Option<&str>) -> String {
    let spec = spec.map(str::trim).filter(|spec| !spec.is_empty());
    spec.map_or(String::new(), |spec| format!(" {}.", plain(spec)))
}
