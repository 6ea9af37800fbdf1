//! The machinery behind the derives. What is `pub` here is reached through `__private` alone.

mod echo;
mod fields;
mod grammar;
mod holders;
mod labels;
mod reader;
mod writer;

pub use echo::{Lent, accept};
pub(crate) use echo::{RawData, convert};
pub use fields::{Fields, Given, IsGiven, decode_group, encode_group};
pub use grammar::{CommandInfo, Content, Head, StaticGrammar, StaticRule};
pub use holders::{Many, add, blank, move_to, set, set_boxed, set_some};
pub use labels::{debug_bits, debug_value, display_value};
pub use reader::Reader;
pub use writer::Writer;

pub use crate::memory::{End, Mark, Place};
