//! The "AVP Flag rules" columns of a table.

use super::page::{Line, Word};
use crate::terms::FlagRule;

/// A row's flag rules.
#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub(super) m_bit: FlagRule,
    pub(super) vendor_specific: bool,
    /// The M stands too far from both "May" and "Must not" to be sure.
    pub(super) doubtful: bool,
}

/// Where the headings stand.
pub(super) struct Columns {
    must: usize,
    may: Option<usize>,
    must_not: usize,
}

impl Flags {
    /// Whether this is `M`, `V,P`, `M.` or the like.
    pub(super) fn is_cell(word: &str) -> bool {
        word.starts_with(char::is_alphabetic)
            && word
                .split([',', '.', '/'])
                .all(|flag| matches!(flag, "M" | "V" | "P" | "m" | "v" | ""))
    }
}

fn has(cell: &Word, flag: char) -> bool {
    cell.text.contains([flag, flag.to_ascii_lowercase()])
}

/// The median column of the first flag of these rows, which is that of "Must".
pub(super) fn usual_column<'w, 'a: 'w>(rows: impl Iterator<Item = &'w [Word<'a>]>) -> usize {
    let firsts = rows.filter_map(|cells| cells.iter().find(|word| Flags::is_cell(word.text)));
    let mut columns: Vec<_> = firsts.map(|word| word.column).collect();
    columns.sort_unstable();
    columns
        .get(columns.len().saturating_sub(1) / 2)
        .copied()
        .unwrap_or(0)
}

impl Columns {
    pub(super) fn of(head: &[Line]) -> Option<Self> {
        let columns = |names: &'static [&str]| {
            let words = head.iter().flat_map(|line| &line.words);
            words
                .filter(|word| names.contains(&word.text))
                .map(|word| word.column)
        };
        let musts = || columns(&["Must", "MUST", "Mus", "Mu"]);
        let (must, must_not) = (musts().min()?, musts().max()?);
        let may = columns(&["May", "MAY"]).find(|may| (must..must_not).contains(may));
        (must < must_not).then_some(Self {
            must,
            may,
            must_not,
        })
    }

    /// In an RFC, each flag stands under its heading.
    pub(super) fn read_bordered(&self, cells: &[Word]) -> Flags {
        let rule = |flag| {
            let cell = cells
                .iter()
                .find(|word| Flags::is_cell(word.text) && has(word, flag));
            cell.map_or(FlagRule::May, |cell| self.nearest(cell.column))
        };
        Flags {
            m_bit: rule('M'),
            vendor_specific: rule('V') == FlagRule::Must,
            doubtful: false,
        }
    }

    /// Text from a PDF shifts from page to page, so flags are placed by their distances: from one
    /// another, and from the `usual` column of a row's first flag on this page.
    pub(super) fn read(&self, cells: &[Word], usual: usize) -> Option<Flags> {
        let flags: Vec<_> = cells
            .iter()
            .filter(|word| Flags::is_cell(word.text))
            .collect();
        let groups: Vec<_> = flags
            .chunk_by(|a, _| a.text.ends_with([',', '.']))
            .collect();
        let group_of = |flag| groups.iter().position(|g| g.iter().any(|w| has(w, flag)));
        let (m, v) = (group_of('M'), group_of('V'));
        let column = |group: usize| groups[group][0].column;
        let width = self.must_not - self.must;
        if groups.first()?[0].column.saturating_sub(usual) * 100 / width > 70 {
            let m_bit = m.map_or(FlagRule::May, |_| FlagRule::MustNot);
            return Some(Flags {
                m_bit,
                vendor_specific: false,
                doubtful: false,
            });
        }
        let (m_bit, doubtful) = match (m, v) {
            (None, _) => (FlagRule::May, false),
            // P is never a must.
            (Some(0), Some(1..)) if group_of('P') == Some(0) => (FlagRule::May, false),
            (Some(0), Some(0) | None) => (FlagRule::Must, false),
            (Some(1), Some(0)) if self.may.is_some() => {
                let percent = (column(1) - column(0)) * 100 / width;
                let m_bit = if percent < 55 {
                    FlagRule::May
                } else {
                    FlagRule::MustNot
                };
                (m_bit, (50..60).contains(&percent))
            }
            (Some(m), Some(v)) if m < v => (
                self.nearest(self.must_not.saturating_sub(column(v) - column(m))),
                false,
            ),
            (Some(_), _) => (FlagRule::MustNot, false),
        };
        Some(Flags {
            m_bit,
            vendor_specific: v == Some(0),
            doubtful,
        })
    }

    fn nearest(&self, column: usize) -> FlagRule {
        let may = self.may.map(|may| (may, FlagRule::May));
        let headings = [
            (self.must, FlagRule::Must),
            (self.must_not, FlagRule::MustNot),
        ]
        .into_iter()
        .chain(may);
        let nearest = headings.min_by_key(|(heading, _)| (heading + 1).abs_diff(column));
        nearest.map_or(FlagRule::May, |(_, m_bit)| m_bit)
    }
}
