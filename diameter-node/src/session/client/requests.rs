//! The client's requests, and what their answers mean for the session.

use std::sync::Arc;

use diameter_runtime::base::{
    AcctMultiSessionId, AuthApplicationId, AuthSessionState, Class, DestinationHost, OriginHost,
    OriginRealm, OriginStateId, SessionBinding, SessionId, SessionServerFailover as Failover, Sta,
    TerminationCause,
};
use diameter_runtime::{Answer, Avp, AvpFlags, CommandFlags, Header, Message};

use super::status::{Shared, Status};
use super::{ClientSession, Ending};
use crate::SendError;
use crate::session::facts::{
    ACCOUNTING, Facts, MAX_SUB_SESSIONS, Purpose, SESSION_TERMINATION, Verdict, credit, is_fatal,
};
use crate::session::machine::client::{Event, State};
use crate::session::outgoing::{Answered, Outgoing, set};
use crate::session::policy::caught;
use crate::session::{End, Error};

const BAD_ANSWER: End = End::Terminated(TerminationCause::DIAMETER_BAD_ANSWER);

impl<D: Send + Sync + 'static> Shared<D> {
    pub(super) async fn send<A: Answer + Send + 'static>(
        self: &Arc<Self>,
        mut message: Message,
    ) -> Result<A, Error> {
        let facts = Facts::of_message(&message);
        if facts.session_id.as_ref() != Some(&self.id) {
            return Err(SendError::Invalid("its Session-Id is not this session's".into()).into());
        } else if facts.header.code == ACCOUNTING {
            self.stamp(&mut message, false)?;
            let node = self.site.client.home.node()?;
            return Ok(Outgoing::new(message).send(&node).await?.typed?);
        }
        let _turn = self.turn.lock().await;
        let is_last = facts.purpose() == Purpose::Terminate;
        self.stamp(&mut message, is_last)?;
        let mut asking = self.begin(&facts, &message)?;
        let mut request = Outgoing::new(message);
        let answer = self.deliver(&mut request).await;
        asking.may_have_arrived = request.may_have_arrived();
        if !is_last {
            self.follow(&facts, answer.as_ref().ok())?;
        }
        // After an answer that asks for another round, the session stays Pending.
        asking.is_answered = answer
            .as_ref()
            .is_ok_and(|it| verdict(it) != Verdict::Undelivered);
        Ok(answer?.typed?)
    }

    fn begin(self: &Arc<Self>, facts: &Facts, message: &Message) -> Result<Asking<'_, D>, Error> {
        let status = &mut *self.status.lock();
        if let Some(end) = status.end {
            return Err(Error::Ended(end));
        }
        let end = End::Terminated(facts.termination_cause());
        match (facts.purpose(), facts.sub_session) {
            (Purpose::Terminate, Some(id)) if status.state == State::Open => {
                status.set_sub_session(id, false);
            }
            (Purpose::Terminate, _) => _ = self.step(status, Event::Terminate, end),
            (_, Some(id))
                if status.sub_sessions.len() >= MAX_SUB_SESSIONS
                    && !status.sub_sessions.contains(&id) =>
            {
                return Err(Error::Full);
            }
            _ => {
                self.step(status, Event::Request, end);
                status.re_auth_due = None;
            }
        }
        status.is_asking = true;
        status.is_credit_control |= facts.header.code == credit::COMMAND;
        if let Some(number) = facts.request_number {
            status.request_number = number.wrapping_add(1);
        }
        status.kept.note_request(&message.avps);
        Ok(Asking {
            shared: self,
            is_last: status.state == State::Discon,
            is_answered: false,
            may_have_arrived: true,
        })
    }

    /// Adds what a request owes to the session.
    pub(super) fn stamp(&self, message: &mut Message, is_last: bool) -> Result<(), SendError> {
        let state_id = self
            .site
            .client
            .home
            .node()
            .map_or(0, |node| node.origin_state_id());
        let status = self.status.lock();
        let (grant, kept) = (&status.grant, &status.kept);
        if message.header.application == 0 {
            message.header.application = self.site.client.options.application.id();
        }
        // §8.6: so that a server behind a relay learns of our restart.
        if state_id != 0 && !has::<OriginStateId>(message) {
            message.avps.push::<OriginStateId>(state_id)?;
        }
        // §8.20
        if kept.classes().next().is_some() {
            message.avps.remove::<Class>();
            message.avps.extend(kept.classes());
        }
        // §9.8.5. Other commands have no rule for it.
        if matches!(message.header.code, ACCOUNTING | credit::COMMAND)
            && let Some(id) = kept.multi_session_id()
        {
            set::<AcctMultiSessionId>(message, id)?;
        }
        // §8: a session that has state keeps it.
        if status.state == State::Open && !status.is_stateless && has::<AuthSessionState>(message) {
            set::<AuthSessionState>(message, AuthSessionState::STATE_MAINTAINED)?;
        }
        // §8.17
        let bit = match message.header.code {
            ACCOUNTING => SessionBinding::ACCOUNTING,
            SESSION_TERMINATION => SessionBinding::STR,
            _ if is_last => SessionBinding::STR,
            _ => SessionBinding::RE_AUTH,
        };
        // An accounting server of its own, if the user knows one, is not the one that authorized.
        let is_given = message.header.code == ACCOUNTING && has::<DestinationHost>(message);
        if grant.binding.is_some_and(|binding| binding.0 & bit.0 != 0) {
            message.avps.remove::<DestinationHost>();
        } else if let Some(server) = kept.server().filter(|_| !is_given) {
            set::<DestinationHost>(message, &*server)?;
        }
        Ok(())
    }

    /// §8.18: tries any server of the realm, if ours is out of reach and has allowed that.
    async fn deliver<A: Answer + Send + 'static>(
        &self,
        request: &mut Outgoing,
    ) -> Result<Answered<A>, SendError> {
        let node = self.site.client.home.node()?;
        let answer = request.send(&node).await;
        let failover = self.status.lock().grant.failover;
        if matches!(
            failover,
            Some(Failover::TRY_AGAIN | Failover::TRY_AGAIN_ALLOW_SERVICE)
        ) && !answer
            .as_ref()
            .is_ok_and(|it| verdict(it) != Verdict::Undelivered)
        {
            request.message.avps.remove::<DestinationHost>();
            return request.send(&node).await;
        }
        answer
    }

    /// Gives the machine the event that an authorization answer stands for. An error means that
    /// it reported success, and yet there is to be no service.
    fn follow<A>(
        self: &Arc<Self>,
        request: &Facts,
        answer: Option<&Answered<A>>,
    ) -> Result<(), Error> {
        let status = &mut *self.status.lock();
        let is_open = status.state == State::Open;
        let survives = self.site.client.options.survive_failures;
        let Some((answer, verdict)) = answer
            .map(|answer| (answer, verdict(answer)))
            .filter(|(_, verdict)| *verdict != Verdict::Undelivered)
        else {
            match status.grant.failover {
                _ if !is_open => {}
                Some(Failover::ALLOW_SERVICE | Failover::TRY_AGAIN_ALLOW_SERVICE) => {
                    // A lifetime of zero would have the user ask again without a pause.
                    let lifetime = &mut status.grant.lifetime;
                    *lifetime = lifetime.map(|seconds| seconds.max(1));
                    // A renewal that is only assumed does not extend the session as a whole.
                    self.renew(status, None);
                }
                _ if survives => {}
                _ => self.act(status, Event::Failed, End::Undelivered),
            }
            return Ok(());
        };
        match (verdict, request.sub_session) {
            (Verdict::Success, _) => return self.granted(status, request, answer),
            (Verdict::Failure(outcome), _) if is_open && !is_fatal(outcome, survives) => {}
            (Verdict::Failure(_), Some(id)) if is_open => status.set_sub_session(id, false),
            (Verdict::Failure(outcome), _) => {
                self.act(status, Event::Failed, End::Refused(outcome))
            }
            // The next round must reach the server that has this one's state.
            _ => _ = status.kept.note_answer(&answer.message.avps),
        }
        Ok(())
    }

    fn granted<A>(
        self: &Arc<Self>,
        status: &mut Status,
        request: &Facts,
        answer: &Answered<A>,
    ) -> Result<(), Error> {
        let facts = Facts::of_message(&answer.message);
        let is_event = request.purpose() == Purpose::Event;
        if status.state == State::Pending {
            status.is_stateless = facts.is_stateless() || is_event;
        } else if is_event {
            return Ok(());
        }
        let fits = status.kept.note_answer(&answer.message.avps);
        let grant = &mut status.grant;
        grant.binding = facts.binding.or(grant.binding);
        grant.failover = facts.failover.or(grant.failover);
        grant.re_auth_type = facts.re_auth_type;
        (grant.lifetime, grant.grace) = (facts.terms.lifetime, facts.terms.grace);
        if let Some(id) = request.sub_session {
            status.set_sub_session(id, true);
        }

        let event = match status.end {
            _ if !fits || answer.typed.is_err() => Event::BadAnswer,
            Some(_) => Event::NotProvided,
            None => Event::Granted,
        };
        self.act(status, event, BAD_ANSWER);
        match status.end {
            Some(end) if answer.typed.is_ok() => return Err(Error::Ended(end)),
            Some(_) => {}
            None if is_event => {
                self.act(
                    status,
                    Event::Terminate,
                    End::Terminated(request.termination_cause()),
                );
            }
            None => self.renew(status, facts.terms.session_timeout),
        }
        Ok(())
    }

    /// In Discon: ends each sub-session and then the session (RFC 8506 §5.1), whatever the answers.
    pub(super) async fn disconnect(self: Arc<Self>) {
        let _turn = self.turn.lock().await;
        let sub_sessions = std::mem::take(&mut self.status.lock().sub_sessions);
        let mut order = sub_sessions.into_iter().map(Some).chain([None]);
        let sent = caught(async {
            for sub_session in &mut order {
                let mut request = Outgoing::new(self.termination(sub_session)?);
                // Only the result matters, and any application's answer has one.
                self.deliver::<Sta>(&mut request).await?;
            }
            Ok::<_, SendError>(())
        });
        match sent.await {
            Some(Ok(())) => {}
            Some(Err(error)) => {
                tracing::warn!(session = ?self.id, "the server was not told of the end: {error}")
            }
            None => tracing::error!("the function that ends a session panicked"),
        }
        self.step(&mut self.status.lock(), Event::Sta, End::Undelivered);
    }

    fn termination(self: &Arc<Self>, sub_session: Option<u64>) -> Result<Message, SendError> {
        let mut status = self.status.lock();
        let ending = Ending {
            cause: status.end.unwrap_or(End::Stopped).cause(),
            request_number: status.request_number,
            sub_session,
        };
        status.request_number = ending.request_number.wrapping_add(1);
        drop(status);
        let mut message = match &self.site.client.options.terminator {
            Some(terminator) => terminator(&ClientSession::borrowed(self.clone()), &ending)?,
            None => self.plain_termination(&ending)?,
        };
        if let Some(id) = sub_session.filter(|_| Facts::of_message(&message).sub_session.is_none())
        {
            let avps = &mut message.avps;
            avps.push_data(
                credit::SUB_SESSION_ID,
                None,
                AvpFlags::MANDATORY,
                &id.to_be_bytes(),
            )?;
        }
        self.stamp(&mut message, true)?;
        Ok(message)
    }

    /// An STR (§8.4.1), or a CCR-T with no more than it must have.
    fn plain_termination(&self, ending: &Ending) -> Result<Message, SendError> {
        let (status, application) = (
            self.status.lock(),
            self.site.client.options.application.id(),
        );
        let code = match status.is_credit_control {
            true => credit::COMMAND,
            false => SESSION_TERMINATION,
        };
        let flags = CommandFlags::REQUEST | CommandFlags::PROXIABLE;
        let mut message = Message::new(Header::new(code, application, flags));
        let avps = &mut message.avps;
        avps.push::<SessionId>(self.id.clone())?;
        avps.push::<OriginHost>(self.site.origin.host().clone())?;
        avps.push::<OriginRealm>(self.site.origin.realm().clone())?;
        avps.push::<AuthApplicationId>(application)?;
        avps.extend(status.kept.of_requests());
        if status.is_credit_control {
            for (code, value) in [
                (credit::REQUEST_TYPE, credit::TERMINATION),
                (credit::REQUEST_NUMBER, ending.request_number),
            ] {
                avps.push_data(code, None, AvpFlags::MANDATORY, &value.to_be_bytes())?;
            }
        }
        avps.push::<TerminationCause>(ending.cause)?;
        Ok(message)
    }
}

/// A request on its way. However that ends, even by the user dropping it, no state is left stuck.
struct Asking<'a, D: Send + Sync + 'static> {
    shared: &'a Arc<Shared<D>>,
    is_last: bool,
    is_answered: bool,
    may_have_arrived: bool,
}

impl<D: Send + Sync + 'static> Drop for Asking<'_, D> {
    fn drop(&mut self) {
        let status = &mut *self.shared.status.lock();
        status.is_asking = false;
        let event = match status.state {
            State::Discon if self.is_last => Event::Sta,
            State::Pending if self.is_answered && status.end.is_none() => return,
            // §8.4: the server may have opened it.
            State::Pending if self.is_answered || self.may_have_arrived => Event::Terminate,
            State::Pending => Event::Failed,
            _ => return,
        };
        self.shared.act(status, event, End::Undelivered);
    }
}

fn verdict<A>(answer: &Answered<A>) -> Verdict {
    Verdict::of(Facts::of_message(&answer.message).outcome())
}

fn has<A: Avp>(message: &Message) -> bool {
    message.avps.iter().any(|avp| avp.is::<A>())
}
