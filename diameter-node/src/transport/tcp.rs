use std::io;

use tokio::net::{self, TcpListener, TcpSocket, TcpStream};

use super::{Attempt, Connection, Endpoint, Listener, Transport};

/// Lets thousands of peers connect at once after a restart. The kernel may lower it.
pub(super) const BACKLOG: u32 = 4096;

pub(crate) struct Tcp;

impl Transport for Tcp {
    fn connect<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Connection> {
        Box::pin(async move {
            let stream = TcpStream::connect((endpoint.host(), endpoint.port())).await?;
            connection(stream, endpoint.scheme())
        })
    }

    fn listen<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>> {
        Box::pin(async move {
            let address = net::lookup_host((endpoint.host(), endpoint.port()))
                .await?
                .next();
            let address = address.ok_or_else(|| io::Error::other("the name has no address"))?;
            let socket = if address.is_ipv4() {
                TcpSocket::new_v4()
            } else {
                TcpSocket::new_v6()
            }?;
            // On Windows the option would let another program take the port.
            socket.set_reuseaddr(cfg!(unix))?;
            socket.bind(address)?;
            let listener = socket.listen(BACKLOG)?;
            let endpoint = Endpoint::of_socket(endpoint.scheme(), listener.local_addr()?);
            Ok(Box::new(Bound { listener, endpoint }) as _)
        })
    }
}

struct Bound {
    listener: TcpListener,
    endpoint: Endpoint,
}

impl Listener for Bound {
    fn endpoint(&self) -> Endpoint {
        self.endpoint.clone()
    }

    fn accept(&mut self) -> Attempt<'_, Attempt<'static, Connection>> {
        Box::pin(async move {
            let (stream, _) = self.listener.accept().await?;
            Ok(Box::pin(std::future::ready(connection(
                stream,
                self.endpoint.scheme(),
            ))) as _)
        })
    }
}

fn connection(stream: TcpStream, scheme: &str) -> io::Result<Connection> {
    // The node batches its own writes, so Nagle's algorithm would only add delay.
    stream.set_nodelay(true)?;
    let local = stream.local_addr()?.ip().to_canonical();
    let remote = Endpoint::of_socket(scheme, stream.peer_addr()?);
    Ok(Connection::new(stream, [local], remote))
}
