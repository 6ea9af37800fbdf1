//! The DTLS handshake in either role, with the change of SCTP-AUTH's key: RFC 6083 §4.7 and §4.8.

use std::future::poll_fn;
use std::io::{self, ErrorKind};
use std::task::{self, Poll, ready};

use openssl::ssl::{ErrorCode, Ssl, SslStream};
use tokio::task::coop;
use tokio::time::timeout;
use tokio_rustls::rustls::Error;
use tokio_rustls::rustls::pki_types::DnsName;

use super::auth;
use super::context::{Context, Judgement};
use super::records::Records;
use super::session::{Session, explain};
use crate::machine::Side;
use crate::transport::sctp::association::Association;
use crate::transport::tls::{explain, stream};
use crate::transport::{Connection, Proof};

/// `host` is only for SNI, which is left out where it is not a DNS name.
pub(super) async fn connect(
    context: &Context,
    association: Association,
    host: &str,
) -> io::Result<Connection> {
    let (mut ssl, judgement) = context.start(Side::Initiator)?;
    if DnsName::try_from(host).is_ok() {
        ssl.set_hostname(host.trim_end_matches('.'))?;
    }
    run(ssl, judgement, association).await
}

pub(super) async fn accept(context: &Context, association: Association) -> io::Result<Connection> {
    let remote = association.remote.clone();
    let (ssl, judgement) = context.start(Side::Responder)?;
    let outcome = run(ssl, judgement, association).await;
    outcome.map_err(|error| io::Error::new(error.kind(), format!("{remote}: {error}")))
}

async fn run(ssl: Ssl, judgement: Judgement, association: Association) -> io::Result<Connection> {
    auth::check_peer(association.socket())?;
    let (local, remote) = (association.local.clone(), association.remote.clone());
    let mut handshake = Handshake {
        ssl: SslStream::new(ssl, Records::new(association))?,
        judgement,
        has_key: false,
    };
    match poll_fn(|cx| handshake.poll(cx)).await {
        Ok(proof) => Ok(Connection {
            proof: Some(proof),
            ..Connection::new(Session::new(handshake.ssl), local, remote)
        }),
        Err(error) => {
            _ = timeout(stream::LINGER, linger(handshake.ssl.get_mut())).await;
            Err(error)
        }
    }
}

struct Handshake {
    ssl: SslStream<Records>,
    judgement: Judgement,
    has_key: bool,
}

impl Handshake {
    fn poll(&mut self, cx: &mut task::Context<'_>) -> Poll<io::Result<Proof>> {
        while !self.step()? {
            let sent = match self.share_key() {
                Ok(()) => self.ssl.get_mut().poll_flush(cx),
                Err(error) => Poll::Ready(Err(error)),
            };
            // A peer that has refused us is gone, but its alert can still be read.
            match (self.ssl.get_mut().poll_next(cx)?, sent) {
                (Poll::Ready(Some(_)), _) => ready!(coop::poll_proceed(cx)).made_progress(),
                (Poll::Ready(None), _) => return Poll::Ready(Err(hangup())),
                (_, Poll::Ready(Err(error))) => return Poll::Ready(Err(error)),
                _ => return Poll::Pending,
            }
        }
        let records = self.ssl.get_mut();
        ready!(records.poll_flush(cx))?;
        auth::delete_old_key(records.association.socket())?;
        records.reorder.trust();
        let judgement = self.judgement.get().cloned();
        let proof = judgement.unwrap_or(Err(Error::NoCertificatesPresented));
        Poll::Ready(proof.map_err(explain::of_rustls))
    }

    /// Whether OpenSSL has finished.
    fn step(&mut self) -> io::Result<bool> {
        match (self.ssl.do_handshake(), self.judgement.get()) {
            (Ok(()), _) => Ok(true),
            (Err(error), _) if error.code() == ErrorCode::WANT_READ => Ok(false),
            (Err(_), Some(Err(fault))) => Err(explain::of_rustls(fault.clone())),
            (Err(error), _) => Err(explain(&error)),
        }
    }

    /// As soon as there is a master secret: until then the kernel drops the peer's Finished.
    fn share_key(&mut self) -> io::Result<()> {
        let ssl = self.ssl.ssl();
        if self.has_key || ssl.session().is_none_or(|it| it.master_key_len() == 0) {
            return Ok(());
        }
        let mut secret: auth::Secret = [0; _];
        ssl.export_keying_material(&mut secret, auth::LABEL, None)?;
        auth::add_key(self.ssl.get_ref().association.socket(), &secret)?;
        self.has_key = true;
        Ok(())
    }
}

fn hangup() -> io::Error {
    let text = "the peer hung up in the DTLS handshake";
    io::Error::new(ErrorKind::UnexpectedEof, text)
}

/// Closing a socket with unread data aborts its association, and the peer would not learn why.
async fn linger(records: &mut Records) -> io::Result<()> {
    poll_fn(|cx| records.poll_flush(cx)).await?;
    records.association.shutdown()?;
    while poll_fn(|cx| records.poll_next(cx)).await?.is_some() {
        tokio::task::yield_now().await;
    }
    Ok(())
}
