//! `diameter dict convert`.

use std::path::PathBuf;

use diameter_dict::Loader;

use crate::console::{Console, Failure};
use crate::dictionaries::Source;

/// Prints another stack's dictionary, or the text of a spec, as native XML
#[derive(clap::Args)]
#[command(after_help = "\
The format is told from the content: the XML of Wireshark, go-diameter, jDiameter or Seagull,
Erlang's .dia, or an RFC or 3GPP spec as text. What was repaired or left out is a warning.

Examples:
  diameter dict convert /usr/share/wireshark/diameter/dictionary.xml > wireshark.xml
  diameter dict convert rfc8506.txt > rfc8506.xml")]
pub(crate) struct Args {
    /// A dictionary file, the name of a bundled dictionary, or - for standard input
    file: PathBuf,
}

pub(super) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    let converted = Source::open(&args.file, console)?
        .add_to(Loader::new())
        .convert()?;
    console.diagnostics(converted.warnings());
    console.print(converted.xml());
    Ok(())
}
