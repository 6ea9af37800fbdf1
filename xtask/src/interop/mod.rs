//! Runs the tests of `tests/tests/interop/`, and those that need SCTP.

mod guest;
mod sctp;

use std::path::Path;
use std::process::Command;

use crate::process::Result;

pub(crate) fn run(workspace: &Path, name: Option<&str>) -> Result {
    if !cfg!(target_os = "linux") {
        return Err("error: the peers run in network namespaces, which need Linux".into());
    }
    match name {
        Some("sctp") => over_sctp(workspace),
        Some(_) => over_tcp(workspace, name),
        None => over_tcp(workspace, None).and_then(|()| over_sctp(workspace)),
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

fn over_sctp(workspace: &Path) -> Result {
    let install = "apt-get install --no-install-recommends qemu-system-x86 busybox-static cpio \
                   libssl-dev pkg-config";
    sctp::run(workspace)
        .map_err(|error| format!("{error}\nIf something is missing: {install}").into())
}
