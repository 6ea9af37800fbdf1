//! A connection that we open: connect, send the CER, and check the CEA.

use std::sync::Arc;

use diameter_runtime::base::{Cea, Cer, InbandSecurityId, ResultCode};
use diameter_runtime::{Command, DecodeOptions, Header, Reply};
use tracing::Instrument;

use crate::Reason;
use crate::capabilities::{self, rejected};
use crate::entry::Entry;
use crate::future::guarded;
use crate::handshake::Handshake;
use crate::link::{Link, pump};
use crate::machine::{Input, Side};
use crate::names::is_name;

/// The machine limits the time, and aborts this task until the exchange has succeeded.
pub(crate) async fn run(entry: Arc<Entry>, attempt: u64) {
    let _running = entry.core.connections.guard();
    // Boxed, so that an open link does not carry the handshake's state for life.
    let (link, handshake) = match guarded(Box::pin(exchange(&entry, attempt))).await {
        Ok(Some(opened)) => opened,
        Ok(None) => return,
        Err(reason) => {
            entry.input_from_attempt(attempt, Input::Lost(Side::Initiator, reason), None);
            return;
        }
    };
    let span = tracing::info_span!("link", peer = %link.capabilities.host);
    pump(&entry, &link, handshake).instrument(span).await;
}

/// `None` if the machine knows already why there is no link.
async fn exchange(
    entry: &Arc<Entry>,
    attempt: u64,
) -> Result<Option<(Arc<Link>, Handshake)>, Reason> {
    let Entry { core, permit, .. } = &**entry;
    let Some((endpoint, transport)) = &permit.dial else {
        return Ok(None);
    };
    entry.await_former().await;
    let connection = transport.connect(endpoint).await;
    let mut handshake = Handshake::new(
        &core.settings,
        connection.map_err(|error| Reason::Transport(format!("{endpoint}: {error}")))?,
    );
    if let Some(host) = permit.exact_host() {
        handshake.check_certificate(host)?;
    }
    if !entry.input_from_attempt(attempt, Input::Connected, None) {
        return Ok(None);
    }

    let inband = permit.requires_tls && !handshake.is_secure();
    let mut cer = capabilities::cer(&core.settings, &handshake.connection.local, inband);
    (cer.header.hop_by_hop, cer.header.end_to_end) = (core.random() as u32, core.end_to_end());
    handshake.write(cer.to_bytes()).await?;
    let frame = handshake.read().await?;
    if !Header::peek(&frame).is_some_and(|header| header.code == Cer::CODE && !header.is_request())
    {
        entry.input_from_attempt(attempt, Input::NotCea, None);
        return Ok(None);
    }

    let cea = success(&frame)?;
    let host = &cea.origin_host;
    if !is_name(host)
        || host == core.settings.origin.host()
        || permit.exact_host().is_some_and(|listed| *host != listed)
    {
        return Err(rejected(
            ResultCode::UNKNOWN_PEER,
            format!("the CEA is from {host:?}"),
        ));
    }
    handshake.check_certificate(host)?;
    let capabilities = capabilities::of_cea(
        &cea,
        handshake.connection.remote.clone(),
        inband || handshake.is_secure(),
    );
    capabilities.check(&core.settings)?;
    if inband {
        let tls = core
            .settings
            .inband
            .as_ref()
            .filter(|_| cea.inband_security_id.contains(&InbandSecurityId::TLS));
        let tls = tls.ok_or_else(|| {
            rejected(
                ResultCode::NO_COMMON_SECURITY,
                "the peer does not offer TLS",
            )
        })?;
        handshake = handshake
            .upgrade(host, |connection| tls.connect(connection, host))
            .await?;
    }

    let link = Link::new(
        core,
        permit,
        capabilities,
        Side::Initiator,
        handshake.connection.local.clone(),
    );
    link.keep_proof(&handshake.connection);
    let mut table = core.table.write();
    if permit.exact_host().is_none() && !table.claim(entry, host) {
        return Err(rejected(
            ResultCode::ELECTION_LOST,
            format!("{host} has another entry in the peer table"),
        ));
    }
    Ok(entry
        .input_from_attempt(attempt, Input::Accepted, Some(&link))
        .then_some((link, handshake)))
}

/// The CEA, if it reports success. A refusal need not be complete to be heard.
fn success(frame: &[u8]) -> Result<Cea, Reason> {
    let unreadable = |cause: &dyn std::fmt::Display| {
        Reason::Protocol(format!("its CEA cannot be read: {cause}"))
    };
    let decoded = Reply::<Cea>::decode_with(frame, &DecodeOptions::tolerant())
        .map_err(|error| unreadable(&error))?;
    let (result_code, message) = match decoded.message {
        Reply::Answer(cea) if cea.result_code.is_success() && !cea.origin_realm.is_empty() => {
            return Ok(cea);
        }
        Reply::Answer(cea) => (cea.result_code, cea.error_message),
        Reply::Error(error) => (error.result_code, error.error_message),
    };
    match decoded.problems.first() {
        Some(problem) if result_code.0 < 3000 => Err(unreadable(problem)),
        _ => Err(Reason::Refused {
            result_code,
            message: message.unwrap_or_default().into(),
        }),
    }
}
