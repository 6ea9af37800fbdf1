//! The client's two tables. "STR" stands for whichever request ends the application's session.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum State {
    #[default]
    Idle,
    Pending,
    Open,
    Discon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// The user asks for access.
    Request,
    /// A successful answer.
    Granted,
    /// A successful answer, when the user no longer wants the service.
    NotProvided,
    /// A successful answer that cannot be used.
    BadAnswer,
    /// A failed answer, or a request that was not delivered.
    Failed,
    Rar {
        accept: bool,
    },
    Asr {
        comply: bool,
    },
    SessionTimeout,
    AuthorizationExpired,
    /// The user's service ends.
    Terminate,
    Sta,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    SendRequest,
    /// Grant access, or go on providing it.
    Provide,
    SendStr,
    /// Disconnect the user, if there is service, and clean up.
    CleanUp,
    AnswerUnknown,
    AnswerSuccess,
    AnswerSuccessAndSendStr,
    AnswerSuccessAndCleanUp,
    AnswerFailure,
    AnswerFailureAndCleanUp,
    /// The event has no row. A request gets an error as its answer.
    Unexpected,
}

use Action::*;
use Event::*;
use State::*;

/// CLIENT, STATEFUL.
pub(crate) fn stateful(state: State, event: Event) -> (Action, State) {
    match (state, event) {
        // §8.1: Idle, the client requests access
        (Idle, Request) => (SendRequest, Pending),
        // §8.1: Idle, ASR for an unknown session
        (Idle, Asr { .. }) => (AnswerUnknown, Idle),
        // §8.1: Idle, RAR for an unknown session
        (Idle, Rar { .. }) => (AnswerUnknown, Idle),
        // §8.1: Pending, successful answer with the default Auth-Session-State
        (Pending, Granted) => (Provide, Open),
        // §8.1: Pending, successful answer but service not provided
        (Pending, NotProvided) => (SendStr, Discon),
        // §8.1: Pending, error processing a successful answer
        (Pending, BadAnswer) => (SendStr, Discon),
        // §8.1: Pending, failed answer
        (Pending, Failed) => (CleanUp, Idle),
        // §8.1: Open, the user requests access
        (Open, Request) => (SendRequest, Open),
        // §8.1: Open, successful answer
        (Open, Granted) => (Provide, Open),
        // §8.1: Open, failed answer
        (Open, Failed) => (CleanUp, Idle),
        // §8.1: Open, RAR and the client will re-auth
        (Open, Rar { accept: true }) => (AnswerSuccess, Open),
        // §8.1: Open, RAR and the client will not
        (Open, Rar { accept: false }) => (AnswerFailureAndCleanUp, Idle),
        // §8.1: Open, Session-Timeout expires
        (Open, SessionTimeout) => (SendStr, Discon),
        // §8.1: Open, ASR and the client will comply
        (Open, Asr { comply: true }) => (AnswerSuccessAndSendStr, Discon),
        // §8.1: Open, ASR and the client will not
        (Open, Asr { comply: false }) => (AnswerFailure, Open),
        // §8.1: Open, Authorization-Lifetime + Auth-Grace-Period expires
        (Open, AuthorizationExpired) => (SendStr, Discon),
        // §8.1: Discon, ASR
        (Discon, Asr { .. }) => (AnswerSuccess, Discon),
        // §8.1: Discon, STA
        (Discon, Sta) => (CleanUp, Idle),

        // §8.4: a session that ends for any reason, or that may have been authorized, owes an STR.
        (Pending | Open, Terminate) | (Open, BadAnswer) => (SendStr, Discon),
        // §7.1.1: the next round of a multi-round authentication
        (Pending, Request) => (SendRequest, Pending),
        (Idle, Terminate) => (CleanUp, Idle),
        _ => (Unexpected, state),
    }
}

/// CLIENT, STATELESS.
pub(crate) fn stateless(state: State, event: Event) -> (Action, State) {
    match (state, event) {
        // §8.1: Idle, the client requests access
        (Idle, Request) => (SendRequest, Pending),
        // §8.1: Pending, successful answer with NO_STATE_MAINTAINED
        (Pending, Granted) => (Provide, Open),
        // §8.1: Pending, failed answer
        (Pending, Failed) => (CleanUp, Idle),
        // §8.1: Open, Session-Timeout expires
        (Open, SessionTimeout) => (CleanUp, Idle),
        // §8.1: Open, service to the user is terminated
        (Open, Terminate) => (CleanUp, Idle),

        // §8.11: all else is as with state, but that no STR is sent.
        _ => match stateful(state, event) {
            (SendStr, _) => (CleanUp, Idle),
            (AnswerSuccessAndSendStr, _) => (AnswerSuccessAndCleanUp, Idle),
            row => row,
        },
    }
}
