//! The native XML format.

mod read;
mod schema;
mod shape;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

/// The value of `format` that is read and written.
const FORMAT: u32 = 1;
