//! The rules of one grammar: their AVPs, their bounds and their positions.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Resolver;
use crate::document::Rule;
use crate::model::Position;
use crate::model::data::{GrammarData, OtherRule, RuleData};

pub(super) const MAX_RULES: usize = 1024;

impl Resolver<'_> {
    pub(super) fn grammar(&mut self, rules: &mut Vec<Rule>) -> GrammarData {
        if let Some(extra) = rules.get(MAX_RULES) {
            self.report.flaw(
                extra.name.span,
                format!("a grammar has at most {MAX_RULES} rules"),
            );
            rules.truncate(MAX_RULES);
        }
        let mut targets = Vec::with_capacity(rules.len());
        let mut seen = FxHashMap::default();
        rules.retain_mut(|rule| {
            if let Some(max) = rule.max.filter(|&max| max < rule.min) {
                let message = format!(
                    "`{}` cannot occur at least {} and at most {max} times",
                    *rule.name, rule.min
                );
                self.report.flaw(rule.name.span, message);
                return false;
            }
            let target = match rule.is_any() {
                true => None,
                false => match self.find_avp(&mut rule.name, &mut rule.vendor) {
                    Some(found) => Some((found.avp, found.m_bit)),
                    None => return false,
                },
            };
            rule.fixed &= target.is_some() && rule.max != Some(0);
            let bounds = (rule.min, rule.max);
            let (span, first) = match seen.entry(target.map(|(avp, _)| avp)) {
                Entry::Occupied(entry) => *entry.get(),
                Entry::Vacant(entry) => {
                    entry.insert((rule.name.span, bounds));
                    targets.push(target);
                    return true;
                }
            };
            let fault = match first == bounds {
                true => self
                    .report
                    .warning(rule.name.span, format!("`{}` is listed twice", *rule.name)),
                false => self.report.flaw(
                    rule.name.span,
                    format!("`{}` is listed twice, with different bounds", *rule.name),
                ),
            };
            fault.also(span, "this one counts");
            false
        });
        let positions = self.positions(rules);
        let mut grammar = GrammarData::default();
        for ((rule, target), position) in rules.iter().zip(targets).zip(positions) {
            let (min, max, span) = (rule.min, rule.max, rule.name.span);
            match target {
                Some((avp, m_bit)) => grammar.rules.push(RuleData {
                    avp,
                    min,
                    max,
                    position,
                    m_bit,
                    echo: false,
                    span,
                }),
                None => grammar.other = (max != Some(0)).then_some(OtherRule { min, max }),
            }
        }
        grammar
    }

    /// A fixed rule leads if no loose one comes before it, and trails if none comes after.
    fn positions(&mut self, rules: &mut [Rule]) -> Vec<Position> {
        let is_loose = |rule: &Rule| !rule.fixed && rule.max != Some(0);
        let first = rules.iter().position(is_loose).unwrap_or(rules.len());
        let last = rules.iter().rposition(is_loose).unwrap_or(rules.len());
        let position = |(index, rule): (usize, &mut Rule)| match rule.fixed {
            true if index < first => Position::Leading,
            true if index > last => Position::Trailing,
            true => {
                let message = format!(
                    "`{}` is fixed, but stands at neither end of its grammar",
                    *rule.name
                );
                self.report
                    .warning(rule.name.span, message)
                    .help("it is accepted anywhere");
                rule.fixed = false;
                Position::Anywhere
            }
            false => Position::Anywhere,
        };
        rules.iter_mut().enumerate().map(position).collect()
    }
}

/// Whether two grammars list the same AVPs in the same way.
pub(super) fn is_same(a: &GrammarData, b: &GrammarData) -> bool {
    let meaning = |rule: &RuleData| (rule.avp, rule.min, rule.max, rule.position);
    a.other == b.other && a.rules.iter().map(meaning).eq(b.rules.iter().map(meaning))
}
