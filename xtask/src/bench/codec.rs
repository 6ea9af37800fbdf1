//! Builds and runs the programs of `bench/`, which is a workspace of its own.

use std::path::Path;

use crate::process::{Result, cargo, succeed};

pub(super) fn run(workspace: &Path) -> Result {
    super::captures()?;
    for program in ["times", "allocations"] {
        let mut run = cargo();
        run.args(["run", "--release", "--bin", program, "--manifest-path"]);
        run.arg(workspace.join("bench/Cargo.toml"));
        succeed(run.arg("--target-dir").arg(workspace.join("target/bench")))?;
    }
    Ok(())
}
