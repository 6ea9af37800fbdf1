//! `diameter completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::console::Console;

/// Prints the script that completes `diameter` in a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  diameter completions bash > ~/.local/share/bash-completion/completions/diameter
  diameter completions fish > ~/.config/fish/completions/diameter.fish")]
pub(crate) struct Args {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub(crate) fn run(args: &Args, console: &Console) {
    let mut command = crate::Command::command();
    console.write(|out| clap_complete::generate(args.shell, &mut command, "diameter", out));
}
