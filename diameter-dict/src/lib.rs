//! Reads and checks Diameter dictionaries, and compiles them to Rust.
#![allow(dead_code, unused_imports)]

mod ccf;
mod diagnostic;
mod document;
mod read;
mod report;
mod source;
mod terms;
mod text;

pub use diagnostic::{Diagnostic, Diagnostics, Place, Severity};
pub use terms::{ApplicationKind, DataType, FlagRule, OctetFormat};
