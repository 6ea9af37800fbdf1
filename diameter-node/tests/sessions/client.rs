//! The client, against a scripted server.

use diameter_node::session::{ClientBuilder, ClientSession};
use tokio::task::JoinHandle;

use crate::nasreq;
use crate::support::*;

/// It answers as a server behind the peer, which is a relay.
const HOME: &str = "home.example.org";

struct Rig {
    client: Client,
    wire: Wire,
    node: Node,
}

async fn rig(set_up: impl FnOnce(ClientBuilder) -> ClientBuilder) -> Rig {
    let net = Net::default();
    let client = set_up(Client::builder(Application::of::<Aar>())).build();
    let mut door = net.door(B).await;
    let builder = quiet(net.node(A)).peer(dialed(B)).origin_state_id(7);
    let node = builder.session_client(&client).start().await.unwrap();
    let mut wire = door.knock().await.unwrap();
    let mut cea = cea(&wire.expect().await, B, ResultCode::SUCCESS);
    cea.auth_application_id.push(Application::RELAY.id());
    wire.send(&cea).await;
    wire.origin = origin(HOME);
    settle().await;
    Rig { client, wire, node }
}

fn ask(session: &ClientSession) -> JoinHandle<Result<Aaa, Error>> {
    let session = session.clone();
    tokio::spawn(async move { session.send(aar(A, session.id(), "")).await })
}

fn rar(id: &str) -> Rar {
    let rar = Rar::builder().session_id(id).origin(&origin(HOME));
    let rar = rar
        .destination_realm("example.net")
        .destination_host(A)
        .auth_application_id(1);
    let mut rar = rar
        .re_auth_request_type(ReAuthRequestType::AUTHORIZE_AUTHENTICATE)
        .build();
    rar.header.application = 1;
    rar
}

fn asr(id: &str) -> Asr {
    let asr = Asr::builder().session_id(id).origin(&origin(HOME));
    let mut asr = asr
        .destination_realm("example.net")
        .destination_host(A)
        .auth_application_id(1)
        .build();
    asr.header.application = 1;
    asr
}

impl Rig {
    /// Answers the next AAR with success, as `terms` changes that.
    async fn grant(&mut self, terms: impl FnOnce(&mut Aaa)) -> Aar {
        let aar = self.wire.expect().await;
        let mut aaa = aaa(&aar, &self.wire.origin, 2001);
        terms(&mut aaa);
        self.wire.send(&aaa).await;
        settle().await;
        aar
    }

    async fn open(&mut self, terms: impl FnOnce(&mut Aaa)) -> ClientSession {
        let session = self.client.session(()).unwrap();
        let asking = ask(&session);
        self.grant(terms).await;
        asking.await.unwrap().unwrap();
        session
    }

    async fn next<R: Request>(&mut self, result: u32) -> R {
        let request = self.wire.expect().await;
        reply(&mut self.wire, &request, result).await;
        settle().await;
        request
    }

    async fn assert_nothing_is_left(&mut self) {
        self.wire.assert_idle().await;
        assert_eq!(self.client.count(), 0);
    }
}

#[tokio::test(start_paused = true)]
async fn later_requests_return_the_last_classes_to_the_server_that_gave_them() {
    let mut rig = rig(|it| it).await;
    let session = rig
        .open(|aaa| {
            aaa.class.extend([b"b\xff".into(), b"a".into()]);
            aaa.other.push::<AcctMultiSessionId>("multi").unwrap();
        })
        .await;
    let acr = session.stamp(&acr(A, "example.org", 0)).unwrap();
    assert_eq!(
        (
            acr.destination_host.as_deref(),
            acr.acct_multi_session_id.as_deref()
        ),
        (Some(HOME), Some("multi"))
    );
    assert_eq!(acr.other.all::<Class>().count(), 2);

    for new in [None, Some(b"c")] {
        ask(&session);
        let aar = rig.grant(|aaa| aaa.class.extend(new.map(Into::into))).await;
        assert_eq!(
            Vec::from_iter(aar.other.all::<Class>().flatten()),
            [&b"b\xff"[..], b"a"]
        );
        assert_eq!(
            (aar.destination_host.as_deref(), aar.origin_state_id),
            (Some(HOME), Some(7))
        );
    }
    let (_, str) = tokio::join!(
        session.end(TerminationCause::DIAMETER_USER_MOVED),
        rig.next::<Str>(2001)
    );
    assert_eq!(str.class[..], [b"c"]);
    assert_eq!(str.other.get::<AcctMultiSessionId>(), Ok(None));
    assert_eq!(
        (
            str.header.application,
            str.auth_application_id,
            str.termination_cause.0
        ),
        (1, 1, 7)
    );
    assert_eq!(
        (str.destination_host.as_deref(), str.user_name.as_deref()),
        (Some(HOME), Some("alice"))
    );
    rig.assert_nothing_is_left().await;
}

#[tokio::test(start_paused = true)]
async fn each_bit_of_session_binding_frees_its_own_requests() {
    let mut rig = rig(|it| it).await;
    for bits in [1, 2, 4] {
        let session = rig
            .open(|aaa| {
                aaa.other
                    .push::<SessionBinding>(SessionBinding(bits))
                    .unwrap()
            })
            .await;
        ask(&session);
        let aar = rig.grant(|_| {}).await;
        let acr = session.stamp(&acr(A, "example.org", 0)).unwrap();
        drop(session);
        let str: Str = rig.next(2001).await;
        let free = [
            aar.destination_host,
            str.destination_host,
            acr.destination_host,
        ]
        .map(|it| it.is_none());
        assert_eq!(free, [bits == 1, bits == 2, bits == 4]);
    }
}

#[tokio::test(start_paused = true)]
async fn session_server_failover_says_what_follows_an_undelivered_request() {
    for (failover, tries, stays) in [(0, 1, false), (1, 2, false), (2, 1, true), (3, 2, true)] {
        let mut rig = rig(|it| it).await;
        let terms = |aaa: &mut Aaa| {
            aaa.authorization_lifetime = Some(100);
            aaa.other
                .push::<SessionServerFailover>(SessionServerFailover(failover))
                .unwrap();
        };
        let session = rig.open(terms).await;
        sleep(secs(80)).await;
        let asking = ask(&session);
        for attempt in 0..tries {
            assert_eq!(
                rig.next::<Aar>(3002).await.destination_host.is_some(),
                attempt == 0
            );
        }
        assert!(matches!(
            asking.await.unwrap(),
            Err(Error::Send(SendError::Protocol(_)))
        ));
        sleep(secs(80)).await;
        assert_eq!(session.is_open(), stays);

        let session = if stays {
            session
        } else {
            rig.open(terms).await
        };
        drop(session);
        for attempt in 0..tries {
            assert_eq!(
                rig.next::<Str>(3002).await.destination_host.is_some(),
                attempt == 0
            );
        }
        rig.assert_nothing_is_left().await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_second_try_after_silence_is_a_duplicate_and_binds_to_who_answers() {
    let mut rig = rig(|it| it).await;
    let session = rig
        .open(|aaa| {
            aaa.other
                .push::<SessionServerFailover>(SessionServerFailover::TRY_AGAIN)
                .unwrap()
        })
        .await;
    ask(&session);
    let lost: Aar = rig.wire.expect().await;
    rig.wire.origin = origin("spare.example.org");
    let again = rig.grant(|_| {}).await;
    assert_eq!(again.header.end_to_end, lost.header.end_to_end);
    let marked = [lost, again].map(|it| it.header.flags.contains(CommandFlags::RETRANSMITTED));
    assert_eq!(marked, [false, true]);
    drop(session);
    assert_eq!(
        rig.next::<Str>(2001).await.destination_host.unwrap(),
        "spare.example.org"
    );
}

#[tokio::test(start_paused = true)]
async fn the_lifetime_asks_for_a_re_auth_and_the_end_of_grace_sends_an_str() {
    let mut rig = rig(|it| it).await;
    let terms =
        |aaa: &mut Aaa| (aaa.authorization_lifetime, aaa.auth_grace_period) = (Some(60), Some(20));
    let (session, start) = (
        rig.open(terms).await,
        Instant::now() - Duration::from_millis(100),
    );
    assert_eq!(
        (session.re_auth_due().await, start.elapsed().as_secs()),
        (Some(ONLY), 60)
    );
    ask(&session);
    rig.grant(terms).await;
    let str: Str = rig.next(2001).await;
    assert_eq!(
        (str.termination_cause.0, start.elapsed().as_secs()),
        (6, 140)
    );
    assert_eq!(
        (session.re_auth_due().await, session.ended().await),
        (None, End::AuthorizationExpired)
    );
}

#[tokio::test(start_paused = true)]
async fn session_timeout_sends_an_str_only_if_the_server_has_state() {
    let mut rig = rig(|it| it).await;
    let session = rig.open(|aaa| aaa.session_timeout = Some(30)).await;
    assert_eq!(rig.next::<Str>(2001).await.termination_cause.0, 8);
    assert_eq!(session.ended().await, End::SessionTimeout);

    let stateless = |aaa: &mut Aaa| {
        aaa.session_timeout = Some(30);
        aaa.auth_session_state = Some(AuthSessionState::NO_STATE_MAINTAINED);
    };
    drop(rig.open(stateless).await);
    let session = rig.open(stateless).await;
    assert!(session.is_open());
    assert_eq!(session.ended().await, End::SessionTimeout);
    rig.assert_nothing_is_left().await;
}

#[tokio::test(start_paused = true)]
async fn sessions_time_out_in_the_order_of_their_deadlines() {
    let (mut rig, start) = (rig(|it| it).await, Instant::now());
    let mut sessions = Vec::new();
    for seconds in [u32::MAX, 300, 100, 200] {
        sessions.push(rig.open(|aaa| aaa.session_timeout = Some(seconds)).await);
    }
    // Only the last clone ends a session.
    drop(sessions[2].clone());
    for (index, seconds) in [(2, 100), (3, 200), (1, 300)] {
        let str: Str = rig.next(2001).await;
        assert_eq!(
            (&*str.session_id, start.elapsed().as_secs()),
            (sessions[index].id(), seconds)
        );
    }
    assert!(sessions[0].is_open());
}

#[tokio::test(start_paused = true)]
async fn a_session_that_is_dropped_frees_its_data_long_before_its_timer() {
    let (net, ends, data) = (Net::default(), Ends::default(), Arc::new(()));
    let server = net.listening().session_server(&server(&ends).build());
    let _server = server.start().await.unwrap();
    let client = Client::builder(Application::of::<Aar>()).build();
    let node = net.node(A).peer(dialed(NODE)).session_client(&client);
    let _node = node.start().await.unwrap();
    let session = client.session(data.clone()).unwrap();
    session
        .send(aar(A, session.id(), "lifetime=600"))
        .await
        .unwrap();
    drop(session);
    settle().await;
    assert_eq!(
        (Arc::strong_count(&data), ends.reasons()),
        (1, vec![End::Terminated(LOGOUT)])
    );
}

#[tokio::test(start_paused = true)]
async fn a_failed_answer_ends_the_session_with_no_str() {
    let mut rig = rig(|it| it).await;
    for session in [rig.client.session(()).unwrap(), rig.open(|_| {}).await] {
        let asking = ask(&session);
        rig.grant(|aaa| aaa.result_code = ResultCode(5003)).await;
        assert_eq!(asking.await.unwrap().unwrap().result_code.0, 5003);
        let end = End::Refused(ResultCode(5003).into());
        assert!(matches!(ask(&session).await.unwrap(), Err(Error::Ended(it)) if it == end));
    }
    rig.assert_nothing_is_left().await;
}

#[tokio::test(start_paused = true)]
async fn a_session_that_survives_failures_ends_only_by_5002() {
    let mut rig = rig(|it| it.survive_failures(true)).await;
    let session = rig.open(|_| {}).await;
    for code in [5003, 3004, 5002] {
        ask(&session);
        rig.next::<Aar>(code).await;
        assert_eq!(session.is_open(), code != 5002);
    }
}

#[tokio::test(start_paused = true)]
async fn the_rounds_of_an_authentication_go_to_one_server() {
    let mut rig = rig(|it| it).await;
    let session = rig
        .open(|aaa| {
            aaa.result_code = ResultCode::MULTI_ROUND_AUTH;
            aaa.class.push(b"round".into());
        })
        .await;
    assert!(!session.is_open());
    ask(&session);
    let next = rig.grant(|_| {}).await;
    assert_eq!(next.other.get::<Class>(), Ok(Some(b"round".into())));
    assert_eq!(next.destination_host.unwrap(), HOME);
    assert!(session.is_open());
}

#[tokio::test(start_paused = true)]
async fn a_hint_of_no_state_that_the_server_does_not_take_is_dropped() {
    let mut rig = rig(|it| it).await;
    let session = rig.client.session(()).unwrap();
    let mut hinting = aar(A, session.id(), "");
    hinting.auth_session_state = Some(AuthSessionState::NO_STATE_MAINTAINED);
    for sent in [
        AuthSessionState::NO_STATE_MAINTAINED,
        AuthSessionState::STATE_MAINTAINED,
    ] {
        let (answer, request) = tokio::join!(
            session.send(hinting.clone()),
            rig.grant(|aaa| aaa.auth_session_state = None)
        );
        answer.unwrap();
        assert_eq!(request.auth_session_state, Some(sent));
    }
    drop(session);
    assert_eq!(rig.next::<Str>(2001).await.termination_cause, LOGOUT);
}

#[tokio::test(start_paused = true)]
async fn a_grant_that_is_not_wanted_or_cannot_be_used_is_ended() {
    let mut rig = rig(|it| it).await;
    let session = rig.client.session(()).unwrap();
    let asking = ask(&session);
    settle().await;
    let server = async {
        rig.grant(|_| {}).await;
        rig.next::<Str>(2001).await
    };
    let (_, str) =
        tokio::join!(biased; session.end(TerminationCause::DIAMETER_SERVICE_NOT_PROVIDED), server);
    assert_eq!(str.termination_cause.0, 2);
    assert!(matches!(asking.await.unwrap(), Err(Error::Ended(_))));

    let asking = ask(&rig.client.session(()).unwrap());
    rig.grant(|aaa| aaa.class.push(vec![0; 20_000].into()))
        .await;
    assert_eq!(rig.next::<Str>(2001).await.termination_cause.0, 3);
    assert!(matches!(asking.await.unwrap(), Err(Error::Ended(_))));

    let asking = ask(&rig.client.session(()).unwrap());
    let aar: Aar = rig.wire.expect().await;
    let mut broken = untyped(&aaa(&aar, &rig.wire.origin, 2001).to_bytes().unwrap());
    broken.avps.remove::<AuthRequestType>();
    rig.wire.write(&broken.to_bytes().unwrap()).await;
    assert_eq!(rig.next::<Str>(2001).await.termination_cause.0, 3);
    assert!(matches!(
        asking.await.unwrap(),
        Err(Error::Send(SendError::BadAnswer(_)))
    ));
    rig.assert_nothing_is_left().await;
}

#[tokio::test(start_paused = true)]
async fn a_first_request_that_is_cancelled_or_unanswered_is_followed_by_an_str() {
    let mut rig = rig(|it| it).await;
    for cancel in [true, false] {
        let session = rig.client.session(()).unwrap();
        let asking = ask(&session);
        rig.wire.expect::<Aar>().await;
        if cancel {
            asking.abort();
        }
        rig.next::<Str>(5002).await;
        assert_eq!(session.ended().await, End::Undelivered);
    }
    ask(&rig.client.session(()).unwrap());
    rig.next::<Aar>(3002).await;
    drop(rig.client.session(()));
    rig.assert_nothing_is_left().await;
}

#[tokio::test(start_paused = true)]
async fn an_rar_or_asr_for_an_unknown_session_gets_5002() {
    let mut rig = rig(|it| it).await;
    assert_eq!(result(&rig.wire.ask(&rar("none")).await), 5002);
    assert_eq!(result(&rig.wire.ask(&asr("none")).await), 5002);
}

#[tokio::test(start_paused = true)]
async fn an_rar_is_answered_while_a_request_is_pending() {
    let mut rig = rig(|it| it).await;
    let session = rig.client.session(()).unwrap();
    for code in [3004, 2001] {
        let asking = ask(&session);
        let aar: Aar = rig.wire.expect().await;
        assert_eq!(result(&rig.wire.ask(&rar(session.id())).await), code);
        rig.wire.send(&aaa(&aar, &origin(HOME), 2001)).await;
        asking.await.unwrap().unwrap();
    }
    assert_eq!(
        session.re_auth_due().await,
        Some(ReAuthRequestType::AUTHORIZE_AUTHENTICATE)
    );
}

#[tokio::test(start_paused = true)]
async fn an_rar_right_behind_the_first_answer_finds_the_session() {
    let mut rig = rig(|it| it).await;
    let session = rig.client.session(()).unwrap();
    ask(&session);
    let aaa = aaa(&rig.wire.expect().await, &origin(HOME), 2001);
    let both = [
        aaa.to_bytes().unwrap(),
        rar(session.id()).to_bytes().unwrap(),
    ];
    rig.wire.write(&both.concat()).await;
    assert_eq!(result(&rig.wire.message().await), 2001);
}

#[tokio::test(start_paused = true)]
async fn an_asr_gets_its_asa_and_then_an_str() {
    let mut rig = rig(|it| it).await;
    let session = rig.open(|_| {}).await;
    assert_eq!(result(&rig.wire.ask(&asr(session.id())).await), 2001);
    assert_eq!(rig.next::<Str>(5002).await.termination_cause.0, 4);
    assert_eq!(session.ended().await, End::Aborted);
}

#[tokio::test(start_paused = true)]
async fn an_asr_that_crosses_our_str_is_answered_and_sends_no_second() {
    let mut rig = rig(|it| it).await;
    drop(rig.open(|_| {}).await);
    let str: Str = rig.wire.expect().await;
    assert_eq!(result(&rig.wire.ask(&asr(&str.session_id)).await), 2001);
    assert_eq!(result(&rig.wire.ask(&rar(&str.session_id)).await), 5002);
    reply(&mut rig.wire, &str, 2001).await;
    rig.assert_nothing_is_left().await;
}

#[tokio::test(start_paused = true)]
async fn a_refused_asr_keeps_the_session_and_a_refused_rar_ends_it() {
    let no = ResultCode::UNABLE_TO_COMPLY;
    let mut rig = rig(|it| {
        it.handle(move |_: Asr, _, _| async move { Err::<Asa, _>(Refusal::from(no)) })
            .handle(move |rar: nasreq::Rar, _, cx: Context| async move {
                rar.answer(cx.origin(), no).build()
            })
    })
    .await;
    let session = rig.open(|_| {}).await;
    assert_eq!(result(&rig.wire.ask(&asr(session.id())).await), 5012);
    assert!(session.is_open());
    assert_eq!(result(&rig.wire.ask(&rar(session.id())).await), 5012);
    assert_eq!(session.ended().await, End::Refused(no.into()));
    rig.assert_nothing_is_left().await;
}

#[tokio::test(start_paused = true)]
async fn sessions_are_limited_and_end_together_or_with_their_node() {
    let mut rig = rig(|it| it.max_sessions(2)).await;
    let sessions = [rig.open(|_| {}).await, rig.open(|_| {}).await];
    assert!(matches!(rig.client.session(()), Err(Error::Full)));
    let foreign = sessions[0].send(aar(A, sessions[1].id(), "")).await;
    assert!(matches!(foreign, Err(Error::Send(SendError::Invalid(_)))));
    let client = rig.client.clone();
    tokio::join!(client.end_all(LOGOUT), async {
        rig.next::<Str>(2001).await;
        rig.next::<Str>(2001).await
    });
    let session = rig.open(|_| {}).await;
    drop(rig.node);
    assert_eq!((session.ended().await, client.count()), (End::Stopped, 0));
}
