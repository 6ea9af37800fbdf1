//! Each test builds its input in code and names the messages that must come out.

mod build;
mod files;
mod hex;
mod raw;
mod sctp;
mod tcp;

use std::io::{self, Read};

use super::{Place, Position, Sink};

#[derive(Debug, Default, PartialEq)]
struct Found {
    messages: Vec<Vec<u8>>,
    places: Vec<Place>,
    problems: Vec<String>,
}

impl Sink for Found {
    fn message(&mut self, bytes: &[u8], place: &Place) {
        self.messages.push(bytes.to_vec());
        self.places.push(*place);
    }

    fn problem(&mut self, place: &Place, text: &str) {
        self.problems.push(format!("{}: {text}", place.position));
    }
}

impl Found {
    /// Checks the messages, and that each problem begins with the text given for it.
    #[track_caller]
    fn is(&self, messages: &[&Vec<u8>], problems: &[&str]) -> &Self {
        assert_eq!(
            self.messages.iter().collect::<Vec<_>>(),
            messages,
            "{:#?}",
            self.problems
        );
        let agree = self
            .problems
            .iter()
            .zip(problems)
            .all(|(found, wanted)| found.starts_with(wanted));
        assert!(
            agree && self.problems.len() == problems.len(),
            "{:#?}",
            self.problems
        );
        self
    }

    fn frames(&self) -> Vec<u64> {
        let number = |place: &Place| match place.position {
            Position::Frame(number, _) | Position::Line(number) | Position::Offset(number) => {
                number
            }
            Position::Column(..) => panic!("a message has no column"),
        };
        self.places.iter().map(number).collect()
    }
}

fn read(input: impl AsRef<[u8]>) -> Found {
    read_limited(input.as_ref(), 1 << 20)
}

fn read_limited(input: impl Read, max_size: usize) -> Found {
    let mut found = Found::default();
    super::read(input, max_size, &mut found).unwrap();
    found
}

/// Reads as from a pipe that yields `step` bytes at a time.
fn read_in_steps(input: &[u8], step: usize) -> Found {
    struct Pipe<'a>(&'a [u8], usize);

    impl Read for Pipe<'_> {
        fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
            let count = self.1.min(out.len());
            self.0.read(&mut out[..count])
        }
    }

    read_limited(Pipe(input, step), 1 << 20)
}

fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(6733),
        failure_persistence: None,
        ..Default::default()
    }
}
