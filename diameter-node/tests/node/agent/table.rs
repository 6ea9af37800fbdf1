//! Which route and which server a request gets: RFC 6733 §2.7.

use diameter_node::routing::{Condition, Redirect, Target};
use diameter_node::runtime::{AvpFlags, Avps};

use super::*;

fn of_user(name: &str, mut acr: Acr) -> Acr {
    acr.user_name = Some(name.into());
    acr
}

fn imsi(prefix: &str) -> Condition {
    Condition::prefix([(1, 0)], prefix)
}

#[tokio::test(start_paused = true)]
async fn the_closest_realm_wins_and_then_the_route_that_names_the_application() {
    let net = Net::default();
    let builder = net
        .listening()
        .route(Route::relay("*").to(S1))
        .route(Route::relay("*.Example").to(S2))
        .route(Route::relay("*.b.example").to(S3))
        .route(Route::relay("a.example").to(S1))
        .route(Route::relay("a.example").application(3).to(S3))
        .route(Route::relay("c.example").application(4).to(S3));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2, S3]).await;
    for (realm, expected) in [
        ("elsewhere", S1),
        ("example", S1),
        ("b.example", S2),
        ("x.y.B.example", S3),
        ("A.example", S3),
        ("c.example", S2),
    ] {
        assert_eq!(
            taker(&mut client, &acr(A, realm, 1)).await,
            expected,
            "{realm}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn destination_host_comes_before_the_servers_of_the_route() {
    let net = Net::default();
    let builder = net.listening().route(Route::relay(HOME).to(S1));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2]).await;
    let mut acr = request(1);
    acr.destination_host = Some("S2.example.com".into());
    assert_eq!(taker(&mut client, &acr).await, S2);
}

#[tokio::test(start_paused = true)]
async fn the_longest_prefix_wins_and_every_condition_must_hold() {
    let net = Net::default();
    let builder = net
        .listening()
        .route(Route::relay(HOME).to(S1))
        .route(Route::relay(HOME).when(imsi("001")).to(S2))
        .route(Route::relay(HOME).when(imsi("00101")).to(S3))
        .route(
            Route::relay(HOME)
                .when(Condition::equals([(1, 0)], "001019"))
                .to(S1),
        )
        .route(
            Route::relay(HOME)
                .when(imsi("0010"))
                .when(Condition::present([(85, 0)]))
                .to(S1),
        );
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2, S3]).await;
    for (name, expected) in [
        ("262", S1),
        ("00", S1),
        ("00102", S2),
        ("00101", S3),
        ("001019", S1),
        ("0010199", S3),
    ] {
        assert_eq!(
            taker(&mut client, &of_user(name, request(1))).await,
            expected,
            "{name}"
        );
    }
    assert_eq!(
        taker(&mut client, &taking(0, of_user("00102", request(1)))).await,
        S1
    );
    assert_eq!(taker(&mut client, &request(1)).await, S1);
}

#[tokio::test(start_paused = true)]
async fn an_imsi_in_subscription_id_is_not_confused_with_a_telephone_number() {
    let net = Net::default();
    let german =
        Condition::prefix([(443, 0), (444, 0)], "262").beside((450, 0), 1u32.to_be_bytes());
    let builder = net.listening().route(Route::relay(HOME).to(S1));
    let builder = builder.route(Route::relay(HOME).when(german).to(S2));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2]).await;
    for (number, imsi, expected) in [("262123", "647000", S1), ("49170", "262010", S2)] {
        let mut acr = request(1);
        for (kind, digits) in [(0u32, number), (1, imsi)] {
            let (mut group, flags) = (Avps::new(), AvpFlags::default());
            group
                .push_data(450, None, flags, &kind.to_be_bytes())
                .unwrap();
            group
                .push_data(444, None, flags, digits.as_bytes())
                .unwrap();
            acr.other
                .push_data(443, None, flags, group.as_bytes())
                .unwrap();
        }
        assert_eq!(taker(&mut client, &acr).await, expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_session_follows_its_first_request() {
    let net = Net::default();
    let builder = net
        .listening()
        .route(Route::relay(HOME).when(imsi("001")).to(S2));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2]).await;
    assert_eq!(taker(&mut client, &of_user("001", interim(1))).await, S2);
    assert_eq!(refusal(&mut client, &interim(2)).await, 3002);
    let mut stop = interim(1);
    assert_eq!(taker(&mut client, &stop).await, S2);
    stop.accounting_record_type = AccountingRecordType::STOP_RECORD;
    assert_eq!(taker(&mut client, &stop).await, S2);
    // The last request may be sent again, and only that server can tell it for a duplicate.
    assert_eq!(taker(&mut client, &stop).await, S2);
}

#[tokio::test(start_paused = true)]
async fn new_sessions_are_shared_by_weight_within_the_best_priority() {
    let net = Net::default();
    let route = Route::relay(HOME).to(Target::new(S3).priority(2).weight(100));
    let route = route.to(Target::new(S1).weight(3)).to(S2);
    let (_agent, mut servers, mut client) =
        agent(&net, net.listening().route(route), &[S1, S2, S3]).await;
    let mut takers = Vec::new();
    for session in 0..2000 {
        takers.push(taker(&mut client, &request(session)).await);
    }
    let share = |host| takers.iter().filter(|taker| *taker == host).count();
    // Three quarters, give or take four standard deviations.
    assert!((1422..=1578).contains(&share(S1)), "{}", share(S1));
    assert_eq!(share(S3), 0);
    servers.drain(..2);
    settle().await;
    assert_eq!(taker(&mut client, &request(1)).await, S3);
}

#[tokio::test(start_paused = true)]
async fn a_session_stays_with_its_server_when_another_returns_or_is_added() {
    let net = Net::default();
    let builder = net.listening().route(to_both()).reconnect(secs(1));
    let (agent, mut servers, _) = agent(&net, builder.watchdog(secs(6)), &[S1, S2, S3]).await;
    let client = net.node(B).connect(address(NODE)).start().await.unwrap();
    let takers = async |sessions: std::ops::Range<u32>| {
        let mut takers = Vec::new();
        for session in sessions {
            takers.push(client.send(interim(session)).await.unwrap().origin_host);
        }
        takers
    };
    let before = takers(0..50).await;
    assert!(before.contains(&S1.into()) && before.contains(&S2.into()));
    assert_eq!(takers(0..50).await, before);

    servers.remove(0);
    settle().await;
    assert!(takers(0..50).await.iter().all(|host| *host == S2));
    let _s1 = server(&net, S1).await;
    sleep(secs(60)).await;
    agent.set_routes([to_both().to(S3)]).unwrap();
    assert!(takers(0..50).await.iter().all(|host| *host == S2));
    let fresh = takers(50..100).await;
    assert!(fresh.contains(&S1.into()) && fresh.contains(&S3.into()));
}

#[tokio::test(start_paused = true)]
async fn a_handler_here_beats_a_route_that_does_not_name_realm_and_application() {
    for (route, expected) in [
        (Route::relay("*").application(3), NODE),
        (Route::relay("example.org"), NODE),
        (Route::relay("example.org").application(3), S1),
    ] {
        let net = Net::default();
        let (_agent, _servers, mut client) =
            agent(&net, net.server().route(route.to(S1)), &[S1]).await;
        assert_eq!(taker(&mut client, &inbound(1)).await, expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_local_route_serves_another_realm_and_a_send_route_forwards_nothing() {
    let net = Net::default();
    let builder = net
        .server()
        .route(Route::local("a.example"))
        .route(Route::send("*").to(S2));
    let (node, _servers, mut client) = agent(&net, builder, &[S1, S2]).await;
    assert_eq!(taker(&mut client, &acr(A, "a.example", 1)).await, NODE);
    assert_eq!(node.send(acr(NODE, HOME, 1)).await.unwrap().origin_host, S2);
    let mut acr = request(1);
    assert_eq!(refusal(&mut client, &acr).await, 3003);
    acr.destination_host = Some(S2.into());
    assert_eq!(refusal(&mut client, &acr).await, 3002);
}

#[tokio::test(start_paused = true)]
async fn a_route_without_peers_takes_those_listed_in_the_realm_and_no_client() {
    let net = Net::default();
    let builder = net.listening().route(Route::relay("*"));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1]).await;
    let mut other = net.open(B).await;
    assert_eq!(taker(&mut client, &request(1)).await, S1);
    assert_eq!(refusal(&mut client, &acr(A, "example.net", 2)).await, 3002);
    other.assert_idle().await;
}

#[test]
fn a_faulty_route_is_refused_with_its_cause() {
    let uri = || Redirect::hosts(["aaa://a.example"]);
    for (route, cause) in [
        (Route::relay("a b"), "needs a realm"),
        (Route::relay("a*"), "needs a realm"),
        (Route::relay("*"), "listed twice"),
        (Route::relay(HOME).to(S2), "not among the peers"),
        (Route::relay(HOME).to(S1).to(S1), "twice"),
        (
            Route::relay(HOME).to(Target::new(S1).weight(0)),
            "no weight",
        ),
        (Route::relay("example.com."), "ends in a dot"),
        (Route::relay(HOME).through("a.*"), "not a host name"),
        (Route::relay(HOME).when(Condition::present([])), "path"),
        (Route::relay(HOME).handle(account), "not a proxy's"),
        (
            Route::proxy(HOME).handle(account).handle(account),
            "two handlers",
        ),
        (Route::local(HOME).to(S1), "sends nothing"),
        (
            Route::redirect(HOME, Redirect::hosts(["a.example"])),
            "not a DiameterURI",
        ),
        (Route::redirect(HOME, Redirect::realms([""; 0])), "nowhere"),
        (
            Route::redirect(HOME, uri().usage(RedirectHostUsage::ALL_REALM)),
            "no cache time",
        ),
        (
            Route::redirect(HOME, uri().max_cache_time(secs(1))),
            "no redirect usage",
        ),
    ] {
        let builder = Net::default().node(NODE).peer(dialed(S1));
        let error = builder
            .route(Route::relay("*"))
            .route(route)
            .check()
            .unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
