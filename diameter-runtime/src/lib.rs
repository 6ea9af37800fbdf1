//! Typed Diameter messages (RFC 6733 and RFC 3588).
//!
//! ```
//! use diameter_runtime::base::{Dwa, Dwr, ResultCode};
//! use diameter_runtime::{Command, Origin, Reply, Request};
//!
//! let dwr = Dwr::builder().origin_host("a.example.net").origin_realm("example.net").build();
//! let request = Dwr::decode(&dwr.to_bytes()?)?;
//!
//! let server = Origin::new("b.example.net", "example.net");
//! let answer = request.answer(&server, ResultCode::SUCCESS).build().to_bytes()?;
//!
//! let dwa: Dwa = Reply::decode(&answer)?.into_answer()?;
//! assert!(dwa.result_code.is_success());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | speak the base protocol | the structs of [`base`], with the traits [`Command`] and [`Request`] |
//! | compile a dictionary | [`dictionary!`], or a build script and [`include_dictionary!`] |
//! | describe a message in Rust | the derives [`Command`](macro@Command), [`Grouped`], [`Enumerated`], [`BitMask`], [`Avp`](macro@Avp) |
//! | cut a stream into messages | [`Framer`] |
//! | accept a peer that bends the RFC | [`DecodeOptions`] |
//! | answer a bad request | [`DecodeError::answer`] |
//! | look at AVPs without decoding | [`raw`] |
//!
//! # Features
//!
//! None is on by default.
//!
//! - `dynamic`: messages by a dictionary that is loaded at run time.
//! - `serde`: those messages as JSON.
//! - `tokio`: [`Framer`] as a `tokio_util` codec.

// The derives name this crate, here as in any other.
extern crate self as diameter_runtime;

mod answer;
mod application;
mod avp;
mod avps;
pub mod base;
mod command;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod error;
mod flags;
mod frame;
mod header;
mod into_value;
mod list;
mod macros;
mod memory;
mod message;
mod options;
mod outcome;
mod problem;
pub mod raw;
mod refusal;
mod reply;
mod session_id;
#[doc(hidden)]
mod typed;
pub mod types;
mod validate;

pub use answer::{Answer, Origin, Request};
pub use application::Application;
pub use avp::{Avp, AvpInfo, AvpSet, MBit};
pub use avps::Avps;
pub use bytes;
pub use command::{Command, Decoded};
pub use error::{DecodeError, EncodeError};
pub use flags::{AvpFlags, CommandFlags};
pub use frame::Framer;
pub use header::Header;
pub use into_value::IntoValue;
pub use list::List;
pub use macros::*;
pub use memory::Boxed;
pub use message::Message;
pub use options::{DecodeOptions, Deviation};
pub use outcome::Outcome;
pub use problem::Problem;
pub use reply::Reply;
pub use session_id::SessionIds;
pub use types::{
    Address, DataType, DiameterIdentity, DiameterUri, IpFilterRule, IpOctets, OctetString, PlmnId,
    QosFilterRule, Tbcd, Time, Utf8String, Value, ValueError,
};

/// For the derives alone. Any release may change it, as it may each name that starts with `__`.
#[doc(hidden)]
pub mod __private {
    pub use std::hint::{black_box, cold_path};
    pub use std::prelude::v1::{None, Some};

    pub use crate::typed::{
        CommandInfo, Content, End, Fields, Given, Head, IsGiven, Lent, Many, Mark, Place, Reader,
        StaticGrammar, StaticRule, Writer, accept, add, blank, debug_bits, debug_value,
        decode_group, display_value, encode_group, move_to, set, set_boxed, set_some,
    };
    pub use crate::validate::Position;
}
