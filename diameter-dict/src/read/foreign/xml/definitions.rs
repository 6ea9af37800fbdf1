//! Vendors, types and AVPs as both Wireshark and jDiameter write them.

use std::collections::HashMap;

use super::element::Element;
use crate::document::{Avp, Group, Rule, Vendor};
use crate::read::foreign::draft::{self, Draft};
use crate::report::Report;
use crate::source::Spanned;
use crate::terms::{DataType, FlagRule, lookup};

/// What the stacks' own files declare, for a fragment that comes without them.
const VENDORS: &[(&str, u32)] = &[
    ("None", 0),
    ("TGPP", 10415),
    ("TGPP2", 5535),
    ("ETSI", 13019),
];
const TYPES: &[(&str, DataType)] = &[
    ("AppId", DataType::Unsigned32),
    ("VendorId", DataType::Unsigned32),
    ("Unsigned32Enumerated", DataType::Unsigned32),
    ("OctetStringOrUTF8", DataType::OctetString),
    ("MIPRegistrationRequest", DataType::OctetString),
];
const FLAG_RULES: &[(&str, FlagRule)] = &[
    ("must", FlagRule::Must),
    ("may", FlagRule::May),
    ("mustnot", FlagRule::MustNot),
    ("shouldnot", FlagRule::May),
];
/// A longer chain of `type-parent`s is taken for a cycle.
const MAX_ANCESTORS: usize = 32;

/// The vendors and types that a file declares anywhere in it, by their names in lower case.
#[derive(Default)]
pub(super) struct Terms {
    vendors: HashMap<String, u32>,
    parents: HashMap<String, String>,
}

enum Type {
    Plain(DataType),
    IpAddress,
}

impl Terms {
    /// Also gives `draft` the vendors.
    pub(super) fn of(top: &Element, draft: &mut Draft, report: &mut Report) -> Self {
        let mut terms = Self::default();
        top.walk(&mut |element| match element.tag.as_str() {
            "vendor" => draft.vendors.extend(terms.declare_vendor(element, report)),
            "typedefn" => terms.declare_type(element, report),
            _ => {}
        });
        terms
    }

    pub(super) fn suffice_for(&self, top: &Element) -> bool {
        let mut suffice = true;
        top.walk(&mut |element| {
            suffice &= element
                .get("vendor-id")
                .is_none_or(|name| self.vendor_id(&name).is_some())
                && element
                    .get("type-name")
                    .is_none_or(|name| self.data_type(&name).is_some());
        });
        suffice
    }

    pub(super) fn fall_back_on(&mut self, mut others: Self) {
        others.vendors.extend(self.vendors.drain());
        others.parents.extend(self.parents.drain());
        *self = others;
    }

    fn declare_vendor(&mut self, element: &Element, report: &mut Report) -> Option<Vendor> {
        let (name, id) = (
            element.required("vendor-id", report)?,
            element.number("code", report)?,
        );
        self.vendors.entry(name.to_ascii_lowercase()).or_insert(*id);
        Some(Vendor { name, id })
    }

    fn declare_type(&mut self, element: &Element, report: &mut Report) {
        element.allow("type-name type-parent description", "", report);
        if let (Some(name), Some(parent)) = (
            element.required("type-name", report),
            element.text("type-parent"),
        ) {
            self.parents
                .entry(name.to_ascii_lowercase())
                .or_insert(parent.value);
        }
    }

    /// The element's `vendor-id`, 0 if it has none, and None if that is unknown, which is reported.
    pub(super) fn vendor(
        &self,
        element: &Element,
        outcome: &str,
        report: &mut Report,
    ) -> Option<Spanned<u32>> {
        let Some(name) = element.get("vendor-id") else {
            return Some(element.tag.span.with(0));
        };
        let id = self.vendor_id(&name);
        if id.is_none() {
            let message = format!(
                "no vendor is named `{}`, so {} {outcome}",
                *name,
                element.title()
            );
            report.unknown(
                name.span,
                message,
                &name,
                self.vendors.keys().map(String::as_str),
            );
        }
        id.map(|id| name.span.with(id))
    }

    pub(super) fn vendor_id(&self, name: &str) -> Option<u32> {
        let declared = self.vendors.get(&name.to_ascii_lowercase()).copied();
        declared
            .or_else(|| draft::parse_number(name))
            .or_else(|| lookup(VENDORS, name))
    }

    /// The nearest ancestor that RFC 6733 knows.
    fn data_type<'a>(&'a self, mut name: &'a str) -> Option<Type> {
        for _ in 0..MAX_ANCESTORS {
            if name.eq_ignore_ascii_case("IPAddress") {
                return Some(Type::IpAddress);
            }
            if let Some(data_type) = DataType::from_name(name) {
                return Some(Type::Plain(data_type));
            }
            match self.parents.get(&name.to_ascii_lowercase()) {
                Some(parent) => name = parent,
                None => return lookup(TYPES, name).map(Type::Plain),
            }
        }
        None
    }

    /// `members` reads a `<grouped>`.
    pub(super) fn avp(
        &self,
        element: &Element,
        members: impl FnOnce(&Element, &mut Report) -> Vec<Rule>,
        report: &mut Report,
    ) -> Option<Avp> {
        let attributes = "name code vendor-id mandatory vendor-bit protected may-encrypt description constrained";
        element.allow(attributes, "type grouped enum", report);
        let (name, code) = (
            element.required("name", report)?,
            element.number("code", report)?,
        );
        let mut avp = Avp::new(name, code, element.tag.span.with(DataType::OctetString));
        avp.vendor = draft::vendor_ref(self.vendor(element, "is left out", report)?);
        avp.m_bit = element
            .word("mandatory", FLAG_RULES, report)
            .map_or(FlagRule::May, |rule| *rule);
        avp.v_bit = element
            .word("vendor-bit", FLAG_RULES, report)
            .filter(|rule| **rule != FlagRule::May);
        let typed = element.children("type").next();
        let grouped = element.children("grouped").next();
        for extra in element
            .children("type")
            .skip(1)
            .chain(element.children("grouped").skip(1))
        {
            report.warning(
                extra.tag.span,
                format!("only the first <{}> of `{}` counts", *extra.tag, *avp.name),
            );
        }
        if let Some(grouped) = grouped {
            let mut rules = members(grouped, report);
            draft::open(&mut rules, grouped.tag.span);
            avp.data_type = grouped.tag.span.with(DataType::Grouped);
            avp.group = Some(Group {
                header: None,
                rules,
            });
        }
        match typed.and_then(|typed| typed.get("type-name")) {
            Some(name) => self.set_type(&mut avp, name, report),
            None if grouped.is_some() => {}
            None => {
                report.warning(
                    avp.name.span,
                    format!("`{}` has no type, so it is an OctetString", *avp.name),
                );
            }
        }
        typed.inspect(|typed| typed.allow("type-name", "enum", report));
        let values = typed
            .into_iter()
            .chain([element])
            .flat_map(|parent| parent.children("enum"));
        avp.values = values.filter_map(|value| value.value(report)).collect();
        Some(avp)
    }

    fn set_type(&self, avp: &mut Avp, name: Spanned<&str>, report: &mut Report) {
        let found = self.data_type(&name);
        if avp.group.is_some() {
            if !matches!(found, Some(Type::Plain(DataType::Grouped))) {
                let message = format!(
                    "`{}` has members, so it is Grouped and not {}",
                    *avp.name, *name
                );
                report.warning(name.span, message);
            }
            return;
        }
        avp.data_type = name.span.with(match found {
            Some(Type::Plain(data_type)) => data_type,
            Some(Type::IpAddress) => DataType::Address,
            None => draft::unknown_type(name, &avp.name, report),
        });
        // These codes are RADIUS attributes (RFC 6733 §4.1), whose addresses have no family.
        if matches!(found, Some(Type::IpAddress)) && *avp.code < 256 {
            super::make_bare_address(avp);
        }
    }
}
