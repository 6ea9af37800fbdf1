//! The base protocol of RFC 6733, generated from the bundled dictionary `base`.

#[rustfmt::skip]
mod generated;
mod result_code;

pub use generated::*;
pub use result_code::ResultClass;
