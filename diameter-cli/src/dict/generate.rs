//! `diameter dict generate`.

use std::path::PathBuf;

use diameter_dict::Generator;

use crate::console::{Console, Failure};
use crate::dictionaries::Source;

/// Prints the Rust source for a dictionary: the contents of a module
#[derive(clap::Args)]
#[command(after_help = "Example:\n  diameter dict generate plans.xml > src/plans.rs")]
pub(crate) struct Args {
    /// A dictionary file, the name of a bundled dictionary, or - for standard input
    file: PathBuf,
}

pub(super) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    let generator = match Source::open(&args.file, console)? {
        Source::NameOrFile(path) => Generator::new().root(path),
        Source::Text(name, content) => Generator::new().text(name, content),
    };
    let generated = generator.generate()?;
    console.diagnostics(generated.warnings());
    console.print(generated.source());
    Ok(())
}
