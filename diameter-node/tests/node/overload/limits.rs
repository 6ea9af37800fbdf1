use super::*;

async fn limited(net: &Net, builder: impl FnOnce(Builder) -> Builder) -> Node {
    let node = net.node(NODE).listen(address(NODE)).handle(account);
    let node = node.peer(Peer::new("*.example.net").rate_limit(32));
    builder(node).start().await.unwrap()
}

/// How many of 100 requests at one moment are served. The others must get 3004.
async fn served(wire: &mut Wire, avps: &[u8]) -> usize {
    let mut served = 0;
    for number in 0..100 {
        let answer = ask(wire, &inbound(number), avps).await;
        match result(&answer) {
            2001 => served += 1,
            other => assert_eq!((other, answer.header.is_error()), (3004, true)),
        }
    }
    served
}

#[tokio::test(start_paused = true)]
async fn each_host_of_a_pattern_has_the_rate_to_itself() {
    let net = Net::default();
    let _node = limited(&net, |it| it).await;
    let (mut a, mut b) = (net.open(A).await, net.open(B).await);
    assert_eq!(served(&mut a, &[]).await, 32);
    assert_eq!(served(&mut b, &[]).await, 32);
    sleep(Duration::from_millis(500)).await;
    assert_eq!(served(&mut a, &[]).await, 16);
    // The watchdog is not limited.
    a.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn urgent_requests_pass_a_limit_that_others_have_reached() {
    let net = Net::default();
    let _node = limited(&net, |it| it.default_priority(8)).await;
    let mut wire = net.open(A).await;
    // Each step is a sixteenth of a second's worth. 99 is no priority, and so the default.
    for (priority, expected) in [(12, 24), (99, 8), (8, 0), (5, 6), (0, 10)] {
        assert_eq!(
            served(&mut wire, &drmp(priority)).await,
            expected,
            "{priority}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_limit_changes_on_a_link_that_stays() {
    let net = Net::default();
    let node = limited(&net, |it| it).await;
    let mut wire = net.open(A).await;
    let peer = || Peer::new("*.example.net");
    node.reconfigure([peer().rate_limit(10)], []).unwrap();
    assert_eq!(served(&mut wire, &[]).await, 10);
    node.reconfigure([peer()], []).unwrap();
    assert_eq!(served(&mut wire, &[]).await, 100);
}

#[tokio::test(start_paused = true)]
async fn a_listed_peer_gets_no_new_burst_by_connecting_again() {
    let net = Net::default();
    let _node = limited(&net, |it| it.peer(Peer::new(A).rate_limit(20))).await;
    for expected in [20, 0] {
        let mut wire = net.open(A).await;
        assert_eq!(served(&mut wire, &[]).await, expected);
        wire.disconnect(DisconnectCause::REBOOTING).await;
    }
}
