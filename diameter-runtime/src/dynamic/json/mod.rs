//! The JSON form of a message.

mod read;
mod write;
