//! `cargo xtask bench scaling`: what ten times the input costs in CPU time and in memory.

pub(crate) mod avps;
mod capture;
mod dictionary;
mod peers;

use std::ffi::OsStr;
use std::fs;
use std::process::{Command, Stdio};

use crate::{Bench, Result};

/// Each size is run until it has taken so much, since Linux counts in hundredths.
const CPU_SECONDS: f64 = 0.4;
/// Linear growth is 10 and quadratic 100. Outgrowing a cache accounts for some of the rest.
const MOST_RATIO: f64 = 25.0;
/// Smaller differences in memory are the allocator's whim.
const LEAST_BYTES: f64 = 1e6;

/// Does the work once for a size, in child processes.
type Job<'a> = Box<dyn Fn() -> Result<Done> + 'a>;

struct Case {
    name: &'static str,
    n: usize,
    prepare: fn(&Bench, size: usize) -> Result<Job<'_>>,
}

struct Done {
    peak_bytes: f64,
    /// How often the child did the work.
    times: usize,
}

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    bytes: f64,
}

pub(crate) fn measure(bench: &Bench) -> Result<()> {
    let tables = [
        ("AVPs in a message", avps::CASES),
        ("definitions in a dictionary", dictionary::CASES),
        ("peers of a relay", peers::CASES),
        ("messages in a capture", capture::CASES),
    ];
    let mut steep = Vec::new();
    for (title, cases) in tables {
        println!("\n| {title} | N | CPU time | at 10 N | at 100 N | memory | at 10 N | at 100 N |");
        println!("|---|--:|--:|--:|--:|--:|--:|--:|");
        for case in cases {
            if !row(bench, case)? {
                steep.push(case.name);
            }
        }
    }
    match steep[..] {
        [] => Ok(()),
        _ => Err(format!("these grew over {MOST_RATIO} times in one step: {steep:?}").into()),
    }
}

/// False if it grows too fast.
fn row(bench: &Bench, case: &Case) -> Result<bool> {
    let start_up = cost(
        bench,
        case,
        2,
        Cost {
            seconds: 0.0,
            bytes: 0.0,
        },
    )?;
    let (mut times, mut sizes) = (String::new(), String::new());
    let (mut last, mut is_linear) = (None::<Cost>, true);
    for size in [case.n, 10 * case.n, 100 * case.n] {
        // What is quadratic would take minutes at the next size.
        if !is_linear {
            break;
        }
        let cost = cost(bench, case, size, start_up)?;
        let mut ratio = |now: f64, before: Option<f64>| {
            is_linear &= before.is_none_or(|before| now / before <= MOST_RATIO);
            before.map_or(String::new(), |before| format!(" ({:.1}×)", now / before))
        };
        let more = ratio(cost.seconds, last.map(|last| last.seconds));
        let digits = usize::from(cost.seconds < 0.1) + usize::from(cost.seconds < 0.001);
        times += &format!(" {:.digits$} ms{more} |", cost.seconds * 1e3);
        let bytes = last.map(|last| last.bytes).filter(|it| *it >= LEAST_BYTES);
        sizes += &format!(" {:.1} MB{} |", cost.bytes / 1e6, ratio(cost.bytes, bytes));
        last = Some(cost);
    }
    println!("| {} | {} |{times}{sizes}", case.name, case.n);
    Ok(is_linear)
}

/// What the work costs at this size, beyond `start_up`.
fn cost(bench: &Bench, case: &Case, size: usize, start_up: Cost) -> Result<Cost> {
    let job = (case.prepare)(bench, size)?;
    let (before, mut peaks) = (children_seconds()?, Vec::new());
    loop {
        let done = job().map_err(|error| format!("{}, at {size}: {error}", case.name))?;
        peaks.push(done.peak_bytes);
        let seconds = children_seconds()? - before;
        if seconds >= CPU_SECONDS {
            return Ok(Cost {
                seconds: (seconds / peaks.len() as f64 - start_up.seconds) / done.times as f64,
                bytes: (crate::median(peaks) - start_up.bytes).max(0.0),
            });
        }
    }
}

/// The CPU time of all children that have ended: `cutime` and `cstime`.
fn children_seconds() -> Result<f64> {
    let stat = fs::read_to_string("/proc/self/stat")?;
    let fields = stat
        .rsplit(')')
        .next()
        .unwrap_or_default()
        .split_whitespace();
    let ticks = fields.skip(13).take(2).map(str::parse::<f64>);
    Ok(ticks.sum::<std::result::Result<f64, _>>()? / 100.0)
}

/// A program under GNU time, with its output discarded.
fn timed(bench: &Bench, program: impl AsRef<OsStr>, line: &str) -> Command {
    let mut command = Command::new("time");
    command
        .current_dir(&bench.scratch)
        .args(["--quiet", "--format=%M"])
        .arg(program)
        .args(line.split(' '))
        .stdout(Stdio::null());
    command
}

/// Runs what [`timed`] gave, which must end with `status`.
fn run(command: &mut Command, status: i32) -> Result<Done> {
    let output = command
        .output()
        .map_err(|error| format!("cannot run GNU time: {error}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    if output.status.code() != Some(status) {
        return Err(format!("{command:?} ended with {}:\n{errors:.2000}", output.status).into());
    }
    let kibibytes: f64 = errors.lines().last().unwrap_or_default().parse()?;
    Ok(Done {
        peak_bytes: kibibytes * 1024.0,
        times: 1,
    })
}
