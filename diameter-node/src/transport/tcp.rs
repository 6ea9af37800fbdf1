use std::io;
use std::time::Duration;

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use tokio::net::{self, TcpListener, TcpSocket, TcpStream};
use tokio::time::timeout;

use super::{Attempt, Connection, Endpoint, Listener, Transport};

/// Lets thousands of peers connect at once after a restart. The kernel may lower it.
pub(super) const BACKLOG: u32 = 4096;

/// How long one of a name's addresses is tried alone.
const HEAD_START: Duration = Duration::from_millis(250);

pub(crate) struct Tcp;

impl Transport for Tcp {
    fn connect<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Connection> {
        Box::pin(async move {
            let addresses = net::lookup_host((endpoint.host(), endpoint.port())).await?;
            let stream = race(Vec::from_iter(addresses.map(TcpStream::connect))).await?;
            connection(stream, endpoint.scheme())
        })
    }

    fn listen<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>> {
        Box::pin(async move {
            let address = net::lookup_host((endpoint.host(), endpoint.port()))
                .await?
                .next();
            let address = address.ok_or_else(no_address)?;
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

/// The first attempt to succeed. tokio would try them one by one with no limit, so that a silent
/// address used up each handshake's time.
async fn race<T>(attempts: Vec<impl Future<Output = io::Result<T>>>) -> io::Result<T> {
    let (mut waiting, mut running) = (attempts.into_iter(), FuturesUnordered::new());
    let mut failure = None;
    loop {
        running.extend(waiting.next());
        let ended = match waiting.len() {
            0 => Ok(running.next().await),
            _ => timeout(HEAD_START, running.next()).await,
        };
        match ended {
            Ok(Some(Ok(stream))) => return Ok(stream),
            Ok(Some(Err(error))) => failure = Some(error),
            Ok(None) => return Err(failure.unwrap_or_else(no_address)),
            Err(_) => {}
        }
    }
}

fn no_address() -> io::Error {
    io::Error::other("the name has no address")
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

#[cfg(test)]
mod tests {
    use tokio::time::{Instant, sleep};

    use super::*;

    #[tokio::test(start_paused = true)]
    async fn an_address_that_is_silent_or_refuses_leaves_time_for_the_next() {
        // Each attempt takes these milliseconds, and then succeeds or not.
        for (attempts, winner, millis) in [
            (&[(100, true), (0, true)][..], Some(0), 100),
            (&[(120_000, false), (10, true)], Some(1), 260),
            (&[(5, false), (10, true)], Some(1), 15),
            (&[(900, true), (10, false)], Some(0), 900),
            (&[(900, false), (10, false)], None, 900),
            (&[], None, 0),
        ] {
            let attempt = |(index, &(millis, succeeds)): (usize, &(u64, bool))| async move {
                sleep(Duration::from_millis(millis)).await;
                succeeds.then_some(index).ok_or(io::Error::other("refused"))
            };
            let start = Instant::now();
            let outcome = race(attempts.iter().enumerate().map(attempt).collect()).await;
            assert_eq!(
                (outcome.ok(), start.elapsed().as_millis()),
                (winner, millis)
            );
        }
    }
}
