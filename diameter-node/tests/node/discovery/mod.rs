//! Discovery against dnsmasq, on real sockets and real time.

mod certificates;
mod dnsmasq;
mod limits;

use diameter_node::Discovery;
use diameter_node::routing::Route;

use self::dnsmasq::Dnsmasq;
use crate::support::*;

const REALM: &str = "home.test";
const S1: &str = "s1.home.test";
const S2: &str = "s2.home.test";
const S3: &str = "s3.home.test";
const TCP: &str = "_diameter._tcp.home.test";

fn node(host: &str) -> Builder {
    let builder = Node::builder(host, origin(host).realm().clone());
    builder
        .application(Application::acct(3))
        .request_timeout(secs(60))
}

fn serving(host: &str, scheme: &str) -> Builder {
    let builder = node(host).listen(format!("{scheme}://127.0.0.1:0"));
    builder.peer(Peer::new("*")).realm("*").handle(account)
}

async fn server(host: &str) -> Node {
    serving(host, "tcp").start().await.unwrap()
}

/// The SRV record and the address of `server`.
fn srv(service: &str, server: &Node, priority: u16, weight: u16) -> Vec<String> {
    let (host, port) = (server.origin().host(), server.endpoints()[0].port());
    vec![
        format!("srv-host={service},{host},{port},{priority},{weight}"),
        format!("host-record={host},127.0.0.1"),
    ]
}

fn naptr(realm: &str, order: u16, service: &str, replacement: &str) -> Vec<String> {
    vec![format!(
        "naptr-record={realm},{order},10,s,{service},,{replacement}"
    )]
}

fn lookups(dns: &Dnsmasq, realm: &str) -> usize {
    dns.log()
        .matches(&format!("query[NAPTR] {realm} from"))
        .count()
}

fn plain(dns: &Dnsmasq) -> Discovery {
    Discovery::new(["*.test"])
        .name_server(dns.address)
        .require_tls(false)
}

async fn client(discovery: Discovery) -> Node {
    node(NODE).discovery(discovery).start().await.unwrap()
}

/// The host that serves the request, or why none does.
async fn taker(client: &Node, realm: &str, session: u32) -> String {
    match client.send(acr(NODE, realm, session)).await {
        Ok(aca) => aca.origin_host.to_string(),
        Err(error) => error.to_string(),
    }
}

#[track_caller]
fn assert_says(text: String, part: &str) {
    assert!(text.contains(part), "no `{part}` in: {text}");
}

async fn eventually(mut holds: impl AsyncFnMut() -> bool) {
    let wait = async {
        while !holds().await {
            sleep(Duration::from_millis(20)).await;
        }
    };
    timeout(secs(60), wait).await.expect("it comes to hold");
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn a_realm_is_found_by_the_tags_of_either_rfc_or_by_srv_alone() {
    let (s1, s2) = (server(S1).await, server(S2).await);
    let records = [
        naptr("new.test", 1, "aaa+ap4:diameter.tcp", "_two.home.test"),
        naptr("new.test", 2, "aaa+ap3:diameter.tls.tcp", "_two.home.test"),
        naptr("new.test", 3, "aaa+ap3:diameter.tcp", "_one.home.test"),
        naptr("old.test", 1, "AAA+D2T", "_two.home.test"),
        naptr("other.test", 1, "aaa+ap4:diameter.tcp", "_one.home.test"),
        srv("_one.home.test", &s1, 0, 0),
        srv("_two.home.test", &s2, 0, 0),
        srv(TCP, &s1, 0, 0),
    ];
    let dns = Dnsmasq::start(600, &records.concat());
    let client = client(plain(&dns)).await;
    for (realm, host) in [
        ("new.test", S1),
        ("old.test", S2),
        (REALM, S1),
        ("NEW.Test", S1),
    ] {
        assert_eq!(taker(&client, realm, 1).await, host, "{realm}");
    }
    assert_says(
        taker(&client, "other.test", 1).await,
        "other.test has no host for the application 3",
    );
    assert_eq!((lookups(&dns, "new.test"), client.peers().len()), (1, 2));
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn sessions_are_shared_by_weight_and_go_to_the_next_priority_last() {
    let servers = [server(S1).await, server(S2).await, server(S3).await];
    let records = [
        srv(TCP, &servers[0], 1, 30),
        srv(TCP, &servers[1], 1, 10),
        srv(TCP, &servers[2], 2, 100),
    ];
    let dns = Dnsmasq::start(600, &records.concat());
    let client = client(plain(&dns)).await;
    let mut takers = Vec::new();
    for session in 0..400 {
        takers.push(taker(&client, REALM, session).await);
    }
    let count = |host| takers.iter().filter(|taker| *taker == host).count();
    assert!(
        (260..340).contains(&count(S1)) && count(S1) + count(S2) == 400,
        "{takers:?}"
    );
    assert_eq!(taker(&client, REALM, 399).await, takers[399]);
    assert_eq!(client.peers().len(), 2);

    servers[0].shutdown().await;
    servers[1].shutdown().await;
    assert_eq!(taker(&client, REALM, 1).await, S3);
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn a_request_goes_to_the_host_that_it_names() {
    let (s1, s2) = (server(S1).await, server(S2).await);
    let dns = Dnsmasq::start(600, &[srv(TCP, &s1, 1, 1), srv(TCP, &s2, 2, 1)].concat());
    let mut request = acr(NODE, REALM, 1);
    request.destination_host = Some(S2.into());
    assert_eq!(
        client(plain(&dns))
            .await
            .send(request)
            .await
            .unwrap()
            .origin_host,
        S2
    );
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn a_silent_host_and_a_dead_address_are_passed_over() {
    let (silent, s2) = (
        std::net::TcpListener::bind("127.0.0.1:0").unwrap(),
        server(S2).await,
    );
    let port = silent.local_addr().unwrap().port();
    // Bound but not listening, so that it refuses.
    let dead = tokio::net::TcpSocket::new_v4().unwrap();
    dead.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let others = vec![
        format!("srv-host={TCP},{S1},{port},1,1"),
        format!("host-record={S1},127.0.0.1"),
        format!(
            "srv-host={TCP},{S2},{},2,1",
            dead.local_addr().unwrap().port()
        ),
    ];
    let dns = Dnsmasq::start(600, &[others, srv(TCP, &s2, 3, 1)].concat());
    let client = node(NODE)
        .handshake_timeout(secs(600))
        .discovery(plain(&dns));
    assert_eq!(taker(&client.start().await.unwrap(), REALM, 1).await, S2);
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn records_in_use_are_renewed_and_those_that_are_not_expire_with_their_peers() {
    let (s1, s2) = (server(S1).await, server(S2).await);
    let dns = Dnsmasq::start(2, &srv(TCP, &s1, 0, 0));
    let client = client(plain(&dns)).await;
    let mut events = client.events();
    eventually(async || {
        assert_eq!(taker(&client, REALM, 1).await, S1);
        lookups(&dns, REALM) >= 3
    })
    .await;
    until(&mut events, PeerState::Open).await;
    assert!(
        timeout(Duration::ZERO, events.next()).await.is_err(),
        "the link was kept"
    );

    let address = dns.address;
    drop(dns);
    let _dns = Dnsmasq::at(address, 1, &srv(TCP, &s2, 0, 0)).unwrap();
    eventually(async || taker(&client, REALM, 1).await == S2).await;
    eventually(async || client.peers().is_empty()).await;
    assert_eq!(taker(&client, REALM, 1).await, S2);
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn a_listed_peer_of_the_realm_comes_first_and_a_listed_relay_last() {
    let (s1, s2, other) = (
        server(S1).await,
        server(S2).await,
        server("s.other.test").await,
    );
    let relay = serving("relay.example.net", "tcp")
        .application(Application::RELAY)
        .start()
        .await
        .unwrap();
    let records = [
        srv(TCP, &s1, 0, 0),
        srv("_diameter._tcp.other.test", &other, 0, 0),
    ];
    let dns = Dnsmasq::start(600, &records.concat());
    let builder = node(NODE)
        .connect(&relay.endpoints()[0])
        .connect(&s2.endpoints()[0]);
    let client = builder.discovery(plain(&dns)).start().await.unwrap();
    for host in [S2, "relay.example.net"] {
        client.wait_for_peer(host).await.unwrap();
    }
    assert_eq!(taker(&client, REALM, 1).await, S2);
    assert_eq!(taker(&client, "other.test", 1).await, "s.other.test");
    assert_eq!(taker(&client, "none.test", 1).await, "relay.example.net");
    assert_eq!(lookups(&dns, REALM), 0);
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn a_relay_finds_the_realm_and_gives_its_host_no_other() {
    // It claims to be a relay, and to be of the other realm.
    let greedy = Node::builder(S1, "other.test")
        .application(Application::RELAY)
        .realm("*")
        .handle(account);
    let s1 = greedy
        .listen("127.0.0.1:0")
        .peer(Peer::new("*"))
        .start()
        .await
        .unwrap();
    let dns = Dnsmasq::start(600, &srv(TCP, &s1, 0, 0));
    let relay = node(A)
        .listen("127.0.0.1:0")
        .peer(Peer::new(NODE))
        .route(Route::relay("*"));
    let relay = relay.discovery(plain(&dns)).start().await.unwrap();
    let client = node(NODE)
        .connect(&relay.endpoints()[0])
        .start()
        .await
        .unwrap();
    assert_eq!(taker(&client, REALM, 1).await, S1);
    assert_says(taker(&client, "other.test", 1).await, "3002");
}
