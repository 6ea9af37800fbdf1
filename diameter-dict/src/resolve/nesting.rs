//! Groups that no message could hold: one that requires itself, or nests or requires too much.

use std::collections::HashMap;

use super::Resolver;
use crate::load::File;
use crate::model::data::{AvpId, RuleData};
use crate::source::Span;

/// From about 21, the generated types pass the recursion limit of rustdoc.
const MAX_DEPTH: usize = 16;
/// The rules of a group and of all groups that it requires, which its Rust type holds inline.
const MAX_INLINE_RULES: usize = 1 << 14;

/// What is done to a rule to make its group possible.
#[derive(Clone, Copy, PartialEq)]
enum Repair {
    MakeOptional,
    Remove,
}

impl Resolver<'_> {
    pub(super) fn check_nesting(&mut self, files: &mut [File]) {
        let mut repairs = HashMap::new();
        self.check_required(&mut repairs);
        self.check_depth(&mut repairs);
        for document in files
            .iter_mut()
            .map(|file| &mut file.document)
            .filter(|_| !repairs.is_empty())
        {
            let overrides = document
                .applications
                .iter_mut()
                .flat_map(|application| &mut application.overrides);
            let groups = document
                .avps
                .iter_mut()
                .map(|avp| &mut avp.group)
                .chain(overrides.map(|change| &mut change.group));
            for group in groups.flatten() {
                group
                    .rules
                    .retain(|rule| repairs.get(&rule.name.span) != Some(&Repair::Remove));
                group
                    .rules
                    .iter_mut()
                    .filter(|rule| repairs.contains_key(&rule.name.span))
                    .for_each(|rule| rule.min = 0);
            }
        }
    }

    fn check_required(&mut self, repairs: &mut HashMap<Span, Repair>) {
        // None while a group is not finished, so a rule that finds None closes a cycle.
        let mut weights = vec![None; self.model.avps.len()];
        for group in self.members_first(|rule| rule.min > 0) {
            let mut weight = self.model.avps[group].rules().len();
            for index in 0..self.model.avps[group].rules().len() {
                let rule = self.model.avps[group].rules()[index];
                let (name, member) = (
                    &*self.model.avps[group].name,
                    &*self.model.avps[rule.avp].name,
                );
                let message = match weights[rule.avp] {
                    _ if rule.min == 0 => continue,
                    None if rule.avp == group => {
                        format!("`{name}` requires itself, so no message can hold it")
                    }
                    None => format!(
                        "`{name}` requires itself through `{member}`, so no message can hold it"
                    ),
                    Some(more) if weight + more > MAX_INLINE_RULES => {
                        format!(
                            "`{name}` and the groups that it requires have more than {MAX_INLINE_RULES} rules"
                        )
                    }
                    Some(more) => {
                        weight += more;
                        continue;
                    }
                };
                let help = format!("it could be optional: `[ {member} ]`");
                self.report.lenient = self.is_lenient(group);
                self.report.flaw(rule.span, message).help(help);
                repairs.insert(rule.span, Repair::MakeOptional);
                self.model.avps[group]
                    .grammar
                    .iter_mut()
                    .for_each(|grammar| grammar.rules[index].min = 0);
            }
            weights[group] = Some(weight);
        }
    }

    /// Recursion is not counted: a rule that closes a cycle finds a depth of 0.
    fn check_depth(&mut self, repairs: &mut HashMap<Span, Repair>) {
        let mut depths = vec![0; self.model.avps.len()];
        for group in self.members_first(|rule| !rule.is_forbidden()) {
            self.report.lenient = self.is_lenient(group);
            let avp = &mut self.model.avps[group];
            let Some(grammar) = &mut avp.grammar else {
                continue;
            };
            let mut deepest = 0;
            grammar.rules.retain(|rule| {
                let depth = if rule.is_forbidden() {
                    0
                } else {
                    depths[rule.avp]
                };
                if depth >= MAX_DEPTH {
                    self.report.flaw(
                        rule.span,
                        format!("groups nest more than {MAX_DEPTH} deep in `{}`", *avp.name),
                    );
                    repairs.insert(rule.span, Repair::Remove);
                    return false;
                }
                deepest = deepest.max(depth);
                true
            });
            depths[group] = deepest + 1;
        }
    }

    fn is_lenient(&self, group: AvpId) -> bool {
        let avp = &self.model.avps[group];
        self.lenient[avp
            .application
            .map_or(avp.file, |id| self.model.applications[id].file)]
    }

    /// Every AVP, each after the members that `follow` accepts, but for those that lead back to it.
    fn members_first(&self, follow: impl Fn(&RuleData) -> bool) -> Vec<AvpId> {
        let avps = &self.model.avps;
        let mut seen = vec![false; avps.len()];
        let mut order = Vec::with_capacity(avps.len());
        let mut path = Vec::new();
        for start in 0..avps.len() {
            if !std::mem::replace(&mut seen[start], true) {
                path.push((start, avps[start].rules().iter()));
            }
            while let Some((group, rules)) = path.last_mut() {
                if let Some(rule) = rules.find(|rule| follow(rule) && !seen[rule.avp]) {
                    seen[rule.avp] = true;
                    path.push((rule.avp, avps[rule.avp].rules().iter()));
                } else {
                    order.push(*group);
                    path.pop();
                }
            }
        }
        order
    }
}
