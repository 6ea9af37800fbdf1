//! DPR and DPA, shutdown and drop.

use crate::support::*;

#[tokio::test(start_paused = true)]
async fn answers_and_the_dpa_are_written_to_a_peer_that_has_closed_its_half() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    wire.send(&taking(1, inbound(1))).await;
    wire.disconnect(DisconnectCause::REBOOTING).await;
    wire.stream.shutdown().await.unwrap();
    wire.expect::<Dpa>().await;
    wire.expect::<Aca>().await;
    wire.assert_closed().await;
}

#[tokio::test(start_paused = true)]
async fn only_rebooting_invites_a_new_connection() {
    use DisconnectCause as Cause;
    for (cause, invited) in [
        (Cause::REBOOTING, true),
        (Cause::BUSY, false),
        (Cause::DO_NOT_WANT_TO_TALK_TO_YOU, false),
    ] {
        let net = Net::default();
        let (node, [(mut door, mut wire)]) = net.client(net.node(NODE), [A]).await;
        wire.disconnect(cause).await;
        wire.expect::<Dpa>().await;
        drop(wire);
        assert_eq!(
            until(&mut node.events(), PeerState::Closed).await,
            Reason::Disconnected(cause)
        );
        assert_eq!(door.knock().await.is_some(), invited, "{cause}");
        settle().await;
        node.reconnect();
        door.open().await.assert_idle().await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_peer_that_stays_after_its_dpr_is_closed_after_ten_seconds() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let (mut wire, began) = (net.open(A).await, Instant::now());
    wire.disconnect(DisconnectCause::BUSY).await;
    wire.expect::<Dpa>().await;
    wire.assert_closed().await;
    assert_eq!(began.elapsed().as_secs(), 10);
}

#[tokio::test(start_paused = true)]
async fn a_peer_may_return_before_the_end_of_its_old_connection_is_seen() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut old = net.open(A).await;
    old.disconnect(DisconnectCause::REBOOTING).await;
    old.expect::<Dpa>().await;
    let mut new = net.open(A).await;
    old.assert_closed().await;
    new.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_shutdown_drains_both_directions_and_then_sends_a_dpr() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    wire.send(&taking(3, inbound(1))).await;
    let sent = start(&node, outbound(2));
    let ours: Acr = wire.expect().await;
    let script = async {
        assert_eq!(result(&wire.ask(&inbound(3)).await), 3004);
        assert_eq!(wire.expect::<Aca>().await.result_code.0, 2001);
        assert!(matches!(
            node.send(outbound(4)).await,
            Err(SendError::Stopped)
        ));
        wire.assert_idle().await;
        wire.answer(&ours).await;
        assert_eq!(wire.answer_dpr().await, DisconnectCause::REBOOTING);
        wire.assert_closed().await;
    };
    tokio::join!(node.shutdown(), node.stopped(), script);
    sent.await.unwrap().unwrap();
}

#[tokio::test(start_paused = true)]
async fn the_last_answer_is_written_before_the_dpr() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    wire.send(&taking(1, inbound(1))).await;
    settle().await;
    node.shutdown().await;
    wire.expect::<Aca>().await;
    wire.expect::<Dpr>().await;
    wire.assert_closed().await;
}

#[tokio::test(start_paused = true)]
async fn a_shutdown_gives_up_on_a_handler_and_on_a_silent_peer() {
    let net = Net::default();
    let node = net.server().drain_timeout(secs(3)).start().await.unwrap();
    let (mut wire, mut stranger) = (net.open(A).await, net.dial(B).await);
    wire.send(&taking(3600, inbound(1))).await;
    settle().await;
    let began = Instant::now();
    node.shutdown().await;
    // The draining, the wait for the DPA, and the wait for what is still owed.
    assert_eq!(began.elapsed().as_secs(), 3 + 10 + 2);
    stranger.assert_closed().await;
}

#[tokio::test(start_paused = true)]
async fn after_a_shutdown_all_is_refused_and_the_address_is_free() {
    let net = Net::default();
    let node = net.server().peer(dialed(B)).start().await.unwrap();
    let prepared = node.send(outbound(1));
    node.shutdown().await;
    node.shutdown().await;
    assert!(matches!(prepared.await, Err(SendError::Stopped)));
    assert!(matches!(
        node.wait_for_peer(B).await,
        Err(SendError::Stopped)
    ));
    assert!(node.add_peer(dialed(A)).is_err());
    assert!(node.events().next().await.is_none());
    net.server().start().await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn dropping_the_last_handle_sends_a_dpr_and_ends_every_task() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    drop(node.clone());
    wire.assert_idle().await;
    drop(node);
    wire.answer_dpr().await;
    wire.assert_closed().await;
    settle().await;
    assert_eq!(
        tokio::runtime::Handle::current()
            .metrics()
            .num_alive_tasks(),
        0
    );
}

#[test]
fn a_node_that_outlives_its_runtime_is_still_freed() {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .build()
        .unwrap();
    let (net, state) = (Net::default(), Arc::new(()));
    let held = state.clone();
    let builder = net.server().admit(move |_| {
        let _held = &held;
        Ok(())
    });
    let running = runtime.block_on(net.client(builder, [A]));
    drop(runtime);
    drop(running);
    assert_eq!(Arc::strong_count(&state), 1);
}
