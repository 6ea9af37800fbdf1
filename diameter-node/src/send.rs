//! A request of ours, from its first peer to its one ending: RFC 6733 §5.5.4 and §6.1.2.

use std::future::IntoFuture;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::ResultCode;
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{
    Answer, CommandFlags, Deviation, DiameterIdentity, EncodeError, Header, Message, Reply,
};
use tracing::Instrument;

use crate::SendError;
use crate::builder::LONGEST;
use crate::future::first;
use crate::link::{Ending, Link};
use crate::meter::result_of;
use crate::node::Core;
use crate::router::{self, Destination, Query, Route};

/// A request that is sent when it is awaited, and gives an `A`. Dropping it cancels the wait.
#[must_use = "a request is sent when it is awaited"]
pub struct Sending<A> {
    core: Arc<Core>,
    request: Result<Bytes, EncodeError>,
    read: fn(&Link, &[u8]) -> Result<A, SendError>,
    timeout: Duration,
    peer: Option<DiameterIdentity>,
}

impl<A> Sending<A> {
    /// The time for all of it: the wait for a place, any failover, and the answer.
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.timeout = limit.min(LONGEST);
        self
    }

    /// Sends it to this peer and no other, whatever its destination.
    pub fn via(mut self, peer: impl Into<DiameterIdentity>) -> Self {
        self.peer = Some(peer.into());
        self
    }

    pub(crate) fn new(
        core: &Arc<Core>,
        request: Result<Bytes, EncodeError>,
        read: fn(&Link, &[u8]) -> Result<A, SendError>,
    ) -> Self {
        Self {
            core: core.clone(),
            request,
            read,
            timeout: core.settings.request_timeout,
            peer: None,
        }
    }

    async fn run(self) -> Result<A, SendError> {
        let (core, request) = (&self.core, self.request?);
        let request =
            RawMessage::parse(&request).map_err(|error| SendError::Invalid(error.to_string()))?;
        let header = request.header();
        if !header.is_request() {
            return Err(SendError::Invalid("the R bit is clear".into()));
        } else if request.as_bytes().len() > core.settings.max_message_length {
            return Err(SendError::Invalid(
                "it is longer than the node's limit".into(),
            ));
        }
        let _in_flight = core.sending.guard();
        // A handler may need a request of its own to finish. Any other would prolong the draining.
        if core.is_draining() && core.handling.count() == 0 {
            return Err(SendError::Stopped);
        }
        let query = Query {
            application: header.application,
            destination: Destination::of(request),
            peer: self.peer.as_ref(),
            busy: None,
        };
        let span = tracing::debug_span!("send", header.application, header.code);

        let mut last = None;
        let exchange = exchange(core, request, &query, &mut last).instrument(span);
        let outcome = tokio::time::timeout(self.timeout, exchange).await;
        match (outcome, last) {
            (Ok(Ok(answer)), Some(link)) => (self.read)(&link, &answer),
            (Ok(Err(error)), _) => Err(error),
            (_, last) => {
                last.inspect(|link| link.permit.meter.timeouts.increment(1));
                Err(SendError::Timeout)
            }
        }
    }
}

impl<A: Send + 'static> IntoFuture for Sending<A> {
    type Output = Result<A, SendError>;
    type IntoFuture = Pin<Box<dyn Future<Output = Self::Output> + Send>>;

    fn into_future(self) -> Self::IntoFuture {
        Box::pin(self.run())
    }
}

impl<A> std::fmt::Debug for Sending<A> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Sending")
            .field("timeout", &self.timeout)
            .finish_non_exhaustive()
    }
}

/// Sends `request` until a peer answers. `last` is the link that has it, or had it last.
async fn exchange(
    core: &Core,
    request: RawMessage<'_>,
    query: &Query<'_>,
    last: &mut Option<Arc<Link>>,
) -> Result<Bytes, SendError> {
    let mut header = request.header();
    // §3: a request that is sent again keeps its identifier, so that it is known as a duplicate.
    if !header.flags.contains(CommandFlags::RETRANSMITTED) {
        header.end_to_end = core.end_to_end();
    }
    let (mut alternate, mut was_busy) = (None, false);
    loop {
        let link = match alternate.take() {
            Some(link) => link,
            None => next_link(core, query, last.as_deref()).await?,
        };
        let Some(mut ticket) = link.request(&header, request.as_bytes()).await else {
            tokio::task::yield_now().await;
            continue;
        };
        if let Some(failed) = last.replace(link.clone()) {
            failed.permit.meter.failovers.increment(1);
        }
        let ending = loop {
            let ending = ticket.ending(true).await;
            if !matches!(ending, Ending::Suspect) {
                break ending;
            }
            // With no other peer the answer is still worth waiting for, until one opens.
            let changed = core.change.notified();
            alternate = other_link(core, query, &link);
            if alternate.is_some() {
                break ending;
            } else if let Ok(ending) = first(ticket.ending(false), changed).await {
                break ending;
            }
        };
        let Ending::Answer(answer) = ending else {
            header.flags |= CommandFlags::RETRANSMITTED;
            continue;
        };
        // §7.1.3: a busy peer is a reason to ask another. §3: the T bit is not for this.
        if !was_busy && query.destination.host.is_none() && is_too_busy(&answer) {
            let busy = Some(&link);
            (alternate, was_busy) = (other_link(core, &Query { busy, ..*query }, &link), true);
        }
        if alternate.is_none() {
            return Ok(answer);
        }
    }
}

fn other_link(core: &Core, query: &Query<'_>, link: &Arc<Link>) -> Option<Arc<Link>> {
    match router::route(core, query) {
        Route::Link(other) if !Arc::ptr_eq(&other, link) => Some(other),
        _ => None,
    }
}

fn is_too_busy(answer: &[u8]) -> bool {
    Header::peek(answer).is_some_and(|header| header.is_error())
        && result_of(answer) == Some(ResultCode::TOO_BUSY.0)
}

async fn next_link(
    core: &Core,
    query: &Query<'_>,
    failed: Option<&Link>,
) -> Result<Arc<Link>, SendError> {
    loop {
        let changed = core.change.notified();
        return match (router::route(core, query), failed) {
            (Route::Link(link), _) => Ok(link),
            (Route::Soon, _) => {
                changed.await;
                continue;
            }
            (Route::None(_), Some(link)) => Err(SendError::LinkLost {
                peer: link.capabilities.host.clone(),
            }),
            (Route::None(_), None) if core.is_draining() => Err(SendError::Stopped),
            (Route::None(reason), None) => Err(SendError::NoRoute { reason }),
        };
    }
}

pub(crate) fn read_typed<A: Answer>(link: &Link, answer: &[u8]) -> Result<A, SendError> {
    let options = &link.core.settings.answers;
    let decoded = Reply::<A>::decode_with(answer, options).or_else(|error| {
        let incomplete =
            Reply::<A>::decode_with(answer, &options.clone().tolerate(Deviation::MissingAvp));
        let failure = |reply: &Reply<A>| {
            reply
                .outcome()
                .is_some_and(|outcome| outcome.code() >= 3000)
        };
        incomplete
            .ok()
            .filter(|decoded| failure(&decoded.message))
            .ok_or(SendError::BadAnswer(error))
    })?;
    link.tolerated(&decoded.problems);
    decoded.message.into_answer().map_err(SendError::Protocol)
}

pub(crate) fn read_untyped(_: &Link, answer: &[u8]) -> Result<Message, SendError> {
    RawMessage::parse(answer)
        .map(Message::from)
        .map_err(SendError::BadAnswer)
}
