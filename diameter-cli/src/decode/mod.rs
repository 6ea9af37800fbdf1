//! `diameter decode`.

mod json;
mod tree;

use std::path::PathBuf;

use diameter_runtime::dynamic::{Dictionary, MessageView};
use diameter_runtime::{DecodeOptions, Problem};

use crate::console::{self, Console, Failure};
use crate::dictionaries::Dictionaries;
use crate::input::{self, Place, Sink};
use crate::limits::Limits;

/// Shows the messages in a capture, in raw bytes or in hex text, and what is wrong with them
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  diameter decode capture.pcapng
  diameter decode capture.pcap --json --dict plans.xml
  tcpdump -U -w - port 3868 | diameter decode -")]
pub(crate) struct Args {
    /// pcap, pcapng, raw bytes or hex text, told apart by content; - is standard input
    file: PathBuf,
    /// Print one line of JSON for each message, which `encode` turns back into the same bytes
    #[arg(long, conflicts_with = "hex")]
    json: bool,
    /// Print one line of hex for each message
    #[arg(long)]
    hex: bool,
    /// Still report deviations that leave a message readable, but do not fail for them
    #[arg(long)]
    tolerant: bool,
    #[command(flatten)]
    dictionaries: Dictionaries,
    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    let input = console.open(&args.file)?;
    let options = if args.tolerant {
        DecodeOptions::tolerant()
    } else {
        DecodeOptions::strict()
    };
    let mut decoder = Decoder {
        args,
        console,
        dictionary: &args.dictionaries.load(console)?,
        options: args.limits.apply(options),
        name: console::name(&args.file),
        messages: 0,
        faulty: 0,
    };
    input::read(input, args.limits.max_size, &mut decoder)
        .map_err(|error| Failure::unreadable(&args.file, &error))?;
    let Decoder {
        name,
        messages,
        faulty,
        ..
    } = decoder;
    if messages == 0 {
        console.warning(format_args!("{name}: no Diameter message was found"));
    } else if faulty > 0 {
        console.problem(format_args!(
            "{name}: problems in {faulty} of {messages} messages"
        ));
    }
    Ok(())
}

/// Prints a message that came from a peer. `place` is that of its request.
pub(crate) fn print_answer(
    console: &Console,
    message: &MessageView<'_>,
    place: &Place,
    as_json: bool,
) {
    if as_json {
        // The request's frame and addresses are not the answer's.
        let nowhere = input::Position::Offset(0).into();
        console.write(|out| json::write(out, message, &nowhere));
    } else {
        let (place, options) = (
            &place.position.without_time().into(),
            &DecodeOptions::tolerant(),
        );
        console.print(format_args!(
            "answer to {}",
            tree::Tree {
                message,
                place,
                options
            }
        ));
    }
}

struct Decoder<'a> {
    args: &'a Args,
    console: &'a Console,
    dictionary: &'a Dictionary,
    options: DecodeOptions,
    name: String,
    messages: u64,
    faulty: u64,
}

impl Sink for Decoder<'_> {
    fn message(&mut self, bytes: &[u8], place: &Place) {
        let message = match MessageView::inspect(self.dictionary, bytes, &self.options) {
            Ok(message) => message,
            Err(error) => return self.problem(place, &error.to_string()),
        };
        self.messages += 1;
        if !message
            .problems()
            .iter()
            .all(|problem| is_tolerated(problem, &self.options))
        {
            self.faulty += 1;
            self.console.note_problem();
        }
        if self.args.json {
            self.console.write(|out| json::write(out, &message, place));
        } else if self.args.hex {
            self.console.hex_line(bytes);
            for problem in message.problems() {
                let text = format_args!("{}: {place}: {problem}", self.name);
                match is_tolerated(problem, &self.options) {
                    true => self.console.warning(text),
                    false => self.console.problem(text),
                }
            }
        } else {
            self.console
                .print(if self.messages > 1 { "\n" } else { "" });
            self.console.print(tree::Tree {
                message: &message,
                place,
                options: &self.options,
            });
        }
    }

    fn problem(&mut self, place: &Place, text: &str) {
        self.console
            .problem(format_args!("{}: {place}: {text}", self.name));
    }
}

fn is_tolerated(problem: &Problem, options: &DecodeOptions) -> bool {
    problem
        .deviation()
        .is_some_and(|deviation| options.tolerates(deviation))
}
