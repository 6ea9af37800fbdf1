//! Which addresses an end has, and what Host-IP-Address says: RFC 6733 §5.3.5.

use std::collections::BTreeSet;

use super::network::{self, ip};
use crate::support::{CLIENT, End, Medium, SERVER};

#[tokio::test]
#[ignore = "needs SCTP"]
async fn host_ip_address_has_each_address_of_both_families() {
    let (client, server) = pair(
        "sctp://127.0.0.1,127.0.0.2,[::1]",
        "sctp://127.0.0.2,[::1]?from=127.0.0.3,127.0.0.4,[::1]:3000",
    )
    .await;
    assert_eq!(server.address(), "sctp://127.0.0.1,127.0.0.2,[::1]:3868");
    assert_eq!(advertised(&client, SERVER).await, "127.0.0.1 127.0.0.2 ::1");
    assert_eq!(advertised(&server, CLIENT).await, "127.0.0.3 127.0.0.4 ::1");
    assert_eq!(
        server
            .node
            .wait_for_peer(CLIENT)
            .await
            .unwrap()
            .remote
            .port(),
        3000
    );
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_wildcard_listener_has_every_address_and_a_client_only_that_of_its_route() {
    let (client, server) = pair("sctp://0.0.0.0", "sctp://127.0.0.1").await;
    assert_eq!(advertised(&client, SERVER).await, "127.0.0.1 192.0.2.1");
    assert_eq!(advertised(&server, CLIENT).await, "127.0.0.1");
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_client_passes_over_an_address_that_refuses_or_has_no_route() {
    let (client, _server) = pair("sctp://127.0.0.1", "sctp://[::1],192.0.2.9,127.0.0.1").await;
    client.echo(1).await;
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_client_reports_the_address_that_answered_and_not_the_last_listed() {
    let (client, _server) = pair("sctp://127.0.0.1", "sctp://127.0.0.1,192.0.2.9").await;
    let server = client.node.wait_for_peer(SERVER).await.unwrap();
    assert_eq!(server.remote.host(), "127.0.0.1");
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_client_says_why_no_address_works() {
    for (address, cause) in [
        ("sctp://127.0.0.2,127.0.0.3", "Connection refused"),
        ("sctp://192.0.2.9", "Network is unreachable"),
        (
            "sctp://127.0.0.1?from=192.0.2.9",
            "Cannot assign requested address",
        ),
    ] {
        pair("sctp://127.0.0.1", address).await.0.fails(cause).await;
    }
}

/// In a network that has only loopback, with 192.0.2.1 on it too.
async fn pair(listen: &'static str, connect: &str) -> (End, End) {
    network::enter();
    ip("address add 192.0.2.1/32 dev lo");
    let medium = Medium::plain(listen);
    let server = medium.serve(medium.node(SERVER)).await;
    (medium.dial(medium.node(CLIENT), connect).await, server)
}

/// What `host` has told `end`, sorted.
async fn advertised(end: &End, host: &str) -> String {
    let peer = end.node.wait_for_peer(host).await.unwrap();
    let addresses = BTreeSet::from_iter(peer.addresses.iter().map(ToString::to_string));
    Vec::from_iter(addresses).join(" ")
}
