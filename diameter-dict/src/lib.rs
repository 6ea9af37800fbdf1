//! Reads and checks Diameter dictionaries, and compiles them to Rust.
#![allow(dead_code)]

mod ccf;
mod diagnostic;
mod document;
mod load;
mod model;
mod native;
mod read;
mod report;
mod resolve;
mod source;
mod terms;
mod text;

pub use diagnostic::{Diagnostic, Diagnostics, Place, Severity};
pub use load::{Converted, Loader};
pub use model::{
    Application, Avp, Command, Dictionary, ExperimentalResult, Grammar, NamedValue, Occurs,
    Position, Rule,
};
pub use terms::{ApplicationKind, DataType, FlagRule, OctetFormat};
