//! The macros of `diameter-runtime`.
