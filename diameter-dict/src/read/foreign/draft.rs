//! What a foreign file says, with its gaps left open.

use std::collections::HashMap;

use crate::document::{self, Avp, ExperimentalResult, Name, Rule, Value, Vendor, VendorRef};
use crate::report::Report;
use crate::source::{SourceId, Span, Spanned};
use crate::terms::{ApplicationKind, DataType};

/// An AVP's code and vendor.
pub(super) type Key = (u32, u32);

/// Every vendor in it is a number.
pub(super) struct Draft {
    pub(super) source: SourceId,
    pub(super) vendors: Vec<Vendor>,
    pub(super) avps: Vec<Avp>,
    /// An id may come more than once.
    pub(super) applications: Vec<Application>,
    /// Commands that the file gives to no application.
    pub(super) commands: Vec<Command>,
    /// Values for AVPs that are defined elsewhere.
    pub(super) additions: Vec<(Name, Vec<Value>)>,
    pub(super) results: Vec<ExperimentalResult>,
    /// By the place of a rule's name, the AVP that the rule also gives by number.
    pub(super) keys: HashMap<Span, Key>,
    /// The files that it names as the source of AVPs, and those that they name.
    pub(super) inherited: Vec<Inherited>,
}

impl Draft {
    pub(super) fn new(source: SourceId) -> Self {
        Self {
            source,
            vendors: Vec::new(),
            avps: Vec::new(),
            applications: Vec::new(),
            commands: Vec::new(),
            additions: Vec::new(),
            results: Vec::new(),
            keys: HashMap::new(),
            inherited: Vec::new(),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.avps.is_empty()
            && self.applications.is_empty()
            && self.commands.is_empty()
            && self.additions.is_empty()
            && self.inherited.is_empty()
    }
}

pub(super) struct Inherited {
    pub(super) draft: Draft,
    /// Whether all of its AVPs are taken, as against those that something refers to.
    pub(super) whole: bool,
}

pub(super) struct Application {
    pub(super) id: Spanned<u32>,
    pub(super) name: Option<Name>,
    pub(super) kind: Option<ApplicationKind>,
    pub(super) vendor: Option<Spanned<u32>>,
    pub(super) commands: Vec<Command>,
}

impl Application {
    pub(super) fn new(id: Spanned<u32>, name: Option<Name>) -> Self {
        Self {
            id,
            name,
            kind: None,
            vendor: None,
            commands: Vec::new(),
        }
    }

    /// Takes the vendor of the file's AVPs as its own, if its id is a vendor's (RFC 6733 §11.3).
    pub(super) fn assume_vendor(&mut self, vendor: Option<Spanned<u32>>) {
        self.vendor = vendor.filter(|_| (0x0100_0000..u32::MAX).contains(&*self.id));
    }
}

pub(super) struct Command {
    /// Its `proxiable` and `rules` count only as the fields below say.
    pub(super) definition: document::Command,
    pub(super) has_p_bit: bool,
    pub(super) has_grammar: bool,
}

impl Command {
    /// A command of which the file gives no more than this.
    pub(super) fn new(name: Name, code: Spanned<u32>, request: bool) -> Self {
        let definition = document::Command::new(name, code, request);
        Self {
            definition,
            has_p_bit: false,
            has_grammar: false,
        }
    }

    /// One half of a pair that the file names once: `Re-Auth` gives `Re-Auth-Request`.
    pub(super) fn half(pair: &Name, code: Spanned<u32>, request: bool) -> Self {
        let suffix = if request { "Request" } else { "Answer" };
        let stem = pair.trim_end_matches("-Request/Answer");
        let words: Vec<_> = stem.split_whitespace().chain([suffix]).collect();
        Self::new(pair.span.with(words.join("-")), code, request)
    }

    /// For a stack that lets any other AVP pass, and does not say where Session-Id stands.
    pub(super) fn with_open_grammar(mut self, mut rules: Vec<Rule>) -> Self {
        let is_session_id =
            |rule: &Rule| rule.name.eq_ignore_ascii_case("Session-Id") && rule.max == Some(1);
        if let Some(at) = rules.iter().position(is_session_id) {
            // RFC 6733 §8.8
            rules[at].fixed = true;
            rules[..=at].rotate_right(1);
        }
        open(&mut rules, self.definition.name.span);
        self.definition.rules = rules;
        self.has_grammar = true;
        self
    }
}

/// Adds `* [ AVP ]`, before any trailing rules, to a grammar that lacks it.
pub(super) fn open(rules: &mut Vec<Rule>, span: Span) {
    if !rules.iter().any(Rule::is_any) {
        let last_loose = rules.iter().rposition(|rule| !rule.fixed);
        rules.insert(last_loose.map_or(rules.len(), |at| at + 1), Rule::any(span));
    }
}

pub(super) fn key(avp: &Avp) -> Key {
    match avp.vendor.as_deref() {
        Some(&VendorRef::Id(vendor)) => (*avp.code, vendor),
        _ => (*avp.code, 0),
    }
}

/// None for vendor 0.
pub(super) fn vendor_ref(id: Spanned<u32>) -> Option<Spanned<VendorRef>> {
    (*id != 0).then(|| id.span.with(VendorRef::Id(*id)))
}

/// Decimal, or hexadecimal after `0x`.
pub(super) fn parse_number<T: TryFrom<i64>>(text: &str) -> Option<T> {
    let number = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(hex) => i64::from_str_radix(hex, 16).ok()?,
        None => text.parse().ok()?,
    };
    number.try_into().ok()
}

/// Reports text that is no number, and that `owner` is left out for it.
pub(super) fn number<T: TryFrom<i64>>(
    text: Spanned<&str>,
    owner: &str,
    report: &mut Report,
) -> Option<Spanned<T>> {
    let number = parse_number(&text);
    if number.is_none() {
        let message = format!(
            "`{}` is no number that fits here, so {owner} is left out",
            *text
        );
        report.warning(text.span, message);
    }
    number.map(|number| text.span.with(number))
}

/// Any value can be read as octets.
pub(super) fn unknown_type(name: Spanned<&str>, avp: &str, report: &mut Report) -> DataType {
    let message = format!("no type is named `{}`, so `{avp}` is an OctetString", *name);
    let known = DataType::WORDS.iter().map(|(word, _)| *word);
    report.unknown(name.span, message, &name, known);
    DataType::OctetString
}

/// Names for a message: the first few, and how many more there are.
pub(super) fn listed(names: &[String]) -> String {
    const SHOWN: usize = 12;
    let shown = names[..names.len().min(SHOWN)].join("`, `");
    match names.len().saturating_sub(SHOWN) {
        0 => format!("`{shown}`"),
        more => format!("`{shown}` and {more} more"),
    }
}
