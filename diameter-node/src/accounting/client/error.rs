//! Why a record was not accepted, or a service must end.

use std::fmt;

use diameter_runtime::{EncodeError, Outcome};

use crate::SendError;

/// Why a record was not accepted, or why its service must end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum RecordError {
    /// It breaks its grammar, or is longer than the node's limit. It was neither kept nor sent.
    Invalid(String),
    /// The server will never take it: a permanent failure.
    Refused(Outcome),
    /// The server or an agent cannot take it now: a protocol error or a transient failure.
    Declined(Outcome),
    /// It got no answer.
    Unanswered(SendError),
}

impl From<EncodeError> for RecordError {
    fn from(error: EncodeError) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl fmt::Display for RecordError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(cause) => write!(f, "the record is not valid: {cause}"),
            Self::Refused(outcome) => write!(f, "the record was refused with {outcome}"),
            Self::Declined(outcome) => write!(f, "the record cannot be taken now: {outcome}"),
            Self::Unanswered(cause) => write!(f, "the record was not delivered: {cause}"),
        }
    }
}

impl std::error::Error for RecordError {}
