//! Builds and runs the programs of `bench/`, which is a workspace of its own.

use std::error::Error;
use std::path::Path;

pub(super) fn run(workspace: &Path) -> Result<(), Box<dyn Error>> {
    super::captures()?;
    for program in ["times", "allocations"] {
        let status = crate::cargo()
            .args(["run", "--release", "--bin", program, "--manifest-path"])
            .arg(workspace.join("bench/Cargo.toml"))
            .arg("--target-dir")
            .arg(workspace.join("target/bench"))
            .status()
            .map_err(|error| format!("error: cannot run cargo: {error}"))?;
        if !status.success() {
            return Err(format!("error: the codec benchmark's `{program}` failed").into());
        }
    }
    Ok(())
}
