//! Which application a command or an override belongs to.

use std::collections::{HashMap, HashSet};

use super::avps::Change;
use super::bundled::Bundled;
use super::commands::{self, Listed};
use super::mentions::{self, FIRST_VENDOR_ID, Mention};
use super::outline::{self, Clause};
use super::page::{self, Word};
use super::{Doubts, name};
use crate::document::{Application, Command, Override, Rule, VendorRef};
use crate::terms::ApplicationKind;

/// Each command looks at all mentions and listed commands. No spec comes near this many.
const MOST_HINTS: usize = 256;
/// Each application may get a copy of every override.
const MOST_APPLICATIONS: usize = 32;
const ACCOUNTING: u32 = 271;

/// What the clauses say of applications.
#[derive(Default)]
pub(super) struct Applications<'a> {
    mentions: Vec<Mention<'a>>,
    listed: Vec<Listed<'a>>,
    /// Each with the clause that prints it.
    commands: Vec<(&'a str, Command)>,
    /// The chapters that tell a receiver to ignore an M bit that differs from the table.
    ignoring: HashSet<&'a str>,
    title: Option<String>,
}

/// An application, and the chapters that print its commands.
struct Draft<'a> {
    application: Application,
    chapters: HashSet<&'a str>,
    /// Indexes of commands, by code and direction.
    by_code: HashMap<(u32, bool), usize>,
}

impl<'a> Applications<'a> {
    pub(super) fn add_clause(
        &mut self,
        clause: &Clause<'_, 'a>,
        mut commands: Vec<Command>,
        doubts: &mut Doubts,
    ) {
        let words = page::prose(clause.body);
        let mentions = mentions::mentions(clause, &words);
        let rows = clause
            .body
            .iter()
            .filter_map(|line| commands::listed(&line.words));
        for row in rows.take(MOST_HINTS - self.listed.len()) {
            let below = mentions
                .iter()
                .find(|it| it.end >= row.span.end && it.id >= FIRST_VENDOR_ID);
            self.listed.push(Listed {
                application: below.map(|it| it.id),
                ..row
            });
        }
        self.mentions.extend(mentions);
        self.mentions.truncate(MOST_HINTS);
        if clause.number.is_empty() {
            self.title = mentions::title(clause);
        }
        let ignores =
            |w: &[Word]| w[0].is("ignore") && w[1].is("the") && w[2].is_any(&["M-bit", "M"]);
        if words.windows(3).any(ignores) {
            self.ignoring.insert(outline::chapter(clause.number));
        }
        commands::name_all(&mut commands, clause, &words, doubts);
        self.commands
            .extend(commands.into_iter().map(|command| (clause.number, command)));
    }

    /// What a chapter says holds for the applications whose commands it prints, or else for all.
    pub(super) fn settle(
        mut self,
        vendor: u32,
        changes: Vec<Change>,
        bundled: &Bundled,
        doubts: &mut Doubts,
    ) -> Vec<Application> {
        self.mentions
            .retain(|it| vendor == 0 || it.id >= FIRST_VENDOR_ID);
        let mut drafts = self.drafts(vendor, bundled, doubts);
        self.check_listed(&drafts, doubts);
        for (clause, change) in changes {
            for application in concerned(&mut drafts, outline::chapter(clause)) {
                add_override(&mut application.overrides, &change);
            }
            if drafts.is_empty() && change.group.is_some() {
                let name = &*change.name;
                let message =
                    format!("this grammar of `{name}` is left out: no application uses it");
                doubts.report.warning(change.name.span, message);
            }
        }
        for chapter in &self.ignoring {
            concerned(&mut drafts, chapter).for_each(|it| it.ignore_m_bit = true);
        }
        drafts.into_iter().map(|draft| draft.application).collect()
    }

    fn drafts(&mut self, vendor: u32, bundled: &Bundled, doubts: &mut Doubts) -> Vec<Draft<'a>> {
        let mut drafts: Vec<Draft> = Vec::new();
        let mut previous = None;
        for (clause, mut command) in std::mem::take(&mut self.commands) {
            let stated = self.stated_id(clause, &command, doubts);
            let Some(id) = stated.or_else(|| guessed_id(&command, previous, bundled, doubts))
            else {
                continue;
            };
            previous = Some(id);
            let row = self
                .listed
                .iter()
                .find(|row| row.key() == (*command.code, command.request));
            let short = row.map(|row| command.name.span.with(row.short.to_owned()));
            command.short = command.short.or(short);

            let index = drafts.iter().position(|draft| *draft.application.id == id);
            if index.is_none() && drafts.len() < MOST_APPLICATIONS {
                drafts.push(self.draft(id, &command, vendor));
            }
            match drafts.iter_mut().find(|draft| *draft.application.id == id) {
                Some(draft) => draft.add(clause, command, doubts),
                None => {
                    let message =
                        format!("left out: a spec may have {MOST_APPLICATIONS} applications");
                    doubts.report.warning(command.name.span, message);
                }
            }
        }
        drafts
    }

    /// By the command's header, else by its table of codes, else by the likeliest mention.
    fn stated_id(&self, clause: &str, command: &Command, doubts: &mut Doubts) -> Option<u32> {
        let mut rows = self.listed.iter().filter(|row| row.code == *command.code);
        let listed = || rows.find_map(|row| row.application);
        command
            .application
            .map(|id| *id)
            .or_else(listed)
            .or_else(|| {
                let ids = mentions::likely_ids(&self.mentions, clause);
                if let [id, other, ..] = ids[..] {
                    let name = &*command.name;
                    let message = format!(
                        "`{name}` may belong to application {id} or {other}; {id} is taken"
                    );
                    doubts.report.warning(command.name.span, message);
                }
                ids.first().copied()
            })
    }

    fn draft(&self, id: u32, first: &Command, vendor: u32) -> Draft<'a> {
        let at = first.name.span;
        let mentions = self.mentions.iter().filter(|mention| mention.id == id);
        let mut names = self
            .title
            .iter()
            .chain(mentions.filter_map(|it| it.name.as_ref()));
        let name = names.find(|name| !name.is_empty()).cloned();
        let name = name.unwrap_or_else(|| format!("Application-{id}"));
        let kind = match (id, *first.code) {
            (0, _) => ApplicationKind::Common,
            (_, ACCOUNTING) => ApplicationKind::Acct,
            _ => ApplicationKind::Auth,
        };
        let mut application = Application::new(at.with(name), at.with(id), kind);
        application.vendor =
            (vendor != 0 && id >= FIRST_VENDOR_ID).then(|| at.with(VendorRef::Id(vendor)));
        Draft {
            application,
            chapters: HashSet::new(),
            by_code: HashMap::new(),
        }
    }

    fn check_listed(&self, drafts: &[Draft], doubts: &mut Doubts) {
        for row in &self.listed {
            let named = drafts
                .iter()
                .find(|it| Some(*it.application.id) == row.application);
            let candidates = named.map_or(drafts, std::slice::from_ref);
            if !candidates
                .iter()
                .any(|it| it.by_code.contains_key(&row.key()))
            {
                let message = format!("no grammar of {} was found for this application", row.short);
                doubts.add(row.span.clone(), message);
            }
        }
    }
}

impl<'a> Draft<'a> {
    fn add(&mut self, clause: &'a str, command: Command, doubts: &mut Doubts) {
        self.chapters.insert(outline::chapter(clause));
        let commands = &mut self.application.commands;
        let index = *self
            .by_code
            .entry((*command.code, command.request))
            .or_insert(commands.len());
        match commands.get(index) {
            None => commands.push(command),
            Some(first) if same_rules(&first.rules, &command.rules) => {}
            Some(first) => {
                let (id, name) = (*self.application.id, &*command.name);
                let message = format!(
                    "application {id} has another grammar for `{name}`; this one is left out"
                );
                let fault = doubts.report.warning(command.name.span, message);
                fault.also(first.name.span, "this one is taken");
            }
        }
    }
}

/// That of the bundled command with this code. Base's session commands serve the application before them.
fn guessed_id(
    command: &Command,
    previous: Option<u32>,
    bundled: &Bundled,
    doubts: &mut Doubts,
) -> Option<u32> {
    let known = bundled.application_of(*command.code);
    let id = known.filter(|&id| id != 0).or(previous).or(known);
    let outcome = id.map_or("it is left out".to_owned(), |id| format!("{id} is taken"));
    let message = format!(
        "no Application-Id was found for `{}`; {outcome}",
        *command.name
    );
    doubts.report.warning(command.name.span, message);
    id
}

fn concerned<'d>(
    drafts: &'d mut [Draft],
    chapter: &'d str,
) -> impl Iterator<Item = &'d mut Application> {
    let general = !drafts.iter().any(|it| it.chapters.contains(chapter));
    let drafts = drafts
        .iter_mut()
        .filter(move |it| general || it.chapters.contains(chapter));
    drafts.map(|draft| &mut draft.application)
}

/// One override an AVP: the first M bit and the first grammar stand.
fn add_override(overrides: &mut Vec<Override>, change: &Override) {
    match overrides
        .last_mut()
        .filter(|last| *last.name == *change.name)
    {
        Some(last) => {
            last.m_bit = last.m_bit.or(change.m_bit);
            last.group = last.group.take().or_else(|| change.group.clone());
        }
        None => overrides.push(change.clone()),
    }
}

pub(super) fn same_rules(a: &[Rule], b: &[Rule]) -> bool {
    let shape = |rule: &Rule| (name::key(&rule.name), rule.fixed, rule.min, rule.max);
    a.iter().map(shape).eq(b.iter().map(shape))
}
