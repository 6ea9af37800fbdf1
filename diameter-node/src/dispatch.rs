//! Decides what becomes of each message that arrives on an open link: RFC 6733 §6.1 and §6.2.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::{ErrorMessage, ResultCode};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{DecodeError, Header};
use tokio::time::Instant;
use tracing::Instrument;

use crate::entry::Entry;
use crate::handler::{self, Handler, Running, StartAnswer, UNTYPED_ANSWER};
use crate::link::Link;
use crate::machine::Input;
use crate::meter::Direction;
use crate::router::Destination;
use crate::{PeerState, Refusal, control};

/// A handler that takes longer without waiting is worth a task, and so another core.
const SLOW: Duration = Duration::from_micros(100);

/// The messages of one read. The peer's machine hears of them once, not of each.
pub(crate) struct Batch<'a> {
    entry: &'a Arc<Entry>,
    link: &'a Arc<Link>,
    /// Whether messages are handed on, once the machine has been asked.
    open: Option<bool>,
    clock: Instant,
}

impl<'a> Batch<'a> {
    pub(crate) fn new(entry: &'a Arc<Entry>, link: &'a Arc<Link>) -> Self {
        Self {
            entry,
            link,
            open: None,
            clock: Instant::now(),
        }
    }

    pub(crate) fn take(&mut self, frame: Bytes) {
        let Some(header) = Header::peek(&frame) else {
            return;
        };
        self.link.permit.meter.count(Direction::In, &frame);
        if control::is_control(header.code) && header.application == 0 {
            self.open = None;
            // A DWR that the user sent has a caller, who gets its answer.
            if header.is_request() || !self.link.awaits(&header) {
                return control::receive(self.entry, self.link, &header, &frame);
            }
        }
        if !self.is_open() {
            return;
        }
        if !header.is_request() {
            return self.link.answered(&header, frame);
        }
        match RawMessage::parse(&frame) {
            Ok(request) => self.request(request),
            Err(error) => refuse_invalid(self.link, &error),
        }
    }

    fn is_open(&mut self) -> bool {
        let Self { entry, link, .. } = *self;
        *self.open.get_or_insert_with(|| {
            let on_probation =
                || link.core.settings.strict_reopen && link.state() == PeerState::Reopen;
            entry.input_from(link, Input::Message(link.side)) && !on_probation()
        })
    }

    fn request(&mut self, request: RawMessage<'_>) {
        let link = self.link;
        let handler = match admit(link, request) {
            Ok(handler) => handler,
            Err(refusal) => return finish(link, request, UNTYPED_ANSWER, Err(refusal)),
        };
        // The user's own `Value` types run in here.
        let mut running = match catch_unwind(AssertUnwindSafe(|| {
            (handler.start)(request, crate::Context::new(link))
        })) {
            Ok(Ok(running)) => running,
            Ok(Err(error)) => return refuse_invalid(link, &error),
            Err(_) => return finish(link, request, handler.answer, Err(handler::panicked())),
        };
        let header = request.header();
        let span = tracing::debug_span!(
            "request",
            header.application,
            header.code,
            header.end_to_end
        );
        match span.in_scope(|| self.try_at_once(handler, &mut running)) {
            Poll::Ready(outcome) => finish(link, request, handler.answer, outcome),
            Poll::Pending => spawn(link, request, handler.answer, running, span),
        }
    }

    /// Most handlers never wait, and cost less than a task. One that proves slow gets tasks for a
    /// while, in proportion to the time for which it held up the link.
    fn try_at_once(
        &mut self,
        handler: &Handler,
        running: &mut Running,
    ) -> Poll<Result<Bytes, Refusal>> {
        if handler
            .slow_for
            .fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1))
            .is_ok()
        {
            return Poll::Pending;
        }
        let outcome = poll_guarded(running, &mut Context::from_waker(Waker::noop()));
        let before = std::mem::replace(&mut self.clock, Instant::now());
        let took = self.clock - before;
        if took > SLOW {
            handler
                .slow_for
                .store(took.as_micros().min(10_000) as u32, Relaxed);
        }
        outcome
    }
}

/// Finds the handler, or the protocol error of §7.1.3.
fn admit<'a>(link: &'a Link, request: RawMessage<'_>) -> Result<&'a Handler, Refusal> {
    let (core, header) = (&link.core, request.header());
    let settings = &core.settings;
    if !settings.supports(header.application) || !link.capabilities.supports(header.application) {
        return Err(Refusal::new(
            ResultCode::APPLICATION_UNSUPPORTED,
            "the application was not agreed",
        ));
    }
    match Destination::of(request) {
        Destination {
            host: Some(host), ..
        } if !host.eq_ignore_ascii_case(settings.origin.host().as_bytes()) => {
            return Err(Refusal::new(
                ResultCode::UNABLE_TO_DELIVER,
                "Destination-Host is another host",
            ));
        }
        Destination {
            host: None,
            realm: Some(realm),
        } if !settings.serves_realm(realm) => {
            return Err(Refusal::new(
                ResultCode::REALM_NOT_SERVED,
                "Destination-Realm is not served here",
            ));
        }
        _ => {}
    }
    let handler = settings.handlers.find(&header);
    let handler = handler.ok_or_else(|| {
        Refusal::new(
            ResultCode::COMMAND_UNSUPPORTED,
            "the command has no handler",
        )
    })?;
    if core.is_draining() {
        Err(Refusal::new(
            ResultCode::TOO_BUSY,
            "the node is shutting down",
        ))
    } else if link.handling.load(Acquire) >= settings.max_in_flight
        || core.handling.count() >= settings.max_handlers
    {
        Err(Refusal::new(
            ResultCode::TOO_BUSY,
            "too many requests are in flight",
        ))
    } else {
        Ok(handler)
    }
}

/// The task outlives the link, so that a handler is never cancelled halfway.
fn spawn(
    link: &Arc<Link>,
    request: RawMessage<'_>,
    answer: StartAnswer,
    mut running: Running,
    span: tracing::Span,
) {
    // A copy, so that a slow handler does not pin the read buffer.
    let (link, request) = (link.clone(), request.as_bytes().to_vec());
    link.handling.fetch_add(1, AcqRel);
    link.core.handling.enter();
    let task = async move {
        let outcome = poll_fn(|cx| poll_guarded(&mut running, cx)).await;
        if let Ok(request) = RawMessage::parse(&request) {
            finish(&link, request, answer, outcome);
        }
        link.handled();
        link.core.handling.leave();
    };
    tokio::spawn(task.instrument(span));
}

fn poll_guarded(running: &mut Running, cx: &mut Context<'_>) -> Poll<Result<Bytes, Refusal>> {
    catch_unwind(AssertUnwindSafe(|| running.as_mut().poll(cx)))
        .unwrap_or_else(|_| Poll::Ready(Err(handler::panicked())))
}

fn finish(
    link: &Link,
    request: RawMessage<'_>,
    start_answer: StartAnswer,
    outcome: Result<Bytes, Refusal>,
) {
    let header = request.header();
    let refusal = match outcome {
        // A peer with the same limit would close the link.
        Ok(answer) if answer.len() > link.core.settings.max_message_length => {
            Refusal::internal("the handler's answer is longer than the node's limit")
        }
        Ok(answer)
            if Header::peek(&answer)
                .is_some_and(|ours| !ours.is_request() && ours.code == header.code) =>
        {
            return link.answer(&header, &answer);
        }
        Ok(_) => Refusal::internal("the handler's message is not an answer to its request"),
        Err(refusal) => refusal,
    };
    tracing::debug!(header.code, "refused a request with {}", refusal.outcome());
    let answer = start_answer(request, &link.core.settings.origin, refusal.outcome()).and_then(
        |mut answer| {
            if let Some(message) = refusal.message() {
                answer.avps.push::<ErrorMessage>(message)?;
            }
            answer.to_bytes()
        },
    );
    control::queue(answer, |answer| link.answer(&header, answer));
}

/// Answers a request that could not be decoded.
pub(crate) fn refuse_invalid(link: &Link, error: &DecodeError) {
    tracing::debug!("refused a message: {error}");
    if let Some(answer) = error.answer(&link.core.settings.origin) {
        control::queue(answer.to_bytes(), |bytes| {
            link.answer(&answer.header, bytes)
        });
    }
}
