//! The routing table (RFC 6733 §2.7), which makes a node a relay, a proxy or a redirect agent.
//!
//! ```
//! use diameter_node::routing::Route;
//! use diameter_node::{Node, Peer};
//!
//! let relay = Node::builder("agent.example.net", "example.net")
//!     .listen("tcp://127.0.0.1:3868")
//!     .peer(Peer::new("*.clients.example.net"))
//!     .peer(Peer::new("ocs1.example.org").connect("tcp://192.0.2.1"))
//!     .peer(Peer::new("ocs2.example.org").connect("tcp://192.0.2.2"))
//!     .route(Route::relay("example.org").to("ocs1.example.org").to("ocs2.example.org"));
//! relay.check()?;
//! # Ok::<(), diameter_node::ConfigError>(())
//! ```

pub(crate) mod bindings;
mod by_name;
mod condition;
pub(crate) mod envelope;
pub(crate) mod follow;
mod group;
pub(crate) mod plan;
mod prefetch;
mod redirect;
mod route;
pub(crate) mod router;
pub(crate) mod rule;
pub(crate) mod setup;
mod slots;
pub(crate) mod table;

pub use self::condition::Condition;
pub use self::follow::Follow;
pub use self::redirect::Redirect;
pub(crate) use self::route::Action;
pub use self::route::{Route, Target};
