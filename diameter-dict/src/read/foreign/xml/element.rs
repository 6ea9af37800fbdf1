//! An element whose children may come from other files. Names match in any letter case.

use crate::document::{Name, Value};
use crate::read::foreign::draft;
use crate::report::Report;
use crate::source::Spanned;
use crate::terms::lookup;

pub(super) struct Element {
    /// In lower case.
    pub(super) tag: Name,
    pub(super) attributes: Vec<(Name, Spanned<String>)>,
    pub(super) children: Vec<Element>,
}

impl Element {
    pub(super) fn is(&self, tag: &str) -> bool {
        *self.tag == tag
    }

    pub(super) fn children(&self, tag: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.is(tag))
    }

    /// Calls `visit` for every element below this one.
    pub(super) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        for child in &self.children {
            visit(child);
            child.walk(visit);
        }
    }

    /// Warns of each attribute and child that is not listed. Each list is split by spaces.
    pub(super) fn allow(&self, attributes: &str, children: &str, report: &mut Report) {
        let is_listed = |list: &str, name: &str| list.split(' ').any(|known| known == name);
        for (name, _) in self
            .attributes
            .iter()
            .filter(|(name, _)| !is_listed(attributes, name))
        {
            let message = format!(
                "<{}> has no attribute `{}`, so it is ignored",
                *self.tag, **name
            );
            report.unknown(name.span, message, name, attributes.split_whitespace());
        }
        for Self { tag, .. } in self
            .children
            .iter()
            .filter(|child| !is_listed(children, &child.tag))
        {
            let message = format!("<{}> does not belong here, and is left out", **tag);
            report.unknown(tag.span, message, tag, children.split_whitespace());
        }
    }

    /// An empty attribute counts as none.
    pub(super) fn get(&self, attribute: &str) -> Option<Spanned<&str>> {
        let (_, value) = self
            .attributes
            .iter()
            .find(|(name, _)| **name == attribute)?;
        (!value.is_empty()).then(|| value.span.with(value.as_str()))
    }

    pub(super) fn text(&self, attribute: &str) -> Option<Name> {
        self.get(attribute)
            .map(|value| value.span.with(value.value.to_owned()))
    }

    /// An attribute without which the element is left out.
    pub(super) fn required(&self, attribute: &str, report: &mut Report) -> Option<Name> {
        let value = self.text(attribute);
        if value.is_none() {
            let message = format!("{} has no `{attribute}`, and is left out", self.title());
            report.warning(self.tag.span, message);
        }
        value
    }

    /// A number without which the element is left out.
    pub(super) fn number<T: TryFrom<i64>>(
        &self,
        attribute: &str,
        report: &mut Report,
    ) -> Option<Spanned<T>> {
        let text = self.required(attribute, report)?;
        draft::number(text.span.with(&text), &self.title(), report)
    }

    /// What an optional attribute's word stands for.
    pub(super) fn word<T: Copy>(
        &self,
        attribute: &str,
        words: &[(&str, T)],
        report: &mut Report,
    ) -> Option<Spanned<T>> {
        let word = self.get(attribute)?;
        let meaning = lookup(words, &word);
        if meaning.is_none() {
            let known: Vec<_> = words.iter().map(|(word, _)| *word).collect();
            report
                .warning(
                    word.span,
                    format!("`{attribute}` cannot be `{}`, so it is ignored", *word),
                )
                .help(format!("it is one of {}", known.join(", ")));
        }
        meaning.map(|meaning| word.span.with(meaning))
    }

    pub(super) fn switch(&self, attribute: &str, report: &mut Report) -> Option<bool> {
        let words = [
            ("true", true),
            ("false", false),
            ("1", true),
            ("0", false),
            ("yes", true),
            ("no", false),
        ];
        self.word(attribute, &words, report).map(|on| *on)
    }

    /// The element as a value of an enumeration.
    pub(super) fn value(&self, report: &mut Report) -> Option<Value> {
        self.allow("name code description", "", report);
        Some(Value {
            name: self.required("name", report)?,
            number: self.number("code", report)?,
        })
    }

    pub(super) fn title(&self) -> String {
        match self.get("name") {
            Some(name) => format!("`{}`", *name),
            None => format!("this <{}>", *self.tag),
        }
    }
}
