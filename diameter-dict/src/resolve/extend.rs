//! `<extend>`: additions to commands, groups, enumerations and masks.

use super::Resolver;
use super::grammar::MAX_RULES;
use crate::document::{Extend, Name};
use crate::model::Position;
use crate::model::data::{ApplicationId, AvpId, CommandId, GrammarData, folded};

impl Resolver<'_> {
    pub(super) fn extend(&mut self, extend: &mut Extend) -> Option<()> {
        for rule in extend.rules.iter_mut().filter(|rule| rule.fixed) {
            self.report
                .flaw(rule.name.span, "<extend> cannot add a fixed rule")
                .help("write `{ }` or `[ ]`");
            rule.fixed = false;
        }
        let added = self.grammar(&mut extend.rules);
        let applications = match &extend.application {
            Some(name) => Some(self.applications_named(name)?),
            None => None,
        };
        let commands = self.commands_named(&extend.name, applications.as_deref());
        if extend.vendor.is_none() && !commands.is_empty() {
            return self.extend_commands(extend, &commands, &added);
        }
        if self.avps_named(&extend.name).next().is_none() {
            self.report_unknown_target(extend);
            return None;
        }
        let id = self.find_avp(&mut extend.name, &mut extend.vendor)?.avp;
        if let Some(application) = extend
            .application
            .as_ref()
            .filter(|_| extend.values.len() + extend.bits.len() > 0)
        {
            self.report
                .flaw(
                    application.span,
                    "values and bits are the same in every application",
                )
                .help("remove `application`");
            return None;
        }
        self.add_values(id, &mut extend.values, &mut extend.bits);
        if !extend.rules.is_empty() {
            self.check_changeable_group(id, &extend.name)?;
            self.extend_group(id, applications, &added);
        }
        Some(())
    }

    fn extend_commands(
        &mut self,
        extend: &Extend,
        commands: &[CommandId],
        added: &GrammarData,
    ) -> Option<()> {
        let application =
            |&id: &CommandId| &self.model.applications[self.model.commands[id].application];
        let first = application(&commands[0]);
        if let Some(other) = commands
            .iter()
            .map(application)
            .find(|other| other.id != first.id)
        {
            let message = format!(
                "both `{}` and `{}` have a `{}`",
                *first.name, *other.name, *extend.name
            );
            self.report
                .flaw(extend.name.span, message)
                .help(format!("say which, as in application=\"{}\"", *other.name));
            return None;
        }
        if let Some(value) = extend.values.iter().chain(&extend.bits).next() {
            self.report.flaw(
                value.name.span,
                format!("`{}` is a command, and has no values or bits", *extend.name),
            );
            return None;
        }
        // The last one loaded is the one in use.
        let in_use = self.model.commands[*commands.last()?].grammar.clone();
        self.check_additions(&in_use, added);
        commands
            .iter()
            .for_each(|&id| add(&mut self.model.commands[id].grammar, added));
        Some(())
    }

    fn extend_group(
        &mut self,
        id: AvpId,
        applications: Option<Vec<ApplicationId>>,
        added: &GrammarData,
    ) {
        let own = self.model.avps[id].grammar.clone().unwrap_or_default();
        let Some(applications) = applications else {
            self.check_additions(&own, added);
            let redefined = self
                .redefinitions
                .iter_mut()
                .filter(|(avp, ..)| *avp == id)
                .map(|(.., grammar)| grammar);
            let overridden = self
                .overrides
                .iter_mut()
                .filter_map(|overrides| overrides.get_mut(&id));
            self.model.avps[id]
                .grammar
                .iter_mut()
                .chain(redefined)
                .chain(overridden)
                .for_each(|grammar| add(grammar, added));
            return;
        };
        for application in applications {
            let mut grammar = self
                .replaced_grammar(application, id)
                .unwrap_or(&own)
                .clone();
            self.check_additions(&grammar, added);
            add(&mut grammar, added);
            self.overrides[application].insert(id, grammar);
        }
    }

    /// The grammar that an application has for a group in place of the group's own.
    fn replaced_grammar(&self, application: ApplicationId, id: AvpId) -> Option<&GrammarData> {
        let supersedes = &self.model.applications[application].supersedes;
        let overridden = [&application]
            .into_iter()
            .chain(supersedes)
            .find_map(|&from| self.overrides[from].get(&id));
        overridden.or_else(|| self.redefined_for(application).remove(&id))
    }

    fn check_additions(&mut self, grammar: &GrammarData, added: &GrammarData) {
        for rule in &added.rules {
            if let Some(listed) = grammar.rules.iter().find(|listed| listed.avp == rule.avp) {
                let message = format!(
                    "the grammar already lists `{}`",
                    *self.model.avps[rule.avp].name
                );
                // Only a warning if nothing is lost, so that an import may gain the rule later.
                let fault = match (listed.min, listed.max) == (rule.min, rule.max) {
                    true => self.report.warning(rule.span, message),
                    false => self.report.flaw(rule.span, message + ", with other bounds"),
                };
                fault.also(listed.span, "here");
            }
        }
        if let Some(extra) = added
            .rules
            .get(MAX_RULES.saturating_sub(grammar.rules.len()))
        {
            self.report.flaw(
                extra.span,
                format!("a grammar has at most {MAX_RULES} rules"),
            );
        }
    }

    /// Every definition in sight of the application with this name or id.
    fn applications_named(&mut self, name: &Name) -> Option<Vec<ApplicationId>> {
        let sees = &self.model.files[self.file].sees;
        let in_sight = || {
            self.model
                .applications
                .iter()
                .enumerate()
                .filter(|(_, found)| sees[found.file].is_some())
        };
        let number = name.parse().ok();
        let Some((_, found)) = in_sight()
            .rfind(|(_, found)| found.name.eq_ignore_ascii_case(name) || Some(found.id) == number)
        else {
            if !self.incomplete {
                let known = in_sight().map(|(_, known)| known.name.as_str());
                self.report.unknown(
                    name.span,
                    format!("no application is named `{}`", **name),
                    name,
                    known,
                );
            }
            return None;
        };
        Some(
            in_sight()
                .filter(|(_, other)| other.id == found.id)
                .map(|(id, _)| id)
                .collect(),
        )
    }

    fn commands_named(&self, name: &str, applications: Option<&[ApplicationId]>) -> Vec<CommandId> {
        let all = folded(&self.commands_by_name, name)
            .into_iter()
            .flatten()
            .copied();
        let wanted = |&id: &CommandId| {
            let command = &self.model.commands[id];
            let taken = self.model.files[self.file].takes.contains(&command.file);
            applications.map_or(taken, |applications| {
                applications.contains(&command.application)
            })
        };
        all.filter(wanted).collect()
    }

    fn report_unknown_target(&mut self, extend: &Extend) {
        let name = &extend.name;
        if self.incomplete || self.left_out.contains(&name.to_ascii_lowercase()) {
            return;
        }
        let within = extend
            .application
            .as_deref()
            .map_or(String::new(), |application| format!(" of `{application}`"));
        let commands = self
            .model
            .commands
            .iter()
            .map(|command| command.name.as_str());
        let known = commands
            .chain(self.model.avps.iter().map(|avp| avp.name.as_str()))
            .filter(|known| *known != **name);
        self.report.unknown(
            name.span,
            format!("no AVP, and no command{within}, is named `{}`", **name),
            name,
            known,
        );
    }
}

/// Adds the rules that `grammar` lacks, before its trailing ones.
fn add(grammar: &mut GrammarData, added: &GrammarData) {
    let is_new = |avp| grammar.rules.iter().all(|listed| listed.avp != avp);
    let room = MAX_RULES.saturating_sub(grammar.rules.len());
    let new: Vec<_> = added
        .rules
        .iter()
        .filter(|rule| is_new(rule.avp))
        .take(room)
        .copied()
        .collect();
    let trailing = grammar
        .rules
        .iter()
        .position(|rule| rule.position == Position::Trailing);
    let at = trailing.unwrap_or(grammar.rules.len());
    grammar.rules.splice(at..at, new);
    grammar.other = added.other.or(grammar.other);
    grammar.extended = true;
}
