//! The server's two tables. "STR" stands for whichever request ends the application's session.

use serde::{Deserialize, Serialize};

/// Its names are part of the stored format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum State {
    #[default]
    Idle,
    Open,
    Pending,
    Discon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// An authorization request, with the policy's verdict.
    Request {
        authorized: bool,
    },
    /// We want a re-auth.
    Confirm,
    Raa {
        success: bool,
    },
    RarNotSent,
    /// We want the service to end.
    Abort,
    AsrNotSent,
    Asa,
    AuthorizationExpired,
    SessionTimeout,
    Str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Answer,
    AnswerAndCleanUp,
    SendRar,
    Update,
    SendAsr,
    WaitAndResendAsr,
    CleanUp,
    Nothing,
    /// The event has no row. A request gets an error as its answer.
    Unexpected,
}

use Action::*;
use Event::*;
use State::*;

/// SERVER, STATEFUL.
pub(crate) fn stateful(state: State, event: Event) -> (Action, State) {
    match (state, event) {
        // §8.1: Idle, request and the user is authorized
        (Idle, Request { authorized: true }) => (Answer, Open),
        // §8.1: Idle, request and the user is not
        (Idle, Request { authorized: false }) => (Answer, Idle),
        // §8.1: Open, request and the user is authorized
        (Open, Request { authorized: true }) => (Answer, Open),
        // §8.1: Open, request and the user is not
        (Open, Request { authorized: false }) => (AnswerAndCleanUp, Idle),
        // §8.1: Open, the home server wants to confirm
        (Open, Confirm) => (SendRar, Pending),
        // §8.1: Pending, RAA with a failed Result-Code
        (Pending, Raa { success: false }) => (CleanUp, Idle),
        // §8.1: Pending, RAA with SUCCESS
        (Pending, Raa { success: true }) => (Update, Open),
        // §8.1: Open, the home server wants to terminate
        (Open, Abort) => (SendAsr, Discon),
        // §8.1: Open, Authorization-Lifetime and Auth-Grace-Period expire
        (Open, AuthorizationExpired) => (CleanUp, Idle),
        // §8.1: Open, Session-Timeout expires
        (Open, SessionTimeout) => (CleanUp, Idle),
        // §8.1: Discon, failure to send ASR
        (Discon, AsrNotSent) => (WaitAndResendAsr, Discon),
        // §8.1: Discon, ASA
        (Discon, Asa) => (CleanUp, Idle),
        // §8.1: Not Discon, ASA
        (_, Asa) => (Nothing, state),
        // §8.1: Any, STR
        (_, Str) => (AnswerAndCleanUp, Idle),

        // §8.4: the timers hold whatever is under way.
        (Pending | Discon, AuthorizationExpired | SessionTimeout) => (CleanUp, Idle),
        // §8.3.2: the re-auth that an RAR asks for may overtake the RAA.
        (Pending, Request { authorized: true }) => (Answer, Pending),
        (Pending, Request { authorized: false }) => (AnswerAndCleanUp, Idle),
        // An RAA may never come, or the node that waits for it may die, so Pending bars nothing.
        (Pending, RarNotSent) => (Update, Open),
        (Pending, Confirm) => (SendRar, Pending),
        (Pending | Discon, Abort) => (SendAsr, Discon),
        // The answer to the second of two RARs
        (Open, Raa { success: false }) => (CleanUp, Idle),
        _ => (Unexpected, state),
    }
}

/// SERVER, STATELESS.
pub(crate) fn stateless(state: State, event: Event) -> (Action, State) {
    match (state, event) {
        // §8.1: Idle, request processed
        (Idle, Request { .. }) => (Answer, Idle),
        _ => (Unexpected, state),
    }
}
