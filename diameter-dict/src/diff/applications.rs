//! Changes to applications, their commands, their own forms of groups, and result codes.

use std::collections::{BTreeSet, HashSet};

use super::Differ;
use super::pairing::{Pair, pair};
use crate::generate::api::Api;
use crate::model::data::{ApplicationData, CommandId, ResultData};
use crate::model::{Avp, Command};

impl<'a> Differ<'a> {
    pub(super) fn applications(&mut self) {
        let all = |api: &Api<'a>| {
            let model = api.model();
            model.roots[0]
                .applications
                .iter()
                .map(|&id| (id, &model.applications[id]))
        };
        let pairs = pair(
            all(&self.old),
            all(&self.new),
            |(_, it)| it.name.as_str(),
            |(_, it)| it.id,
        );
        for pair in pairs {
            let (Pair::Removed((_, subject))
            | Pair::Both(_, (_, subject))
            | Pair::Added((_, subject))) = pair;
            self.subject = format!("application {}", *subject.name);
            match pair {
                Pair::Removed(_) => _ = self.note("removed").wire(true).api(true),
                Pair::Added((_, new)) => {
                    _ = self.note(format!(
                        "added, {} with {} commands",
                        new.id,
                        new.commands.len()
                    ))
                }
                Pair::Both((old_id, old), (new_id, new)) => {
                    let modules = [
                        self.old.application_module(old_id),
                        self.new.application_module(new_id),
                    ];
                    self.rename([&old.name, &new.name], [&modules[0], &modules[1]]);
                    self.advertisement(old, new);
                    self.commands(old, new);
                    self.variants(old, new);
                }
            }
        }
    }

    fn advertisement(&mut self, old: &ApplicationData, new: &ApplicationData) {
        self.compare_on_wire("id", old.id, new.id);
        self.compare_on_wire("kind", old.kind, new.kind);
        self.compare_on_wire("vendor", old.vendor, new.vendor);
        let treatment = |ignored| if ignored { "ignored" } else { "refused" };
        if let Some(change) = self.compare(
            "an unexpected M bit",
            treatment(old.ignore_m_bit),
            treatment(new.ignore_m_bit),
        ) {
            change.wire(old.ignore_m_bit);
        }
    }

    fn compare_on_wire<T: PartialEq + std::fmt::Display>(&mut self, what: &str, old: T, new: T) {
        if let Some(change) = self.compare(what, old, new) {
            change.wire(true);
        }
    }

    fn commands(&mut self, old: &'a ApplicationData, new: &'a ApplicationData) {
        let all = |api: &Api<'a>, application: &'a ApplicationData| {
            let model = api.model();
            application
                .commands
                .iter()
                .map(|&id| (id, Command::new(model, id)))
        };
        let number = |(_, command): (_, Command<'_>)| (command.code(), command.is_request());
        for pair in pair(
            all(&self.old, old),
            all(&self.new, new),
            |(_, it)| it.name(),
            number,
        ) {
            let (Pair::Removed((_, subject))
            | Pair::Both(_, (_, subject))
            | Pair::Added((_, subject))) = pair;
            self.subject = format!("command {} of {}", subject.name(), *new.name);
            match pair {
                Pair::Removed(_) => _ = self.note("removed").wire(true).api(true),
                Pair::Added((_, new)) => _ = self.note(format!("added, {}", new.code())),
                Pair::Both(old, new) => self.command(old, new),
            }
        }
    }

    fn command(
        &mut self,
        (old_id, old): (CommandId, Command<'_>),
        (new_id, new): (CommandId, Command<'_>),
    ) {
        let ((old_type, old_alias), (new_type, new_alias)) = (
            self.old.command_types(old_id),
            self.new.command_types(new_id),
        );
        self.rename([old.name(), new.name()], [&old_type, &new_type]);
        let [was, is] = [old, new].map(|command| command.short_name().unwrap_or("none"));
        if let Some(change) = self.compare("short name", was, is) {
            change.api(old_alias.is_some() && old_alias != new_alias);
        }
        self.compare_on_wire("code", old.code(), new.code());
        let bit = |set| if set { "set" } else { "clear" };
        if let Some(change) = self.compare("R bit", bit(old.is_request()), bit(new.is_request())) {
            change.wire(true).api(true);
        }
        self.compare_on_wire("P bit", bit(old.is_proxiable()), bit(new.is_proxiable()));
        self.compare_on_wire("E bit", bit(old.is_error()), bit(new.is_error()));
        if let Some(change) = self.compare(
            "any-application",
            old.serves_any_application(),
            new.serves_any_application(),
        ) {
            change.wire(old.serves_any_application());
        }
        self.grammar(old.grammar(), new.grammar());
    }

    /// The groups that either version of an application has in a form of its own.
    fn variants(&mut self, old: &ApplicationData, new: &ApplicationData) {
        let is_variant = |&(was, is): &(_, _)| old.view(was) != was || new.view(is) != is;
        let groups: BTreeSet<_> = self
            .successors
            .iter()
            .map(|(&was, &is)| (was, is))
            .filter(is_variant)
            .collect();
        let (old_model, new_model) = (self.old.model(), self.new.model());
        for (was, is) in groups {
            self.subject = format!("AVP {} in {}", *new_model.avps[is].name, *new.name);
            let mut changes = |was, is| {
                let start = self.changes.len();
                if let (Some(old), Some(new)) = (
                    Avp::new(old_model, was).grammar(),
                    Avp::new(new_model, is).grammar(),
                ) {
                    self.grammar(old, new);
                }
                self.changes.split_off(start)
            };
            let reported: HashSet<_> = changes(was, is)
                .into_iter()
                .map(|change| change.text)
                .collect();
            let own = changes(old.view(was), new.view(is));
            self.changes.extend(
                own.into_iter()
                    .filter(|change| !reported.contains(&change.text)),
            );
            if new.view(is) == is {
                self.note("no longer has a type in the application's module")
                    .api(true);
            }
        }
    }

    pub(super) fn results(&mut self) {
        let all = |api: &Api<'a>| {
            let model = api.model();
            let takes = &model.files[model.roots[0].file].takes;
            model
                .results
                .iter()
                .filter(|result| takes.contains(&result.file))
        };
        let numbers = |result: &ResultData| format!("{} of vendor {}", result.code, result.vendor);
        for pair in pair(
            all(&self.old),
            all(&self.new),
            |result| result.name.as_str(),
            numbers,
        ) {
            let (Pair::Removed(subject) | Pair::Both(_, subject) | Pair::Added(subject)) = pair;
            self.subject = format!("experimental result {}", *subject.name);
            match pair {
                Pair::Removed(_) => _ = self.note("removed").api(true),
                Pair::Added(new) => _ = self.note(format!("added, {}", numbers(new))),
                Pair::Both(old, new) => {
                    let constants = [old, new].map(|result| Api::result_constant(&result.name));
                    self.rename([&old.name, &new.name], [&constants[0], &constants[1]]);
                    self.compare_on_wire("code", numbers(old), numbers(new));
                }
            }
        }
    }
}
