//! Application-Ids, short names, and which application a command or an override belongs to.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::avps::Change;
use super::bundled::Bundled;
use super::outline::{self, Clause};
use super::page::{self, Word};
use super::{Doubts, name};
use crate::document::{Application, Command, Override, Rule, VendorRef};
use crate::terms::ApplicationKind;

/// Vendor-specific Application-Ids start here (RFC 6733 §11.3).
const FIRST_VENDOR_ID: u32 = 0x0100_0000;
/// No spec comes near this many mentions of an Application-Id or listed commands, and each command looks at all.
const MOST_MENTIONS: usize = 256;

/// The applications of a spec, as its clauses are read.
#[derive(Default)]
pub(super) struct Applications<'a> {
    mentions: Vec<Mention<'a>>,
    commands: Vec<(&'a str, Command)>,
    listed: Vec<Listed<'a>>,
    /// The chapters that tell a receiver to ignore an M bit that differs from the table.
    ignoring: Vec<&'a str>,
    /// The X of an RFC titled "Diameter X Application".
    title: Option<String>,
}

/// A sentence that gives an Application-Id.
struct Mention<'a> {
    clause: &'a str,
    id: u32,
    name: Option<String>,
}

/// A row of a table of command codes.
struct Listed<'a> {
    short: &'a str,
    code: u32,
    /// The Application-Id that the text below the table gives.
    application: Option<u32>,
    span: Range<usize>,
}

impl<'a> Applications<'a> {
    pub(super) fn add_clause(
        &mut self,
        clause: &Clause<'_, 'a>,
        commands: Vec<Command>,
        doubts: &mut Doubts,
    ) {
        let words = page::prose(clause.body);
        let first_row = self.listed.len();
        self.listed
            .extend(clause.body.iter().filter_map(|line| listed(&line.words)));
        self.listed.truncate(MOST_MENTIONS);
        for sentence in words.split_inclusive(|word| word.text.ends_with('.')) {
            let Some(id) = application_id(sentence).filter(|_| self.mentions.len() < MOST_MENTIONS)
            else {
                continue;
            };
            let name = application_name(sentence)
                .or_else(|| application_name(&words[..words.len().min(200)]));
            self.mentions.push(Mention {
                clause: clause.number,
                id,
                name,
            });
            let end = page::span(sentence).end;
            for row in self.listed[first_row..]
                .iter_mut()
                .filter(|row| row.span.end <= end && id >= FIRST_VENDOR_ID)
            {
                row.application.get_or_insert(id);
            }
        }
        if let [first, second] = clause.title
            && first.is("Application")
            && second.is("Identifier")
            && self.mentions.len() < MOST_MENTIONS
        {
            // The entry for IANA's registry.
            let id = clause.body.iter().find_map(|line| line.first().number());
            self.mentions.extend(id.map(|id| Mention {
                clause: clause.number,
                id,
                name: None,
            }));
        }
        if clause.number.is_empty() {
            self.title = clause
                .body
                .iter()
                .take(40)
                .find_map(|line| match &line.words[..] {
                    [first, name @ .., last]
                        if first.text == "Diameter" && last.text == "Application" =>
                    {
                        Some(name::of(name))
                    }
                    _ => None,
                });
        }
        let ignores =
            |w: &[Word]| w[0].is("ignore") && w[1].is("the") && w[2].is_any(&["M-bit", "M"]);
        let chapter = outline::chapter(clause.number);
        if words.windows(3).any(ignores) && self.ignoring.last() != Some(&chapter) {
            self.ignoring.push(chapter);
        }
        let shorts = [true, false].map(|request| {
            let bracketed = clause
                .title
                .iter()
                .chain(&words)
                .filter(|word| word.text.starts_with('('));
            bracketed
                .map(Word::bare)
                .find(|short| is_short(short, request))
        });
        for mut command in commands {
            check_direction(&mut command, clause, doubts);
            let short = shorts[usize::from(!command.request)];
            command.short = short.map(|short| command.name.span.with(short.to_owned()));
            let full = clause.title.first().filter(|word| word.text.contains('-'));
            if let Some(full) = full.filter(|_| is_short(&command.name, command.request)) {
                command.short = Some(command.name.clone());
                command.name.value = name::join([full.text]);
            }
            self.commands.push((clause.number, command));
        }
    }

    /// Each application, with those of `changes` that stand in its chapters.
    pub(super) fn settle(
        mut self,
        vendor: u32,
        changes: Vec<Change>,
        bundled: &Bundled,
        doubts: &mut Doubts,
    ) -> Vec<Application> {
        if vendor != 0 {
            self.mentions
                .retain(|mention| mention.id >= FIRST_VENDOR_ID);
        }
        let mut applications: Vec<Application> = Vec::new();
        let mut by_id = HashMap::new();
        let mut homes: HashMap<&str, Vec<usize>> = HashMap::new();
        let mut seen: HashMap<_, usize> = HashMap::new();
        let mut previous = None;
        let shorts: HashMap<_, _> = self
            .listed
            .iter()
            .map(|row| (row.key(), row.short))
            .collect();
        for (clause, mut command) in std::mem::take(&mut self.commands) {
            let Some(id) = self.id_of(clause, &command, previous, bundled, doubts) else {
                continue;
            };
            previous = Some(id);
            let index = *by_id.entry(id).or_insert_with(|| {
                applications.push(self.application(id, &command, vendor));
                applications.len() - 1
            });
            let home = homes.entry(outline::chapter(clause)).or_default();
            if !home.contains(&index) && home.len() < MOST_MENTIONS {
                home.push(index);
            }
            if let (None, Some(short)) = (
                &command.short,
                shorts.get(&(*command.code, command.request)),
            ) {
                command.short = Some(command.name.span.with((*short).to_owned()));
            }
            let commands = &mut applications[index].commands;
            match *seen
                .entry((id, *command.code, command.request))
                .or_insert(commands.len())
            {
                first if first == commands.len() => commands.push(command),
                first if same_rules(&commands[first].rules, &command.rules) => {}
                first => {
                    let message = format!(
                        "application {id} has another grammar for `{}`; this one is left out",
                        *command.name
                    );
                    doubts
                        .report
                        .warning(command.name.span, message)
                        .also(commands[first].name.span, "this one is taken");
                }
            }
        }
        for row in &self.listed {
            let (code, request) = row.key();
            let ids = row
                .application
                .filter(|id| by_id.contains_key(id))
                .map_or_else(|| by_id.keys().copied().collect(), |id| vec![id]);
            if !ids
                .iter()
                .any(|&id| seen.contains_key(&(id, code, request)))
            {
                doubts.add(
                    row.span.clone(),
                    format!(
                        "{} is listed here, but no grammar was found for it in this application",
                        row.short
                    ),
                );
            }
        }

        let all: Vec<_> = (0..applications.len().min(MOST_MENTIONS)).collect();
        for (clause, change) in changes {
            for &index in homes.get(outline::chapter(clause)).unwrap_or(&all) {
                add_override(&mut applications[index].overrides, &change);
            }
            if let (true, Some(_)) = (all.is_empty(), &change.group) {
                let message = format!(
                    "this grammar of `{}` is left out: no application uses it",
                    *change.name
                );
                doubts.report.warning(change.name.span, message);
            }
        }
        for chapter in &self.ignoring {
            for &index in homes.get(chapter).unwrap_or(&all) {
                applications[index].ignore_m_bit = true;
            }
        }
        applications
    }

    /// By the command's header; else by the nearest mention; else by the bundled command with this code, or the one before.
    fn id_of(
        &self,
        clause: &str,
        command: &Command,
        previous: Option<u32>,
        bundled: &Bundled,
        doubts: &mut Doubts,
    ) -> Option<u32> {
        if let Some(id) = command.application {
            return Some(*id);
        }
        let rows = self.listed.iter().filter(|row| row.code == *command.code);
        if let Some(id) = rows.filter_map(|row| row.application).next() {
            return Some(id);
        }
        // A vendor's spec gives each application a chapter; an RFC names its own most often.
        let nearness = |mention: &Mention| {
            let shared = mention
                .clause
                .split('.')
                .zip(clause.split('.'))
                .take_while(|(a, b)| a == b);
            if mention.id < FIRST_VENDOR_ID {
                0
            } else {
                shared.count()
            }
        };
        let best = self.mentions.iter().map(nearness).max();
        let mut counts = BTreeMap::<u32, usize>::new();
        for mention in self
            .mentions
            .iter()
            .filter(|mention| Some(nearness(mention)) == best)
        {
            *counts.entry(mention.id).or_default() += 1;
        }
        if let Some((&id, _)) = counts.iter().rev().max_by_key(|(_, count)| **count) {
            if let Some(other) = counts.keys().find(|&&other| other != id) {
                let message = format!(
                    "`{}` may belong to application {id} or {other}; {id} is taken",
                    *command.name
                );
                doubts.report.warning(command.name.span, message);
            }
            return Some(id);
        }
        // Base's session commands serve the application that they are printed with.
        let known = bundled.application_of(*command.code);
        let id = known.filter(|&id| id != 0).or(previous).or(known);
        let outcome = id.map_or("it is left out".to_owned(), |id| format!("{id} is taken"));
        doubts.report.warning(
            command.name.span,
            format!(
                "no Application-Id was found for `{}`; {outcome}",
                *command.name
            ),
        );
        id
    }

    fn application(&self, id: u32, first: &Command, vendor: u32) -> Application {
        let at = first.name.span;
        let mentions = self.mentions.iter().filter(|mention| mention.id == id);
        let mut names = self
            .title
            .iter()
            .chain(mentions.filter_map(|mention| mention.name.as_ref()));
        let name = names.find(|name| !name.is_empty()).cloned();
        let kind = match (id, *first.code) {
            (0, _) => ApplicationKind::Common,
            (_, 271) => ApplicationKind::Acct,
            _ => ApplicationKind::Auth,
        };
        let name = name.unwrap_or_else(|| format!("Application-{id}"));
        let mut application = Application::new(at.with(name), at.with(id), kind);
        application.vendor =
            (vendor != 0 && id >= FIRST_VENDOR_ID).then(|| at.with(VendorRef::Id(vendor)));
        application
    }
}

impl Listed<'_> {
    /// The code, and whether it is the request.
    fn key(&self) -> (u32, bool) {
        (self.code, self.short.ends_with('R'))
    }
}

/// The name, or else the heading, outweighs `REQ`: specs copy a request's header to its answer.
fn check_direction(command: &mut Command, clause: &Clause, doubts: &mut Doubts) {
    let direction = |name: &str| {
        [("-Request", true), ("-Answer", false)]
            .into_iter()
            .find(|(end, _)| name.ends_with(end))
    };
    let heading = clause.title.first().map_or("", |word| word.text);
    let Some((_, request)) = direction(&command.name).or(direction(heading)) else {
        return;
    };
    if request != command.request {
        let kind = if request {
            "a request, though its header lacks"
        } else {
            "an answer, though its header has"
        };
        doubts.report.warning(
            command.name.span,
            format!("`{}` is taken to be {kind} REQ", *command.name),
        );
        command.request = request;
    }
}

/// `Update-Location-Request  ULR  316  7.2.3`.
fn listed<'a>(words: &[Word<'a>]) -> Option<Listed<'a>> {
    let [name, short, code, ..] = words else {
        return None;
    };
    let named =
        name.text.contains('-') && (is_short(short.text, true) || is_short(short.text, false));
    let code = code.number().filter(|_| named)?;
    Some(Listed {
        short: short.text,
        code,
        application: None,
        span: page::span(words),
    })
}

fn is_short(word: &str, request: bool) -> bool {
    (3..=4).contains(&word.len())
        && word.bytes().all(|b| b.is_ascii_uppercase())
        && word.ends_with(if request { 'R' } else { 'A' })
}

fn application_id(sentence: &[Word]) -> Option<u32> {
    let number = |word: &Word| {
        let reference = word.text.contains('[');
        page::digits(word.bare().trim_start_matches("to")).filter(|_| !reference)
    };
    let is_id = |(word, next): (&Word, &Word)| {
        word.is_any(&["Application-Id", "Auth-Application-Id"])
            || (word.is("application") && next.is_any(&["Id", "identifier"]))
    };
    let named = sentence.iter().zip(sentence.iter().skip(1)).any(is_id);
    let valued = |id| {
        sentence
            .windows(2)
            .any(|pair| pair[0].is("value") && number(&pair[1]) == Some(id))
    };
    let vendors = sentence
        .iter()
        .filter_map(number)
        .find(|id| (FIRST_VENDOR_ID..u32::MAX).contains(id));
    if let Some(id) = vendors {
        return (named || valued(id)).then_some(id);
    }
    // RFCs speak of base accounting's in passing.
    let named = named && !sentence.iter().any(|word| word.is("accounting"));
    let leads = ["value", "of", "to", "is", "Application-Id", "one"];
    let led = sentence
        .windows(2)
        .filter(|pair| named && pair[0].is_any(&leads));
    led.filter_map(|pair| number(&pair[1])).next()
}

/// The word before "interface", "reference point" or "Application": `S6a` in "the S6a/S6d interface".
fn application_name(sentence: &[Word]) -> Option<String> {
    sentence.windows(3).find_map(|words| {
        let named = words[0].is_any(&["the", "Diameter"])
            && words[1].text.starts_with(char::is_uppercase)
            && !words[1].is_any(&["Diameter", "Base"])
            && words[2].is_any(&["interface", "reference", "application"]);
        named.then(|| name::join(words[1].text.split('/').take(1)))
    })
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
