//! RFC 6733 §6.1.9, §6.2.2 and §5.5.4.

use diameter_node::routing::Target;
use diameter_node::runtime::AvpFlags;

use super::*;

fn relay(net: &Net) -> Builder {
    let first_then_second = Route::relay(HOME).to(S1).to(Target::new(S2).priority(2));
    net.listening().route(first_then_second)
}

#[tokio::test(start_paused = true)]
async fn a_request_of_an_unknown_application_with_m_bit_avps_is_relayed_unchanged() {
    let net = Net::default();
    let mut door = net.door(S1).await;
    let builder = net.listening().peer(dialed(S1));
    let _agent = builder
        .route(Route::relay("*").to(S1))
        .start()
        .await
        .unwrap();
    let mut server = door.knock().await.unwrap();
    let cer: Cer = server.expect().await;
    assert!(cer.auth_application_id.contains(&0xffff_ffff));
    let mut cea = cea(&cer, S1, ResultCode::SUCCESS);
    cea.auth_application_id.push(16_777_999);
    server.send(&cea).await;
    let (mut client, mut cer) = (net.dial(A).await, crate::support::cer(A));
    cer.auth_application_id.push(16_777_999);
    assert_eq!(result(&client.ask(&cer).await), 2001);

    let mut message = untyped(&request(7).to_bytes().unwrap());
    (message.header.code, message.header.application) = (8_388_999, 16_777_999);
    message.header.end_to_end = 0xabcd;
    let avps = &mut message.avps;
    avps.push_data(9999, Some(32473), AvpFlags::MANDATORY, b"odd")
        .unwrap();
    let sent = message.to_bytes().unwrap();
    client.write(&sent).await;

    let got = server.read().await.unwrap();
    let record = b"\0\0\x01\x1a\x40\0\0\x15a.example.net\0\0\0";
    assert_eq!(got[16..], [&sent[16..], record].concat());
    assert_eq!((got[0], &got[4..12]), (1, &sent[4..12]));

    let mut answer = untyped(&got);
    answer.header.flags = CommandFlags::PROXIABLE;
    let answer = answer.to_bytes().unwrap();
    server.write(&answer).await;
    let expected = [&answer[..12], &7u32.to_be_bytes(), &answer[16..]].concat();
    assert_eq!(client.read().await.unwrap(), expected);
}

#[tokio::test(start_paused = true)]
async fn the_sender_is_recorded_after_the_route_records_that_are_there() {
    let net = Net::default();
    let (_agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let (mut client, mut acr) = (net.open(A).await, request(1));
    acr.route_record
        .extend(["x.example".into(), "y.example".into()]);
    client.send(&acr).await;
    let path = s1.expect::<Acr>().await.route_record;
    assert_eq!(
        Vec::from_iter(path.iter().map(|hop| &**hop)),
        ["x.example", "y.example", A]
    );
}

#[tokio::test(start_paused = true)]
async fn our_name_in_a_route_record_in_another_case_is_a_loop() {
    let net = Net::default();
    let (_agent, _servers, mut client) = agent(&net, relay(&net), &[S1, S2]).await;
    let mut acr = request(1);
    acr.route_record.push("NODE.Example.ORG".into());
    assert_eq!(refusal(&mut client, &acr).await, 3005);
}

#[tokio::test(start_paused = true)]
async fn a_peer_that_the_request_has_passed_does_not_get_it_again() {
    let net = Net::default();
    let (_agent, _servers, mut client) = agent(&net, relay(&net), &[S1, S2]).await;
    let mut acr = request(1);
    acr.route_record.push(S1.to_uppercase().into());
    assert_eq!(taker(&mut client, &acr).await, S2);
    acr.route_record.push(S2.into());
    assert_eq!(refusal(&mut client, &acr).await, 3002);
}

#[tokio::test(start_paused = true)]
async fn a_request_never_goes_back_to_its_sender() {
    let net = Net::default();
    let builder = net.listening().route(Route::relay("*").to(A));
    let (_agent, _, mut client) = agent(&net, builder, &[]).await;
    assert_eq!(refusal(&mut client, &request(1)).await, 3002);
}

#[tokio::test(start_paused = true)]
async fn a_destination_host_that_is_no_peer_goes_by_the_route_of_its_realm() {
    let net = Net::default();
    let (_agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let (mut client, mut acr) = (net.open(A).await, request(1));
    acr.destination_host = Some("far.example.com".into());
    client.send(&acr).await;
    assert_eq!(s1.serve().await.destination_host, acr.destination_host);
    assert_eq!(result(&client.message().await), 2001);
}

#[tokio::test(start_paused = true)]
async fn a_server_reaches_a_client_by_destination_host_with_no_route() {
    let net = Net::default();
    let (_agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let (mut client, mut acr) = (net.open(A).await, acr(S1, "example.net", 1));
    acr.destination_host = Some(A.into());
    s1.send(&acr).await;
    client.serve().await;
    assert_eq!(answerer(&s1.message().await), A);

    acr.destination_host = Some(B.into());
    assert_eq!(refusal(&mut s1, &acr).await, 3003);
}

#[tokio::test(start_paused = true)]
async fn a_request_without_the_p_bit_is_never_forwarded() {
    let net = Net::default();
    let (_agent, [(_, mut s1), (_, mut s2)]) = net.client(relay(&net), [S1, S2]).await;
    let (mut client, mut acr) = (net.open(A).await, request(1));
    acr.header.flags = CommandFlags::REQUEST;
    for host in [None, Some(S1.into())] {
        acr.destination_host = host;
        assert_eq!(result(&client.ask(&acr).await), 3002);
    }
    s1.assert_idle().await;
    s2.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn what_cannot_be_routed_gets_the_result_of_its_cause() {
    let net = Net::default();
    let builder = net
        .listening()
        .route(Route::relay("other.example").application(4).to(S1));
    let (_agent, mut servers, mut client) =
        agent(&net, builder.route(Route::relay(HOME).to(S1)), &[S1]).await;
    assert_eq!(
        refusal(&mut client, &acr(A, "unknown.example", 1)).await,
        3003
    );
    assert_eq!(
        refusal(&mut client, &acr(A, "other.example", 2)).await,
        3007
    );

    let mut message = untyped(&request(3).to_bytes().unwrap());
    message.avps.remove::<DestinationRealm>();
    message.avps.push::<DestinationHost>(S1).unwrap();
    client.write(&message.to_bytes().unwrap()).await;
    assert_eq!(result(&client.message().await), 3002);

    servers.clear();
    settle().await;
    assert_eq!(refusal(&mut client, &request(4)).await, 3002);
}

#[tokio::test(start_paused = true)]
async fn a_request_that_is_cut_short_or_has_the_e_bit_is_refused_and_not_forwarded() {
    let net = Net::default();
    let (_agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let mut client = net.open(A).await;
    let sound = request(1).to_bytes().unwrap().to_vec();

    let (mut cut, last_length) = (sound.clone(), sound.len() - 5);
    cut[last_length] = 200;
    client.write(&cut).await;
    assert_eq!(result(&client.message().await), 5014);

    let mut flagged = sound;
    flagged[4] |= 0x20;
    client.write(&flagged).await;
    assert_eq!(result(&client.message().await), 3008);
    s1.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_request_with_no_room_for_a_route_record_is_refused() {
    let net = Net::default();
    let mut acr = request(1);
    acr.user_name = Some("x".repeat(400).into());
    let builder = relay(&net).max_message_length(acr.to_bytes().unwrap().len());
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2]).await;
    assert_eq!(refusal(&mut client, &acr).await, 3002);
}

#[tokio::test(start_paused = true)]
async fn two_clients_with_the_same_hop_by_hop_each_get_their_own_answer() {
    let net = Net::default();
    let (_agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let (mut a, mut b) = (net.open(A).await, net.open(B).await);
    a.send(&acr(A, HOME, 5)).await;
    b.send(&acr(B, HOME, 5)).await;
    let (first, second) = (s1.expect::<Acr>().await, s1.expect::<Acr>().await);
    assert_ne!(first.header.hop_by_hop, second.header.hop_by_hop);
    s1.answer(&second).await;
    s1.answer(&first).await;
    for (client, host) in [(&mut a, A), (&mut b, B)] {
        let aca: Aca = client.expect().await;
        assert_eq!(
            (aca.header.hop_by_hop, &*aca.session_id),
            (5, &*format!("{host};1;5"))
        );
    }
}

#[tokio::test(start_paused = true)]
async fn the_answer_for_a_client_that_is_gone_is_dropped_and_leaves_nothing() {
    let net = Net::default();
    let (agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let mut client = net.open(A).await;
    client.send(&request(1)).await;
    let acr: Acr = s1.expect().await;
    drop(client);
    sleep(secs(3)).await;
    let mut again = net.open(A).await;
    s1.answer(&acr).await;
    s1.assert_idle().await;
    again.assert_idle().await;
    assert_nothing_is_held(&agent);
}

#[tokio::test(start_paused = true)]
async fn when_a_link_ends_its_requests_go_to_the_next_peer_with_the_t_bit() {
    let net = Net::default();
    let (agent, [(_, mut s1), (_, mut s2)]) = net.client(relay(&net), [S1, S2]).await;
    let (mut client, mut acr) = (net.open(A).await, request(1));
    acr.header.end_to_end = 77;
    client.send(&acr).await;
    let first: Acr = s1.expect().await;
    assert!(!first.header.flags.contains(CommandFlags::RETRANSMITTED));
    drop(s1);
    let second = s2.serve().await;
    assert!(second.header.flags.contains(CommandFlags::RETRANSMITTED));
    assert_eq!(
        (second.header.end_to_end, second.route_record.len()),
        (77, 1)
    );
    assert_eq!(client.expect::<Aca>().await.header.hop_by_hop, 1);
    client.assert_idle().await;
    assert_nothing_is_held(&agent);
}

#[tokio::test(start_paused = true)]
async fn a_request_for_a_host_whose_link_ends_gets_3002() {
    let net = Net::default();
    let (_agent, [(_, mut s1), (_, mut s2)]) = net.client(relay(&net), [S1, S2]).await;
    let (mut client, mut acr) = (net.open(A).await, request(1));
    acr.destination_host = Some(S1.into());
    client.send(&acr).await;
    s1.expect::<Acr>().await;
    drop(s1);
    assert_eq!(result(&client.message().await), 3002);
    s2.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_suspect_peer_loses_its_requests_and_its_late_answer_is_not_passed_on() {
    let net = Net::default();
    let builder = relay(&net).watchdog(secs(6)).request_timeout(secs(100));
    let _s2 = server(&net, S2).await;
    let (agent, [(_, mut s1)]) = net.client(builder.peer(dialed(S2)), [S1]).await;
    let client = net.node(A).connect(address(NODE)).start().await.unwrap();
    let sending = start(&client, request(1));
    let acr: Acr = s1.expect().await;
    assert_eq!(sending.await.unwrap().unwrap().origin_host, S2);
    s1.answer(&acr).await;
    settle().await;
    assert_eq!(client.peers()[0].discarded, 0);
    assert_nothing_is_held(&agent);
}

#[tokio::test(start_paused = true)]
async fn a_request_that_is_never_answered_gets_3002_at_the_timeout() {
    let net = Net::default();
    let (agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let (mut client, started) = (net.open(A).await, Instant::now());
    assert_eq!(refusal(&mut client, &request(1)).await, 3002);
    assert_eq!(started.elapsed().as_secs(), 10);
    s1.serve().await;
    client.assert_idle().await;
    assert_nothing_is_held(&agent);
}

#[tokio::test(start_paused = true)]
async fn a_busy_server_keeps_its_sessions_and_loses_a_new_one() {
    let net = Net::default();
    let (_agent, [(_, mut s1), (_, mut s2)]) = net.client(relay(&net), [S1, S2]).await;
    let mut client = net.open(A).await;
    client.send(&interim(1)).await;
    s1.serve().await;
    client.message().await;
    for (session, expected) in [(1, 3004), (2, 2001)] {
        client.send(&interim(session)).await;
        let acr: Acr = s1.expect().await;
        s1.send(&acr.error_answer(&origin(S1), ResultCode::TOO_BUSY).build())
            .await;
        if expected == 2001 {
            assert!(
                !s2.serve()
                    .await
                    .header
                    .flags
                    .contains(CommandFlags::RETRANSMITTED)
            );
        }
        assert_eq!(result(&client.message().await), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_client_past_its_limit_gets_3004_and_others_wait_for_a_place() {
    let net = Net::default();
    let builder = relay(&net).max_in_flight(2);
    let (_agent, [(_, mut s1), _s2]) = net.client(builder, [S1, S2]).await;
    let (mut a, mut b) = (net.open(A).await, net.open(B).await);
    a.send(&request(1)).await;
    a.send(&request(2)).await;
    assert_eq!(refusal(&mut a, &request(3)).await, 3004);
    b.send(&acr(B, HOME, 4)).await;
    let (first, _second) = (s1.expect::<Acr>().await, s1.expect::<Acr>().await);
    s1.assert_idle().await;
    s1.answer(&first).await;
    assert_eq!(s1.serve().await.accounting_record_number, 4);
    assert_eq!(result(&b.message().await), 2001);
}

#[tokio::test(start_paused = true)]
async fn a_shutdown_waits_for_what_has_been_relayed() {
    let net = Net::default();
    let (agent, _servers, mut client) = agent(&net, relay(&net), &[S1, S2]).await;
    client.send(&taking(5, request(1))).await;
    settle().await;
    tokio::spawn(async move { agent.shutdown().await });
    settle().await;
    assert_eq!(refusal(&mut client, &request(2)).await, 3004);
    assert_eq!(client.expect::<Aca>().await.accounting_record_number, 1);
    client.answer_dpr().await;
}

#[tokio::test(start_paused = true)]
async fn a_last_request_that_is_sent_again_finds_the_server_of_its_session() {
    let net = Net::default();
    let by_imsi = diameter_node::routing::Condition::prefix([(1, 0)], "00101");
    let builder = net.listening().route(Route::relay(HOME).to(S1));
    let builder = builder.route(Route::relay(HOME).when(by_imsi).to(S2));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2]).await;
    let mut acr = interim(1);
    acr.user_name = Some("001010123456789".into());
    assert_eq!(taker(&mut client, &acr).await, S2);
    (acr.user_name, acr.accounting_record_type) = (None, AccountingRecordType::STOP_RECORD);
    for _ in 0..3 {
        assert_eq!(taker(&mut client, &acr).await, S2);
    }
}

#[tokio::test(start_paused = true)]
async fn long_answers_to_a_client_that_does_not_read_are_dropped_past_64_mib() {
    let net = Net::default();
    let builder = net.listening().route(Route::relay(HOME).to(S1));
    let (agent, [(_, mut s1)]) = net.client(builder, [S1]).await;
    let mut client = net.open(A).await;
    for number in 0..80 {
        client.send(&request(number)).await;
    }
    let mut requests = Vec::new();
    for _ in 0..80 {
        requests.push(s1.expect::<Acr>().await);
    }
    for acr in requests {
        let answer = acr.answer(&origin(S1), ResultCode::SUCCESS);
        s1.send(&answer.acct_session_id(vec![0; 1_000_000]).build())
            .await;
    }
    settle().await;
    let peers = agent.peers();
    let dropped = peers.iter().find(|peer| peer.host == A).unwrap().discarded;
    // 68 make 64 MiB, and one or two more are being written.
    assert!((10..=12).contains(&dropped), "{dropped}");
    assert_nothing_is_held(&agent);
}

#[tokio::test(start_paused = true)]
async fn a_cer_dwr_or_dpr_is_not_relayed_whatever_its_header_says() {
    let net = Net::default();
    let (_agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let mut client = net.open(A).await;
    let mut message = untyped(&request(1).to_bytes().unwrap());
    for code in [257, 280, 282] {
        message.header.code = code;
        client.write(&message.to_bytes().unwrap()).await;
        s1.assert_idle().await;
        assert_eq!(result(&client.message().await), 3002);
    }
}

#[tokio::test(start_paused = true)]
async fn a_request_for_a_listed_host_that_is_away_gets_3002_though_its_realm_has_no_route() {
    let net = Net::default();
    let builder = relay(&net).peer(Peer::new(B));
    let (_agent, [(_, mut s1), _s2]) = net.client(builder, [S1, S2]).await;
    let mut acr = acr(S1, "example.net", 1);
    acr.destination_host = Some(B.into());
    assert_eq!(refusal(&mut s1, &acr).await, 3002);
}

#[tokio::test(start_paused = true)]
async fn a_server_is_relayed_only_the_applications_that_it_advertised() {
    let net = Net::default();
    let (_agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let (mut client, mut cer) = (net.dial(A).await, cer(A));
    cer.auth_application_id.push(4);
    assert_eq!(result(&client.ask(&cer).await), 2001);
    let mut acr = request(1);
    acr.header.application = 4;
    for host in [None, Some(S1.into())] {
        acr.destination_host = host;
        assert_eq!(refusal(&mut client, &acr).await, 3002);
    }
    s1.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn the_route_record_has_the_name_from_the_cer_and_not_the_requests_origin() {
    let net = Net::default();
    let (_agent, [(_, mut s1), _s2]) = net.client(relay(&net), [S1, S2]).await;
    let mut client = net.open(A).await;
    client.send(&acr("far.example.net", HOME, 1)).await;
    let got: Acr = s1.expect().await;
    assert_eq!(
        (&*got.origin_host, &*got.route_record[0]),
        ("far.example.net", A)
    );
}
