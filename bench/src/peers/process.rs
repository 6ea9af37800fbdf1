//! Drives a peer's program over its standard input and output.
//!
//! It is started with a message in hex. Its first line is `refused REASON`, or `wrote HEX` with the
//! message as it encodes it. Then for each line such as `decode 100` it does the work so many times
//! and prints the nanoseconds, so the pipe is not timed. It ends when its input does.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::rc::Rc;
use std::time::Duration;

use diameter_tests::wire;

use crate::{Job, Result, Sample, Side, Work};

/// The command that starts a peer on a sample.
pub(super) type Start = Box<dyn Fn(&Sample) -> Command>;

/// The peer's jobs, or its reason for refusing the sample.
pub(super) fn jobs(
    name: &'static str,
    mut command: Command,
    sample: &Sample,
) -> Result<std::result::Result<Vec<Job<'static>>, String>> {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let output = BufReader::new(child.stdout.take().ok_or("no pipe")?);
    let mut process = Process { child, output };
    let first = process.line()?;
    match first.split_once(' ') {
        Some(("wrote", hex)) => sample.check(name, &wire::hex(hex))?,
        Some(("refused", reason)) => return Ok(Err(reason.into())),
        _ => return Err(format!("{name} says {first:?} to the {}", sample.name).into()),
    }
    let process = Rc::new(RefCell::new(process));
    let job = |work, word| {
        let process = Rc::clone(&process);
        let run = Box::new(move |times| process.borrow_mut().run(word, times));
        let side = Side::Peer(name);
        Job { side, work, run }
    };
    Ok(Ok(vec![
        job(Work::Decode, "decode"),
        job(Work::Build, "build"),
        job(Work::Encode, "encode"),
    ]))
}

struct Process {
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Process {
    fn run(&mut self, work: &str, times: u32) -> Result<Duration> {
        let input = self.child.stdin.as_mut().ok_or("no pipe")?;
        input.write_all(format!("{work} {times}\n").as_bytes())?;
        Ok(Duration::from_nanos(self.line()?.parse()?))
    }

    fn line(&mut self) -> Result<String> {
        let mut line = String::new();
        self.output.read_line(&mut line)?;
        Ok(line.trim_end().into())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Waiting closes its input first.
        let _ = self.child.wait();
    }
}

/// Runs a compiler, and fails with the first line of what it says.
pub(super) fn compile(command: &mut Command) -> Result<()> {
    let name = command.get_program().display().to_string();
    let output = command
        .output()
        .map_err(|error| format!("cannot run {name}: {error}"))?;
    if output.status.success() {
        return Ok(());
    }
    let said = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
    Err(format!("{name} fails: {}", said.lines().next().unwrap_or_default()).into())
}

pub(super) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|octet| format!("{octet:02x}")).collect()
}
