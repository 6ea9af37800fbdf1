//! The tokens of a `.dia` file, section by section.

use crate::ccf::Excerpt;
use crate::document::Name;
use crate::read::foreign::draft;
use crate::report::Report;
use crate::source::{SourceId, Span, Spanned};

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    /// Without its quotes.
    pub(super) text: &'a str,
    pub(super) span: Span,
    pub(super) starts_line: bool,
    is_quoted: bool,
}

impl<'a> Token<'a> {
    pub(super) fn name(self) -> Name {
        self.span.with(self.text.to_owned())
    }

    pub(super) fn spanned(self) -> Spanned<&'a str> {
        self.span.with(self.text)
    }

    pub(super) fn is(self, mark: &str) -> bool {
        !self.is_quoted && self.text == mark
    }

    pub(super) fn is_word(self) -> bool {
        self.is_quoted || self.text.starts_with(char::is_alphanumeric)
    }

    pub(super) fn is_number(self) -> bool {
        !self.is_quoted && draft::parse_number::<i64>(self.text).is_some()
    }
}

pub(super) struct Section<'a> {
    /// With its `@`, in lower case.
    pub(super) keyword: Name,
    pub(super) body: Vec<Token<'a>>,
}

/// The sections before `@end`.
pub(super) fn sections<'a>(
    text: &'a str,
    source: SourceId,
    report: &mut Report,
) -> Vec<Section<'a>> {
    let mut sections: Vec<Section<'_>> = Vec::new();
    for (index, token) in tokens(text, source).enumerate() {
        if !token.is_quoted && token.text.starts_with('@') {
            let keyword = token.span.with(token.text.to_ascii_lowercase());
            if *keyword == "@end" {
                break;
            }
            sections.push(Section {
                keyword,
                body: Vec::new(),
            });
        } else if let Some(section) = sections.last_mut() {
            section.body.push(token);
        } else if index == 0 {
            report.warning(token.span, "the text before the first section is ignored");
        }
    }
    sections
}

fn tokens(text: &str, source: SourceId) -> impl Iterator<Item = Token<'_>> {
    let (mut at, mut starts_line) = (0, true);
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let first = rest.chars().next()?;
            let start = at;
            at += length(rest, first);
            starts_line |= first == '\n';
            if first == ';' || first.is_whitespace() || first == '\u{1a}' {
                continue;
            }
            let is_quoted = first == '\'' && at > start + 1;
            return Some(Token {
                text: if is_quoted {
                    &text[start + 1..at - 1]
                } else {
                    &text[start..at]
                },
                span: source.span(start..at),
                starts_line: std::mem::take(&mut starts_line),
                is_quoted,
            });
        }
    })
}

/// The length of the token, comment or space that `text` starts with.
fn length(text: &str, first: char) -> usize {
    let (width, rest) = (first.len_utf8(), &text[first.len_utf8()..]);
    let until = |ends: fn(char) -> bool| width + rest.find(ends).unwrap_or(rest.len());
    let word = || until(|c| !c.is_alphanumeric() && !"-_.".contains(c));
    match first {
        ';' => until(|c| c == '\n'),
        '\'' => match until(|c| c == '\'' || c == '\n') {
            end if text[end..].starts_with('\'') => end + 1,
            _ => width,
        },
        ':' if text.starts_with("::=") => 3,
        '-' if rest.starts_with(|c: char| c.is_ascii_digit()) => word(),
        _ if first == '@' || first.is_alphanumeric() => word(),
        _ => width,
    }
}

/// Cuts the body of `@messages` or `@grouped` into CCF for each grammar.
pub(super) fn grammars(body: &[Token<'_>]) -> Vec<Excerpt<'static>> {
    let mut starts = vec![0];
    for at in (1..body.len()).filter(|&at| body[at].is("::=")) {
        let is_bracketed = at >= 3 && body[at - 1].is(">") && body[at - 3].is("<");
        let start = if is_bracketed { at - 3 } else { at - 1 };
        starts.extend((Some(&start) > starts.last()).then_some(start));
    }
    starts.push(body.len());
    let pieces = starts.windows(2).map(|ends| &body[ends[0]..ends[1]]);
    pieces.filter_map(excerpt).collect()
}

fn excerpt(tokens: &[Token<'_>]) -> Option<Excerpt<'static>> {
    let first = tokens.first()?.span;
    let mut excerpt = Excerpt::new("", first.source, first.start());
    for (index, token) in tokens.iter().enumerate() {
        // CCF has no hexadecimal numbers.
        let number = draft::parse_number::<u32>(token.text).map(|number| number.to_string());
        excerpt.push(number.as_deref().unwrap_or(token.text), token.span.start());
        let ends_line = tokens.get(index + 1).is_none_or(|next| next.starts_line);
        excerpt.push(if ends_line { "\n" } else { " " }, token.span.end());
    }
    Some(excerpt)
}
