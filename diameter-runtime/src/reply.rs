//! Either of the two answers that a request can get.

use std::fmt;

use crate::base::ErrorAnswer;
use crate::{Answer, Command, DecodeError, DecodeOptions, Decoded, Header, Outcome};

/// What comes back for a request: its own answer, or with the E bit the error answer of §7.2.
#[derive(Clone, Debug, PartialEq)]
pub enum Reply<A> {
    /// The command's own answer. Its result may still be a failure.
    Answer(A),
    /// An answer with the E bit.
    Error(Box<ErrorAnswer>),
}

impl<A: Answer> Reply<A> {
    /// Reads exactly one answer by the grammar that its E bit selects, and refuses every deviation.
    pub fn decode(bytes: &[u8]) -> Result<Self, DecodeError> {
        Ok(Self::decode_with(bytes, &DecodeOptions::strict())?.message)
    }

    /// Reads exactly one answer, and reports the deviations that `options` tolerates.
    pub fn decode_with(
        bytes: &[u8],
        options: &DecodeOptions,
    ) -> Result<Decoded<Self>, DecodeError> {
        match Header::peek(bytes) {
            Some(header) if ErrorAnswer::matches(&header) && !A::matches(&header) => {
                Ok(ErrorAnswer::decode_with(bytes, options)?
                    .map(|error| Self::Error(Box::new(error))))
            }
            _ => Ok(A::decode_with(bytes, options)?.map(Self::Answer)),
        }
    }

    /// The header of either.
    pub fn header(&self) -> &Header {
        match self {
            Self::Answer(answer) => answer.header(),
            Self::Error(error) => error.header(),
        }
    }

    /// The result of either.
    pub fn outcome(&self) -> Option<Outcome> {
        match self {
            Self::Answer(answer) => answer.outcome(),
            Self::Error(error) => error.outcome(),
        }
    }

    /// The answer, or the error answer as an error for `?`.
    pub fn into_answer(self) -> Result<A, Box<ErrorAnswer>> {
        match self {
            Self::Answer(answer) => Ok(answer),
            Self::Error(error) => Err(error),
        }
    }
}

/// The peer's text is quoted and escaped, so it is safe in a log.
impl fmt::Display for ErrorAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let host = self
            .error_reporting_host
            .as_ref()
            .unwrap_or(&self.origin_host);
        write!(f, "{host:?} answered {}", self.result_code)?;
        match &self.error_message {
            Some(message) => write!(f, ": {message:?}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for ErrorAnswer {}
