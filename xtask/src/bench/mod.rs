//! The benchmarks. Each prints Markdown tables for `docs/performance.md`.

mod codec;
mod node;
mod tools;

use std::env;
use std::error::Error;
use std::path::{Path, PathBuf};

type Benchmark = fn(workspace: &Path) -> Result<(), Box<dyn Error>>;

const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("codec", codec::run),
    ("node", |workspace| node::run(workspace, "node")),
    ("relay", |workspace| node::run(workspace, "relay")),
    ("accounting", |workspace| node::run(workspace, "accounting")),
    ("sessions", |workspace| node::run(workspace, "sessions")),
    ("soak", |workspace| node::run(workspace, "soak")),
    ("scaling", |workspace| node::run(workspace, "scaling")),
    ("tools", tools::run),
];

/// Runs the benchmark of this name, or all.
pub(crate) fn run(workspace: &Path, name: Option<&str>) -> Result<(), Box<dyn Error>> {
    let Some(name) = name else {
        return BENCHMARKS.iter().try_for_each(|(_, run)| run(workspace));
    };
    let Some((_, run)) = BENCHMARKS.iter().find(|(known, _)| *known == name) else {
        let known = Vec::from_iter(BENCHMARKS.iter().map(|(known, _)| *known)).join(", ");
        return Err(format!("error: no benchmark is named {name:?}; choose from: {known}").into());
    };
    run(workspace)
}

/// The corpus's captures. Ask for them first, before minutes of compiling.
fn captures() -> Result<PathBuf, &'static str> {
    env::var_os("DIAMETER_CORPUS")
        .map(|corpus| Path::new(&corpus).join("captures"))
        .filter(|captures| captures.is_dir())
        .ok_or("error: set DIAMETER_CORPUS to the folder that holds `captures/`")
}
