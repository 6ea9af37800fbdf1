//! What a [`Dictionary`](super::Dictionary) stores. Definitions refer to each other by index.

use rustc_hash::FxHashMap;

use super::{NamedValue, Position};
use crate::document::Name;
use crate::source::Span;
use crate::terms::{ApplicationKind, DataType, FlagRule, OctetFormat};

pub(crate) type AvpId = usize;
pub(crate) type ApplicationId = usize;
pub(crate) type CommandId = usize;
pub(crate) type FileId = usize;

/// The longest name, in bytes.
pub(crate) const MAX_NAME: usize = 200;

#[derive(Debug)]
pub(crate) struct FileData {
    pub(crate) name: String,
    pub(crate) spec: Option<String>,
    /// For each file, its rank among those whose names this one sees; its own is 0.
    pub(crate) sees: Vec<Option<u16>>,
    /// This file, then all that it imports with `take="all"`, the nearest first.
    pub(crate) takes: Vec<FileId>,
}

/// A dictionary that the caller named.
#[derive(Debug)]
pub(crate) struct RootData {
    pub(crate) file: FileId,
    /// Its own first, without those that an importer defines again.
    pub(crate) applications: Vec<ApplicationId>,
    /// By the id of an AVP that is no variant.
    pub(crate) understood: Vec<bool>,
}

#[derive(Clone, Debug)]
pub(crate) struct AvpData {
    pub(crate) name: Name,
    pub(crate) file: FileId,
    pub(crate) code: u32,
    pub(crate) vendor: u32,
    pub(crate) data_type: DataType,
    pub(crate) m_bit: FlagRule,
    pub(crate) format: Option<OctetFormat>,
    pub(crate) echo: bool,
    #[cfg_attr(not(feature = "generate"), expect(dead_code))]
    pub(crate) rust_name: Option<String>,
    pub(crate) values: ValueList,
    pub(crate) unnamed: Vec<std::ops::RangeInclusive<i32>>,
    pub(crate) bits: ValueList,
    pub(crate) grammar: Option<GrammarData>,
    /// The AVP that this is a variant of, or else its own id.
    pub(crate) original: AvpId,
    /// The application that this is a variant for.
    pub(crate) application: Option<ApplicationId>,
    pub(crate) understood: bool,
}

impl AvpData {
    pub(crate) fn rules(&self) -> &[RuleData] {
        self.grammar.as_ref().map_or(&[], |grammar| &grammar.rules)
    }

    /// Proxy-Info, Failed-AVP and Experimental-Result: the stack itself reads and writes them, so
    /// they are the same in every dictionary.
    pub(crate) fn is_sealed(&self) -> bool {
        self.vendor == 0 && matches!(self.code, 279 | 284 | 297)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ValueList {
    pub(crate) list: Vec<NamedValue>,
    /// How many the AVP's first definition has. The rest were added by other files.
    pub(crate) own: usize,
    /// The first of each number, and of each name in lower case.
    pub(crate) by_number: FxHashMap<i64, usize>,
    pub(crate) by_name: FxHashMap<String, usize>,
}

impl ValueList {
    pub(crate) fn name_of(&self, number: i64) -> Option<&str> {
        self.by_number
            .get(&number)
            .map(|&index| self.list[index].name())
    }

    pub(crate) fn named(&self, name: &str) -> Option<&NamedValue> {
        folded(&self.by_name, name).map(|&index| &self.list[index])
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct GrammarData {
    pub(crate) rules: Vec<RuleData>,
    pub(crate) other: Option<OtherRule>,
    /// Whether an `<extend>` added to it.
    pub(crate) extended: bool,
    /// Each rule's vendor and code with its index, sorted.
    pub(crate) index: Vec<((u32, u32), usize)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RuleData {
    pub(crate) avp: AvpId,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) position: Position,
    pub(crate) m_bit: FlagRule,
    pub(crate) echo: bool,
    pub(crate) span: Span,
}

impl RuleData {
    pub(crate) fn is_forbidden(&self) -> bool {
        self.max == Some(0)
    }
}

/// The bounds of the rule for `AVP`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct OtherRule {
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
}

#[derive(Debug)]
pub(crate) struct ApplicationData {
    pub(crate) name: Name,
    pub(crate) file: FileId,
    pub(crate) id: u32,
    pub(crate) kind: ApplicationKind,
    pub(crate) vendor: u32,
    pub(crate) ignore_m_bit: bool,
    pub(crate) commands: Vec<CommandId>,
    /// The imported definitions of the same id, the winner first.
    pub(crate) supersedes: Vec<ApplicationId>,
    pub(crate) m_bits: FxHashMap<AvpId, FlagRule>,
    pub(crate) variants: FxHashMap<AvpId, AvpId>,
}

impl ApplicationData {
    /// An AVP as this application has it.
    pub(crate) fn view(&self, avp: AvpId) -> AvpId {
        self.variants.get(&avp).copied().unwrap_or(avp)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct CommandData {
    pub(crate) name: Name,
    pub(crate) short: Option<String>,
    pub(crate) file: FileId,
    pub(crate) application: ApplicationId,
    pub(crate) code: u32,
    pub(crate) request: bool,
    pub(crate) proxiable: bool,
    pub(crate) error: bool,
    pub(crate) any_application: bool,
    pub(crate) grammar: GrammarData,
    /// A request's answer, or an answer's request.
    pub(crate) partner: Option<CommandId>,
}

#[derive(Debug)]
pub(crate) struct ErrorAnswerData {
    pub(crate) name: Name,
    pub(crate) grammar: GrammarData,
}

#[derive(Debug)]
pub(crate) struct ResultData {
    pub(crate) name: Name,
    pub(crate) file: FileId,
    pub(crate) application: Option<u32>,
    pub(crate) vendor: u32,
    pub(crate) code: u32,
}

/// One `<avp>`. An AVP that several files define has several.
#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub(crate) name: Name,
    pub(crate) file: FileId,
    pub(crate) avp: AvpId,
    pub(crate) m_bit: FlagRule,
    /// It was left out of a lenient file, and only lends its name to the AVP.
    pub(crate) alias: bool,
}

#[derive(Debug)]
pub(crate) struct VendorData {
    pub(crate) id: u32,
    pub(crate) file: FileId,
    pub(crate) name: Name,
}

/// Looks a name up, without allocating, in a map whose keys are in lower case.
pub(crate) fn folded<'a, T>(map: &'a FxHashMap<String, T>, name: &str) -> Option<&'a T> {
    let mut buffer = [0; MAX_NAME];
    let key = buffer.get_mut(..name.len())?;
    key.copy_from_slice(name.as_bytes());
    key.make_ascii_lowercase();
    map.get(str::from_utf8(key).ok()?)
}
