//! Why a message could not be read or written.

use std::fmt;

use crate::avp::Key;
use crate::base::{
    AVPS, ErrorMessage, FailedAvp, OriginHost, OriginRealm, ProxyInfo, ResultCode, SessionId,
};
use crate::raw::{RawAvp, RawAvps};
use crate::typed::StaticGrammar;
use crate::validate::{Definition, Findings, Grammar, Validator};
use crate::{Avps, DecodeOptions, Header, Message, Origin, Problem};

/// A message was refused. For a request, [`answer`](Self::answer) gives what to send back.
#[derive(Clone, PartialEq, Eq)]
pub struct DecodeError(Box<Refusal>);

#[derive(Clone, PartialEq, Eq)]
struct Refusal {
    problem: Problem,
    header: Option<Header>,
    session_id: Avps,
    /// What else the answer returns: the AVPs that it echoes, and Proxy-Info.
    returned: Avps,
    /// Whether these are all that the command's own answer requires.
    fits_answer: bool,
}

impl DecodeError {
    /// The first fault that was found.
    pub fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// The result code that RFC 6733 §7.1 gives the fault.
    pub fn result_code(&self) -> ResultCode {
        self.0.problem.result_code()
    }

    /// The header of the message, if it had a whole one.
    pub fn header(&self) -> Option<Header> {
        self.0.header
    }

    /// The answer of RFC 6733 §7, or `None` if the message was not a request.
    ///
    /// It has the request's identifiers, Session-Id and Proxy-Info, the result code,
    /// Error-Message and Failed-AVP. The E bit is set for a protocol error, and where the
    /// command's own answer cannot be made from the request (§7.1.5). A Session-Id or Proxy-Info
    /// that is itself invalid is not returned, since it would get the answer refused.
    pub fn answer(&self, origin: &Origin) -> Option<Message> {
        let Refusal {
            problem,
            session_id,
            returned,
            fits_answer,
            ..
        } = &*self.0;
        let request = self.header().filter(Header::is_request)?;
        let error = problem.result_code().is_protocol_error() || !fits_answer;

        let mut answer = Message::new(request.answer(error));
        let avps = &mut answer.avps;
        avps.extend(session_id.iter());
        avps.push::<ResultCode>(problem.result_code()).ok()?;
        avps.push::<OriginHost>(origin.host()).ok()?;
        avps.push::<OriginRealm>(origin.realm()).ok()?;
        avps.extend(returned.iter());
        avps.push::<ErrorMessage>(problem.summary()).ok()?;
        if !problem.failed_avp().is_empty() {
            let other = problem.failed_avp().clone();
            avps.push::<FailedAvp>(FailedAvp { other }).ok()?;
        }
        Some(answer)
    }

    /// Keeps what the answer needs of `message`, as far as it can be read.
    #[cold]
    pub(crate) fn new(problem: Problem, message: &[u8]) -> Self {
        let header = Header::peek(message);
        let request = if header.is_some_and(|header| header.is_request()) {
            message
        } else {
            &[]
        };
        let avps = RawAvps::of_message(request).flatten();
        Self(Box::new(Refusal {
            problem,
            header,
            session_id: avps
                .clone()
                .filter(|avp| avp.is::<SessionId>())
                .take(1)
                .filter(is_valid)
                .collect(),
            returned: avps
                .filter(|avp| avp.is::<ProxyInfo>() && is_valid(avp))
                .collect(),
            fits_answer: false,
        }))
    }

    /// As `new`, but reads nothing past the header of a message that is over the limit.
    #[cold]
    pub(crate) fn of_envelope(problem: Problem, message: &[u8], options: &DecodeOptions) -> Self {
        match message.get(..Header::LENGTH) {
            Some(header) if message.len() > options.max_message_length => {
                Self::new(problem, header)
            }
            _ => Self::new(problem, message),
        }
    }

    /// As `new`, and takes from the request what `answer` echoes, if that makes a valid answer.
    #[cold]
    pub(crate) fn answered_by<G: Grammar>(
        problem: Problem,
        message: &[u8],
        answer: Option<G>,
        understood: Option<&dyn Fn(Key) -> Option<G::Avp>>,
    ) -> Self {
        let error = Self::new(problem, message);
        let Some(answer) = answer else {
            return error;
        };
        let mut own = error.clone();
        let mut returned = Avps::new();
        for rule in answer.rules().filter(|rule| rule.min > 0 && rule.echo) {
            let mut avps = RawAvps::of_message(message).flatten();
            returned.extend(avps.find(|avp| avp.key() == rule.avp.key()));
        }
        returned.extend(error.0.returned.iter());
        (own.0.returned, own.0.fits_answer) = (returned, true);

        let trial = own.answer(&Origin::new("host", "realm"));
        match trial {
            Some(trial) if follows(answer, trial.avps.as_bytes(), understood) => own,
            _ => error,
        }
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

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.problem.fmt(f)
    }
}

impl fmt::Debug for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DecodeError({self})")
    }
}

impl std::error::Error for DecodeError {}

/// A message or an AVP breaks a rule that its type cannot enforce. Nothing of it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EncodeError(Box<str>);

impl EncodeError {
    #[cold]
    pub(crate) fn new(place: &str, cause: &dyn fmt::Display) -> Self {
        Self(format!("{place}: {cause}").into())
    }

    /// The same error, as seen from the group or command that holds its place.
    #[cold]
    pub(crate) fn within(&self, parent: &str) -> Self {
        Self(format!("{parent}/{}", self.0).into())
    }
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for EncodeError {}
