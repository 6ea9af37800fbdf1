//! Wireshark's dictionary. It names commands and the members of groups, and has no grammars.

use super::definitions::Terms;
use super::element::Element;
use crate::document::Rule;
use crate::read::foreign::draft::{Application, Command, Draft};
use crate::report::Report;
use crate::source::Spanned;

pub(super) fn read(top: &Element, terms: &Terms, draft: &mut Draft, report: &mut Report) {
    let mut reader = Reader {
        terms,
        draft,
        report,
    };
    let commands = reader.contents(top, "", None);
    draft.commands = commands;
}

struct Reader<'a> {
    terms: &'a Terms,
    draft: &'a mut Draft,
    report: &'a mut Report,
}

impl Reader<'_> {
    /// Reads all that `parent` holds, and gives the commands that are in no application of their own.
    fn contents(
        &mut self,
        parent: &Element,
        attributes: &str,
        vendor: Option<Spanned<u32>>,
    ) -> Vec<Command> {
        parent.allow(
            attributes,
            "dictionary base application vendor command typedefn avp",
            self.report,
        );
        let mut commands = Vec::new();
        for child in &parent.children {
            match child.tag.as_str() {
                "dictionary" | "base" => commands.extend(self.contents(child, "uri", None)),
                "application" => commands.extend(self.application(child, vendor)),
                "vendor" => {
                    let name = child.get("vendor-id");
                    let id =
                        name.and_then(|name| Some(name.span.with(self.terms.vendor_id(&name)?)));
                    commands.extend(self.contents(child, "vendor-id code name", id));
                }
                "command" => commands.extend(self.pair(child).into_iter().flatten()),
                "avp" => self.avp(child, vendor),
                _ => {}
            }
        }
        commands
    }

    /// Gives the commands back if the application is faulty.
    fn application(&mut self, element: &Element, vendor: Option<Spanned<u32>>) -> Vec<Command> {
        let commands = self.contents(element, "id name uri", vendor);
        let Some(id) = element.number("id", self.report) else {
            return commands;
        };
        let application = Application::new(id, element.text("name"));
        self.draft.applications.push(Application {
            commands,
            ..application
        });
        Vec::new()
    }

    /// Wireshark knows a command by its code alone, in whatever application.
    fn pair(&mut self, element: &Element) -> Option<[Command; 2]> {
        element.allow("name code vendor-id", "", self.report);
        let name = element.required("name", self.report)?;
        let code = element.number("code", self.report)?;
        Some([true, false].map(|request| {
            let mut command = Command::half(&name, code, request);
            command.definition.any_application = true;
            command
        }))
    }

    fn avp(&mut self, element: &Element, vendor: Option<Spanned<u32>>) {
        if let Some(mut avp) = self.terms.avp(element, members, self.report) {
            if element.get("vendor-id").is_none() {
                super::assume_vendor(&mut avp, vendor, self.report);
            }
            self.draft.avps.push(avp);
        }
    }
}

/// A member may occur any number of times, for all that the file says.
fn members(grouped: &Element, report: &mut Report) -> Vec<Rule> {
    grouped.allow("", "gavp", report);
    let rule = |member: &Element| {
        member.allow("name", "", report);
        Some(Rule::new(member.required("name", report)?, 0, None))
    };
    grouped.children("gavp").filter_map(rule).collect()
}
