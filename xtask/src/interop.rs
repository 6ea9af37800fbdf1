//! Runs the tests of `tests/tests/interop/`.

use std::error::Error;
use std::path::Path;

pub(crate) fn run(workspace: &Path, name: Option<&str>) -> Result<(), Box<dyn Error>> {
    if !cfg!(target_os = "linux") {
        return Err("error: the peers run in network namespaces, which need Linux".into());
    }
    let cargo = || {
        let mut cargo = crate::cargo();
        // The whole workspace, so that what `cargo test --workspace` compiled is used again.
        cargo.args(["test", "--workspace", "--test", "interop"]);
        cargo.args(["--", "--ignored"]).args(name);
        cargo.current_dir(workspace);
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
