//! One `.dia` file, as diameter_dict(4) describes it.

use std::collections::{HashMap, HashSet};

use super::scan::{self, Section, Token};
use crate::ccf::{self, Head};
use crate::document::{self, Avp, ExperimentalResult, Group, Name, Value, Vendor, VendorRef};
use crate::read::foreign::draft::{self, Application, Command, Draft};
use crate::report::Report;
use crate::source::{SourceId, Spanned};
use crate::terms::{DataType, FlagRule};

pub(super) struct Module {
    pub(super) draft: Draft,
    /// Each module, with the AVPs to take from it. None listed is all.
    pub(super) inherits: Vec<(Name, Vec<Name>)>,
    /// What `@avp_vendor_id` says of AVPs that the file does not define.
    pub(super) vendor_ids: Vec<(Name, Spanned<u32>)>,
}

pub(super) fn read(text: &str, source: SourceId, report: &mut Report) -> Module {
    let mut reader = Reader {
        module: Module {
            draft: Draft::new(source),
            inherits: Vec::new(),
            vendor_ids: Vec::new(),
        },
        id: None,
        name: None,
        prefix: None,
        vendor: None,
        commands: Vec::new(),
        groups: Vec::new(),
        seen: HashSet::new(),
        report,
    };
    for section in scan::sections(text, source, reader.report) {
        reader.section(&section);
    }
    reader.finish()
}

/// The file's `@name`.
pub(super) fn name(text: &str, source: SourceId) -> Option<&str> {
    let sections = scan::sections(text, source, &mut Report::default());
    let section = sections
        .iter()
        .find(|section| *section.keyword == "@name")?;
    Some(section.body.first()?.text)
}

/// Sections come in any order, so they are gathered first and joined last.
struct Reader<'a> {
    module: Module,
    id: Option<Spanned<u32>>,
    name: Option<Name>,
    prefix: Option<Name>,
    vendor: Option<Spanned<u32>>,
    commands: Vec<document::Command>,
    groups: Vec<(Name, Group)>,
    /// The sections that a file may have only once.
    seen: HashSet<String>,
    report: &'a mut Report,
}

impl Reader<'_> {
    fn section(&mut self, Section { keyword, body }: &Section<'_>) {
        let is_single = matches!(keyword.as_str(), "@id" | "@name" | "@prefix" | "@vendor");
        if is_single && !self.seen.insert(keyword.value.clone()) {
            self.report.warning(
                keyword.span,
                format!("only the first `{}` counts", **keyword),
            );
            return;
        }
        match (keyword.as_str(), &body[..]) {
            ("@id", [id, extra @ ..]) => {
                self.id = draft::number(id.spanned(), "`@id`", self.report);
                self.ignore(extra, keyword);
            }
            ("@name", [name, extra @ ..]) => {
                self.name = Some(name.name());
                self.ignore(extra, keyword);
            }
            ("@prefix", [prefix, extra @ ..]) => {
                self.prefix = Some(prefix.name());
                self.ignore(extra, keyword);
            }
            ("@vendor", [id, rest @ ..]) => {
                self.vendor = draft::number(id.spanned(), "`@vendor`", self.report);
                let vendor = self.vendor.zip(rest.first()).map(|(id, name)| Vendor {
                    name: name.name(),
                    id,
                });
                self.module.draft.vendors.extend(vendor);
                self.ignore(rest.get(1..).unwrap_or(&[]), keyword);
            }
            ("@inherits", [module, avps @ ..]) => {
                self.module
                    .inherits
                    .push((module.name(), avps.iter().map(|avp| avp.name()).collect()));
            }
            ("@avp_vendor_id", [id, avps @ ..]) => {
                if let Some(id) = draft::number(id.spanned(), "this section", self.report) {
                    self.module
                        .vendor_ids
                        .extend(avps.iter().map(|avp| (avp.name(), id)));
                }
            }
            ("@custom_types" | "@codecs", [module, ..]) => {
                let message = format!("the Erlang code of `{}` does not carry over", module.text);
                self.report
                    .warning(module.span, message)
                    .help("these AVPs keep the types of `@avp_types`");
            }
            ("@enum" | "@define", [avp, values @ ..]) => self.values(avp.name(), values),
            ("@avp_types", _) => self.avp_types(body),
            ("@messages" | "@grouped", _) => self.grammars(body),
            (
                "@id" | "@name" | "@prefix" | "@vendor" | "@inherits" | "@avp_vendor_id"
                | "@custom_types" | "@codecs" | "@enum" | "@define",
                [],
            ) => {
                self.report.warning(
                    keyword.span,
                    format!("`{}` lacks its argument, and is ignored", **keyword),
                );
            }
            _ => {
                self.report.warning(
                    keyword.span,
                    format!("no section is named `{}`, so it is left out", **keyword),
                );
            }
        }
    }

    fn ignore(&mut self, extra: &[Token<'_>], keyword: &str) {
        if let Some(first) = extra.first() {
            self.report.warning(
                first.span,
                format!("`{keyword}` takes no more, so the rest of it is ignored"),
            );
        }
    }

    fn avp_types(&mut self, mut body: &[Token<'_>]) {
        while !body.is_empty() {
            body = match body {
                [name, code, data_type, rest @ ..]
                    if name.is_word() && code.is_number() && data_type.is_word() =>
                {
                    let flags = rest
                        .first()
                        .filter(|next| !next.starts_line || is_flags(next));
                    let avp = self.avp(*name, *code, *data_type, flags.copied());
                    self.module.draft.avps.extend(avp);
                    &rest[usize::from(flags.is_some())..]
                }
                _ => self.skip_line(body, "`Name Code Type Flags`"),
            };
        }
    }

    fn avp(
        &mut self,
        name: Token<'_>,
        code: Token<'_>,
        data_type: Token<'_>,
        flags: Option<Token<'_>>,
    ) -> Option<Avp> {
        let code = draft::number(code.spanned(), &format!("`{}`", name.text), self.report)?;
        let known = DataType::from_name(data_type.text).unwrap_or_else(|| {
            // A module of `@custom_types` may bring any type.
            draft::unknown_type(data_type.spanned(), name.text, self.report)
        });
        let mut avp = Avp::new(name.name(), code, data_type.span.with(known));
        let Some(flags) = flags.filter(is_flags) else {
            let message = format!(
                "`{}` needs flags out of V, M and P, or `-`; it gets none",
                name.text
            );
            self.report.warning(flags.unwrap_or(name).span, message);
            return Some(avp);
        };
        if flags.text.contains(['M', 'm']) {
            avp.m_bit = FlagRule::Must;
        }
        avp.v_bit = flags
            .text
            .contains(['V', 'v'])
            .then(|| flags.span.with(FlagRule::Must));
        Some(avp)
    }

    fn values(&mut self, avp: Name, mut body: &[Token<'_>]) {
        let mut values = Vec::new();
        while !body.is_empty() {
            body = match body {
                [name, number, rest @ ..] if name.is_word() && number.is_number() => {
                    let number = draft::number(number.spanned(), "this value", self.report);
                    values.extend(number.map(|number| Value {
                        name: name.name(),
                        number,
                    }));
                    rest
                }
                _ => self.skip_line(body, "`Name Number`"),
            };
        }
        self.module.draft.additions.push((avp, values));
    }

    fn skip_line<'t, 'a>(&mut self, body: &'t [Token<'a>], expected: &str) -> &'t [Token<'a>] {
        self.report.warning(
            body[0].span,
            format!("expected {expected}, so the rest of this line is left out"),
        );
        let next = body.iter().skip(1).position(|token| token.starts_line);
        &body[next.map_or(body.len(), |next| next + 1)..]
    }

    fn grammars(&mut self, body: &[Token<'_>]) {
        for excerpt in scan::grammars(body) {
            let ccf::Ccf { head, rules, span } = ccf::parse(&excerpt, self.report);
            match head {
                Head::Command(command) => {
                    self.commands.push(document::Command { rules, ..command })
                }
                Head::Group(header) => self.groups.push((
                    header.name.clone(),
                    Group {
                        header: Some(header),
                        rules,
                    },
                )),
                Head::ErrorAnswer(answer) => {
                    self.report.warning(
                        answer.name.span,
                        "the base protocol's error answer stands for this one",
                    );
                }
                Head::Absent | Head::Faulty => {
                    self.report
                        .warning(span, "this grammar has no sound header, and is left out");
                }
            }
        }
    }

    fn finish(mut self) -> Module {
        let mut by_name = HashMap::new();
        for (index, avp) in self.module.draft.avps.iter_mut().enumerate() {
            by_name.entry(avp.name.value.clone()).or_insert(index);
            avp.vendor = self
                .vendor
                .filter(|_| avp.v_bit.is_some())
                .and_then(draft::vendor_ref);
        }
        self.join_groups(&by_name);
        let avps = &mut self.module.draft.avps;
        self.module.vendor_ids.retain(|(name, id)| {
            let own = by_name.get(&name.value);
            own.inspect(|&&index| super::set_vendor(&mut avps[index], *id, self.report))
                .is_none()
        });
        self.join_values(&by_name);
        self.join_commands();
        self.module
    }

    fn join_groups(&mut self, by_name: &HashMap<String, usize>) {
        for (name, group) in std::mem::take(&mut self.groups) {
            let avp = by_name
                .get(&name.value)
                .map(|&index| &mut self.module.draft.avps[index]);
            let why = match avp {
                Some(avp) if avp.group.is_none() => {
                    // A vendor in the header is the same as one in `@avp_vendor_id`.
                    let said = group
                        .header
                        .as_ref()
                        .and_then(|header| header.vendor.as_ref());
                    if let Some(Spanned {
                        value: VendorRef::Id(id),
                        span,
                    }) = said
                        && avp.v_bit.is_some()
                    {
                        avp.vendor = draft::vendor_ref(span.with(*id));
                    }
                    avp.group = Some(group);
                    continue;
                }
                Some(_) => "it has one already",
                None => "`@avp_types` does not list it",
            };
            self.report.warning(
                name.span,
                format!("this grammar of `{}` is left out: {why}", *name),
            );
        }
    }

    fn join_values(&mut self, by_name: &HashMap<String, usize>) {
        let draft = &mut self.module.draft;
        for (name, values) in std::mem::take(&mut draft.additions) {
            let vendor = self.vendor.and_then(draft::vendor_ref);
            if let Some(&index) = by_name.get(&name.value) {
                draft.avps[index].values.extend(values);
            } else if let Some(vendor) = vendor.filter(|_| *name == "Experimental-Result-Code") {
                for Value { name, number } in values {
                    let code = draft::number(
                        number.span.with(&number.to_string()),
                        "this result",
                        self.report,
                    );
                    draft.results.extend(code.map(|code| ExperimentalResult {
                        name,
                        code,
                        vendor: vendor.clone(),
                    }));
                }
            } else {
                draft.additions.push((name, values));
            }
        }
    }

    fn join_commands(&mut self) {
        let commands = self.commands.drain(..);
        let commands = commands.map(|definition| Command {
            definition,
            has_p_bit: true,
            has_grammar: true,
        });
        let Some(id) = self.id else {
            self.module.draft.commands.extend(commands);
            return;
        };
        let mut application = Application::new(id, self.prefix.take().or(self.name.take()));
        application.assume_vendor(self.vendor);
        application.commands.extend(commands);
        self.module.draft.applications.push(application);
    }
}

fn is_flags(token: &Token<'_>) -> bool {
    token.text.chars().all(|c| "VMPvmp-".contains(c))
}
