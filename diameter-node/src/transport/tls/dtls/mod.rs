//! DTLS over SCTP: RFC 6083.
//!
//! OpenSSL does the handshake and the records. Its own binding to SCTP is left out of most builds,
//! Debian's too, so the rules of RFC 6083 are kept here.

mod auth;
mod context;
mod handshake;
mod records;
mod reorder;
mod session;

pub(super) use self::context::Context;
use super::Tls;
use crate::transport::sctp::socket::{self, Acceptor};
use crate::transport::{Attempt, Connection, Endpoint, Listener, Transport};

pub(crate) struct Dtls(pub(crate) Tls);

impl Transport for Dtls {
    fn connect<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Connection> {
        Box::pin(async move {
            let association = socket::connect(endpoint, records::prepare).await?;
            handshake::connect(&self.0.current().dtls, association, endpoint.host()).await
        })
    }

    fn listen<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>> {
        Box::pin(async move {
            self.0.current().dtls.check()?;
            Ok(Box::new(Bound {
                acceptor: Acceptor::bind(endpoint, records::prepare).await?,
                tls: self.0.clone(),
            }) as _)
        })
    }
}

struct Bound {
    acceptor: Acceptor,
    tls: Tls,
}

impl Listener for Bound {
    fn endpoint(&self) -> Endpoint {
        self.acceptor.endpoint.clone()
    }

    fn accept(&mut self) -> Attempt<'_, Attempt<'static, Connection>> {
        Box::pin(async move {
            let association = self.acceptor.accept().await?;
            let credentials = self.tls.current();
            Ok(
                Box::pin(async move { handshake::accept(&credentials.dtls, association?).await })
                    as _,
            )
        })
    }
}
