//! `diameter decode`: its start-up, and a large capture against tshark.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use super::{Bench, Result, Usage, capture, cargo, output, verdict};

const CAPTURE_SIZE: usize = 100_000_000;
/// A few of the corpus's messages have problems, which make the exit status 1.
const FINE_OR_PROBLEMS: &[i32] = &[0, 1];

pub(super) fn run(bench: &Bench, captures: &Path) -> Result<()> {
    let target = bench.workspace.join("target");
    let mut build = cargo();
    build
        .current_dir(&bench.workspace)
        .args(["build", "--release", "--package=diameter-cli"]);
    output(build.arg("--target-dir").arg(&target))?;
    let decode = |file: &Path, format: &str| {
        let mut diameter = Command::new(target.join("release/diameter"));
        diameter.arg("decode").arg(file).arg(format);
        diameter
    };

    let mut files = Vec::from_iter(fs::read_dir(captures)?.flatten().map(|file| file.path()));
    files.sort();
    let mut messages = Vec::new();
    for file in files {
        let lines = String::from_utf8(decode(&file, "--hex").output()?.stdout)?;
        messages.extend(lines.lines().map(octets));
    }
    if messages.is_empty() {
        return Err("error: the captures hold no message".into());
    }

    let (small, large) = (
        bench.scratch.join("small.pcap"),
        bench.scratch.join("large.pcap"),
    );
    capture::write(&small, &messages, 1)?;
    let start_up = median(bench, &decode(&small, "--json"), 21)?.seconds * 1e3;
    println!("| `diameter decode --json` | time | target |\n|---|--:|---|");
    println!(
        "| One message, all dictionaries | {start_up:.0} ms | {} |\n",
        verdict("under 100 ms", start_up < 100.0)
    );

    let count = capture::write(&large, &messages, CAPTURE_SIZE)?;
    let tshark = |arguments: &[&str]| {
        let mut tshark = Command::new("tshark");
        tshark.args(["-n", "-r"]).arg(&large).args(arguments);
        tshark
    };
    let sample = 2 * messages.len();
    expect_lines(&mut decode(&large, "--json"), count)?;
    expect_lines(
        &mut tshark(&["-Y", "diameter", "-c", &sample.to_string()]),
        sample,
    )?;
    let ours = median(bench, &decode(&large, "--json"), 3)?;
    let theirs = bench.measure(&tshark(&["-T", "json"]), &[0])?;
    fs::remove_file(&large)?;
    print_comparison(count, &ours, &theirs);
    Ok(())
}

fn print_comparison(count: usize, ours: &Usage, theirs: &Usage) {
    let megabytes = CAPTURE_SIZE / 1_000_000;
    println!(
        "| {megabytes} MB, {count} messages | time | CPU time | peak memory |\n|---|--:|--:|--:|"
    );
    for (name, usage) in [("diameter decode --json", ours), ("tshark -T json", theirs)] {
        println!(
            "| `{name}` | {:.1} s | {:.1} s | {:.0} MB |",
            usage.seconds, usage.cpu_seconds, usage.peak_megabytes
        );
    }
    let ratio = theirs.seconds / ours.seconds;
    println!(
        "\n{ratio:.0} times as fast. {}. {}.\n",
        verdict("Target of 10 times", ratio >= 10.0),
        verdict("Target of 100 MB of memory", ours.peak_megabytes < 100.0),
    );
}

fn median(bench: &Bench, command: &Command, runs: usize) -> Result<Usage> {
    let usages = (0..runs).map(|_| bench.measure(command, FINE_OR_PROBLEMS));
    let mut usages = usages.collect::<Result<Vec<_>>>()?;
    usages.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(usages.swap_remove(runs / 2))
}

/// A reader that skipped messages would look fast.
fn expect_lines(command: &mut Command, expected: usize) -> Result<()> {
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let lines = child
        .stdout
        .take()
        .map_or(0, |out| BufReader::new(out).split(b'\n').count());
    child.wait()?;
    if lines != expected {
        return Err(format!("error: {command:?} shows {lines} messages of {expected}").into());
    }
    Ok(())
}

fn octets(hex: &str) -> Vec<u8> {
    let pairs = (0..hex.len()).step_by(2).flat_map(|at| hex.get(at..at + 2));
    pairs
        .flat_map(|pair| u8::from_str_radix(pair, 16))
        .collect()
}
