//! A loaded dictionary, as one message and the validator see it.

use diameter_dict::{self as dict, Application, Dictionary, FlagRule};

use super::AvpValue;
use crate::avp::{Key, key_on_wire, split_key};
use crate::validate::{Definition, Grammar, Others, Position, Rule};
use crate::{DataType, MBit, ValueError};

/// The definitions that hold for the messages of one Application-Id.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) dictionary: &'a Dictionary,
    pub(super) id: u32,
    pub(super) application: Option<Application<'a>>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(dictionary: &'a Dictionary, id: u32) -> Self {
        Self {
            dictionary,
            id,
            application: dictionary.application(id),
        }
    }

    pub(super) fn avp(self, key: Key) -> Option<dict::Avp<'a>> {
        let (code, vendor) = split_key(key);
        let vendor = vendor.unwrap_or(0);
        match self.application {
            Some(application) => application.avp(code, vendor),
            None => self.dictionary.avp(code, vendor),
        }
    }

    pub(super) fn avp_named(self, name: &str) -> Option<dict::Avp<'a>> {
        match self.application {
            Some(application) => application.avp_named(name),
            None => self.dictionary.avp_named(name),
        }
    }
}

impl<'a> Definition for dict::Avp<'a> {
    type Grammar = Rules<'a>;

    fn name(&self) -> &str {
        dict::Avp::name(*self)
    }

    fn key(&self) -> Key {
        key_on_wire(self.code(), Some(self.vendor()).filter(|id| *id != 0))
    }

    fn data_type(&self) -> DataType {
        data_type(*self)
    }

    fn grammar(&self) -> Option<Rules<'a>> {
        dict::Avp::grammar(*self).map(Rules::of)
    }

    fn check(&self, data: &[u8]) -> Result<(), ValueError> {
        AvpValue::read(data_type(*self), data).map(drop)
    }

    fn lists(&self, value: i32) -> bool {
        self.allows(value)
    }
}

/// A grammar of the dictionary, or `* [ AVP ]` alone where there is none to go by.
#[derive(Clone, Copy)]
pub(crate) struct Rules<'a>(Option<dict::Grammar<'a>>);

impl<'a> Rules<'a> {
    pub(super) const ANY: Self = Self(None);

    pub(super) fn of(grammar: dict::Grammar<'a>) -> Self {
        Self(Some(grammar))
    }
}

impl<'a> Grammar for Rules<'a> {
    type Avp = dict::Avp<'a>;

    fn rules(&self) -> impl DoubleEndedIterator<Item = Rule<Self::Avp>> + ExactSizeIterator {
        let rules = self.0.map(dict::Grammar::rules);
        let count = rules.as_ref().map_or(0, ExactSizeIterator::len);
        Counted(rules.into_iter().flatten().map(rule), count)
    }

    fn others(&self) -> Option<Others> {
        let (min, max) = match self.0 {
            Some(grammar) => grammar.other().map(|other| (other.min(), other.max()))?,
            None => (0, None),
        };
        let max = max.unwrap_or(u32::MAX);
        Some(Others { min, max })
    }
}

/// An iterator and how many items it has left.
struct Counted<I>(I, usize);

impl<I: Iterator> Iterator for Counted<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.1 = self.1.checked_sub(1)?;
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1, Some(self.1))
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Counted<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        self.1 = self.1.checked_sub(1)?;
        self.0.next_back()
    }
}

impl<I: Iterator> ExactSizeIterator for Counted<I> {}

#[inline]
fn rule(rule: dict::Rule<'_>) -> Rule<dict::Avp<'_>> {
    Rule {
        avp: rule.avp(),
        min: rule.min(),
        max: rule.max().unwrap_or(u32::MAX),
        position: match rule.position() {
            dict::Position::Leading => Position::Leading,
            dict::Position::Anywhere => Position::Anywhere,
            dict::Position::Trailing => Position::Trailing,
        },
        m_bit: match rule.m_bit() {
            FlagRule::Must => MBit::Must,
            FlagRule::MustNot => MBit::MustNot,
            _ => MBit::May,
        },
        echo: rule.is_echoed(),
    }
}

/// A type that only a newer diameter-dict knows is carried as octets.
pub(super) fn data_type(avp: dict::Avp<'_>) -> DataType {
    match avp.data_type() {
        dict::DataType::Integer32 => DataType::Integer32,
        dict::DataType::Integer64 => DataType::Integer64,
        dict::DataType::Unsigned32 => DataType::Unsigned32,
        dict::DataType::Unsigned64 => DataType::Unsigned64,
        dict::DataType::Float32 => DataType::Float32,
        dict::DataType::Float64 => DataType::Float64,
        dict::DataType::Grouped => DataType::Grouped,
        dict::DataType::Address => DataType::Address,
        dict::DataType::Time => DataType::Time,
        dict::DataType::Utf8String => DataType::Utf8String,
        dict::DataType::DiameterIdentity => DataType::DiameterIdentity,
        dict::DataType::DiameterUri => DataType::DiameterUri,
        dict::DataType::Enumerated => DataType::Enumerated,
        dict::DataType::IpFilterRule => DataType::IpFilterRule,
        dict::DataType::QosFilterRule => DataType::QosFilterRule,
        _ => DataType::OctetString,
    }
}
