//! The bundled dictionaries, as the source of what a foreign file leaves unsaid.

use std::sync::LazyLock;

use crate::document::{Avp, Group, Rule, Value, VendorRef};
use crate::load::Loader;
use crate::model::{self, Dictionary, Grammar, NamedValue, Position};
use crate::source::Span;

pub(super) static BASE: LazyLock<Dictionary> = LazyLock::new(|| load(Loader::new()));
pub(super) static ALL: LazyLock<Dictionary> = LazyLock::new(|| load(Loader::new().all_bundled()));

fn load(loader: Loader) -> Dictionary {
    loader.load().expect("the bundled dictionaries are sound")
}

/// The AVP that a foreign file most likely means by `name`.
pub(super) fn avp_named(name: &str) -> Option<model::Avp<'static>> {
    // An XML ID, like a Go name, cannot begin with a digit.
    let respelt = || ALL.avp_named(&format!("3GPP-{}", name.strip_prefix("TGPP-")?));
    ALL.avp_named(name).or_else(respelt)
}

/// A copy of a definition, as if written at `span`. Its rules name their vendors.
pub(super) fn copy(avp: model::Avp<'_>, span: Span) -> Avp {
    let value = |value: &NamedValue| Value {
        name: span.with(value.name().to_owned()),
        number: span.with(value.number()),
    };
    Avp {
        vendor: super::draft::vendor_ref(span.with(avp.vendor())),
        m_bit: avp.m_bit(),
        format: avp.octet_format().map(|format| span.with(format)),
        echo: avp.data.echo,
        values: avp.values().iter().map(value).collect(),
        bits: avp.bits().iter().map(value).collect(),
        group: avp.grammar().map(|grammar| Group {
            header: None,
            rules: rules(grammar, span),
        }),
        ..Avp::new(
            span.with(avp.name().to_owned()),
            span.with(avp.code()),
            span.with(avp.data_type()),
        )
    }
}

fn rules(grammar: Grammar<'_>, span: Span) -> Vec<Rule> {
    let copy = |rule: model::Rule<'_>| Rule {
        vendor: Some(span.with(VendorRef::Id(rule.avp().vendor()))),
        fixed: rule.position() != Position::Anywhere,
        ..Rule::new(
            span.with(rule.avp().name().to_owned()),
            rule.min(),
            rule.max(),
        )
    };
    let mut rules: Vec<_> = grammar.rules().map(copy).collect();
    if let Some(other) = grammar.other() {
        let trailing = grammar
            .rules()
            .position(|rule| rule.position() == Position::Trailing);
        let any = Rule {
            min: other.min(),
            max: other.max(),
            ..Rule::any(span)
        };
        rules.insert(trailing.unwrap_or(rules.len()), any);
    }
    rules
}
