//! `diameter dict check`.

use std::path::PathBuf;

use diameter_dict::Loader;

use crate::console::{self, Console, Failure};
use crate::dictionaries::Source;
use crate::printable::Printable;

/// Reports every fault of a dictionary, each with its file, line and column
#[derive(clap::Args)]
#[command(after_help = "Example:\n  diameter dict check plans.xml")]
pub(crate) struct Args {
    /// A dictionary file, the name of a bundled dictionary, or - for standard input
    file: PathBuf,
}

pub(super) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    let dictionary = Source::open(&args.file, console)?
        .add_to(Loader::new())
        .load()?;
    console.diagnostics(dictionary.warnings());
    console.print(format_args!(
        "{}: no errors; {} AVPs and {} commands, with its imports\n",
        Printable(&console::name(&args.file)),
        dictionary.avps().len(),
        dictionary.commands().count(),
    ));
    Ok(())
}
