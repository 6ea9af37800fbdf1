//! The rules for AVPs: length, value, flags, occurrence and position.

use std::ops::Range;

use super::failed::{self, Culprit};
use super::{Definition, Findings, Grammar, Position, Rule};
use crate::avp::Key;
use crate::base::{
    AcctApplicationId, AuthApplicationId, FailedAvp, ResultCode, VendorId,
    VendorSpecificApplicationId,
};
use crate::raw::{AvpLengthError, RawAvp, RawAvps};
use crate::{Avp, AvpFlags, Deviation, Problem};

type Verdict = Result<(), Problem>;

pub(crate) struct Validator<'a, 'o, D> {
    findings: &'a mut Findings<'o>,
    /// Finds an AVP that has no rule. Without it none can be called unsupported.
    understood: Option<&'a dyn Fn(Key) -> Option<D>>,
    request: bool,
    m_bit_rules: bool,
    /// The groups that lead to the AVPs being checked.
    groups: Vec<(D, RawAvp<'a>)>,
}

impl<'a, 'o, D: Definition> Validator<'a, 'o, D> {
    /// A validator for an answer, which is spared the rules that only §7's requests have.
    pub(crate) fn new(
        findings: &'a mut Findings<'o>,
        understood: Option<&'a dyn Fn(Key) -> Option<D>>,
    ) -> Self {
        Self {
            findings,
            understood,
            request: false,
            m_bit_rules: false,
            groups: Vec::new(),
        }
    }

    /// With `request`, the M bit counts too.
    pub(crate) fn for_request(mut self, request: bool, ignore_m_bit_mismatch: bool) -> Self {
        self.request = request;
        self.m_bit_rules = request && !ignore_m_bit_mismatch;
        self
    }

    /// Checks a sequence of AVPs, and stops at the first problem that is not tolerated.
    pub(crate) fn sequence(&mut self, grammar: D::Grammar, avps: RawAvps<'a>) -> Verdict {
        // Nearly every grammar is short enough to be counted on the stack.
        let (mut few, mut many) = ([0; 32], Vec::new());
        let counts = match grammar.rules().len() {
            rules @ ..=32 => &mut few[..rules],
            rules => {
                many.resize(rules, 0);
                &mut many[..]
            }
        };
        let mut others = 0;
        for avp in avps.clone() {
            let avp = avp.map_err(|error| self.invalid_length(grammar, error))?;
            let key = avp.key();
            match grammar
                .rules()
                .zip(counts.iter_mut())
                .find(|(rule, _)| rule.avp.key() == key)
            {
                Some((rule, count)) => {
                    *count += 1;
                    self.named(rule, avp, *count)?;
                }
                None => {
                    others += 1;
                    self.other(grammar, avp, others)?;
                }
            }
        }
        for (rule, count) in grammar.rules().zip(counts.iter()) {
            if *count < rule.min {
                let text = || match rule.min {
                    1 => "the AVP is required, but missing".into(),
                    min => format!("the AVP occurs {count} times, but {min} are required"),
                };
                self.report(Deviation::MissingAvp, || Culprit::absent(rule), text)?;
            }
        }
        if let Some(bounds) = grammar.others().filter(|bounds| others < bounds.min) {
            let text = || {
                format!(
                    "there are {others} other AVPs, but {} are required",
                    bounds.min
                )
            };
            self.report(Deviation::MissingAvp, Culprit::default, text)?;
        }
        if grammar
            .rules()
            .all(|rule| rule.position == Position::Anywhere)
        {
            return Ok(());
        }
        self.positions(grammar, counts, avps)
    }

    /// The `count`th AVP of a rule.
    fn named(&mut self, rule: Rule<D>, avp: RawAvp<'a>, count: u32) -> Verdict {
        let culprit = || Culprit::present(Some(rule.avp), avp);
        if rule.max == 0 {
            self.report(Deviation::AvpNotAllowed, culprit, || {
                "the grammar forbids the AVP".into()
            })?;
        } else if count - 1 == rule.max && !self.may_repeat(avp) {
            let text = || match rule.max {
                1 => "the AVP may occur only once".into(),
                max => format!("the AVP may occur only {max} times"),
            };
            self.report(Deviation::RepeatedAvp, culprit, text)?;
        }
        if self.m_bit_rules && !rule.m_bit.allows(avp.flags()) {
            let wanted = if is_mandatory(avp) { "clear" } else { "set" };
            self.report(Deviation::AvpBits, culprit, || {
                format!("the M bit must be {wanted}")
            })?;
        }
        self.content(rule.avp, avp)
    }

    /// RFC 3588 has `* [ Failed-AVP ]`, and `1* [ Vendor-Id ]` in Vendor-Specific-Application-Id.
    fn may_repeat(&self, avp: RawAvp<'_>) -> bool {
        let parent = self.groups.last().map(|(definition, _)| definition.key());
        avp.is::<FailedAvp>()
            || avp.is::<VendorId>() && parent == Some(VendorSpecificApplicationId::__KEY)
    }

    /// The `count`th AVP that has no rule.
    fn other(&mut self, grammar: D::Grammar, avp: RawAvp<'a>, count: u32) -> Verdict {
        let definition = self.understood.and_then(|find| find(avp.key()));
        let culprit = || Culprit::present(definition, avp);
        match grammar.others() {
            Some(bounds) if count - 1 == bounds.max => {
                let text = || format!("only {} other AVPs may occur", bounds.max);
                self.report(Deviation::RepeatedAvp, culprit, text)?;
            }
            // An unknown AVP is judged by its M bit alone: later releases add to closed groups.
            None if definition.is_some() => {
                let text = || "the grammar has no place for the AVP".into();
                self.report(Deviation::AvpNotAllowed, culprit, text)?;
            }
            _ => {}
        }
        match definition {
            Some(definition) => self.content(definition, avp),
            None if self.understood.is_some() && self.must_understand(avp) => {
                let text = || "the AVP has the M bit, but is not understood".into();
                self.report(Deviation::UnsupportedAvp, culprit, text)
            }
            None => Ok(()),
        }
    }

    /// §4.4: a group whose M bit is clear may be ignored, and with it all that it holds.
    fn must_understand(&self, avp: RawAvp<'_>) -> bool {
        self.request
            && is_mandatory(avp)
            && self.groups.iter().all(|(_, group)| is_mandatory(*group))
    }

    fn content(&mut self, definition: D, avp: RawAvp<'a>) -> Verdict {
        if let Some(grammar) = definition.grammar() {
            return self.group(definition, grammar, avp);
        }
        let culprit = || Culprit::present(Some(definition), avp);
        if let Err(error) = definition.check(avp.data()) {
            let deviation = if error.is_length() {
                Deviation::DataLength
            } else {
                Deviation::InvalidValue
            };
            return self.report(deviation, culprit, || error.to_string());
        }
        match avp.data().try_into().map(i32::from_be_bytes) {
            Ok(value) if !definition.lists(value) && self.must_understand(avp) => {
                let text = || format!("{value} is not one of the AVP's values");
                self.report(Deviation::UnlistedValue, culprit, text)
            }
            _ => Ok(()),
        }
    }

    fn group(&mut self, definition: D, grammar: D::Grammar, avp: RawAvp<'a>) -> Verdict {
        let limit = self.findings.options.max_depth;
        if self.groups.len() >= limit {
            let text = format!("groups are nested deeper than the limit of {limit}");
            let problem = Problem::fatal(ResultCode::UNABLE_TO_COMPLY, text);
            return Err(self.place(problem, Culprit::emptied(definition, avp)));
        }
        // Failed-AVP exists to hold what is invalid.
        if avp.is::<FailedAvp>() {
            return Ok(());
        }
        self.groups.push((definition, avp));
        self.sequence(grammar, avp.members())?;
        if avp.is::<VendorSpecificApplicationId>() && !names_one_application(avp.members()) {
            self.application_ids(avp.members())?;
        }
        self.groups.pop();
        if avp.data().len().is_multiple_of(4) {
            return Ok(());
        }
        let text = || "the length leaves out the padding of the last member".into();
        self.report(
            Deviation::MissingPadding,
            || Culprit::present(Some(definition), avp),
            text,
        )
    }

    /// §6.11: exactly one of Auth-Application-Id and Acct-Application-Id.
    fn application_ids(&mut self, members: RawAvps<'a>) -> Verdict {
        let present = members.flatten().filter(is_application_id);
        if present.clone().next().is_none() {
            let text = || "Auth-Application-Id or Acct-Application-Id is required".into();
            return self.report(Deviation::MissingAvp, failed::application_id_examples, text);
        }
        let text = || "Auth-Application-Id and Acct-Application-Id exclude each other".into();
        self.report(
            Deviation::RepeatedAvp,
            || Culprit::members(present.collect()),
            text,
        )
    }

    /// Each fixed rule's AVPs form one run, and the runs follow the order of the rules.
    fn positions(&mut self, grammar: D::Grammar, counts: &[u32], avps: RawAvps<'a>) -> Verdict {
        let present = || {
            let runs = grammar.rules().zip(counts);
            runs.map(|(rule, count)| (rule, rule.max.min(*count) as usize))
                .filter(|(_, run)| *run > 0)
        };
        let at = |position| present().filter(move |(rule, _)| rule.position == position);

        let mut start = 0;
        for (rule, run) in at(Position::Leading) {
            self.run(rule, start..start + run, avps.clone(), "start")?;
            start += run;
        }
        let trailing: usize = at(Position::Trailing).map(|(_, run)| run).sum();
        if trailing > 0 {
            start = avps.clone().count() - trailing;
        }
        for (rule, run) in at(Position::Trailing) {
            self.run(rule, start..start + run, avps.clone(), "end")?;
            start += run;
        }
        Ok(())
    }

    fn run(
        &mut self,
        rule: Rule<D>,
        places: Range<usize>,
        avps: RawAvps<'a>,
        end: &str,
    ) -> Verdict {
        let matching = avps
            .flatten()
            .enumerate()
            .filter(|(_, avp)| avp.key() == rule.avp.key());
        match matching
            .take(places.len())
            .find(|(index, _)| !places.contains(index))
        {
            Some((_, avp)) => self.report(
                Deviation::MisplacedAvp,
                || Culprit::present(Some(rule.avp), avp),
                || format!("the AVP is not at its fixed position at the {end}"),
            ),
            None => Ok(()),
        }
    }

    fn invalid_length(&self, grammar: D::Grammar, error: AvpLengthError<'_>) -> Problem {
        let find = |key| {
            let named = grammar
                .rules()
                .map(|rule| rule.avp)
                .find(|avp| avp.key() == key);
            named.or_else(|| self.understood?(key))
        };
        let problem = Problem::fatal(ResultCode::INVALID_AVP_LENGTH, error.to_string());
        self.place(problem, Culprit::unreadable(error, find))
    }

    fn report(
        &mut self,
        deviation: Deviation,
        culprit: impl FnOnce() -> Culprit,
        text: impl FnOnce() -> String,
    ) -> Verdict {
        if !self.findings.wants(deviation) {
            return Ok(());
        }
        let problem = self.place(Problem::deviating(deviation, text()), culprit());
        self.findings.report(problem)
    }

    fn place(&self, problem: Problem, culprit: Culprit) -> Problem {
        culprit.blame(problem, &self.groups)
    }
}

/// Whether the members of a Vendor-Specific-Application-Id have one kind of application id.
pub(crate) fn names_one_application(members: RawAvps<'_>) -> bool {
    let (mut auth, mut acct) = (false, false);
    for avp in members.map_while(Result::ok) {
        auth |= avp.is::<AuthApplicationId>();
        acct |= avp.is::<AcctApplicationId>();
    }
    auth != acct
}

fn is_application_id(avp: &RawAvp<'_>) -> bool {
    avp.is::<AuthApplicationId>() || avp.is::<AcctApplicationId>()
}

fn is_mandatory(avp: RawAvp<'_>) -> bool {
    avp.flags().contains(AvpFlags::MANDATORY)
}
