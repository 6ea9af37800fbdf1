//! How connections are made. An address's scheme selects the [`Transport`].

mod endpoint;
mod memory;
#[cfg(target_os = "linux")]
mod sctp;
mod tcp;
#[cfg(feature = "tls")]
pub(crate) mod tls;

use std::collections::HashMap;
use std::io;
use std::net::IpAddr;
use std::pin::Pin;
use std::sync::Arc;

use tokio::io::{AsyncRead, AsyncWrite};
use tokio::time::Instant;

pub use self::endpoint::Endpoint;
pub use self::memory::Memory;
pub(crate) use self::tcp::Tcp;

/// The transports that need no certificates, by their schemes.
pub(crate) fn plain() -> HashMap<String, Arc<dyn Transport>> {
    HashMap::from([
        ("tcp".into(), Arc::new(Tcp) as _),
        #[cfg(target_os = "linux")]
        ("sctp".into(), Arc::new(sctp::Sctp) as _),
    ])
}

/// Why this build has no transport for one of RFC 6733's schemes.
pub(crate) fn left_out(scheme: &str) -> Option<&'static str> {
    match scheme {
        "sctp" | "dtls" if !cfg!(target_os = "linux") => Some("SCTP is supported only on Linux"),
        "dtls" if !cfg!(feature = "dtls") => Some("this build lacks the cargo feature `dtls`"),
        _ => None,
    }
}

/// A future that a transport returns.
pub type Attempt<'a, T> = Pin<Box<dyn Future<Output = io::Result<T>> + Send + 'a>>;

/// Makes and takes connections. Give one to [`Builder::transport`](crate::Builder::transport).
///
/// The node limits the time of each step, and cancels one by dropping its future.
pub trait Transport: Send + Sync + 'static {
    /// Connects to `endpoint`.
    fn connect<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Connection>;

    /// Starts to listen at `endpoint`.
    fn listen<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>>;
}

/// Takes connections until it is dropped.
pub trait Listener: Send + 'static {
    /// Where it listens, with the port that the system chose for a 0.
    fn endpoint(&self) -> Endpoint;

    /// Waits for a connection, and returns the rest of its setup, such as a TLS handshake.
    ///
    /// The node runs the setups side by side, so that a slow peer holds up no other.
    fn accept(&mut self) -> Attempt<'_, Attempt<'static, Connection>>;
}

/// Secures a connection that has carried a CER and a CEA: RFC 3588 §5.6.
pub(crate) trait Inband: Send + Sync + 'static {
    fn connect(&self, connection: Connection, peer: &str) -> Attempt<'static, Connection>;

    fn accept(&self, connection: Connection) -> Attempt<'static, Connection>;
}

/// A reliable stream of octets in both directions.
pub trait Stream: AsyncRead + AsyncWrite + Send + Unpin + 'static {}

impl<T: AsyncRead + AsyncWrite + Send + Unpin + 'static> Stream for T {}

/// A stream, and what the node must know of its ends.
pub struct Connection {
    pub(crate) stream: Box<dyn Stream>,
    pub(crate) local: Vec<IpAddr>,
    pub(crate) remote: Endpoint,
    pub(crate) proof: Option<Proof>,
}

/// What the other end of a secure connection has shown.
#[derive(Clone)]
pub(crate) struct Proof {
    pub(crate) names: Arc<dyn Fn(&str) -> bool + Send + Sync>,
    /// When the first of its certificates expires.
    pub(crate) expiry: Option<Instant>,
}

impl Proof {
    pub(crate) fn has_expired(&self) -> bool {
        self.expiry.is_some_and(|expiry| expiry <= Instant::now())
    }
}

impl Connection {
    /// A connection to `remote`. `local` is what Host-IP-Address will say.
    pub fn new(
        stream: impl Stream,
        local: impl IntoIterator<Item = IpAddr>,
        remote: Endpoint,
    ) -> Self {
        Self {
            stream: Box::new(stream),
            local: local.into_iter().collect(),
            remote,
            proof: None,
        }
    }

    /// Marks the connection as secure. `proves` tells whether the other end has proved a name, and
    /// the node asks it for the peer's Origin-Host.
    #[must_use]
    pub fn secured(mut self, proves: impl Fn(&str) -> bool + Send + Sync + 'static) -> Self {
        self.proof = Some(Proof {
            names: Arc::new(proves),
            expiry: None,
        });
        self
    }

    /// The addresses of our end.
    pub fn local(&self) -> &[IpAddr] {
        &self.local
    }

    /// The other end.
    pub fn remote(&self) -> &Endpoint {
        &self.remote
    }

    /// The stream, for a transport that wraps another.
    pub fn into_stream(self) -> Box<dyn Stream> {
        self.stream
    }
}

impl std::fmt::Debug for Connection {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Connection({})", self.remote)
    }
}
