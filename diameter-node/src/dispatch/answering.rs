//! Queues the answer to a request, or its refusal: RFC 6733 §6.2.

use bytes::Bytes;
use diameter_runtime::base::ErrorMessage;
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{DecodeError, Header};

use crate::handler::{StartAnswer, UNTYPED_ANSWER};
use crate::link::Link;
use crate::{Refusal, control};

pub(super) fn finish(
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
pub(super) fn refuse_faulty(link: &Link, request: RawMessage<'_>, error: &DecodeError) {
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
