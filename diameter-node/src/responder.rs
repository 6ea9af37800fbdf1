//! A connection that a peer opens: await the CER, check it, and send the CEA (RFC 6733 §5.6.1).

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::{Cer, InbandSecurityId, ResultCode};
use diameter_runtime::{Command, EncodeError, Header, Request};
use parking_lot::Mutex;
use tokio::io::AsyncWriteExt;
use tokio::sync::oneshot;
use tokio::time::{Instant, sleep, timeout_at};
use tracing::Instrument;

use crate::capabilities::{self, rejected};
use crate::entry::Entry;
use crate::future::{first, guarded};
use crate::handshake::Handshake;
use crate::link::{Link, pump};
use crate::machine::{Input, Side};
use crate::names::is_name;
use crate::node::Core;
use crate::settings::Settings;
use crate::transport::{Attempt, Connection, Listener};
use crate::{PeerState, PeerStatus, Reason, control};

/// The connections that have not finished their CER, the oldest first. Dropping a sender ends one.
#[derive(Default)]
pub(crate) struct Strangers(Mutex<(u64, BTreeMap<u64, oneshot::Sender<()>>)>);

impl Strangers {
    /// The oldest makes way, since refusing the newest would let idle sockets lock real peers out.
    fn add(&self, limit: usize) -> (u64, oneshot::Receiver<()>) {
        let (count, waiting) = &mut *self.0.lock();
        if waiting.len() >= limit {
            waiting.pop_first();
        }
        let (sender, evicted) = oneshot::channel();
        *count += 1;
        waiting.insert(*count, sender);
        (*count, evicted)
    }

    fn remove(&self, id: u64) {
        self.0.lock().1.remove(&id);
    }

    pub(crate) fn clear(&self) {
        self.0.lock().1.clear();
    }
}

pub(crate) async fn listen(core: Arc<Core>, mut listener: Box<dyn Listener>) {
    loop {
        let accepted = guarded(pin!(async { listener.accept().await })).await;
        match accepted {
            Ok(setup) => {
                let place = core.strangers.add(core.settings.max_handshakes);
                tokio::spawn(run(core.clone(), setup, place));
                // Lets a CER that has arrived be read before a flood pushes its connection out.
                tokio::task::yield_now().await;
            }
            Err(error) => {
                // Mostly a lack of file descriptors, which a quick retry would not cure.
                if core.subscribers.may_warn() {
                    tracing::warn!(listener = %listener.endpoint(), "cannot accept: {error}");
                }
                sleep(Duration::from_millis(100)).await;
            }
        }
    }
}

async fn run(
    core: Arc<Core>,
    setup: Attempt<'static, Connection>,
    (id, evicted): (u64, oneshot::Receiver<()>),
) {
    let _running = core.connections.guard();
    let deadline = Instant::now() + core.settings.timers.handshake;
    let mut progress = Progress::default();
    // Boxed, so that an open link does not carry the handshake's state for life.
    let exchange = guarded(Box::pin(exchange(&core, setup, &mut progress)));
    let outcome = match Box::pin(first(timeout_at(deadline, exchange), evicted)).await {
        Ok(outcome) => outcome.unwrap_or(Err(Reason::HandshakeTimeout)),
        Err(_) => Err(Reason::HandshakeTimeout),
    };
    core.strangers.remove(id);
    match (outcome, progress.offered) {
        (Ok(Some(handshake)), Some((entry, link))) => {
            link.keep_proof(&handshake.connection);
            entry.ready(&link);
            let span = tracing::info_span!("link", peer = %link.capabilities.host);
            pump(&entry, &link, handshake).instrument(span).await;
        }
        (Err(reason), Some((entry, link))) => {
            _ = entry.input_from(&link, Input::Lost(Side::Responder, reason))
        }
        // A health check connects and hangs up, which is no news.
        (Ok(_) | Err(Reason::Hangup), _) => {}
        (Err(reason), None) => core.subscribers.publish_refusal(&PeerStatus {
            host: progress.name.as_deref().unwrap_or("unknown").into(),
            state: PeerState::Closed,
            reason,
            capabilities: None,
            pending: 0,
            handling: 0,
            discarded: 0,
        }),
    }
}

/// How far an exchange has come, for when it is cut short.
#[derive(Default)]
struct Progress {
    /// The address of the other end. The name that it gives is not its own until it is admitted.
    name: Option<String>,
    offered: Option<(Arc<Entry>, Arc<Link>)>,
}

/// `None` if the peer's machine has no use for the connection.
async fn exchange(
    core: &Arc<Core>,
    setup: Attempt<'static, Connection>,
    progress: &mut Progress,
) -> Result<Option<Handshake>, Reason> {
    let settings = &core.settings;
    let mut handshake = Handshake::new(&core.settings, setup.await?);
    progress.name = Some(handshake.connection.remote.to_string());
    let frame = handshake.read().await?;
    if !Header::peek(&frame).is_some_and(|header| header.code == Cer::CODE && header.is_request()) {
        return Err(Reason::Protocol("the first message was not a CER".into()));
    }
    let cer = match Cer::decode_with(&frame, &control::LENIENT) {
        Ok(decoded) => decoded.message,
        Err(error) => {
            if let Some(answer) = error.answer(&settings.origin) {
                _ = handshake.write(answer.to_bytes()).await;
            }
            return Err(rejected(error.result_code(), error.to_string()));
        }
    };

    let local = handshake.connection.local.clone();
    let (verdict, inband) = match offer(core, &handshake, &cer, progress) {
        Ok(offered) => offered,
        Err(reason) => {
            if let Reason::Rejected {
                result_code,
                message,
            } = &reason
            {
                let answer = refusal(&cer, *result_code, message, settings, &local);
                _ = handshake.write(answer).await;
                _ = handshake.connection.stream.shutdown().await;
            }
            return Err(reason);
        }
    };
    if first(verdict, handshake.hangup()).await?.is_err() {
        return Ok(None);
    }
    handshake
        .write(capabilities::cea(&cer, ResultCode::SUCCESS, settings, &local, inband).to_bytes())
        .await?;
    if let Some(tls) = settings.inband.as_ref().filter(|_| inband) {
        handshake = handshake
            .upgrade(&cer.origin_host, |connection| tls.accept(connection))
            .await?;
    }
    Ok(Some(handshake))
}

/// The answer to a CER that is refused.
fn refusal(
    cer: &Cer,
    result: ResultCode,
    message: &str,
    settings: &Settings,
    local: &[IpAddr],
) -> Result<Bytes, EncodeError> {
    // A stranger learns no more of us than the error grammar asks for.
    if result.is_protocol_error() {
        let answer = cer.error_answer(&settings.origin, result);
        return answer.error_message(message).build().to_bytes();
    }
    let mut cea = capabilities::cea(cer, result, settings, local, false);
    cea.error_message = Some(message.into());
    cea.to_bytes()
}

/// Checks the CER and hands the connection to its peer's machine. Also tells whether TLS follows.
fn offer(
    core: &Arc<Core>,
    handshake: &Handshake,
    cer: &Cer,
    progress: &mut Progress,
) -> Result<(oneshot::Receiver<()>, bool), Reason> {
    let (settings, host) = (&core.settings, &cer.origin_host);
    let permit = core
        .table
        .read()
        .permit(host)
        .map(|(_, permit)| permit.clone());
    let Some(permit) = permit.filter(|_| is_name(host) && host != settings.origin.host()) else {
        let shown = String::from_iter(host.chars().take(255));
        return Err(rejected(
            ResultCode::UNKNOWN_PEER,
            format!("{shown:?} is not a listed peer"),
        ));
    };
    handshake.check_certificate(host)?;

    // §6.10: no Inband-Security-Id means NO_INBAND_SECURITY.
    let offers = |id| cer.inband_security_id.contains(&id);
    let inband = !handshake.is_secure()
        && settings.inband.is_some()
        && handshake.connection.remote.allows_inband()
        && offers(InbandSecurityId::TLS);
    let secure = inband || handshake.is_secure();
    if !secure && permit.requires_tls {
        return Err(rejected(
            ResultCode::NO_COMMON_SECURITY,
            format!("{host} must use TLS"),
        ));
    } else if !secure
        && !cer.inband_security_id.is_empty()
        && !offers(InbandSecurityId::NO_INBAND_SECURITY)
    {
        return Err(rejected(
            ResultCode::NO_COMMON_SECURITY,
            format!("{host} asks for security that this node does not have"),
        ));
    }
    let capabilities = capabilities::of_cer(cer, handshake.connection.remote.clone(), secure);
    capabilities.check(settings)?;

    let link = Link::new(
        core,
        &permit,
        capabilities,
        Side::Responder,
        handshake.connection.local.clone(),
    );
    // Under the table's lock, so that the entry cannot retire between the two steps.
    let mut table = core.table.write();
    let entry = table.admit(core, &link.capabilities, &permit)?;
    let verdict = entry.offer(&link);
    progress.offered = Some((entry, link));
    Ok((verdict, inband))
}
