//! "CLIENT, ACCOUNTING".

use diameter_runtime::base::AccountingRealtimeRequired as Realtime;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Idle,
    Open,
    PendingS,
    PendingI,
    PendingL,
    PendingE,
    PendingB,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// The client or device requests access.
    Access,
    /// The client or device requests a one-time service.
    OneTimeService,
    RecordsInStorage,
    InterimElapses,
    ServiceTerminated,
    SuccessfulAnswer,
    FailedAnswer,
    /// With whether there is buffer space, or an old record that can be overwritten.
    FailureToSend(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Nothing,
    Send,
    Store,
    Delete,
    Disconnect,
}

pub(crate) fn step(state: State, event: Event, realtime: Realtime) -> Option<(Action, State)> {
    use {Action::*, Event::*, State::*};
    let (must_deliver, may_lose) = (
        realtime == Realtime::DELIVER_AND_GRANT,
        realtime == Realtime::GRANT_AND_LOSE,
    );
    Some(match (state, event) {
        (Idle, Access) => (Send, PendingS),
        (Idle, OneTimeService) => (Send, PendingE),
        (Idle, RecordsInStorage) => (Send, PendingB),

        // PendingS and PendingI have the same seven rows.
        (PendingS | PendingI, SuccessfulAnswer) => (Nothing, Open),
        (PendingS | PendingI, FailureToSend(true)) if !must_deliver => (Store, Open),
        (PendingS | PendingI, FailureToSend(false)) if may_lose => (Nothing, Open),
        // The table has no row for DELIVER_AND_GRANT with buffer space. §9.8.7 ends that service too.
        (PendingS | PendingI, FailureToSend(_)) => (Disconnect, Idle),
        (PendingS | PendingI, FailedAnswer) if may_lose => (Nothing, Open),
        (PendingS | PendingI, FailedAnswer) => (Disconnect, Idle),
        (PendingS | PendingI, ServiceTerminated) => (Store, state),

        (Open, InterimElapses) => (Send, PendingI),
        (Open, ServiceTerminated) => (Send, PendingL),

        // PendingE and PendingL have the same four.
        (PendingE | PendingL, SuccessfulAnswer) => (Nothing, Idle),
        (PendingE | PendingL, FailureToSend(true)) => (Store, Idle),
        (PendingE | PendingL, FailureToSend(false)) => (Nothing, Idle),
        (PendingE | PendingL, FailedAnswer) => (Nothing, Idle),

        (PendingB, SuccessfulAnswer) => (Delete, Idle),
        (PendingB, FailureToSend(_)) => (Nothing, Idle),
        (PendingB, FailedAnswer) => (Delete, Idle),
        _ => return None,
    })
}
