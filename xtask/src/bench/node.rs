//! Builds and runs `bench/node`, and the load generator that it uses.

use std::path::Path;
use std::process::Command;

use crate::process::{Result, cargo, succeed};

pub(super) fn run(workspace: &Path, name: &str) -> Result {
    let target = workspace.join("target");
    let mut build = cargo();
    build.args("build --release -p diameter-cli -p diameter-bench-node --target-dir".split(' '));
    succeed(build.arg(&target).current_dir(workspace))?;
    succeed(Command::new(target.join("release/bench-node")).arg(name))
}
