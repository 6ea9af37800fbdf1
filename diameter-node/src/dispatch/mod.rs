//! Decides what becomes of each message that arrives on an open link: RFC 6733 §6.1 and §6.2.

mod answering;
mod handling;

use std::mem;
use std::sync::Arc;

use diameter_runtime::base::ResultCode;
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{DecodeError, Header};
use tokio::time::Instant;

use self::answering::{finish, refuse_faulty};
pub(crate) use self::answering::{refuse, refuse_invalid};
pub(crate) use self::handling::handle_own;
use self::handling::{handle, local_handler};
use crate::agent::proxy::Passage;
use crate::agent::{self, Verdict, relay};
use crate::entry::Entry;
use crate::handler::UNTYPED_ANSWER;
use crate::link::Link;
use crate::machine::Input;
use crate::meter::{Direction, Series};
use crate::routing::envelope::Envelope;
use crate::routing::plan::Lookup;
use crate::routing::router::Router;
use crate::routing::table::Routes;
use crate::{PeerState, Refusal, control, overload};

/// So many routes and sessions are fetched from memory together.
const AHEAD: usize = 16;

/// Takes the messages of one read.
pub(crate) fn take<'f>(
    entry: &Arc<Entry>,
    link: &Arc<Link>,
    frames: impl Iterator<Item = &'f [u8]>,
) {
    let mut batch = Batch::new(entry, link);
    let (mut requests, mut count) = ([None; AHEAD], 0);
    for frame in frames {
        let message = RawMessage::parse(frame);
        if let Ok(request) = message
            && request.header().is_request()
            && !is_control(&request.header())
        {
            Envelope::of_in(request, &mut requests[count]);
            count += 1;
            if count == AHEAD {
                batch.take_requests(&requests[..mem::take(&mut count)]);
            }
            continue;
        }
        if count > 0 {
            batch.take_requests(&requests[..mem::take(&mut count)]);
        }
        batch.take_other(frame, message.as_ref().err());
    }
    batch.take_requests(&requests[..count]);
    link.free_places(batch.answered);
}

fn is_control(header: &Header) -> bool {
    control::is_control(header.code) && header.application == 0
}

/// The messages of one read. The peer's machine hears of them once, not of each.
struct Batch<'a> {
    entry: &'a Arc<Entry>,
    link: &'a Arc<Link>,
    /// Whether messages are handed on, once the machine has been asked.
    open: Option<bool>,
    clock: Instant,
    router: Router<'a>,
    /// The relayed requests that have had their answers.
    answered: usize,
}

impl<'a> Batch<'a> {
    fn new(entry: &'a Arc<Entry>, link: &'a Arc<Link>) -> Self {
        Self {
            entry,
            link,
            open: None,
            clock: Instant::now(),
            router: Router::new(&link.core),
            answered: 0,
        }
    }

    /// Requests in a row that have sound headers, and are not for the peer's machine.
    fn take_requests(&mut self, requests: &[Option<Envelope<'_>>]) {
        if requests.is_empty() {
            return;
        }
        let (link, routes) = (self.link, self.link.core.routes());
        let (mut lookups, envelopes) = ([Lookup::default(); AHEAD], requests.iter().flatten());
        let lookups = &mut lookups[..requests.len()];
        Lookup::all(lookups, &link.core, &routes, envelopes.clone());
        for (lookup, envelope) in lookups.iter().zip(envelopes) {
            let request = &envelope.request;
            let series = Series::of(&request.header(), request.as_bytes());
            link.permit.meter.count_as(Direction::In, series);
            if self.is_open()
                && let Err(refusal) = self.request(&routes, envelope, lookup)
            {
                refuse(link, *request, refusal);
            }
        }
    }

    /// Any other message. `fault` is that of its header.
    #[inline]
    fn take_other(&mut self, frame: &[u8], fault: Option<&DecodeError>) {
        let Some(header) = Header::peek(frame) else {
            return;
        };
        let series = Series::of(&header, frame);
        self.link.permit.meter.count_as(Direction::In, series);
        if is_control(&header) {
            self.open = None;
            // A DWR that the user sent has a caller, who gets its answer.
            if header.is_request() || !self.link.awaits(&header) {
                return control::receive(self.entry, self.link, &header, frame);
            }
        }
        if !self.is_open() {
            return;
        }
        if let Some(fault) = fault.filter(|_| header.is_request()) {
            refuse_invalid(self.link, fault);
        } else if let Some(transit) = self.link.answered(&header, frame) {
            self.answered += 1;
            relay::answer(self.link, transit, &header, frame, series);
        }
    }

    #[inline]
    fn is_open(&mut self) -> bool {
        let Self { entry, link, .. } = *self;
        *self.open.get_or_insert_with(|| {
            let on_probation =
                || link.core.settings.strict_reopen && link.state() == PeerState::Reopen;
            entry.input_from(link, Input::Message(link.side)) && !on_probation()
        })
    }

    /// Fails with the protocol error of §7.1.3.
    fn request<'r>(
        &mut self,
        routes: &'r Routes,
        envelope: &Envelope<'_>,
        lookup: &Lookup<'r>,
    ) -> Result<(), Refusal> {
        let (link, request) = (self.link, envelope.request);
        let header = request.header();
        let settings = &link.core.settings;
        if !settings.supports(header.application) || !link.capabilities.supports(header.application)
        {
            let text = "the application was not agreed";
            return Err(Refusal::new(ResultCode::APPLICATION_UNSUPPORTED, text));
        }
        overload::limit_rate(link, request)?;
        let verdict = agent::decide(link, routes, &mut self.router, envelope, lookup)?;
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
