//! The relays, the servers and the wires to them, and what goes wrong there.

use std::io::{self, ErrorKind, Write};
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::sleep;
use std::time::Duration;
use std::{env, fs};

use diameter_tests::peers::Process;
use diameter_tests::wire::message;
use fastrand::Rng;

use super::wire::Wire;
use super::{Host, RELAYS, ROUTED_SESSIONS, SEED, SERVERS};
use crate::plain::{Plain, acr};
use crate::{Bench, Result, signal};

/// Time for the links to come back, so that a request always has a way.
const RECOVERY: Duration = Duration::from_millis(400);

#[derive(Clone, Copy)]
pub(super) enum Fault {
    Kill,
    Stop,
    CutServer,
    CutRelay,
    Reload,
    Strangers,
}

impl Fault {
    pub(super) const ALL: [Self; 6] = [
        Self::Kill,
        Self::Stop,
        Self::CutServer,
        Self::CutRelay,
        Self::Reload,
        Self::Strangers,
    ];

    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Kill => "A server is killed, and restarted",
            Self::Stop => "A server is stopped for up to 2.5 s",
            Self::CutServer => "The connections to a server are cut",
            Self::CutRelay => "The client's connection to a relay is cut",
            Self::Reload => "The relays reload, with other weights and servers",
            Self::Strangers => "100 new peers send requests, then hang up or break the framing",
        }
    }
}

pub(super) struct Network<'a> {
    bench: &'a Bench,
    relays: Vec<(Process, Wire)>,
    servers: Vec<(Process, Wire)>,
    random: Rng,
    strangers: u32,
}

impl<'a> Network<'a> {
    pub(super) fn start(bench: &'a Bench) -> Result<Self> {
        let mut network = Self {
            bench,
            relays: Vec::new(),
            servers: Vec::new(),
            random: Rng::with_seed(SEED),
            strangers: 0,
        };
        for number in 0..SERVERS {
            let wire = Wire::to(Host::Server(number))?;
            network.servers.push((start_server(number)?, wire));
        }
        for number in 0..RELAYS {
            let (host, file) = (
                Host::Relay(number),
                network.configure(number, &[1; SERVERS])?,
            );
            let relay = bench.serve(&file, &host.name())?;
            network.relays.push((relay, Wire::to(host)?));
        }
        Ok(network)
    }

    /// The names and ids of the processes that are never killed.
    pub(super) fn survivors(&self) -> Vec<(String, u32)> {
        let relays = (1..).zip(&self.relays);
        let relays = relays.map(|(number, (relay, _))| (format!("relay {number}"), relay.id()));
        Vec::from_iter(relays.chain([("server".into(), self.servers[0].0.id())]))
    }

    /// Causes one fault after another, and tells how many of each kind.
    pub(super) fn suffer(&mut self, is_over: &AtomicBool) -> Result<[u32; Fault::ALL.len()]> {
        let (mut counts, mut round) = ([0; _], Fault::ALL);
        loop {
            self.random.shuffle(&mut round);
            for fault in round {
                sleep(RECOVERY);
                if is_over.load(Relaxed) {
                    return Ok(counts);
                }
                counts[fault as usize] += u32::from(self.cause(fault)?);
            }
        }
    }

    /// False if it found nothing to harm.
    fn cause(&mut self, fault: Fault) -> Result<bool> {
        let (server, relay) = (self.random.usize(..SERVERS), self.random.usize(..RELAYS));
        match fault {
            Fault::Kill => {
                let number = self.random.usize(1..SERVERS);
                signal(&self.servers[number].0, "KILL")?;
                sleep(Duration::from_millis(self.random.u64(100..500)));
                self.servers[number].0 = start_server(number)?;
            }
            // The relays suspect it after a second at most, and close its links half a second later.
            Fault::Stop => {
                signal(&self.servers[server].0, "STOP")?;
                sleep(Duration::from_millis(self.random.u64(100..2500)));
                signal(&self.servers[server].0, "CONT")?;
            }
            Fault::CutServer => return Ok(self.servers[server].1.cut()),
            Fault::CutRelay => return Ok(self.relays[relay].1.cut()),
            Fault::Reload => self.reload()?,
            Fault::Strangers => (0..100).try_for_each(|_| self.stranger(Host::Relay(relay)))?,
        }
        Ok(true)
    }

    /// One time in two, a server is taken out. It is never the one whose memory is watched.
    fn reload(&mut self) -> Result<()> {
        let mut weights = [(); SERVERS].map(|()| self.random.u32(1..=3));
        if self.random.bool() {
            weights[self.random.usize(1..SERVERS)] = 0;
        }
        let peers = 1 + weights.iter().filter(|weight| **weight > 0).count();
        for number in 0..RELAYS {
            self.configure(number, &weights)?;
            let (relay, _) = &mut self.relays[number];
            signal(relay, "HUP")?;
            relay.expect(&format!(
                "reloaded the configuration peers={peers} routes=1"
            ))?;
        }
        Ok(())
    }

    /// A peer that is never seen again, and leaves with requests in flight.
    fn stranger(&mut self, relay: Host) -> Result<()> {
        self.strangers += 1;
        let host = format!("stranger{}.example.net", self.strangers);
        let Plain(mut stream) = Plain::connect(&relay.address(), &host)?;
        let request = acr(&host, "example.org", None);
        let requests = request.repeat(10);
        if self.random.bool() {
            return Ok(stream.write_all(&requests[..requests.len() - self.random.usize(..40)])?);
        }
        let mut shorter_than_its_header = message(0xc0, 271, 3, &[]);
        shorter_than_its_header[3] = 8;
        stream.write_all(&[requests, shorter_than_its_header].concat())?;
        match io::copy(&mut stream, &mut io::sink()) {
            Err(error) if error.kind() != ErrorKind::ConnectionReset => {
                Err(format!("a broken frame did not end its connection: {error}").into())
            }
            _ => Ok(()),
        }
    }

    /// Writes a relay's file, with the servers whose weight is not 0, and gives its name.
    fn configure(&self, number: usize, weights: &[u32; SERVERS]) -> Result<String> {
        let (relay, mut peers, mut targets) = (Host::Relay(number), String::new(), String::new());
        for (server, weight) in (0..).map(Host::Server).zip(weights).filter(|it| *it.1 > 0) {
            let (host, wire) = (server.name(), server.wire());
            peers += &format!("[[peer]]\nhost = {host:?}\nconnect = {wire:?}\n");
            targets += &format!("{{ host = {host:?}, weight = {weight} }}, ");
        }
        let (host, address) = (relay.name(), relay.address());
        let text = format!(
            r#"
            [node]
            origin_host = {host:?}
            origin_realm = "example.com"
            listen = [{address:?}]
            watchdog = "500ms"
            reconnect = "100ms"
            max_routed_sessions = {ROUTED_SESSIONS}
            [[peer]]
            host = "*.example.net"
            {peers}
            [[route]]
            realm = "example.org"
            peers = [{targets}]
            "#
        );
        let file = format!("{host}.toml");
        fs::write(self.bench.scratch.join(&file), text)?;
        Ok(file)
    }
}

fn start_server(number: usize) -> Result<Process> {
    let mut command = Command::new(env::current_exe()?);
    let mut server = Process::start(command.args(["soak-server", &number.to_string()]))?;
    server.expect("ready")?;
    Ok(server)
}
