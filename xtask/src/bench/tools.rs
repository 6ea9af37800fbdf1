//! What a user waits for: builds, and the command line.

mod builds;
mod capture;
mod decode;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use crate::cargo;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub(super) fn run(workspace: &Path) -> Result<()> {
    let captures = super::captures()?;
    output(Command::new("time").arg("--version"))?;
    output(Command::new("tshark").arg("--version"))?;

    let workspace = workspace.canonicalize()?;
    let scratch = workspace.join("target/bench-tools");
    fs::create_dir_all(&scratch)?;
    let bench = Bench { workspace, scratch };
    builds::run(&bench)?;
    decode::run(&bench, &captures)
}

struct Bench {
    workspace: PathBuf,
    scratch: PathBuf,
}

/// What a program and its children took.
struct Usage {
    seconds: f64,
    cpu_seconds: f64,
    /// Of the largest process.
    peak_megabytes: f64,
}

impl Bench {
    /// Runs `command` under GNU time, which needs no `unsafe` here, and discards its output.
    fn measure(&self, command: &Command, exit_codes: &[i32]) -> Result<Usage> {
        let report = self.scratch.join("usage.txt");
        let mut time = Command::new("time");
        time.args(["--quiet", "--format=%U %S %M", "--output"])
            .arg(&report);
        time.arg(command.get_program()).args(command.get_args());
        let start = Instant::now();
        let Output { status, stderr, .. } = time.stdout(Stdio::null()).output()?;
        let seconds = start.elapsed().as_secs_f64();
        if !status.code().is_some_and(|code| exit_codes.contains(&code)) {
            let errors = String::from_utf8_lossy(&stderr);
            return Err(format!("error: {command:?} failed:\n{errors}").into());
        }
        let report = fs::read_to_string(report)?;
        let numbers = report.split_whitespace().flat_map(str::parse::<f64>);
        let [user, system, kibibytes] = Vec::from_iter(numbers)[..] else {
            return Err(format!("error: `time` wrote {report:?}").into());
        };
        Ok(Usage {
            seconds,
            cpu_seconds: user + system,
            peak_megabytes: kibibytes * 1024.0 / 1e6,
        })
    }
}

/// The standard output of a command that has to succeed.
fn output(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .map_err(|error| format!("error: cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(format!("error: {command:?} failed:\n{errors}").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn verdict(target: &str, is_met: bool) -> String {
    format!("{target}: {}", if is_met { "met" } else { "**missed**" })
}
