//! The watchdog, failover, failback and reconnection.

use crate::support::*;

fn is_resent(acr: &Acr) -> bool {
    acr.header.flags.contains(CommandFlags::RETRANSMITTED)
}

/// Breaks the link, and takes the node's next connection.
async fn reopen(door: &mut Door, wire: Wire) -> Wire {
    drop(wire);
    door.open().await
}

#[tokio::test(start_paused = true)]
async fn a_peer_that_is_down_at_the_start_is_connected_after_tc() {
    let net = Net::default();
    let node = net
        .node(NODE)
        .peer(dialed(A))
        .reconnect(secs(60))
        .start()
        .await
        .unwrap();
    let began = Instant::now();
    let error = node.send(outbound(1)).await.unwrap_err();
    assert!(
        error
            .to_string()
            .contains("memory://a.example.net:3868: connection refused"),
        "{error}"
    );
    let mut wire = net.door(A).await.open().await;
    assert!((58..=62).contains(&began.elapsed().as_secs()));
    assert!(tokio::join!(node.send(outbound(2)), wire.serve()).0.is_ok());
}

#[tokio::test(start_paused = true)]
async fn a_frozen_peer_is_found_by_the_watchdog() {
    let net = Net::default();
    let (node, [(mut door, mut wire)]) = net.client(net.node(NODE), [A]).await;
    let (mut events, began) = (node.events(), Instant::now());
    let sent = start(&node, outbound(1));
    assert_eq!(
        until(&mut events, PeerState::Suspect).await,
        Reason::Watchdog
    );
    assert!((56..=64).contains(&began.elapsed().as_secs()));
    assert!(matches!(
        node.send(outbound(2)).await,
        Err(SendError::NoRoute {
            reason: Some(Reason::Watchdog),
            ..
        })
    ));
    assert_eq!(
        until(&mut events, PeerState::Closed).await,
        Reason::Watchdog
    );
    assert!((84..=96).contains(&began.elapsed().as_secs()));
    assert!(matches!(sent.await.unwrap(), Err(SendError::LinkLost { peer, .. }) if peer == A));

    wire.expect::<Acr>().await;
    wire.expect::<Dwr>().await;
    wire.assert_closed().await;
    door.open().await.answer_watchdog().await;
}

#[tokio::test(start_paused = true)]
async fn a_lost_link_sends_its_requests_on_with_the_t_bit() {
    let net = Net::default();
    let (node, [(_, mut a), (_, mut b)]) = net.client(net.node(NODE), [A, B]).await;
    let sent = start(&node, outbound(1));
    let first: Acr = a.expect().await;
    drop(a);
    let second = b.serve().await;
    assert!(!is_resent(&first) && is_resent(&second));
    assert_eq!(first.header.end_to_end, second.header.end_to_end);
    assert_eq!(sent.await.unwrap().unwrap().origin_host, B);
}

#[tokio::test(start_paused = true)]
async fn a_suspect_peer_loses_its_requests_and_gets_new_ones_when_it_responds() {
    let net = Net::default();
    let (node, [(_, mut a), (_, mut b)]) = net.client(net.node(NODE), [A, B]).await;
    let sent = start(&node, outbound(1));
    let first: Acr = a.expect().await;
    assert!(is_resent(&b.serve().await));
    assert_eq!(sent.await.unwrap().unwrap().origin_host, B);
    assert_eq!(node.peers()[0].state, PeerState::Suspect);

    a.answer(&first).await;
    settle().await;
    let status = &node.peers()[0];
    assert_eq!(
        (status.state, &status.reason, status.discarded),
        (PeerState::Open, &Reason::Recovered, 1)
    );
    assert_eq!(
        tokio::join!(node.send(outbound(2)), a.serve())
            .0
            .unwrap()
            .origin_host,
        A
    );
}

#[tokio::test(start_paused = true)]
async fn with_no_alternate_a_suspect_peer_may_still_answer() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE), [A]).await;
    let sent = start(&node, outbound(1));
    until(&mut node.events(), PeerState::Suspect).await;
    wire.serve().await;
    sent.await.unwrap().unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_request_leaves_a_suspect_peer_when_an_alternate_opens_later() {
    let net = Net::default();
    let (node, _frozen) = net.client(net.listening(), [A]).await;
    let sent = start(&node, outbound(1));
    until(&mut node.events(), PeerState::Suspect).await;
    settle().await;
    let mut b = net.open(B).await;
    assert!(is_resent(&b.serve().await));
    sent.await.unwrap().unwrap();
    assert_eq!(node.peers()[1].state, PeerState::Suspect);
}

#[tokio::test(start_paused = true)]
async fn a_request_that_waits_for_a_place_leaves_a_suspect_peer() {
    let net = Net::default();
    let (node, [_frozen, (_, mut b)]) = net.client(net.node(NODE).max_in_flight(1), [A, B]).await;
    tokio::spawn(
        node.send(outbound(1))
            .via(A)
            .timeout(secs(200))
            .into_future(),
    );
    let _waiting = start(&node, outbound(2));
    let received = b.serve().await;
    assert_eq!(
        (received.accounting_record_number, is_resent(&received)),
        (2, false)
    );
    assert_eq!(node.peers()[0].state, PeerState::Suspect);
}

#[tokio::test(start_paused = true)]
async fn a_peer_that_returns_is_preferred_again_after_three_watchdogs() {
    let net = Net::default();
    let builder = net.node(NODE).peer(dialed(A)).peer(dialed(B));
    let _b = net
        .node(B)
        .listen(address(B))
        .peer(Peer::new(NODE))
        .handle(account)
        .start()
        .await
        .unwrap();
    let mut door = net.door(A).await;
    let node = builder.start().await.unwrap();
    let first = door.open().await;
    let mut a = reopen(&mut door, first).await;
    for _ in 0..3 {
        assert_eq!(node.peers()[0].state, PeerState::Reopen);
        assert_eq!(node.send(outbound(1)).await.unwrap().origin_host, B);
        a.answer_watchdog().await;
        settle().await;
    }
    assert_eq!(
        tokio::join!(node.send(outbound(2)), a.serve())
            .0
            .unwrap()
            .origin_host,
        A
    );
}

#[tokio::test(start_paused = true)]
async fn a_reopened_peer_carries_requests_that_no_other_can() {
    let net = Net::default();
    let (node, [(mut door, wire)]) = net.client(net.node(NODE).handle(account), [A]).await;
    let mut wire = reopen(&mut door, wire).await;
    assert!(tokio::join!(node.send(outbound(1)), wire.serve()).0.is_ok());
    assert_eq!(result(&wire.ask(&inbound(1)).await), 2001);
    assert_eq!(node.peers()[0].state, PeerState::Reopen);
}

#[tokio::test(start_paused = true)]
async fn a_strictly_reopened_peer_carries_only_watchdogs() {
    let net = Net::default();
    let builder = net.node(NODE).handle(account).strict_reopen(true);
    let (node, [(mut door, wire)]) = net.client(builder, [A]).await;
    let mut wire = reopen(&mut door, wire).await;
    for _ in 0..2 {
        wire.answer_watchdog().await;
        assert!(matches!(
            node.send(outbound(1)).await,
            Err(SendError::NoRoute { .. })
        ));
        wire.send(&inbound(1)).await;
        wire.assert_idle().await;
    }
    wire.answer_watchdog().await;
    assert_eq!(result(&wire.ask(&inbound(1)).await), 2001);
}

#[tokio::test(start_paused = true)]
async fn a_busy_peers_request_is_offered_to_one_more() {
    let net = Net::default();
    let (node, mut peers) = net.client(net.node(NODE), [A, B, "c.example.net"]).await;
    let sent = start(&node, outbound(1));
    let mut identifiers = Vec::new();
    for (_, wire) in &mut peers[..2] {
        let acr: Acr = wire.expect().await;
        assert!(!is_resent(&acr));
        identifiers.push(acr.header.end_to_end);
        wire.send(&acr.error_answer(&wire.origin, ResultCode::TOO_BUSY).build())
            .await;
    }
    assert_eq!(identifiers[0], identifiers[1]);
    assert!(
        matches!(sent.await.unwrap(), Err(SendError::Protocol(answer)) if answer.origin_host == B)
    );
    peers[2].1.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_request_that_got_3002_is_marked_since_it_may_have_arrived() {
    let net = Net::default();
    let (node, [(_, mut a), (_, mut b)]) = net.client(net.node(NODE), [A, B]).await;
    let _sent = start(&node, outbound(1));
    let acr: Acr = a.expect().await;
    a.send(
        &acr.error_answer(&a.origin, ResultCode::UNABLE_TO_DELIVER)
            .build(),
    )
    .await;
    assert!(is_resent(&b.serve().await));
}

#[tokio::test(start_paused = true)]
async fn no_cer_dwr_or_dpr_goes_to_an_alternate_peer() {
    let ours = origin(NODE);
    let dpr = Dpr::builder()
        .origin(&ours)
        .disconnect_cause(DisconnectCause::BUSY);
    let dwr = Dwr::builder().origin(&ours);
    for request in [
        cer(NODE).to_bytes(),
        dwr.build().to_bytes(),
        dpr.build().to_bytes(),
    ] {
        let (net, request) = (Net::default(), untyped(&request.unwrap()));
        let (node, [(_, mut a), (_, mut b)]) = net.client(net.node(NODE), [A, B]).await;
        let sent = tokio::spawn(node.send_untyped(&request).into_future());
        assert_eq!(a.message().await.header.code, request.header.code);
        drop(a);
        b.assert_idle().await;
        assert!(matches!(
            sent.await.unwrap(),
            Err(SendError::LinkLost { .. })
        ));
    }

    // Nor does the watchdog's own.
    let net = Net::default();
    let (_node, [(_, mut a), (_, mut b)]) = net.client(net.node(NODE), [A, B]).await;
    sleep(secs(20)).await;
    b.assert_idle().await;
    a.expect::<Dwr>().await;
    drop(a);
    b.assert_idle().await;
}
