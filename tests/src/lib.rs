//! What the tests that cross crates and the benchmarks share.

pub mod corpus;
pub mod peers;
pub mod port;
#[cfg(unix)]
pub mod postgres;
pub mod settled;
pub mod wire;

#[cfg(doctest)]
mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}
