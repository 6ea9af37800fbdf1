//! Starts freeDiameter and Erlang's diameter with the programs of `tests/peers/`.
//!
//! Both are [`HOST`] by default, on 127.0.0.1 in a [`namespace`]. They admit any host, and answer each ACR
//! with DIAMETER_SUCCESS. The line `send REALM NUMBER` makes them send an ACR, and the end of their
//! input a DPR. `account REALM NUMBER` makes Erlang send a session's records, the stop with that
//! number. They print these lines:
//!
//! | line | when |
//! |---|---|
//! | `ready` | it has started |
//! | `open` | a link is open |
//! | `received CODE request`, `received CODE answer` | a message came |
//! | `answer NUMBER RESULT` | its ACR got a valid answer |

mod erlang;
mod free_diameter;
pub mod namespace;
mod process;

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

pub use self::process::{PATIENCE, Process, run};

/// A peer's Origin-Host.
pub const HOST: &str = "peer.example.org";
/// A peer's Origin-Realm.
pub const REALM: &str = "example.org";

/// Another implementation of Diameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stack {
    /// freeDiameter.
    FreeDiameter,
    /// Erlang's diameter.
    Erlang,
}

impl Stack {
    /// Compiles its program into `folder`. If the stack is missing, the error says how to get it.
    pub fn build(self, folder: &Path) -> io::Result<()> {
        match self {
            Self::FreeDiameter => free_diameter::build(folder),
            Self::Erlang => erlang::build(folder),
        }
    }
}

/// When TLS starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Security {
    /// Never.
    None,
    /// On connecting.
    Tls,
    /// After the CEA.
    Inband,
}

/// How to start a peer.
#[derive(Clone, Debug)]
pub struct Setup {
    /// Which one.
    pub stack: Stack,
    /// Its Origin-Host and Origin-Realm.
    pub name: (&'static str, &'static str),
    /// freeDiameter relays the requests for other realms.
    pub relay: bool,
    /// Where [`Stack::build`] put its program. For TLS, `peer.pem`, `peer.key` and `ca.pem` are
    /// there too.
    pub folder: PathBuf,
    /// The host that it connects to. With none, it listens.
    pub connect: Option<String>,
    /// Where it listens or connects. freeDiameter may also listen at the next port.
    pub port: u16,
    /// When TLS starts.
    pub security: Security,
    /// SCTP in place of TCP, for freeDiameter.
    pub sctp: bool,
    /// Its Tw, 6 s at least.
    pub watchdog: Duration,
    /// For a benchmark: it prints only `ready`, and has its fastest settings.
    pub quiet: bool,
    /// freeDiameter's application threads, or Erlang's schedulers.
    pub threads: usize,
    /// The cores that it is held to, as `taskset --cpu-list` takes them.
    pub cores: Option<String>,
}

impl Setup {
    /// A quiet server over TCP.
    pub fn server(stack: Stack, folder: &Path, port: u16) -> Self {
        Self {
            stack,
            name: (HOST, REALM),
            relay: false,
            folder: folder.into(),
            connect: None,
            port,
            security: Security::None,
            sctp: false,
            watchdog: Duration::from_secs(30),
            quiet: true,
            threads: 1,
            cores: None,
        }
    }

    /// Writes its configuration into `scratch`, starts it, and waits until it is ready.
    pub fn start(&self, scratch: &Path) -> io::Result<Process> {
        namespace::check()?;
        let mut command = match self.stack {
            Stack::FreeDiameter => free_diameter::command(self, scratch)?,
            Stack::Erlang => erlang::command(self, scratch)?,
        };
        let mut process = Process::start(command.current_dir(scratch))?;
        process.expect("ready")?;
        Ok(process)
    }

    fn command(&self, program: &str) -> Command {
        let Some(cores) = &self.cores else {
            return Command::new(program);
        };
        let mut command = Command::new("taskset");
        command.args(["--cpu-list", cores, program]);
        command
    }
}
