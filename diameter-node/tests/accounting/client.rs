use diameter_node::runtime::raw::RawMessage;

use crate::common::*;

fn under(realtime: Realtime, session: &str) -> Acr {
    let mut acr = usage(session);
    acr.accounting_realtime_required = Some(realtime);
    acr
}

/// Answers the next record with this result.
async fn answer(wire: &mut Wire, code: u32) -> Acr {
    let frame = wire.read().await.unwrap();
    let answer = RawMessage::parse(&frame)
        .unwrap()
        .answer_as::<Acr>(&wire.origin, ResultCode(code));
    wire.write(&answer.unwrap().to_bytes().unwrap()).await;
    Acr::decode(&frame).unwrap()
}

/// Why the session must end, if it must within a minute.
async fn end(session: &mut Session) -> Option<RecordError> {
    match timeout(secs(60), session.due()).await.ok()? {
        Due::Disconnect(cause) => Some(cause),
        other => panic!("{other:?}"),
    }
}

#[tokio::test(start_paused = true)]
async fn records_are_typed_numbered_and_timed_and_each_waits_for_the_one_before() {
    let rig = Rig::new().await;
    let (mut wire, client) = (rig.server().await, rig.client().await);
    let mut first = client.request("example.net");
    first.acct_multi_session_id = Some("m".into());
    let mut session = client.start(&first).await.unwrap();
    for _ in 0..2 {
        session.interim(&usage("other")).await.unwrap();
    }
    session.stop(&first).await.unwrap();
    assert_eq!(client.spooled(), 4);
    for (number, kind) in (0..).zip([START, INTERIM, INTERIM, STOP]) {
        let acr: Acr = wire.expect().await;
        assert_eq!(
            (acr.accounting_record_number, acr.accounting_record_type),
            (number, kind)
        );
        assert_eq!(
            (&acr.session_id, &acr.acct_multi_session_id),
            (&first.session_id, &first.acct_multi_session_id)
        );
        assert!(acr.event_timestamp.is_some() && !is_replay(&acr));
        wire.assert_idle().await;
        wire.answer(&acr).await;
    }
    let mut event = request("e", STOP, 0);
    (event.destination_realm, event.event_timestamp) =
        ("example.net".into(), Some(Time::from_unix(5)));
    client.event(&event).await.unwrap();
    let acr = wire.serve().await;
    assert_eq!(
        (acr.accounting_record_type, acr.event_timestamp),
        (EVENT, event.event_timestamp)
    );
    client.flush().await;
}

#[tokio::test(start_paused = true)]
async fn a_record_with_no_user_name_or_class_gets_those_of_the_one_before() {
    let rig = Rig::new().await;
    let (mut wire, client) = (rig.server().await, rig.client().await);
    let with = |user: Option<&str>, classes: &[&[u8]]| {
        let mut acr = usage("s");
        acr.user_name = user.map(Into::into);
        for class in classes {
            acr.other.push::<Class>(*class).unwrap();
        }
        acr
    };
    let (bare, first) = (with(None, &[]), with(Some("ann"), &[b"b", b"a"]));
    let mut session = client.start(&first).await.unwrap();
    session.interim(&bare).await.unwrap();
    session.interim(&with(None, &[b"c"])).await.unwrap();
    let part = session.start_sub_session(&bare).await.unwrap();
    part.stop(&with(Some("bob"), &[])).await.unwrap();
    session.stop(&bare).await.unwrap();
    let (renewed, other) = (with(Some("ann"), &[b"c"]), with(Some("bob"), &[b"c"]));
    for expected in [&first, &first, &renewed, &renewed, &other, &renewed] {
        let acr = wire.serve().await;
        assert_eq!(
            (&acr.user_name, &acr.other),
            (&expected.user_name, &expected.other)
        );
    }
}

#[tokio::test(start_paused = true)]
async fn sub_sessions_count_up_and_share_their_sessions_numbers() {
    let rig = Rig::new().await;
    let (mut wire, client, acr) = (rig.server().await, rig.client().await, usage("s"));
    let session = client.start(&acr).await.unwrap();
    assert!(matches!(
        client.start(&acr).await,
        Err(RecordError::Invalid(_))
    ));
    for _ in 0..2 {
        let part = session.start_sub_session(&acr).await.unwrap();
        part.stop(&acr).await.unwrap();
    }
    let mut later = usage("s");
    later.accounting_record_number = session.next_number();
    let mut third = usage("s");
    third.accounting_sub_session_id = Some(session.next_sub_session_id());
    drop(session);
    let session = client.resume(&later).unwrap();
    drop(session.start_sub_session(&third).await.unwrap());
    session.stop(&acr).await.unwrap();
    for (number, sub) in (0..).zip([None, Some(1), Some(1), Some(2), Some(2), Some(3), None]) {
        let acr = wire.serve().await;
        assert_eq!(
            (acr.accounting_record_number, acr.accounting_sub_session_id),
            (number, sub)
        );
    }
}

#[tokio::test(start_paused = true)]
async fn interims_are_due_at_varied_times_around_the_interval_which_the_server_may_change() {
    let rig = Rig::new().await;
    let (client, acr) = (rig.client().await, taking(10, usage("s")));
    let mut session = client.start(&acr).await.unwrap();
    let mut waits = Vec::new();
    for _ in 0..20 {
        let begun = Instant::now();
        assert!(matches!(session.due().await, Due::Interim));
        waits.push(begun.elapsed().as_millis() / 100);
        session.interim(&acr).await.unwrap();
    }
    waits.sort();
    assert!(
        (89..97).contains(&waits[0]) && (103..=110).contains(&waits[19]),
        "{waits:?}"
    );

    let mut wire = rig.server().await;
    let mut direct = async |seconds: u32, records| {
        for _ in 0..records {
            let acr: Acr = wire.expect().await;
            let aca = acr.answer(&wire.origin, ResultCode::SUCCESS);
            wire.send(&aca.acct_interim_interval(seconds).build()).await;
        }
        client.flush().await;
    };
    direct(20, 21).await;
    assert!(matches!(
        timeout(secs(23), session.due()).await,
        Ok(Due::Interim)
    ));
    session.interim(&acr).await.unwrap();
    direct(0, 1).await;
    assert!(timeout(secs(1000), session.due()).await.is_err());
}

#[tokio::test(start_paused = true)]
async fn after_an_outage_records_are_replayed_in_order_with_the_t_flag() {
    let rig = Rig::new().await;
    let client = rig.client().await;
    let mut session = client.start(&usage("s")).await.unwrap();
    for id in ["a", "b"] {
        client.event(&usage(id)).await.unwrap();
    }
    assert!(end(&mut session).await.is_none());
    session.stop(&usage("s")).await.unwrap();
    sleep(secs(60)).await;
    let mut wire = rig.server().await;
    assert_eq!(take(&mut wire, 4).await, "s/0T a/0T b/0T s/1T");
    client.event(&usage("new")).await.unwrap();
    assert_eq!(take(&mut wire, 1).await, "new/0");
    client.flush().await;
    wire.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_record_with_no_answer_is_sent_again_as_a_duplicate_and_holds_up_no_other() {
    let rig = Rig::new().await;
    let (mut wire, client) = (rig.server().await, rig.client().await);
    client.event(&usage("slow")).await.unwrap();
    let first: Acr = wire.expect().await;
    client.event(&usage("quick")).await.unwrap();
    assert_eq!(take(&mut wire, 1).await, "quick/0");
    let second = wire.serve().await;
    assert!(!is_replay(&first) && is_replay(&second));
    assert_eq!(first.header.end_to_end, second.header.end_to_end);
    client.flush().await;
}

#[tokio::test(start_paused = true)]
async fn a_transient_failure_keeps_the_record_which_goes_again_as_a_new_request() {
    let rig = Rig::new().await;
    let (mut wire, client) = (rig.server().await, rig.client().await);
    let mut session = client.start(&usage("s")).await.unwrap();
    let (begun, mut identifiers) = (Instant::now(), std::collections::HashSet::new());
    for code in [4002, 3004, 3005, 3003, 3007, 4002, 4002, 4002, 4002, 2001] {
        let acr = answer(&mut wire, code).await;
        // §3: the T flag is not set after an error answer.
        assert!(identifiers.insert(acr.header.end_to_end) && !is_replay(&acr));
    }
    assert!(
        (15..25).contains(&begun.elapsed().as_secs()),
        "{:?}",
        begun.elapsed()
    );
    assert!(end(&mut session).await.is_none());
    assert_eq!(client.spooled(), 0);
}

#[tokio::test(start_paused = true)]
async fn another_records_answer_does_not_count() {
    let rig = Rig::new().await;
    let (mut wire, client) = (rig.server().await, rig.client().await);
    client.event(&usage("s")).await.unwrap();
    for (session, number) in [("other", 0), ("s", 1)] {
        let mut acr: Acr = wire.expect().await;
        (acr.session_id, acr.accounting_record_number) = (session.into(), number);
        wire.answer(&acr).await;
    }
    assert_eq!(take(&mut wire, 1).await, "s/0T");
}

#[tokio::test(start_paused = true)]
async fn a_refused_record_is_handed_back_and_ends_the_service_unless_it_may_be_lost() {
    let (rig, refused) = (Rig::new().await, Arc::new(Mutex::new(Vec::new())));
    let (mut wire, list) = (rig.server().await, refused.clone());
    let keep = move |record: &Record, _| list.lock().push(record.clone());
    let client = rig.client_with(|spool| spool.on_refused(keep)).await;
    for (realtime, id, ends) in [
        (Realtime::GRANT_AND_STORE, "a", true),
        (Realtime::GRANT_AND_LOSE, "b", false),
    ] {
        for results in [&[5012][..], &[2001, 5012]] {
            let acr = under(realtime, id);
            let mut session = client.start(&acr).await.unwrap();
            for _ in 1..results.len() {
                session.interim(&acr).await.unwrap();
            }
            for code in results {
                answer(&mut wire, *code).await;
            }
            let is_refusal = |cause| matches!(cause, RecordError::Refused(it) if it.code() == 5012);
            assert_eq!(
                end(&mut session).await.map(is_refusal),
                ends.then_some(true)
            );
            client.flush().await;
        }
    }
    assert_eq!(keys(&refused.lock()), "a/0 a/1 b/0 b/1");
}

#[tokio::test(start_paused = true)]
async fn deliver_and_grant_serves_only_while_a_server_answers() {
    let rig = Rig::new().await;
    let (client, acr) = (rig.client().await, under(Realtime::DELIVER_AND_GRANT, "s"));
    assert!(matches!(
        client.start(&acr).await,
        Err(RecordError::Unanswered(_))
    ));
    let mut wire = rig.server().await;
    let (denied, _) = tokio::join!(client.start(&acr), answer(&mut wire, 4002));
    assert!(matches!(denied, Err(RecordError::Declined(_))));
    assert_eq!(client.spooled(), 0);

    let (session, _) = tokio::join!(client.start(&acr), wire.serve());
    let mut session = session.unwrap();
    session.interim(&acr).await.unwrap();
    wire.serve().await;
    assert!(end(&mut session).await.is_none());
    drop(wire);
    session.interim(&acr).await.unwrap();
    assert!(matches!(
        end(&mut session).await,
        Some(RecordError::Unanswered(_))
    ));
    session.stop(&acr).await.unwrap();
    assert_eq!(take(&mut rig.server().await, 2).await, "s/2T s/3T");
}

#[tokio::test(start_paused = true)]
async fn deliver_and_grant_outlasts_a_short_outage_but_not_a_long_one_even_with_no_record_due() {
    let rig = Rig::new().await;
    let (mut wire, client) = (rig.server().await, rig.client().await);
    let acr = under(Realtime::DELIVER_AND_GRANT, "s");
    let (session, _) = tokio::join!(client.start(&acr), wire.serve());
    let mut session = session.unwrap();
    drop(wire);
    let back = async {
        sleep(secs(5)).await;
        rig.server().await
    };
    let (ending, wire) = tokio::join!(end(&mut session), back);
    assert!(ending.is_none());
    drop(wire);
    let begun = Instant::now();
    assert!(matches!(
        end(&mut session).await,
        Some(RecordError::Unanswered(SendError::NoRoute { .. }))
    ));
    assert_eq!(begun.elapsed().as_secs(), 10);
}

#[tokio::test(start_paused = true)]
async fn a_server_can_demand_delivery_and_a_record_that_is_stuck_then_ends_the_service() {
    let rig = Rig::new().await;
    let (mut wire, client) = (rig.server().await, rig.client().await);
    let mut session = client.start(&usage("s")).await.unwrap();
    let acr: Acr = wire.expect().await;
    let aca = acr.answer(&wire.origin, ResultCode::SUCCESS);
    wire.send(
        &aca.accounting_realtime_required(Realtime::DELIVER_AND_GRANT)
            .build(),
    )
    .await;
    client.flush().await;
    drop(wire);
    // More than the client tries at once.
    futures_util::future::join_all(
        (0..1100).map(async |number| client.event(&outbound(number)).await.unwrap()),
    )
    .await;
    session.interim(&usage("s")).await.unwrap();
    assert!(matches!(
        end(&mut session).await,
        Some(RecordError::Unanswered(SendError::Timeout))
    ));
}

#[tokio::test(start_paused = true)]
async fn with_no_room_and_no_server_only_grant_and_lose_serves() {
    let rig = Rig::new().await;
    let client = rig.client_with(|spool| spool.max_size(0)).await;
    let (store, lose) = (usage("store"), under(Realtime::GRANT_AND_LOSE, "lose"));
    client.start(&store).await.unwrap_err();
    client.event(&store).await.unwrap_err();
    let mut losing = client.start(&lose).await.unwrap();
    losing.interim(&lose).await.unwrap_err();
    assert!(end(&mut losing).await.is_none());

    let mut wire = rig.server().await;
    let (storing, _) = tokio::join!(client.start(&store), wire.serve());
    let mut storing = storing.unwrap();
    drop(wire);
    storing.interim(&store).await.unwrap_err();
    assert!(end(&mut storing).await.is_some());
}

#[tokio::test(start_paused = true)]
async fn a_realm_that_is_down_holds_up_no_other() {
    let rig = Rig::new().await;
    let (mut wire, client) = (rig.server().await, rig.client().await);
    let stuck = (0..1100).map(async |number| {
        client
            .event(&acr(NODE, "down.example", number))
            .await
            .unwrap()
    });
    futures_util::future::join_all(stuck).await;
    client.event(&usage("s")).await.unwrap();
    let begun = Instant::now();
    while answer(&mut wire, 3002).await.session_id != "s" {
        assert!(begun.elapsed() < secs(1));
    }
}

#[tokio::test(start_paused = true)]
async fn a_record_that_could_never_be_sent_is_not_accepted() {
    let rig = Rig::new().await;
    let (client, mut acr) = (rig.client().await, usage("s"));
    acr.user_name = Some("x".repeat(1 << 20).into());
    assert!(matches!(
        client.event(&acr).await,
        Err(RecordError::Invalid(_))
    ));
    assert_eq!(client.spooled(), 0);
}
