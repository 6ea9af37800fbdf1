//! The server, against a scripted client.

use crate::support::*;

struct Rig {
    net: Net,
    server: Server<Tally>,
    ends: Ends,
    wire: Wire,
    _node: Node,
}

async fn rig(set_up: impl FnOnce(ServerBuilder<Tally>) -> ServerBuilder<Tally>) -> Rig {
    let (net, ends) = (Net::default(), Ends::default());
    let server = set_up(server(&ends)).build();
    let builder = quiet(net.server()).session_server(&server);
    let _node = builder.start().await.unwrap();
    let wire = join(&net, A, Some(5)).await;
    Rig {
        net,
        server,
        ends,
        wire,
        _node,
    }
}

impl Rig {
    async fn ask(&mut self, id: &str, orders: &str) -> Message {
        self.wire.ask(&aar(A, id, orders)).await
    }

    async fn count(&self) -> usize {
        self.server.count().await.unwrap()
    }

    fn reauthorize(&self, id: &'static str) -> tokio::task::JoinHandle<Result<Raa, Error>> {
        let server = self.server.clone();
        tokio::spawn(async move { server.reauthorize(id, ONLY).await })
    }

    fn abort(&self, id: &'static str) -> tokio::task::JoinHandle<Result<Asa, Error>> {
        let server = self.server.clone();
        tokio::spawn(async move { server.abort(id).await })
    }
}

#[tokio::test(start_paused = true)]
async fn a_session_keeps_its_data_until_its_str() {
    let mut rig = rig(|it| it).await;
    assert_eq!(requests(&rig.ask("s", "").await), 1);
    rig.server
        .update("s", |data| data.requests += 10)
        .await
        .unwrap();
    assert_eq!(requests(&rig.ask("s", "").await), 12);
    let session = rig.server.get("s").await.unwrap();
    let names = (
        session.client_host(),
        session.client_realm(),
        session.user_name(),
    );
    assert_eq!(names, (A, "example.net", Some("alice")));

    assert_eq!(result(&rig.wire.ask(&str(A, "s")).await), 2001);
    assert_eq!(rig.ends.take(), [("s".into(), 12, End::Terminated(LOGOUT))]);
    assert_eq!(result(&rig.wire.ask(&str(A, "s")).await), 5002);
    assert!(matches!(
        rig.server.update("s", |_| ()).await,
        Err(Error::Unknown)
    ));
    assert_eq!(rig.count().await, 0);
}

#[tokio::test(start_paused = true)]
async fn a_refused_or_stateless_request_leaves_no_session() {
    let mut rig = rig(|it| it).await;
    for (orders, code) in [
        ("result=5003", 5003),
        ("refuse=3004", 3004),
        ("stateless", 2001),
        ("panic", 5012),
        ("keep", 5012),
    ] {
        assert_eq!(result(&rig.ask("s", orders).await), code);
        settle().await;
        assert_eq!((rig.count().await, rig.ends.len()), (0, 0), "{orders}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_failed_re_auth_ends_the_session_but_a_protocol_error_does_not() {
    let mut rig = rig(|it| it).await;
    for (orders, code) in [
        ("result=4001", 4001),
        ("refuse=5003", 5003),
        ("panic", 5012),
    ] {
        rig.ask("s", "").await;
        assert_eq!(result(&rig.ask("s", "refuse=3004").await), 3004);
        assert_eq!(rig.count().await, 1);
        rig.ask("s", orders).await;
        assert_eq!(rig.ends.reasons(), [End::Refused(ResultCode(code).into())]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_session_that_survives_failures_ends_only_by_5002() {
    let mut rig = rig(|it| it.survive_failures(true)).await;
    rig.ask("s", "").await;
    rig.ask("s", "result=5003").await;
    for (code, left) in [(5012, 1), (5002, 0)] {
        let asking = rig.reauthorize("s");
        let rar: Rar = rig.wire.expect().await;
        reply(&mut rig.wire, &rar, code).await;
        asking.await.unwrap().unwrap();
        assert_eq!(rig.count().await, left);
    }
}

#[tokio::test(start_paused = true)]
async fn a_handler_can_make_any_request_the_last() {
    let mut rig = rig(|it| it).await;
    rig.ask("s", "").await;
    assert_eq!(result(&rig.ask("s", "end").await), 2001);
    assert_eq!(rig.ends.take(), [("s".into(), 2, End::Terminated(LOGOUT))]);
}

#[tokio::test(start_paused = true)]
async fn each_timer_ends_a_session_at_its_time() {
    let mut rig = rig(|it| it.idle_timeout(secs(500))).await;
    for (orders, seconds, end) in [
        ("timeout=100", 100, End::SessionTimeout),
        (
            "timeout=100 lifetime=60 grace=20",
            80,
            End::AuthorizationExpired,
        ),
        ("timeout=0", 500, End::Idle),
        ("result=1001 round=30", 40, End::Idle),
    ] {
        rig.ask("s", orders).await;
        sleep(secs(seconds - 1)).await;
        assert_eq!(rig.count().await, 1, "{orders}");
        sleep(secs(3)).await;
        assert_eq!((rig.count().await, rig.ends.reasons()), (0, vec![end]));
    }
}

#[tokio::test(start_paused = true)]
async fn a_re_auth_renews_the_lifetime_and_cannot_drop_the_state() {
    let mut rig = rig(|it| it).await;
    rig.ask("s", "lifetime=60").await;
    sleep(secs(50)).await;
    let answer = rig.ask("s", "lifetime=60 stateless").await;
    assert_eq!(
        answer.avps.get::<AuthSessionState>(),
        Ok(Some(AuthSessionState::STATE_MAINTAINED))
    );
    sleep(secs(50)).await;
    assert_eq!(rig.count().await, 1);
}

#[tokio::test(start_paused = true)]
async fn a_request_just_after_the_deadline_does_not_revive_the_session() {
    let mut rig = rig(|it| it).await;
    sleep(Duration::from_millis(300)).await;
    rig.ask("s", "timeout=5").await;
    sleep(Duration::from_millis(5100)).await;
    assert_eq!(rig.ends.len(), 0);
    assert_eq!(requests(&rig.ask("s", "").await), 1);
    assert_eq!(rig.ends.reasons(), [End::SessionTimeout]);
}

#[tokio::test(start_paused = true)]
async fn an_answer_is_made_to_keep_the_rules_on_lifetimes() {
    let mut rig = rig(|it| it.binding(SessionBinding::STR)).await;
    for (hint, orders, lifetime) in [
        (Some(30), "lifetime=60", 30),
        (Some(30), "", 30),
        (Some(90), "lifetime=60", 60),
        (None, "lifetime=60 timeout=40", 40),
    ] {
        let mut aar = aar(A, "s", orders);
        aar.authorization_lifetime = hint;
        rig.wire.send(&aar).await;
        let aaa: Aaa = rig.wire.expect().await;
        assert_eq!(
            (aaa.authorization_lifetime, aaa.re_auth_request_type),
            (Some(lifetime), Some(ONLY))
        );
        assert_eq!(
            aaa.other.get::<SessionBinding>(),
            Ok(Some(SessionBinding::STR))
        );
    }
}

#[tokio::test(start_paused = true)]
async fn data_is_kept_between_the_rounds_of_an_authentication() {
    let mut rig = rig(|it| it).await;
    rig.ask("s", "result=1001").await;
    assert!(matches!(
        rig.reauthorize("s").await.unwrap(),
        Err(Error::Unknown)
    ));
    assert_eq!(requests(&rig.ask("s", "").await), 2);
    sleep(secs(1000)).await;
    assert_eq!(rig.count().await, 1);
}

#[tokio::test(start_paused = true)]
async fn a_hundred_thousand_sessions_that_are_never_ended_are_gone_after_their_timeout() {
    let mut rig = rig(|it| it).await;
    for batch in 0..1000 {
        for number in 0..100 {
            rig.wire
                .send(&aar(A, &format!("{A};{batch};{number}"), "timeout=60"))
                .await;
        }
        for _ in 0..100 {
            rig.wire.read().await;
        }
    }
    assert_eq!(rig.count().await, 100_000);
    sleep(secs(62)).await;
    assert_eq!((rig.count().await, rig.ends.len()), (0, 100_000));
}

#[tokio::test(start_paused = true)]
async fn past_a_limit_only_new_sessions_are_refused() {
    let mut rig = rig(|it| it.max_sessions(2)).await;
    for (id, code) in [("1", 2001), ("2", 2001), ("3", 3004), ("1", 2001)] {
        assert_eq!(result(&rig.ask(id, "").await), code);
    }
    rig.wire.ask(&str(A, "2")).await;
    assert_eq!(result(&rig.ask(&"x".repeat(1025), "").await), 5012);
    assert_eq!(result(&rig.ask("3", "").await), 2001);
}

#[tokio::test(start_paused = true)]
async fn the_handlers_of_one_session_take_turns_and_those_of_others_do_not_wait() {
    let mut rig = rig(|it| it).await;
    let start = Instant::now();
    for id in ["1", "1", "1", "2"] {
        rig.wire.send(&aar(A, id, "sleep=3000")).await;
    }
    let mut counts = Vec::new();
    for _ in 0..4 {
        counts.push(requests(&rig.wire.message().await));
    }
    assert_eq!((counts, start.elapsed().as_secs()), (vec![1, 1, 2, 3], 9));
}

#[tokio::test(start_paused = true)]
async fn a_handler_may_take_longer_than_the_lease_and_the_sessions_time() {
    let mut rig = rig(|it| it).await;
    rig.ask("s", "timeout=2").await;
    assert_eq!(requests(&rig.ask("s", "sleep=30000 timeout=10").await), 2);
    assert_eq!((rig.count().await, rig.ends.len()), (1, 0));
}

#[tokio::test(start_paused = true)]
async fn an_raa_decides_whether_the_session_stays() {
    let mut rig = rig(|it| it).await;
    rig.ask("s", "").await;
    for (code, left) in [(Some(2001), 1), (Some(3004), 1), (None, 1), (Some(5012), 0)] {
        let asking = rig.reauthorize("s");
        let rar: Rar = rig.wire.expect().await;
        assert_eq!(
            (
                rar.header.application,
                rar.auth_application_id,
                &*rar.destination_host
            ),
            (1, 1, A)
        );
        // The re-auth overtakes the RAA.
        assert_eq!(result(&rig.ask("s", "").await), 2001);
        if let Some(code) = code {
            reply(&mut rig.wire, &rar, code).await;
        }
        assert_eq!(
            asking.await.unwrap().is_ok(),
            matches!(code, Some(2001 | 5012))
        );
        assert_eq!(rig.count().await, left);
    }
    assert_eq!(rig.ends.reasons(), [End::Refused(ResultCode(5012).into())]);
}

#[tokio::test(start_paused = true)]
async fn an_asr_is_sent_again_until_it_is_answered() {
    let mut rig = rig(|it| it).await;
    rig.ask("s", "").await;
    let aborting = rig.abort("s");
    let busy: Asr = rig.wire.expect().await;
    reply(&mut rig.wire, &busy, 3004).await;
    let lost: Asr = rig.wire.expect().await;
    assert!(!lost.header.flags.contains(CommandFlags::RETRANSMITTED));
    assert_eq!(result(&rig.ask("s", "").await), 5003);
    let again: Asr = rig.wire.expect().await;
    assert!(again.header.flags.contains(CommandFlags::RETRANSMITTED));
    assert_eq!(again.header.end_to_end, lost.header.end_to_end);
    reply(&mut rig.wire, &again, 2001).await;
    assert!(aborting.await.unwrap().unwrap().result_code.is_success());
    assert_eq!(
        (rig.count().await, rig.ends.reasons()),
        (0, vec![End::Aborted])
    );
}

#[tokio::test(start_paused = true)]
async fn the_aborted_session_of_a_silent_client_ends_after_a_minute() {
    let mut rig = rig(|it| it).await;
    rig.ask("s", "").await;
    let outcome = timeout(secs(80), rig.abort("s")).await.unwrap().unwrap();
    assert!(matches!(outcome, Err(Error::Send(SendError::Timeout))));
    assert_eq!(
        (rig.count().await, rig.ends.reasons()),
        (0, vec![End::Aborted])
    );
}

#[tokio::test(start_paused = true)]
async fn an_str_that_crosses_our_asr_ends_the_session_once() {
    let mut rig = rig(|it| it).await;
    rig.ask("s", "").await;
    let aborting = rig.abort("s");
    let asr: Asr = rig.wire.expect().await;
    assert_eq!(result(&rig.wire.ask(&str(A, "s")).await), 2001);
    reply(&mut rig.wire, &asr, 2001).await;
    aborting.await.unwrap().unwrap();
    assert_eq!(
        (rig.count().await, rig.ends.reasons()),
        (0, vec![End::Aborted])
    );
}

#[tokio::test(start_paused = true)]
async fn a_cer_with_a_higher_origin_state_id_ends_that_hosts_older_sessions() {
    let mut rig = rig(|it| it).await;
    for number in 0..600 {
        rig.ask(&format!("old{number}"), "").await;
    }
    let mut other = join(&rig.net, B, Some(5)).await;
    other.ask(&aar(B, "other", "")).await;
    for (state, ended) in [(5, 0), (0, 0), (4, 0), (6, 600)] {
        rig.wire.disconnect(DisconnectCause::REBOOTING).await;
        rig.wire.stream.shutdown().await.unwrap();
        sleep(secs(1)).await;
        rig.wire = join(&rig.net, &A.to_uppercase(), Some(state)).await;
        if state == 6 {
            rig.ask("new", "").await;
        }
        sleep(secs(2)).await;
        assert_eq!(rig.ends.reasons(), vec![End::Restarted; ended]);
    }
    assert_eq!(rig.count().await, 2);
}

#[tokio::test(start_paused = true)]
async fn a_cer_that_is_refused_ends_nothing() {
    let mut rig = rig(|it| it).await;
    rig.ask("s", "").await;
    let mut cer = cer(A);
    cer.origin_state_id = Some(6);
    rig.net.dial(A).await.send(&cer).await;
    sleep(secs(3)).await;
    assert_eq!(rig.count().await, 1);
}

#[tokio::test(start_paused = true)]
async fn any_request_tells_of_a_restart_behind_a_relay() {
    const FAR: &str = "nas.far.example";
    let mut rig = rig(|it| it).await;
    for (id, state) in [
        ("old", Some(1)),
        ("reused", Some(1)),
        ("exempt", Some(0)),
        ("unknown", None),
    ] {
        let mut aar = aar(FAR, id, "");
        aar.origin_state_id = state;
        rig.wire.ask(&aar).await;
    }
    rig.ask("the relay's own", "").await;
    let mut acr = acr(FAR, "example.org", 1);
    acr.origin_state_id = Some(9);
    rig.wire.ask(&acr).await;

    let mut again = aar(FAR, "reused", "");
    again.origin_state_id = Some(9);
    assert_eq!(requests(&rig.wire.ask(&again).await), 1);
    sleep(secs(2)).await;
    let ended = ["reused", "old"].map(|id| (id.to_owned(), 1, End::Restarted));
    assert_eq!((rig.ends.take(), rig.count().await), (ended.into(), 4));
}

#[tokio::test(start_paused = true)]
async fn the_sessions_of_a_multi_session_are_found_together() {
    let mut rig = rig(|it| it).await;
    for (id, orders) in [
        ("1", "multi=7"),
        ("2", "multi=7"),
        ("3", "multi=8"),
        ("4", "multi=7"),
    ] {
        rig.ask(id, orders).await;
    }
    rig.wire.ask(&str(A, "4")).await;
    let sessions = rig.server.multi_session("m7").await.unwrap();
    assert_eq!(Vec::from_iter(sessions.iter().map(Session::id)), ["1", "2"]);
}

#[tokio::test(start_paused = true)]
async fn the_str_of_another_application_goes_to_the_nodes_own_handler() {
    let (net, server) = (Net::default(), server(&Ends::default()).build());
    let builder = net
        .listening()
        .session_server(&server)
        .application(Application::auth(4));
    let refuse = async |str: Str, cx: Context| str.answer(cx.origin(), ResultCode(5003)).build();
    let _node = builder.handle(refuse).start().await.unwrap();
    let (mut wire, mut str) = (join(&net, A, None).await, str(A, "s"));
    for (application, code) in [(1, 5002), (4, 5003)] {
        str.header.application = application;
        assert_eq!(result(&wire.ask(&str).await), code);
    }
}

#[tokio::test(start_paused = true)]
async fn a_node_that_is_dropped_frees_its_server() {
    let witness = Arc::new(());
    let held = witness.clone();
    let mut rig = rig(|it| it.on_end(move |_, _| std::future::ready(_ = held.clone()))).await;
    rig.ask("s", "").await;
    drop(rig);
    sleep(secs(30)).await;
    assert_eq!(Arc::strong_count(&witness), 1);
}
