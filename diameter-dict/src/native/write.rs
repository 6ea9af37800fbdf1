//! A checked [`Document`] as native XML.

use std::fmt;

use serde_xml_rs::SerdeXml;
use xml::EmitterConfig;
use xml::escape::escape_str_attribute;

use super::FORMAT;
use super::schema::{self, Element};
use crate::ccf::print::{self, RuleText};
use crate::document::*;
use crate::source::Spanned;
use crate::terms::FlagRule;
use crate::text::printable;

pub(crate) fn write(document: &Document) -> Result<String, serde_xml_rs::Error> {
    let mut children: Vec<_> = document.imports.iter().map(import).collect();
    children.extend(document.vendors.iter().map(vendor));
    children.extend(document.avps.iter().map(avp));
    children.extend(document.error_answer.iter().map(error_answer));
    children.extend(document.applications.iter().map(application));
    children.extend(
        document
            .experimental_results
            .iter()
            .map(experimental_result),
    );
    children.extend(document.extends.iter().map(extend));
    let root = schema::Dictionary {
        name: text(&*document.name),
        format: text(FORMAT),
        spec: document.spec.as_ref().and_then(text),
        children,
    };
    // serde-xml-rs has no CDATA, and an escaped grammar is unreadable: `text` and `ccf` escape instead.
    let mut emitter = EmitterConfig::new()
        .perform_indent(true)
        .pad_self_closing(false);
    emitter.perform_escaping = false;
    Ok(SerdeXml::new().emitter(emitter).to_string(&root)? + "\n")
}

fn import(import: &Import) -> Element {
    let (name, file) = match &*import.target {
        ImportTarget::Bundled(name) => (text(name), None),
        ImportTarget::File(file) => (None, text(file)),
    };
    Element::Import(schema::Import {
        name,
        file,
        take: when(import.take == Take::Used, "used"),
        ..Default::default()
    })
}

fn vendor(vendor: &Vendor) -> Element {
    Element::Vendor(schema::Vendor {
        name: text(&*vendor.name),
        id: text(*vendor.id),
        ..Default::default()
    })
}

fn avp(avp: &Avp) -> Element {
    let [must, may, must_not] = flags(Some(avp.m_bit), avp.v_bit);
    let mut children = values(&avp.values, &avp.bits);
    children.extend(avp.group.iter().map(|body| group(body, 2)));
    Element::Avp(schema::Avp {
        name: text(&*avp.name),
        code: text(*avp.code),
        data_type: text(*avp.data_type),
        vendor: avp.vendor.as_deref().and_then(text),
        must,
        may,
        must_not,
        format: avp.format.as_deref().and_then(text),
        echo: when(avp.echo, "true"),
        unnamed: avp.unnamed.as_deref().map(|it| crate::text::ranges(it)),
        rust_name: avp.rust_name.as_deref().and_then(text),
        children,
    })
}

fn error_answer(answer: &ErrorAnswer) -> Element {
    let children = vec![ccf(
        Some(print::error_header(&answer.name)),
        &answer.rules,
        2,
    )];
    Element::ErrorAnswer(schema::ErrorAnswer { children })
}

fn application(application: &Application) -> Element {
    let mut children: Vec<_> = application.commands.iter().map(command).collect();
    children.extend(application.overrides.iter().map(r#override));
    children.extend(
        application
            .experimental_results
            .iter()
            .map(experimental_result),
    );
    Element::Application(schema::Application {
        name: text(&*application.name),
        id: text(*application.id),
        kind: text(application.kind),
        vendor: application.vendor.as_deref().and_then(text),
        m_bit_mismatch: when(application.ignore_m_bit, "ignore"),
        children,
    })
}

fn command(command: &Command) -> Element {
    let flags = [command.request, command.proxiable, command.error];
    let header = print::command_header(
        &command.name,
        *command.code,
        flags,
        command.application.map(|id| *id),
    );
    Element::Command(schema::Command {
        short: command.short.as_deref().and_then(text),
        any_application: when(command.any_application, "true"),
        children: vec![ccf(Some(header), &command.rules, 3)],
    })
}

fn r#override(change: &Override) -> Element {
    let [must, may, must_not] = flags(change.m_bit, change.v_bit);
    let children = change.group.iter().map(|body| group(body, 3)).collect();
    Element::Override(schema::Override {
        name: text(qualified(&change.vendor, &change.name)),
        must,
        may,
        must_not,
        children,
    })
}

fn experimental_result(result: &ExperimentalResult) -> Element {
    Element::ExperimentalResult(schema::ExperimentalResult {
        name: text(&*result.name),
        code: text(*result.code),
        vendor: text(&*result.vendor),
        ..Default::default()
    })
}

fn extend(extend: &Extend) -> Element {
    let mut children = values(&extend.values, &extend.bits);
    children.extend((!extend.rules.is_empty()).then(|| ccf(None, &extend.rules, 2)));
    Element::Extend(schema::Extend {
        name: text(qualified(&extend.vendor, &extend.name)),
        application: extend.application.as_deref().and_then(text),
        children,
    })
}

fn values(values: &[Value], bits: &[Value]) -> Vec<Element> {
    let value = |value: &Value| {
        Element::Value(schema::Value {
            name: text(&*value.name),
            code: text(*value.number),
            children: Vec::new(),
        })
    };
    let bit = |bit: &Value| {
        Element::Bit(schema::Bit {
            name: text(&*bit.name),
            number: text(*bit.number),
            children: Vec::new(),
        })
    };
    values
        .iter()
        .map(value)
        .chain(bits.iter().map(bit))
        .collect()
}

fn group(group: &Group, depth: usize) -> Element {
    let header = group
        .header
        .as_ref()
        .map(|header| match header.vendor.as_deref() {
            Some(&VendorRef::Id(vendor)) => print::group_header(&header.name, *header.code, vendor),
            _ => print::group_header(&header.name, *header.code, 0),
        });
    ccf(header, &group.rules, depth)
}

/// No name holds `]` or `>`, so none can end the CDATA section.
fn ccf(header: Option<String>, rules: &[Rule], depth: usize) -> Element {
    let rules = rules.iter().map(|rule| RuleText {
        name: qualified(&rule.vendor, &rule.name),
        fixed: rule.fixed,
        min: rule.min,
        max: rule.max,
    });
    let indent = "  ".repeat(depth);
    let lines = print::grammar(header, rules).replace('\n', &format!("\n{indent}  "));
    Element::Ccf(schema::Ccf {
        text: format!("<![CDATA[\n{indent}  {lines}\n{indent}]]>"),
    })
}

/// The attributes `must`, `may` and `must-not`.
fn flags(m: Option<FlagRule>, v: Option<Spanned<FlagRule>>) -> [Option<String>; 3] {
    [FlagRule::Must, FlagRule::May, FlagRule::MustNot].map(|rule| {
        match (v.is_some_and(|v| *v == rule), m == Some(rule)) {
            (true, true) => text("V M"),
            (true, false) => text("V"),
            (false, m) => when(m, "M"),
        }
    })
}

fn qualified(vendor: &Option<Spanned<VendorRef>>, name: &str) -> String {
    vendor
        .as_deref()
        .map_or_else(|| name.to_owned(), |vendor| format!("{vendor}:{name}"))
}

fn when(condition: bool, word: &str) -> Option<String> {
    condition.then(|| word.to_owned())
}

fn text(value: impl fmt::Display) -> Option<String> {
    Some(escape_str_attribute(&printable(&value.to_string())).into_owned())
}
