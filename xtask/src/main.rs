//! Project chores, run as `cargo xtask TASK`.

mod bench;
mod features;
mod interop;
mod package;
mod process;
mod regen;
mod workspace;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use self::process::cargo;

const USAGE: &str = "\
usage: cargo xtask TASK

  bench [NAME]     Run the benchmark of this name, or all of them
  features [CRATE] Lint each crate with each of its features alone
  interop [NAME]   Test against freeDiameter, Erlang and tshark: the tests that match, or all
  interop sctp     Only the tests of SCTP and DTLS, under qemu if the kernel has no SCTP
  package          Package the crates, and build and install from the packages and from git
  regen [--check]  Generate the runtime's base protocol, or only check that it is current";

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let outcome = match arguments[..] {
        ["bench"] => bench::run(&workspace, None),
        ["bench", name] => bench::run(&workspace, Some(name)),
        ["features", ref names @ ..] => features::run(&workspace, names),
        ["interop"] => interop::run(&workspace, None),
        ["interop", name] => interop::run(&workspace, Some(name)),
        ["package"] => package::run(&workspace),
        ["regen"] => regen::run(&workspace, false),
        ["regen", "--check"] => regen::run(&workspace, true),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
