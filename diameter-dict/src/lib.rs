//! Reads and checks Diameter dictionaries, and compiles them to Rust.
