//! Three processes under load, with each answer counted on the wire.

use std::collections::BTreeMap;
use std::io::Write;
use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::sync::mpsc;
use std::thread;

use super::wire::{ORIGIN_HOST, Wire, all, command, numbered_acr, result, word};
use super::{ADMIN, Agent, CLIENT, until};
use crate::Folder;
use crate::peers::{ACCOUNTING, NODE, PATIENCE, Server};

const REQUESTS: u32 = 200_000;
/// Ten with a reload, and two in which the server `b` dies and comes back.
const ROUNDS: u32 = 12;
const BATCH: usize = 100;
const BATCHES_IN_FLIGHT: usize = 10;

#[test]
fn each_request_gets_one_success_while_a_server_is_killed_and_the_file_reloaded() {
    // On an address of its own, no other test's connection takes the port meanwhile.
    let host = if cfg!(target_os = "linux") {
        "127.0.38.68"
    } else {
        "127.0.0.1"
    };
    let [a, mut b] = ["a", "b"].map(|name| server(name, &format!("tcp://{host}:0")));
    let address = b.address.clone();
    let config = |round| config(&a.address, &address, round);
    let mut agent = Agent::start(&config(0));
    let is_up = |host| agent.peer(host)["link"].is_object();
    until(|| is_up("a.example.org") && is_up("b.example.org"));

    let client = agent.client();
    let mut stream = client.stream.try_clone().unwrap();
    let (places, taken) = mpsc::sync_channel(BATCHES_IN_FLIGHT);
    let (rounds, begun) = mpsc::channel::<Vec<u32>>();
    thread::spawn(move || {
        for ids in begun {
            for batch in ids.chunks(BATCH) {
                places.send(batch.len()).unwrap();
                let requests = batch
                    .iter()
                    .flat_map(|id| numbered_acr(*id, "example.org", &[]));
                stream.write_all(&Vec::from_iter(requests)).unwrap();
            }
        }
    });
    static ANSWERED: AtomicU32 = AtomicU32::new(0);
    let counter = thread::spawn(move || count(client, &taken, &ANSWERED));

    let mut from_b_while_down = 0;
    for round in 0..ROUNDS {
        let [first, end] = [round, round + 1].map(|round| REQUESTS * round / ROUNDS);
        // The second half is held back, so that the round's event does not come too late.
        let middle = first.midpoint(end);
        rounds.send((first..middle).collect()).unwrap();
        until(|| ANSWERED.load(SeqCst) > first);
        let go_on = || rounds.send((middle..end).collect()).unwrap();
        match round {
            3 => {
                // Stopped first, so that it surely dies with requests unanswered.
                b.signal("STOP");
                go_on();
                until(|| agent.peer("b.example.org")["pending"] != 0);
                assert_eq!(b.stop("KILL"), None);
            }
            7 => {
                from_b_while_down = agent.metric(&FROM_B);
                b = server("b", &address);
                until(|| agent.peer("b.example.org")["state"] == "open");
                go_on();
            }
            _ => {
                go_on();
                assert!(agent.reload(&config(round)).contains("reloaded"));
            }
        }
        until(|| ANSWERED.load(SeqCst) >= end);
    }
    assert_eq!(agent.metric(&["diameter_reloads_total", "applied"]), 10);
    assert!(agent.metric(&FROM_B) > from_b_while_down);
    let failovers = agent.metric(&["diameter_failovers_total"]);
    assert_eq!(agent.process.stop("TERM"), Some(0));

    let (answers, outcomes) = counter.join().unwrap();
    println!("{outcomes:?}, {failovers} failovers");
    assert_eq!(
        answers.iter().filter(|count| **count == 1).count(),
        REQUESTS as usize
    );
    let expected = ["a.example.org 2001", "b.example.org 2001"];
    assert_eq!(Vec::from_iter(outcomes.keys()), expected);
    assert!(failovers > 0);
    agent.process.logs("stopped");
    for (host, links) in [(CLIENT, 1), ("a.example.org", 1), ("b.example.org", 2)] {
        let opened = agent.logged("capabilities were exchanged");
        assert_eq!(
            opened.iter().filter(|it| it.contains(host)).count(),
            links,
            "{host}"
        );
    }
}

const FROM_B: [&str; 3] = ["diameter_answers_total", "b.example.org", "\"271\""];

fn server(name: &str, address: &str) -> Server {
    let node = NODE
        .replace("aaa.", &format!("{name}."))
        .replace("tcp://127.0.0.1:0", address);
    Server::with_options(&Folder::with(&[("node.toml", &(node + ACCOUNTING))]), "")
}

/// Each round has other weights, another peer and another route.
fn config(a: &str, b: &str, round: u32) -> String {
    format!(
        "reconnect = '200ms'\nwatchdog = '3s'\n{ADMIN}
         [[peer]]\nhost = '{CLIENT}'
         [[peer]]\nhost = 'idle{round}.example.com'
         [[peer]]\nhost = 'a.example.org'\nconnect = '{a}'
         [[peer]]\nhost = 'b.example.org'\nconnect = '{b}'
         [[route]]\nrealm = 'r{round}.example.com'\npeers = ['idle{round}.example.com']
         [[route]]\nrealm = 'example.org'
         peers = ['a.example.org', {{ host = 'b.example.org', weight = {} }}]",
        round % 3 + 1
    )
}

/// Reads to the end of the link. Gives each request's number of answers, and theirs by host and result.
fn count(
    mut client: Wire,
    taken: &mpsc::Receiver<usize>,
    answered: &AtomicU32,
) -> (Vec<u8>, BTreeMap<String, u32>) {
    let (mut answers, mut outcomes, mut owed) = (vec![0; REQUESTS as usize], BTreeMap::new(), 0);
    while let Some(message) = client.next() {
        if command(&message) == 282 {
            client.answer(&message, &[]);
            continue;
        }
        assert_eq!(word(&message, 3), word(&message, 4));
        answers[word(&message, 3) as usize] += 1;
        let host = String::from_utf8_lossy(all(&message, ORIGIN_HOST)[0]);
        *outcomes
            .entry(format!("{host} {}", result(&message)))
            .or_default() += 1;
        if owed == 0 {
            owed = taken
                .recv_timeout(PATIENCE)
                .expect("no more answers than requests");
        }
        owed -= 1;
        answered.fetch_add(1, SeqCst);
    }
    (answers, outcomes)
}
