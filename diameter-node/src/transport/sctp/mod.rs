//! SCTP, by the sockets of Linux: RFC 6733 §2.1.

pub(super) mod association;
pub(super) mod batch;
pub(super) mod socket;
pub(super) mod stream;
pub(super) mod sys;

use self::socket::Acceptor;
use super::{Attempt, Connection, Endpoint, Listener, Transport};
use crate::machine::Side;

pub(crate) struct Sctp;

impl Transport for Sctp {
    fn connect<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Connection> {
        Box::pin(async move {
            let association = socket::connect(endpoint, |_| Ok(())).await?;
            Ok(stream::connection(association, Side::Initiator))
        })
    }

    fn listen<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>> {
        Box::pin(async move {
            let acceptor = Acceptor::bind(endpoint, |_| Ok(())).await?;
            Ok(Box::new(Bound(acceptor)) as _)
        })
    }
}

struct Bound(Acceptor);

impl Listener for Bound {
    fn endpoint(&self) -> Endpoint {
        self.0.endpoint.clone()
    }

    fn accept(&mut self) -> Attempt<'_, Attempt<'static, Connection>> {
        Box::pin(async move {
            let association = self.0.accept().await?;
            Ok(Box::pin(async { Ok(stream::connection(association?, Side::Responder)) }) as _)
        })
    }
}
