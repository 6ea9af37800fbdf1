//! The tables that a derive writes, and how the validator reads them.

use crate::avp::{Key, key_on_wire, split_key};
use crate::memory::Stamp;
use crate::validate::{Definition, Grammar, Others, Position, Rule};
use crate::{Avp, AvpFlags, AvpInfo, AvpSet, DataType, Header, MBit, Value, ValueError};

/// All of an AVP's header but its length.
#[derive(Clone, Copy)]
pub struct Head {
    pub(crate) name: &'static str,
    pub(crate) key: Key,
    pub(crate) m_bit: MBit,
    pub(crate) stamp: Stamp,
}

impl Head {
    pub(crate) const fn of<A: Avp>() -> Self {
        let mut head = Self::undefined(A::CODE, A::VENDOR, AvpFlags::NONE);
        head.name = A::NAME;
        head.with_m_bit(A::M_BIT)
    }

    const fn with_m_bit(mut self, m_bit: MBit) -> Self {
        self.m_bit = m_bit;
        let mut flags = self.flags();
        flags.set(AvpFlags::MANDATORY, matches!(m_bit, MBit::Must));
        self.stamp.set_flags(flags.bits());
        self
    }

    pub(crate) const fn undefined(code: u32, vendor: Option<u32>, mut flags: AvpFlags) -> Self {
        flags.set(AvpFlags::VENDOR, vendor.is_some());
        Self {
            name: "AVP",
            key: key_on_wire(code, vendor),
            m_bit: MBit::May,
            stamp: Stamp::new(code, flags.bits(), vendor),
        }
    }

    #[inline]
    pub(super) const fn code(&self) -> u32 {
        split_key(self.key).0
    }

    #[inline]
    pub(super) const fn flags(&self) -> AvpFlags {
        AvpFlags::from_bits(self.stamp.flags())
    }
}

/// How to check the data of a type.
#[derive(Clone, Copy)]
pub enum Content {
    Leaf(fn(&[u8]) -> Result<(), ValueError>),
    /// Tells whether a value is listed.
    Enumerated(fn(i32) -> bool),
    /// A function, since a group may hold itself.
    Grouped(fn() -> &'static StaticGrammar),
}

#[derive(Clone, Copy)]
pub struct StaticRule(Rule<AvpInfo>);

impl StaticRule {
    /// The rule for an `A` that is held in a `T`. Stops the build with `mismatch` if it cannot be.
    #[track_caller]
    pub const fn new<A: Avp, T: Value>(
        m_bit: Option<MBit>,
        (min, max): (u32, u32),
        position: Position,
        echo: bool,
        mismatch: &str,
    ) -> Self {
        assert!(T::TYPE.holds(A::Value::TYPE), "{}", mismatch);
        let head = match m_bit {
            Some(m_bit) => Head::of::<A>().with_m_bit(m_bit),
            None => Head::of::<A>(),
        };
        Self(Rule {
            avp: AvpInfo {
                head,
                data_type: A::Value::TYPE,
                content: T::__CONTENT,
            },
            min,
            max,
            position,
            m_bit: head.m_bit,
            echo,
        })
    }

    /// `0*0 [ A ]`
    pub const fn forbidden<A: Avp>() -> Self {
        Self::new::<A, A::Value>(None, (0, 0), Position::Anywhere, false, "")
    }

    #[inline]
    pub(super) fn head(&self) -> &Head {
        &self.0.avp.head
    }

    #[inline]
    pub(super) fn bounds(&self) -> (u32, u32) {
        (self.0.min, self.0.max)
    }
}

pub struct StaticGrammar {
    pub rules: &'static [StaticRule],
    /// The least and the most AVPs that have no rule, unless the grammar is closed.
    pub others: Option<(u32, u32)>,
}

pub struct CommandInfo {
    /// The code, application and flags that the definition gives.
    pub header: Header,
    /// The error grammar, which serves every command.
    pub any_code: bool,
    pub any_application: bool,
    pub application_vendor: Option<u32>,
    pub accounting: bool,
    pub ignore_m_bit: bool,
    pub understands: Option<fn() -> &'static AvpSet>,
    pub answer: Option<fn() -> &'static StaticGrammar>,
}

impl Grammar for &'static StaticGrammar {
    type Avp = &'static AvpInfo;

    fn rules(&self) -> impl DoubleEndedIterator<Item = Rule<Self::Avp>> + ExactSizeIterator {
        self.rules.iter().map(|StaticRule(rule)| Rule {
            avp: &rule.avp,
            min: rule.min,
            max: rule.max,
            position: rule.position,
            m_bit: rule.m_bit,
            echo: rule.echo,
        })
    }

    fn others(&self) -> Option<Others> {
        self.others.map(|(min, max)| Others { min, max })
    }
}

impl Definition for &'static AvpInfo {
    type Grammar = &'static StaticGrammar;

    fn name(&self) -> &str {
        self.head.name
    }

    fn key(&self) -> Key {
        self.head.key
    }

    fn data_type(&self) -> DataType {
        self.data_type
    }

    fn grammar(&self) -> Option<Self::Grammar> {
        match self.content {
            Content::Grouped(grammar) => Some(grammar()),
            _ => None,
        }
    }

    fn check(&self, data: &[u8]) -> Result<(), ValueError> {
        match self.content {
            Content::Leaf(check) => check(data),
            Content::Enumerated(_) => i32::decode(data).map(drop),
            Content::Grouped(_) => Ok(()),
        }
    }

    fn lists(&self, value: i32) -> bool {
        match self.content {
            Content::Enumerated(lists) => lists(value),
            _ => true,
        }
    }
}
