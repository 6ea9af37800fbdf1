//! The watchdog of RFC 3539 appendix A, row by row.

pub(super) struct Watchdog {
    health: Health,
    /// A DWR has had no answer yet.
    pending: bool,
    num_dwa: i8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Health {
    Initial,
    Okay,
    Suspect,
    Down,
    Reopen,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Signal {
    Dwa,
    NonDwa,
    TimerExpires,
    ConnectionUp,
    ConnectionDown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    SetWatchdog,
    SendWatchdog,
    Failover,
    Failback,
    Throwaway,
    CloseConnection,
    AttemptOpen,
}

impl Watchdog {
    pub(super) fn new() -> Self {
        Self {
            health: Health::Initial,
            pending: false,
            num_dwa: 0,
        }
    }

    pub(super) fn health(&self) -> Health {
        self.health
    }

    /// Whether an expiry of the timer would do no more than send a DWR.
    pub(super) fn is_idle(&self) -> bool {
        self.health == Health::Okay && !self.pending
    }

    pub(super) fn handle(&mut self, signal: Signal) -> &'static [Step] {
        use Health::*;
        use Signal::*;
        use Step::*;

        // The RFC keeps Pending from one connection to the next, where no DWA can clear it.
        if matches!(signal, Dwa | ConnectionUp) {
            self.pending = false;
        }
        let (steps, next): (&[Step], _) = match (self.health, signal) {
            (Okay, Dwa | NonDwa) => (&[SetWatchdog], Okay),
            (Suspect, Dwa | NonDwa) => (&[Failback, SetWatchdog], Okay),
            (Reopen, Dwa) => {
                self.num_dwa += 1;
                if self.num_dwa == 3 {
                    (&[Failback], Okay)
                } else {
                    (&[], Reopen)
                }
            }
            (Reopen, NonDwa) | (Initial | Down, Dwa | NonDwa) => (&[Throwaway], self.health),

            (Okay | Reopen, TimerExpires) if !self.pending => {
                (&[SendWatchdog, SetWatchdog], self.health)
            }
            (Okay, TimerExpires) => (&[Failover, SetWatchdog], Suspect),
            (Suspect, TimerExpires) => (&[CloseConnection, SetWatchdog], Down),
            (Initial | Down, TimerExpires) => (&[AttemptOpen, SetWatchdog], self.health),
            (Reopen, TimerExpires) if self.num_dwa < 0 => (&[CloseConnection, SetWatchdog], Down),
            (Reopen, TimerExpires) => {
                self.num_dwa = -1;
                (&[SetWatchdog], Reopen)
            }

            (Initial, ConnectionUp) => (&[SetWatchdog], Okay),
            (Down, ConnectionUp) => {
                self.num_dwa = 0;
                (&[SendWatchdog, SetWatchdog], Reopen)
            }

            (Okay, ConnectionDown) => (&[CloseConnection, Failover, SetWatchdog], Down),
            (Suspect | Reopen, ConnectionDown) => (&[CloseConnection, SetWatchdog], Down),
            (Okay | Suspect | Reopen, ConnectionUp) | (Initial | Down, ConnectionDown) => {
                (&[], self.health)
            }
        };
        self.pending |= steps.contains(&SendWatchdog);
        self.health = next;
        steps
    }
}
