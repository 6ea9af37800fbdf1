//! Two networks with two cables between them.

use std::time::Duration;
use std::{fs, thread};

use diameter_node::PeerState;
use tokio::sync::oneshot;
use tokio::task::JoinSet;
use tokio::time::timeout;

use super::network::{self, counter, ip};
use crate::support::{CLIENT, End, Medium, SERVER};

/// Each way, between two changes of a cable.
const REQUESTS: usize = 100;

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_path_that_fails_loses_no_request() {
    each_path_fails_in_turn(|| Medium::plain("sctp://192.0.2.2,198.51.100.2")).await;
}

#[cfg(feature = "dtls")]
#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_path_that_fails_loses_no_request_with_dtls() {
    each_path_fails_in_turn(|| Medium::secure("dtls://192.0.2.2,198.51.100.2")).await;
}

async fn each_path_fails_in_turn(medium: fn() -> Medium) {
    network::enter();
    let (mut server, _running) = far_server(medium).await;
    for (cable, address) in [("near0", "192.0.2.1"), ("near1", "198.51.100.1")] {
        plug(cable, address);
    }
    let medium = medium();
    let mut client = medium.dial(medium.node(CLIENT), server.address()).await;
    for end in [&mut client, &mut server] {
        let peer = end.becomes(PeerState::Open).await.capabilities.unwrap();
        assert_eq!(peer.addresses.len(), 2);
    }

    let changes = ["near0 up", "near0 down", "near0 up", "near1 down"];
    for change in changes {
        let echoes = (0..REQUESTS).flat_map(|octets| [client.echo(octets), server.echo(octets)]);
        let mut echoes = JoinSet::from_iter(echoes);
        echoes.join_next().await.unwrap().unwrap();
        ip(&format!("link set {change}"));
        echoes.join_all().await;
    }

    // The failures were felt, but not by the nodes: no request came twice, and the link stayed.
    assert!(counter("SctpT3RtxExpireds") > 0);
    for end in [&mut client, &mut server] {
        assert_eq!(end.handled(), changes.len() * REQUESTS);
        let event = timeout(Duration::ZERO, end.events.next()).await;
        assert!(event.is_err(), "{event:?}");
    }
}

/// Runs in another network, on a thread of its own, until the sender is dropped.
async fn far_server(medium: fn() -> Medium) -> (End, oneshot::Sender<()>) {
    let near = fs::read_link("/proc/thread-self").unwrap();
    let ((started, server), (running, stopped)) = (oneshot::channel(), oneshot::channel());
    thread::spawn(move || {
        network::enter();
        let near = near.file_name().unwrap().display();
        for (index, address) in ["192.0.2.2", "198.51.100.2"].into_iter().enumerate() {
            ip(&format!(
                "link add far{index} type veth peer name near{index} netns {near}"
            ));
            plug(&format!("far{index}"), address);
        }
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        runtime.enable_all().build().unwrap().block_on(async {
            let medium = medium();
            _ = started.send(medium.serve(medium.node(SERVER)).await);
            _ = stopped.await;
        });
    });
    (server.await.unwrap(), running)
}

fn plug(cable: &str, address: &str) {
    ip(&format!("address add {address}/24 dev {cable}"));
    ip(&format!("link set {cable} up"));
}
