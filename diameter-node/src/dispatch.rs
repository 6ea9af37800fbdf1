//! Decides what becomes of each message that arrives on an open link: RFC 6733 §6.1 and §6.2.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::{ErrorMessage, ProxyInfo, ResultCode};
use diameter_runtime::raw::{RawAvp, RawMessage};
use diameter_runtime::{Avps, DecodeError, Header, Message};
use tokio::time::Instant;
use tracing::Instrument;

use crate::agent::proxy::Passage;
use crate::agent::{self, Verdict, relay};
use crate::entry::Entry;
use crate::handler::{self, Handler, Running, StartAnswer, UNTYPED_ANSWER};
use crate::link::{Link, Owed};
use crate::machine::Input;
use crate::meter::Direction;
use crate::routing::bindings::Session;
use crate::routing::envelope::Envelope;
use crate::routing::router::Router;
use crate::routing::table::Routes;
use crate::{PeerState, Refusal, control, overload};

/// A handler that takes longer without waiting is worth a task, and so another core.
const SLOW: Duration = Duration::from_micros(100);

/// So many sessions are fetched from memory together.
const AHEAD: usize = 16;

/// Takes the messages of one read.
pub(crate) fn take<'f>(
    entry: &Arc<Entry>,
    link: &Arc<Link>,
    frames: impl Iterator<Item = &'f [u8]>,
) {
    let (mut batch, mut frames) = (Batch::new(entry, link), frames.fuse().peekable());
    let mut routes = None;
    let mut chunk: [(&[u8], Option<Envelope<'_>>); AHEAD] = [(&[], None); AHEAD];
    while frames.peek().is_some() {
        let mut count = 0;
        for (place, frame) in chunk.iter_mut().zip(&mut frames) {
            let request = RawMessage::parse(frame)
                .ok()
                .filter(|it| it.header().is_request());
            (*place, count) = ((frame, request.map(Envelope::of)), count + 1);
        }
        let chunk = &mut chunk[..count];
        if routes.is_none() && chunk.iter().any(|(_, envelope)| envelope.is_some()) {
            routes = Some(link.core.routes());
        }
        if routes.as_ref().is_some_and(|routes| routes.forwards) {
            let envelopes = chunk.iter_mut().filter_map(|(_, it)| it.as_mut());
            link.core
                .bindings
                .expect::<AHEAD>(envelopes.filter_map(|envelope| {
                    envelope.number = Session::of(envelope);
                    envelope.number
                }));
        }
        for (frame, envelope) in chunk {
            batch.take(frame, envelope.as_ref().zip(routes.as_deref()));
        }
    }
}

/// The messages of one read. The peer's machine hears of them once, not of each.
struct Batch<'a> {
    entry: &'a Arc<Entry>,
    link: &'a Arc<Link>,
    /// Whether messages are handed on, once the machine has been asked.
    open: Option<bool>,
    clock: Instant,
    router: Router<'a>,
}

impl<'a> Batch<'a> {
    fn new(entry: &'a Arc<Entry>, link: &'a Arc<Link>) -> Self {
        Self {
            entry,
            link,
            open: None,
            clock: Instant::now(),
            router: Router::new(&link.core),
        }
    }

    /// `request` is there if the frame is one, with a sound header.
    fn take(&mut self, frame: &[u8], request: Option<(&Envelope<'_>, &Routes)>) {
        let Some(header) = Header::peek(frame) else {
            return;
        };
        self.link.permit.meter.count(Direction::In, frame);
        if control::is_control(header.code) && header.application == 0 {
            self.open = None;
            // A DWR that the user sent has a caller, who gets its answer.
            if header.is_request() || !self.link.awaits(&header) {
                return control::receive(self.entry, self.link, &header, frame);
            }
        }
        if !self.is_open() {
            return;
        }
        if !header.is_request() {
            if let Some(transit) = self.link.answered(&header, frame) {
                relay::answer(self.link, transit, &header, frame);
            }
            return;
        }
        if let Some((envelope, routes)) = request {
            if let Err(refusal) = self.request(routes, envelope) {
                refuse(self.link, envelope.request, refusal);
            }
        } else if let Err(error) = RawMessage::parse(frame) {
            refuse_invalid(self.link, &error);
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

    /// Fails with the protocol error of §7.1.3.
    fn request(&mut self, routes: &Routes, envelope: &Envelope<'_>) -> Result<(), Refusal> {
        let (link, request) = (self.link, envelope.request);
        let header = request.header();
        let settings = &link.core.settings;
        if !settings.supports(header.application) || !link.capabilities.supports(header.application)
        {
            let text = "the application was not agreed";
            return Err(Refusal::new(ResultCode::APPLICATION_UNSUPPORTED, text));
        }
        overload::limit_rate(link, request)?;
        let verdict = agent::decide(link, routes, &mut self.router, envelope)?;
        // Another's request is not decoded, but what it is routed by must be sound.
        if (envelope.is_cut || header.is_error())
            && !matches!(verdict, Verdict::Local)
            && let Err(error) = request.check()
        {
            refuse_faulty(link, request, &error);
            return Ok(());
        }
        if let Some(control) = &link.core.overload {
            control.admit(link, request.as_bytes(), matches!(verdict, Verdict::Local))?;
        }
        let length = request.as_bytes().len();
        match verdict {
            Verdict::Local => {
                let handler = local_handler(link, &header)?;
                link.has_room(length)?;
                handle(link, &mut self.clock, handler, envelope, None);
            }
            Verdict::Forward(plan) => {
                link.has_room(length)?;
                let hooks = plan.rule.and_then(|rule| rule.way.hooks.as_ref());
                match hooks.and_then(|hooks| hooks.find(&header)) {
                    Some(hook) => handle(
                        link,
                        &mut self.clock,
                        hook,
                        envelope,
                        Some(Passage::new(request, plan.id())),
                    ),
                    None => relay::request(link, &mut self.router, envelope, &plan, self.clock)?,
                }
            }
            Verdict::Redirect(redirect) => {
                let answer = redirect.answer(request, &settings.origin);
                finish(link, request, UNTYPED_ANSWER, answer.map_err(Refusal::from));
            }
        }
        Ok(())
    }
}

/// Answers a request of the node's own, on a link to itself.
pub(crate) fn handle_own(link: &Arc<Link>, request: RawMessage<'_>) {
    match local_handler(link, &request.header())
        .and_then(|handler| link.has_room(request.as_bytes().len()).map(|()| handler))
    {
        Ok(handler) => handle(
            link,
            &mut Instant::now(),
            handler,
            &Envelope::of(request),
            None,
        ),
        Err(refusal) => refuse(link, request, refusal),
    }
}

fn handle(
    link: &Arc<Link>,
    clock: &mut Instant,
    handler: &Handler,
    envelope: &Envelope<'_>,
    passage: Option<Arc<Passage>>,
) {
    let request = envelope.request;
    let mut context = crate::Context::new(link, &request.header());
    context.passage.clone_from(&passage);
    // The user's own `Value` types run in here.
    let start = AssertUnwindSafe(|| (handler.start)(request, context));
    let mut running = match catch_unwind(start) {
        Ok(Ok(running)) => running,
        Ok(Err(error)) => return refuse_faulty(link, request, &error),
        Err(_) => return finish(link, request, handler.answer, Err(handler::panicked())),
    };
    if let Some(passage) = passage {
        let (link, hook) = (link.clone(), running);
        running = Box::pin(async move { passage.conclude(&link, hook.await) });
    } else {
        running = crate::session::attend(&link.core.settings, request, running);
    }
    if envelope.has_proxy_info {
        running = returning_proxy_info(request, running);
    }
    let header = request.header();
    let span = tracing::debug_span!(
        "request",
        header.application,
        header.code,
        header.end_to_end
    );
    match span.in_scope(|| try_at_once(clock, handler, &mut running)) {
        Poll::Ready(outcome) => finish(link, request, handler.answer, outcome),
        Poll::Pending => spawn(link, request, handler.answer, running, span),
    }
}

/// §6.2, for an answer that was not started from its request, or whose struct has no place for it.
fn returning_proxy_info(request: RawMessage<'_>, handler: Running) -> Running {
    let avps = request.avps().flatten();
    let proxy_info = Avps::from_iter(avps.filter(RawAvp::is::<ProxyInfo>));
    Box::pin(async move {
        let answer = handler.await?;
        match RawMessage::parse(&answer) {
            Ok(raw) if raw.avps().first::<ProxyInfo>().is_none() => {
                let mut message = Message::from(raw);
                message.avps.extend(proxy_info.iter());
                Ok(message.to_bytes()?)
            }
            _ => Ok(answer),
        }
    })
}

/// Most handlers never wait, and cost less than a task. One that proves slow gets tasks for a
/// while, in proportion to the time for which it held up the link.
fn try_at_once(
    clock: &mut Instant,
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
    let before = std::mem::replace(clock, Instant::now());
    let took = *clock - before;
    if took > SLOW {
        handler
            .slow_for
            .store(took.as_micros().min(10_000) as u32, Relaxed);
    }
    outcome
}

fn local_handler<'a>(link: &'a Link, header: &Header) -> Result<&'a Handler, Refusal> {
    let settings = &link.core.settings;
    settings.handlers.find(header).ok_or_else(|| {
        // A relay agrees to every application, and serves none of them for that.
        if settings.serves(header.application) {
            Refusal::new(
                ResultCode::COMMAND_UNSUPPORTED,
                "the command has no handler",
            )
        } else {
            let text = "the application is not served here";
            Refusal::new(ResultCode::APPLICATION_UNSUPPORTED, text)
        }
    })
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
    let request = request.as_bytes().to_vec();
    let owed = Owed::new(link, request.len());
    let task = async move {
        let outcome = poll_fn(|cx| poll_guarded(&mut running, cx)).await;
        if let Ok(request) = RawMessage::parse(&request) {
            finish(&owed.link, request, answer, outcome);
        }
        drop(owed);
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
            return reply(link, request, &answer, false);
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
    control::queue(answer, |answer| reply(link, request, answer, true));
}

fn reply(link: &Link, request: RawMessage<'_>, answer: &[u8], is_refusal: bool) {
    let control = link.core.overload.as_ref();
    let changed = control.and_then(|it| it.answering(link, request.as_bytes(), answer, is_refusal));
    link.answer(&request.header(), changed.as_deref().unwrap_or(answer));
}

/// Answers a request that is framed well, but could not be decoded.
fn refuse_faulty(link: &Link, request: RawMessage<'_>, error: &DecodeError) {
    tracing::debug!("refused a request: {error}");
    if let Some(answer) = error.answer(&link.core.settings.origin) {
        control::queue(answer.to_bytes(), |bytes| reply(link, request, bytes, true));
    }
}

pub(crate) fn refuse(link: &Link, request: RawMessage<'_>, refusal: Refusal) {
    finish(link, request, UNTYPED_ANSWER, Err(refusal));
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
