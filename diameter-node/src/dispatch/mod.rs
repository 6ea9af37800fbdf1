//! Decides what becomes of each message that arrives on an open link: RFC 6733 §6.1 and §6.2.

mod answering;
mod handling;

use std::sync::Arc;

use diameter_runtime::Header;
use diameter_runtime::base::ResultCode;
use diameter_runtime::raw::RawMessage;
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
use crate::meter::Direction;
use crate::routing::bindings::Session;
use crate::routing::envelope::Envelope;
use crate::routing::router::Router;
use crate::routing::table::Routes;
use crate::{PeerState, Refusal, control, overload};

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
