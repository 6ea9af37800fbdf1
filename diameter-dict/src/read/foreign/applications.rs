//! Fills in what a foreign file does not say of its applications and commands.

use std::collections::HashMap;

use super::bundled::{ALL, BASE};
use super::draft::{self, Application, Command, Draft};
use crate::document::{self, Rule};
use crate::model;
use crate::report::Report;
use crate::terms::ApplicationKind;

const ACCOUNTING: u32 = 271;

pub(super) fn settle(draft: &mut Draft, report: &mut Report) -> Vec<document::Application> {
    let mut applications = merge(std::mem::take(&mut draft.applications));
    place(
        std::mem::take(&mut draft.commands),
        &mut applications,
        report,
    );
    applications.into_iter().filter_map(application).collect()
}

/// These formats open an application as often as they like.
fn merge(all: Vec<Application>) -> Vec<Application> {
    let mut merged: Vec<Application> = Vec::new();
    let mut by_id = HashMap::new();
    for application in all {
        let index = *by_id.entry(*application.id).or_insert(merged.len());
        let Some(first) = merged.get_mut(index) else {
            merged.push(application);
            continue;
        };
        first.name = first.name.take().or(application.name);
        first.kind = first.kind.or(application.kind);
        first.vendor = first.vendor.or(application.vendor);
        first.commands.extend(application.commands);
    }
    merged
}

/// Gives each command to the file's application that has it in a bundled dictionary, or else to 0.
fn place(commands: Vec<Command>, applications: &mut Vec<Application>, report: &mut Report) {
    let mut by_id: HashMap<_, _> = applications
        .iter()
        .map(|found| *found.id)
        .zip(0..)
        .collect();
    let (mut first, mut unplaced) = (None, Vec::new());
    for command in commands
        .into_iter()
        .filter(|command| !is_of_base(command, 0))
    {
        let (name, code) = (&command.definition.name, command.definition.code);
        let ids = ALL.commands().filter(|known| known.code() == *code);
        let id = ids
            .map(|known| known.application().id())
            .find(|id| by_id.contains_key(id));
        if id.is_none() && command.definition.request {
            first.get_or_insert(name.span);
            unplaced.push(name.value.clone());
        }
        let index = *by_id.entry(id.unwrap_or(0)).or_insert(applications.len());
        if index == applications.len() {
            applications.push(Application::new(code.span.with(0), None));
        }
        applications[index].commands.push(command);
    }
    if let Some(span) = first {
        let message = format!("no application is given for {}", draft::listed(&unplaced));
        report.warning(span, message).help(
            "they are read in any application; to send one, set the Application-Id in its header",
        );
    }
}

/// Whether this only names a command of the base protocol, which then keeps its grammar.
fn is_of_base(command: &Command, application: u32) -> bool {
    let said = &command.definition;
    let is_same = |base: model::Command<'_>| {
        base.application().id() == application || application == 0 || is_named(base, &said.name)
    };
    !command.has_grammar
        && BASE
            .command(application, *said.code, said.request)
            .is_some_and(is_same)
}

fn is_named(command: model::Command<'_>, name: &str) -> bool {
    let mut names = command.short_name().into_iter().chain([command.name()]);
    names.any(|known| known.eq_ignore_ascii_case(name))
}

/// None for an application of the base protocol to which the file adds nothing.
fn application(mut said: Application) -> Option<document::Application> {
    let id = said.id;
    said.commands.retain(|command| !is_of_base(command, *id));
    if said.commands.is_empty() && BASE.application(*id).is_some() {
        return None;
    }
    let known = BASE.application(*id).or_else(|| ALL.application(*id));
    let name = said
        .name
        .filter(|name| !name.is_empty())
        .unwrap_or_else(|| {
            let name = known.map(|known| known.name().to_owned());
            id.span
                .with(name.unwrap_or_else(|| format!("Application {}", *id)))
        });
    let mut codes = said.commands.iter().map(|command| *command.definition.code);
    let only_accounts = !said.commands.is_empty() && codes.all(|code| code == ACCOUNTING);
    let kind = match said.kind.or(known.map(model::Application::kind)) {
        _ if *id == 0 => ApplicationKind::Common,
        Some(kind) => kind,
        None if only_accounts => ApplicationKind::Acct,
        None => ApplicationKind::Auth,
    };
    let vendor = said
        .vendor
        .or(known.map(|known| id.span.with(known.vendor())));
    Some(document::Application {
        vendor: vendor.and_then(draft::vendor_ref),
        // In these formats the M bit says how an AVP is sent, and not how it must arrive.
        ignore_m_bit: true,
        commands: said
            .commands
            .into_iter()
            .map(|said| command(said, *id))
            .collect(),
        ..document::Application::new(name, id, kind)
    })
}

fn command(said: Command, application: u32) -> document::Command {
    let mut command = said.definition;
    let key = (*command.code, command.request);
    let alike = || {
        let elsewhere = ALL
            .commands()
            .filter(|known| (known.code(), known.is_request()) == key);
        ALL.command(application, key.0, key.1)
            .into_iter()
            .chain(elsewhere)
    };
    if !said.has_p_bit {
        command.proxiable = alike().next().is_none_or(model::Command::is_proxiable);
    }
    if !said.has_grammar {
        command.rules = vec![Rule::any(command.name.span)];
    }
    // A file that has only `CCR`, or only `Credit-Control-Request`, gets the other name too.
    if command.short.is_none()
        && let Some(known) = alike().find(|&known| is_named(known, &command.name))
    {
        let span = command.name.span;
        command.short = known.short_name().map(|short| span.with(short.to_owned()));
        known.name().clone_into(&mut command.name.value);
    }
    command
}
