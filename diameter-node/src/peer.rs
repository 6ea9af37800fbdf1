//! Who may connect to a node, and to whom it connects.

use diameter_runtime::DecodeOptions;

/// An entry of the peer table.
///
/// ```
/// use diameter_node::Peer;
///
/// let clients = Peer::new("*.clients.example.net");
/// let server = Peer::new("ocs.example.org").connect("tcp://192.0.2.1:3868");
/// let unnamed = Peer::at("tls://hss.example.org");
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Peer {
    pub(crate) host: Option<String>,
    pub(crate) address: Option<String>,
    pub(crate) tls: Option<bool>,
    pub(crate) requests: Option<DecodeOptions>,
    pub(crate) rate_limit: Option<u32>,
}

impl Peer {
    /// A host that may connect to us. `*` is any host, and `*.example.net` any below that domain.
    ///
    /// Names compare without case. An exact name wins over a pattern, and a longer pattern over a
    /// shorter one.
    pub fn new(host: impl Into<String>) -> Self {
        Self {
            host: Some(host.into()),
            address: None,
            tls: None,
            requests: None,
            rate_limit: None,
        }
    }

    /// Whoever answers at this [address](crate::transport::Endpoint). We connect, and reconnect.
    ///
    /// Over TLS that is any host whose certificate the CA signed. Name the peer to admit just one.
    pub fn at(address: impl ToString) -> Self {
        Self {
            host: None,
            ..Self::new("").connect(address)
        }
    }

    /// We also connect to it at this [address](crate::transport::Endpoint), and reconnect.
    pub fn connect(mut self, address: impl ToString) -> Self {
        self.address = Some(address.to_string());
        self
    }

    /// Whether the peer must prove its name by certificate.
    ///
    /// On a node that has certificates it must, unless we connect to it at a plain address. With
    /// a plain address and `true`, TLS starts after the CEA, as in RFC 3588.
    pub fn require_tls(mut self, required: bool) -> Self {
        self.tls = Some(required);
        self
    }

    /// How this peer's requests are decoded, in place of [the node's way](crate::Builder::requests).
    pub fn requests(mut self, options: DecodeOptions) -> Self {
        self.requests = Some(options);
        self
    }

    /// The requests a second that the peer may send. More are answered with DIAMETER_TOO_BUSY.
    ///
    /// A second's worth may come at once, and those with a more urgent DRMP are the last to be
    /// refused. Under a pattern, each host has this limit to itself.
    pub fn rate_limit(mut self, per_second: u32) -> Self {
        self.rate_limit = Some(per_second);
        self
    }

    /// The host or pattern, or else the address: what [`Node::remove_peer`](crate::Node::remove_peer) takes.
    pub fn name(&self) -> &str {
        self.host
            .as_deref()
            .or(self.address.as_deref())
            .unwrap_or_default()
    }
}
