//! What a message of any application says about its session.

use diameter_runtime::base::{
    AcctMultiSessionId, AuthGracePeriod, AuthSessionState, AuthorizationLifetime,
    ExperimentalResult, MultiRoundTimeOut, OriginHost, OriginRealm, OriginStateId,
    ReAuthRequestType, ResultClass, ResultCode, SessionBinding, SessionId, SessionServerFailover,
    SessionTimeout, TerminationCause, UserName,
};
use diameter_runtime::raw::{RawAvp, RawAvps, RawMessage};
use diameter_runtime::{Avp, Header, Message, Outcome, Utf8String, Value};

use super::machine::Terms;

pub(super) const RE_AUTH: u32 = 258;
pub(super) const ACCOUNTING: u32 = 271;
pub(super) const ABORT_SESSION: u32 = 274;
pub(super) const SESSION_TERMINATION: u32 = 275;

/// RFC 8506, whose command Gx, Gy and others share.
pub(crate) mod credit {
    pub(crate) const COMMAND: u32 = 272;
    pub(crate) const REQUEST_NUMBER: u32 = 415;
    pub(crate) const REQUEST_TYPE: u32 = 416;
    pub(crate) const SUB_SESSION_ID: u32 = 419;
    pub(crate) const SERVICE_CONTEXT_ID: u32 = 461;

    pub(crate) const UPDATE: u32 = 2;
    pub(crate) const TERMINATION: u32 = 3;
    pub(crate) const EVENT: u32 = 4;
}

/// Either side keeps no more sub-sessions for one session.
pub(super) const MAX_SUB_SESSIONS: usize = 256;

/// The first readable instance of each AVP that the machines care for.
#[derive(Default)]
pub(super) struct Facts {
    pub(super) header: Header,
    pub(super) session_id: Option<Utf8String>,
    pub(super) host: Option<Utf8String>,
    pub(super) realm: Option<Utf8String>,
    pub(super) user_name: Option<Utf8String>,
    pub(super) multi_session_id: Option<Utf8String>,
    pub(super) origin_state_id: Option<u32>,
    pub(super) sub_session: Option<u64>,
    pub(super) request_number: Option<u32>,
    pub(super) cause: Option<TerminationCause>,
    pub(super) terms: Terms,
    pub(super) multi_round_timeout: Option<u32>,
    pub(super) re_auth_type: Option<ReAuthRequestType>,
    pub(super) binding: Option<SessionBinding>,
    pub(super) failover: Option<SessionServerFailover>,
    state: Option<AuthSessionState>,
    request_type: Option<u32>,
    result_code: Option<ResultCode>,
    experimental: Option<Outcome>,
}

/// What a client's request is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// It opens a session, or renews one.
    Authorize,
    /// It needs an open session.
    Update,
    Terminate,
    /// It stands alone, with no session.
    Event,
}

/// What an answer means to the machines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Success,
    /// 1xxx: authentication needs another round.
    More,
    /// 3xxx: the request was not judged.
    Undelivered,
    Failure(Outcome),
}

impl Facts {
    pub(super) fn of(message: RawMessage<'_>) -> Self {
        Self::read(message.header(), message.avps())
    }

    pub(super) fn of_message(message: &Message) -> Self {
        Self::read(message.header, RawAvps::new(message.avps.as_bytes()))
    }

    fn read(header: Header, avps: RawAvps<'_>) -> Self {
        fn take<T: Value>(field: &mut Option<T>, avp: RawAvp<'_>) {
            if field.is_none() {
                *field = avp.value().ok();
            }
        }
        let mut it = Self {
            header,
            ..Self::default()
        };
        let mut experimental = None::<ExperimentalResult>;
        for avp in avps.flatten().filter(|avp| avp.vendor().is_none()) {
            match avp.code() {
                SessionId::CODE => take(&mut it.session_id, avp),
                OriginHost::CODE => take(&mut it.host, avp),
                OriginRealm::CODE => take(&mut it.realm, avp),
                UserName::CODE => take(&mut it.user_name, avp),
                AcctMultiSessionId::CODE => take(&mut it.multi_session_id, avp),
                OriginStateId::CODE => take(&mut it.origin_state_id, avp),
                TerminationCause::CODE => take(&mut it.cause, avp),
                SessionTimeout::CODE => take(&mut it.terms.session_timeout, avp),
                AuthorizationLifetime::CODE => take(&mut it.terms.lifetime, avp),
                AuthGracePeriod::CODE => take(&mut it.terms.grace, avp),
                MultiRoundTimeOut::CODE => take(&mut it.multi_round_timeout, avp),
                ReAuthRequestType::CODE => take(&mut it.re_auth_type, avp),
                SessionBinding::CODE => take(&mut it.binding, avp),
                SessionServerFailover::CODE => take(&mut it.failover, avp),
                AuthSessionState::CODE => take(&mut it.state, avp),
                ResultCode::CODE => take(&mut it.result_code, avp),
                ExperimentalResult::CODE => take(&mut experimental, avp),
                credit::SUB_SESSION_ID => take(&mut it.sub_session, avp),
                credit::REQUEST_NUMBER => take(&mut it.request_number, avp),
                credit::REQUEST_TYPE => take(&mut it.request_type, avp),
                _ => {}
            }
        }
        it.experimental = experimental.as_ref().map(Outcome::from);
        it
    }

    pub(super) fn purpose(&self) -> Purpose {
        match (self.header.code, self.request_type) {
            (SESSION_TERMINATION, _) => Purpose::Terminate,
            (credit::COMMAND, Some(credit::UPDATE)) => Purpose::Update,
            (credit::COMMAND, Some(credit::TERMINATION)) => Purpose::Terminate,
            (credit::COMMAND, Some(credit::EVENT)) => Purpose::Event,
            _ => Purpose::Authorize,
        }
    }

    pub(super) fn is_stateless(&self) -> bool {
        self.state == Some(AuthSessionState::NO_STATE_MAINTAINED)
    }

    pub(super) fn termination_cause(&self) -> TerminationCause {
        self.cause.unwrap_or(TerminationCause::DIAMETER_LOGOUT)
    }

    /// An answer with no result authorizes nothing.
    pub(super) fn outcome(&self) -> Outcome {
        let standard = self.result_code.unwrap_or(ResultCode::UNABLE_TO_COMPLY);
        self.experimental.unwrap_or(standard.into())
    }
}

/// The result of what a handler gave.
pub(crate) fn outcome_of(answer: &[u8]) -> Outcome {
    let facts = RawMessage::parse(answer).map(Facts::of);
    facts.unwrap_or_default().outcome()
}

impl Verdict {
    pub(super) fn of(outcome: Outcome) -> Self {
        match outcome.class() {
            ResultClass::Success => Self::Success,
            ResultClass::Informational => Self::More,
            ResultClass::ProtocolError => Self::Undelivered,
            _ => Self::Failure(outcome),
        }
    }

    /// For an RAA or an ASA, where §8.1 counts a transient failure as a failure to send.
    pub(super) fn of_notice(outcome: Outcome) -> Self {
        match outcome.class() {
            ResultClass::TransientFailure => Self::Undelivered,
            ResultClass::Informational => Self::Success,
            _ => Self::of(outcome),
        }
    }
}

/// Whether a failure ends an open session.
pub(super) fn is_fatal(outcome: Outcome, survive_failures: bool) -> bool {
    !survive_failures || outcome == ResultCode::UNKNOWN_SESSION_ID
}
