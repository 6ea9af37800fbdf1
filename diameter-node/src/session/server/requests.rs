//! A client's request, from finding its session to storing what its answer means.

use std::sync::Arc;

use bytes::Bytes;
use diameter_runtime::Message;
use diameter_runtime::base::{
    AuthSessionState, AuthorizationLifetime, ReAuthRequestType, ResultCode, SessionBinding,
    SessionServerFailover,
};
use diameter_runtime::raw::RawMessage;

use super::held::Held;
use super::record::Record;
use super::{Data, Inner, Session};
use crate::handler::Running;
use crate::session::End;
use crate::session::facts::{Facts, MAX_SUB_SESSIONS, Purpose, Verdict, credit, is_fatal};
use crate::session::machine::server::{Action, Event, State, stateful, stateless};
use crate::session::machine::{Millis, millis};
use crate::session::outgoing::set;
use crate::session::policy::Policy;
use crate::{Capabilities, Refusal};

/// The octets of each name that a session keeps, so that the limit on sessions bounds memory.
const MAX_NAME: usize = 1024;
/// The seconds between two rounds of authentication, without a Multi-Round-Time-Out.
const ROUND_TIMEOUT: u32 = 60;

/// What is to become of a session that a handler has had.
enum Fate {
    Untouched,
    Stored,
    Ended(End),
}

impl<D: Data> Inner<D> {
    pub(super) fn serve(
        self: Arc<Self>,
        mut request: Facts,
        peer: &Capabilities,
        policy: Policy<Session<D>>,
    ) -> Running {
        // §8.6: a client that is our peer need not repeat what its CER said.
        let is_peer = |host: &str| host.eq_ignore_ascii_case(&peer.host);
        if request.origin_state_id.is_none() && request.host.as_deref().is_some_and(is_peer) {
            request.origin_state_id = peer.origin_state_id;
        }
        Box::pin(async move { self.answer(&request, policy).await })
    }

    async fn answer(&self, request: &Facts, policy: Policy<Session<D>>) -> Result<Bytes, Refusal> {
        let id = identify(request)?;
        if request.purpose() == Purpose::Event {
            return self.prepare(id, None, request).lend(policy).await?.1;
        }
        let client = request.host.as_deref().zip(request.origin_state_id);
        let (held, found) = self.hold(id, client).await?;
        if let Err(refusal) = self.admit(request, found.as_ref(), &held) {
            held.keep().await?;
            return Err(refusal);
        }

        let session = self.prepare(id, found, request);
        let (mut session, answer) = held.during(session.lend(policy)).await?;
        let state = session.content().record.state;
        let answer = answer.and_then(|answer| self.complete(&answer, request, state));
        let facts = answer.as_ref().map(|(_, facts)| facts);
        match self.judge(&mut session, request, facts, held.now()) {
            Fate::Stored => held.put(&session).await?,
            Fate::Ended(end) if !session.is_new() => self.close(held, session, end).await?,
            Fate::Untouched | Fate::Ended(_) => held.keep().await?,
        }
        Ok(answer?.0)
    }

    /// Refuses what no policy could grant.
    fn admit(
        &self,
        request: &Facts,
        found: Option<&Session<D>>,
        held: &Held,
    ) -> Result<(), Refusal> {
        let refuse = |code: ResultCode, text: &'static str| Err(Refusal::new(code, text));
        let Some(record) = found.map(|session| &session.content().record) else {
            return match request.purpose() {
                Purpose::Authorize if held.count() <= self.options.max_sessions => Ok(()),
                Purpose::Authorize => refuse(ResultCode::TOO_BUSY, "there are too many sessions"),
                _ => Err(ResultCode::UNKNOWN_SESSION_ID.into()),
            };
        };
        let has_row =
            stateful(record.state, Event::Request { authorized: true }).0 == Action::Answer;
        let is_new = |id| !record.sub_sessions.contains(&id);
        match request.purpose() {
            Purpose::Terminate => Ok(()),
            // An update reports usage, which counts even while the session is being aborted.
            Purpose::Authorize if !has_row => refuse(
                ResultCode::AUTHORIZATION_REJECTED,
                "the session is being aborted",
            ),
            _ if request.sub_session.is_some_and(is_new)
                && record.sub_sessions.len() >= MAX_SUB_SESSIONS =>
            {
                refuse(
                    ResultCode::RESOURCES_EXCEEDED,
                    "there are too many sub-sessions",
                )
            }
            _ => Ok(()),
        }
    }

    /// The session as the handler gets it.
    fn prepare(&self, id: &str, found: Option<Session<D>>, request: &Facts) -> Session<D> {
        let is_new = found.is_none();
        let mut session = found.unwrap_or_else(|| {
            let mut ours = self.applications.iter().map(|application| application.id());
            let named = ours.clone().find(|id| *id == request.header.application);
            let record = Record {
                application: named.or(ours.next()).unwrap_or_default(),
                credit_control: request.header.code == credit::COMMAND,
                ..Record::default()
            };
            Session::new(id.into(), record, D::default())
        });
        let content = session.content_mut();
        content.is_new = is_new;
        let record = &mut content.record;
        if let Some(host) = request.host.as_deref().filter(|host| *host != record.host) {
            (record.host, record.origin_state_id) = (host.into(), 0);
        }
        if let Some(realm) = request.realm.as_deref() {
            realm.clone_into(&mut record.realm);
        }
        record.origin_state_id = request.origin_state_id.unwrap_or(record.origin_state_id);
        record.note(request);
        session
    }

    /// Makes a successful answer keep the rules that a policy need not know.
    fn complete(
        &self,
        answer: &Bytes,
        request: &Facts,
        state: State,
    ) -> Result<(Bytes, Facts), Refusal> {
        let raw = RawMessage::parse(answer).map_err(Refusal::internal)?;
        let facts = Facts::of(raw);
        if !facts.outcome().is_success() || request.purpose() == Purpose::Terminate {
            return Ok((answer.clone(), facts));
        }
        let mut message = Message::from(raw);
        // §8.9: no more than the client's hint, or than Session-Timeout.
        let mut lifetime = facts
            .terms
            .lifetime()
            .into_iter()
            .chain(request.terms.lifetime())
            .min();
        if let Some(timeout) = facts.terms.session_timeout.filter(|seconds| *seconds != 0) {
            lifetime = lifetime.map(|lifetime| lifetime.min(timeout));
        }
        if let Some(lifetime) = lifetime.filter(|it| Some(*it) != facts.terms.lifetime) {
            set::<AuthorizationLifetime>(&mut message, lifetime)?;
        }
        // §8.12
        if lifetime.is_some_and(|seconds| seconds > 0) && facts.re_auth_type.is_none() {
            set::<ReAuthRequestType>(&mut message, ReAuthRequestType::AUTHORIZE_ONLY)?;
        }
        // §8: a session that has state keeps it.
        if facts.is_stateless() && state != State::Idle {
            set::<AuthSessionState>(&mut message, AuthSessionState::STATE_MAINTAINED)?;
        }
        if let (None, Some(binding)) = (facts.binding, self.options.binding) {
            set::<SessionBinding>(&mut message, binding)?;
        }
        if let (None, Some(failover)) = (facts.failover, self.options.failover) {
            set::<SessionServerFailover>(&mut message, failover)?;
        }
        if message.avps.as_bytes() == raw.avps().as_bytes() {
            return Ok((answer.clone(), facts));
        }
        Ok((message.to_bytes()?, Facts::of_message(&message)))
    }

    /// Gives the machine the event that the answer stands for.
    fn judge(
        &self,
        session: &mut Session<D>,
        request: &Facts,
        answer: Result<&Facts, &Refusal>,
        now: Millis,
    ) -> Fate {
        let verdict = Verdict::of(answer.map_or_else(Refusal::outcome, Facts::outcome));
        let none = Facts::default();
        let (answer, content) = (answer.unwrap_or(&none), session.content_mut());
        let record = &mut content.record;
        let is_last = request.purpose() == Purpose::Terminate;
        let is_open = record.state != State::Idle;
        if record.state != State::Discon {
            record.patience = self.options.idle_timeout.map(|limit| now + limit);
        }

        let (event, end) = match (verdict, request.sub_session) {
            (Verdict::Undelivered, _) => return Fate::Untouched,
            // RFC 8506 §5.1: a sub-session ends by itself.
            (_, Some(id)) if is_open && !content.ends && (is_last || self.is_fatal(verdict)) => {
                record.sub_sessions.retain(|other| *other != id);
                return Fate::Stored;
            }
            _ if is_last || content.ends => {
                (Event::Str, End::Terminated(request.termination_cause()))
            }
            (Verdict::More, _) => {
                if !is_open {
                    let seconds = answer.multi_round_timeout.unwrap_or(ROUND_TIMEOUT);
                    // The user has that long, and the request then needs time to arrive.
                    record.patience = Some(now + millis(seconds) + millis(10));
                }
                return Fate::Stored;
            }
            (Verdict::Failure(_), _) if is_open && !self.is_fatal(verdict) => return Fate::Stored,
            (Verdict::Failure(outcome), _) => {
                (Event::Request { authorized: false }, End::Refused(outcome))
            }
            (Verdict::Success, sub_session) => {
                record.note(answer);
                record.deadlines.renew(&answer.terms, now);
                let is_new = |id: &u64| !record.sub_sessions.contains(id);
                let opened = sub_session.filter(is_new);
                record.sub_sessions.extend(opened);
                // Only an answer without state leaves it Idle, after rounds that were stored.
                let end = End::Terminated(request.termination_cause());
                (Event::Request { authorized: true }, end)
            }
        };
        let machine = match answer.is_stateless() && !is_open && event != Event::Str {
            true => stateless,
            false => stateful,
        };
        let end = record.reason(end);
        record.state = machine(record.state, event).1;
        match record.state {
            State::Idle => Fate::Ended(end),
            _ => Fate::Stored,
        }
    }

    pub(super) fn is_fatal(&self, verdict: Verdict) -> bool {
        matches!(verdict, Verdict::Failure(it) if is_fatal(it, self.options.survive_failures))
    }
}

/// The Session-Id of a request whose names can all be kept.
fn identify(request: &Facts) -> Result<&str, Refusal> {
    let names = [
        ("Session-Id", &request.session_id),
        ("Origin-Host", &request.host),
        ("Origin-Realm", &request.realm),
        ("User-Name", &request.user_name),
        ("Acct-Multi-Session-Id", &request.multi_session_id),
    ];
    let mut lengths = names
        .iter()
        .map(|(avp, name)| (avp, name.as_deref().map_or(0, str::len)));
    if let Some((avp, _)) = lengths.find(|(_, length)| *length > MAX_NAME) {
        let text = format!("{avp} is longer than {MAX_NAME} octets");
        return Err(Refusal::new(ResultCode::UNABLE_TO_COMPLY, text));
    }
    let id = request.session_id.as_deref().filter(|id| !id.is_empty());
    id.ok_or_else(|| {
        Refusal::new(
            ResultCode::UNABLE_TO_COMPLY,
            "the request has no Session-Id",
        )
    })
}
