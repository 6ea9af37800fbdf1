//! One file as it was written, before any name is resolved. Every reader yields this.

use std::fmt;
use std::ops::RangeInclusive;

use crate::source::{Span, Spanned};
use crate::terms::{ApplicationKind, DataType, FlagRule, OctetFormat};

pub(crate) type Name = Spanned<String>;

#[derive(Clone, Debug)]
pub(crate) struct Document {
    pub(crate) name: Name,
    pub(crate) spec: Option<String>,
    /// For foreign files: a flaw is a warning, and the flawed piece is repaired or left out.
    pub(crate) lenient: bool,
    /// `base` is implied.
    pub(crate) imports: Vec<Import>,
    pub(crate) vendors: Vec<Vendor>,
    pub(crate) avps: Vec<Avp>,
    pub(crate) applications: Vec<Application>,
    pub(crate) experimental_results: Vec<ExperimentalResult>,
    pub(crate) error_answer: Option<ErrorAnswer>,
    pub(crate) extends: Vec<Extend>,
    /// AVPs that the reader reported and left out. A rule that names one is dropped in silence.
    pub(crate) left_out: Vec<String>,
}

impl Document {
    pub(crate) fn new(name: Name) -> Self {
        Self {
            name,
            spec: None,
            lenient: false,
            imports: Vec::new(),
            vendors: Vec::new(),
            avps: Vec::new(),
            applications: Vec::new(),
            experimental_results: Vec::new(),
            error_answer: None,
            extends: Vec::new(),
            left_out: Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Import {
    pub(crate) target: Spanned<ImportTarget>,
    pub(crate) take: Take,
}

#[derive(Clone, Debug)]
pub(crate) enum ImportTarget {
    Bundled(String),
    /// A path from the importing file's folder.
    File(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Take {
    /// Also the import's applications, commands and understood AVPs.
    All,
    /// Only the AVPs that the importer's grammars reach.
    Used,
}

#[derive(Clone, Debug)]
pub(crate) struct Vendor {
    pub(crate) name: Name,
    pub(crate) id: Spanned<u32>,
}

/// A vendor as it is referred to. `Id(0)` and the name `IETF` mean none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum VendorRef {
    Id(u32),
    Name(String),
}

impl VendorRef {
    pub(crate) fn parse(text: &str) -> Self {
        text.parse()
            .map_or_else(|_| Self::Name(text.to_owned()), Self::Id)
    }
}

impl fmt::Display for VendorRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Id(id) => id.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Avp {
    pub(crate) name: Name,
    pub(crate) code: Spanned<u32>,
    pub(crate) vendor: Option<Spanned<VendorRef>>,
    pub(crate) data_type: Spanned<DataType>,
    pub(crate) m_bit: FlagRule,
    /// What the file says of the V bit, which is only checked against the vendor.
    pub(crate) v_bit: Option<Spanned<FlagRule>>,
    pub(crate) format: Option<Spanned<OctetFormat>>,
    pub(crate) echo: bool,
    pub(crate) rust_name: Option<Name>,
    pub(crate) values: Vec<Value>,
    pub(crate) unnamed: Option<Spanned<Vec<RangeInclusive<i32>>>>,
    pub(crate) bits: Vec<Value>,
    /// A Grouped without one is `* [ AVP ]`.
    pub(crate) group: Option<Group>,
}

impl Avp {
    pub(crate) fn new(name: Name, code: Spanned<u32>, data_type: Spanned<DataType>) -> Self {
        Self {
            name,
            code,
            vendor: None,
            data_type,
            m_bit: FlagRule::May,
            v_bit: None,
            format: None,
            echo: false,
            rust_name: None,
            values: Vec::new(),
            unnamed: None,
            bits: Vec::new(),
            group: None,
        }
    }
}

/// A named value, or a named bit. The resolver checks its range against the AVP's type.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub(crate) name: Name,
    pub(crate) number: Spanned<i64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) header: Option<GroupHeader>,
    pub(crate) rules: Vec<Rule>,
}

/// `Name ::= < AVP Header: code vendor >`, which is only checked against its AVP.
#[derive(Clone, Debug)]
pub(crate) struct GroupHeader {
    pub(crate) name: Name,
    pub(crate) code: Spanned<u32>,
    pub(crate) vendor: Option<Spanned<VendorRef>>,
}

/// One line of a grammar.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// The name `AVP` stands for any other AVP.
    pub(crate) name: Name,
    /// The `Vendor:` before the name.
    pub(crate) vendor: Option<Spanned<VendorRef>>,
    /// Written as `< X >`.
    pub(crate) fixed: bool,
    pub(crate) min: u32,
    /// `None` is no bound.
    pub(crate) max: Option<u32>,
}

impl Rule {
    pub(crate) fn new(name: Name, min: u32, max: Option<u32>) -> Self {
        Self {
            name,
            vendor: None,
            fixed: false,
            min,
            max,
        }
    }

    /// `* [ AVP ]`.
    pub(crate) fn any(span: Span) -> Self {
        Self::new(span.with("AVP".to_owned()), 0, None)
    }

    pub(crate) fn is_any(&self) -> bool {
        self.vendor.is_none() && self.name.eq_ignore_ascii_case("AVP")
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Application {
    pub(crate) name: Name,
    pub(crate) id: Spanned<u32>,
    pub(crate) kind: ApplicationKind,
    pub(crate) vendor: Option<Spanned<VendorRef>>,
    pub(crate) ignore_m_bit: bool,
    pub(crate) commands: Vec<Command>,
    pub(crate) overrides: Vec<Override>,
    pub(crate) experimental_results: Vec<ExperimentalResult>,
}

impl Application {
    pub(crate) fn new(name: Name, id: Spanned<u32>, kind: ApplicationKind) -> Self {
        Self {
            name,
            id,
            kind,
            vendor: None,
            ignore_m_bit: false,
            commands: Vec::new(),
            overrides: Vec::new(),
            experimental_results: Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Command {
    pub(crate) name: Name,
    pub(crate) short: Option<Name>,
    pub(crate) code: Spanned<u32>,
    pub(crate) request: bool,
    pub(crate) proxiable: bool,
    pub(crate) error: bool,
    /// The Application-Id in the CCF header, which is only checked against its application.
    pub(crate) application: Option<Spanned<u32>>,
    pub(crate) any_application: bool,
    pub(crate) rules: Vec<Rule>,
}

impl Command {
    pub(crate) fn new(name: Name, code: Spanned<u32>, request: bool) -> Self {
        Self {
            name,
            short: None,
            code,
            request,
            proxiable: false,
            error: false,
            application: None,
            any_application: false,
            rules: Vec::new(),
        }
    }
}

/// `<answer-message> ::= < Diameter Header: code, ERR [, PXY] >` (RFC 6733 §7.2).
#[derive(Clone, Debug)]
pub(crate) struct ErrorAnswer {
    pub(crate) name: Name,
    pub(crate) rules: Vec<Rule>,
}

/// An AVP's M bit or grammar, replaced for one application.
#[derive(Clone, Debug)]
pub(crate) struct Override {
    pub(crate) name: Name,
    /// The `Vendor:` before the name.
    pub(crate) vendor: Option<Spanned<VendorRef>>,
    pub(crate) m_bit: Option<FlagRule>,
    pub(crate) v_bit: Option<Spanned<FlagRule>>,
    pub(crate) group: Option<Group>,
}

#[derive(Clone, Debug)]
pub(crate) struct ExperimentalResult {
    pub(crate) name: Name,
    pub(crate) code: Spanned<u32>,
    pub(crate) vendor: Spanned<VendorRef>,
}

/// Additions to a command, a group, an enumeration or a bit mask.
#[derive(Clone, Debug)]
pub(crate) struct Extend {
    pub(crate) name: Name,
    /// The `Vendor:` before the name.
    pub(crate) vendor: Option<Spanned<VendorRef>>,
    /// An application's name or id.
    pub(crate) application: Option<Name>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) values: Vec<Value>,
    pub(crate) bits: Vec<Value>,
}
