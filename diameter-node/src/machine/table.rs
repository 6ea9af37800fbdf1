//! The peer state machine of RFC 6733 §5.6, row by row.
//!
//! The rows for Send-Message change nothing, and have no event here: only an open peer lends its
//! link to a sender.

/// Which of a peer's two possible connections: the `I-` and `R-` of the RFC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Initiator,
    Responder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Closed,
    WaitConnAck,
    WaitICea,
    WaitConnAckElect,
    WaitReturns,
    Open(Side),
    Closing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Event {
    Start,
    Stop,
    Timeout,
    WinElection,
    RConnCer,
    IRcvConnAck,
    IRcvConnNack,
    IRcvCea,
    IRcvNonCea,
    PeerDisc(Side),
    RcvMessage(Side),
    RcvDwr(Side),
    RcvDwa(Side),
    RcvDpr(Side),
    RcvDpa(Side),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    ISndConnReq,
    ISndCer,
    RAccept,
    RReject,
    RSndCea,
    ProcessCer,
    ProcessCea,
    ProcessDwr,
    ProcessDwa,
    Process,
    Elect,
    SndDwa,
    SndDpa,
    SndDpr(Side),
    Disc(Side),
    Cleanup,
    Error,
}

/// The actions and the next state, or `None` for an event that the state ignores.
pub(super) fn row(state: State, event: Event) -> Option<(&'static [Action], State)> {
    use Action::*;
    use Event::*;
    use Side::{Initiator as I, Responder as R};
    use State::*;

    Some(match (state, event) {
        (Closed, Start) => (&[ISndConnReq], WaitConnAck),
        (Closed, RConnCer) => (&[RAccept, ProcessCer, RSndCea], Open(R)),

        (WaitConnAck, IRcvConnAck) => (&[ISndCer], WaitICea),
        (WaitConnAck, IRcvConnNack) => (&[Cleanup], Closed),
        (WaitConnAck, RConnCer) => (&[RAccept, ProcessCer], WaitConnAckElect),

        (WaitICea, IRcvCea) => (&[ProcessCea], Open(I)),
        (WaitICea, RConnCer) => (&[RAccept, ProcessCer, Elect], WaitReturns),
        (WaitICea, PeerDisc(I)) => (&[Disc(I)], Closed),
        (WaitICea, IRcvNonCea) => (&[Error], Closed),

        (WaitConnAckElect, IRcvConnAck) => (&[ISndCer, Elect], WaitReturns),
        (WaitConnAckElect, IRcvConnNack) => (&[RSndCea], Open(R)),
        (WaitConnAckElect, PeerDisc(R)) => (&[Disc(R)], WaitConnAck),
        (WaitConnAckElect, RConnCer) => (&[RReject], WaitConnAckElect),

        (WaitReturns, WinElection | PeerDisc(I)) => (&[Disc(I), RSndCea], Open(R)),
        (WaitReturns, IRcvCea) => (&[Disc(R)], Open(I)),
        (WaitReturns, PeerDisc(R)) => (&[Disc(R)], WaitICea),
        (WaitReturns, RConnCer) => (&[RReject], WaitReturns),

        (WaitConnAck | WaitICea | WaitConnAckElect | WaitReturns | Closing, Timeout) => {
            (&[Error], Closed)
        }

        (Open(open), RcvMessage(side)) if side == open => (&[Process], state),
        (Open(open), RcvDwr(side)) if side == open => (&[ProcessDwr, SndDwa], state),
        (Open(open), RcvDwa(side)) if side == open => (&[ProcessDwa], state),
        (Open(open), RcvDpr(side)) if side == open => (&[SndDpa], Closing),
        (Open(_), RConnCer) => (&[RReject], state),
        (Open(I), Stop) => (&[SndDpr(I)], Closing),
        (Open(R), Stop) => (&[SndDpr(R)], Closing),
        (Open(I), PeerDisc(I)) | (Closing, RcvDpa(I) | PeerDisc(I)) => (&[Disc(I)], Closed),
        (Open(R), PeerDisc(R)) | (Closing, RcvDpa(R) | PeerDisc(R)) => (&[Disc(R)], Closed),

        // The RFC has no rows for the rest.
        (WaitConnAck | WaitICea | WaitConnAckElect | WaitReturns, Stop) => (&[Cleanup], Closed),
        (WaitReturns, IRcvNonCea) => (&[Disc(I), RSndCea], Open(R)),
        // §5.4: messages may be in flight when the DPR is sent, and two DPRs may cross.
        (Closing, RcvMessage(_)) => (&[Process], Closing),
        (Closing, RcvDwr(_)) => (&[ProcessDwr, SndDwa], Closing),
        (Closing, RcvDpr(_)) => (&[SndDpa], Closing),
        _ => return None,
    })
}
