//! Settles each AVP from its table row, its definition and its CCF header, which may disagree.

use std::collections::HashMap;
use std::ops::Range;

use super::bundled::Bundled;
use super::claims::{Claim, Claims, MOST_PLACES};
use super::flags::Flags;
use super::table::Row;
use super::{Doubts, contents, range};
use crate::document::{Avp, Group, GroupHeader, Override, VendorRef};
use crate::terms::{DataType, FlagRule};

/// An override, and the clause that asks for it.
pub(super) type Change<'a> = (&'a str, Override);

/// The AVPs that the spec defines, and what it changes in those of others.
pub(super) fn settle<'a>(
    claims: Claims<'_, 'a>,
    vendor: u32,
    bundled: &Bundled,
    doubts: &mut Doubts,
) -> (Vec<Avp>, Vec<Change<'a>>) {
    let (mut avps, mut changes) = (Vec::<Avp>::new(), Vec::new());
    let mut taken = HashMap::new();
    for claim in claims.avps {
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

pub(super) fn vendor_of(avp: &Avp) -> u32 {
    match avp.vendor.as_deref() {
        Some(VendorRef::Id(id)) => *id,
        _ => 0,
    }
}

impl<'a> Claim<'_, 'a> {
    /// None if it is another spec's, or lacks a code or a type.
    fn avp(&self, spec_vendor: u32, bundled: &Bundled, doubts: &mut Doubts) -> Option<Avp> {
        if self.own_rows().next().is_none() && !self.rows.is_empty() {
            return None;
        }
        let name = &self.name;
        let known = bundled.named(name);
        let flags = self.own_rows().find_map(|row| row.flags);
        let lacks = |what, doubts: &mut Doubts| {
            // A spec may describe another's AVP in passing, and then nothing is lost.
            if known.iter().all(|it| it.same_spec) {
                self.doubt(
                    format!("`{name}` is left out: its {what} was not found"),
                    doubts,
                );
            }
            None
        };
        let Some(code) = self.code(doubts) else {
            return lacks("code", doubts);
        };
        let foreign = known
            .iter()
            .any(|it| *it.avp.code == code && it.vendor != spec_vendor);
        if foreign && !flags.is_some_and(|flags| flags.vendor_specific) {
            return None;
        }
        let Some(data_type) = self.data_type(doubts) else {
            return lacks("type", doubts);
        };

        let at = doubts.source.span(self.span.clone());
        let mut avp = Avp::new(at.with(name.clone()), at.with(code), at.with(data_type));
        avp.m_bit = self.m_bit(flags, doubts);
        let vendor = self.vendor(flags, spec_vendor, doubts);
        avp.vendor = (vendor != 0).then(|| at.with(VendorRef::Id(vendor)));
        let v_bit = if vendor == 0 {
            FlagRule::MustNot
        } else {
            FlagRule::Must
        };
        avp.v_bit = Some(at.with(v_bit));
        if data_type == DataType::Grouped {
            avp.group = self.groups.first().map(|(_, group)| rules_alone(group));
        }
        contents::add(&mut avp, &self.definitions, doubts);
        Some(avp)
    }

    fn code(&self, doubts: &mut Doubts) -> Option<u32> {
        let listed = self
            .own_rows()
            .map(|it| (it.code, "the table", it.span.clone()));
        let defined = self
            .definitions
            .iter()
            .map(|it| (it.code, "the definition", it.span.clone()));
        let printed = self
            .headers()
            .map(|it| (Some(*it.code), "the CCF header", range(it.code.span)));
        let what = format!("the code of `{}`", self.name);
        vote(listed.chain(defined).chain(printed), &what, doubts)
    }

    /// The definition comes first: where the two differ, it is the table that has slipped.
    fn data_type(&self, doubts: &mut Doubts) -> Option<DataType> {
        let defined = self
            .definitions
            .iter()
            .map(|it| (it.data_type, "the definition", it.span.clone()));
        let listed = self
            .own_rows()
            .map(|it| (it.data_type, "the table", it.span.clone()));
        let printed = self
            .headers()
            .take(1)
            .map(|it| (Some(DataType::Grouped), "the CCF", range(it.name.span)));
        let what = format!("the type of `{}`", self.name);
        vote(defined.chain(listed).chain(printed), &what, doubts)
    }

    fn m_bit(&self, flags: Option<Flags>, doubts: &mut Doubts) -> FlagRule {
        let name = &self.name;
        let Some(Flags {
            m_bit, doubtful, ..
        }) = flags
        else {
            self.doubt(
                format!("no flag rules for `{name}`; its M bit is left free"),
                doubts,
            );
            return FlagRule::May;
        };
        if doubtful {
            let message =
                format!("the column of the M of `{name}` is unclear; \"{m_bit}\" is taken");
            self.doubt(message, doubts);
        }
        m_bit
    }

    fn vendor(&self, flags: Option<Flags>, spec_vendor: u32, doubts: &mut Doubts) -> u32 {
        let specific = flags.is_none_or(|flags| flags.vendor_specific);
        let listed = self
            .own_rows()
            .find_map(|row| row.vendor)
            .unwrap_or(spec_vendor);
        let listed = if specific { listed } else { 0 };
        let printed = self.headers().find_map(|header| header.vendor.as_ref());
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
                Some((*clause, change(range(span), None, Some(rules_alone(group)))))
            });
        m_bits.chain(groups).collect()
    }

    fn own_rows(&self) -> impl Iterator<Item = &Row<'a>> {
        self.rows.iter().filter(|row| !row.reused)
    }

    fn headers(&self) -> impl Iterator<Item = &GroupHeader> {
        self.groups
            .iter()
            .filter_map(|(_, group)| group.header.as_ref())
    }

    fn doubt(&self, message: String, doubts: &mut Doubts) {
        doubts.add(self.span.clone(), message);
    }
}

/// The header has been compared already, and may be the one that is wrong.
fn rules_alone(group: &Group) -> Group {
    Group {
        header: None,
        rules: group.rules.clone(),
    }
}

/// The reading that most places give; of equals, the first.
fn vote<T: Copy + PartialEq + std::fmt::Display>(
    claims: impl Iterator<Item = (Option<T>, &'static str, Range<usize>)>,
    what: &str,
    doubts: &mut Doubts,
) -> Option<T> {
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
