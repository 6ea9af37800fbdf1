//! `diameter dict diff`.

use std::path::{Path, PathBuf};

use diameter_dict::{Change, Dictionary, Loader};

use crate::console::{self, Console, Failure};
use crate::dictionaries::Source;

/// Lists what changed between two dictionaries, and whether it breaks the wire or the Rust API
#[derive(clap::Args)]
#[command(after_help = "\
The exit status is 1 if a change breaks either.

Examples:
  diameter dict diff plans-1.xml plans-2.xml
  git show HEAD:plans.xml | diameter dict diff - plans.xml")]
pub(crate) struct Args {
    /// A dictionary file, the name of a bundled dictionary, or - for standard input
    old: PathBuf,
    /// The same, for the dictionary that replaces it
    new: PathBuf,
}

pub(super) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    if console::is_stdin(&args.old) && console::is_stdin(&args.new) {
        return Err(Failure::Usage(
            "only one dictionary can come from standard input".to_owned(),
        ));
    }
    let changes = diameter_dict::diff(&load(&args.old, console)?, &load(&args.new, console)?);
    for change in &changes {
        console.print(format_args!("{:<19}  {change}\n", verdict(change)));
        if change.breaks_wire() || change.breaks_api() {
            console.note_problem();
        }
    }
    console.print(format_args!("{}\n", summary(&changes)));
    Ok(())
}

fn load(path: &Path, console: &Console) -> Result<Dictionary, Failure> {
    let dictionary = Source::open(path, console)?.add_to(Loader::new()).load()?;
    if !dictionary.warnings().is_empty() {
        let name = console::name(path);
        console.warning(format_args!(
            "`{name}` has warnings, which `diameter dict check` shows"
        ));
    }
    Ok(dictionary)
}

fn verdict(change: &Change) -> &'static str {
    match (change.breaks_wire(), change.breaks_api()) {
        (true, true) => "breaks wire and API",
        (true, false) => "breaks wire",
        (false, true) => "breaks API",
        (false, false) => "compatible",
    }
}

fn summary(changes: &[Change]) -> String {
    let count =
        |breaks: fn(&Change) -> bool| changes.iter().filter(|change| breaks(change)).count();
    let total = match changes.len() {
        0 => return "no changes".to_owned(),
        1 => "1 change".to_owned(),
        total => format!("{total} changes"),
    };
    match (count(Change::breaks_wire), count(Change::breaks_api)) {
        (0, 0) => format!("{total}, compatible"),
        (wire, api) => format!("{total}: {wire} breaking the wire, {api} breaking the Rust API"),
    }
}
