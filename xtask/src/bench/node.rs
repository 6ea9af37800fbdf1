//! Builds and runs `bench/node`, and the load generator that it uses.

use std::error::Error;
use std::path::Path;
use std::process::Command;

pub(super) fn run(workspace: &Path, name: &str) -> Result<(), Box<dyn Error>> {
    let target = workspace.join("target");
    let mut build = crate::cargo();
    build
        .args([
            "build",
            "--release",
            "-p",
            "diameter-cli",
            "-p",
            "diameter-bench-node",
            "--target-dir",
        ])
        .arg(&target)
        .current_dir(workspace);
    let mut measure = Command::new(target.join("release/bench-node"));
    measure.arg(name);
    for mut command in [build, measure] {
        let status = command
            .status()
            .map_err(|error| format!("error: cannot run {command:?}: {error}"))?;
        if !status.success() {
            return Err(format!("error: {:?} failed", command.get_program()).into());
        }
    }
    Ok(())
}
