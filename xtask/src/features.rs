//! `cargo xtask features`: lints each crate with no feature, and with each one alone.

use std::path::Path;

use crate::process::{Result, cargo, succeed};
use crate::workspace::published;

/// With names, only those crates.
pub(crate) fn run(workspace: &Path, names: &[&str]) -> Result {
    let mut packages = published(workspace)?;
    if let Some(name) = names
        .iter()
        .find(|name| packages.iter().all(|it| it.name != **name))
    {
        return Err(format!("error: no published crate is named {name:?}").into());
    }
    packages
        .retain(|it| !it.features.is_empty() && (names.is_empty() || names.contains(&&*it.name)));
    for package in packages {
        let features = package.features.iter().map(String::as_str);
        for feature in std::iter::once("").chain(features.filter(|it| *it != "default")) {
            println!("{} [{feature}]", package.name);
            let mut clippy = cargo();
            clippy.args(["clippy", "--quiet", "--package", &package.name]);
            clippy.args(["--no-default-features", "--features", feature]);
            succeed(clippy.args(["--", "-D", "warnings"]).current_dir(workspace))?;
        }
    }
    Ok(())
}
