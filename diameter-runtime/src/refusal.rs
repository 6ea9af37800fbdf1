//! Answers a request that has no struct, or that did not fit its struct: RFC 6733 §6.2 and §7.

use crate::avp::Key;
use crate::base::{
    AVPS, ErrorMessage, ExperimentalResult, FailedAvp, OriginHost, OriginRealm, ProxyInfo,
    ResultClass, ResultCode, SessionId,
};
use crate::raw::{RawAvp, RawAvps, RawMessage};
use crate::typed::{Fields, StaticGrammar};
use crate::validate::{Definition, Findings, Grammar, Validator};
use crate::{Avp, Avps, DecodeOptions, EncodeError, Header, Message, Origin, Outcome, Request};

impl RawMessage<'_> {
    /// Starts the answer to this request, with all that §6.2 asks for.
    ///
    /// With no grammar to follow, a protocol error and a permanent failure get the E bit.
    pub fn answer(
        &self,
        origin: &Origin,
        result: impl Into<Outcome>,
    ) -> Result<Message, EncodeError> {
        Returned::from(self.as_bytes()).answer(self.header(), origin, result.into())
    }

    /// As [`answer`](Self::answer), for a request that is an `R`.
    ///
    /// A permanent failure has no E bit if the request supplies all that `R`'s answer requires.
    pub fn answer_as<R: Request>(
        &self,
        origin: &Origin,
        result: impl Into<Outcome>,
    ) -> Result<Message, EncodeError> {
        let mut returned = Returned::from(self.as_bytes());
        returned.fit(self.as_bytes(), R::Answer::__grammar(), None, &Avps::new());
        returned.answer(self.header(), origin, result.into())
    }
}

/// What an answer takes from its request, as far as that can be read.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Returned {
    session_id: Avps,
    /// The AVPs that the answer echoes, and Proxy-Info.
    rest: Avps,
    /// Whether these are all that the command's own answer requires.
    fits: bool,
    needs_result_code: bool,
}

impl From<&[u8]> for Returned {
    fn from(request: &[u8]) -> Self {
        let avps = RawAvps::of_message(request).flatten();
        Self {
            session_id: avps
                .clone()
                .filter(|avp| avp.is::<SessionId>())
                .take(1)
                .filter(is_valid)
                .collect(),
            rest: avps
                .filter(|avp| avp.is::<ProxyInfo>() && is_valid(avp))
                .collect(),
            fits: false,
            needs_result_code: true,
        }
    }
}

impl Returned {
    /// Takes from the request what `answer` echoes, if that makes a valid answer.
    pub(crate) fn fit<G: Grammar>(
        &mut self,
        request: &[u8],
        answer: G,
        understood: Option<&dyn Fn(Key) -> Option<G::Avp>>,
        failed: &Avps,
    ) {
        let mut own = Self {
            rest: Avps::new(),
            fits: true,
            needs_result_code: false,
            ..self.clone()
        };
        for rule in answer.rules().filter(|rule| rule.min > 0) {
            let key = rule.avp.key();
            own.needs_result_code |= key == ResultCode::__KEY;
            own.rest.extend(
                RawAvps::of_message(request)
                    .flatten()
                    .find(|avp| rule.echo && avp.key() == key),
            );
        }
        own.rest.extend(self.rest.iter());

        let trial = own.answer(
            Header::default(),
            &Origin::new("host", "realm"),
            ResultCode::UNABLE_TO_COMPLY.into(),
        );
        if let Ok(mut trial) = trial
            && explain(&mut trial, "", failed).is_ok()
            && follows(answer, trial.avps.as_bytes(), understood)
        {
            *self = own;
        }
    }

    pub(crate) fn answer(
        &self,
        request: Header,
        origin: &Origin,
        outcome: Outcome,
    ) -> Result<Message, EncodeError> {
        let error = match outcome.result_code().map(ResultCode::class) {
            Some(ResultClass::ProtocolError) => true,
            Some(ResultClass::PermanentFailure) => !self.fits,
            _ => false,
        };
        let mut answer = Message::new(request.answer(error));
        let avps = &mut answer.avps;
        avps.extend(self.session_id.iter());
        if outcome.vendor().is_none() || self.fits && self.needs_result_code {
            avps.push::<ResultCode>(outcome.nearest_result_code())?;
        }
        if let Some(experimental) = outcome.experimental_result() {
            avps.push::<ExperimentalResult>(experimental)?;
        }
        avps.push::<OriginHost>(origin.host())?;
        avps.push::<OriginRealm>(origin.realm())?;
        // The error grammar does not name the echoed AVPs, so Erlang would refuse their M bit.
        let wanted = |avp: &RawAvp<'_>| !error || avp.is::<ProxyInfo>();
        avps.extend(self.rest.iter().filter(wanted));
        Ok(answer)
    }
}

/// Whether an AVP of the base protocol is valid in itself.
fn is_valid(avp: &RawAvp<'_>) -> bool {
    const ANY: &StaticGrammar = &StaticGrammar {
        rules: &[],
        others: Some((0, u32::MAX)),
    };
    follows(ANY, avp.as_bytes(), Some(&|key| AVPS.find(key)))
}

/// Whether a strict decoder accepts these AVPs in an answer.
fn follows<G: Grammar>(
    grammar: G,
    avps: &[u8],
    understood: Option<&dyn Fn(Key) -> Option<G::Avp>>,
) -> bool {
    Validator::new(&mut Findings::new(&DecodeOptions::strict()), understood)
        .sequence(grammar, RawAvps::new(avps))
        .is_ok()
}

/// Adds Error-Message, and Failed-AVP if there is anything for it to hold.
pub(crate) fn explain(answer: &mut Message, text: &str, failed: &Avps) -> Result<(), EncodeError> {
    answer.avps.push::<ErrorMessage>(text)?;
    if failed.is_empty() {
        return Ok(());
    }
    answer.avps.push::<FailedAvp>(FailedAvp {
        other: failed.clone(),
    })
}
