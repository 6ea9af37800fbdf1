//! Passes a request on and its answer back: RFC 6733 §6.1.9 and §6.2.2.
//!
//! The first attempt is made where the request was read. Anything more is a [`Journey`].

use std::collections::HashSet;
use std::sync::Arc;

use bytes::Bytes;
use diameter_runtime::Header;
use diameter_runtime::base::ResultCode;
use diameter_runtime::raw::RawMessage;
use tokio::time::{Instant, timeout_at};

use super::{rewrite, spare};
use crate::future::first;
use crate::journey::{self, Journey};
use crate::link::{Link, Owed, Transit};
use crate::meter::Series;
use crate::routing::envelope::Envelope;
use crate::routing::follow::Subject;
use crate::routing::plan::Plan;
use crate::routing::router::{Choice, Query, Router, Sender};
use crate::{PeerState, Refusal, SendError, dispatch};

pub(crate) fn request(
    from: &Arc<Link>,
    router: &mut Router<'_>,
    envelope: &Envelope<'_>,
    plan: &Plan<'_>,
    now: Instant,
) -> Result<(), Refusal> {
    let (core, request) = (&from.core, envelope.request);
    let overload = core.overload.as_ref();
    let limit = core.settings.max_message_length;
    let recorded = rewrite::recorded(request.as_bytes(), from, limit);
    let mut transit = Transit {
        request: recorded.ok_or_else(too_long)?,
        from: Owed::new(from, request.as_bytes().len()),
        header: request.header(),
        deadline: now + core.settings.request_timeout,
        rule: plan.id(),
        is_established: false,
        is_delegated: overload.is_some_and(|it| it.is_delegated(from, request.as_bytes())),
    };
    let query = Query {
        envelope,
        plan,
        sender: Sender::Relay,
        not: Some(from),
        spared: &[],
    };
    if let Choice::Hop(hop) = router.choose(&query) {
        let subject = Subject {
            envelope,
            rule: transit.rule,
            next_hop: Some(&hop.link.capabilities.host),
        };
        if core.redirects.find(&subject).is_none()
            && overload.is_none_or(|it| !it.concerns(&hop.link, &transit.request))
        {
            if let Some(changed) =
                overload.and_then(|it| it.asking(&hop.link, &transit.request, transit.is_delegated))
            {
                transit.request = changed.into();
            }
            transit.is_established = plan.server() == Some(hop.peer);
            transit = match hop.link.forward(transit) {
                Ok(needs_watcher) => {
                    plan.bind(core, envelope, hop.peer);
                    if needs_watcher {
                        tokio::spawn(watch(hop.link));
                    }
                    return Ok(());
                }
                Err(transit) => transit,
            };
        }
    }
    travel(transit, None, None);
    Ok(())
}

pub(crate) fn too_long() -> Refusal {
    let text = "the request would be too long with a Route-Record";
    Refusal::new(ResultCode::UNABLE_TO_DELIVER, text)
}

/// `answer` has come on `link`.
#[inline]
pub(crate) fn answer(
    link: &Arc<Link>,
    transit: Transit,
    header: &Header,
    answer: &[u8],
    series: Series,
) {
    let overload = link.core.overload.as_ref();
    let changed =
        overload.and_then(|it| it.answered(link, &transit.request, answer, transit.is_delegated));
    let answer = changed.as_deref().unwrap_or(answer);
    if header.is_error() && journey::may_go_on(answer) {
        let answer = Bytes::copy_from_slice(answer);
        return travel(transit, Some(link.clone()), Some(answer));
    }
    transit
        .from
        .link
        .pass_answer(&transit.header, answer, series);
    spare::give(transit.request);
}

/// Goes on in a task. `last` has had the request, and has given `answer` or else has failed.
fn travel(transit: Transit, last: Option<Arc<Link>>, answer: Option<Bytes>) {
    let Transit { from, header, .. } = transit;
    let request = Bytes::from(transit.request);
    let mut journey = Journey::new(&from.link.core, request.clone(), header, Sender::Relay);
    (journey.is_delegated, journey.passed) = (transit.is_delegated, transit.rule);
    if let (Some(link), None) = (&last, &answer) {
        journey.note_unanswered(link.clone());
    }
    (journey.rule, journey.is_established, journey.last) =
        (transit.rule, transit.is_established, last);
    tokio::spawn(async move {
        match journey.until(transit.deadline, answer).await {
            Ok(answer) => from.link.answer(&header, &answer),
            Err(error) => refuse(&from.link, &request, &error),
        }
        drop(from);
    });
}

fn refuse(from: &Link, request: &[u8], error: &SendError) {
    tracing::debug!("a request could not be relayed: {error}");
    // The sender is not told of our peers, or of why they are down.
    let text = match error {
        SendError::Timeout => "no answer came in time",
        SendError::LinkLost { .. } => "the link to the next hop ended before the answer came",
        SendError::Throttled => "the destination is overloaded",
        SendError::RedirectLoop => "the redirects go in a circle",
        _ => "no open peer takes this destination and application",
    };
    if let Ok(request) = RawMessage::parse(request) {
        dispatch::refuse(from, request, Refusal::new(error.result_code(), text));
    }
}

/// Sees to the requests on `link` that get no answer, for as long as it has any.
async fn watch(link: Arc<Link>) {
    let core = &link.core;
    loop {
        let (own_change, any_change) = (link.changed(), core.change.notified());
        let (state, now) = (link.state(), Instant::now());
        for transit in link.withdraw(|_, transit| transit.deadline <= now) {
            link.permit.meter.timeouts.increment(1);
            refuse(&transit.from.link, &transit.request, &SendError::Timeout);
        }
        // §5.5.4. With no other peer, a suspect link's answer is still worth waiting for.
        let moving = match state {
            PeerState::Closed => link.withdraw(|_, _| true),
            PeerState::Suspect => {
                let movable = movable(&link);
                link.withdraw(|id, _| movable.contains(&id))
            }
            _ => Vec::new(),
        };
        for transit in moving {
            if !transit.from.link.has_ended() {
                travel(transit, Some(link.clone()), None);
            }
        }
        let Some(deadline) = link.next_deadline() else {
            return;
        };
        // Deadlines are met in bunches, since each look walks all the requests.
        let wake = deadline.max(now + core.settings.request_timeout / 32);
        if state == PeerState::Suspect {
            _ = timeout_at(wake, first(own_change, any_change)).await;
        } else {
            drop(any_change);
            _ = timeout_at(wake, own_change).await;
        }
    }
}

/// The identifiers of the requests on `link` that another peer would take.
fn movable(link: &Link) -> HashSet<u32> {
    let (core, routes) = (&link.core, link.core.routes());
    let mut router = Router::new(core);
    let mut has_other = |request: &[u8], rule| {
        let envelope = &Envelope::of(RawMessage::parse(request).ok()?);
        let query = Query {
            envelope,
            plan: &Plan::new(core, &routes, envelope, rule),
            sender: Sender::Relay,
            not: Some(link),
            spared: &[],
        };
        matches!(router.choose(&query), Choice::Hop(_)).then_some(())
    };
    let transits = link.transits().into_iter();
    transits
        .filter_map(|(id, request, rule)| has_other(&request, rule).map(|()| id))
        .collect()
}
