//! `[admin]`: `/metrics`, `/health` and `/peers` over HTTP.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::net::SocketAddr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{io, thread};

use diameter_node::{Builder, Node, PeerState, PeerStatus};
use hyper::header::{ALLOW, CONTENT_TYPE, HeaderValue};
use hyper::server::conn::http1;
use hyper::{Method, Response, StatusCode};
use hyper_util::rt::TokioIo;
use metrics_exporter_prometheus::{PrometheusBuilder, PrometheusHandle};
use serde::Deserialize;
use serde_json::json;
use tokio::net::{TcpListener, TcpStream};
use tokio::task::JoinHandle;
use toml::Spanned;

use super::log;
use super::ports::Protocol;
use super::service::{Service, Step};
use super::setup::Setup;
use crate::console::Failure;

/// One more pushes out the oldest, so that idle connections cannot keep a health check out.
const MAX_CLIENTS: usize = 64;
/// For a request and its response together.
const TIME_LIMIT: Duration = Duration::from_secs(10);
const MAX_HEAD: usize = 16 << 10;

const TEXT: &str = "text/plain; charset=utf-8";
const PROMETHEUS: &str = "text/plain; version=0.0.4; charset=utf-8";
const JSON: &str = "application/json";

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "the table `[admin]`")]
pub(super) struct Table {
    listen: Spanned<String>,
}

pub(super) fn set_up(setup: &mut Setup<'_>) -> Result<(), Failure> {
    let Some(Table { listen }) = &setup.config.admin else {
        return Ok(());
    };
    let text = listen.get_ref().trim();
    let address = text.strip_prefix("http://").unwrap_or(text);
    let address = address
        .trim_end_matches('/')
        .replace("localhost:", "127.0.0.1:");
    let address = address.parse().map_err(|_| {
        let cause =
            format!("expected an IP address and a port, such as \"127.0.0.1:9868\", not {text:?}");
        setup.source.fault(listen.span(), cause)
    })?;
    let ports = &mut setup.ports;
    ports.claim(
        Protocol::Tcp,
        address,
        "admin.listen",
        listen.span(),
        setup.source,
    )?;
    setup.services.push(Box::new(Admin {
        address,
        state: Arc::default(),
    }));
    Ok(())
}

struct Admin {
    address: SocketAddr,
    state: Arc<State>,
}

#[derive(Default)]
struct State(Mutex<Phase>);

#[derive(Clone, Default)]
enum Phase {
    #[default]
    Starting,
    Running(Node),
    Draining(Node),
}

impl State {
    fn phase(&self) -> MutexGuard<'_, Phase> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Service for Admin {
    fn open(&mut self, builder: Builder) -> Step<'_, Result<Builder, Failure>> {
        Box::pin(async {
            let address = self.listen().map_err(|error| {
                Failure::Problem(format!("cannot listen at http://{}: {error}", self.address))
            })?;
            tracing::info!("the admin port is http://{address}");
            Ok(builder)
        })
    }

    fn start(&mut self, node: Node) -> Step<'_, Result<(), Failure>> {
        *self.state.phase() = Phase::Running(node);
        Box::pin(async { Ok(()) })
    }

    fn drain(&mut self) -> Step<'_, ()> {
        let mut phase = self.state.phase();
        if let Phase::Running(node) = phase.clone() {
            *phase = Phase::Draining(node);
        }
        Box::pin(async {})
    }
}

impl Admin {
    /// Serves until the process ends, on one thread of its own, so that no client delays a link.
    fn listen(&self) -> io::Result<SocketAddr> {
        let listener = std::net::TcpListener::bind(self.address)?;
        listener.set_nonblocking(true)?;
        let address = listener.local_addr()?;
        let metrics = PrometheusBuilder::new().install_recorder();
        let site = Site {
            metrics: metrics.map_err(io::Error::other)?,
            state: self.state.clone(),
        };
        let run = move || {
            let mut runtime = tokio::runtime::Builder::new_current_thread();
            let runtime = runtime.enable_all().build()?;
            runtime.block_on(site.accept(listener))
        };
        thread::Builder::new().name("admin".into()).spawn(|| {
            let Err(error) = run();
            tracing::error!("the admin port cannot be served: {error}");
        })?;
        Ok(address)
    }
}

#[derive(Clone)]
struct Site {
    metrics: PrometheusHandle,
    state: Arc<State>,
}

impl Site {
    async fn accept(self, listener: std::net::TcpListener) -> io::Result<Infallible> {
        let listener = TcpListener::from_std(listener)?;
        let mut clients = VecDeque::<JoinHandle<()>>::new();
        loop {
            let Ok((stream, _)) = listener.accept().await else {
                // Most likely the process is out of descriptors, which the node reports.
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            };
            clients.retain(|client| !client.is_finished());
            if clients.len() >= MAX_CLIENTS
                && let Some(oldest) = clients.pop_front()
            {
                oldest.abort();
            }
            clients.push_back(tokio::spawn(self.clone().serve(stream)));
            // A request that is already here is served before a crowd behind it can push it out.
            tokio::task::yield_now().await;
        }
    }

    async fn serve(self, stream: TcpStream) {
        let service = hyper::service::service_fn(|request| {
            let response = self.respond(request.method(), request.uri().path());
            std::future::ready(Ok::<_, Infallible>(response))
        });
        let connection = http1::Builder::new()
            .keep_alive(false)
            .half_close(true)
            .max_buf_size(MAX_HEAD)
            .serve_connection(TokioIo::new(stream), service);
        // A client's faults are its own, and must not fill the log.
        _ = tokio::time::timeout(TIME_LIMIT, connection).await;
    }

    fn respond(&self, method: &Method, path: &str) -> Response<String> {
        if !matches!(*method, Method::GET | Method::HEAD) {
            let mut refusal = response(
                StatusCode::METHOD_NOT_ALLOWED,
                TEXT,
                "only GET and HEAD\n".into(),
            );
            refusal
                .headers_mut()
                .insert(ALLOW, HeaderValue::from_static("GET, HEAD"));
            return refusal;
        }
        let phase = self.state.phase().clone();
        let (status, word, node) = match phase {
            Phase::Starting => (StatusCode::SERVICE_UNAVAILABLE, "starting", None),
            Phase::Running(node) => (StatusCode::OK, "ok", Some(node)),
            Phase::Draining(node) => (StatusCode::SERVICE_UNAVAILABLE, "draining", Some(node)),
        };
        let peers = || node.iter().flat_map(Node::peers);
        match path {
            "/metrics" => response(StatusCode::OK, PROMETHEUS, self.metrics.render()),
            "/health" => {
                let open =
                    peers().filter(|it| matches!(it.state, PeerState::Open | PeerState::Reopen));
                let health = json!({"status": word, "open_peers": open.count()});
                response(status, JSON, log::json(&health) + "\n")
            }
            "/peers" => {
                let peers = peers().map(|peer| describe(&peer)).collect();
                response(StatusCode::OK, JSON, log::json(&peers) + "\n")
            }
            _ => response(
                StatusCode::NOT_FOUND,
                TEXT,
                "there are /metrics, /health and /peers\n".into(),
            ),
        }
    }
}

fn response(status: StatusCode, kind: &'static str, body: String) -> Response<String> {
    let mut response = Response::new(body);
    *response.status_mut() = status;
    response
        .headers_mut()
        .insert(CONTENT_TYPE, HeaderValue::from_static(kind));
    response
}

fn describe(peer: &PeerStatus) -> serde_json::Value {
    let link = peer.capabilities.as_ref().map(|it| {
        json!({
            "realm": &*it.realm,
            "address": it.remote.to_string(),
            "secure": it.secure,
            "product": &*it.product_name,
            "applications": Vec::from_iter(it.applications.iter().map(|it| it.id())),
        })
    });
    json!({
        "host": &*peer.host,
        "state": format!("{:?}", peer.state).to_lowercase(),
        "reason": peer.reason.to_string(),
        "pending": peer.pending,
        "handling": peer.handling,
        "discarded": peer.discarded,
        "link": link,
    })
}
