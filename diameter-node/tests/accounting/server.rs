use crate::common::*;

#[tokio::test(start_paused = true)]
async fn an_accounting_server_advertises_base_accounting() {
    let typed: fn(Builder, Server) -> Builder = Builder::accounting;
    let untyped: fn(Builder, Server) -> Builder =
        |builder, server| builder.accounting_untyped(server, async |request, _| Ok(request));
    for add in [typed, untyped] {
        let net = Net::default();
        // Not `Net::node`, which names the application itself.
        let builder = Node::builder(NODE, "example.org").transport("memory", net.0.clone());
        let builder = builder.listen(address(NODE)).peer(Peer::new(A));
        let _node = add(builder, Server::new(Scripted::default()))
            .start()
            .await
            .unwrap();
        let mut wire = net.dial(A).await;
        wire.send(&cer(A)).await;
        let cea: Cea = wire.expect().await;
        assert_eq!(cea.acct_application_id[..], [3]);
        assert!(cea.auth_application_id.is_empty());
    }
}

#[tokio::test(start_paused = true)]
async fn success_is_answered_only_after_the_commit_which_is_shared() {
    let store = Scripted::taking(secs(1));
    let (_node, mut wire) = serve(Server::new(store.clone())).await;
    let begun = Instant::now();
    wire.send(&inbound(0)).await;
    settle().await;
    for number in 1..=100 {
        wire.send(&inbound(number)).await;
    }
    for _ in 0..=100 {
        let aca: Aca = wire.expect().await;
        assert_eq!(aca.result_code, ResultCode::SUCCESS);
        let commits = 1 + u64::from(aca.accounting_record_number > 0);
        assert_eq!(begun.elapsed().as_secs(), commits);
    }
    assert_eq!(
        Vec::from_iter(store.batches.lock().iter().map(Vec::len)),
        [1, 100]
    );
}

#[tokio::test(start_paused = true)]
async fn a_failing_store_is_never_answered_with_success_and_the_node_recovers() {
    let store = Scripted::default();
    let (_node, mut wire) = serve(Server::new(store.clone())).await;
    for (fault, expected) in [
        (Some(Kind::Full), 4002),
        (Some(Kind::Unavailable), 3004),
        (Some(Kind::Unusable), 3004),
        (Some(Kind::Refused), 5012),
        (None, 3004),
    ] {
        store.fail(fault);
        let answer = wire.ask(&request("lost", START, 0)).await;
        assert_eq!(result(&answer), expected, "{fault:?}");
        assert_eq!(answer.header.is_error(), expected == 3004);
        let text = answer.avps.get::<ErrorMessage>().unwrap().unwrap();
        assert!(!text.contains("private"));
        if expected != 3004 {
            Aca::decode(&answer.to_bytes().unwrap()).unwrap();
        }
        assert_eq!(offer(&mut wire, "kept", START, 0).await, 2001);
    }
    assert!(!store.keys().contains("lost"));
}

#[tokio::test(start_paused = true)]
async fn a_store_that_hangs_is_given_up_before_the_client_would() {
    let (_node, mut wire) = serve(Server::new(Scripted::taking(secs(100)))).await;
    let begun = Instant::now();
    for number in 0..2 {
        wire.send(&inbound(number)).await;
        settle().await;
    }
    for _ in 0..2 {
        assert_eq!(result(&wire.message().await), 3004);
    }
    assert_eq!(begun.elapsed().as_secs(), 8);
}

#[tokio::test(start_paused = true)]
async fn a_record_that_the_store_refuses_does_not_harm_its_batch() {
    let store = Scripted::taking(secs(1));
    let (_node, mut wire) = serve(Server::new(store.clone())).await;
    let batch =
        [("a", 0), ("bad", 1), ("c", 2)].map(|(id, n)| request(id, EVENT, n).to_bytes().unwrap());
    wire.write(&batch.concat()).await;
    for expected in [2001, 5012, 2001] {
        assert_eq!(result(&wire.message().await), expected);
    }
    assert_eq!(store.keys(), "a/0 c/2");
}

#[tokio::test(start_paused = true)]
async fn only_what_the_policy_answers_with_success_is_stored() {
    let (net, store) = (Net::default(), Scripted::default());
    let policy = async |acr: Acr, cx: Context| match &*acr.session_id {
        "unknown" => Err(Refusal::from(ResultCode::AUTHORIZATION_REJECTED)),
        "failed" => Ok(acr
            .answer(cx.origin(), ResultCode::UNABLE_TO_COMPLY)
            .build()),
        _ => Ok(acr.answer(cx.origin(), ResultCode::SUCCESS).build()),
    };
    let node = net
        .listening()
        .accounting_with(Server::new(store.clone()), policy);
    let _node = node.start().await.unwrap();
    let mut wire = net.open(A).await;
    for (session, expected) in [("unknown", 5003), ("failed", 5012), ("good", 2001)] {
        assert_eq!(offer(&mut wire, session, EVENT, 0).await, expected);
    }
    assert_eq!(store.keys(), "good/0");
}

type Expired = Arc<Mutex<Vec<(String, Option<u64>)>>>;

async fn stateful(store: &Scripted) -> (Node, Wire, Expired) {
    let expired = Expired::default();
    let list = expired.clone();
    let note = move |id: &str, sub| list.lock().push((id.into(), sub));
    let (node, wire) = serve(Server::new(store.clone()).supervise(secs(10), note)).await;
    (node, wire, expired)
}

#[tokio::test(start_paused = true)]
async fn ts_is_restarted_by_an_interim_and_stopped_by_a_stop() {
    let store = Scripted::default();
    let (_node, mut wire, expired) = stateful(&store).await;
    for session in ["silent", "stopped"] {
        assert_eq!(offer(&mut wire, session, START, 0).await, 2001);
    }
    sleep(secs(9)).await;
    assert_eq!(offer(&mut wire, "silent", INTERIM, 1).await, 2001);
    assert_eq!(offer(&mut wire, "stopped", STOP, 1).await, 2001);
    sleep(secs(9)).await;
    assert_eq!(*expired.lock(), []);
    sleep(secs(2)).await;
    assert_eq!(*expired.lock(), [("silent".into(), None)]);
    assert_eq!(offer(&mut wire, "silent", STOP, 2).await, 5002);
    assert!(store.keys().ends_with("silent/2"));
}

#[tokio::test(start_paused = true)]
async fn ts_is_twice_the_interim_interval() {
    let (_node, mut wire, expired) = stateful(&Scripted::default()).await;
    wire.ask(&taking(2, request("s", START, 0))).await;
    sleep(Duration::from_millis(3900)).await;
    assert_eq!(expired.lock().len(), 0);
    sleep(Duration::from_millis(200)).await;
    assert_eq!(expired.lock().len(), 1);
}

#[tokio::test(start_paused = true)]
async fn no_space_and_a_stop_without_a_sub_session_end_the_supervision() {
    let store = Scripted::default();
    let (_node, mut wire, expired) = stateful(&store).await;
    assert_eq!(offer(&mut wire, "full", START, 0).await, 2001);
    store.fail(Kind::Full);
    assert_eq!(offer(&mut wire, "full", INTERIM, 1).await, 4002);
    for (session, sub) in [("whole", 1), ("whole", 2), ("other", 1)] {
        let mut acr = request(session, START, sub);
        acr.accounting_sub_session_id = Some(sub.into());
        assert_eq!(result(&wire.ask(&acr).await), 2001);
    }
    assert_eq!(offer(&mut wire, "whole", STOP, 3).await, 2001);
    sleep(secs(11)).await;
    assert_eq!(*expired.lock(), [("other".into(), Some(1))]);
}
