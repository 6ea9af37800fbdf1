//! Credit control, whose sessions end with a CCR-T, between our client and our server.

use diameter_node::session::{ClientBuilder, ClientSession};

use crate::support::*;

/// The type, the number and the sub-session of each CCR that a session has had.
type Seen = Vec<(i32, u32, Option<u64>)>;
/// A request with this number is answered with DIAMETER_CREDIT_LIMIT_REACHED.
const BROKE: u32 = 99;

struct Rig {
    client: Client,
    server: Server<Seen>,
    ended: Arc<Mutex<Vec<(Seen, End)>>>,
    nodes: [Node; 2],
}

async fn rig(set_up: impl FnOnce(ClientBuilder) -> ClientBuilder) -> Rig {
    let (net, ended) = (Net::default(), Arc::new(Mutex::new(Vec::new())));
    let log = ended.clone();
    let server = Server::builder()
        .handle(charge)
        .on_end(move |session: Session<Seen>, end| {
            log.lock().push((session.data().clone(), end));
            async {}
        })
        .build();
    let client = set_up(Client::builder(Application::of::<Ccr>())).build();
    // A second server on the node, whose STR must not be confused with the first's.
    let builder = net
        .listening()
        .session_server(&server)
        .session_server(&crate::support::server(&Ends::default()).build());
    let other = net
        .node(A)
        .application(Application::auth(1))
        .peer(dialed(NODE));
    let nodes = [
        builder.start().await.unwrap(),
        other.session_client(&client).start().await.unwrap(),
    ];
    Rig {
        client,
        server,
        ended,
        nodes,
    }
}

async fn charge(ccr: Ccr, mut session: Session<Seen>, cx: Context) -> Cca {
    let number = ccr.cc_request_number;
    session
        .data_mut()
        .push((ccr.cc_request_type.0, number, ccr.cc_sub_session_id));
    ccr.answer(
        cx.origin(),
        ResultCode(if number == BROKE { 4012 } else { 2001 }),
    )
    .build()
}

fn ccr(id: &str, kind: i32, number: u32, sub_session: Option<u64>) -> Ccr {
    let mut ccr = Ccr::builder()
        .session_id(id)
        .origin(&origin(A))
        .destination_realm("example.org")
        .auth_application_id(4)
        .service_context_id("time@example.org")
        .cc_request_type(CcRequestType(kind))
        .cc_request_number(number)
        .build();
    ccr.cc_sub_session_id = sub_session;
    ccr
}

async fn send(session: &ClientSession, requests: &[(i32, u32, Option<u64>)]) {
    for (kind, number, sub_session) in requests {
        session
            .send(ccr(session.id(), *kind, *number, *sub_session))
            .await
            .unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn a_ccr_t_ends_the_session_on_both_sides() {
    let rig = rig(|it| it).await;
    let session = rig.client.session(()).unwrap();
    let requests = [(1, 0, None), (2, 1, None), (3, 2, None)];
    send(&session, &requests).await;
    assert_eq!(session.ended().await, End::Terminated(LOGOUT));
    assert_eq!(
        *rig.ended.lock(),
        [(requests.into(), End::Terminated(LOGOUT))]
    );
    for kind in [2, 3] {
        let answer = rig.nodes[1].send(ccr(session.id(), kind, 3, None)).await;
        assert_eq!(answer.unwrap().result_code.0, 5002);
    }
}

#[tokio::test(start_paused = true)]
async fn an_event_leaves_no_session() {
    let rig = rig(|it| it).await;
    let session = rig.client.session(()).unwrap();
    send(&session, &[(4, 0, None)]).await;
    assert_eq!(
        (rig.client.count(), rig.server.count().await.unwrap()),
        (0, 0)
    );
}

#[tokio::test(start_paused = true)]
async fn an_aborted_session_waits_for_the_users_own_ccr_t() {
    let rig = rig(|it| {
        it.end_with(|session, ending| ccr(session.id(), 3, 1000 + ending.request_number, None))
    })
    .await;
    let session = rig.client.session(()).unwrap();
    send(&session, &[(1, 0, None)]).await;
    rig.server.abort(session.id()).await.unwrap();
    assert_eq!(session.ended().await, End::Aborted);
    assert_eq!(
        *rig.ended.lock(),
        [(vec![(1, 0, None), (3, 1001, None)], End::Aborted)]
    );
}

#[tokio::test(start_paused = true)]
async fn sub_sessions_end_one_by_one_and_before_their_session() {
    let rig = rig(|it| it).await;
    let session = rig.client.session(()).unwrap();
    let requests = [
        (1, 0, Some(1)),
        (1, 1, Some(2)),
        (1, 2, Some(3)),
        (2, BROKE, Some(2)),
        (3, 4, Some(1)),
    ];
    send(&session, &requests).await;
    assert!(session.is_open());
    assert_eq!(
        rig.server.get(session.id()).await.unwrap().sub_sessions(),
        [3]
    );
    drop(session);
    settle().await;
    let seen = [&requests[..], &[(3, 5, Some(3)), (3, 6, None)]].concat();
    assert_eq!(*rig.ended.lock(), [(seen, End::Terminated(LOGOUT))]);
}

#[tokio::test(start_paused = true)]
async fn sub_sessions_are_limited() {
    let rig = rig(|it| it).await;
    let session = rig.client.session(()).unwrap();
    send(
        &session,
        &Vec::from_iter((0..256).map(|id| (1, 0, Some(id)))),
    )
    .await;
    let more = ccr(session.id(), 1, 0, Some(256));
    assert!(matches!(session.send(more.clone()).await, Err(Error::Full)));
    assert_eq!(rig.nodes[1].send(more).await.unwrap().result_code.0, 5006);
}

#[tokio::test(start_paused = true)]
async fn each_server_of_a_node_gets_the_strs_of_its_own_application() {
    let rig = rig(|it| it).await;
    rig.nodes[1].send(aar(A, "s", "")).await.unwrap();
    assert_eq!(
        rig.nodes[1].send(str(A, "s")).await.unwrap().result_code.0,
        2001
    );
}
