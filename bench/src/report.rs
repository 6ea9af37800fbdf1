//! Markdown tables with a column for each message.

use std::fmt;

use crate::{Job, Sample, Side, Work};

/// The figure of each round, for each job on one message.
pub struct Column<'a> {
    pub(crate) sample: &'a Sample,
    figures: Vec<(Side, Work, Vec<f64>)>,
}

impl<'a> Column<'a> {
    pub fn new(sample: &'a Sample, jobs: &[Job<'_>], figures: Vec<Vec<f64>>) -> Self {
        let label = |(job, rounds): (&Job<'_>, Vec<f64>)| (job.side, job.work, rounds);
        let figures = jobs.iter().zip(figures).map(label).collect();
        Self { sample, figures }
    }

    pub(crate) fn get(&self, side: Side, work: Work) -> Option<f64> {
        Some(median(self.rounds((side, work))?.to_vec()))
    }

    /// Taken within each round. Two medians may come from times when the machine differed.
    fn ratio(&self, over: (Side, Work), under: (Side, Work)) -> Option<String> {
        let rounds = self.rounds(over)?.iter().zip(self.rounds(under)?);
        let ratio = median(rounds.map(|(over, under)| over / under).collect());
        Some(format!("{ratio:.1}×"))
    }

    fn rounds(&self, job: (Side, Work)) -> Option<&[f64]> {
        let found = self.figures.iter().find(|row| (row.0, row.1) == job);
        found.map(|row| &row.2[..])
    }
}

fn median(mut figures: Vec<f64>) -> f64 {
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}

const WORKS: [(Work, &str); 3] = [
    (Work::Decode, "Decode"),
    (Work::Build, "Build and encode"),
    (Work::Encode, "Encode"),
];

/// Nanoseconds for one message, and their ratios.
pub fn times(columns: &[Column<'_>]) -> impl fmt::Display {
    let floor = (Side::Floor, Work::Walk);
    let nanoseconds = |column: &Column<'_>, (side, work)| {
        let time = column.get(side, work)?;
        Some(format!("{time:.*} ns", usize::from(time < 100.0)))
    };
    let mut table = Table::new("Time for one message", columns);
    table.row("Octets", |column| Some(column.sample.bytes.len()));
    table.row("AVPs", |column| Some(column.sample.count()));
    table.row("Floor", |column| nanoseconds(column, floor));
    for (work, name) in WORKS {
        let ours = (Side::Ours, work);
        table.row(&format!("**{name}**"), |column| {
            Some(format!("**{}**", nanoseconds(column, ours)?))
        });
        if work != Work::Build {
            table.row("… over the floor", |column| column.ratio(ours, floor));
        }
        for peer in peers(columns) {
            table.row(&format!("… {peer}"), |column| {
                let theirs = (Side::Peer(peer), work);
                let (time, ratio) = (nanoseconds(column, theirs)?, column.ratio(theirs, ours)?);
                Some(format!("{time} ({ratio})"))
            });
        }
    }
    table.text
}

/// Allocations for one message.
pub fn allocations(columns: &[Column<'_>]) -> impl fmt::Display {
    let mut table = Table::new("Allocations for one message", columns);
    table.row("Groups", |column| Some(column.sample.groups()));
    for (work, name) in WORKS {
        table.row(&format!("**{name}**"), |column| {
            Some(format!("**{}**", column.get(Side::Ours, work)?))
        });
        for peer in peers(columns) {
            table.row(&format!("… {peer}"), |column| {
                column.get(Side::Peer(peer), work)
            });
        }
    }
    table.text
}

pub(crate) fn peers(columns: &[Column<'_>]) -> Vec<&'static str> {
    let mut peers = Vec::new();
    for (side, ..) in columns.iter().flat_map(|column| &column.figures) {
        match side {
            Side::Peer(peer) if !peers.contains(peer) => peers.push(*peer),
            _ => {}
        }
    }
    peers
}

struct Table<'a> {
    columns: &'a [Column<'a>],
    text: String,
}

impl<'a> Table<'a> {
    fn new(title: &str, columns: &'a [Column<'a>]) -> Self {
        let text = String::new();
        let mut table = Self { columns, text };
        table.row(title, |column| Some(column.sample.name));
        table.text += &format!("|---|{}\n", "--:|".repeat(columns.len()));
        table
    }

    /// Adds a row, unless it would be empty.
    fn row<T: ToString>(&mut self, label: &str, cell: impl Fn(&Column<'_>) -> Option<T>) {
        let cells = Vec::from_iter(self.columns.iter().map(cell));
        if cells.iter().any(Option::is_some) {
            let show = |cell: &Option<T>| cell.as_ref().map_or("–".into(), T::to_string);
            let cells = Vec::from_iter(cells.iter().map(show));
            self.text += &format!("| {label} | {} |\n", cells.join(" | "));
        }
    }
}
