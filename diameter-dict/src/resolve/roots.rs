//! What the roots take and understand, and the tables for looking it up.

use std::collections::{BTreeSet, HashSet};

use super::Resolver;
use crate::model::Dictionary;
use crate::model::data::{AvpData, CommandId, FileId, GrammarData, RootData, RuleData};

impl Resolver<'_> {
    pub(super) fn index(&mut self, roots: &[FileId]) {
        let model = &mut self.model;
        model.roots = roots.iter().map(|&file| root(model, file)).collect();
        for avp in &mut model.avps {
            avp.understood = model.roots.iter().any(|root| root.understood[avp.original]);
        }
        (0..model.commands.len()).for_each(|id| mark_echoes(model, id));
        index_rules(model);
        index_commands(model);
        index_results(model);
    }
}

fn root(model: &Dictionary, file: FileId) -> RootData {
    let takes = &model.files[file].takes;
    let of_file = |&file: &FileId| {
        (0..model.applications.len()).filter(move |&id| model.applications[id].file == file)
    };
    let mut applications: Vec<_> = takes.iter().flat_map(of_file).collect();
    let superseded: HashSet<_> = applications
        .iter()
        .flat_map(|&id| &model.applications[id].supersedes)
        .collect();
    applications.retain(|id| !superseded.contains(id));

    let mut is_taken = vec![false; model.files.len()];
    takes.iter().for_each(|&file| is_taken[file] = true);
    let declarations = model.index.avp_names.values().flatten();
    let mut pending: Vec<_> = declarations
        .filter(|found| is_taken[found.file])
        .map(|found| found.avp)
        .collect();
    let mut variants = vec![Vec::new(); model.avps.len()];
    for application in applications.iter().map(|&id| &model.applications[id]) {
        application
            .variants
            .iter()
            .for_each(|(&original, &variant)| variants[original].push(variant));
        let rules = application
            .commands
            .iter()
            .flat_map(|&id| &model.commands[id].grammar.rules);
        pending.extend(rules.map(|rule| rule.avp));
    }
    pending.extend(
        model
            .error_answer
            .iter()
            .flat_map(|answer| &answer.grammar.rules)
            .map(|rule| rule.avp),
    );
    let mut understood = vec![false; model.avps.len()];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut understood[id], true) {
            let avp = &model.avps[id];
            pending.extend(
                avp.rules()
                    .iter()
                    .map(|rule| rule.avp)
                    .chain([avp.original]),
            );
            pending.extend(&variants[id]);
        }
    }
    understood.truncate(model.index.avps.len());
    RootData {
        file,
        applications,
        understood,
    }
}

/// An answer copies an `echo` AVP that both it and its request hold exactly once.
fn mark_echoes(model: &mut Dictionary, id: CommandId) {
    let command = &model.commands[id];
    let Some(request) = command.partner.filter(|_| !command.request) else {
        return;
    };
    let echoed =
        |rule: &&RuleData| model.avps[rule.avp].echo && (rule.min, rule.max) == (1, Some(1));
    let offered: HashSet<_> = model.commands[request]
        .grammar
        .rules
        .iter()
        .filter(echoed)
        .map(|rule| rule.avp)
        .collect();
    for rule in &mut model.commands[id].grammar.rules {
        rule.echo = offered.contains(&rule.avp) && (rule.min, rule.max) == (1, Some(1));
    }
}

fn index_rules(model: &mut Dictionary) {
    let keys: Vec<_> = model
        .avps
        .iter()
        .map(|&AvpData { vendor, code, .. }| (vendor, code))
        .collect();
    let index = |grammar: &mut GrammarData| {
        grammar.index = grammar
            .rules
            .iter()
            .map(|rule| keys[rule.avp])
            .zip(0..)
            .collect();
        grammar.index.sort_unstable();
    };
    model
        .avps
        .iter_mut()
        .flat_map(|avp| &mut avp.grammar)
        .for_each(index);
    model
        .commands
        .iter_mut()
        .map(|command| &mut command.grammar)
        .for_each(index);
    model
        .error_answer
        .iter_mut()
        .map(|answer| &mut answer.grammar)
        .for_each(index);
}

/// In the order of loading, so that an importer, or else a later root, wins.
fn index_commands(model: &mut Dictionary) {
    let taken: BTreeSet<_> = model
        .roots
        .iter()
        .flat_map(|root| &root.applications)
        .copied()
        .collect();
    let superseded = taken
        .iter()
        .flat_map(|&id| &model.applications[id].supersedes)
        .copied();
    for id in superseded
        .chain(taken.iter().copied())
        .collect::<BTreeSet<_>>()
    {
        let application = &model.applications[id];
        model.index.applications.insert(application.id, id);
        for &id in &application.commands {
            let command = &model.commands[id];
            model
                .index
                .commands
                .insert((Some(application.id), command.code, command.request), id);
            // An inherited copy has its heir's overrides, which must not reach other applications.
            if command.any_application && command.file == application.file {
                model
                    .index
                    .commands
                    .insert((None, command.code, command.request), id);
            }
        }
    }
    for (id, command) in model.commands.iter().enumerate() {
        let serves_any = model
            .index
            .commands
            .get(&(None, command.code, command.request))
            == Some(&id);
        if model.is_in_use(id) || serves_any {
            for name in command.short.iter().chain([&*command.name]) {
                model
                    .index
                    .command_names
                    .entry(name.to_ascii_lowercase())
                    .or_default()
                    .push(id);
            }
        }
    }
    // A replaced command that still serves other applications comes after all that are in use.
    let mut names = std::mem::take(&mut model.index.command_names);
    for ids in names.values_mut() {
        ids.sort_by_key(|&id| {
            (
                !model.is_in_use(id),
                model.applications[model.commands[id].application].id,
            )
        });
    }
    model.index.command_names = names;
}

/// Where two files name one code outside any application, the applications of each keep its name.
fn index_results(model: &mut Dictionary) {
    for (id, result) in model.results.iter().enumerate() {
        model
            .index
            .results
            .insert((result.application, result.vendor, result.code), id);
    }
    for (id, result) in model
        .results
        .iter()
        .enumerate()
        .filter(|(_, result)| result.application.is_none())
    {
        let winner = model.index.results[&(None, result.vendor, result.code)];
        if model.results[winner].file == result.file {
            continue;
        }
        for application in model
            .applications
            .iter()
            .filter(|application| application.file == result.file)
        {
            model
                .index
                .results
                .entry((Some(application.id), result.vendor, result.code))
                .or_insert(id);
        }
    }
}
