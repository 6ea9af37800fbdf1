//! The bundled dictionaries against those of other stacks.
//!
//! These tests read the other files by themselves: `diameter-dict` fills the gaps of a foreign
//! dictionary from the bundled ones, and would hide a difference.

mod erlang;
mod wireshark;
