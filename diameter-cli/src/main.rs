//! The `diameter` command.

mod applications;
mod client;
mod completions;
mod console;
mod decode;
mod dict;
mod dictionaries;
mod encode;
mod input;
mod limits;
mod load;
mod printable;
mod records;
mod send;
mod serve;
mod text;

use std::process::ExitCode;

use clap::Parser;

use crate::console::Console;

/// Decodes, encodes, sends and answers Diameter messages (RFC 6733), and works with their dictionaries.
#[derive(Parser)]
#[command(
    name = "diameter",
    version,
    after_help = "\
Examples:
  diameter decode capture.pcapng
  diameter decode capture.pcapng --json | diameter encode - > messages.bin
  diameter dict show Origin-Host
  diameter serve server.toml

Exit status:
  0  fine
  1  the input or the peer has problems, each one reported
  2  wrong usage, or a file that cannot be read"
)]
enum Command {
    Decode(decode::Args),
    Encode(encode::Args),
    /// Checks dictionaries, looks things up in them, and turns them into Rust
    #[command(
        subcommand,
        after_help = "Examples:\n  diameter dict check plans.xml\n  diameter dict show CCR"
    )]
    Dict(dict::Command),
    Serve(serve::Args),
    Send(send::Args),
    Load(load::Args),
    Records(records::Args),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    let console = Console::new();
    let outcome = match Command::parse() {
        Command::Decode(args) => decode::run(&args, &console),
        Command::Encode(args) => encode::run(&args, &console),
        Command::Dict(command) => command.run(&console),
        Command::Serve(args) => serve::run(&args, &console),
        Command::Send(args) => send::run(&args, &console),
        Command::Load(args) => load::run(&args, &console),
        Command::Records(args) => records::run(&args, &console),
        Command::Completions(args) => {
            completions::run(&args, &console);
            Ok(())
        }
    };
    console.finish(outcome)
}
