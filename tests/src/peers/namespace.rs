//! A network of one's own. Its ports are all free, a capture sees nothing else, and nobody else
//! can reach a peer that admits any host.

use std::ffi::OsStr;
use std::io;
use std::process::Command;

use super::run;

/// A command that runs `program` where there is only loopback. What it starts ends with it.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut unshare = Command::new("unshare");
    unshare.args(["--map-root-user", "--net", "--pid", "--kill-child"]);
    unshare.arg("--mount-proc");
    let script = r#"PATH="$PATH:/usr/sbin:/sbin" && ip link set lo up && exec "$0" "$@""#;
    unshare.args(["sh", "-c", script]).arg(program);
    unshare
}

/// Fails unless loopback is the only interface that is up.
pub fn check() -> io::Result<()> {
    let links = run(Command::new("ip").args(["-oneline", "link", "show", "up"]))?;
    if links.lines().all(|link| link.contains("<LOOPBACK")) {
        return Ok(());
    }
    Err(io::Error::other(
        "a peer runs only in a network namespace of its own",
    ))
}
