//! Which peer gets a request of ours.

use crate::support::*;

const RELAY: &str = "relay.example.com";
const PROXY: &str = "proxy.example.com";

/// A node that answers for any realm.
fn peer(net: &Net, host: &str) -> Builder {
    let builder = net.node(host).realm("*").handle(account);
    let builder = builder.listen(address(host)).peer(Peer::new(NODE));
    if host == RELAY {
        builder.application(Application::RELAY)
    } else {
        builder
    }
}

/// The host that answers, if the request is sent at all.
async fn taker(node: &Node, realm: &str, host: Option<&str>) -> Option<String> {
    settle().await;
    let mut acr = acr(NODE, realm, 1);
    acr.destination_host = host.map(Into::into);
    match node.send(acr).await {
        Ok(aca) => Some(aca.origin_host.to_string()),
        Err(SendError::Protocol(answer)) => Some(answer.origin_host.to_string()),
        Err(SendError::NoRoute { .. }) => None,
        Err(error) => panic!("{error}"),
    }
}

#[tokio::test(start_paused = true)]
async fn the_host_comes_first_then_the_realm_then_a_relay_then_any_that_we_dialed() {
    let net = Net::default();
    let (mut builder, mut peers) = (net.node(NODE), Vec::new());
    for host in [PROXY, RELAY, A, B] {
        peers.push(peer(&net, host).start().await.unwrap());
        builder = builder.peer(dialed(host));
    }
    let node = builder.start().await.unwrap();
    assert_eq!(
        taker(&node, "example.net", Some("B.example.net"))
            .await
            .unwrap(),
        B
    );
    assert_eq!(
        taker(&node, "example.net", Some("far.example.net"))
            .await
            .unwrap(),
        A
    );
    assert_eq!(
        node.send(outbound(1)).via(PROXY).await.unwrap().origin_host,
        PROXY
    );
    peers.pop();
    assert_eq!(taker(&node, "example.net", Some(B)).await.unwrap(), RELAY);
    for expected in [Some(A), Some(RELAY), Some(PROXY), None] {
        assert_eq!(taker(&node, "EXAMPLE.net", None).await.as_deref(), expected);
        peers.pop();
    }
}

#[tokio::test(start_paused = true)]
async fn a_client_gets_only_what_is_for_it_or_for_its_realm() {
    let net = Net::default();
    let node = net.listening().start().await.unwrap();
    let _a = peer(&net, A).connect(address(NODE)).start().await.unwrap();
    assert_eq!(taker(&node, "Example.Net", None).await.unwrap(), A);
    assert_eq!(taker(&node, "example.com", Some(A)).await.unwrap(), A);
    assert_eq!(taker(&node, "example.com", None).await, None);
    assert_eq!(taker(&node, "example.net", Some(B)).await, None);
}

#[tokio::test(start_paused = true)]
async fn no_server_stands_in_for_a_listed_host_that_is_away() {
    let net = Net::default();
    let (node, _a) = net.client(net.node(NODE).peer(Peer::new(B)), [A]).await;
    assert_eq!(taker(&node, "example.net", Some(B)).await, None);
}

#[tokio::test(start_paused = true)]
async fn a_peer_gets_no_request_of_an_application_that_it_did_not_advertise() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE), [A]).await;
    let mut request = untyped(&outbound(1).to_bytes().unwrap());
    request.header.application = 4;
    assert!(matches!(
        node.send_untyped(&request).await,
        Err(SendError::NoRoute { reason: None, .. })
    ));
    wire.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn our_own_handlers_get_a_request_only_if_it_is_addressed_or_routed_to_us() {
    let net = Net::default();
    let route = diameter_node::routing::Route::local("here.example");
    let node = net.server().route(route).start().await.unwrap();
    assert_eq!(taker(&node, "example.org", None).await, None);
    assert_eq!(taker(&node, "example.org", Some(NODE)).await.unwrap(), NODE);
    assert_eq!(taker(&node, "here.example", None).await.unwrap(), NODE);
    let aca = node.send(taking(1, outbound(7))).via(NODE).await.unwrap();
    assert_eq!(aca.accounting_record_number, 7);
}
