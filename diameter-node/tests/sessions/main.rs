//! Sessions and duplicates. Time is simulated, except where a real Redis takes part.

mod client;
mod credit;
mod duplicates;
#[cfg(feature = "redis")]
mod redis;
#[cfg(feature = "redis")]
mod redis_server;
mod server;
mod stores;
mod support;
#[allow(
    dead_code,
    unused_imports,
    reason = "the node's own tests use the rest"
)]
#[path = "../node/support.rs"]
mod wire;

diameter_runtime::dictionary!("nasreq");
diameter_runtime::dictionary!("credit-control");
