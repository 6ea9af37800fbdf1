//! Accounting that neither loses nor doubles a record: RFC 6733 §8.2 and §9.
//!
//! A [`Server`] answers a record with success only once its [`Store`] has it for good. A `Client`,
//! with the feature `sqlite`, writes each record to disk and sends it until it is answered.

#[cfg(feature = "sqlite")]
mod client;
#[cfg(any(feature = "sqlite", feature = "postgres"))]
mod database;
mod machine;
mod record;
mod server;
mod store;

#[cfg(feature = "sqlite")]
pub use client::{Client, Due, RecordError, Session, Spool};
#[cfg(any(feature = "sqlite", feature = "postgres"))]
pub use database::{Database, Query, Records};
pub use record::Record;
pub use server::Server;
pub use store::{Inserting, Store, StoreError, StoreErrorKind};

use diameter_runtime::Avp;
use diameter_runtime::raw::RawMessage;

/// The value of a message's first `A`, if it has one that can be read.
fn value<A: Avp>(message: &[u8]) -> Option<A::Value> {
    let avps = RawMessage::parse(message).ok()?.avps();
    avps.first::<A>()?.value().ok()
}
