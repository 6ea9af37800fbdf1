//! A Diameter node (RFC 6733): peers, transports, and typed clients and servers.
//!
//! ```
//! use diameter_node::runtime::base::{AccountingRecordType, Acr, ResultCode};
//! use diameter_node::runtime::{Application, Request};
//! use diameter_node::{Context, Node, Peer};
//!
//! # #[tokio::main]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let server = Node::builder("aaa.example.org", "example.org")
//!     .listen("tcp://127.0.0.1:0")
//!     .peer(Peer::new("*.example.net"))
//!     .handle(|acr: Acr, cx: Context| async move { acr.answer(cx.origin(), ResultCode::SUCCESS).build() })
//!     .start()
//!     .await?;
//!
//! let client = Node::builder("nas.example.net", "example.net")
//!     .connect(&server.endpoints()[0])
//!     .application(Application::of::<Acr>())
//!     .start()
//!     .await?;
//!
//! let acr = Acr::builder()
//!     .session_id(client.session_id())
//!     .origin(client.origin())
//!     .destination_realm("example.org")
//!     .accounting_record_type(AccountingRecordType::EVENT_RECORD)
//!     .accounting_record_number(0)
//!     .build();
//! assert!(client.send(acr).await?.result_code.is_success());
//! client.shutdown().await;
//! # Ok(())
//! # }
//! ```

pub mod accounting;
mod agent;
mod builder;
mod capabilities;
mod context;
mod control;
#[cfg(feature = "discovery")]
mod discovery;
mod dispatch;
mod duplicates;
mod entry;
mod error;
mod events;
mod future;
mod handler;
mod handshake;
mod initiator;
mod journey;
mod lease;
mod link;
mod machine;
mod meter;
mod names;
mod node;
mod overload;
mod peer;
mod permit;
#[cfg(feature = "radius")]
pub mod radius;
mod refusal;
mod responder;
pub mod routing;
mod send;
pub mod session;
mod settings;
mod table;
mod tally;
mod tap;
pub mod transport;

pub use builder::Builder;
pub use capabilities::Capabilities;
pub use context::Context;
pub use diameter_runtime as runtime;
#[cfg(feature = "discovery")]
pub use discovery::Discovery;
pub use duplicates::Duplicates;
pub use error::{ConfigError, SendError};
pub use events::{Events, PeerState, PeerStatus, Reason};
pub use handler::{Incoming, IntoReply};
pub use node::Node;
pub use overload::Overload;
pub use peer::Peer;
pub use refusal::Refusal;
pub use send::Sending;
pub use tap::Tapped;
#[cfg(feature = "tls")]
pub use transport::tls::Tls;
