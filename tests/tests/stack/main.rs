//! One binary for all, since each takes long to link.

mod answers;
mod codec;
mod framing;
mod memory;
mod occurrence_tables;
mod refusals;
mod samples;
mod user_crate;
