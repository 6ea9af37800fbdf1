//! Accounting as its user and its peers see it. Time is simulated, except with PostgreSQL.

#![cfg(unix)]

mod client;
mod common;
mod full_disk;
mod server;
mod spool;
mod stores;
#[allow(
    dead_code,
    unused_imports,
    reason = "the node's own tests use the rest"
)]
#[path = "../node/support.rs"]
mod support;
