//! The benchmarks. Each prints Markdown tables for `docs/performance.md`.

mod codec;
mod node;
mod tools;

use std::error::Error;
use std::path::Path;

type Benchmark = fn(workspace: &Path) -> Result<(), Box<dyn Error>>;

const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("codec", codec::run),
    ("node", node::run),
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
