//! The rules of a command or a group.

use std::fmt;

use super::data::{AvpData, CommandData, ErrorAnswerData, GrammarData, RuleData};
use super::{Avp, Dictionary};
use crate::ccf::print::{self, RuleText};
use crate::terms::FlagRule;

/// Which AVPs a command or a group holds, how often and where. `Display` prints it as CCF.
#[derive(Clone, Copy)]
pub struct Grammar<'a> {
    dictionary: &'a Dictionary,
    pub(crate) data: &'a GrammarData,
    owner: Owner<'a>,
}

#[derive(Clone, Copy)]
enum Owner<'a> {
    Group(&'a AvpData),
    Command(&'a CommandData),
    ErrorAnswer(&'a ErrorAnswerData),
}

impl<'a> Grammar<'a> {
    pub(super) fn of_group(dictionary: &'a Dictionary, avp: &'a AvpData) -> Option<Self> {
        Some(Self {
            dictionary,
            data: avp.grammar.as_ref()?,
            owner: Owner::Group(avp),
        })
    }

    pub(super) fn of_command(dictionary: &'a Dictionary, command: &'a CommandData) -> Self {
        Self {
            dictionary,
            data: &command.grammar,
            owner: Owner::Command(command),
        }
    }

    pub(super) fn of_error_answer(dictionary: &'a Dictionary, answer: &'a ErrorAnswerData) -> Self {
        Self {
            dictionary,
            data: &answer.grammar,
            owner: Owner::ErrorAnswer(answer),
        }
    }

    /// The rules that name an AVP, in order. No AVP has two, and there are at most 1,024.
    pub fn rules(self) -> impl ExactSizeIterator<Item = Rule<'a>> + DoubleEndedIterator + Clone {
        (0..self.data.rules.len()).map(move |index| self.at(index))
    }

    /// The rule for the AVP with this code and vendor, by binary search.
    pub fn rule(self, code: u32, vendor: u32) -> Option<Rule<'a>> {
        let found = self
            .data
            .index
            .binary_search_by_key(&(vendor, code), |&(key, _)| key);
        found.ok().map(|at| self.at(self.data.index[at].1))
    }

    /// The rule for the AVP called `Name` or `Vendor:Name`.
    pub fn rule_named(self, name: &str) -> Option<Rule<'a>> {
        let rules = self
            .dictionary
            .declarations(name)
            .filter_map(|(found, inexact)| {
                let avp = &self.dictionary.avps[found.avp];
                Some((self.rule(avp.code, avp.vendor)?, inexact))
            });
        rules
            .min_by_key(|&(_, inexact)| inexact)
            .map(|(rule, _)| rule)
    }

    /// How many AVPs that no rule names it holds: the bounds of `* [ AVP ]`. None if it is closed.
    pub fn other(self) -> Option<Occurs> {
        self.data.other.map(|other| Occurs {
            min: other.min,
            max: other.max,
        })
    }

    fn at(self, index: usize) -> Rule<'a> {
        Rule {
            dictionary: self.dictionary,
            data: &self.data.rules[index],
            index,
        }
    }

    fn header(self) -> String {
        match self.owner {
            Owner::Group(avp) => print::group_header(&avp.name, avp.code, avp.vendor),
            Owner::ErrorAnswer(answer) => print::error_header(&answer.name),
            Owner::Command(command) => {
                let id = self.dictionary.applications[command.application].id;
                let application = (id != 0 && !command.any_application).then_some(id);
                let flags = [command.request, command.proxiable, command.error];
                print::command_header(&command.name, command.code, flags, application)
            }
        }
    }
}

impl fmt::Display for Grammar<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rules: Vec<_> = self.rules().map(Rule::text).collect();
        if let Some(Occurs { min, max }) = self.other() {
            let trailing = self
                .rules()
                .position(|rule| rule.position() == Position::Trailing);
            rules.insert(
                trailing.unwrap_or(rules.len()),
                RuleText {
                    name: "AVP".to_owned(),
                    fixed: false,
                    min,
                    max,
                },
            );
        }
        f.write_str(&print::grammar(Some(self.header()), rules.into_iter()))
    }
}

impl fmt::Debug for Grammar<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One line of a grammar. `Display` prints it as CCF.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    dictionary: &'a Dictionary,
    pub(crate) data: &'a RuleData,
    index: usize,
}

impl<'a> Rule<'a> {
    /// The AVP, with the overrides of the application whose grammar this is.
    pub fn avp(self) -> Avp<'a> {
        Avp::new(self.dictionary, self.data.avp).with_m_bit(self.data.m_bit)
    }

    /// Its index among [`Grammar::rules`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The least number of occurrences.
    pub fn min(self) -> u32 {
        self.data.min
    }

    /// The greatest number of occurrences, if there is one. 0 forbids the AVP.
    pub fn max(self) -> Option<u32> {
        self.data.max
    }

    /// Where the AVP stands.
    pub fn position(self) -> Position {
        self.data.position
    }

    /// The rule for the AVP's M bit here.
    pub fn m_bit(self) -> FlagRule {
        self.data.m_bit
    }

    /// Whether this is a rule of an answer, which copies the AVP from its request.
    pub fn is_echoed(self) -> bool {
        self.data.echo
    }

    fn text(self) -> RuleText {
        let avp = self.avp();
        let shared = self
            .dictionary
            .declarations(avp.name())
            .any(|(other, inexact)| !inexact && other.avp != avp.data.original);
        let name = if shared {
            format!("{}:{}", avp.vendor(), avp.name())
        } else {
            avp.name().to_owned()
        };
        RuleText {
            name,
            fixed: self.position() != Position::Anywhere,
            min: self.min(),
            max: self.max(),
        }
    }
}

impl fmt::Display for Rule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().fmt(f)
    }
}

impl fmt::Debug for Rule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Where a rule's AVP stands among the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Position {
    /// Fixed at the start, in the order of the rules.
    Leading,
    /// Between the fixed ones.
    Anywhere,
    /// Fixed at the end, in the order of the rules.
    Trailing,
}

/// How often something may occur.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurs {
    min: u32,
    max: Option<u32>,
}

impl Occurs {
    /// The least number of occurrences.
    pub fn min(self) -> u32 {
        self.min
    }

    /// The greatest number of occurrences, if there is one.
    pub fn max(self) -> Option<u32> {
        self.max
    }
}
