//! Runs a handler or a hook: at once if it does not wait, and else in a task.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::{ProxyInfo, ResultCode};
use diameter_runtime::raw::{RawAvp, RawMessage};
use diameter_runtime::{Avps, Header, Message};
use tokio::time::Instant;
use tracing::Instrument;

use super::answering::{finish, refuse, refuse_faulty};
use crate::Refusal;
use crate::agent::proxy::Passage;
use crate::handler::{self, Handler, Running, StartAnswer};
use crate::link::{Link, Owed};
use crate::routing::envelope::Envelope;

/// A handler that takes longer without waiting is worth a task, and so another core.
const SLOW: Duration = Duration::from_micros(100);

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

pub(super) fn handle(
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

pub(super) fn local_handler<'a>(link: &'a Link, header: &Header) -> Result<&'a Handler, Refusal> {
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
