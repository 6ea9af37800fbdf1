//! The `diameter` command.

fn main() {}
