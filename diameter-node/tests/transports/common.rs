//! The suite that every transport passes.

use std::net::IpAddr;

use diameter_node::runtime::base::DisconnectCause;
use diameter_node::runtime::{Address, Application};
use diameter_node::{Peer, PeerState, Reason};
use tokio::task::JoinSet;

use crate::support::{CLIENT, End, Medium, SERVER};

macro_rules! common_suite {
    ($medium:expr) => {
        common_suite!($medium, cfg(true));
    };
    ($medium:expr, $attribute:meta) => {
        crate::support::suite!(
            common,
            $medium,
            $attribute,
            each_end_learns_the_name_and_address_of_the_other,
            many_requests_are_in_flight_both_ways,
            large_messages_cross_each_other,
            a_message_past_the_limit_is_answered_and_ends_the_link,
            a_shutdown_reaches_the_other_end_as_a_dpr,
            a_client_finds_a_server_that_has_restarted,
            an_unlisted_host_is_told_so,
            an_address_that_is_taken_is_named,
        );
    };
}

pub(crate) async fn each_end_learns_the_name_and_address_of_the_other(medium: Medium) {
    let (client, server) = medium.open_pair().await;
    let endpoint = &server.node.endpoints()[0];
    let ip: IpAddr = endpoint.host().parse().unwrap_or([127, 0, 0, 1].into());
    for (end, other) in [(&client, SERVER), (&server, CLIENT)] {
        let peer = end.node.wait_for_peer(other).await.unwrap();
        assert_eq!(peer.addresses, [Address::from(ip)]);
        assert_eq!(peer.remote.scheme(), endpoint.scheme());
        assert_eq!(peer.remote.host(), endpoint.host());
        assert_eq!(peer.secure, medium.secure);
    }
}

pub(crate) async fn many_requests_are_in_flight_both_ways(medium: Medium) {
    let (client, server) = medium.open_pair().await;
    let echoes = (0..500).flat_map(|octets| [client.echo(octets), server.echo(octets)]);
    JoinSet::from_iter(echoes).join_all().await;
    assert_eq!((client.handled(), server.handled()), (500, 500));
}

/// Each is larger than a TLS record, and together they fill the sockets' buffers.
pub(crate) async fn large_messages_cross_each_other(medium: Medium) {
    let (client, server) = medium.open_pair().await;
    let echoes = (0..6).flat_map(|_| [client.echo(1_000_001), server.echo(1_000_001)]);
    JoinSet::from_iter(echoes).join_all().await;
    assert_eq!((client.handled(), server.handled()), (6, 6));
}

pub(crate) async fn a_message_past_the_limit_is_answered_and_ends_the_link(medium: Medium) {
    let server = medium.node(SERVER).max_message_length(1000);
    let (client, mut server) = medium.pair(medium.node(CLIENT), server).await;
    let mut acr = client.acr();
    acr.acct_session_id = Some([0; 10_000][..].into());
    let answer = format!("{:?}", client.node.send(acr).await);
    assert!(answer.contains("INVALID_MESSAGE_LENGTH"), "{answer}");
    let reason = server.becomes(PeerState::Closed).await.reason;
    assert!(matches!(reason, Reason::Protocol(_)), "{reason}");
    assert_eq!(server.handled(), 0);
}

pub(crate) async fn a_shutdown_reaches_the_other_end_as_a_dpr(medium: Medium) {
    let (client, server) = medium.open_pair().await;
    disconnect(client, server).await;
    let (client, server) = medium.open_pair().await;
    disconnect(server, client).await;
}

async fn disconnect(leaving: End, mut staying: End) {
    leaving.node.shutdown().await;
    let closed = staying.becomes(PeerState::Closed).await;
    assert_eq!(
        closed.reason,
        Reason::Disconnected(DisconnectCause::REBOOTING)
    );
    staying.node.shutdown().await;
}

pub(crate) async fn a_client_finds_a_server_that_has_restarted(medium: Medium) {
    let (mut client, server) = medium.open_pair().await;
    server.node.shutdown().await;
    client.becomes(PeerState::Closed).await;

    let again = medium.node(SERVER).listen(server.address());
    let server = End::start(again.peer(Peer::new(CLIENT))).await;
    client.node.wait_for_peer(SERVER).await.unwrap();
    client.echo(1).await;
    assert_eq!(server.handled(), 1);
}

pub(crate) async fn an_unlisted_host_is_told_so(medium: Medium) {
    let server = medium.node(SERVER).listen(medium.address);
    let mut server = End::start(server.peer(Peer::new("other.example.net"))).await;
    let mut client = medium.dial(medium.node(CLIENT), server.address()).await;
    server.fails("is not a listed peer").await;
    client.fails("UNKNOWN_PEER").await;
}

pub(crate) async fn an_address_that_is_taken_is_named(medium: Medium) {
    let server = medium.serve(medium.node(SERVER)).await;
    let second = medium.node(SERVER).application(Application::acct(3));
    let error = second.listen(server.address()).start().await.unwrap_err();
    let expected = format!("cannot listen at {}: ", server.address());
    assert!(error.to_string().starts_with(&expected), "{error}");
}
