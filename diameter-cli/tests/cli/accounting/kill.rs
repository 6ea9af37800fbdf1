//! Client and servers are killed with SIGKILL while records flow.
//!
//! Each is killed 5 times in 3,000 records, or with `FULL=1` 50 times in 100,000. `SEED` picks other
//! moments. The client is this test binary, run again.

use std::collections::HashSet;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{env, io, thread};

use diameter_node::Node;
use diameter_node::accounting::{Client, RecordError, Spool};
use diameter_runtime::Application;
use diameter_tests::port;
use diameter_tests::postgres::Postgres;
use tempfile::TempDir;
use tokio::sync::Semaphore;

use crate::peers::{PATIENCE, Server};
use crate::{Folder, run};

/// Makes the test be the client: the address of its peer.
const PEER: &str = "DIAMETER_KILL_PEER";
/// A start, two interims, a stop and an event.
const VISIT: usize = 5;

#[test]
fn sqlite_has_each_accepted_record_once() {
    if let Ok(peer) = env::var(PEER) {
        return be_client(peer);
    }
    let folder = TempDir::new().unwrap();
    let store = format!("sqlite:{}", folder.path().join("records.db").display());
    let server = Home::start(1, &store);
    let peer = server.address.clone();
    endure(&peer, &mut [server], &store, || {});
}

#[test]
#[ignore = "needs PostgreSQL"]
fn postgres_behind_two_servers_and_a_relay_has_each_accepted_record_once() {
    if let Ok(peer) = env::var(PEER) {
        return be_client(peer);
    }
    let mut postgres = Postgres::new();
    let store = postgres.url();
    let mut servers = [1, 2].map(|number| Home::start(number, &store));
    let relay = format!(
        "[node]\norigin_host = 'relay.example.net'\norigin_realm = 'example.net'
        listen = ['tcp://127.0.0.1:0']\nreconnect = '50ms'
        [[peer]]\nhost = 'nas.example.net'
        [[peer]]\nhost = 'aaa1.example.org'\nconnect = '{}'
        [[peer]]\nhost = 'aaa2.example.org'\nconnect = '{}'
        [[route]]\nrealm = 'example.org'\npeers = ['aaa1.example.org', 'aaa2.example.org']",
        servers[0].address, servers[1].address
    );
    let relay = Server::with_options(&Folder::with(&[("node.toml", &relay)]), "");
    endure(&relay.address, &mut servers, &store, || {
        postgres.crash();
        postgres.start();
    });
}

fn endure(peer: &str, servers: &mut [Home], store: &str, mut midway: impl FnMut()) {
    let (records, kills) = if env::var_os("FULL").is_some() {
        (100_000, 50)
    } else {
        (3000, 5)
    };
    let seed = env::var("SEED").map_or(6733, |seed| seed.parse().unwrap());
    let (mut random, begun) = (fastrand::Rng::with_seed(seed), Instant::now());
    let mut victims = [vec![true; kills], vec![false; kills]].concat();
    random.shuffle(&mut victims);

    let share = records / victims.len();
    let (mut nas, mut amid_records) = (Nas::start(peer), 0);
    for (step, is_client) in victims.into_iter().enumerate() {
        nas.ask_for((step + 1) * share);
        let mark = step * share + random.usize(1..share * 3 / 4);
        // A client dies while it writes or while it sends, and a server while it stores.
        let counts_spooled = is_client && random.bool();
        nas.wait(|nas| nas.accepted.len() >= mark + if counts_spooled { 0 } else { nas.spooled });
        thread::sleep(Duration::from_micros(random.u64(..2000)));
        amid_records += usize::from(nas.spooled > 0);
        if step == kills {
            midway();
        }
        match is_client {
            true => nas.restart(),
            false => servers[random.usize(..servers.len())].restart(),
        }
    }
    nas.ask_for(records);
    nas.wait(|nas| nas.accepted.len() >= records);
    nas.finish();

    let stored = run(&format!("records {store} --csv"), "").exits(0);
    let key = |line: &&str| {
        let cells = Vec::from_iter(line.split(','));
        format!("{}/{}", cells[2].trim_matches('"'), cells[4])
    };
    let stored = Vec::from_iter(stored.lines()[1..].iter().map(key));
    let distinct = HashSet::from_iter(stored.iter().cloned());
    let lost = Vec::from_iter(nas.accepted.difference(&distinct));
    println!(
        "seed {seed}: {} accepted, {} stored, {} lost, {} doubled; {amid_records} of {} kills with records in the spool; {:.0?}",
        nas.accepted.len(),
        stored.len(),
        lost.len(),
        stored.len() - distinct.len(),
        2 * kills,
        begun.elapsed()
    );
    assert!(lost.is_empty(), "{lost:?}");
    assert_eq!(stored.len(), distinct.len());
    assert_eq!(
        run(&format!("records {store} --conflicts"), "")
            .exits(0)
            .text(),
        ""
    );
    assert!(amid_records > 0);
}

/// An accounting server that comes back at its address.
struct Home {
    address: String,
    folder: Folder,
    process: Option<Server>,
}

impl Home {
    fn start(number: u32, store: &str) -> Self {
        let address = format!("tcp://127.0.0.1:{}", port::lasting());
        let config = format!(
            "[node]\norigin_host = 'aaa{number}.example.org'\norigin_realm = 'example.org'
            listen = ['{address}']\ndictionaries = ['base']
            [[peer]]\nhost = '*.example.net'\n[accounting]\nstore = '{store}'"
        );
        let mut home = Self {
            address,
            folder: Folder::with(&[("node.toml", &config)]),
            process: None,
        };
        home.restart();
        home
    }

    fn restart(&mut self) {
        self.process = None;
        self.process = Some(Server::with_options(&self.folder, ""));
    }
}

/// The client, as seen from outside.
struct Nas {
    peer: String,
    folder: TempDir,
    process: Option<(Child, Receiver<String>)>,
    accepted: HashSet<String>,
    spooled: usize,
    /// How many will have been accepted, if this process lives.
    promised: usize,
}

impl Nas {
    fn start(peer: &str) -> Self {
        let mut nas = Self {
            peer: peer.into(),
            folder: TempDir::new().unwrap(),
            process: None,
            accepted: HashSet::new(),
            spooled: 0,
            promised: 0,
        };
        nas.restart();
        nas
    }

    fn restart(&mut self) {
        if let Some((mut child, lines)) = self.process.take() {
            child.kill().unwrap();
            child.wait().unwrap();
            lines.into_iter().for_each(|line| self.note(&line));
        }
        self.promised = self.accepted.len();
        let mut again = Command::new(env::current_exe().unwrap());
        again.args([
            thread::current().name().unwrap(),
            "--exact",
            "--include-ignored",
            "--nocapture",
        ]);
        again.env(PEER, &self.peer).current_dir(&self.folder);
        let mut child = again
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (output, (sender, lines)) = (
            BufReader::new(child.stdout.take().unwrap()),
            mpsc::channel(),
        );
        thread::spawn(move || {
            output
                .lines()
                .try_for_each(|line| sender.send(line.ok()?).ok())
        });
        self.process = Some((child, lines));
    }

    fn ask_for(&mut self, total: usize) {
        let visits = total.saturating_sub(self.promised).div_ceil(VISIT);
        self.promised += visits * VISIT;
        let (child, _) = self.process.as_mut().unwrap();
        writeln!(child.stdin.as_mut().unwrap(), "{visits}").unwrap();
    }

    fn wait(&mut self, holds: impl Fn(&Self) -> bool) {
        while !holds(self) {
            let line = self.process.as_ref().unwrap().1.recv_timeout(PATIENCE);
            self.note(&line.expect("records flow"));
        }
    }

    /// The client ends once its spool is empty.
    fn finish(&mut self) {
        let (mut child, lines) = self.process.take().unwrap();
        child.stdin = None;
        while let Ok(line) = lines.recv_timeout(PATIENCE) {
            self.note(&line);
        }
        assert!(child.wait().unwrap().success());
    }

    fn note(&mut self, line: &str) {
        if let Some((_, report)) = line.split_once("spooled ") {
            let mut words = report.split(' ');
            self.spooled = words.next().unwrap().parse().unwrap();
            for key in words {
                assert!(self.accepted.insert(key.into()), "{key}");
            }
        }
    }
}

impl Drop for Nas {
    fn drop(&mut self) {
        if let Some((child, _)) = &mut self.process {
            _ = child.kill();
            _ = child.wait();
        }
    }
}

/// Each line of its input is a number of visits. It prints `spooled COUNT`, and after that the key of
/// a record that has been accepted.
fn be_client(peer: String) {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let client = runtime.block_on(async {
        let node = Node::builder("nas.example.net", "example.net")
            .connect(peer)
            .application(Application::acct(3))
            .reconnect(Duration::from_millis(50));
        let node = node.start().await.unwrap();
        Client::open(&node, Spool::new("spool")).await.unwrap()
    });
    let watched = client.clone();
    runtime.spawn(async move {
        let mut last = None;
        loop {
            let count = watched.spooled();
            if last.replace(count) != Some(count) {
                println!("spooled {count}");
            }
            tokio::time::sleep(Duration::from_millis(1)).await;
        }
    });
    let (places, mut visits) = (Arc::new(Semaphore::new(16)), Vec::new());
    for line in io::stdin().lines() {
        for _ in 0..line.unwrap().parse().unwrap() {
            visits.push(runtime.spawn(visit(client.clone(), places.clone())));
        }
    }
    runtime.block_on(async {
        for visit in visits {
            visit.await.unwrap().unwrap();
        }
        tokio::time::timeout(PATIENCE, client.flush())
            .await
            .unwrap();
    });
}

async fn visit(client: Client, places: Arc<Semaphore>) -> Result<(), RecordError> {
    let _place = places.acquire().await;
    let [acr, event] = [(); 2].map(|()| client.request("example.org"));
    let accepted = |id: &str, number| println!("spooled {} {id}/{number}", client.spooled());
    let mut session = client.start(&acr).await?;
    accepted(&acr.session_id, 0);
    for number in 1..=2 {
        session.interim(&acr).await?;
        accepted(&acr.session_id, number);
    }
    session.stop(&acr).await?;
    accepted(&acr.session_id, 3);
    client.event(&event).await?;
    accepted(&event.session_id, 0);
    Ok(())
}
