//! New peers and routes for a running agent.

use super::*;

fn clients() -> Peer {
    Peer::new("*.example.net")
}

#[tokio::test(start_paused = true)]
async fn a_removed_server_answers_what_it_has_before_its_dpr_and_no_link_else_is_touched() {
    let net = Net::default();
    let builder = net.listening().route(Route::relay(HOME).to(S1));
    let (agent, [(_, mut s1), (_, mut s2)]) = net.client(builder, [S1, S2]).await;
    let (mut client, _s3) = (net.open(A).await, server(&net, S3).await);
    client.send(&interim(1)).await;
    let pending: Acr = s1.expect().await;

    let peers = [clients(), dialed(S2), dialed(S3)];
    agent
        .reconfigure(peers, [Route::relay(HOME).to(S3)])
        .unwrap();
    assert_eq!(taker(&mut client, &interim(1)).await, S3);
    s1.assert_idle().await;
    s1.answer(&pending).await;
    assert_eq!(answerer(&client.message().await), S1);
    assert_eq!(s1.answer_dpr().await, DisconnectCause::REBOOTING);
    s2.assert_idle().await;
    client.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_removed_server_that_never_answers_gets_its_dpr_at_the_drain_timeout() {
    let net = Net::default();
    let builder = net.listening().route(to_both()).drain_timeout(secs(2));
    let (agent, [(_, mut s1), _s2]) = net.client(builder, [S1, S2]).await;
    let (mut client, mut acr) = (net.open(A).await, request(1));
    acr.destination_host = Some(S1.into());
    client.send(&acr).await;
    s1.expect::<Acr>().await;
    let started = Instant::now();
    assert!(agent.remove_peer(S1, DisconnectCause::BUSY));
    s1.answer_dpr().await;
    assert_eq!(started.elapsed().as_secs(), 2);
}

#[tokio::test(start_paused = true)]
async fn a_faulty_reconfiguration_changes_nothing() {
    let net = Net::default();
    let builder = net
        .listening()
        .route(Route::proxy(HOME).application(3).to(S1));
    let (agent, _servers, mut client) = agent(&net, builder, &[S1]).await;
    let peers = || [clients(), dialed(S2)];
    let unlisted = agent.reconfigure(peers(), [to_both()]).unwrap_err();
    assert!(unlisted.to_string().contains(S1), "{unlisted}");
    let unknown = agent
        .reconfigure(peers(), [Route::proxy(HOME).application(4)])
        .unwrap_err();
    assert!(unknown.to_string().contains("not advertised"), "{unknown}");
    assert_eq!(taker(&mut client, &request(1)).await, S1);
}

#[tokio::test(start_paused = true)]
async fn a_client_keeps_its_link_for_as_long_as_some_entry_admits_it() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let (mut a, mut b) = (net.open(A).await, net.open(B).await);
    node.reconfigure([Peer::new("*")], []).unwrap();
    a.assert_idle().await;

    node.reconfigure([Peer::new("*"), Peer::new(A).rate_limit(1)], [])
        .unwrap();
    for expected in [2001, 3004] {
        assert_eq!(result(&a.ask(&inbound(1)).await), expected);
        assert_eq!(result(&b.ask(&inbound(1)).await), 2001);
    }
    node.reconfigure([Peer::new(A)], []).unwrap();
    b.answer_dpr().await;
    assert_eq!(result(&a.ask(&inbound(1)).await), 2001);
    assert!(node.remove_peer(A, DisconnectCause::BUSY));
    a.answer_dpr().await;
}

#[tokio::test(start_paused = true)]
async fn a_plain_link_does_not_stay_under_an_entry_that_requires_tls() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let mut a = net.open(A).await;
    let stricter = Peer::new("*").require_tls(true);
    node.reconfigure([stricter], []).unwrap();
    a.answer_dpr().await;
}
