//! An attribute's text as a number, a word or flags, with its place.

use std::ops::RangeInclusive;

use roxmltree::Node;

use crate::ccf::plain;
use crate::document::{Name, VendorRef};
use crate::model::data::MAX_NAME;
use crate::read::xml;
use crate::report::Report;
use crate::source::{SourceId, Span, Spanned};
use crate::terms::{DataType, FlagRule, lookup};
use crate::text::printable;

/// With this and `MAX_NAME`, any tag stays within the limit of its length when it is written again.
const MAX_RANGES: usize = 32;

/// The element being read. Its methods give None for an attribute that is absent or faulty.
pub(super) struct Tag<'a, 'input> {
    pub(super) node: Node<'a, 'input>,
    pub(super) source: SourceId,
    pub(super) report: &'a mut Report,
}

#[derive(Default)]
pub(super) struct Flags {
    pub(super) m: Option<Spanned<FlagRule>>,
    pub(super) v: Option<Spanned<FlagRule>>,
}

impl Tag<'_, '_> {
    pub(super) fn span(&self) -> Span {
        xml::name_span(self.node, self.source)
    }

    pub(super) fn flaw(&mut self, message: &str) {
        self.report.flaw(self.span(), message);
    }

    pub(super) fn text(&self, attribute: &str, value: Option<String>) -> Option<Name> {
        let mut value = value?;
        // A name pasted from a spec has the same odd dashes here as in its grammar.
        if !value.is_ascii() && attribute != "file" {
            value = value.chars().map(plain).collect();
        }
        let place = xml::attribute(self.node, attribute, self.source);
        Some(
            place
                .map_or(self.span(), |place| place.span)
                .with(value.trim().to_owned()),
        )
    }

    /// Text that the resolver does not limit as it does a name.
    pub(super) fn short(&mut self, attribute: &str, value: Option<String>) -> Option<String> {
        let value = value?;
        if printable(&value).len() <= MAX_NAME {
            return Some(value);
        }
        let span = self.text(attribute, Some(value))?.span;
        self.report
            .flaw(span, format!("`{attribute}` has at most {MAX_NAME} bytes"));
        None
    }

    pub(super) fn vendor_ref(&self, value: Option<String>) -> Option<Spanned<VendorRef>> {
        self.text("vendor", value)
            .map(|vendor| vendor.span.with(VendorRef::parse(&vendor)))
    }

    /// Decimal, or hexadecimal after `0x`.
    pub(super) fn integer(
        &mut self,
        attribute: &str,
        value: Option<String>,
    ) -> Option<Spanned<i64>> {
        let text = self.text(attribute, value)?;
        let number = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
            Some(hex) => i64::from_str_radix(hex, 16),
            None => text.parse(),
        };
        if number.is_err() {
            self.report.flaw(
                text.span,
                format!(
                    "`{attribute}` must be a whole number of 32 bits, not `{}`",
                    *text
                ),
            );
        }
        Some(text.span.with(number.ok()?))
    }

    pub(super) fn number(
        &mut self,
        attribute: &str,
        value: Option<String>,
    ) -> Option<Spanned<u32>> {
        let integer = self.integer(attribute, value)?;
        let number = u32::try_from(integer.value);
        if number.is_err() {
            self.report.flaw(
                integer.span,
                format!(
                    "`{attribute}` must be from 0 to {}, not {}",
                    u32::MAX,
                    *integer
                ),
            );
        }
        Some(integer.span.with(number.ok()?))
    }

    /// Such as `7, 128-254`.
    pub(super) fn ranges(
        &mut self,
        attribute: &str,
        value: Option<String>,
    ) -> Option<Spanned<Vec<RangeInclusive<i32>>>> {
        let text = self.text(attribute, value)?;
        let range = |text: &str| {
            let (first, last) = text.split_once('-').unwrap_or((text, text));
            let range = first.trim().parse().ok()?..=last.trim().parse().ok()?;
            (!range.is_empty()).then_some(range)
        };
        if text.split(',').count() > MAX_RANGES {
            let message = format!("`{attribute}` has at most {MAX_RANGES} ranges");
            self.report.flaw(text.span, message);
            return None;
        }
        let ranges: Option<Vec<_>> = text.split(',').map(range).collect();
        if ranges.is_none() {
            self.report
                .flaw(text.span, format!("`{attribute}` cannot be `{}`", *text))
                .help("it takes decimal numbers and rising ranges, such as `7, 128-254`");
        }
        Some(text.span.with(ranges?))
    }

    pub(super) fn word<T: Copy>(
        &mut self,
        attribute: &str,
        value: Option<String>,
        words: &[(&str, T)],
    ) -> Option<Spanned<T>> {
        let text = self.text(attribute, value)?;
        let term = lookup(words, &text);
        if term.is_none() {
            let known: Vec<_> = words.iter().map(|&(word, _)| word).collect();
            let message = format!("`{attribute}` cannot be `{}`", *text);
            let help = format!("it takes {}", known.join(", "));
            self.report
                .unknown(text.span, message, &text, known)
                .help(help);
        }
        Some(text.span.with(term?))
    }

    pub(super) fn switch(&mut self, attribute: &str, value: Option<String>) -> bool {
        self.word(attribute, value, &[("true", true), ("false", false)])
            .is_some_and(|on| on.value)
    }

    pub(super) fn data_type(&mut self, value: Option<String>) -> Option<Spanned<DataType>> {
        let known = value
            .as_deref()
            .and_then(|name| DataType::from_name(name.trim()));
        self.word(
            "type",
            known.map(|known| known.name().to_owned()).or(value),
            DataType::WORDS,
        )
    }

    /// From the attributes `must`, `may` and `must-not`.
    pub(super) fn flags(&mut self, columns: [Option<String>; 3]) -> Flags {
        let mut flags = Flags::default();
        for (&(attribute, rule), column) in FlagRule::WORDS.iter().zip(columns) {
            let Some(letters) = self.text(attribute, column) else {
                continue;
            };
            for letter in letters.chars().filter(|&c| c != ',' && !c.is_whitespace()) {
                let flag = match letter.to_ascii_uppercase() {
                    'M' => &mut flags.m,
                    'V' => &mut flags.v,
                    'P' => continue,
                    _ => {
                        let message = format!("`{}` is not a list of flags", *letters);
                        self.report
                            .flaw(letters.span, message)
                            .help("the flags are V, M and P");
                        break;
                    }
                };
                let first = flag.get_or_insert(letters.span.with(rule));
                if first.value != rule {
                    let message = format!(
                        "the {letter} bit is under both `{}` and `{rule}`",
                        first.value
                    );
                    self.report.flaw(letters.span, message);
                }
            }
        }
        flags
    }
}

/// Splits `Vendor:Name`.
pub(super) fn qualified(name: Name) -> (Option<Spanned<VendorRef>>, Name) {
    match name.split_once(':') {
        Some((vendor, rest)) => (
            Some(name.span.with(VendorRef::parse(vendor.trim()))),
            name.span.with(rest.trim().to_owned()),
        ),
        None => (None, name),
    }
}
