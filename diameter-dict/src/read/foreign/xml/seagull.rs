//! Seagull's dictionary: the header fields that it sets for each AVP and command. It has no grammars.

use std::collections::HashMap;

use super::element::Element;
use crate::document::{Avp, Name};
use crate::read::foreign::draft::{self, Application, Command, Draft};
use crate::report::Report;
use crate::source::Spanned;
use crate::terms::{DataType, FlagRule, lookup};

/// What a `<typedef>` may stand for.
const BASIC_TYPES: &[(&str, DataType)] = &[
    ("signed", DataType::Integer32),
    ("number", DataType::Unsigned32),
    ("signed64", DataType::Integer64),
    ("number64", DataType::Unsigned64),
    ("string", DataType::OctetString),
    ("grouped", DataType::Grouped),
];

pub(super) fn read(top: &Element, draft: &mut Draft, report: &mut Report) {
    top.allow("", "protocol", report);
    for protocol in top.children("protocol") {
        // <header> and <body> lay out the wire format, which RFC 6733 fixes.
        protocol.allow("name type padding", "types header body dictionary", report);
        let types = types(protocol);
        for dictionary in protocol.children("dictionary") {
            dictionary.allow("", "avp command", report);
            for list in dictionary.children("avp") {
                list.allow("", "define", report);
                draft.avps.extend(
                    list.children("define")
                        .filter_map(|define| avp(define, &types, report)),
                );
            }
            for list in dictionary.children("command") {
                list.allow("session-id out-of-session-id", "define", report);
                draft.applications.extend(
                    list.children("define")
                        .filter_map(|define| command(define, report)),
                );
            }
        }
    }
}

fn types(protocol: &Element) -> HashMap<&str, DataType> {
    let typedefs = protocol
        .children("types")
        .flat_map(|types| types.children("typedef"));
    typedefs
        .filter_map(|typedef| {
            Some((
                typedef.get("name")?.value,
                lookup(BASIC_TYPES, &typedef.get("type")?)?,
            ))
        })
        .collect()
}

fn avp(define: &Element, types: &HashMap<&str, DataType>, report: &mut Report) -> Option<Avp> {
    define.allow("name type", "setfield", report);
    let (name, type_name) = (
        define.required("name", report)?,
        define.required("type", report)?,
    );
    let [code, flags, vendor] = fields(define, ["avp-code", "flags", "Vendor-ID"], report)?;
    let code = code.or_else(|| missing(&name, "avp-code", report))?;
    let data_type = DataType::from_name(&type_name)
        .or_else(|| types.get(type_name.as_str()).copied())
        .unwrap_or_else(|| draft::unknown_type(type_name.span.with(&type_name), &name, report));
    let mut avp = Avp::new(name, code, type_name.span.with(data_type));
    avp.vendor = vendor.and_then(draft::vendor_ref);
    if let Some(flags) = flags {
        let rule = |bit: u32, clear| {
            if *flags & bit != 0 {
                FlagRule::Must
            } else {
                clear
            }
        };
        avp.m_bit = rule(0x40, FlagRule::May);
        avp.v_bit = Some(flags.span.with(rule(0x80, FlagRule::MustNot)));
    }
    Some(avp)
}

/// The command, alone in its application.
fn command(define: &Element, report: &mut Report) -> Option<Application> {
    define.allow("name", "setfield", report);
    let name = define.required("name", report)?;
    let [code, flags, id, _] = fields(
        define,
        ["cmd-code", "flags", "application-id", "protocol-version"],
        report,
    )?;
    let code = code.or_else(|| missing(&name, "cmd-code", report))?;
    let has = |bit: u32| flags.is_some_and(|flags| *flags & bit != 0);
    let mut application = Application::new(id.unwrap_or(name.span.with(0)), None);
    let mut command = Command::new(name, code, has(0x80));
    command.definition.proxiable = has(0x40);
    command.definition.error = has(0x20);
    command.has_p_bit = true;
    application.commands.push(command);
    Some(application)
}

/// The values that a `<define>` sets for `names`. None if one is no number.
fn fields<const N: usize>(
    define: &Element,
    names: [&str; N],
    report: &mut Report,
) -> Option<[Option<Spanned<u32>>; N]> {
    let mut values = [None; N];
    for field in define.children("setfield") {
        field.allow("name value", "", report);
        let (name, value) = (
            field.required("name", report)?,
            field.required("value", report)?,
        );
        match names
            .iter()
            .position(|known| known.eq_ignore_ascii_case(&name))
        {
            Some(at) => {
                values[at] = Some(draft::number(
                    value.span.with(&value),
                    &define.title(),
                    report,
                )?)
            }
            None => {
                let message = format!("the field `{}` of {} is ignored", *name, define.title());
                report.unknown(name.span, message, &name, names);
            }
        }
    }
    Some(values)
}

fn missing<T>(name: &Name, field: &str, report: &mut Report) -> Option<T> {
    report.warning(
        name.span,
        format!("`{}` sets no `{field}`, and is left out", **name),
    );
    None
}
