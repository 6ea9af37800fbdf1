//! Lets the user's code pass a request on, and keeps the rules of RFC 6733 §6.2.2 for it.

use std::sync::Arc;

use bytes::Bytes;
use diameter_runtime::base::{
    Asr, AuthApplicationId, AuthSessionState, Class, ErrorReportingHost, OriginHost, OriginRealm,
    OriginStateId, ProxyInfo, Rar, SessionBinding, SessionId, Str, TerminationCause,
};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{
    Avp, Command, DiameterIdentity, EncodeError, Header, Message, OctetString, Request,
};
use parking_lot::Mutex;

use super::rewrite;
use crate::link::Link;
use crate::meter::result_of;
use crate::routing::envelope::Envelope;
use crate::session::facts::outcome_of;
use crate::{Context, Node, Refusal, Sending, send};

/// RFC 8506 §3.1. Its sessions end with a request of their own, and know no STR.
const CREDIT_CONTROL: u32 = 272;

/// Forwarding.
impl Context {
    /// Passes the request on, and gives its answer. It may have been changed.
    ///
    /// It keeps its End-to-End Identifier and T bit, gains a Route-Record, and fails over and
    /// follows redirects as a relayed one does. In a proxy's [hook](crate::routing::Route::handle) it
    /// takes that route unless its Destination-Realm was changed, and a protocol error that `?`
    /// returns goes back as it came.
    pub fn forward<R: Request>(&self, request: R) -> Sending<R::Answer> {
        let request = request.to_bytes().and_then(|request| match &self.passage {
            Some(passage) => in_order_of(&passage.request, request),
            None => Ok(request),
        });
        let request = request.and_then(|request| self.passed_on(request));
        Sending::new(&self.link.core, request, send::read_typed).on_behalf_of(self, true)
    }

    /// As [`forward`](Self::forward), with no grammar. An answer with the E bit is an answer here.
    pub fn forward_untyped(&self, request: &Message) -> Sending<Message> {
        let request = request
            .to_bytes()
            .and_then(|request| self.passed_on(request));
        Sending::new(&self.link.core, request, send::read_untyped).on_behalf_of(self, false)
    }

    fn passed_on(&self, request: Bytes) -> Result<Bytes, EncodeError> {
        match &self.passage {
            Some(passage) => without_foreign_state_id(&passage.request, request),
            None => Ok(request),
        }
    }
}

/// A request that a proxy's hook has, and the last answer that the hook got.
pub(crate) struct Passage {
    request: Bytes,
    /// The id of the route whose hook it is.
    pub(crate) rule: u32,
    /// With whether the hook got it as a struct.
    answer: Mutex<Option<(Bytes, bool)>>,
}

impl Passage {
    pub(crate) fn new(request: RawMessage<'_>, rule: u32) -> Arc<Self> {
        Arc::new(Self {
            request: Bytes::copy_from_slice(request.as_bytes()),
            rule,
            answer: Mutex::new(None),
        })
    }

    /// The id of the route for what the hook has made of the request, or 0.
    pub(crate) fn rule(&self, changed: RawMessage<'_>) -> u32 {
        let key = |request| {
            let envelope = Envelope::of(request);
            (
                envelope.realm.map(<[u8]>::to_ascii_lowercase),
                envelope.application(),
            )
        };
        let same =
            RawMessage::parse(&self.request).is_ok_and(|request| key(request) == key(changed));
        if same { self.rule } else { 0 }
    }

    pub(crate) fn answered(&self, answer: &[u8], is_typed: bool) {
        *self.answer.lock() = Some((Bytes::copy_from_slice(answer), is_typed));
    }

    /// What goes back on `link`, once the hook has ended with `outcome`.
    pub(crate) fn conclude(
        &self,
        link: &Link,
        outcome: Result<Bytes, Refusal>,
    ) -> Result<Bytes, Refusal> {
        let Some((theirs, is_typed)) = self.answer.lock().take() else {
            return outcome;
        };
        let before = result_of(&theirs);
        let after = match &outcome {
            Ok(ours) => result_of(ours),
            Err(refusal) => Some(refusal.outcome().code()),
        };
        if before.is_some_and(|code| code / 1000 == 2) && after.is_some_and(|code| code >= 3000) {
            self.terminate(link, &theirs);
        }
        let ours = match outcome {
            Ok(ours) if is_typed => in_order_of(&theirs, ours)?,
            Ok(ours) => ours,
            Err(refusal) if before == after && refusal.message().is_none() => return Ok(theirs),
            // §6.2.2: an error of our own does not hide why the server said no.
            Err(refusal) if before != after && before.is_some_and(|code| code >= 4000) => {
                tracing::debug!("the server's failure is passed on in place of {refusal}");
                return Err(outcome_of(&theirs).into());
            }
            Err(refusal) => return Err(refusal),
        };
        let ours = without_foreign_state_id(&theirs, ours)?;
        if before == after {
            return Ok(ours);
        }
        // §7.4: the result is ours, so the answer must say so unless its Origin-Host does.
        let host = link.core.settings.origin.host();
        let mut answer = Message::from(RawMessage::parse(&ours).map_err(Refusal::internal)?);
        if answer.avps.get::<OriginHost>().ok().flatten().as_ref() != Some(host) {
            answer.avps.remove::<ErrorReportingHost>();
            answer.avps.push::<ErrorReportingHost>(host)?;
        }
        Ok(answer.to_bytes()?)
    }

    /// §6.2.2: the server holds a session that the client will never know of.
    fn terminate(&self, link: &Link, answer: &[u8]) -> Option<()> {
        let (request, answer) = (
            RawMessage::parse(&self.request).ok()?,
            RawMessage::parse(answer).ok()?,
        );
        let Header {
            code, application, ..
        } = request.header();
        let is_stateless =
            value::<AuthSessionState>(answer) == Some(AuthSessionState::NO_STATE_MAINTAINED);
        let is_from_server = matches!(code, Rar::CODE | Asr::CODE);
        if is_stateless || is_from_server || code == CREDIT_CONTROL || Envelope::of(request).is_last
        {
            return None;
        }
        let mut str = Str::builder()
            .session_id(value::<SessionId>(request)?)
            .origin_host(value::<OriginHost>(request)?)
            .origin_realm(value::<OriginRealm>(request)?)
            .destination_realm(value::<OriginRealm>(answer)?)
            .auth_application_id(value::<AuthApplicationId>(request)?)
            .termination_cause(TerminationCause::DIAMETER_SERVICE_NOT_PROVIDED)
            .destination_host(value::<OriginHost>(answer)?)
            .route_record(link.capabilities.host.clone())
            .build();
        str.header.application = application;
        // §8.17
        if value::<SessionBinding>(answer).is_some_and(|bits| bits.0 & SessionBinding::STR.0 != 0) {
            str.destination_host = None;
        }
        let classes = answer.avps().flatten().filter(|avp| avp.is::<Class>());
        str.class
            .extend(classes.filter_map(|avp| avp.value::<OctetString>().ok()));
        let sending = Node::borrowed(link.core.clone()).send(str);
        tokio::spawn(async {
            if let Err(error) = sending.await {
                tracing::debug!("the STR for a refused session failed: {error}");
            }
        });
        Some(())
    }
}

fn value<A: Avp>(message: RawMessage<'_>) -> Option<A::Value> {
    message.avps().first::<A>()?.value().ok()
}

fn in_order_of(original: &[u8], changed: Bytes) -> Result<Bytes, EncodeError> {
    match (RawMessage::parse(original), RawMessage::parse(&changed)) {
        (Ok(original), Ok(message)) => rewrite::in_order_of(original, message),
        _ => Ok(changed),
    }
}

/// §8.16: under another Origin-Host, the sender's Origin-State-Id would tell of a restart of that
/// host, and a server would end the sessions of all who share the name.
fn without_foreign_state_id(original: &[u8], changed: Bytes) -> Result<Bytes, EncodeError> {
    let (Ok(before), Ok(after)) = (RawMessage::parse(original), RawMessage::parse(&changed)) else {
        return Ok(changed);
    };
    if value::<OriginHost>(before) == value::<OriginHost>(after)
        || value::<OriginStateId>(after).is_none_or(|id| value::<OriginStateId>(before) != Some(id))
    {
        return Ok(changed);
    }
    let mut message = Message::from(after);
    message.avps.remove::<OriginStateId>();
    message.to_bytes()
}

/// §6.2.2: `answer` without its last Proxy-Info, if that is ours.
pub(crate) fn without_our_state(answer: Bytes, host: &DiameterIdentity) -> Bytes {
    let stripped = || {
        let raw = RawMessage::parse(&answer).ok()?;
        let last = raw
            .avps()
            .flatten()
            .filter(|avp| avp.is::<ProxyInfo>())
            .last()?;
        if last.value::<ProxyInfo>().ok()?.proxy_host != *host {
            return None;
        }
        let mut message = Message::new(raw.header());
        let rest = raw
            .avps()
            .flatten()
            .filter(|avp| avp.offset() != last.offset());
        message.avps.extend(rest);
        message.to_bytes().ok()
    };
    stripped().unwrap_or(answer)
}
