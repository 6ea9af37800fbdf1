//! Gives every item of a module a name that no other has.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use proc_macro2::Ident;

use super::scope::Scope;
use super::spelling::{self, ident};
use super::types::KNOWN_TO_DERIVES;
use crate::document::Name;
use crate::load::BUNDLED;
use crate::model::Dictionary;
use crate::model::data::{AvpData, AvpId, CommandData, CommandId, FileId};
use crate::report::Report;
use crate::resolve::BASE;
use crate::source::Span;

/// The names of the types in one module.
#[derive(Default)]
pub(super) struct Names {
    pub(super) avps: BTreeMap<AvpId, String>,
    pub(super) commands: BTreeMap<CommandId, String>,
    pub(super) shorts: BTreeMap<CommandId, String>,
    space: Namespace,
    /// Where each plain name of an AVP was defined.
    holders: HashMap<String, Span>,
}

impl Names {
    /// The public names of a root. `commands` are those to generate, the first application's first.
    pub(super) fn of_root(
        model: &Dictionary,
        scope: &Scope<'_>,
        commands: &[CommandId],
        report: &mut Report,
    ) -> Self {
        let sees = &model.files[scope.root.file].sees;
        let nearness = |file: FileId| {
            (
                file != scope.root.file,
                file != BASE,
                sees[file].unwrap_or(u16::MAX),
            )
        };
        let mut plain: Vec<_> = scope.plain.values().copied().collect();
        plain.sort_by_key(|&id| {
            let avp = &model.avps[id];
            (
                !is_known_to_derives(avp),
                avp.rust_name.is_none(),
                nearness(avp.file),
                avp.original,
            )
        });
        let mut names = Self::default();
        names.space.claim("ErrorAnswer", true);
        plain.iter().for_each(|&id| names.offer_plain(model, id));
        for &id in commands {
            let name = command_type(&model.commands[id]);
            if names.space.claim(&name, true) {
                names.commands.insert(id, name);
            }
        }
        for &id in &plain {
            if !names.avps.contains_key(&id) {
                names.rename(model, id);
                names.report_clash(model, id, report);
            }
        }
        for &id in commands {
            let command = &model.commands[id];
            let application =
                spelling::type_name(&model.applications[command.application].name, "Application");
            names.commands.entry(id).or_insert_with(|| {
                names
                    .space
                    .unique(application + &command_type(command), "X", true)
            });
            if let Some(short) = short_type(command).filter(|short| names.space.claim(short, false))
            {
                names.shorts.insert(id, short);
            }
        }
        scope.avps.iter().for_each(|&id| names.rename(model, id));
        names
    }

    /// The private names of the AVPs that several roots share.
    pub(super) fn of_shared(model: &Dictionary, avps: &BTreeSet<AvpId>) -> Self {
        let mut names = Self::default();
        let originals = avps
            .iter()
            .filter(|&&id| model.avps[id].application.is_none());
        originals.for_each(|&id| names.offer_plain(model, id));
        // These names show in `Debug` and in compiler errors, so a variant takes one that is free.
        let variants = avps
            .iter()
            .filter(|&&id| model.avps[id].application.is_some());
        variants.for_each(|&id| names.offer_plain(model, id));
        avps.iter().for_each(|&id| names.rename(model, id));
        names
    }

    pub(super) fn avp(&self, id: AvpId) -> Ident {
        ident(&self.avps[&id])
    }

    fn offer_plain(&mut self, model: &Dictionary, id: AvpId) {
        let avp = &model.avps[id];
        let name = avp_type(avp);
        if self.space.claim(&name, avp.grammar.is_some()) {
            self.holders.insert(name.clone(), avp.name.span);
            self.avps.insert(id, name);
        }
    }

    /// Names an AVP that has no name yet: after its application or its dictionary if another form
    /// of it has the plain name, and else after its numbers.
    fn rename(&mut self, model: &Dictionary, id: AvpId) {
        if self.avps.contains_key(&id) {
            return;
        }
        let avp = &model.avps[id];
        let plain = avp_type(avp);
        let name = match (
            self.holders.get(&plain) == Some(&avp.name.span),
            avp.application,
            avp.vendor,
        ) {
            (true, Some(application), _) => {
                spelling::type_name(&model.applications[application].name, "Application") + &plain
            }
            (true, None, _) => {
                spelling::type_name(&model.files[avp.file].name, "Dictionary") + &plain
            }
            (false, _, 0) => format!("{plain}C{}", avp.code),
            (false, _, vendor) => format!("{plain}V{vendor}C{}", avp.code),
        };
        self.avps.insert(
            id,
            self.space.unique(
                spelling::unreserved(name, "Avp"),
                "X",
                avp.grammar.is_some(),
            ),
        );
    }

    fn report_clash(&self, model: &Dictionary, id: AvpId, report: &mut Report) {
        let avp = &model.avps[id];
        let Name { value: name, span } = &avp.name;
        let plain = avp_type(avp);
        let holder = self.holders.get(&plain).copied();
        // The user can do nothing about a clash between bundled files.
        let is_bundled = |span: Span| model.sources.get(span.source).name.starts_with(BUNDLED);
        if is_bundled(*span) && holder.is_none_or(is_bundled) {
            return;
        }
        let fault = report.warning(
            *span,
            format!(
                "`{name}` is `{}` in Rust, as `{plain}` is taken",
                self.avps[&id]
            ),
        );
        fault.help("choose a name for one of them with `rust-name`");
        if let Some(holder) = holder {
            fault.also(holder, "taken here");
        }
    }
}

fn is_known_to_derives(avp: &AvpData) -> bool {
    avp.vendor == 0 && KNOWN_TO_DERIVES.contains(&avp.code)
}

/// An AVP's name where nothing clashes with it.
pub(super) fn avp_type(avp: &AvpData) -> String {
    match &avp.rust_name {
        Some(name) => spelling::unreserved(name.clone(), "Avp"),
        None => spelling::type_name(&avp.name, "Avp"),
    }
}

pub(super) fn command_type(command: &CommandData) -> String {
    spelling::type_name(&command.name, "Command")
}

pub(super) fn short_type(command: &CommandData) -> Option<String> {
    command
        .short
        .as_ref()
        .map(|short| spelling::type_name(short, "Command"))
}

/// The names in use in one module, struct or `impl`.
#[derive(Default)]
pub(super) struct Namespace {
    /// Each with the last number that was appended to it.
    taken: HashMap<String, usize>,
}

impl Namespace {
    /// Takes `name` if it is free. For a struct, the name of its builder must be free too.
    pub(super) fn claim(&mut self, name: &str, has_builder: bool) -> bool {
        let builder = has_builder.then(|| format!("{name}Builder"));
        let free = !self.taken.contains_key(name)
            && !builder
                .as_ref()
                .is_some_and(|builder| self.taken.contains_key(builder));
        if free {
            self.taken.extend(
                builder
                    .into_iter()
                    .chain([name.to_owned()])
                    .map(|name| (name, 1)),
            );
        }
        free
    }

    /// Takes `name`, or else `name`, `joint` and the first number from 2 that makes it free.
    pub(super) fn unique(&mut self, name: String, joint: &str, has_builder: bool) -> String {
        let mut candidate = name.clone();
        while !self.claim(&candidate, has_builder) {
            let number = self.taken.entry(name.clone()).or_insert(1);
            *number += 1;
            candidate = format!("{name}{joint}{number}");
        }
        candidate
    }

    /// Takes a snake-case `name`, or else `name` with `suffix` after it.
    pub(super) fn plain_or(&mut self, name: String, suffix: impl std::fmt::Display) -> String {
        match self.claim(&name, false) {
            true => name,
            false => self.unique(format!("{name}_{suffix}"), "_", false),
        }
    }
}
