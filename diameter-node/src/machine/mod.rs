//! What a node does with one peer, with no I/O and no clock: events and the time go in, and
//! outputs come out.
//!
//! It joins the table of RFC 6733 §5.6 to the watchdog of RFC 3539, and owns their timers.

mod table;
#[cfg(test)]
mod tests;
mod watchdog;

use std::time::Duration;

use diameter_runtime::base::DisconnectCause;
use tokio::time::Instant;

pub(crate) use self::table::Side;
use self::table::{Action, Event, State};
use self::watchdog::{Health, Signal, Step, Watchdog};
use crate::{PeerState, Reason};

pub(crate) struct Machine {
    state: State,
    watchdog: Watchdog,
    timers: Timers,
    random: fastrand::Rng,
    /// Whether we open connections to this peer, and whether we may do so now.
    connects: bool,
    invited: bool,
    stopped: bool,
    wins_election: bool,
    /// The connection that was open, while the state is Closing.
    open_side: Side,
    /// Why the state is Closing.
    leaving: Option<Reason>,
    cause: DisconnectCause,
    state_deadline: Option<Instant>,
    watchdog_deadline: Option<Instant>,
    outputs: Vec<Output>,
}

#[derive(Clone, Copy)]
pub(crate) struct Timers {
    /// Tw of RFC 3539 §3.4.1.
    pub(crate) watchdog: Duration,
    /// Tc of RFC 6733 §2.1.
    pub(crate) reconnect: Duration,
    /// How long each state may last that is not stable.
    pub(crate) handshake: Duration,
}

pub(crate) enum Input {
    Start,
    /// Disconnect, and do not connect again.
    Stop(DisconnectCause),
    Connected,
    /// A permitted peer sent an acceptable CER on a connection of its own.
    Offered {
        wins_election: bool,
    },
    /// The peer has connected again, so if it sent a DPR it is done with the old connection.
    Returned,
    /// The CEA was a success.
    Accepted,
    NotCea,
    /// A connection ended, could not be made, or had its capabilities exchange fail.
    Lost(Side, Reason),
    Message(Side),
    Dwr(Side),
    Dwa(Side),
    Dpr(Side, DisconnectCause),
    Dpa(Side),
    /// The time of `deadline` has come.
    Tick,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Output {
    Connect,
    SendCer,
    /// Keep the offered connection as the responder's. Without this it is rejected.
    Keep,
    SendCea,
    /// Hand on the message, or answer the DWR or DPR, that was the input.
    Process,
    SendDwr(Side),
    SendDpr(Side, DisconnectCause),
    Close(Side),
    /// Why the peer is closed, or about to be.
    Failed(Reason),
}

impl Machine {
    pub(crate) fn new(timers: Timers, connects: bool, seed: u64) -> Self {
        Self {
            state: State::Closed,
            watchdog: Watchdog::new(),
            timers,
            random: fastrand::Rng::with_seed(seed),
            connects,
            invited: true,
            stopped: false,
            wins_election: false,
            open_side: Side::Initiator,
            leaving: None,
            cause: DisconnectCause::REBOOTING,
            state_deadline: None,
            watchdog_deadline: None,
            outputs: Vec::new(),
        }
    }

    /// Takes an input. Call `outputs` after it, and `handle(Tick)` at `deadline`.
    pub(crate) fn handle(&mut self, input: Input, now: Instant) {
        match input {
            Input::Start => self.start(now),
            Input::Stop(cause) => {
                (self.stopped, self.cause) = (true, cause);
                self.step(Event::Stop, Some(Reason::Stopped), now);
                self.watchdog_deadline = None;
            }
            Input::Connected => self.step(Event::IRcvConnAck, None, now),
            Input::Offered { .. } if self.stopped => {}
            Input::Offered { wins_election } => {
                self.wins_election = wins_election;
                self.step(Event::RConnCer, None, now);
            }
            Input::Returned if self.state == State::Closing && !self.stopped => {
                self.step(Event::PeerDisc(self.open_side), None, now);
            }
            Input::Returned => {}
            Input::Accepted => self.step(Event::IRcvCea, None, now),
            Input::NotCea => {
                let reason = Reason::Protocol("the first message was not a CEA".into());
                self.step(Event::IRcvNonCea, Some(reason), now);
            }
            Input::Lost(side, reason) => {
                let connecting = matches!(self.state, State::WaitConnAck | State::WaitConnAckElect);
                let event = match side {
                    Side::Initiator if connecting => Event::IRcvConnNack,
                    _ => Event::PeerDisc(side),
                };
                self.step(event, Some(reason), now);
            }
            Input::Message(side) => self.receive(Event::RcvMessage(side), Signal::NonDwa, now),
            Input::Dwr(side) => self.receive(Event::RcvDwr(side), Signal::NonDwa, now),
            Input::Dwa(side) => self.receive(Event::RcvDwa(side), Signal::Dwa, now),
            Input::Dpr(side, cause) => {
                // §5.4.3: only REBOOTING invites a new connection.
                self.invited = !matches!(
                    cause,
                    DisconnectCause::BUSY | DisconnectCause::DO_NOT_WANT_TO_TALK_TO_YOU
                );
                self.step(Event::RcvDpr(side), Some(Reason::Disconnected(cause)), now);
            }
            Input::Dpa(side) => self.step(Event::RcvDpa(side), None, now),
            Input::Tick => self.tick(now),
        }
    }

    pub(crate) fn outputs(&mut self) -> std::vec::Drain<'_, Output> {
        self.outputs.drain(..)
    }

    pub(crate) fn deadline(&self) -> Option<Instant> {
        self.state_deadline
            .into_iter()
            .chain(self.watchdog_deadline)
            .min()
    }

    /// The state as the user sees it.
    pub(crate) fn peer_state(&self) -> PeerState {
        match (self.state, self.watchdog.health()) {
            (State::Closed, _) => PeerState::Closed,
            (State::Closing, _) => PeerState::Closing,
            (State::Open(_), Health::Suspect) => PeerState::Suspect,
            (State::Open(_), Health::Reopen) => PeerState::Reopen,
            (State::Open(_), _) => PeerState::Open,
            _ => PeerState::Connecting,
        }
    }

    /// The connection that carries messages.
    pub(crate) fn side(&self) -> Option<Side> {
        match self.state {
            State::Open(side) => Some(side),
            State::Closing => Some(self.open_side),
            _ => None,
        }
    }

    /// Whether nothing more will happen unless the peer connects, or ever.
    pub(crate) fn is_finished(&self) -> bool {
        self.state == State::Closed && (self.stopped || !self.connects)
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stopped
    }

    fn start(&mut self, now: Instant) {
        self.invited = true;
        if self.connects && !self.stopped {
            self.step(Event::Start, None, now);
        }
    }

    fn tick(&mut self, now: Instant) {
        if self
            .state_deadline
            .take_if(|deadline| *deadline <= now)
            .is_some()
        {
            self.step(Event::Timeout, Some(Reason::HandshakeTimeout), now);
        }
        if self
            .watchdog_deadline
            .take_if(|deadline| *deadline <= now)
            .is_some()
        {
            self.watch(Signal::TimerExpires, now);
        }
    }

    fn receive(&mut self, event: Event, signal: Signal, now: Instant) {
        self.step(event, None, now);
        if matches!(self.state, State::Open(_)) {
            self.watch(signal, now);
        }
    }

    fn step(&mut self, event: Event, reason: Option<Reason>, now: Instant) {
        let before = self.state;
        let Some((actions, next)) = table::row(before, event) else {
            return;
        };
        self.state = next;
        let mut elect = false;
        for action in actions {
            match *action {
                Action::ISndConnReq => self.outputs.push(Output::Connect),
                Action::ISndCer => self.outputs.push(Output::SendCer),
                Action::RAccept => self.outputs.push(Output::Keep),
                Action::RSndCea => self.outputs.push(Output::SendCea),
                Action::Process | Action::SndDwa | Action::SndDpa => {
                    self.outputs.push(Output::Process)
                }
                Action::SndDpr(side) => self.outputs.push(Output::SendDpr(side, self.cause)),
                Action::Disc(side) => self.outputs.push(Output::Close(side)),
                Action::Cleanup | Action::Error => {
                    self.outputs
                        .extend([Side::Initiator, Side::Responder].map(Output::Close));
                }
                Action::Elect => elect = true,
                // A peer that connects again may have restarted; a write shows a dead connection.
                Action::RReject => self.probe(now),
                // Whoever made the input has checked the CER or CEA, and `receive` sees to a DWA.
                Action::ProcessCer
                | Action::ProcessCea
                | Action::ProcessDwr
                | Action::ProcessDwa => {}
            }
        }
        if next != before {
            self.enter(before, reason, now);
        }
        if elect && self.wins_election {
            self.step(Event::WinElection, None, now);
        }
    }

    fn enter(&mut self, before: State, reason: Option<Reason>, now: Instant) {
        self.state_deadline = None;
        match self.state {
            State::Open(side) => {
                (self.open_side, self.invited) = (side, true);
                self.watch(Signal::ConnectionUp, now);
            }
            State::Closed => {
                // An orderly end is no failure, so the next connection needs no probation.
                if before == State::Closing {
                    self.watchdog = Watchdog::new();
                }
                let reason = self.leaving.take().or(reason);
                self.outputs.extend(reason.map(Output::Failed));
                self.watch(Signal::ConnectionDown, now);
                self.set_watchdog(now);
            }
            state => {
                if state == State::Closing {
                    self.leaving = reason;
                    self.outputs
                        .extend(self.leaving.clone().map(Output::Failed));
                }
                self.state_deadline = Some(now + self.timers.handshake);
                self.watchdog_deadline = None;
            }
        }
    }

    fn probe(&mut self, now: Instant) {
        if matches!(self.state, State::Open(_)) && self.watchdog.is_idle() {
            self.watch(Signal::TimerExpires, now);
        }
    }

    fn watch(&mut self, signal: Signal, now: Instant) {
        for step in self.watchdog.handle(signal) {
            match (step, self.state) {
                (Step::SetWatchdog, _) => self.set_watchdog(now),
                (Step::SendWatchdog, State::Open(side)) => self.outputs.push(Output::SendDwr(side)),
                (Step::CloseConnection, State::Open(side)) => {
                    self.step(Event::PeerDisc(side), Some(Reason::Watchdog), now);
                }
                (Step::AttemptOpen, _) => self.step(Event::Start, None, now),
                // Failover, Failback and Throwaway follow from `peer_state`.
                _ => {}
            }
        }
    }

    /// One timer serves as Tw while the peer is open, and as Tc while it is closed.
    fn set_watchdog(&mut self, now: Instant) {
        let period = match self.state {
            State::Open(_) => Some(self.timers.watchdog),
            State::Closed if self.connects && self.invited && !self.stopped => {
                Some(self.timers.reconnect)
            }
            _ => None,
        };
        self.watchdog_deadline = period.map(|period| {
            // RFC 3539 §3.4.1 asks for ±2 s, which is a third of its shortest period.
            let jitter = (period / 3).min(Duration::from_secs(2));
            now + (period - jitter) + jitter.mul_f64(2.0 * self.random.f64())
        });
    }
}
