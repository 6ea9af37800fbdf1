//! Applications with their commands, overrides and experimental results.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::Resolver;
use crate::document::{Application, Command, ErrorAnswer, ExperimentalResult, Name, Override};
use crate::model::data::{
    ApplicationData, ApplicationId, AvpId, CommandData, ErrorAnswerData, ResultData,
};
use crate::source::Span;
use crate::terms::DataType;

/// The header has three octets for it (RFC 6733 §3).
const MAX_COMMAND_CODE: u32 = 0xff_ffff;
const MAX_APPLICATIONS: usize = 4096;

/// Where a file's or an application's definitions were first seen.
struct Seen<K>(HashMap<K, Span>);

impl<K: Eq + Hash> Seen<K> {
    fn new() -> Self {
        Self(HashMap::new())
    }

    /// The place of an earlier `key`; or else none, and this is now that place.
    fn earlier(&mut self, key: K, span: Span) -> Option<Span> {
        self.0
            .get(&key)
            .copied()
            .or_else(|| self.0.insert(key, span))
    }
}

impl Resolver<'_> {
    pub(super) fn error_answer(&mut self, answer: &mut Option<ErrorAnswer>, dictionary: &Name) {
        if let Some(answer) = answer.take_if(|_| **dictionary != "base") {
            self.report.flaw(
                answer.name.span,
                "only the base protocol defines the error answer",
            );
        }
        if let Some(answer) = answer {
            self.check_name(&mut answer.name);
            let grammar = self.grammar(&mut answer.rules);
            self.model.error_answer = Some(ErrorAnswerData {
                name: answer.name.clone(),
                grammar,
            });
        }
    }

    pub(super) fn applications(&mut self, applications: &mut Vec<Application>) {
        let mut by_id: HashMap<u32, usize> = HashMap::new();
        for application in std::mem::take(applications) {
            let Some(&index) = by_id.get(&application.id) else {
                by_id.insert(*application.id, applications.len());
                applications.push(application);
                continue;
            };
            let first = &mut applications[index];
            let fault = self.report.flaw(
                application.id.span,
                format!("application {} is defined twice", *first.id),
            );
            fault
                .also(first.id.span, "first defined here")
                .help("the two are read as one");
            first.commands.extend(application.commands);
            first.overrides.extend(application.overrides);
            first
                .experimental_results
                .extend(application.experimental_results);
        }
        if let Some(extra) = applications.get(MAX_APPLICATIONS - self.model.applications.len()) {
            self.report.flaw(
                extra.name.span,
                format!("one load has at most {MAX_APPLICATIONS} applications"),
            );
            applications.truncate(MAX_APPLICATIONS - self.model.applications.len());
        }
        applications
            .iter_mut()
            .for_each(|application| self.application(application));
    }

    fn application(&mut self, application: &mut Application) {
        self.check_label(&mut application.name);
        let vendor = self.optional_vendor(&mut application.vendor);
        application.vendor.take_if(|_| vendor.is_none());
        let id = self.model.applications.len();
        let same_id = self.applications_by_id.entry(*application.id).or_default();
        let takes = &self.model.files[self.file].takes;
        let taken = |&other: &usize| takes.contains(&self.model.applications[other].file);
        let supersedes = same_id.iter().rev().copied().filter(taken).collect();
        same_id.push(id);
        self.overrides.push(BTreeMap::new());
        self.model.applications.push(ApplicationData {
            name: application.name.clone(),
            file: self.file,
            id: *application.id,
            kind: application.kind,
            vendor: vendor.unwrap_or(0),
            ignore_m_bit: application.ignore_m_bit,
            commands: Vec::new(),
            supersedes,
            m_bits: FxHashMap::default(),
            variants: FxHashMap::default(),
        });
        let (mut codes, mut names, mut overridden) = (Seen::new(), Seen::new(), Seen::new());
        application
            .commands
            .retain_mut(|command| self.command(command, id, &mut codes, &mut names));
        application
            .overrides
            .retain_mut(|change| self.r#override(change, id, &mut overridden).is_some());
        self.experimental_results(&mut application.experimental_results, Some(*application.id));
    }

    fn command(
        &mut self,
        command: &mut Command,
        application: ApplicationId,
        codes: &mut Seen<(u32, bool)>,
        names: &mut Seen<String>,
    ) -> bool {
        self.check_name(&mut command.name);
        command
            .short
            .iter_mut()
            .for_each(|short| self.check_name(short));
        let grammar = self.grammar(&mut command.rules);
        if !self.check_command_header(command, self.model.applications[application].id) {
            return false;
        }
        let (name, code) = (&command.name, command.code);
        if let Some(first) = codes.earlier((*code, command.request), code.span) {
            let kind = if command.request {
                "requests"
            } else {
                "answers"
            };
            let fault = self.report.flaw(
                code.span,
                format!("the application has two {kind} with code {}", *code),
            );
            fault
                .also(first, "the first is here")
                .help("a request has `REQ` in its header, and an answer does not");
            return false;
        }
        if let Some(first) = names.earlier(name.to_ascii_lowercase(), name.span) {
            let message = format!("the application has two commands named `{}`", **name);
            self.report
                .flaw(name.span, message)
                .also(first, "the first is here");
            let stem: String = name.chars().take(40).collect();
            command.name.value = format!(
                "{stem}-{}-{}",
                *code,
                if command.request { "Request" } else { "Answer" }
            );
        }
        command
            .short
            .take_if(|short| short.eq_ignore_ascii_case(&command.name));
        if let Some(short) = &command.short
            && let Some(first) = names.earlier(short.to_ascii_lowercase(), short.span)
        {
            let message = format!("the application has two commands named `{}`", **short);
            self.report
                .flaw(short.span, message)
                .also(first, "the first is here");
            command.short = None;
        }
        let id = self.model.commands.len();
        for name in command.short.iter().chain([&command.name]) {
            self.commands_by_name
                .entry(name.to_ascii_lowercase())
                .or_default()
                .push(id);
        }
        self.model.applications[application].commands.push(id);
        self.model.commands.push(CommandData {
            name: command.name.clone(),
            short: command.short.as_deref().cloned(),
            file: self.file,
            application,
            code: *code,
            request: command.request,
            proxiable: command.proxiable,
            error: command.error,
            any_application: command.any_application,
            grammar,
            partner: None,
        });
        true
    }

    fn check_command_header(&mut self, command: &mut Command, application: u32) -> bool {
        if let Some(said) = command.application.take_if(|said| **said != application) {
            let message = format!(
                "the header says application {}, but `{}` is in application {application}",
                *said, *command.name
            );
            self.report.flaw(said.span, message);
        }
        if command.request && std::mem::take(&mut command.error) {
            self.report.flaw(
                command.code.span,
                "a request cannot have `ERR` (RFC 6733 §3)",
            );
        }
        if *command.code > MAX_COMMAND_CODE {
            self.report.flaw(
                command.code.span,
                format!("a command's code is at most {MAX_COMMAND_CODE}"),
            );
        }
        *command.code <= MAX_COMMAND_CODE
    }

    fn r#override(
        &mut self,
        change: &mut Override,
        application: ApplicationId,
        seen: &mut Seen<AvpId>,
    ) -> Option<()> {
        let id = self.find_avp(&mut change.name, &mut change.vendor)?.avp;
        let name = &change.name;
        self.check_v_bit(&mut change.v_bit, name, self.model.avps[id].vendor);
        if let Some(first) = seen.earlier(id, name.span) {
            self.report
                .flaw(name.span, format!("`{}` is overridden twice", **name))
                .also(first, "the first is here");
            return None;
        }
        if let Some(group) = &mut change.group {
            self.check_changeable_group(id, name)?;
            self.check_header(group, name, id);
            let grammar = self.grammar(&mut group.rules);
            self.overrides[application].insert(id, grammar);
        }
        self.model.applications[application]
            .m_bits
            .extend(change.m_bit.map(|m_bit| (id, m_bit)));
        Some(())
    }

    pub(super) fn check_changeable_group(&mut self, id: AvpId, name: &Name) -> Option<()> {
        let avp = &self.model.avps[id];
        if avp.data_type != DataType::Grouped {
            let fault = self.report.flaw(
                name.span,
                format!("`{}` is {}, and has no grammar", **name, avp.data_type),
            );
            fault.also(avp.name.span, "defined here");
            return None;
        }
        if avp.is_sealed() {
            let fault = self.report.flaw(
                name.span,
                format!("the grammar of `{}` cannot be changed", **name),
            );
            fault.help("the stack itself reads and writes this AVP");
            return None;
        }
        Some(())
    }

    pub(super) fn experimental_results(
        &mut self,
        results: &mut Vec<ExperimentalResult>,
        application: Option<u32>,
    ) {
        results.retain_mut(|result| {
            self.check_label(&mut result.name);
            let Some(vendor) = self.vendor(&mut result.vendor) else {
                return false;
            };
            self.model.results.push(ResultData {
                name: result.name.clone(),
                file: self.file,
                application,
                vendor,
                code: *result.code,
            });
            true
        });
    }
}
