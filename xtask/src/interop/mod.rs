//! Runs the tests of `tests/tests/interop/`, and those that need SCTP.

mod guest;
mod sctp;

use std::error::Error;
use std::fmt::Display;
use std::path::Path;
use std::process::Command;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

pub(crate) fn run(workspace: &Path, name: Option<&str>) -> Result {
    if !cfg!(target_os = "linux") {
        return Err("error: the peers run in network namespaces, which need Linux".into());
    }
    match name {
        Some("sctp") => sctp::run(workspace),
        Some(_) => over_tcp(workspace, name),
        None => over_tcp(workspace, None).and_then(|()| sctp::run(workspace)),
    }
}

fn over_tcp(workspace: &Path, name: Option<&str>) -> Result {
    let cargo = || {
        let mut cargo = cargo_test(workspace);
        cargo.args(["--test", "interop", "--", "--ignored"]);
        cargo.args(["--skip", sctp::FILTER]).args(name);
        cargo
    };
    let cannot_run = |error| format!("error: cannot run cargo: {error}");
    // A name that matches nothing would pass.
    if let Some(name) = name {
        let list = cargo().arg("--list").output().map_err(cannot_run)?;
        if list.status.success() && !String::from_utf8_lossy(&list.stdout).contains(": test") {
            return Err(format!("error: no test has {name:?} in its name").into());
        }
    }
    // All at once, whatever the cores: they mostly wait for watchdogs.
    let status = cargo().arg("--test-threads=32").status();
    if !status.map_err(cannot_run)?.success() {
        return Err("error: the tests against other stacks failed".into());
    }
    Ok(())
}

/// The whole workspace, so that what `cargo test --workspace --features dtls` compiled is used again.
fn cargo_test(workspace: &Path) -> Command {
    let mut cargo = crate::cargo();
    cargo.args(["test", "--workspace", "--features", "dtls"]);
    cargo.current_dir(workspace);
    cargo
}

/// Runs a program to its end, and gives what it printed.
fn output(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| failed(command, error))?;
    if !output.status.success() {
        return Err(failed(command, String::from_utf8_lossy(&output.stderr)));
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn failed(command: &Command, cause: impl Display) -> Box<dyn Error> {
    let install = "apt-get install --no-install-recommends qemu-system-x86 busybox-static cpio \
                   libssl-dev pkg-config";
    format!("error: {command:?} failed: {cause}\nIf something is missing: {install}").into()
}
