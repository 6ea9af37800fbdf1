//! The node as its peers and its user see it. Time is simulated, except on real sockets.

mod agent;
mod disconnection;
#[cfg(all(feature = "discovery", feature = "tls"))]
mod discovery;
mod exchange;
mod failover;
mod handlers;
mod limits;
mod observation;
mod overload;
mod peers;
#[cfg(feature = "tls")]
#[allow(dead_code)]
#[path = "../transports/pki.rs"]
mod pki;
mod requests;
mod routing;
mod simulation;
mod sockets;
mod support;
