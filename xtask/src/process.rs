//! Runs other programs.

use std::env;
use std::error::Error;
use std::fmt::Display;
use std::process::Command;

pub(crate) type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// The cargo that runs this task.
pub(crate) fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
}

/// Runs a program to its end, with our own output.
pub(crate) fn succeed(command: &mut Command) -> Result {
    let status = command.status().map_err(|error| failed(command, error))?;
    match status.success() {
        true => Ok(()),
        false => Err(failed(command, status)),
    }
}

/// Runs a program to its end, and gives what it printed.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| failed(command, error))?;
    if !output.status.success() {
        return Err(failed(command, String::from_utf8_lossy(&output.stderr)));
    }
    Ok(String::from_utf8(output.stdout)?)
}

pub(crate) fn failed(command: &Command, cause: impl Display) -> Box<dyn Error> {
    format!("error: {command:?} failed: {cause}").into()
}
