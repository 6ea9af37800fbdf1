//! The one judge of messages, for typed and run-time decoding alike.
//!
//! The typed reader only notes that something looks wrong. Whether it is, and which result code
//! and Failed-AVP it earns, is decided here, so both ways of decoding give the same verdict.

mod avps;
mod failed;
mod findings;
mod header;
mod schema;

pub(crate) use avps::{Validator, names_one_application};
pub(crate) use failed::lengths;
pub(crate) use findings::Findings;
pub(crate) use header::{envelope, length_in_range, request_bits};
pub use schema::Position;
pub(crate) use schema::{Definition, Grammar, Others, Rule};
