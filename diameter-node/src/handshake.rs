//! What both ends of a capabilities exchange do with their connection.

use bytes::{Bytes, BytesMut};
use diameter_runtime::base::ResultCode;
use diameter_runtime::{EncodeError, Framer};
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::Reason;
use crate::capabilities::rejected;
use crate::settings::Settings;
use crate::tap::Tap;
use crate::transport::{Attempt, Connection};

/// A stranger gets no more memory than this. Real CERs have a few hundred octets.
const MAX_LENGTH: usize = 16 * 1024;

pub(crate) struct Handshake {
    pub(crate) connection: Connection,
    pub(crate) inbox: BytesMut,
    pub(crate) tap: Option<Box<Tap>>,
}

impl Handshake {
    pub(crate) fn new(settings: &Settings, connection: Connection) -> Self {
        Self {
            tap: Tap::of(settings, &connection),
            connection,
            inbox: BytesMut::new(),
        }
    }

    pub(crate) async fn read(&mut self) -> Result<Bytes, Reason> {
        let framer = Framer::new().max_message_length(MAX_LENGTH);
        loop {
            // Each of TLS's record types is a version that Diameter does not have.
            if let [0x15 | 0x16, 3, ..] = self.inbox[..] {
                return Err(Reason::Protocol(
                    "it speaks TLS on a plain connection".into(),
                ));
            }
            match framer.split(&mut self.inbox) {
                Ok(Some(frame)) => {
                    self.tap.iter().for_each(|tap| tap.read(&frame));
                    return Ok(frame);
                }
                Ok(None) => self.fill().await?,
                Err(error) => return Err(Reason::Protocol(error.problem().text().into())),
            }
        }
    }

    /// Ends when the peer hangs up, or has sent too much while it should wait.
    pub(crate) async fn hangup(&mut self) -> Reason {
        while self.inbox.len() < MAX_LENGTH {
            if let Err(reason) = self.fill().await {
                return reason;
            }
        }
        Reason::Protocol("it did not wait for the CEA".into())
    }

    pub(crate) async fn write(
        &mut self,
        message: Result<Bytes, EncodeError>,
    ) -> Result<(), Reason> {
        let message = message.map_err(|error| Reason::Transport(error.to_string()))?;
        self.tap.iter().for_each(|tap| tap.written(&message));
        self.connection.stream.write_all(&message).await?;
        Ok(self.connection.stream.flush().await?)
    }

    /// Starts TLS after the CEA, and checks the peer's certificate.
    pub(crate) async fn upgrade(
        self,
        host: &str,
        secure: impl FnOnce(Connection) -> Attempt<'static, Connection>,
    ) -> Result<Self, Reason> {
        // Anyone on the path could have written these octets.
        if !self.inbox.is_empty() {
            return Err(Reason::Protocol(
                "it sent plain data where TLS was to start".into(),
            ));
        }
        let secured = Self {
            connection: secure(self.connection).await?,
            ..self
        };
        secured.check_certificate(host)?;
        Ok(secured)
    }

    pub(crate) fn is_secure(&self) -> bool {
        self.connection.proof.is_some()
    }

    /// RFC 6733 §13.1: on a secure connection, the peer must have proved the name that it gives.
    pub(crate) fn check_certificate(&self, host: &str) -> Result<(), Reason> {
        match &self.connection.proof {
            Some(proof) if !(proof.names)(host) => Err(rejected(
                ResultCode::UNKNOWN_PEER,
                format!("the certificate has no subjectAltName for {host:?}"),
            )),
            _ => Ok(()),
        }
    }

    async fn fill(&mut self) -> Result<(), Reason> {
        self.inbox.reserve(512);
        match self.connection.stream.read_buf(&mut self.inbox).await? {
            0 => Err(Reason::Hangup),
            _ => Ok(()),
        }
    }
}
