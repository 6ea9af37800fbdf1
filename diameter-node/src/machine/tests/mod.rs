mod rows;
mod timers;

use super::*;
use Side::{Initiator as I, Responder as R};

const TW: Duration = Duration::from_secs(30);
const TC: Duration = Duration::from_secs(100);
const HANDSHAKE: Duration = Duration::from_secs(10);
const CER: Input = Input::Offered {
    wins_election: false,
};

/// A machine and its clock.
struct Bench {
    machine: Machine,
    now: Instant,
}

impl Bench {
    fn new(connects: bool, seed: u64) -> Self {
        let timers = Timers {
            watchdog: TW,
            reconnect: TC,
            handshake: HANDSHAKE,
        };
        Self {
            machine: Machine::new(timers, connects, seed),
            now: Instant::now(),
        }
    }

    /// A machine that has come to the state with this name in RFC 6733 §5.6.
    fn at(state: &str) -> Self {
        use Input::*;
        let mut bench = Self::new(true, 1);
        let inputs = match state {
            "Closed" => vec![],
            "Wait-Conn-Ack" => vec![Start],
            "Wait-I-CEA" => vec![Start, Connected],
            "Wait-Conn-Ack/Elect" => vec![Start, CER],
            "Wait-Returns" => vec![Start, Connected, CER],
            "R-Open" => vec![CER],
            "I-Open" => vec![Start, Connected, Accepted],
            "Closing" => vec![CER, Stop(DisconnectCause::BUSY)],
            other => panic!("{other}"),
        };
        inputs.into_iter().for_each(|input| _ = bench.give(input));
        bench
    }

    fn give(&mut self, input: Input) -> Vec<Output> {
        self.machine.handle(input, self.now);
        self.machine.outputs().collect()
    }

    fn wait(&self) -> Option<Duration> {
        Some(self.machine.deadline()? - self.now)
    }

    fn expire(&mut self) -> Vec<Output> {
        self.now = self.machine.deadline().expect("a timer runs");
        self.give(Input::Tick)
    }
}
