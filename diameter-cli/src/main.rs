//! The `diameter` command.

mod input;
mod text;

use std::io;

struct Print;

impl input::Sink for Print {
    fn message(&mut self, bytes: &[u8], place: &input::Place) {
        println!(
            "{} {}",
            place.position,
            bytes
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect::<String>()
        );
    }

    fn problem(&mut self, place: &input::Place, text: &str) {
        eprintln!("{place}: {text}");
    }
}

fn main() -> io::Result<()> {
    input::read(io::stdin(), 1 << 20, &mut Print)
}
