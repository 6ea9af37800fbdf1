//! Three real nodes under random faults, on simulated time. `SEED=17` repeats one run.

mod network;

use std::collections::BTreeMap;
use std::panic::catch_unwind;

use fastrand::Rng;
use parking_lot::Mutex;
use tokio::task::JoinHandle;

use self::network::{Network, Port};
use crate::support::*;

const HOSTS: [&str; 3] = ["a.example.net", "B.example.net", "c.example.net"];
const PAIRS: [(usize, usize); 3] = [(0, 1), (1, 2), (2, 0)];
const TIMEOUT: Duration = secs(20);

/// How often each kind of ending was seen.
type Endings = BTreeMap<&'static str, usize>;

#[test]
fn a_thousand_runs_with_faults_each_end_in_order() {
    if let Ok(seed) = std::env::var("SEED") {
        return println!("{:?}", run(seed.parse().unwrap()));
    }
    let total = Mutex::new(Endings::new());
    let quarter = |first: u64| {
        for seed in (first..1000).step_by(4) {
            let endings = catch_unwind(|| run(seed))
                .unwrap_or_else(|_| panic!("the run with SEED={seed} failed"));
            for (kind, count) in endings {
                *total.lock().entry(kind).or_default() += count;
            }
        }
    };
    std::thread::scope(|scope| (0..4).for_each(|first| _ = scope.spawn(move || quarter(first))));
    let total = total.into_inner();
    println!("{total:?}");
    // The faults must have done harm, or the runs prove nothing.
    for kind in [
        "answered",
        "failed over",
        "busy",
        "timed out",
        "link lost",
        "not sent",
        "cancelled",
    ] {
        assert!(total.get(kind) > Some(&10), "{kind}: {total:?}");
    }
}

#[test]
fn a_seed_repeats_its_run() {
    (0..10).for_each(|seed| assert_eq!(run(seed), run(seed)));
}

fn run(seed: u64) -> Endings {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .start_paused(true)
        .build();
    let runtime = runtime.unwrap();
    let endings = runtime.block_on(async {
        let life = async {
            let mut world = World::new(seed).await;
            for _ in 0..8 {
                world.send_some();
                world.pause().await;
                world.fault().await;
                world.pause().await;
            }
            world.check().await
        };
        timeout(secs(3600), life).await.expect("nothing hangs")
    });
    assert_eq!(runtime.metrics().num_alive_tasks(), 0, "tasks are left");
    endings
}

struct World {
    random: Rng,
    network: Arc<Network>,
    /// Who connects to whom. In each pair one does, or both.
    dials: Vec<(usize, usize)>,
    nodes: Vec<Node>,
    /// The header of each request that a handler got, by its number. Each node holds this.
    handled: Arc<Mutex<BTreeMap<u32, Vec<Header>>>>,
    /// By number. `None` is a request that its caller gave up.
    sent: Vec<JoinHandle<Option<Result<Aca, SendError>>>>,
}

impl World {
    async fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let both_ways = |(a, b)| {
            [(a, b), (b, a)]
                .into_iter()
                .skip(usize::from(random.u8(..3) == 0))
        };
        let mut world = Self {
            dials: PAIRS.into_iter().flat_map(both_ways).collect(),
            network: Network::new(random.fork()),
            random,
            nodes: Vec::new(),
            handled: Arc::default(),
            sent: Vec::new(),
        };
        for host in 0..HOSTS.len() {
            let node = world.boot(host).await;
            world.nodes.push(node);
        }
        world
    }

    async fn boot(&mut self, host: usize) -> Node {
        let handled = self.handled.clone();
        let mut builder = Node::builder(HOSTS[host], "example.net")
            .transport("memory", Port(self.network.clone(), host))
            .listen(address(HOSTS[host]))
            .watchdog(secs(6))
            .reconnect(secs(6))
            .handshake_timeout(secs(4))
            .request_timeout(TIMEOUT)
            .max_in_flight(self.random.usize(1..5))
            .strict_reopen(self.random.u8(..4) == 0)
            .seed(self.random.u64(..))
            .handle(move |acr: Acr, cx| {
                handled
                    .lock()
                    .entry(acr.accounting_record_number)
                    .or_default()
                    .push(acr.header);
                account(acr, cx)
            });
        for other in (0..HOSTS.len()).filter(|other| *other != host) {
            builder = builder.peer(self.peer(host, other));
        }
        builder.start().await.unwrap()
    }

    fn peer(&self, host: usize, other: usize) -> Peer {
        if self.dials.contains(&(host, other)) {
            dialed(HOSTS[other])
        } else {
            Peer::new(HOSTS[other])
        }
    }

    async fn pause(&mut self) {
        let longest = self.random.choice([1, 100, 1000, 10_000]).unwrap();
        sleep(Duration::from_millis(self.random.u64(..longest))).await;
    }

    fn send_some(&mut self) {
        for _ in 0..self.random.u8(..6) {
            let host = self.random.usize(..HOSTS.len());
            let mut acr = acr(HOSTS[host], "example.net", self.sent.len() as u32);
            acr.acct_interim_interval = self.random.bool().then(|| self.random.u32(..4));
            acr.destination_host = (self.random.u8(..4) == 0).then(|| HOSTS[(host + 1) % 3].into());
            let patience =
                (self.random.u8(..10) == 0).then(|| Duration::from_millis(self.random.u64(..500)));
            let sending = self.nodes[host].send(acr);
            self.sent.push(tokio::spawn(async move {
                let ending = timeout(patience.unwrap_or(TIMEOUT + secs(1)), sending)
                    .await
                    .ok();
                assert!(
                    ending.is_some() || patience.is_some(),
                    "a request outlived its timeout"
                );
                ending
            }));
        }
    }

    async fn fault(&mut self) {
        let (a, b) = self.random.choice(PAIRS).unwrap();
        match self.random.u8(..8) {
            0 => self.network.cut(a, b),
            1 => self.network.swallow(a, b),
            2 => self.network.freeze(a, secs(self.random.u64(..30))),
            3 => {
                self.network.cut(a, b);
                settle().await;
                [a, b]
                    .into_iter()
                    .for_each(|host| self.nodes[host].reconnect());
            }
            4 => {
                assert!(self.nodes[a].remove_peer(HOSTS[b], DisconnectCause::REBOOTING));
                self.nodes[a].add_peer(self.peer(a, b)).unwrap();
            }
            restart => {
                let node = self.nodes.remove(a);
                match restart {
                    5 => node.shutdown().await,
                    // A loss of power.
                    6 => (0..HOSTS.len()).for_each(|other| self.network.swallow(a, other)),
                    _ => {}
                }
                drop(node);
                settle().await;
                self.pause().await;
                let node = self.boot(a).await;
                self.nodes.insert(a, node);
            }
        }
    }

    async fn check(mut self) -> Endings {
        // The longest freeze, then the watchdog, Tc and the probation, with room for one more try.
        let deadline = Instant::now() + secs(100);
        // Twice in a row, so that the news of the last fault has arrived.
        let mut healed = 0;
        while healed < 2 && Instant::now() < deadline {
            sleep(secs(2)).await;
            healed = if self.is_healed() { healed + 1 } else { 0 };
        }
        let endings = self.endings().await;
        for (a, b) in PAIRS {
            assert_eq!(self.network.connections(a, b), 1, "between {a} and {b}");
        }
        for (host, node) in HOSTS.iter().zip(&self.nodes) {
            let peers = node.peers();
            assert_eq!(peers.len(), 2, "{peers:?}");
            for peer in peers {
                assert_eq!(
                    (peer.state, peer.pending, peer.handling),
                    (PeerState::Open, 0, 0),
                    "{peer:?}"
                );
                let answer = node
                    .send(acr(host, "example.net", u32::MAX))
                    .via(peer.host.clone())
                    .await;
                assert_eq!(answer.unwrap().origin_host, peer.host);
            }
        }

        let [a, b, c] = &self.nodes[..] else {
            unreachable!()
        };
        tokio::join!(a.shutdown(), b.shutdown(), c.shutdown());
        self.nodes.clear();
        assert_eq!(Arc::strong_count(&self.handled), 1, "a node has leaked");
        // The network's own tasks have yet to carry the ends of the streams.
        sleep(secs(1)).await;
        endings
    }

    fn is_healed(&self) -> bool {
        let is_open = |node: &Node| {
            node.peers()
                .iter()
                .filter(|peer| (peer.state, peer.handling) == (PeerState::Open, 0))
                .count()
                == 2
        };
        self.network.is_quiet()
            && self.sent.iter().all(JoinHandle::is_finished)
            && self.nodes.iter().all(is_open)
    }

    async fn endings(&mut self) -> Endings {
        let mut endings = Endings::new();
        for (number, sent) in (0..).zip(self.sent.drain(..)) {
            let ending = sent.await.unwrap();
            let copies = self.handled.lock().remove(&number).unwrap_or_default();
            let originals = copies
                .iter()
                .filter(|copy| !copy.flags.contains(CommandFlags::RETRANSMITTED))
                .count();
            assert!(originals <= 1, "a duplicate lacks the T bit: {copies:?}");
            assert!(
                copies
                    .iter()
                    .all(|copy| copy.end_to_end == copies[0].end_to_end),
                "{copies:?}"
            );
            let kind = match ending {
                Some(Ok(aca)) => {
                    assert_eq!(
                        (aca.accounting_record_number, aca.header.end_to_end),
                        (number, copies[0].end_to_end)
                    );
                    if copies.len() > originals {
                        "failed over"
                    } else {
                        "answered"
                    }
                }
                Some(Err(SendError::NoRoute { .. } | SendError::Stopped)) if copies.is_empty() => {
                    "not sent"
                }
                Some(Err(SendError::Protocol(answer))) if answer.result_code.0 == 3004 => "busy",
                Some(Err(SendError::Timeout)) => "timed out",
                Some(Err(SendError::LinkLost { .. })) => "link lost",
                Some(Err(error)) => panic!("request {number}: {error}; handled as {copies:?}"),
                None => "cancelled",
            };
            *endings.entry(kind).or_default() += 1;
        }
        endings
    }
}
