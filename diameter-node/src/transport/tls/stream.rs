//! The TLS handshake in either role, and the connection that comes of it.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr};
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, ReadBuf};
use tokio::time::timeout;
use tokio_rustls::rustls::pki_types::ServerName;
use tokio_rustls::rustls::{ClientConfig, ServerConfig};
use tokio_rustls::{TlsAcceptor, TlsConnector, TlsStream};

use super::{explain, proof};
use crate::transport::{Connection, Endpoint, Stream};

/// How long a refused peer has to read our alert, and how much it may send meanwhile.
pub(super) const LINGER: Duration = Duration::from_secs(1);
const LINGER_OCTETS: u64 = 64 * 1024;

/// `host` is only for SNI, which is left out where it is not a DNS name.
pub(super) async fn connect(
    config: Arc<ClientConfig>,
    plain: Connection,
    host: String,
) -> io::Result<Connection> {
    let name = ServerName::try_from(host).unwrap_or(Ipv4Addr::UNSPECIFIED.into());
    match TlsConnector::from(config).connect(name, plain.stream).await {
        Ok(stream) => secured(stream.into(), plain.local, plain.remote),
        Err(error) if is_hangup(&error) => Err(io::Error::other(
            "the peer hung up in the TLS handshake: it may not speak TLS at this port",
        )),
        Err(error) => Err(explain::error(error)),
    }
}

pub(super) async fn accept(config: Arc<ServerConfig>, plain: Connection) -> io::Result<Connection> {
    let handshake = TlsAcceptor::from(config).accept(plain.stream);
    match handshake.into_fallible().await {
        Ok(stream) => secured(stream.into(), plain.local, plain.remote),
        Err((error, stream)) => {
            _ = timeout(LINGER, linger(stream)).await;
            let text = |cause| format!("{}: {cause}", plain.remote);
            Err(io::Error::new(error.kind(), text(explain::error(error))))
        }
    }
}

fn secured(
    stream: TlsStream<Box<dyn Stream>>,
    local: Vec<IpAddr>,
    remote: Endpoint,
) -> io::Result<Connection> {
    let chain = stream.get_ref().1.peer_certificates();
    let proof = proof::of(chain.unwrap_or_default()).map_err(io::Error::other)?;
    Ok(Connection {
        proof: Some(proof),
        ..Connection::new(Explained(stream), local, remote)
    })
}

/// Closing a socket with unread data resets it, and the peer would not learn why.
async fn linger(mut stream: Box<dyn Stream>) -> io::Result<u64> {
    stream.shutdown().await?;
    tokio::io::copy(&mut stream.take(LINGER_OCTETS), &mut tokio::io::sink()).await
}

fn is_hangup(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::UnexpectedEof | ErrorKind::ConnectionReset
    )
}

/// In TLS 1.3, a client learns that its certificate was refused only when it reads.
struct Explained(TlsStream<Box<dyn Stream>>);

impl AsyncRead for Explained {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let read = Pin::new(&mut self.0).poll_read(cx, buffer);
        read.map_err(explain::error)
    }
}

impl AsyncWrite for Explained {
    fn poll_write(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        octets: &[u8],
    ) -> Poll<io::Result<usize>> {
        Pin::new(&mut self.0).poll_write(cx, octets)
    }

    fn poll_flush(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.0).poll_flush(cx)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.0).poll_shutdown(cx)
    }
}
