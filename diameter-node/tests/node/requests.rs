//! Requests of ours, and how they end.

use std::collections::HashSet;

use crate::support::*;

#[tokio::test(start_paused = true)]
async fn answers_out_of_order_go_to_their_own_callers() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE), [A]).await;
    let sent = Vec::from_iter((0..100).map(|number| start(&node, outbound(number))));
    let mut received = Vec::<Acr>::new();
    for _ in &sent {
        received.push(wire.expect().await);
    }
    let distinct = |id: fn(&Acr) -> u32| HashSet::<_>::from_iter(received.iter().map(id)).len();
    assert_eq!(distinct(|acr| acr.header.hop_by_hop), 100);
    assert_eq!(distinct(|acr| acr.header.end_to_end), 100);
    for acr in received.iter().rev() {
        wire.answer(acr).await;
    }
    for (number, sent) in (0..).zip(sent) {
        assert_eq!(
            sent.await.unwrap().unwrap().accounting_record_number,
            number
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_request_times_out_alone_and_stray_answers_are_counted() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE), [A]).await;
    let began = Instant::now();
    let ignored = tokio::spawn(node.send(outbound(1)).into_future());
    let late: Acr = wire.expect().await;
    let (answer, answered) = tokio::join!(node.send(outbound(2)), wire.serve());
    assert!(answer.is_ok() && began.elapsed() < secs(1));

    let mut forged = late.clone();
    forged.header.end_to_end ^= 1;
    wire.answer(&forged).await;
    assert!(matches!(ignored.await.unwrap(), Err(SendError::Timeout)));
    assert_eq!(began.elapsed().as_secs(), 10);
    for stray in [late, answered, outbound(3)] {
        wire.answer(&stray).await;
    }
    wire.assert_idle().await;
    assert_eq!((node.peers()[0].pending, node.peers()[0].discarded), (0, 4));
}

#[tokio::test(start_paused = true)]
async fn past_the_limit_a_request_waits_and_a_dropped_one_frees_its_place() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE).max_in_flight(1), [A]).await;
    let (first, second) = (start(&node, outbound(1)), start(&node, outbound(2)));
    wire.expect::<Acr>().await;
    wire.assert_idle().await;
    assert_eq!(node.peers()[0].pending, 1);
    first.abort();
    assert_eq!(wire.serve().await.accounting_record_number, 2);
    second.await.unwrap().unwrap();
    assert_eq!(node.peers()[0].pending, 0);
}

#[tokio::test(start_paused = true)]
async fn an_answer_may_carry_route_record() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE), [A]).await;
    let sent = start(&node, outbound(1));
    let mut aca = wire
        .expect::<Acr>()
        .await
        .answer(&origin(A), ResultCode::SUCCESS)
        .build();
    aca.other.push::<RouteRecord>(B).unwrap();
    wire.send(&aca).await;
    assert_eq!(sent.await.unwrap().unwrap().other, aca.other);
}

#[tokio::test(start_paused = true)]
async fn an_incomplete_answer_is_an_error_unless_it_reports_a_failure() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE), [A]).await;
    for code in [ResultCode::SUCCESS, ResultCode::UNABLE_TO_COMPLY] {
        let sent = start(&node, outbound(1));
        let aca = wire.expect::<Acr>().await.answer(&origin(A), code).build();
        let mut aca = untyped(&aca.to_bytes().unwrap());
        aca.avps.remove::<AccountingRecordNumber>();
        wire.write(&aca.to_bytes().unwrap()).await;
        match sent.await.unwrap() {
            Ok(aca) => assert_eq!(aca.result_code.0, 5012),
            Err(error) => assert!(code.is_success() && matches!(error, SendError::BadAnswer(_))),
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_protocol_error_is_an_error_when_typed_and_an_answer_when_not() {
    let net = Net::default();
    let _server = net.listening().start().await.unwrap();
    let client = net.node(A).connect(address(NODE)).start().await.unwrap();
    let error = client.send(inbound(1)).await.unwrap_err();
    assert!(
        matches!(&error, SendError::Protocol(answer) if answer.result_code.0 == 3001),
        "{error}"
    );
    let answer = client
        .send_untyped(&untyped(&inbound(1).to_bytes().unwrap()))
        .await;
    assert_eq!(result(&answer.unwrap()), 3001);
}

#[tokio::test(start_paused = true)]
async fn what_cannot_be_a_request_is_not_sent() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net
        .client(net.node(NODE).max_message_length(1000), [A])
        .await;
    let mut long = outbound(1);
    long.user_name = Some("x".repeat(1000).into());
    assert!(matches!(node.send(long).await, Err(SendError::Invalid(_))));
    let answer = Message::new(Header::new(271, 3, CommandFlags::PROXIABLE));
    assert!(matches!(
        node.send_untyped(&answer).await,
        Err(SendError::Invalid(_))
    ));
    wire.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_request_with_the_t_bit_keeps_its_end_to_end_identifier() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE), [A]).await;
    let mut stored = outbound(1);
    stored.header.flags |= CommandFlags::RETRANSMITTED;
    stored.header.end_to_end = 77;
    let (_, received) = tokio::join!(node.send(stored), wire.serve());
    assert_eq!(received.header.end_to_end, 77);
}

#[tokio::test(start_paused = true)]
async fn a_dwr_of_the_users_gets_its_answer() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE), [A]).await;
    let dwr = Dwr::builder().origin(node.origin()).build();
    let (dwa, ()) = tokio::join!(node.send(dwr), wire.answer_watchdog());
    assert_eq!(dwa.unwrap().origin_host, A);
}

#[tokio::test(start_paused = true)]
async fn a_handler_can_ask_the_peer_that_waits_for_it() {
    let net = Net::default();
    let server = net.listening().handle(|acr: Acr, cx: Context| async move {
        let asked = cx
            .node()
            .send(outbound(7))
            .via(cx.peer().host.clone())
            .await?;
        assert_eq!(asked.accounting_record_number, 7);
        Ok::<_, Refusal>(account(acr, cx).await)
    });
    let _server = server.start().await.unwrap();
    let client = net
        .node(A)
        .connect(address(NODE))
        .handle(account)
        .start()
        .await
        .unwrap();
    assert_eq!(client.send(inbound(1)).await.unwrap().result_code.0, 2001);
}

#[tokio::test(start_paused = true)]
async fn the_state_id_and_the_first_end_to_end_identifier_follow_the_clock() {
    let now = || std::time::UNIX_EPOCH.elapsed().unwrap().as_secs() as u32;
    let (net, before) = (Net::default(), now());
    let mut door = net.door(A).await;
    let _node = net.node(NODE).peer(dialed(A)).start().await.unwrap();
    let cer: Cer = door.knock().await.unwrap().expect().await;
    let mut start = before..=now();
    assert!(start.contains(&cer.origin_state_id.unwrap()));
    // §3: the low 12 bits of the time are the identifier's high ones.
    assert!(start.any(|time| time & 0xfff == cer.header.end_to_end >> 20));
}
