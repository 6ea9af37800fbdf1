//! Why a session ended, and why a call on one failed.

use std::fmt;

use diameter_runtime::base::{ResultCode, TerminationCause};
use diameter_runtime::{EncodeError, Outcome};

use super::store::StoreError;
use crate::{Refusal, SendError};

/// Why a session ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// The client ended it.
    Terminated(TerminationCause),
    /// The server sent an ASR.
    Aborted,
    /// An authorization request or an RAR was answered with this failure.
    Refused(Outcome),
    /// Session-Timeout ran out.
    SessionTimeout,
    /// Authorization-Lifetime and Auth-Grace-Period ran out.
    AuthorizationExpired,
    /// No request came within the server's idle timeout, or within Multi-Round-Time-Out.
    Idle,
    /// The client's Origin-State-Id rose.
    Restarted,
    /// The client's request did not reach a server that could answer it.
    Undelivered,
    /// The client's node was shut down.
    Stopped,
}

impl End {
    /// What the client's STR says.
    pub(super) fn cause(self) -> TerminationCause {
        match self {
            Self::Terminated(cause) => cause,
            Self::SessionTimeout => TerminationCause::DIAMETER_SESSION_TIMEOUT,
            Self::AuthorizationExpired => TerminationCause::DIAMETER_AUTH_EXPIRED,
            Self::Undelivered => TerminationCause::DIAMETER_SERVICE_NOT_PROVIDED,
            _ => TerminationCause::DIAMETER_ADMINISTRATIVE,
        }
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Terminated(cause) => write!(f, "the client ended it with the cause {cause}"),
            Self::Aborted => f.write_str("the server aborted it"),
            Self::Refused(outcome) => write!(f, "it was refused with {outcome}"),
            Self::SessionTimeout => f.write_str("its Session-Timeout ran out"),
            Self::AuthorizationExpired => f.write_str("its authorization was not renewed"),
            Self::Idle => f.write_str("the client fell silent"),
            Self::Restarted => f.write_str("the client restarted"),
            Self::Undelivered => f.write_str("its request reached no server"),
            Self::Stopped => f.write_str("the node was shut down"),
        }
    }
}

/// Why a call on a session failed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// The request got no answer of its own.
    Send(SendError),
    /// The store failed, or holds what cannot be read.
    Store(StoreError),
    /// The server has no such session.
    Unknown,
    /// The session has ended, or is ending.
    Ended(End),
    /// The client has as many sessions as it may.
    Full,
}

impl From<SendError> for Error {
    fn from(error: SendError) -> Self {
        Self::Send(error)
    }
}

impl From<EncodeError> for Error {
    fn from(error: EncodeError) -> Self {
        Self::Send(error.into())
    }
}

impl From<StoreError> for Error {
    fn from(error: StoreError) -> Self {
        Self::Store(error)
    }
}

/// For a handler that works on another session.
impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error {
            Error::Send(error) => error.into(),
            Error::Store(error) => error.into(),
            Error::Full => ResultCode::TOO_BUSY.into(),
            // Not 5002, which the peer would take to mean its own session.
            Error::Unknown | Error::Ended(_) => ResultCode::UNABLE_TO_COMPLY.into(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Send(error) => error.fmt(f),
            Self::Store(error) => error.fmt(f),
            Self::Unknown => f.write_str("there is no such session"),
            Self::Ended(end) => write!(f, "the session has ended: {end}"),
            Self::Full => f.write_str("the limit on sessions is reached"),
        }
    }
}

impl std::error::Error for Error {}
