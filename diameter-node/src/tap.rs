//! Shows the user each message as it is on the wire.

use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::Builder;
use crate::settings::Settings;
use crate::transport::{Connection, Endpoint};

pub(crate) type Observer = Arc<dyn Fn(&Tapped<'_>) + Send + Sync>;

impl Builder {
    /// Shows `observer` each message that is read or written, in the clear, the CER and CEA too.
    ///
    /// It runs on the connection's own task, so it must not block.
    pub fn tap(mut self, observer: impl Fn(&Tapped<'_>) + Send + Sync + 'static) -> Self {
        self.settings.tap = Some(Arc::new(observer));
        self
    }
}

/// A message that [`Builder::tap`] shows.
pub struct Tapped<'a> {
    tap: &'a Tap,
    incoming: bool,
    bytes: &'a [u8],
}

impl Tapped<'_> {
    /// The whole message.
    pub fn bytes(&self) -> &[u8] {
        self.bytes
    }

    /// Whether it came from the peer.
    pub fn is_incoming(&self) -> bool {
        self.incoming
    }

    /// A number that no other connection of this process has.
    pub fn connection(&self) -> u64 {
        self.tap.connection
    }

    /// The addresses of our end.
    pub fn local(&self) -> &[IpAddr] {
        &self.tap.local
    }

    /// The other end.
    pub fn remote(&self) -> &Endpoint {
        &self.tap.remote
    }
}

impl std::fmt::Debug for Tapped<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Tapped")
            .field("incoming", &self.incoming)
            .field("remote", self.remote())
            .finish_non_exhaustive()
    }
}

/// The observer of one connection.
pub(crate) struct Tap {
    observer: Observer,
    connection: u64,
    local: Vec<IpAddr>,
    remote: Endpoint,
}

impl Tap {
    pub(crate) fn of(settings: &Settings, connection: &Connection) -> Option<Box<Self>> {
        static CONNECTIONS: AtomicU64 = AtomicU64::new(0);
        Some(Box::new(Self {
            observer: settings.tap.clone()?,
            connection: CONNECTIONS.fetch_add(1, Ordering::Relaxed),
            local: connection.local.clone(),
            remote: connection.remote.clone(),
        }))
    }

    pub(crate) fn read(&self, message: &[u8]) {
        self.show(true, message);
    }

    /// `messages` are whole, and back to back.
    pub(crate) fn written(&self, mut messages: &[u8]) {
        while let [_, a, b, c, ..] = *messages
            && let length @ 1.. = u32::from_be_bytes([0, a, b, c]) as usize
            && let Some((message, rest)) = messages.split_at_checked(length)
        {
            self.show(false, message);
            messages = rest;
        }
    }

    fn show(&self, incoming: bool, bytes: &[u8]) {
        (self.observer)(&Tapped {
            tap: self,
            incoming,
            bytes,
        });
    }
}
