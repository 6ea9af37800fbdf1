//! What the targets share: seeds, and mutators that keep an input's structure.

pub mod messages;
pub mod mutate;
pub mod seeds;

/// Panics if `text`, which may quote the input, could drive a terminal.
#[track_caller]
pub fn assert_printable(text: &str) {
    let is_unsafe = |c: char| c.is_control() && c != '\n';
    assert!(!text.is_empty() && !text.contains(is_unsafe), "{text:?}");
}
