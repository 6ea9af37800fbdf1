//! The node as a relay, a proxy and a redirect agent, between clients and servers in memory.

mod policy;
mod proxy;
mod redirects;
mod relay;
mod reload;
mod table;

use diameter_node::routing::Route;

use crate::support::*;

/// The realm of the servers.
const HOME: &str = "example.com";
const S1: &str = "s1.example.com";
const S2: &str = "s2.example.com";
const S3: &str = "s3.example.com";

fn to_both() -> Route {
    Route::relay(HOME).to(S1).to(S2)
}

fn request(number: u32) -> Acr {
    acr(A, HOME, number)
}

/// A record of a session that goes on.
fn interim(session: u32) -> Acr {
    let mut acr = request(session);
    acr.accounting_record_type = AccountingRecordType::INTERIM_RECORD;
    acr
}

/// A node that answers for any realm.
async fn server(net: &Net, host: &str) -> Node {
    let builder = reachable(net, host).realm("*").handle(account);
    builder.start().await.unwrap()
}

/// A node whose `tcp` is in memory too, since a DiameterURI knows no other scheme.
fn node(net: &Net, host: &str) -> Builder {
    net.node(host).transport("tcp", net.0.clone())
}

fn reachable(net: &Net, host: &str) -> Builder {
    let builder = node(net, host).listen(address(host)).listen(host);
    builder.peer(Peer::new("*"))
}

/// The agent with real servers behind it, and a scripted client.
async fn agent(net: &Net, mut builder: Builder, hosts: &[&str]) -> (Node, Vec<Node>, Wire) {
    let mut servers = Vec::new();
    for host in hosts {
        servers.push(server(net, host).await);
        builder = builder.peer(dialed(host));
    }
    let agent = builder.start().await.unwrap();
    settle().await;
    (agent, servers, net.open(A).await)
}

fn answerer(answer: &Message) -> String {
    answer
        .avps
        .get::<OriginHost>()
        .unwrap()
        .unwrap()
        .to_string()
}

/// The server that accepts `acr`.
async fn taker(client: &mut Wire, acr: &Acr) -> String {
    let answer = client.ask(acr).await;
    assert_eq!(result(&answer), 2001, "{answer:?}");
    answerer(&answer)
}

/// The result of an error answer of the agent's own.
async fn refusal(client: &mut Wire, acr: &Acr) -> u32 {
    client.send(acr).await;
    let answer: ErrorAnswer = client.expect().await;
    assert_eq!(answer.header.hop_by_hop, acr.header.hop_by_hop);
    assert_eq!(answer.origin_host, NODE);
    // §7.4: only for a result that is not the Origin-Host's.
    assert_eq!(answer.error_reporting_host, None);
    answer.result_code.0
}

fn assert_nothing_is_held(node: &Node) {
    for peer in node.peers() {
        assert_eq!((peer.pending, peer.handling), (0, 0), "{}", peer.host);
    }
}
