//! The peer table, and the checks of a node's settings.

use crate::support::*;

#[tokio::test(start_paused = true)]
async fn a_peer_is_added_and_removed_at_run_time() {
    let net = Net::default();
    let mut door = net.door(A).await;
    let node = net.node(NODE).start().await.unwrap();
    node.add_peer(dialed(A)).unwrap();
    assert!(node.add_peer(Peer::new("A.example.net")).is_err());
    let (capabilities, mut wire) = tokio::join!(node.wait_for_peer(A), door.open());
    assert_eq!(capabilities.unwrap().product_name, "script");

    assert!(node.remove_peer("A.example.net", DisconnectCause::BUSY));
    assert!(!node.remove_peer(A, DisconnectCause::BUSY));
    assert_eq!(wire.answer_dpr().await, DisconnectCause::BUSY);
    wire.assert_closed().await;
    assert!(door.knock().await.is_none());
    assert!(node.peers().is_empty());
}

#[tokio::test(start_paused = true)]
async fn removing_a_pattern_disconnects_only_those_that_came_by_it() {
    let net = Net::default();
    let node = net
        .server()
        .peer(Peer::new("*.inner.example.net"))
        .peer(Peer::new(B))
        .start()
        .await
        .unwrap();
    let (mut a, mut b, mut inner) = (
        net.open(A).await,
        net.open(B).await,
        net.open("c.inner.example.net").await,
    );
    node.remove_peer("*.example.net", DisconnectCause::DO_NOT_WANT_TO_TALK_TO_YOU);
    a.answer_dpr().await;
    b.assert_idle().await;
    inner.assert_idle().await;
    assert_eq!(result(&net.dial(A).await.ask(&cer(A)).await), 3010);
}

#[tokio::test(start_paused = true)]
async fn a_peer_that_is_added_again_at_once_is_connected_right_after_the_dpa() {
    for peer in [dialed(A), Peer::at(address(A))] {
        let net = Net::default();
        let mut door = net.door(A).await;
        let node = net.node(NODE).peer(peer.clone()).start().await.unwrap();
        let mut old = door.open().await;
        node.remove_peer(peer.name(), DisconnectCause::REBOOTING);
        node.add_peer(peer).unwrap();
        let (sent, began) = (start(&node, outbound(1)), Instant::now());
        assert!(timeout(secs(1), door.knock()).await.is_err());
        old.answer_dpr().await;
        door.open().await.serve().await;
        sent.await.unwrap().unwrap();
        assert_eq!(began.elapsed().as_secs(), 1);
    }
}

#[tokio::test(start_paused = true)]
async fn an_exact_name_takes_a_host_over_from_a_pattern() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let (mut a, mut b, mut door) = (net.open(A).await, net.open(B).await, net.door(B).await);
    node.add_peer(Peer::new(A)).unwrap();
    node.add_peer(dialed(B)).unwrap();
    a.expect::<Dpr>().await;
    b.answer_dpr().await;
    let (mut a, mut b) = (net.open(A).await, door.open().await);
    node.remove_peer("*.example.net", DisconnectCause::BUSY);
    b.assert_idle().await;
    a.assert_idle().await;
    node.remove_peer(A, DisconnectCause::BUSY);
    a.answer_dpr().await;
}

#[tokio::test(start_paused = true)]
async fn nodes_that_know_each_other_only_by_address_end_with_one_link() {
    let net = Net::default();
    let node = |host, other| {
        net.node(host)
            .listen(address(host))
            .peer(Peer::new("*"))
            .connect(address(other))
    };
    let nodes = [
        node(A, B).start().await.unwrap(),
        node(B, A).start().await.unwrap(),
    ];
    sleep(secs(200)).await;
    for node in nodes {
        assert_eq!(
            node.peers()
                .iter()
                .filter(|peer| peer.state == PeerState::Open)
                .count(),
            1
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_wrong_setting_is_named() {
    let net = Net::default();
    let _running = net.server().start().await.unwrap();
    let node = || net.node(NODE);
    for (builder, cause) in [
        (Node::builder(NODE, "example.org"), "no application"),
        (
            net.node("a b.example.net"),
            "\"a b.example.net\" cannot be a host",
        ),
        (node().handle(account).handle(account), "two handlers"),
        (node().watchdog(Duration::ZERO), "watchdog must be"),
        (node().reconnect(Duration::MAX), "reconnect must be"),
        (node().listen("udp://a"), "no transport has the scheme"),
        (node().connect("memory://a:99999"), "the port is a number"),
        (node().peer(Peer::new(A)).peer(dialed(A)), "listed twice"),
        (node().peer(Peer::new("a.*.net")), "is not a host name"),
        (
            node().peer(Peer::new("*").connect(address(A))),
            "is a pattern",
        ),
        (node().peer(Peer::new(NODE)), "this node itself"),
        (net.server(), "cannot listen at memory://node.example.org"),
    ] {
        let error = builder.start().await.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
