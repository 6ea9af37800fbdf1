//! A handler's way to say no.

use std::borrow::Cow;
use std::fmt;

use diameter_runtime::Outcome;
use diameter_runtime::base::ResultCode;

use crate::SendError;

/// A failure that the node turns into the right answer, so that a handler can use `?`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    outcome: Outcome,
    message: Option<Cow<'static, str>>,
}

impl Refusal {
    /// A result, and an Error-Message for the peer.
    pub fn new(result: impl Into<Outcome>, message: impl Into<Cow<'static, str>>) -> Self {
        Self {
            outcome: result.into(),
            message: Some(message.into()),
        }
    }

    /// DIAMETER_UNABLE_TO_COMPLY. The cause is logged, and kept from the peer.
    pub fn internal(cause: impl fmt::Display) -> Self {
        tracing::error!(cause = ?cause.to_string(), "a handler failed");
        ResultCode::UNABLE_TO_COMPLY.into()
    }

    /// The result.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The Error-Message.
    pub fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }
}

impl From<Outcome> for Refusal {
    fn from(outcome: Outcome) -> Self {
        Self {
            outcome,
            message: None,
        }
    }
}

impl From<ResultCode> for Refusal {
    fn from(code: ResultCode) -> Self {
        Outcome::from(code).into()
    }
}

/// For a handler that asks another node.
impl From<SendError> for Refusal {
    fn from(error: SendError) -> Self {
        tracing::debug!("a handler's own request failed: {error}");
        error.result_code().into()
    }
}

impl From<diameter_runtime::EncodeError> for Refusal {
    fn from(error: diameter_runtime::EncodeError) -> Self {
        Self::internal(error)
    }
}

/// For an AVP that a handler reads itself. The result is DIAMETER_UNABLE_TO_COMPLY, since the codes
/// for a bad value need a Failed-AVP.
impl From<diameter_runtime::ValueError> for Refusal {
    fn from(error: diameter_runtime::ValueError) -> Self {
        tracing::debug!("a handler cannot use a value: {error}");
        ResultCode::UNABLE_TO_COMPLY.into()
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.message() {
            Some(message) => write!(f, "{}: {message}", self.outcome),
            None => self.outcome.fmt(f),
        }
    }
}

impl std::error::Error for Refusal {}
