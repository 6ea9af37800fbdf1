//! A running agent, between a UDP socket and a server whose every answer the test writes.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::time::Duration;

use diameter_runtime::Application;
use metrics::{Counter, Gauge, Histogram, Key, KeyName, Metadata, SharedString, Unit};
use parking_lot::Mutex;
use tokio::net::UdpSocket;
use tokio::sync::{mpsc, oneshot};
use tokio::time::{Instant, sleep, timeout};

use super::super::Radius;
use super::super::retransmissions::{Requests, Seen};
use super::*;
use crate::{Node, Peer, Refusal};

const PATIENCE: Duration = Duration::from_secs(60);

struct Rig {
    nas: UdpSocket,
    agent: Node,
    requests: mpsc::UnboundedReceiver<(Message, oneshot::Sender<Message>)>,
    server: Node,
}

impl Rig {
    async fn start() -> Self {
        let (tell, requests) = mpsc::unbounded_channel();
        let server = Node::builder("aaa.example.org", "example.org")
            .listen("tcp://127.0.0.1:0")
            .peer(Peer::new("agent.example.net"))
            .application(Application::auth(NASREQ))
            .application(Application::acct(BASE_ACCOUNTING))
            .handle_untyped(move |request, _| {
                let (give, answer) = oneshot::channel();
                tell.send((request, give)).unwrap();
                async { answer.await.map_err(Refusal::internal) }
            });
        let server = server.start().await.unwrap();
        let radius = Radius::new()
            .listen(([127, 0, 0, 1], 0))
            .client(Client::new("127.0.0.1", SECRET))
            .default_realm("example.org");
        let agent = Node::builder("agent.example.net", "example.net")
            .connect(&server.endpoints()[0])
            .request_timeout(PATIENCE)
            .drain_timeout(PATIENCE)
            .radius(radius);
        let agent = agent.start().await.unwrap();
        let nas = UdpSocket::bind("127.0.0.1:0").await.unwrap();
        nas.connect(agent.radius_addresses()[0]).await.unwrap();
        Self {
            nas,
            agent,
            requests,
            server,
        }
    }

    async fn send(&self, packet: &[u8]) {
        self.nas.send(packet).await.unwrap();
    }

    async fn request(&mut self) -> (Message, oneshot::Sender<Message>) {
        timeout(PATIENCE, self.requests.recv())
            .await
            .unwrap()
            .unwrap()
    }

    async fn serve(&mut self, result: u32, avps: &[(u32, &[u8])]) -> Message {
        let (request, give) = self.request().await;
        give.send(answer(&request, result, avps)).unwrap();
        request
    }

    async fn reply(&self) -> Vec<u8> {
        let mut buffer = [0; 4096];
        let length = timeout(PATIENCE, self.nas.recv(&mut buffer))
            .await
            .unwrap()
            .unwrap();
        buffer[..length].to_vec()
    }

    fn assert_quiet(&mut self) {
        assert!(self.nas.try_recv(&mut [0; 20]).is_err() && self.requests.is_empty());
    }
}

/// The counters of this thread, by their names and the values of their labels.
#[derive(Default)]
struct Counters(Mutex<BTreeMap<String, Arc<AtomicU64>>>);

impl Counters {
    async fn reach(&self, name: &str, count: u64) {
        let (name, start) = (format!("diameter_radius_{name}"), Instant::now());
        while self.0.lock().get(&name).map(|it| it.load(SeqCst)) != Some(count) {
            assert!(start.elapsed() < PATIENCE, "{name}: {:?}", self.0.lock());
            sleep(Duration::from_millis(1)).await;
        }
    }
}

impl metrics::Recorder for Counters {
    fn describe_counter(&self, _: KeyName, _: Option<Unit>, _: SharedString) {}
    fn describe_gauge(&self, _: KeyName, _: Option<Unit>, _: SharedString) {}
    fn describe_histogram(&self, _: KeyName, _: Option<Unit>, _: SharedString) {}

    fn register_counter(&self, key: &Key, _: &Metadata<'_>) -> Counter {
        let name = key
            .labels()
            .fold(key.name().to_owned(), |name, it| name + " " + it.value());
        Counter::from_arc(self.0.lock().entry(name).or_default().clone())
    }

    fn register_gauge(&self, _: &Key, _: &Metadata<'_>) -> Gauge {
        Gauge::noop()
    }

    fn register_histogram(&self, _: &Key, _: &Metadata<'_>) -> Histogram {
        Histogram::noop()
    }
}

#[tokio::test]
async fn the_agent_advertises_only_its_applications_and_no_state_id() {
    let rig = Rig::start().await;
    let agent = rig.server.wait_for_peer("agent.example.net").await.unwrap();
    let expected = [
        Application::auth(1),
        Application::auth(5),
        Application::acct(3),
    ];
    assert_eq!(agent.applications, expected);
    assert_eq!(agent.origin_state_id, None);

    let chosen = Node::builder("a.example.net", "example.net").origin_state_id(7);
    let chosen = chosen.radius(Radius::new().listen(([127, 0, 0, 1], 0)));
    assert_eq!(chosen.start().await.unwrap().origin_state_id(), 7);
}

#[tokio::test]
async fn a_retransmission_is_not_sent_on_and_gets_the_same_reply() {
    let counters = Counters::default();
    let _guard = metrics::set_default_local_recorder(&counters);
    let (mut rig, packet) = (Rig::start().await, access_request(1, &[(1, b"nemo")]));
    rig.send(&packet).await;
    let (request, give) = rig.request().await;
    rig.send(&packet).await;
    counters.reach("retransmissions_total", 1).await;
    give.send(answer(&request, 2001, &[])).unwrap();
    let reply = rig.reply().await;
    rig.send(&packet).await;
    assert_eq!((reply[0], &reply), (ACCESS_ACCEPT, &rig.reply().await));
    counters.reach("requests_total access", 1).await;
    rig.assert_quiet();

    // The same Identifier with other content is a new request.
    rig.send(&access_request(1, &[(1, b"mopsy")])).await;
    rig.serve(4001, &[]).await;
    assert_eq!(rig.reply().await[0], ACCESS_REJECT);
}

#[test]
fn retransmissions_are_known_within_bounds_of_time_size_and_number() {
    let (mut requests, now) = (Requests::new(2, 2 * (256 + 20)), Instant::now());
    let key = |number| (SocketAddr::new(SOURCE, 1), [number; 16]);
    let begun = [1, 2, 3, 1].map(|number| requests.begin(key(number), now));
    assert_eq!(
        begun,
        [
            Ok(Seen::Never),
            Ok(Seen::Never),
            Err(Dropped::Overload),
            Ok(Seen::InFlight)
        ]
    );
    (1..=3).for_each(|number| requests.end(key(number), Some(&[number; 20]), now));
    let after = |seconds| now + Duration::from_secs(seconds);
    assert_eq!(requests.begin(key(1), now), Ok(Seen::Never));
    assert_eq!(
        requests.begin(key(2), after(29)),
        Ok(Seen::Answered(vec![2; 20]))
    );
    assert_eq!(requests.begin(key(2), after(30)), Ok(Seen::Never));
}

#[tokio::test]
async fn bad_packets_are_dropped_and_counted_and_clients_can_be_replaced() {
    let counters = Counters::default();
    let _guard = metrics::set_default_local_recorder(&counters);
    let (mut rig, good) = (Rig::start().await, access_request(1, &[]));
    for (packet, reason) in [
        (vec![1, 2, 3], "malformed"),
        (unsigned(ACCESS_REQUEST, 1, &[]), "no_message_authenticator"),
        (unsigned(ACCOUNTING_REQUEST, 1, &[]), "wrong_secret"),
        (unsigned(43, 1, &[]), "unsupported_code"),
    ] {
        rig.send(&packet).await;
        counters.reach(&format!("dropped_total {reason}"), 1).await;
    }
    assert!(
        rig.agent
            .set_radius_clients([Client::new("x", "y")])
            .is_err()
    );
    rig.send(&good).await;
    rig.serve(2001, &[]).await;
    rig.reply().await;

    rig.agent.set_radius_clients([client()]).unwrap();
    rig.send(&good).await;
    counters.reach("dropped_total unknown_client", 1).await;
    rig.assert_quiet();
}

#[tokio::test]
async fn a_stop_is_acknowledged_only_once_it_is_stored_and_then_ends_its_session() {
    let counters = Counters::default();
    let _guard = metrics::set_default_local_recorder(&counters);
    let mut rig = Rig::start().await;
    rig.send(&access_request(1, &[])).await;
    let aar = rig.serve(2001, &[]).await;
    let (accept, status) = (rig.reply().await, int(2));
    let mut stop: Vec<_> = values(&accept, CLASS)
        .into_iter()
        .map(|it| (CLASS, it))
        .collect();
    stop.push((ACCT_STATUS_TYPE, &status));
    let stop = accounting_request(2, &stop);

    rig.send(&stop).await;
    let refused = rig.serve(4002, &[]).await;
    counters.reach("dropped_total not_recorded", 1).await;
    rig.assert_quiet();
    rig.send(&stop).await;
    assert_eq!(rig.serve(2001, &[]).await.avps, refused.avps);
    assert_eq!(rig.reply().await[..4], [ACCOUNTING_RESPONSE, 2, 0, 20]);
    let str: nasreq::Str = typed(&rig.serve(2001, &[]).await);
    assert_eq!(data(&aar, 263), [str.session_id.as_bytes()]);
    assert_eq!(data(&aar, 263), data(&refused, 263));
}

#[tokio::test]
async fn an_accept_that_cannot_be_translated_is_a_reject_and_the_server_is_told() {
    let mut rig = Rig::start().await;
    rig.send(&access_request(1, &[])).await;
    rig.serve(2001, &[(9999, b"terms")]).await;
    assert_eq!(rig.reply().await[0], ACCESS_REJECT);
    assert_eq!(
        typed::<nasreq::Str>(&rig.serve(2001, &[]).await)
            .termination_cause
            .0,
        3
    );
}

#[tokio::test]
async fn a_user_of_an_unknown_realm_is_rejected() {
    let rig = Rig::start().await;
    let name: Attribute<'_> = (USER_NAME, b"nemo@typo.example");
    // The server refuses the realm, and for EAP there is no server.
    for (id, eap, failure) in [(1, None, None), (2, Some([2, 7, 0, 4]), Some([4, 7, 0, 4]))] {
        let eap = eap.iter().map(|it| (EAP_MESSAGE, &it[..]));
        let attributes = Vec::from_iter(eap.chain([name]));
        rig.send(&access_request(id, &attributes)).await;
        let reply = rig.reply().await;
        assert_eq!(reply[..2], [ACCESS_REJECT, id]);
        assert_eq!(values(&reply, EAP_MESSAGE), failure.as_slice());
    }
}

/// As when its server is down, and the request has gone to a peer of another realm.
#[tokio::test]
async fn a_user_of_a_known_realm_that_is_not_served_is_not_rejected() {
    let counters = Counters::default();
    let _guard = metrics::set_default_local_recorder(&counters);
    let mut rig = Rig::start().await;
    let state = b"Diameter/aaa.example.org/example.org/s";
    let known: [&[Attribute<'_>]; 3] = [
        &[(USER_NAME, b"nemo")],
        &[(USER_NAME, b"nemo@Example.ORG")],
        &[(USER_NAME, b"nemo@alias.example"), (STATE, state)],
    ];
    for (attributes, id) in known.into_iter().zip(1..) {
        rig.send(&access_request(id, attributes)).await;
        rig.serve(3003, &[]).await;
        counters.reach("dropped_total no_answer", id.into()).await;
    }
    rig.assert_quiet();
}

#[tokio::test]
async fn a_shutdown_lets_a_request_finish_and_frees_the_port() {
    let mut rig = Rig::start().await;
    rig.send(&access_request(1, &[])).await;
    let (request, give) = rig.request().await;
    tokio::join!(rig.agent.shutdown(), async {
        give.send(answer(&request, 2001, &[])).unwrap()
    });
    assert_eq!(rig.reply().await[0], ACCESS_ACCEPT);
    UdpSocket::bind(rig.agent.radius_addresses()[0])
        .await
        .unwrap();
}
