//! The table of times as a chart, in SVG.

use crate::report::{Column, peers};
use crate::{Side, Work};

const PANELS: [(Work, &str); 2] = [(Work::Decode, "Decode"), (Work::Build, "Build and encode")];
/// Ours is first. They stay apart for those who do not see red from green.
const COLOURS: [&str; 4] = ["#0072b2", "#e69f00", "#999999", "#cc79a7"];
const LABELS: f64 = 110.0;
const PANEL: f64 = 340.0;
const LONGEST_BAR: f64 = 270.0;
const BAR: f64 = 13.0;
const TOP: f64 = 60.0;

/// A bar for each implementation's megabytes a second, on one scale.
pub fn chart(columns: &[Column<'_>]) -> String {
    let mut sides = vec![(Side::Ours, "This project")];
    sides.extend(peers(columns).into_iter().map(|it| (Side::Peer(it), it)));
    let rate = |column: &Column<'_>, side, work| {
        Some(1000.0 * column.sample.bytes.len() as f64 / column.get(side, work)?)
    };
    let mut bars = Vec::new();
    let mut svg = String::new();
    let row = BAR * (sides.len() + 1) as f64;
    for (panel, (work, name)) in (0..).map(f64::from).zip(PANELS) {
        let x = LABELS + panel * PANEL;
        svg += &text(x, TOP - 10.0, &format!("{name}, in MB a second"));
        for (index, column) in (0..).map(f64::from).zip(columns) {
            for ((line, (side, _)), colour) in (0..).map(f64::from).zip(&sides).zip(COLOURS) {
                let y = TOP + index * row + line * BAR;
                bars.extend(rate(column, *side, work).map(|rate| (x, y, rate, colour)));
            }
        }
    }
    let highest = bars.iter().map(|bar| bar.2).fold(0.0, f64::max);
    for (x, y, rate, colour) in bars {
        let length = LONGEST_BAR * rate / highest;
        svg += &bar(x, y, length, colour);
        svg += &text(x + length + 4.0, y + 10.0, &format!("{rate:.0}"));
    }
    for (index, column) in (0..).map(f64::from).zip(columns) {
        svg += &text(8.0, TOP + (index + 0.5) * row, column.sample.name);
    }
    for ((index, (_, name)), colour) in (0..).map(f64::from).zip(&sides).zip(COLOURS) {
        let x = LABELS + index * 150.0;
        svg += &bar(x, 10.0, BAR, colour);
        svg += &text(x + 18.0, 20.0, &name.replace('`', ""));
    }
    let (width, height) = (LABELS + 2.0 * PANEL, TOP + row * columns.len() as f64);
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{svg}</svg>\n"
    )
}

fn bar(x: f64, y: f64, length: f64, colour: &str) -> String {
    let height = BAR - 1.0;
    format!("<rect x='{x}' y='{y}' width='{length:.1}' height='{height}' fill='{colour}'/>\n")
}

fn text(x: f64, y: f64, text: &str) -> String {
    format!("<text x='{x:.0}' y='{y:.0}'>{text}</text>\n")
}
