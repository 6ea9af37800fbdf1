//! The Command Code Format (RFC 6733 §3.2, §4.4), as specs print it.

mod cursor;
mod header;
pub(crate) mod print;

pub(crate) use cursor::{Excerpt, is_name_char, plain};

use crate::document::{Command, ErrorAnswer, GroupHeader, Name, Rule, VendorRef};
use crate::report::Report;
use crate::source::{Span, Spanned};
use cursor::Cursor;

/// A name that runs on for more words than this is prose.
const MAX_WORDS: usize = 8;

#[derive(Debug)]
pub(crate) struct Ccf {
    pub(crate) head: Head,
    pub(crate) rules: Vec<Rule>,
    /// From the first word to the end of the last rule.
    pub(crate) span: Span,
}

/// What stands before the rules. Its own `rules` are empty.
#[derive(Debug)]
pub(crate) enum Head {
    /// Rules alone.
    Absent,
    /// A header with a fault, which has been reported.
    Faulty,
    Group(GroupHeader),
    Command(Command),
    ErrorAnswer(ErrorAnswer),
}

/// Parses text that is one grammar and nothing else. A faulty line is reported and left out.
pub(crate) fn parse(excerpt: &Excerpt<'_>, report: &mut Report) -> Ccf {
    Parser {
        excerpt,
        cursor: excerpt.cursor(),
        report,
        in_prose: false,
    }
    .ccf()
}

/// Parses the grammar that `excerpt` starts with, and stops where prose or another grammar begins.
pub(crate) fn parse_leading(excerpt: &Excerpt<'_>, report: &mut Report) -> Ccf {
    Parser {
        excerpt,
        cursor: excerpt.cursor(),
        report,
        in_prose: true,
    }
    .ccf()
}

struct Parser<'a> {
    excerpt: &'a Excerpt<'a>,
    cursor: Cursor<'a>,
    report: &'a mut Report,
    in_prose: bool,
}

/// What could not be parsed, and why.
type Parsed<T> = Result<T, Spanned<String>>;

impl Parser<'_> {
    fn ccf(mut self) -> Ccf {
        let start = self.cursor.at;
        let head = self.head();
        let mut rules = Vec::new();
        while self.cursor.peek().is_some() {
            let before = self.cursor;
            if self.skip_stray_bracket() {
                continue;
            }
            if let Some(name) = self.defined_name() {
                if !self.in_prose {
                    let fault = self.report.flaw(name.span, "a second grammar begins here");
                    fault.help("each <ccf> holds one grammar");
                }
                self.cursor = before;
                break;
            }
            let rule = self.rule();
            if self.in_prose && before.starts_line && !self.is_rule_line(&rule, before) {
                self.cursor = before;
                break;
            }
            match rule {
                Ok(rule) => rules.extend(self.within_bounds(rule, before.at)),
                Err(fault) => self.recover(fault, before),
            }
        }
        let span = self.excerpt.span(start..self.cursor.end.max(start));
        Ccf { head, rules, span }
    }

    /// Tells a rule, sound or not, from prose such as `[RFC6733] says` or `7.3.1 General`.
    fn is_rule_line(&self, rule: &Parsed<Rule>, mut start: Cursor<'_>) -> bool {
        start.digits();
        let starred = start.eat('*');
        start.digits();
        let opened = start.eat('[') || start.eat('{') || start.eat('<');
        let padded = start.at > start.end;
        let Ok(rule) = rule else {
            return opened && (starred || padded);
        };
        let ends_well = self.cursor.at_line_start()
            || self.cursor.peek().is_some_and(|c| "*[]{}<>".contains(c));
        rule.name.contains(char::is_alphabetic) && (ends_well || starred || padded)
    }

    /// `[min] * [max]`, then a name in brackets.
    fn rule(&mut self) -> Parsed<Rule> {
        let mut qualifier = self.qualifier()?;
        let brackets = [('<', '>'), ('{', '}'), ('[', ']')];
        let Some((open, close)) = brackets
            .into_iter()
            .find(|&(open, _)| self.cursor.eat(open))
        else {
            return Err(self.unexpected("a rule such as `{ Name }`, `[ Name ]` or `< Name >`"));
        };
        // Some 3GPP texts print `[ *Name ]`.
        if qualifier.is_none() && self.cursor.eat('*') {
            qualifier = Some((None, None));
        }
        let mut name = self
            .name()
            .ok_or_else(|| self.expected("the name of an AVP"))?;
        let mut vendor = None;
        if self.cursor.eat(':') {
            vendor = Some(name.span.with(VendorRef::parse(&name)));
            name = self
                .name()
                .ok_or_else(|| self.expected("the name of an AVP"))?;
        }
        if !self.cursor.eat(close) {
            return Err(self.expected(&format!("`{close}`")));
        }
        let (min, max) = match qualifier {
            None => (u32::from(open != '['), Some(1)),
            Some((min, max)) => (min.unwrap_or(u32::from(open == '{')), max),
        };
        Ok(Rule {
            name,
            vendor,
            fixed: open == '<',
            min,
            max,
        })
    }

    fn qualifier(&mut self) -> Parsed<Option<(Option<u32>, Option<u32>)>> {
        let min = self.number()?.map(|min| min.value);
        if self.cursor.eat('*') {
            return Ok(Some((min, self.number()?.map(|max| max.value))));
        }
        match min {
            Some(_) => Err(self.expected("`*` after the least number of occurrences")),
            None => Ok(None),
        }
    }

    fn within_bounds(&mut self, rule: Rule, start: usize) -> Option<Rule> {
        let Some(max) = rule.max.filter(|&max| max < rule.min) else {
            return Some(rule);
        };
        let message = format!(
            "`{}` cannot occur at least {} and at most {max} times",
            *rule.name, rule.min
        );
        self.report
            .flaw(self.excerpt.span(start..self.cursor.end), message)
            .help("write `min*max`");
        None
    }

    /// Words up to the next mark, joined by hyphens, since print loses some and breaks lines at others.
    fn name(&mut self) -> Option<Name> {
        let start = self.cursor.at;
        let mut name = self.cursor.word()?;
        for _ in 1..MAX_WORDS {
            let hyphenated = name.ends_with('-') || self.cursor.peek() == Some('-');
            if self.cursor.starts_line && !hyphenated {
                break;
            }
            let Some(word) = self.cursor.word() else {
                break;
            };
            if !hyphenated {
                name.push('-');
            }
            name.push_str(&word);
        }
        Some(self.taken_since(start).with(name))
    }

    fn number(&mut self) -> Parsed<Option<Spanned<u32>>> {
        let start = self.cursor.at;
        let Some(digits) = self.cursor.digits() else {
            return Ok(None);
        };
        let span = self.taken_since(start);
        match digits.parse() {
            Ok(number) => Ok(Some(span.with(number))),
            Err(_) => Err(span.with(format!("{digits} does not fit in 32 bits"))),
        }
    }

    /// Specs print `[ Name ] ]` and `>>`.
    fn skip_stray_bracket(&mut self) -> bool {
        let start = self.cursor.at;
        let stray =
            !self.cursor.starts_line && [']', '}', '>'].into_iter().any(|c| self.cursor.eat(c));
        if stray {
            self.report.warning(
                self.taken_since(start),
                "this bracket closes nothing, and is ignored",
            );
        }
        stray
    }

    /// Reports a fault and goes on at the next line.
    fn recover(&mut self, fault: Spanned<String>, start: Cursor<'_>) {
        self.report.flaw(fault.span, fault.value);
        if self.cursor.at == start.at || !self.cursor.starts_line {
            self.cursor.skip_line();
        }
    }

    /// For what should have come on the same line.
    fn expected(&self, what: &str) -> Spanned<String> {
        if !self.cursor.at_line_start() {
            return self.unexpected(what);
        }
        let span = self.taken_since(self.cursor.end);
        span.with(format!("expected {what} before the end of the line"))
    }

    fn unexpected(&self, what: &str) -> Spanned<String> {
        let found = match self.cursor.next_text() {
            "" => "nothing".to_owned(),
            text => format!("`{text}`"),
        };
        self.excerpt
            .span(self.cursor.next_range())
            .with(format!("expected {what}, found {found}"))
    }

    fn taken_since(&self, start: usize) -> Span {
        self.excerpt.span(start..self.cursor.end)
    }
}
