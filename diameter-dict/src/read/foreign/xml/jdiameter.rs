//! jDiameter's dictionary: Wireshark's definitions, with a multiplicity for each member.

use super::definitions::Terms;
use super::element::Element;
use crate::document::Rule;
use crate::read::foreign::draft::{self, Application, Command, Draft};
use crate::report::Report;
use crate::source::Spanned;

pub(super) fn read(top: &Element, terms: &Terms, draft: &mut Draft, report: &mut Report) {
    top.allow("", "dictionary", report);
    for dictionary in top.children("dictionary") {
        dictionary.allow("", "typedefn vendor avpdefn application command", report);
        let commands = contents(dictionary, terms, draft, report);
        draft.commands.extend(commands);
    }
}

/// Reads all that `parent` holds, and gives the commands that are in no application of their own.
fn contents(
    parent: &Element,
    terms: &Terms,
    draft: &mut Draft,
    report: &mut Report,
) -> Vec<Command> {
    let mut commands = Vec::new();
    for child in &parent.children {
        match child.tag.as_str() {
            "vendor" => child.allow("vendor-id code name", "", report),
            "avpdefn" => {
                let members = |grouped: &Element, report: &mut Report| {
                    grouped.allow("", "avp gavp", report);
                    rules(grouped, draft, report)
                };
                let avp = terms.avp(child, members, report);
                draft.avps.extend(avp);
            }
            "command" => commands.extend(command(child, draft, report)),
            "application" if !parent.is("application") => {
                child.allow(
                    "id name vendor-id uri",
                    "typedefn vendor avpdefn command",
                    report,
                );
                let own = contents(child, terms, draft, report);
                match application(child, terms, report) {
                    Some(found) => draft.applications.push(Application {
                        commands: own,
                        ..found
                    }),
                    None => commands.extend(own),
                }
            }
            _ => {}
        }
    }
    commands
}

fn application(element: &Element, terms: &Terms, report: &mut Report) -> Option<Application> {
    let mut application = Application::new(element.number("id", report)?, element.text("name"));
    if element.get("vendor-id").is_some() {
        application.vendor = terms.vendor(element, "has none", report);
    }
    Some(application)
}

fn command(element: &Element, draft: &mut Draft, report: &mut Report) -> Option<Command> {
    element.allow("name code request vendor-id", "avp", report);
    let (name, code) = (
        element.required("name", report)?,
        element.number("code", report)?,
    );
    let request = element
        .switch("request", report)
        .unwrap_or_else(|| name.ends_with("Request"));
    let (command, rules) = (
        Command::new(name, code, request),
        rules(element, draft, report),
    );
    Some(if rules.is_empty() {
        command
    } else {
        command.with_open_grammar(rules)
    })
}

/// The rules of a command or a group, those with a position first.
fn rules(parent: &Element, draft: &mut Draft, report: &mut Report) -> Vec<Rule> {
    let members = parent
        .children
        .iter()
        .filter(|child| child.is("avp") || child.is("gavp"));
    let mut rules: Vec<_> = members
        .filter_map(|member| rule(member, draft, report))
        .collect();
    rules.sort_by_key(|(_, index)| index.map_or(usize::MAX, |index| *index));
    let (mut fixed, mut loose) = (Vec::new(), Vec::new());
    for (rule, index) in rules {
        match index {
            Some(index) if *index == fixed.len() => fixed.push(Rule {
                fixed: true,
                ..rule
            }),
            Some(index) => {
                let message = format!(
                    "`{}` is accepted anywhere: the indexes of {} do not count up from 0",
                    *rule.name,
                    parent.title()
                );
                report.warning(index.span, message);
                loose.push(rule);
            }
            None => loose.push(rule),
        }
    }
    fixed.append(&mut loose);
    fixed
}

fn rule(
    member: &Element,
    draft: &mut Draft,
    report: &mut Report,
) -> Option<(Rule, Option<Spanned<usize>>)> {
    member.allow("name code vendor multiplicity index", "", report);
    let name = member.required("name", report)?;
    let number = |attribute| draft::parse_number(&member.get(attribute)?);
    if let Some(code) = number("code") {
        draft
            .keys
            .insert(name.span, (code, number("vendor").unwrap_or(0)));
    }
    let (min, max) = member.get("multiplicity").map_or((0, None), |text| {
        multiplicity(&text).unwrap_or_else(|| {
            let message = format!(
                "`{}` is no multiplicity, so `{}` may occur any number of times",
                *text, *name
            );
            report
                .warning(text.span, message)
                .help("write `1`, `0-1` or `0+`");
            (0, None)
        })
    });
    // -1 is anywhere.
    let index = member
        .get("index")
        .and_then(|index| Some(index.span.with(draft::parse_number(&index)?)));
    Some((Rule::new(name, min, max), index.filter(|_| max != Some(0))))
}

fn multiplicity(text: &str) -> Option<(u32, Option<u32>)> {
    if let Some(min) = text.strip_suffix('+') {
        return Some((min.trim().parse().ok()?, None));
    }
    let (min, max) = text.split_once('-').unwrap_or((text, text));
    Some((min.trim().parse().ok()?, Some(max.trim().parse().ok()?)))
}
