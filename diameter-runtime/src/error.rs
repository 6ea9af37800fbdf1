//! Why a message could not be read or written.

use std::fmt;

use crate::base::{
    ErrorMessage, FailedAvp, OriginHost, OriginRealm, ProxyInfo, ResultCode, SessionId,
};
use crate::raw::RawAvps;
use crate::validate::{Definition, Grammar};
use crate::{Avp, Avps, DecodeOptions, Header, Message, Origin, Problem};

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
    /// Error-Message and Failed-AVP. The E bit is set for a protocol error, and where the request
    /// does not supply what the command's own answer requires (§7.1.5).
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
                .collect(),
            returned: avps.filter(|avp| avp.is::<ProxyInfo>()).collect(),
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

    /// As `new`, and takes from the request what `answer` requires and echoes.
    #[cold]
    pub(crate) fn answered_by<G: Grammar>(
        problem: Problem,
        message: &[u8],
        answer: Option<G>,
    ) -> Self {
        let mut error = Self::new(problem, message);
        let Some(answer) = answer else {
            return error;
        };
        let mut echoed = Avps::new();
        for rule in answer.rules().filter(|rule| rule.min > 0) {
            let key = rule.avp.key();
            if matches!(
                key,
                ResultCode::__KEY | OriginHost::__KEY | OriginRealm::__KEY
            ) {
                continue;
            }
            let found = RawAvps::of_message(message)
                .flatten()
                .find(|avp| avp.key() == key);
            match found.filter(|avp| rule.avp.check(avp.data()).is_ok()) {
                Some(_) if key == SessionId::__KEY => {}
                Some(avp) if rule.echo => echoed.push_raw(avp),
                _ => return error,
            }
        }
        echoed.extend(error.0.returned.iter());
        (error.0.returned, error.0.fits_answer) = (echoed, true);
        error
    }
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
