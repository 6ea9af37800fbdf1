//! The owners of raw memory, each behind a safe interface.
//!
//! With `Box` and `Vec`, the allocator took a fifth of decoding and of building, and neither can
//! be given another allocator on stable Rust. With `BytesMut`, the checks took more of encoding
//! than the writing did.
//!
//! Most functions that free memory or fetch more are `extern "C"`. No C calls them: it says that they
//! do not unwind. Only then does the optimizer heed `#[cold]` among values that have a drop, which
//! spares a third of the jumps in building and dropping a message.

#![expect(improper_ctypes_definitions, reason = "only Rust calls them")]
#![expect(unsafe_code, reason = "measured gains: see above")]

mod array;
mod boxed;
mod cursor;
mod place;
mod pool;
#[cfg(test)]
mod tests;

pub(crate) use array::Array;
pub use boxed::Boxed;
pub(crate) use cursor::{Cursor, Stamp};
pub use cursor::{End, Mark};
pub use place::Place;
pub(crate) use place::made;
