//! Why a node did not start, and why a request got no answer.

use std::fmt;

use diameter_runtime::base::{ErrorAnswer, ResultCode};
use diameter_runtime::{DecodeError, DiameterIdentity, EncodeError};

use crate::Reason;

/// How a request ended, if not with its own answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SendError {
    /// The answer had the E bit.
    Protocol(Box<ErrorAnswer>),
    /// No answer came in time. The request may have been carried out.
    Timeout,
    /// No open peer takes this destination and application. The request was not sent.
    #[non_exhaustive]
    NoRoute {
        /// Why a peer that might have taken it is not open.
        reason: Option<Reason>,
    },
    /// The link ended before the answer, and no other peer could take over. The request may have
    /// been carried out.
    #[non_exhaustive]
    LinkLost {
        /// The last peer that may have carried it out.
        peer: DiameterIdentity,
    },
    /// The request breaks its grammar, is too long, or is not a request. It was not sent.
    Invalid(String),
    /// The answer could not be read.
    BadAnswer(DecodeError),
    /// Redirects led back to where the request had been, or were more than eight.
    RedirectLoop,
    /// Its destination has [reported an overload](crate::Overload), and no other peer could take
    /// it. It was not carried out.
    Throttled,
    /// The node has been shut down.
    Stopped,
}

impl SendError {
    /// The result code that tells another node of this error.
    pub fn result_code(&self) -> ResultCode {
        match self {
            Self::Protocol(answer) => answer.result_code,
            Self::Invalid(_) | Self::BadAnswer(_) | Self::Throttled => ResultCode::UNABLE_TO_COMPLY,
            Self::RedirectLoop => ResultCode::LOOP_DETECTED,
            _ => ResultCode::UNABLE_TO_DELIVER,
        }
    }
}

impl From<EncodeError> for SendError {
    fn from(error: EncodeError) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl fmt::Display for SendError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Protocol(answer) => answer.fmt(f),
            Self::Timeout => f.write_str("no answer came in time"),
            Self::NoRoute { reason: None } => {
                f.write_str("no open peer takes this destination and application")
            }
            Self::NoRoute {
                reason: Some(reason),
            } => write!(f, "no peer is open: {reason}"),
            Self::LinkLost { peer } => {
                write!(f, "the link to {peer:?} ended before the answer came")
            }
            Self::Invalid(cause) => write!(f, "the request cannot be sent: {cause}"),
            Self::BadAnswer(error) => write!(f, "the answer cannot be read: {error}"),
            Self::RedirectLoop => f.write_str("the redirects go in a circle"),
            Self::Throttled => f.write_str("the destination is overloaded"),
            Self::Stopped => f.write_str("the node has been shut down"),
        }
    }
}

impl std::error::Error for SendError {}

/// A setting is wrong, or an address cannot be listened at.
#[derive(Clone, PartialEq, Eq)]
pub struct ConfigError(String);

impl ConfigError {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ConfigError({self})")
    }
}

impl std::error::Error for ConfigError {}
