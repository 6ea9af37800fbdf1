use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::net::Ipv4Addr;
use std::sync::Arc;

use parking_lot::Mutex;
use tokio::io::DuplexStream;
use tokio::sync::mpsc;

use super::{Attempt, Connection, Endpoint, Listener, Transport};

/// A network inside the process, for tests. Its clones are the same network.
///
/// It needs no port, and works with tokio's paused clock.
///
/// ```
/// use diameter_node::transport::Memory;
/// use diameter_node::runtime::Application;
/// use diameter_node::{Node, Peer};
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), Box<dyn std::error::Error>> {
/// let network = Memory::new();
/// let node = |host| {
///     Node::builder(host, "example.net")
///         .transport("memory", network.clone())
///         .application(Application::acct(3))
/// };
/// let _server = node("b.example.net").listen("memory://b").peer(Peer::new("*")).start().await?;
/// let client = node("a.example.net").connect("memory://b").start().await?;
/// client.wait_for_peer("b.example.net").await?;
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Debug, Default)]
pub struct Memory {
    listeners: Arc<Mutex<HashMap<Endpoint, mpsc::Sender<DuplexStream>>>>,
}

impl Memory {
    /// A network on which nobody listens yet.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Transport for Memory {
    fn connect<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Connection> {
        Box::pin(async move {
            let listener = self.listeners.lock().get(endpoint).cloned();
            let (ours, theirs) = tokio::io::duplex(64 * 1024);
            let listener = listener.ok_or(ErrorKind::ConnectionRefused)?;
            listener
                .send(theirs)
                .await
                .map_err(|_| ErrorKind::ConnectionRefused)?;
            Ok(connection(ours, endpoint))
        })
    }

    fn listen<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>> {
        Box::pin(async move {
            let mut listeners = self.listeners.lock();
            listeners.retain(|_, listener| !listener.is_closed());
            if listeners.contains_key(endpoint) {
                return Err(io::Error::from(ErrorKind::AddrInUse));
            }
            let (sender, incoming) = mpsc::channel(128);
            listeners.insert(endpoint.clone(), sender.clone());
            Ok(Box::new(Bound {
                incoming,
                _open: sender,
                endpoint: endpoint.clone(),
            }) as _)
        })
    }
}

struct Bound {
    incoming: mpsc::Receiver<DuplexStream>,
    /// Keeps `incoming` waiting after the last clone of the network is gone.
    _open: mpsc::Sender<DuplexStream>,
    endpoint: Endpoint,
}

impl Listener for Bound {
    fn endpoint(&self) -> Endpoint {
        self.endpoint.clone()
    }

    fn accept(&mut self) -> Attempt<'_, Attempt<'static, Connection>> {
        Box::pin(async move {
            let stream = self.incoming.recv().await.ok_or(ErrorKind::NotConnected)?;
            Ok(Box::pin(std::future::ready(Ok(connection(stream, &self.endpoint)))) as _)
        })
    }
}

fn connection(stream: DuplexStream, endpoint: &Endpoint) -> Connection {
    Connection::new(stream, [Ipv4Addr::LOCALHOST.into()], endpoint.clone())
}
