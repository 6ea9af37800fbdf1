//! `diameter dict`: one file for each subcommand.

mod check;
mod convert;
mod diff;
mod generate;
mod show;

use crate::console::{Console, Failure};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Check(check::Args),
    Generate(generate::Args),
    Convert(convert::Args),
    Show(show::Args),
    Diff(diff::Args),
}

impl Command {
    pub(crate) fn run(&self, console: &Console) -> Result<(), Failure> {
        match self {
            Self::Check(args) => check::run(args, console),
            Self::Generate(args) => generate::run(args, console),
            Self::Convert(args) => convert::run(args, console),
            Self::Show(args) => show::run(args, console),
            Self::Diff(args) => diff::run(args, console),
        }
    }
}
