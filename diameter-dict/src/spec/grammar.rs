//! Finds the CCF in running text.

use super::outline::Clause;
use super::page::Line;
use super::{Doubts, name};
use crate::ccf::{self, Ccf, Excerpt, Head};

pub(super) fn grammars(clause: &Clause, doubts: &mut Doubts) -> Vec<Ccf> {
    let body = clause.body;
    let starts: Vec<_> = (0..body.len()).filter_map(|at| start(body, at)).collect();
    let ends = starts.iter().copied().skip(1).chain([body.len()]);
    let blocks = starts
        .iter()
        .zip(ends)
        .map(|(&start, end)| &body[start..end]);
    blocks.filter_map(|lines| grammar(lines, doubts)).collect()
}

/// If this line has the `::=` of a grammar, the line on which its name starts.
fn start(lines: &[Line], at: usize) -> Option<usize> {
    let (left, right) = lines[at].text.split_once('=')?;
    let name = left.trim_end_matches([':', ' ']);
    let header = match right.trim() {
        "" => lines.get(at + 1)?.text,
        right => right,
    };
    // A quote belongs to the ABNF that defines CCF itself.
    if !left[name.len()..].contains(':')
        || left.contains('"')
        || !name::key(header).contains("header")
    {
        return None;
    }
    let above = lines[..at].last().filter(|above| !above.text.contains('='));
    let wrapped =
        above.is_some_and(|above| name.is_empty() || above.text.ends_with(name::is_hyphen));
    Some(at - usize::from(wrapped))
}

fn grammar(lines: &[Line], doubts: &mut Doubts) -> Option<Ccf> {
    let is_dots = |line: &&Line| line.text.chars().all(|c| matches!(c, '.' | '…' | ' '));
    let mut excerpt = Excerpt::new("", doubts.source, lines.first()?.span().start);
    for line in lines.iter().filter(|line| !is_dots(line)) {
        if let [name, close] = line.words[..]
            && close.text == "]"
            && name::is_piece(name.text)
            && !line.after_gap
        {
            doubts.add(
                line.span(),
                "this rule lacks its `[`; it is read as optional",
            );
            excerpt.push("[", line.span().start);
        }
        excerpt.push(line.text, line.span().start);
        excerpt.push("\n", line.span().end);
    }
    let ccf = ccf::parse_leading(&excerpt, doubts.report);
    let (within, after) =
        lines.split_at(lines.partition_point(|line| line.span().start < ccf.span.end()));

    if let Some(dots) = within.iter().chain(after.first()).find(is_dots) {
        doubts.add(
            dots.span(),
            "this grammar is printed in part: the rules that the dots stand for are missing",
        );
    }
    let is_rule = |line: &&Line| line.text.ends_with(" ]") || line.text.ends_with(" }");
    if let Some(rule) = after.iter().take(3).find(is_rule) {
        doubts.add(
            rule.span(),
            "text breaks off the grammar above, so the rules from here on are left out",
        );
    }
    match ccf.head {
        Head::Group(_) | Head::Command(_) => return Some(ccf),
        Head::ErrorAnswer(_) => doubts.add(
            lines[0].span(),
            "left out: the error answer is that of `base`",
        ),
        Head::Absent => doubts.add(
            lines[0].span(),
            "this grammar is left out: its name could not be read",
        ),
        Head::Faulty => {}
    }
    None
}
