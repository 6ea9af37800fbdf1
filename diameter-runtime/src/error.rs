//! Why a message could not be read or written.

use std::fmt;

use crate::avp::Key;
use crate::base::ResultCode;
use crate::refusal::{self, Returned};
use crate::validate::Grammar;
use crate::{DecodeOptions, Header, Message, Origin, Problem};

/// A message was refused. For a request, [`answer`](Self::answer) gives what to send back.
#[derive(Clone, PartialEq, Eq)]
pub struct DecodeError(Box<Refusal>);

#[derive(Clone, PartialEq, Eq)]
struct Refusal {
    problem: Problem,
    header: Option<Header>,
    returned: Returned,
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
        let (request, problem) = (self.header().filter(Header::is_request)?, self.problem());
        let mut answer = self
            .0
            .returned
            .answer(request, origin, problem.result_code().into())
            .ok()?;
        refusal::explain(&mut answer, &problem.summary(), problem.failed_avp()).ok()?;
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
        Self(Box::new(Refusal {
            problem,
            header,
            returned: request.into(),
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
        let mut error = Self::new(problem, message);
        if let Some(answer) = answer {
            let Refusal {
                problem, returned, ..
            } = &mut *error.0;
            returned.fit(message, answer, understood, problem.failed_avp());
        }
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

    /// Undoes `within`.
    #[cold]
    pub(crate) fn below(&self, parent: &str) -> &str {
        let inner = self
            .0
            .strip_prefix(parent)
            .and_then(|rest| rest.strip_prefix('/'));
        inner.unwrap_or(&self.0)
    }
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for EncodeError {}
