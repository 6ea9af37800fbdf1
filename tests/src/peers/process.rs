//! Runs other programs.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How long to wait for what takes a moment on an idle machine.
pub const PATIENCE: Duration = Duration::from_secs(120);

const INSTALL: &str = "apt-get install --no-install-recommends freediameterd libfreediameter-dev \
                       gcc libc6-dev erlang-diameter erlang-dev tshark openssl iproute2 util-linux";

/// Runs a program to its end, and gives what it printed.
pub fn run(command: &mut Command) -> io::Result<String> {
    let output = command.output().map_err(|error| failed(command, error))?;
    let [out, errors] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    if !output.status.success() {
        return Err(failed(command, format!("{}\n{out}{errors}", output.status)));
    }
    Ok(out.into())
}

fn failed(command: &Command, cause: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!(
        "{command:?} failed: {cause}\nIf something is missing: {INSTALL}"
    ))
}

/// A program that runs until this is dropped, and is then killed with SIGKILL.
#[derive(Debug)]
pub struct Process {
    child: Child,
    lines: Receiver<String>,
    /// What it has printed, less what was expected.
    printed: Vec<String>,
}

impl Process {
    /// Starts it.
    pub fn start(command: &mut Command) -> io::Result<Self> {
        let (output, writer) = io::pipe()?;
        command.stdin(Stdio::piped());
        let child = command.stdout(writer.try_clone()?).stderr(writer).spawn();
        // The pipe ends only when the command has let go of it too.
        command.stdout(Stdio::null()).stderr(Stdio::null());
        let child = child.map_err(|error| failed(command, error))?;
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            let lines = BufReader::new(output).split(b'\n').map_while(Result::ok);
            lines
                .map(|line| String::from_utf8_lossy(&line).into_owned())
                .try_for_each(|line| sender.send(line))
        });
        Ok(Self {
            child,
            lines,
            printed: Vec::new(),
        })
    }

    /// Its process id.
    pub fn id(&self) -> u32 {
        self.child.id()
    }

    /// Writes a line to its input.
    pub fn tell(&mut self, line: &str) -> io::Result<()> {
        let input = self.child.stdin.as_mut();
        writeln!(input.ok_or(io::ErrorKind::BrokenPipe)?, "{line}")
    }

    /// Ends its input.
    pub fn close_input(&mut self) {
        self.child.stdin = None;
    }

    /// Waits until it has printed this line. Each time that it did counts once.
    pub fn expect(&mut self, line: &str) -> io::Result<()> {
        let deadline = Instant::now() + PATIENCE;
        let mut searched = 0;
        loop {
            // freeDiameter's log may leave the start of a line, or a colour, before ours.
            let mut new = self.printed[searched..].iter();
            if let Some(index) = new.position(|one| one.ends_with(line)) {
                self.printed.remove(searched + index);
                return Ok(());
            }
            searched = self.printed.len();
            let left = deadline.saturating_duration_since(Instant::now());
            let outcome = match self.lines.recv_timeout(left) {
                Ok(next) => {
                    self.printed.push(next);
                    continue;
                }
                Err(RecvTimeoutError::Timeout) => "the time ran out",
                Err(RecvTimeoutError::Disconnected) => "the program ended",
            };
            let printed = std::mem::take(&mut self.printed).join("\n");
            eprintln!("{printed}");
            return Err(io::Error::other(format!("{outcome} before `{line}`")));
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
        if thread::panicking() {
            self.printed.extend(self.lines.try_iter());
            eprintln!("{}", self.printed.join("\n"));
        }
    }
}
