//! Reads and checks Diameter dictionaries, and compiles them to Rust.
//!
//! A `build.rs` needs one call, `diameter_dict::compile("plans.xml")`; `Generator` has the options.
//! Both come with the default feature `generate`.
//!
//! A program that reads dictionaries as it runs starts at [`Dictionary`] or [`Loader`]. A faulty
//! dictionary gives [`Diagnostics`], which hold all of its faults.

mod ccf;
mod diagnostic;
#[cfg(feature = "generate")]
mod diff;
mod document;
#[cfg(feature = "generate")]
mod generate;
mod load;
mod model;
mod native;
mod read;
mod report;
mod resolve;
mod source;
mod spec;
mod terms;
mod text;

pub use diagnostic::{Diagnostic, Diagnostics, Place, Severity};
#[cfg(feature = "generate")]
pub use diff::{Change, diff};
#[cfg(feature = "generate")]
pub use generate::{Generated, Generator, compile};
pub use load::{Converted, Loader};
pub use model::{
    Application, Avp, Command, Dictionary, ExperimentalResult, Grammar, NamedValue, Occurs,
    Position, Rule,
};
pub use terms::{ApplicationKind, DataType, FlagRule, OctetFormat};
