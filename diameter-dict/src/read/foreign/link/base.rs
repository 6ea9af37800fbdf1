//! A foreign file's own definitions of the base protocol's AVPs, which give way to ours.

use super::shelf::folded;
use crate::document::{Avp, Extend, Value, VendorRef};
use crate::model;
use crate::read::foreign::draft;
use crate::report::Report;
use crate::source::Span;
use crate::terms::{DataType, FlagRule};

#[derive(Default)]
pub(super) struct Restated {
    extends: Vec<Extend>,
    /// The AVPs that differ in nothing that changes how a value is read, and the first one's place.
    differing: Vec<String>,
    first: Option<Span>,
}

impl Restated {
    pub(super) fn add(&mut self, said: &Avp, base: model::Avp<'_>, report: &mut Report) {
        let (name, code) = (base.name(), base.code());
        if folded(&said.name) != folded(name) {
            let message =
                format!("AVP {code} is `{name}` of the base protocol, and keeps that name");
            report.warning(said.name.span, message);
        }
        if !holds(*said.data_type, base.data_type()) {
            let message = format!(
                "`{name}` keeps the base protocol's type {}, and is not {}",
                base.data_type(),
                *said.data_type
            );
            report.warning(said.data_type.span, message);
        }
        if has_other_flags(said, base)
            || has_other_members(said, base)
            || has_other_names(said, base)
        {
            self.first.get_or_insert(said.name.span);
            self.differing.push(name.to_owned());
        }
        self.add_values(base, said.name.span, &said.values);
    }

    /// Keeps the values whose numbers the base protocol does not name.
    pub(super) fn add_values(&mut self, base: model::Avp<'_>, span: Span, values: &[Value]) {
        let is_new = |value: &&Value| base.value_name(*value.number).is_none();
        let values: Vec<_> = values.iter().filter(is_new).cloned().collect();
        if !values.is_empty() {
            self.extends.push(Extend {
                name: span.with(base.name().to_owned()),
                vendor: Some(span.with(VendorRef::Id(0))),
                application: None,
                rules: Vec::new(),
                values,
                bits: Vec::new(),
            });
        }
    }

    pub(super) fn finish(self, report: &mut Report) -> Vec<Extend> {
        if let Some(span) = self.first {
            let names = draft::listed(&self.differing);
            let message = format!(
                "the base protocol's flags, grammars and names of values stand for {names}"
            );
            report.warning(span, message).help("this file has others");
        }
        self.extends
    }
}

/// Whether `said` is `exact`, or a looser way to say it in a format with fewer types.
fn holds(said: DataType, exact: DataType) -> bool {
    use DataType::*;
    match exact {
        Enumerated | Unsigned32 => {
            matches!(said, Enumerated | Unsigned32) || (exact, said) == (Enumerated, Integer32)
        }
        Time => matches!(said, Time | OctetString | Unsigned32),
        Address | Utf8String => said == exact || said == OctetString,
        DiameterIdentity | DiameterUri => said == exact || matches!(said, OctetString | Utf8String),
        _ => said == exact,
    }
}

fn has_other_flags(said: &Avp, base: model::Avp<'_>) -> bool {
    said.m_bit != FlagRule::May && said.m_bit != base.m_bit()
}

fn has_other_members(said: &Avp, base: model::Avp<'_>) -> bool {
    let (Some(group), Some(grammar)) = (&said.group, base.grammar()) else {
        return false;
    };
    group
        .rules
        .iter()
        .filter(|rule| !rule.is_any())
        .any(|rule| {
            let known = grammar.rule_named(&rule.name);
            known.is_none_or(|known| (known.min(), known.max()) != (rule.min, rule.max))
        })
}

fn has_other_names(said: &Avp, base: model::Avp<'_>) -> bool {
    said.values.iter().any(|value| {
        let known = base.value_name(*value.number);
        known.is_some_and(|known| !folded(known).ends_with(&folded(&value.name)))
    })
}
