//! From a request to its answer: RFC 6733 §6.2.

use bytes::BytesMut;

use crate::avp::{Key, split_key};
use crate::base::{
    ErrorAnswer, ExperimentalResult, OriginHost, OriginRealm, ProxyInfo, ResultCode, SessionId,
};
use crate::raw::{RawAvp, RawAvps};
use crate::typed::{Lent, RawData, blank, convert};
use crate::validate::{Definition, Grammar};
use crate::{Avp, AvpFlags, Avps, Boxed, Command, DiameterIdentity, Outcome};

/// A request that knows its answer.
pub trait Request: Command {
    /// The answer without the E bit.
    type Answer: Answer;

    /// Starts the answer with all that §6.2 asks for.
    ///
    /// That is the identifiers and the P bit, Session-Id and Proxy-Info, `origin` and the result,
    /// and the AVPs that the dictionary marks as echoed, such as Accounting-Record-Number. A
    /// protocol error (3xxx) also sets the E bit.
    fn answer(
        &self,
        origin: &Origin,
        result: impl Into<Outcome>,
    ) -> <Self::Answer as Answer>::Builder {
        start::<Self::Answer>(self, origin, result.into())
    }

    /// Starts an answer with the E bit, which needs nothing of the command's own (§7.2).
    fn error_answer(
        &self,
        origin: &Origin,
        result: ResultCode,
    ) -> <ErrorAnswer as Answer>::Builder {
        start::<ErrorAnswer>(self, origin, result.into())
    }
}

/// An answer. Only the derive implements it.
pub trait Answer: Command {
    /// The builder, with the fields given that [`Request::answer`] fills in.
    type Builder;

    /// What Experimental-Result says, or else Result-Code.
    fn outcome(&self) -> Option<Outcome> {
        let (mut standard, mut experimental) = (None, None);
        lend_all(self, &mut |key, value| match key {
            ResultCode::__KEY if standard.is_none() => {
                standard = convert::<ResultCode>(value).map(Outcome::from);
            }
            ExperimentalResult::__KEY if experimental.is_none() => {
                experimental = convert::<ExperimentalResult>(value)
                    .as_ref()
                    .map(Outcome::from);
            }
            _ => {}
        });
        experimental.or(standard)
    }

    /// How many fields are copied from the request.
    #[doc(hidden)]
    const __ECHOES: usize;

    /// Stores `value` if the AVP has a field that `Request::answer` fills in.
    #[doc(hidden)]
    fn __accept(&mut self, key: Key, value: &dyn Lent) -> bool;

    #[doc(hidden)]
    fn __builder(answer: Boxed<Self>) -> Self::Builder;
}

/// Who sends a message: its Origin-Host and Origin-Realm.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    host: DiameterIdentity,
    realm: DiameterIdentity,
}

impl Origin {
    /// This host in this realm. A name that is empty or not ASCII is an error on encode.
    pub fn new(host: impl Into<DiameterIdentity>, realm: impl Into<DiameterIdentity>) -> Self {
        Self {
            host: host.into(),
            realm: realm.into(),
        }
    }

    /// The Origin-Host.
    pub fn host(&self) -> &DiameterIdentity {
        &self.host
    }

    /// The Origin-Realm.
    pub fn realm(&self) -> &DiameterIdentity {
        &self.realm
    }
}

#[inline]
fn start<A: Answer>(request: &impl Command, origin: &Origin, outcome: Outcome) -> A::Builder {
    let mut boxed = blank::<A>();
    let answer = &mut *boxed;
    let protocol_error = outcome
        .result_code()
        .is_some_and(ResultCode::is_protocol_error);
    *answer.header_mut() = request
        .header()
        .answer(protocol_error || A::__INFO.header.is_error());

    let (mut has_session, mut echoed) = (false, 0);
    let mut take = |key, value: &dyn Lent, from_field: bool| match key {
        SessionId::__KEY if has_session => {}
        SessionId::__KEY => {
            has_session = true;
            put(answer, key, value);
        }
        ProxyInfo::__KEY => put(answer, key, value),
        OriginHost::__KEY | OriginRealm::__KEY | ResultCode::__KEY | ExperimentalResult::__KEY => {}
        _ => echoed += usize::from(from_field && answer.__accept(key, value)),
    };
    request.__lend(&mut |key, value| take(key, value, true));
    for avp in others(request) {
        take(avp.key(), &RawData(avp.data()), false);
    }
    if echoed < A::__ECHOES {
        echo_the_rest(request, answer);
    }
    put(answer, OriginHost::__KEY, origin.host());
    put(answer, OriginRealm::__KEY, origin.realm());
    if let Some(experimental) = outcome.experimental_result() {
        put(answer, ExperimentalResult::__KEY, &experimental);
    }
    if outcome.vendor().is_none() || requires_result_code::<A>() {
        put(answer, ResultCode::__KEY, &outcome.nearest_result_code());
    }
    A::__builder(boxed)
}

/// Echoes what the request's struct does not require: its first occurrences, wherever they are.
#[cold]
fn echo_the_rest<R: Command, A: Answer>(request: &R, answer: &mut A) {
    for echo in A::__grammar().rules().filter(|rule| rule.echo) {
        let key = echo.avp.key();
        let mut lent = key == ProxyInfo::__KEY;
        request.__lend(&mut |field, _| lent |= field == key);
        if lent {
            continue;
        }
        // Only encoding reaches an optional field.
        let has_field = R::__grammar().rules().any(|rule| rule.avp.key() == key);
        let wire = has_field.then(|| request.to_bytes().ok()).flatten();
        let avps = match &wire {
            Some(wire) => RawAvps::of_message(wire),
            None => RawAvps::new(request.__other().map_or(&[], Avps::as_bytes)),
        };
        for avp in avps
            .flatten()
            .filter(|avp| avp.key() == key)
            .take(echo.max as usize)
        {
            answer.__accept(key, &RawData(avp.data()));
        }
    }
}

fn requires_result_code<A: Answer>() -> bool {
    A::__grammar()
        .rules()
        .any(|rule| rule.avp.key() == ResultCode::__KEY && rule.min > 0)
}

/// Stores a base AVP in its field, or else among the others.
#[inline]
fn put(answer: &mut impl Answer, key: Key, value: &dyn Lent) {
    if answer.__accept(key, value) {
        return;
    }
    let mut data = BytesMut::new();
    if let (Some(other), Ok(())) = (answer.__other_mut(), value.encode_data(&mut data)) {
        // What came in one message fits in another.
        _ = other.push_data(split_key(key).0, None, AvpFlags::MANDATORY, &data);
    }
}

#[inline]
fn lend_all(message: &impl Command, to: &mut impl FnMut(Key, &dyn Lent)) {
    message.__lend(to);
    for avp in others(message) {
        to(avp.key(), &RawData(avp.data()));
    }
}

#[inline]
fn others(message: &impl Command) -> impl Iterator<Item = RawAvp<'_>> {
    message.__other().into_iter().flat_map(Avps::iter)
}
