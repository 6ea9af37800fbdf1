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

#[cfg(test)]
mod tests {
    use super::*;

    /// RFC 3539 appendix A: the state, the event and its conditions, the actions, the new state.
    const ROWS: &str = "
        OKAY    | Receive DWA                           | Pending = FALSE, SetWatchdog()                            | OKAY
        OKAY    | Receive non-DWA                       | SetWatchdog()                                             | OKAY
        SUSPECT | Receive DWA                           | Pending = FALSE, Failback(), SetWatchdog()                | OKAY
        SUSPECT | Receive non-DWA                       | Failback(), SetWatchdog()                                 | OKAY
        REOPEN  | Receive DWA & NumDWA == 2             | Pending = FALSE, NumDWA++, Failback()                     | OKAY
        REOPEN  | Receive DWA & NumDWA < 2              | Pending = FALSE, NumDWA++                                 | REOPEN
        REOPEN  | Receive non-DWA                       | Throwaway()                                               | REOPEN
        INITIAL | Receive DWA                           | Pending = FALSE, Throwaway()                              | INITIAL
        INITIAL | Receive non-DWA                       | Throwaway()                                               | INITIAL
        DOWN    | Receive DWA                           | Pending = FALSE, Throwaway()                              | DOWN
        DOWN    | Receive non-DWA                       | Throwaway()                                               | DOWN
        OKAY    | Timer expires & !Pending              | SendWatchdog(), SetWatchdog(), Pending = TRUE             | OKAY
        OKAY    | Timer expires & Pending               | Failover(), SetWatchdog()                                 | SUSPECT
        SUSPECT | Timer expires                         | CloseConnection(), SetWatchdog()                          | DOWN
        INITIAL | Timer expires                         | AttemptOpen(), SetWatchdog()                              | INITIAL
        DOWN    | Timer expires                         | AttemptOpen(), SetWatchdog()                              | DOWN
        REOPEN  | Timer expires & !Pending              | SendWatchdog(), SetWatchdog(), Pending = TRUE             | REOPEN
        REOPEN  | Timer expires & Pending & NumDWA < 0  | CloseConnection(), SetWatchdog()                          | DOWN
        REOPEN  | Timer expires & Pending & NumDWA >= 0 | NumDWA = -1, SetWatchdog()                                | REOPEN
        INITIAL | Connection up                         | SetWatchdog()                                             | OKAY
        DOWN    | Connection up                         | NumDWA = 0, SendWatchdog(), SetWatchdog(), Pending = TRUE | REOPEN
        OKAY    | Connection down                       | CloseConnection(), Failover(), SetWatchdog()              | DOWN
        SUSPECT | Connection down                       | CloseConnection(), SetWatchdog()                          | DOWN
        REOPEN  | Connection down                       | CloseConnection(), SetWatchdog()                          | DOWN";

    #[test]
    fn each_row_of_rfc_3539_holds_for_all_values_of_its_variables() {
        let rows = Vec::from_iter(ROWS.trim().lines());
        assert_eq!(rows.len(), 24);
        for row in rows {
            let variables = [false, true]
                .into_iter()
                .flat_map(|pending| (-1..=2).map(move |num_dwa| (pending, num_dwa)));
            let checked = variables.filter(|&(pending, num_dwa)| check(row, pending, num_dwa));
            assert_ne!(checked.count(), 0, "{row}");
        }
    }

    #[test]
    fn a_new_connection_inherits_no_pending_watchdog() {
        let mut watchdog = Watchdog {
            pending: true,
            ..Watchdog::new()
        };
        watchdog.handle(Signal::ConnectionUp);
        assert!(watchdog.is_idle());
    }

    /// False if the row does not apply to these variables.
    fn check(row: &str, mut pending: bool, mut num_dwa: i8) -> bool {
        let cells = Vec::from_iter(row.split('|').map(str::trim));
        let mut conditions = cells[1].split(" & ");
        let signal = match conditions.next().unwrap() {
            "Receive DWA" => Signal::Dwa,
            "Receive non-DWA" => Signal::NonDwa,
            "Timer expires" => Signal::TimerExpires,
            "Connection up" => Signal::ConnectionUp,
            "Connection down" => Signal::ConnectionDown,
            other => panic!("{other}"),
        };
        let applies = conditions.all(|condition| match condition {
            "Pending" => pending,
            "!Pending" => !pending,
            "NumDWA == 2" => num_dwa == 2,
            "NumDWA < 2" => num_dwa < 2,
            "NumDWA < 0" => num_dwa < 0,
            "NumDWA >= 0" => num_dwa >= 0,
            other => panic!("{other}"),
        });
        // Nothing can be pending before the first connection.
        if !applies || pending && (cells[0], signal) == ("INITIAL", Signal::ConnectionUp) {
            return false;
        }

        let mut watchdog = Watchdog {
            health: health(cells[0]),
            pending,
            num_dwa,
        };
        let steps = watchdog
            .handle(signal)
            .iter()
            .map(|step| format!("{step:?}()"));
        let mut calls = Vec::new();
        for action in cells[2].split(", ") {
            match action {
                "Pending = FALSE" => pending = false,
                "Pending = TRUE" => pending = true,
                "NumDWA++" => num_dwa += 1,
                "NumDWA = -1" => num_dwa = -1,
                "NumDWA = 0" => num_dwa = 0,
                call => calls.push(call),
            }
        }
        assert_eq!(Vec::from_iter(steps), calls, "{row}");
        assert_eq!(
            (watchdog.health, watchdog.pending, watchdog.num_dwa),
            (health(cells[3]), pending, num_dwa),
            "{row}"
        );
        true
    }

    fn health(name: &str) -> Health {
        use Health::*;
        let mut all = [Initial, Okay, Suspect, Down, Reopen].into_iter();
        all.find(|health| format!("{health:?}").eq_ignore_ascii_case(name))
            .unwrap()
    }
}
