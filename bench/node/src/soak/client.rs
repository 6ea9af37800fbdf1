//! The soak's client, which checks each answer. It never sends a request again by itself.

use std::fs;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use diameter_node::routing::Route;
use diameter_node::runtime::base::{self, AccountingRecordType as Type, Acr};
use diameter_node::runtime::raw::RawMessage;
use diameter_node::runtime::{Application, Avp, AvpFlags, Command, Message};
use diameter_node::{Node, Peer, PeerState};
use tokio::task::JoinSet;
use tokio::time::sleep;

use super::server::{BARRED, SLOW};
use super::{Host, RELAYS, REQUESTS, ROUTED_SESSIONS, SEED};
use crate::Result;

const IN_FLIGHT: u64 = 1000;

/// A kind of request.
struct Kind {
    name: &'static str,
    /// The Result-Code of RFC 6733 §7.1.
    due: u32,
    make: fn(Acr) -> Result<Message>,
}

/// Each but the first is one request in a hundred.
const KINDS: [Kind; 9] = [
    Kind {
        name: "Valid",
        due: 2001,
        make: untyped,
    },
    Kind {
        name: "Its handler waits for 5 ms",
        due: 2001,
        make: |acr| of_user(acr, SLOW),
    },
    Kind {
        name: "Its handler refuses it",
        due: 5003,
        make: |acr| of_user(acr, BARRED),
    },
    Kind {
        name: "Its realm has no route",
        due: 3003,
        make: |mut acr| {
            acr.destination_realm = "nowhere.example".into();
            untyped(acr)
        },
    },
    Kind {
        name: "It has passed both relays before",
        due: 3005,
        make: |mut acr| {
            for relay in 0..RELAYS {
                acr.route_record.push(Host::Relay(relay).name().into());
            }
            untyped(acr)
        },
    },
    Kind {
        name: "An unknown AVP with the M bit",
        due: 5001,
        make: |acr| with(acr, 60_000, &[0; 4]),
    },
    Kind {
        name: "A value that is not listed",
        due: 5004,
        make: |acr| with(acr, base::AccountingRealtimeRequired::CODE, &[0, 0, 0, 99]),
    },
    Kind {
        name: "A required AVP is missing",
        due: 5005,
        make: |acr| {
            let mut request = untyped(acr)?;
            request.avps.remove::<base::OriginRealm>();
            Ok(request)
        },
    },
    Kind {
        name: "A number of three octets",
        due: 5014,
        make: |acr| with(acr, base::AcctInterimInterval::CODE, &[0; 3]),
    },
];

/// How many of each kind got their answer.
type Tally = [AtomicU64; KINDS.len()];

/// Prints a line after each tenth, and writes a table to `results`.
#[tokio::main]
pub(crate) async fn run(results: &str) -> Result<()> {
    let node = connect().await?;
    println!("ready");
    let (tally, mut senders) = (Arc::<Tally>::default(), JoinSet::new());
    let next = Arc::new(AtomicU64::new(0));
    for _ in 0..IN_FLIGHT {
        let sending = send(node.clone(), next.clone(), tally.clone());
        senders.spawn(async { sending.await.map_err(|error| error.to_string()) });
    }
    let mut tenths = 0;
    while tenths < 10 {
        sleep(Duration::from_millis(5)).await;
        while let Some(outcome) = senders.try_join_next() {
            outcome??;
        }
        // The count is a link's own, so it is read before a cut takes it away.
        expect_no_strays(&node)?;
        let answered: u64 = tally.iter().map(|count| count.load(Relaxed)).sum();
        if answered * 10 >= (tenths + 1) * REQUESTS {
            tenths += 1;
            println!("a tenth");
        }
    }
    let rows = KINDS
        .iter()
        .zip(&*tally)
        .map(|(Kind { name, due, .. }, count)| {
            format!("| {name} | {due} | {} |\n", count.load(Relaxed))
        });
    let head = "| request | result due | answered so |\n|---|--:|--:|\n";
    fs::write(results, head.to_owned() + &String::from_iter(rows))?;
    // Long enough for a stopped server to wake, and to answer what has failed over.
    sleep(Duration::from_secs(3)).await;
    expect_no_strays(&node)?;
    println!("done");
    Ok(())
}

async fn connect() -> Result<Node> {
    let mut builder = Node::builder("client.example.net", "example.net")
        .application(Application::of::<Acr>())
        .max_routed_sessions(ROUTED_SESSIONS)
        .watchdog(Duration::from_secs(1))
        .reconnect(Duration::from_millis(100));
    let mut route = Route::send("*");
    for relay in (0..RELAYS).map(Host::Relay) {
        builder = builder.peer(Peer::new(relay.name()).connect(relay.wire()));
        route = route.to(relay.name());
    }
    let node = builder.route(route).start().await?;
    while node.peers().iter().any(|it| it.state != PeerState::Open) {
        sleep(Duration::from_millis(10)).await;
    }
    Ok(node)
}

fn expect_no_strays(node: &Node) -> Result<()> {
    match node.peers().iter().find(|peer| peer.discarded > 0) {
        Some(peer) => Err(format!("{} sent an answer that no request awaited", peer.host).into()),
        None => Ok(()),
    }
}

/// Sends two sessions at a time. One is abandoned, which fills the tables of sessions.
async fn send(node: Node, next: Arc<AtomicU64>, tally: Arc<Tally>) -> Result<()> {
    let sessions: [&[Type]; 2] = [
        &[Type::START_RECORD, Type::INTERIM_RECORD, Type::STOP_RECORD],
        &[Type::START_RECORD, Type::INTERIM_RECORD],
    ];
    const { assert!(REQUESTS.is_multiple_of(5)) };
    loop {
        let first = next.fetch_add(5, Relaxed);
        if first >= REQUESTS {
            return Ok(());
        }
        let mut random = fastrand::Rng::with_seed(SEED + first);
        for records in sessions {
            let session = node.session_id();
            for (number, record) in (0..).zip(records) {
                let acr = Acr::builder()
                    .session_id(session.clone())
                    .origin(node.origin())
                    .destination_realm("example.org")
                    .accounting_record_type(*record)
                    .accounting_record_number(number)
                    .build();
                let kind = Some(random.usize(..100)).filter(|kind| *kind < KINDS.len());
                let kind = kind.unwrap_or(0);
                let Kind { name, due, make } = KINDS[kind];
                let request = make(acr)?;
                let answer = node.send_untyped(&request).await;
                let answer = answer.map_err(|error| format!("{name}: {error}"))?;
                if !fits(&request, &answer, due)? {
                    return Err(
                        format!("{name}: {request:?} was due {due}, but got {answer:?}").into(),
                    );
                }
                tally[kind].fetch_add(1, Relaxed);
            }
        }
    }
}

fn fits(request: &Message, answer: &Message, due: u32) -> Result<bool> {
    let [session, number] =
        [base::SessionId::CODE, base::AccountingRecordNumber::CODE].map(|code| {
            let [asked, answered] = [request, answer].map(|message| {
                let avp = message.avps.iter().find(|avp| avp.code() == code);
                avp.map(|avp| avp.data())
            });
            asked == answered
        });
    let result = answer.avps.get::<base::ResultCode>()?;
    Ok(result == Some(base::ResultCode(due)) && session && (number || due != 2001))
}

fn untyped(acr: Acr) -> Result<Message> {
    Ok(RawMessage::parse(&acr.to_bytes()?)?.into())
}

fn of_user(mut acr: Acr, name: &str) -> Result<Message> {
    acr.user_name = Some(name.into());
    untyped(acr)
}

fn with(acr: Acr, code: u32, data: &[u8]) -> Result<Message> {
    let mut request = untyped(acr)?;
    request
        .avps
        .push_data(code, None, AvpFlags::MANDATORY, data)?;
    Ok(request)
}
