//! Connects to a discovered host at the addresses that were found, so no other resolver is asked.

use std::io;
use std::sync::{Arc, Weak};

use tokio::time::timeout;

use super::search::Host;
use crate::node::Core;
use crate::settings::Settings;
use crate::transport::{Attempt, Connection, Endpoint, Listener, Transport};

pub(super) struct Dialer {
    pub(super) core: Weak<Core>,
    pub(super) host: Arc<Host>,
}

impl Transport for Dialer {
    fn connect<'a>(&'a self, _: &'a Endpoint) -> Attempt<'a, Connection> {
        Box::pin(async move {
            let core = self.core.upgrade().ok_or(io::ErrorKind::NotConnected)?;
            let Host {
                name, endpoints, ..
            } = &*self.host;
            // An address that is silent must leave time for the next.
            let share = core.settings.timers.handshake / endpoints.len().clamp(1, 4) as u32;
            let mut causes = Vec::new();
            for endpoint in endpoints {
                let attempt = timeout(share, connect(&core.settings, name, endpoint)).await;
                match attempt.unwrap_or_else(|_| Err(io::ErrorKind::TimedOut.into())) {
                    Ok(connection) => return Ok(connection),
                    // The node puts the first endpoint before the text.
                    Err(error) if causes.is_empty() => causes.push(error.to_string()),
                    Err(error) => causes.push(format!("{endpoint}: {error}")),
                }
            }
            Err(io::Error::other(causes.join("; ")))
        })
    }

    fn listen<'a>(&'a self, _: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>> {
        Box::pin(async { Err(io::ErrorKind::Unsupported.into()) })
    }
}

async fn connect(settings: &Settings, name: &str, endpoint: &Endpoint) -> io::Result<Connection> {
    let transport = |scheme| {
        settings
            .transports
            .get(scheme)
            .ok_or(io::ErrorKind::Unsupported)
    };
    match (endpoint.scheme(), &settings.inband) {
        // In two steps, so that the server is told the name that we look for.
        ("tls", Some(tls)) => {
            tls.connect(transport("tcp")?.connect(endpoint).await?, name)
                .await
        }
        (scheme, _) => transport(scheme)?.connect(endpoint).await,
    }
}
