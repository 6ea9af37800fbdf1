//! A request that the user sends.

use std::future::IntoFuture;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::ProxyInfo;
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{
    Answer, CommandFlags, Deviation, DiameterIdentity, EncodeError, Message, OctetString, Reply,
};
use tokio::time::Instant;
use tracing::Instrument;

use crate::agent::{proxy, rewrite};
use crate::builder::LONGEST;
use crate::journey::Journey;
use crate::link::Link;
use crate::node::Core;
use crate::routing::router::Sender;
use crate::{Context, SendError};

/// A request that is sent when it is awaited, and gives an `A`. Dropping it cancels the wait.
#[must_use = "a request is sent when it is awaited"]
pub struct Sending<A> {
    core: Arc<Core>,
    request: Result<Bytes, EncodeError>,
    read: fn(&Link, &[u8]) -> Result<A, SendError>,
    timeout: Duration,
    peer: Option<DiameterIdentity>,
    /// The request of another that this one passes on.
    behalf: Option<Box<Context>>,
    is_typed: bool,
    proxy_state: Option<Box<ProxyInfo>>,
    end_to_end: Option<u32>,
}

impl<A> Sending<A> {
    /// The time for all of it: the wait for a place, any failover, and the answer.
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.timeout = limit.min(LONGEST);
        self
    }

    /// Sends it to this peer and no other, whatever its destination. Our own name means our handlers.
    pub fn via(mut self, peer: impl Into<DiameterIdentity>) -> Self {
        self.peer = Some(peer.into());
        self
    }

    /// Adds a Proxy-Info with our name and this Proxy-State, and takes it out of the answer.
    pub fn proxy_state(mut self, state: impl Into<OctetString>) -> Self {
        let info = ProxyInfo::builder().proxy_host(self.core.settings.origin.host());
        self.proxy_state = Some(Box::new(info.proxy_state(state).build()));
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
            behalf: None,
            is_typed: false,
            proxy_state: None,
            end_to_end: None,
        }
    }

    /// For a caller that may have to send the request again.
    pub(crate) fn end_to_end(mut self, id: u32) -> Self {
        self.end_to_end = Some(id);
        self
    }

    pub(crate) fn on_behalf_of(mut self, context: &Context, is_typed: bool) -> Self {
        self.is_typed = is_typed;
        self.behalf = Some(Box::new(context.clone()));
        self
    }

    async fn run(self) -> Result<A, SendError> {
        let core = &self.core;
        let mut journey = self.journey()?;
        let _in_flight = core.sending.guard();
        // A handler may need a request of its own to finish. Any other would prolong the draining.
        if core.is_draining() && core.handling.count() == 0 {
            return Err(SendError::Stopped);
        }
        let header = journey.header;
        let span = tracing::debug_span!("send", header.application, header.code);
        let deadline = Instant::now() + self.timeout;
        let mut answer = journey.until(deadline, None).instrument(span).await?;
        if self.behalf.is_some() || self.proxy_state.is_some() {
            answer = proxy::without_our_state(answer, core.settings.origin.host());
        }
        if let Some(passage) = self
            .behalf
            .as_ref()
            .and_then(|context| context.passage.as_ref())
        {
            passage.answered(&answer, self.is_typed);
        }
        let link = journey.last.ok_or(SendError::Stopped)?;
        (self.read)(&link, &answer)
    }

    fn journey(&self) -> Result<Journey, SendError> {
        let (core, mut request) = (&self.core, self.request.clone()?);
        let invalid = |cause: &str| SendError::Invalid(cause.into());
        let too_long = || invalid("it is longer than the node's limit");
        let raw = RawMessage::parse(&request).map_err(|error| invalid(&error.to_string()))?;
        let (mut header, limit) = (raw.header(), core.settings.max_message_length);
        if !header.is_request() {
            return Err(invalid("the R bit is clear"));
        }
        let passage = self
            .behalf
            .as_ref()
            .and_then(|context| context.passage.as_ref());
        let rule = passage.map_or(0, |passage| passage.rule(raw));
        if let Some(info) = &self.proxy_state {
            let mut message = Message::from(raw);
            message.avps.push::<ProxyInfo>(ProxyInfo::clone(info))?;
            request = message.to_bytes()?;
        }
        let sender = match &self.behalf {
            Some(_) if !header.is_proxiable() => return Err(invalid("the P bit is clear")),
            Some(context) => {
                let recorded = rewrite::recorded(&request, &context.link, limit);
                request = recorded.ok_or_else(too_long)?.into();
                header.end_to_end = context.end_to_end;
                if context.is_retransmitted {
                    header.flags |= CommandFlags::RETRANSMITTED;
                }
                Sender::Hook
            }
            None if request.len() > limit => return Err(too_long()),
            // §3: a request that is sent again keeps its identifier, to be known as a duplicate.
            None if header.flags.contains(CommandFlags::RETRANSMITTED) => Sender::Node,
            None => {
                header.end_to_end = self.end_to_end.unwrap_or_else(|| core.end_to_end());
                Sender::Node
            }
        };
        let is_delegated = Option::zip(core.overload.as_ref(), self.behalf.as_ref())
            .is_some_and(|(control, context)| control.is_delegated(&context.link, &request));
        let mut journey = Journey::new(core, request, header, sender);
        journey.is_delegated = is_delegated;
        journey.passed = passage.map_or(0, |passage| passage.rule);
        (journey.peer, journey.rule) = (self.peer.clone(), rule);
        Ok(journey)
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
