//! Reads and writes the words and lists of a rule.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use crate::types::ValueError;
use crate::types::notation::{decimal, expected};

/// The words that are left of a rule. `,` and `!` are words with or without blanks around them.
#[derive(Clone, Copy)]
pub(super) struct Words<'a>(pub(super) &'a str);

impl<'a> Words<'a> {
    /// Takes the next word, which is empty at the end.
    pub(super) fn take(&mut self) -> &'a str {
        let text = self.trimmed();
        let end = text
            .bytes()
            .position(|c| matches!(c, b' ' | b'\t' | b',' | b'!'));
        let (word, rest) = text.split_at(end.map_or(text.len(), |end| end.max(1)));
        self.0 = rest;
        word
    }

    pub(super) fn peek(mut self) -> &'a str {
        self.take()
    }

    pub(super) fn is_empty(self) -> bool {
        self.first().is_none()
    }

    /// The first octet of the next word.
    #[inline]
    pub(super) fn first(self) -> Option<u8> {
        self.0.bytes().find(|c| !is_blank(*c))
    }

    #[inline]
    fn trimmed(self) -> &'a str {
        &self.0[self.0.bytes().take_while(|c| is_blank(*c)).count()..]
    }

    /// Takes the words of `phrase` if they come next, in any letter case.
    #[inline]
    pub(super) fn accept(&mut self, phrase: &str) -> bool {
        let begins = |first: u8| first.eq_ignore_ascii_case(&phrase.as_bytes()[0]);
        self.first().is_some_and(begins) && self.accept_whole(phrase)
    }

    fn accept_whole(&mut self, phrase: &str) -> bool {
        let mut ahead = *self;
        let found = (phrase.as_bytes().split(|c| *c == b' '))
            .all(|word| ahead.take().as_bytes().eq_ignore_ascii_case(word));
        if found {
            *self = ahead;
        }
        found
    }

    pub(super) fn require(&mut self, word: &str) -> Result<(), ValueError> {
        if self.accept(word) {
            return Ok(());
        }
        Err(expected(&format!("`{word}`"), self.peek()))
    }

    /// Takes one item or more, with commas between them.
    pub(super) fn list<T>(
        &mut self,
        item: impl Fn(&mut Self) -> Result<T, ValueError>,
    ) -> Result<Vec<T>, ValueError> {
        let mut items = vec![item(self)?];
        while self.accept(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Takes `number` or `low-high`.
    pub(super) fn range<T: FromStr + Ord>(
        &mut self,
        what: &str,
    ) -> Result<RangeInclusive<T>, ValueError> {
        let word = self.take();
        let (low, high) = split_once(word, b'-').unwrap_or((word, word));
        match (decimal(low), decimal(high)) {
            (Some(low), Some(high)) if low <= high => Ok(low..=high),
            _ => Err(expected(what, word)),
        }
    }
}

fn is_blank(octet: u8) -> bool {
    matches!(octet, b' ' | b'\t')
}

/// `str::split_once` at an ASCII character, without the setup that a short word does not repay.
pub(super) fn split_once(word: &str, separator: u8) -> Option<(&str, &str)> {
    let at = word.bytes().position(|c| c == separator)?;
    Some((&word[..at], &word[at + 1..]))
}

/// Writes a space, then the items with commas between them; for no items, nothing.
pub(super) fn write_list(
    f: &mut fmt::Formatter<'_>,
    items: impl IntoIterator<Item = impl fmt::Display>,
) -> fmt::Result {
    items.into_iter().enumerate().try_for_each(|(i, item)| {
        let separator = if i == 0 { ' ' } else { ',' };
        write!(f, "{separator}{item}")
    })
}

/// Shows a range as [`Words::range`] reads it.
pub(super) fn show_range<T: fmt::Display + Eq>(range: &RangeInclusive<T>) -> impl fmt::Display {
    fmt::from_fn(move |f| match (range.start(), range.end()) {
        (low, high) if low == high => write!(f, "{low}"),
        (low, high) => write!(f, "{low}-{high}"),
    })
}
