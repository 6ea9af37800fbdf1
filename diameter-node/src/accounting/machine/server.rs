//! "SERVER, STATELESS ACCOUNTING" and "SERVER, STATEFUL ACCOUNTING".

use diameter_runtime::base::AccountingRecordType as Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Idle,
    Open,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// A request was received and successfully processed.
    Processed(Type),
    /// A request was received, and there is no space left to store records.
    NoSpace,
    TsExpired,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Success,
    OutOfSpace,
}

/// What becomes of the supervision timer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ts {
    Start,
    Restart,
    Stop,
}

/// The machine has the one state Idle.
pub(crate) fn stateless(event: Event) -> Option<Answer> {
    Some(match event {
        // Idle, start request received and processed: send start answer
        Event::Processed(Type::START_RECORD) => Answer::Success,
        // Idle, event request received and processed: send event answer
        Event::Processed(Type::EVENT_RECORD) => Answer::Success,
        // Idle, interim record received and processed: send interim answer
        Event::Processed(Type::INTERIM_RECORD) => Answer::Success,
        // Idle, stop request received and processed: send stop answer
        Event::Processed(Type::STOP_RECORD) => Answer::Success,
        // Idle, request received, no space left: send answer with OUT_OF_SPACE
        Event::NoSpace => Answer::OutOfSpace,
        _ => return None,
    })
}

pub(crate) fn stateful(state: State, event: Event) -> Option<(Option<Answer>, Option<Ts>, State)> {
    use {Answer::*, Event::*, State::*};
    Some(match (state, event) {
        // Idle, start request received and processed: send start answer; start Ts
        (Idle, Processed(Type::START_RECORD)) => (Some(Success), Some(Ts::Start), Open),
        // Idle, event request received and processed: send event answer
        (Idle, Processed(Type::EVENT_RECORD)) => (Some(Success), None, Idle),
        // Idle, request received, no space left: send answer with OUT_OF_SPACE
        (Idle, NoSpace) => (Some(OutOfSpace), None, Idle),
        // Open, interim record received and processed: send interim answer; restart Ts
        (Open, Processed(Type::INTERIM_RECORD)) => (Some(Success), Some(Ts::Restart), Open),
        // Open, stop request received and processed: send stop answer; stop Ts
        (Open, Processed(Type::STOP_RECORD)) => (Some(Success), Some(Ts::Stop), Idle),
        // Open, request received, no space left: send answer with OUT_OF_SPACE; stop Ts
        (Open, NoSpace) => (Some(OutOfSpace), Some(Ts::Stop), Idle),
        // Open, session supervision timer Ts expired: stop Ts
        (Open, TsExpired) => (None, Some(Ts::Stop), Idle),
        _ => return None,
    })
}
