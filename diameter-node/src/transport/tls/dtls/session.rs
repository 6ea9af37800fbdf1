//! Diameter's messages in the records of an open DTLS connection.

use std::io::{self, ErrorKind};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use openssl::ssl::{self, ErrorCode, ShutdownState, SslStream};
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio_rustls::rustls::{AlertDescription, Error};

use super::records::{APPLICATION_DATA, HEADER, MAX_PLAINTEXT, Records};
use crate::transport::sctp::batch::read_batch;
use crate::transport::sctp::stream::message_length;
use crate::transport::tls::explain;

/// The longest record that may hold nothing: AES-GCM adds a nonce and a tag.
const EMPTY_RECORD: usize = HEADER + 8 + 16;

pub(super) struct Session {
    ssl: SslStream<Records>,
    /// What is left of a message that is longer than a record.
    rest: usize,
    /// OpenSSL has been given a record that must yield data.
    owed: bool,
    /// Met behind the data of the last read.
    failure: Option<io::Error>,
}

impl Session {
    pub(super) fn new(ssl: SslStream<Records>) -> Self {
        Self {
            ssl,
            rest: 0,
            owed: false,
            failure: None,
        }
    }

    /// Reads from one record. 0 is the end.
    fn poll_record(&mut self, cx: &mut Context<'_>, buffer: &mut [u8]) -> Poll<io::Result<usize>> {
        loop {
            let owed = std::mem::take(&mut self.owed);
            match self.ssl.ssl_read(buffer) {
                Ok(length) => return Poll::Ready(Ok(length)),
                Err(error) if error.code() == ErrorCode::ZERO_RETURN => return Poll::Ready(Ok(0)),
                Err(error) if error.code() == ErrorCode::WANT_READ => {}
                Err(error) => return Poll::Ready(Err(explain(&error))),
            }
            // DTLS drops a bad record in silence, which would lose a message or a piece of one.
            if owed {
                let text = "a DTLS record is damaged or replayed";
                return Poll::Ready(Err(io::Error::other(text)));
            }
            let Some((kind, length)) = ready!(self.ssl.get_mut().poll_next(cx))? else {
                return Poll::Ready(Ok(0));
            };
            self.owed = kind == APPLICATION_DATA && length > EMPTY_RECORD;
            if !self.owed {
                // Records that yield nothing must not keep the task from its runtime.
                cx.waker().wake_by_ref();
                return Poll::Pending;
            }
        }
    }
}

impl AsyncRead for Session {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let mut failure = self.failure.take();
        let polled = read_batch(buffer, &mut failure, |room| self.poll_record(cx, room));
        self.failure = failure;
        polled
    }
}

impl AsyncWrite for Session {
    fn poll_write(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        octets: &[u8],
    ) -> Poll<io::Result<usize>> {
        ready!(self.ssl.get_mut().poll_flush(cx))?;
        if self.rest == 0 {
            self.rest = message_length(octets);
        }
        let piece = &octets[..self.rest.min(MAX_PLAINTEXT).min(octets.len())];
        let written = self.ssl.ssl_write(piece).map_err(|error| explain(&error))?;
        self.rest -= written;
        Poll::Ready(Ok(written))
    }

    fn poll_flush(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.ssl.get_mut().poll_flush(cx)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        if !self.ssl.get_shutdown().contains(ShutdownState::SENT) {
            ready!(self.ssl.get_mut().poll_flush(cx))?;
            // RFC 6083 §4.9.
            ready!(self.ssl.get_mut().association.poll_acknowledged(cx));
            self.ssl.shutdown().map_err(|error| explain(&error))?;
        }
        ready!(self.ssl.get_mut().poll_flush(cx))?;
        Poll::Ready(self.ssl.get_ref().association.shutdown())
    }
}

/// Puts OpenSSL's error in the words that TLS has for it.
pub(super) fn explain(error: &ssl::Error) -> io::Error {
    // From `openssl/sslerr.h`. An alert's reason is its number plus 1000.
    const NO_SHARED_CIPHER: i32 = 193;
    const PEER_DID_NOT_RETURN_A_CERTIFICATE: i32 = 199;
    const UNSUPPORTED_PROTOCOL: i32 = 258;
    const ALERT_PROTOCOL_VERSION: i32 = 1070;
    if let Some(cause) = error.io_error() {
        return io::Error::other(cause.to_string());
    }
    let Some(cause) = error.ssl_error().and_then(|stack| stack.errors().first()) else {
        return io::Error::new(ErrorKind::UnexpectedEof, "the peer ended DTLS");
    };
    match cause.reason_code() {
        NO_SHARED_CIPHER => io::Error::other("the peer has no cipher suite that suits our key"),
        PEER_DID_NOT_RETURN_A_CERTIFICATE => explain::of_rustls(Error::NoCertificatesPresented),
        UNSUPPORTED_PROTOCOL | ALERT_PROTOCOL_VERSION => {
            io::Error::other("the peer does not have DTLS 1.2")
        }
        alert @ 1000..1256 => {
            let alert = AlertDescription::from((alert - 1000) as u8);
            explain::of_rustls(Error::AlertReceived(alert))
        }
        _ => io::Error::other(format!(
            "DTLS failed: {}",
            cause.reason().unwrap_or("no reason")
        )),
    }
}
