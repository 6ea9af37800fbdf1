//! One connection to Redis, made anew when it fails, and errors that hold no password.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use redis::aio::MultiplexedConnection;
use redis::io::tcp::TcpSettings;
use redis::{
    AsyncConnectionConfig, Client, FromRedisValue, IntoConnectionInfo, RedisError, ScriptInvocation,
};
use tokio::sync::Mutex;
use tokio::time::{Instant, timeout};

use crate::ConfigError;
use crate::session::store::StoreError;

/// For a whole call, so that a frozen Redis earns an answer before the client gives up.
const TIMEOUT: Duration = Duration::from_secs(3);
/// After connecting has failed, calls fail at once for this long.
const PAUSE: Duration = Duration::from_millis(250);

pub(super) struct Connection {
    client: Client,
    state: Mutex<State>,
    failing: AtomicBool,
}

enum State {
    Closed,
    Open(Arc<Open>),
    Failed(Instant, StoreError),
}

struct Open {
    link: MultiplexedConnection,
    broken: AtomicBool,
}

impl Connection {
    /// The errors quote nothing, since any part of a faulty URL may be its password.
    pub(super) fn new(url: &str) -> Result<Self, ConfigError> {
        let fault = |cause: &str| Err(ConfigError::new(format!("the Redis URL {cause}")));
        let (scheme, rest) = url.trim().split_once("://").unwrap_or_default();
        let after_host = rest.find(['/', '?', '#']).map_or("", |at| &rest[at..]);
        match scheme.to_ascii_lowercase().as_str() {
            "redis" if after_host.contains('@') => {
                return fault("has `/`, `?` or `#` before its `@`: write %2F, %3F or %23");
            }
            "redis" | "redis+unix" => {}
            "rediss" => return fault("asks for TLS, which is not supported: use a local tunnel"),
            _ => return fault("must start with redis:// or redis+unix://"),
        }
        // The crate leaves Nagle's algorithm on, with which a call waits a round trip behind another.
        let tcp = TcpSettings::default().set_nodelay(true);
        let info = url.trim().into_connection_info();
        let Ok(client) = info.and_then(|info| Client::open(info.set_tcp_settings(tcp))) else {
            return fault(
                "is neither redis://[[user]:password@]host[:port][/database] nor redis+unix:///path",
            );
        };
        Ok(Self {
            client,
            state: Mutex::new(State::Closed),
            failing: AtomicBool::new(false),
        })
    }

    pub(super) fn address(&self) -> String {
        self.client.get_connection_info().addr().to_string()
    }

    pub(super) async fn run<T: FromRedisValue>(
        &self,
        call: &ScriptInvocation<'_>,
    ) -> Result<T, StoreError> {
        let mut used = None;
        let outcome = timeout(TIMEOUT, self.attempt(call, &mut used)).await;
        let outcome = outcome.unwrap_or_else(|_| Err(self.error("it did not answer in time")));
        // After any error, since a server that has become a replica keeps its connections.
        if let (Err(_), Some(open)) = (&outcome, used) {
            open.broken.store(true, Relaxed);
        }
        match (&outcome, self.failing.swap(outcome.is_err(), Relaxed)) {
            (Err(error), false) => tracing::warn!("{error}"),
            (Ok(_), true) => tracing::info!("Redis at {} works again", self.address()),
            _ => {}
        }
        outcome
    }

    /// A connection that broke while idle costs no request: each script is safe to repeat.
    async fn attempt<T: FromRedisValue>(
        &self,
        call: &ScriptInvocation<'_>,
        used: &mut Option<Arc<Open>>,
    ) -> Result<T, StoreError> {
        loop {
            let is_first = used.is_none();
            let open = used.insert(self.open().await?);
            match call.invoke_async(&mut open.link.clone()).await {
                Err(error) if is_first && error.is_connection_dropped() => {
                    open.broken.store(true, Relaxed);
                }
                outcome => return outcome.map_err(|error| self.error(&error.to_string())),
            }
        }
    }

    async fn open(&self) -> Result<Arc<Open>, StoreError> {
        let mut state = self.state.lock().await;
        match &*state {
            State::Open(open) if !open.broken.load(Relaxed) => return Ok(open.clone()),
            State::Failed(when, error) if when.elapsed() < PAUSE => return Err(error.clone()),
            _ => {}
        }
        let config = AsyncConnectionConfig::new()
            .set_connection_timeout(Some(TIMEOUT * 2 / 3))
            .set_response_timeout(None);
        let link = self
            .client
            .get_multiplexed_async_connection_with_config(&config);
        match link.await {
            Ok(link) => {
                let broken = AtomicBool::new(false);
                let open = Arc::new(Open { link, broken });
                *state = State::Open(open.clone());
                Ok(open)
            }
            Err(error) => {
                let error = self.error(&handshake_fault(&error));
                *state = State::Failed(Instant::now(), error.clone());
                Err(error)
            }
        }
    }

    fn error(&self, cause: &str) -> StoreError {
        let (address, cause) = (self.address(), cause.escape_debug());
        StoreError::new(format_args!("Redis at {address} failed: {cause}"))
    }
}

/// A server's own words are left out, since it may repeat the command that had the password.
fn handshake_fault(error: &RedisError) -> String {
    match error.is_io_error() {
        true => error.to_string(),
        false => format!("it refused the connection ({})", error.category()),
    }
}
