//! TLS over TCP, on connecting (RFC 6733 §2.1) or after the CEA (RFC 3588 §5.6).

mod credentials;
#[cfg(all(feature = "dtls", target_os = "linux"))]
pub(crate) mod dtls;
mod explain;
pub(crate) mod pem;
mod proof;
mod stream;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use parking_lot::RwLock;

use self::credentials::Credentials;
use self::pem::Pem;
use super::{Attempt, Connection, Endpoint, Inband, Listener, Tcp, Transport};
use crate::ConfigError;

/// A node's certificate and key, and the CAs that it trusts. Give it to
/// [`Builder::tls`](crate::Builder::tls).
///
/// Both ends of a connection show a certificate. The peer's must come from one of the CAs, and
/// have the peer's Origin-Host as a subjectAltName. The versions are TLS 1.2 and 1.3.
///
/// ```no_run
/// use diameter_node::{Node, Peer, Tls};
///
/// # fn main() -> Result<(), diameter_node::ConfigError> {
/// let builder = Node::builder("hss.example.org", "example.org")
///     .tls(Tls::from_files("hss.pem", "hss.key", "ca.pem")?)
///     .listen("tls://192.0.2.1")
///     .peer(Peer::new("*.example.net"));
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
pub struct Tls(Arc<RwLock<Arc<Credentials>>>);

impl Tls {
    /// Reads PEM files: our certificate followed by its intermediates, its key, and the CAs.
    ///
    /// The key is RSA, ECDSA or Ed25519, with no password. It may be in the certificate's file.
    pub fn from_files(
        chain: impl AsRef<Path>,
        key: impl AsRef<Path>,
        cas: impl AsRef<Path>,
    ) -> Result<Self, ConfigError> {
        Self::new(
            &Pem::read("the certificate", chain.as_ref())?,
            &Pem::read("the key", key.as_ref())?,
            &Pem::read("the CA list", cas.as_ref())?,
        )
    }

    /// As [`from_files`](Self::from_files), with the files' contents.
    pub fn from_pem(
        chain: impl AsRef<[u8]>,
        key: impl AsRef<[u8]>,
        cas: impl AsRef<[u8]>,
    ) -> Result<Self, ConfigError> {
        Self::new(
            &Pem::new("the certificate".into(), chain.as_ref())?,
            &Pem::new("the key".into(), key.as_ref())?,
            &Pem::new("the CA list".into(), cas.as_ref())?,
        )
    }

    /// Takes on the certificate, key and CAs of `newer`, in each clone and so in a running node.
    ///
    /// New connections use them. Links that are open stay so.
    pub fn replace(&self, newer: &Self) {
        let newer = newer.current();
        *self.0.write() = newer;
    }

    pub(crate) fn transport(self, host: &str) -> TlsOverTcp {
        // Not an error, since not every peer compares the two.
        if !proof::names(&self.current().certificate, host) {
            tracing::warn!("our certificate has no subjectAltName for our Origin-Host {host:?}");
        }
        TlsOverTcp(self)
    }

    fn new(chain: &Pem, key: &Pem, cas: &Pem) -> Result<Self, ConfigError> {
        let credentials = Credentials::new(chain, key, cas)?;
        Ok(Self(Arc::new(RwLock::new(Arc::new(credentials)))))
    }

    fn current(&self) -> Arc<Credentials> {
        self.0.read().clone()
    }
}

impl fmt::Debug for Tls {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tls").finish_non_exhaustive()
    }
}

#[derive(Clone)]
pub(crate) struct TlsOverTcp(Tls);

impl Transport for TlsOverTcp {
    fn connect<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Connection> {
        Box::pin(async move {
            let plain = Tcp.connect(endpoint).await?;
            Inband::connect(self, plain, endpoint.host()).await
        })
    }

    fn listen<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>> {
        Box::pin(async move {
            Ok(Box::new(Bound {
                plain: Tcp.listen(endpoint).await?,
                tls: self.clone(),
            }) as _)
        })
    }
}

impl Inband for TlsOverTcp {
    fn connect(&self, connection: Connection, peer: &str) -> Attempt<'static, Connection> {
        let config = self.0.current().client.clone();
        Box::pin(stream::connect(config, connection, peer.into()))
    }

    fn accept(&self, connection: Connection) -> Attempt<'static, Connection> {
        Box::pin(stream::accept(self.0.current().server.clone(), connection))
    }
}

struct Bound {
    plain: Box<dyn Listener>,
    tls: TlsOverTcp,
}

impl Listener for Bound {
    fn endpoint(&self) -> Endpoint {
        self.plain.endpoint()
    }

    fn accept(&mut self) -> Attempt<'_, Attempt<'static, Connection>> {
        Box::pin(async move {
            let (setup, tls) = (self.plain.accept().await?, self.tls.clone());
            Ok(Box::pin(async move { tls.accept(setup.await?).await }) as _)
        })
    }
}
