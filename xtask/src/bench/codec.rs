//! Builds and runs the programs of `bench/`, which is a workspace of its own.

use std::env;
use std::error::Error;
use std::path::Path;
use std::process::Command;

pub(super) fn run(workspace: &Path) -> Result<(), Box<dyn Error>> {
    // Before minutes of compiling.
    if !env::var_os("DIAMETER_CORPUS")
        .is_some_and(|path| Path::new(&path).join("captures").is_dir())
    {
        return Err("error: set DIAMETER_CORPUS to the folder that holds `captures/`".into());
    }
    for program in ["times", "allocations"] {
        let status = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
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
