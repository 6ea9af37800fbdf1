//! One binary for all, since each takes long to link.

mod answers;
mod apps;
mod builders;
mod captures;
mod codec;
mod conformance;
mod foreign;
mod framing;
mod json;
mod memory;
mod occurrence_tables;
mod properties;
mod refusals;
mod samples;
mod second_opinions;
mod string_lengths;
mod traits;
mod user_crate;
