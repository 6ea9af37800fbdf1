//! go-diameter's dictionary.

use super::element::Element;
use crate::document::{Avp, Group, Rule, Vendor};
use crate::read::foreign::draft::{self, Application, Command, Draft};
use crate::report::Report;
use crate::source::Spanned;
use crate::terms::{ApplicationKind, DataType, FlagRule};

pub(super) fn read(top: &Element, draft: &mut Draft, report: &mut Report) {
    top.allow("", "diameter", report);
    for root in top.children("diameter") {
        root.allow("", "application", report);
        root.children("application")
            .for_each(|element| application(element, draft, report));
    }
}

fn application(element: &Element, draft: &mut Draft, report: &mut Report) {
    element.allow("id type name", "vendor command avp", report);
    let mut first_vendor = None;
    for vendor in element.children("vendor") {
        vendor.allow("id name", "", report);
        let Some(id) = vendor.number("id", report) else {
            continue;
        };
        first_vendor.get_or_insert(id);
        draft
            .vendors
            .extend(vendor.text("name").map(|name| Vendor { name, id }));
    }
    draft.avps.extend(
        element
            .children("avp")
            .filter_map(|child| avp(child, first_vendor, report)),
    );
    let pairs = element
        .children("command")
        .filter_map(|child| pair(child, report));
    let commands = pairs.flatten().collect();
    let Some(id) = element.number("id", report) else {
        draft.commands.extend::<Vec<_>>(commands);
        return;
    };
    let mut application = Application::new(id, element.text("name"));
    application.kind = element
        .word("type", ApplicationKind::WORDS, report)
        .map(|kind| *kind);
    application.assume_vendor(first_vendor);
    draft.applications.push(Application {
        commands,
        ..application
    });
}

fn pair(element: &Element, report: &mut Report) -> Option<[Command; 2]> {
    element.allow("code short name", "request answer", report);
    let (name, code) = (
        element.required("name", report)?,
        element.number("code", report)?,
    );
    Some([("request", 'R'), ("answer", 'A')].map(|(tag, letter)| {
        let mut command = Command::half(&name, code, tag == "request");
        command.definition.short = element
            .get("short")
            .map(|short| short.span.with(format!("{}{letter}", *short)));
        let mut all = Vec::new();
        for half in element.children(tag) {
            half.allow("", "rule", report);
            all.extend(rules(half, report));
        }
        if all.is_empty() {
            command
        } else {
            command.with_open_grammar(all)
        }
    }))
}

fn rules(parent: &Element, report: &mut Report) -> Vec<Rule> {
    let rule = |element: &Element| {
        element.allow("avp required min max", "", report);
        let name = element.required("avp", report)?;
        let required = element.switch("required", report).unwrap_or(false);
        // To Go, 0 is the same as no attribute.
        let mut bound = |attribute| match element.get(attribute) {
            Some(text) => draft::number(text, &format!("this bound of `{}`", *name), report)
                .map_or(0, |bound| *bound),
            None => 0,
        };
        let (min, max): (u32, u32) = (bound("min"), bound("max"));
        Some(Rule::new(
            name,
            min.max(required.into()),
            (max > 0).then_some(max),
        ))
    };
    parent.children("rule").filter_map(rule).collect()
}

fn avp(element: &Element, around: Option<Spanned<u32>>, report: &mut Report) -> Option<Avp> {
    element.allow(
        "name code vendor-id must may must-not may-encrypt",
        "data",
        report,
    );
    let (name, code) = (
        element.required("name", report)?,
        element.number("code", report)?,
    );
    let mut avp = Avp::new(name, code, element.tag.span.with(DataType::OctetString));
    flags(element, &mut avp, report);
    match element.get("vendor-id") {
        Some(_) => avp.vendor = draft::vendor_ref(element.number("vendor-id", report)?),
        None => super::assume_vendor(&mut avp, around, report),
    }
    for extra in element.children("data").skip(1) {
        report.warning(
            extra.tag.span,
            format!("only the first <data> of `{}` counts", *avp.name),
        );
    }
    let data = element.children("data").next();
    let Some((data, name)) = data.and_then(|data| Some((data, data.get("type")?))) else {
        report.warning(
            avp.name.span,
            format!("`{}` has no type, so it is an OctetString", *avp.name),
        );
        return Some(avp);
    };
    data.allow("type", "item rule", report);
    avp.data_type.span = name.span;
    match DataType::from_name(&name) {
        Some(data_type) => avp.data_type.value = data_type,
        None if ["IPv4", "IPv6"]
            .iter()
            .any(|bare| bare.eq_ignore_ascii_case(&name)) =>
        {
            super::make_bare_address(&mut avp)
        }
        None => avp.data_type.value = draft::unknown_type(name, &avp.name, report),
    }
    avp.values = data
        .children("item")
        .filter_map(|item| item.value(report))
        .collect();
    let mut rules = rules(data, report);
    if !rules.is_empty() {
        draft::open(&mut rules, data.tag.span);
        avp.group = Some(Group {
            header: None,
            rules,
        });
    }
    Some(avp)
}

/// Where the lists disagree `must` counts, as it does when go-diameter sends the AVP.
fn flags(element: &Element, avp: &mut Avp, report: &mut Report) {
    for (attribute, rule) in [("must-not", FlagRule::MustNot), ("must", FlagRule::Must)] {
        let Some(letters) = element.get(attribute) else {
            continue;
        };
        let has = |letter: char| letters.contains([letter, letter.to_ascii_lowercase()]);
        if letters.contains(|c: char| !"VMPvmp,- ".contains(c)) {
            report.warning(
                letters.span,
                format!(
                    "`{}` has other flags than V, M and P, which are ignored",
                    *letters
                ),
            );
        }
        if (has('M') && avp.m_bit != FlagRule::May) || (has('V') && avp.v_bit.is_some()) {
            let message = format!("a flag of `{}` is in both `must` and `must-not`", *avp.name);
            report.warning(letters.span, message).help("`must` counts");
        }
        if has('M') {
            avp.m_bit = rule;
        }
        if has('V') {
            avp.v_bit = Some(letters.span.with(rule));
        }
    }
}
