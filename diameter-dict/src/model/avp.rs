//! An AVP's definition.

use std::fmt;

use super::data::{AvpData, AvpId};
use super::{Dictionary, Grammar};
use crate::diagnostic::Place;
use crate::terms::{DataType, FlagRule, OctetFormat};

/// An AVP's definition. One that is reached through an application, or through the grammar of one
/// of its commands, has that application's overrides.
#[derive(Clone, Copy)]
pub struct Avp<'a> {
    dictionary: &'a Dictionary,
    pub(crate) data: &'a AvpData,
    m_bit: FlagRule,
}

impl<'a> Avp<'a> {
    pub(crate) fn new(dictionary: &'a Dictionary, id: AvpId) -> Self {
        let data = &dictionary.avps[id];
        Self {
            dictionary,
            data,
            m_bit: data.m_bit,
        }
    }

    pub(super) fn with_m_bit(self, m_bit: FlagRule) -> Self {
        Self { m_bit, ..self }
    }

    /// Its name, such as `Origin-Host`.
    pub fn name(self) -> &'a str {
        &self.data.name
    }

    /// Its AVP Code.
    pub fn code(self) -> u32 {
        self.data.code
    }

    /// Its Vendor-ID, or 0 for none. The V bit is set when there is one.
    pub fn vendor(self) -> u32 {
        self.data.vendor
    }

    /// The format of its data.
    pub fn data_type(self) -> DataType {
        self.data.data_type
    }

    /// The rule for its M bit.
    pub fn m_bit(self) -> FlagRule {
        self.m_bit
    }

    /// What an OctetString holds, if the dictionary says.
    pub fn octet_format(self) -> Option<OctetFormat> {
        self.data.format
    }

    /// Whether a root dictionary takes it or reaches it. Under `* [ AVP ]`, only such an AVP is
    /// accepted with the M bit set.
    pub fn is_understood(self) -> bool {
        self.data.understood
    }

    /// The grammar of a Grouped AVP.
    pub fn grammar(self) -> Option<Grammar<'a>> {
        Grammar::of_group(self.dictionary, self.data)
    }

    /// The named values of an Enumerated, an Integer32 or an Unsigned32.
    pub fn values(self) -> &'a [NamedValue] {
        &self.data.values.list
    }

    /// The first name of a value.
    pub fn value_name(self, number: i64) -> Option<&'a str> {
        self.data.values.name_of(number)
    }

    /// The value with this name.
    pub fn value_named(self, name: &str) -> Option<i64> {
        self.data.values.named(name).map(NamedValue::number)
    }

    /// The values of an Enumerated that have no names, such as those left to operators.
    pub fn unnamed_values(self) -> impl Iterator<Item = std::ops::RangeInclusive<i32>> + 'a {
        self.data.unnamed.iter().cloned()
    }

    /// False only for an Enumerated that names values, and has this one neither named nor unnamed.
    pub fn allows(self, number: i32) -> bool {
        self.data_type() != DataType::Enumerated
            || self.values().is_empty()
            || self.value_name(number.into()).is_some()
            || self.unnamed_values().any(|range| range.contains(&number))
    }

    /// The named bits of a mask. Bit 0 is the least significant.
    pub fn bits(self) -> &'a [NamedValue] {
        &self.data.bits.list
    }

    /// The first name of a bit.
    pub fn bit_name(self, number: u32) -> Option<&'a str> {
        self.data.bits.name_of(number.into())
    }

    /// The number of the bit with this name.
    pub fn bit_named(self, name: &str) -> Option<u32> {
        self.data.bits.named(name).map(|bit| bit.number as u32)
    }

    /// The name of the dictionary that defines it.
    pub fn dictionary_name(self) -> &'a str {
        &self.dictionary.files[self.data.file].name
    }

    /// The specification that its dictionary names.
    pub fn spec(self) -> Option<&'a str> {
        self.dictionary.files[self.data.file].spec.as_deref()
    }

    /// Where it is defined.
    pub fn place(self) -> Place {
        self.dictionary.sources.place(self.data.name.span)
    }
}

impl fmt::Debug for Avp<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Avp")
            .field("name", &self.name())
            .field("code", &self.code())
            .field("vendor", &self.vendor())
            .finish_non_exhaustive()
    }
}

/// A named value of an enumeration, or a named bit of a mask.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedValue {
    pub(crate) name: String,
    pub(crate) number: i64,
}

impl NamedValue {
    /// Its name, as the dictionary spells it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value, or the number of the bit.
    pub fn number(&self) -> i64 {
        self.number
    }
}
