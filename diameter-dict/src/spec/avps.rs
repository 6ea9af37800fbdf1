//! Settles each AVP from its table row, its definition and its CCF header, which may disagree.

use std::collections::HashMap;
use std::ops::Range;

use super::bundled::Bundled;
use super::definition::{self, Definition};
use super::flags::Flags;
use super::outline::Clause;
use super::page::{self, Line};
use super::table::Row;
use super::values::{self, Named};
use super::{Doubts, name};
use crate::document::{Avp, Group, Override, Value, VendorRef};
use crate::terms::{DataType, FlagRule};

/// All that the spec says of its AVPs.
#[derive(Default)]
pub(super) struct Claims<'l, 'a> {
    avps: Vec<Claim<'l, 'a>>,
    by_name: HashMap<String, usize>,
    by_code: HashMap<u32, usize>,
    by_clause: HashMap<&'a str, usize>,
}

#[derive(Default)]
struct Claim<'l, 'a> {
    name: String,
    span: Range<usize>,
    rows: Vec<Row<'a>>,
    definitions: Vec<Definition<'l, 'a>>,
    /// Each with the clause that prints it.
    groups: Vec<(&'a str, Group)>,
}

/// An override, and the clause that asks for it.
pub(super) type Change<'a> = (&'a str, Override);

impl<'l, 'a> Claims<'l, 'a> {
    /// Takes a table's row. All rows come before any clause.
    pub(super) fn add_row(&mut self, row: Row<'a>) {
        let index = self.index(&row.name, row.span.clone());
        if let Some(code) = row.code.filter(|_| !row.reused) {
            self.by_code.entry(code).or_insert(index);
        }
        if let Some(clause) = row.defined_in {
            self.by_clause.entry(clause).or_insert(index);
        }
        self.avps[index].rows.push(row);
    }

    pub(super) fn add_clause(
        &mut self,
        clause: &Clause<'l, 'a>,
        groups: Vec<Group>,
        doubts: &mut Doubts,
    ) {
        let heading = definition::heading_name(clause);
        let mut definitions = definition::definitions(clause);
        let titled = self.named(&heading).filter(|_| definitions.len() < 2);
        if definitions.is_empty() && titled.is_some() {
            let span = page::span(clause.title);
            definitions.push(Definition {
                name: heading.clone(),
                span,
                code: None,
                data_type: None,
                text: clause.body,
            });
        }
        let mut subject = None;
        for definition in definitions {
            let name = if definition.name.is_empty() {
                &heading
            } else {
                &definition.name
            };
            let listed = titled
                .or_else(|| self.named(name))
                .or_else(|| match definition.code {
                    Some(code) => self
                        .by_code
                        .get(&code)
                        .copied()
                        .filter(|&at| self.avps[at].definitions.is_empty()),
                    None => self.by_clause.get(clause.number).copied(),
                });
            let index = listed.unwrap_or_else(|| self.index(name, definition.span.clone()));
            self.check_name(index, name, definition.span.clone(), doubts);
            self.avps[index].definitions.push(definition);
            subject = Some(index);
        }
        let alone = groups.len() == 1;
        for group in groups {
            let Some(header) = &group.header else {
                continue;
            };
            let span = header.name.span.start()..header.name.span.end();
            let grouped =
                |&at: &usize| self.avps[at].groups.is_empty() && self.avps[at].is_grouped();
            let owner = subject
                .filter(grouped)
                .filter(|_| alone)
                .or_else(|| self.named(&header.name));
            let index = owner.unwrap_or_else(|| self.index(&header.name, span.clone()));
            self.check_name(index, &header.name, span, doubts);
            self.avps[index].groups.push((clause.number, group));
        }
    }

    /// The AVPs that the spec defines, and what it changes in those of others.
    pub(super) fn settle(
        self,
        vendor: u32,
        bundled: &Bundled,
        doubts: &mut Doubts,
    ) -> (Vec<Avp>, Vec<Change<'a>>) {
        let (mut avps, mut changes) = (Vec::<Avp>::new(), Vec::new());
        let mut taken = HashMap::new();
        for claim in self.avps {
            let avp = claim.avp(vendor, bundled, doubts);
            changes.extend(claim.changes(avp.as_ref(), doubts));
            let Some(avp) = avp else { continue };
            match *taken
                .entry((*avp.code, vendor_of(&avp)))
                .or_insert(avps.len())
            {
                first if first == avps.len() => avps.push(avp),
                first => doubts.add(
                    claim.span,
                    format!(
                        "`{}` is left out: its code {} is that of `{}`",
                        claim.name, *avp.code, *avps[first].name
                    ),
                ),
            }
        }
        (avps, changes)
    }

    fn named(&self, name: &str) -> Option<usize> {
        self.by_name.get(&name::key(name)).copied()
    }

    fn index(&mut self, name: &str, span: Range<usize>) -> usize {
        *self.by_name.entry(name::key(name)).or_insert_with(|| {
            self.avps.push(Claim {
                name: name.to_owned(),
                span,
                ..Claim::default()
            });
            self.avps.len() - 1
        })
    }

    /// Grammars may use either name, so both lead to the AVP from now on.
    fn check_name(&mut self, index: usize, name: &str, span: Range<usize>, doubts: &mut Doubts) {
        let listed = &self.avps[index].name;
        let initials: String = listed
            .split('-')
            .filter_map(|word| word.chars().next())
            .collect();
        if name::key(listed) != name::key(name) && name != initials {
            doubts.add(span, format!("`{name}` is taken to mean `{listed}`"));
            doubts
                .aliases
                .entry(name::key(name))
                .or_insert_with(|| listed.clone());
        }
    }
}

pub(super) fn vendor_of(avp: &Avp) -> u32 {
    match avp.vendor.as_deref() {
        Some(VendorRef::Id(id)) => *id,
        _ => 0,
    }
}

impl<'a> Claim<'_, 'a> {
    fn own_rows(&self) -> impl Iterator<Item = &Row<'a>> {
        self.rows.iter().filter(|row| !row.reused)
    }

    fn is_grouped(&self) -> bool {
        let defined = self
            .definitions
            .iter()
            .map(|definition| definition.data_type);
        defined
            .chain(self.rows.iter().map(|row| row.data_type))
            .any(|stated| stated == Some(DataType::Grouped))
    }

    fn avp(&self, spec_vendor: u32, bundled: &Bundled, doubts: &mut Doubts) -> Option<Avp> {
        let name = &self.name;
        if self.own_rows().next().is_none() && !self.rows.is_empty() {
            return None;
        }
        // A spec may describe another's AVP in passing, and then nothing is lost.
        let known = bundled.named(name);
        let flags = self.own_rows().find_map(|row| row.flags);
        let lacks = |what, doubts: &mut Doubts| {
            if known.is_empty() {
                doubts.add(
                    self.span.clone(),
                    format!("`{name}` is left out: its {what} was not found"),
                );
            }
            None
        };
        let headers = || {
            self.groups
                .iter()
                .filter_map(|(_, group)| group.header.as_ref())
        };
        let codes = (self
            .own_rows()
            .map(|row| (row.code, "the table", row.span.clone())))
        .chain(
            self.definitions
                .iter()
                .map(|it| (it.code, "the definition", it.span.clone())),
        )
        .chain(headers().map(|it| {
            (
                Some(*it.code),
                "the CCF header",
                it.code.span.start()..it.code.span.end(),
            )
        }));
        let Some(code) = vote(codes, &format!("the code of `{name}`"), doubts) else {
            return lacks("code", doubts);
        };
        if known
            .iter()
            .any(|known| *known.avp.code == code && known.vendor != spec_vendor)
            && !flags.is_some_and(|flags| flags.vendor_specific)
        {
            return None;
        }
        let types = (self
            .definitions
            .iter()
            .map(|it| (it.data_type, "the definition", it.span.clone())))
        .chain(
            self.own_rows()
                .map(|row| (row.data_type, "the table", row.span.clone())),
        )
        .chain(
            headers()
                .take(1)
                .map(|_| (Some(DataType::Grouped), "the CCF", self.span.clone())),
        );
        let Some(data_type) = vote(types, &format!("the type of `{name}`"), doubts) else {
            return lacks("type", doubts);
        };

        let at = doubts.source.span(self.span.clone());
        let mut avp = Avp::new(at.with(name.clone()), at.with(code), at.with(data_type));
        match flags {
            Some(flags) if !flags.doubtful => {}
            Some(flags) => doubts.add(
                self.span.clone(),
                format!(
                    "the column of the M bit of `{name}` is unclear; it is read as \"{}\"",
                    flags.m_bit
                ),
            ),
            None => doubts.add(
                self.span.clone(),
                format!("no flag rules for `{name}`; its M bit is left free"),
            ),
        }
        avp.m_bit = flags.map_or(FlagRule::May, |flags| flags.m_bit);
        let vendor = self.vendor(flags, spec_vendor, doubts);
        avp.vendor = (vendor != 0).then(|| at.with(VendorRef::Id(vendor)));
        avp.v_bit = Some(at.with(if vendor == 0 {
            FlagRule::MustNot
        } else {
            FlagRule::Must
        }));
        self.add_contents(&mut avp, doubts);
        Some(avp)
    }

    fn vendor(&self, flags: Option<Flags>, spec_vendor: u32, doubts: &mut Doubts) -> u32 {
        let specific = flags.is_none_or(|flags| flags.vendor_specific);
        let listed = self
            .own_rows()
            .find_map(|row| row.vendor)
            .unwrap_or(spec_vendor);
        let listed = if specific { listed } else { 0 };
        let printed = self
            .groups
            .iter()
            .find_map(|(_, group)| group.header.as_ref()?.vendor.as_ref());
        let name = &self.name;
        match printed.map(|printed| (&printed.value, printed.span)) {
            Some((&VendorRef::Id(id), _)) if listed == 0 && specific => return id,
            Some((&VendorRef::Id(id), span)) if id != listed => {
                let message =
                    format!("the vendor of `{name}` is {id} in the CCF header; {listed} is taken");
                doubts.report.warning(span, message);
            }
            _ if !specific && spec_vendor != 0 => {
                doubts.add(
                    self.span.clone(),
                    format!("`{name}` has no V bit in the table, so it is given no vendor"),
                );
            }
            None if listed == 0 && specific && flags.is_some() => {
                doubts.add(
                    self.span.clone(),
                    format!("`{name}` has the V bit, but no vendor is named"),
                );
            }
            _ => {}
        }
        listed
    }

    fn add_contents(&self, avp: &mut Avp, doubts: &mut Doubts) {
        let name = &self.name;
        let texts = || self.definitions.iter().map(|definition| definition.text);
        let data_type = *avp.data_type;
        if data_type == DataType::Grouped {
            avp.group = self.groups.first().map(|(_, group)| Group {
                header: None,
                rules: group.rules.clone(),
            });
        }
        if matches!(data_type, DataType::Unsigned32 | DataType::Unsigned64)
            && let Some(text) = texts().find(|text| is_mask(text))
        {
            let mut bits = values::bits(text, doubts);
            if bits.is_empty() && says(text, "bit", &["mask", "string"]) {
                bits = values::values(text, doubts);
            }
            if bits.is_empty() {
                doubts.add(
                    self.span.clone(),
                    format!("`{name}` is a bit mask, but no bits were found"),
                );
            }
            avp.bits = spanned(bits, doubts);
        } else if matches!(
            data_type,
            DataType::Enumerated | DataType::Unsigned32 | DataType::Integer32
        ) {
            let is_list = |text: &&[Line]| data_type == DataType::Enumerated || lists_values(text);
            let mut lists = texts()
                .filter(is_list)
                .map(|text| values::values(text, doubts));
            let values = lists.find(|values| !values.is_empty());
            if values.is_none()
                && data_type == DataType::Unsigned32
                && texts().any(|text| says(text, "following", &["values"]))
            {
                doubts.add(self.span.clone(), format!("no values found for `{name}`"));
            } else if data_type == DataType::Integer32 && values.is_some() {
                doubts.add(
                    self.span.clone(),
                    format!("the values of `{name}` are left out: an Integer32 has no names"),
                );
            } else {
                avp.values = spanned(values.unwrap_or_default(), doubts);
            }
            // Specs print an Enumerated's -1 as 0xFFFFFFFF.
            for value in avp
                .values
                .iter_mut()
                .filter(|_| data_type == DataType::Enumerated)
            {
                if let Ok(unsigned) = u32::try_from(*value.number) {
                    value.number.value = unsigned.cast_signed().into();
                }
            }
        }
    }

    /// For an AVP that is ours, the tables and grammars after the first; else all of them.
    fn changes(&self, ours: Option<&Avp>, doubts: &Doubts) -> Vec<Change<'a>> {
        let change = |span: Range<usize>, m_bit, group| Override {
            name: doubts.source.span(span).with(self.name.clone()),
            vendor: None,
            m_bit,
            v_bit: None,
            group,
        };
        let m_bits = self.rows.iter().filter_map(|row| {
            let m_bit = row.m_override.or(row.flags.map(|flags| flags.m_bit))?;
            Some((row.within, change(row.span.clone(), Some(m_bit), None)))
        });
        let groups = self
            .groups
            .iter()
            .skip(usize::from(ours.is_some()))
            .filter_map(|(clause, group)| {
                let span = group.header.as_ref()?.name.span;
                let group = Group {
                    header: None,
                    rules: group.rules.clone(),
                };
                Some((*clause, change(span.start()..span.end(), None, Some(group))))
            });
        m_bits.chain(groups).collect()
    }
}

/// The reading that most places give; of equals, the first.
fn vote<T: Copy + PartialEq + std::fmt::Display>(
    claims: impl Iterator<Item = (Option<T>, &'static str, Range<usize>)>,
    what: &str,
    doubts: &mut Doubts,
) -> Option<T> {
    const MOST_PLACES: usize = 32;
    let stated = claims.filter_map(|(value, place, span)| Some((value?, place, span)));
    let claims: Vec<_> = stated.take(MOST_PLACES).collect();
    let support = |value: T| claims.iter().filter(|claim| claim.0 == value).count();
    let (taken, source, source_span) = claims.iter().rev().max_by_key(|claim| support(claim.0))?;
    for (value, place, span) in claims.iter().filter(|claim| claim.0 != *taken) {
        let message =
            format!("{what} is {value} in {place} but {taken} in {source}; {taken} is taken");
        let fault = doubts
            .report
            .warning(doubts.source.span(span.clone()), message);
        fault.also(
            doubts.source.span(source_span.clone()),
            format!("{taken} here"),
        );
    }
    Some(*taken)
}

fn is_mask(text: &[Line]) -> bool {
    let opening = &text[..text.len().min(4)];
    says(opening, "bit", &["mask", "string", "flags", "map"])
        || opening
            .iter()
            .any(|line| line.find("bitmask").or(line.find("bitmap")).is_some())
        || text.iter().any(values::is_bit_head)
}

fn lists_values(text: &[Line]) -> bool {
    let items = text
        .iter()
        .filter(|line| line.after_gap && !values::bracketed(&line.words).is_empty());
    items.count() > 1
        || says(text, "following", &["values", "value"])
        || says(text, "values", &["are", "as"])
        || says(text, "cause", &["value", "code"])
}

fn says(text: &[Line], first: &str, then: &[&str]) -> bool {
    page::prose(text)
        .windows(2)
        .any(|pair| pair[0].is(first) && pair[1].is_any(then))
}

/// Names that repeat get their number, as each is to be a constant.
pub(super) fn spanned(list: Vec<Named>, doubts: &mut Doubts) -> Vec<Value> {
    let mut seen = std::collections::HashSet::new();
    let value = |Named {
                     mut name,
                     number,
                     span,
                 }| {
        if !seen.insert(name::key(&name)) {
            doubts.add(
                span.clone(),
                format!("`{name}` names two numbers; this one is `{name}_{number}`"),
            );
            name = format!("{name}_{number}");
        }
        let at = doubts.source.span(span);
        Value {
            name: at.with(name),
            number: at.with(number),
        }
    };
    list.into_iter().map(value).collect()
}
