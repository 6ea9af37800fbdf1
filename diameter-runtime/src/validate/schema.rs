//! What the validator needs to know of a dictionary, compiled or loaded.

use crate::avp::Key;
use crate::{DataType, MBit, ValueError};

/// The definition of an AVP.
pub(crate) trait Definition: Copy {
    type Grammar: Grammar<Avp = Self>;

    fn name(&self) -> &str;

    fn key(&self) -> Key;

    fn data_type(&self) -> DataType;

    /// The grammar, if this is a group.
    fn grammar(&self) -> Option<Self::Grammar>;

    /// Whether `data` is a value of the type. Any data passes for a group.
    fn check(&self, data: &[u8]) -> Result<(), ValueError>;

    /// False only for an Enumerated that lists values, and not this one.
    fn lists(&self, value: i32) -> bool;
}

/// The grammar of a command or a group.
pub(crate) trait Grammar: Copy {
    type Avp: Definition<Grammar = Self>;

    /// The rules in the order of the CCF, without the one for `AVP`.
    fn rules(&self) -> impl DoubleEndedIterator<Item = Rule<Self::Avp>> + ExactSizeIterator;

    /// The rule for `AVP`, which a closed grammar lacks.
    fn others(&self) -> Option<Others>;
}

#[derive(Clone, Copy)]
pub(crate) struct Rule<A> {
    pub(crate) avp: A,
    pub(crate) min: u32,
    /// `u32::MAX` where there is no bound.
    pub(crate) max: u32,
    pub(crate) position: Position,
    pub(crate) m_bit: MBit,
    /// An answer copies this AVP from its request.
    pub(crate) echo: bool,
}

/// Where a rule's AVPs may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// At the start, in the order of the rules.
    Leading,
    /// Between the fixed ones.
    Anywhere,
    /// At the end, in the order of the rules.
    Trailing,
}

/// How many AVPs that have no rule of their own there may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Others {
    pub(crate) min: u32,
    pub(crate) max: u32,
}
