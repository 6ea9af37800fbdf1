//! RFC 6733 §6.1.8 and §6.12 to §6.14, and RFC 7075.

use diameter_node::routing::{Follow, Redirect};

use super::*;

const DRD: &str = "drd.example.com";
const OTHER_DRD: &str = "drd2.example.com";

fn to_host(host: &str) -> Redirect {
    Redirect::hosts([format!("aaa://{host}")])
}

async fn redirector(net: &Net, host: &str, to: Redirect) -> Node {
    let builder = reachable(net, host);
    builder
        .route(Route::redirect("*", to))
        .start()
        .await
        .unwrap()
}

fn redirect(acr: &Acr, host: &str, usage: RedirectHostUsage) -> ErrorAnswer {
    let mut answer = acr
        .error_answer(&origin(DRD), ResultCode::REDIRECT_INDICATION)
        .build();
    let uri: diameter_node::runtime::DiameterUri = format!("aaa://{host}").parse().unwrap();
    answer.other.push::<RedirectHost>(uri).unwrap();
    answer.other.push::<RedirectHostUsage>(usage).unwrap();
    answer.other.push::<RedirectMaxCacheTime>(20u32).unwrap();
    answer
}

#[tokio::test(start_paused = true)]
async fn a_redirect_agent_answers_3006_with_each_host_and_how_to_cache_it() {
    let net = Net::default();
    let to = Redirect::hosts(["aaa://s1.example.com", "aaas://s2.example.com:5658"]);
    let to = to
        .usage(RedirectHostUsage::ALL_REALM)
        .max_cache_time(secs(300));
    let (_agent, _, mut client) =
        agent(&net, net.listening().route(Route::redirect(HOME, to)), &[]).await;
    let answer = client.ask(&request(9)).await;
    assert!(answer.header.is_error());
    assert_eq!((result(&answer), answer.header.hop_by_hop), (3006, 9));
    let hosts = answer
        .avps
        .all::<RedirectHost>()
        .map(|uri| uri.unwrap().to_string());
    assert_eq!(
        Vec::from_iter(hosts),
        ["aaa://s1.example.com", "aaas://s2.example.com:5658"]
    );
    assert_eq!(
        answer.avps.get::<RedirectHostUsage>().unwrap().unwrap().0,
        2
    );
    assert_eq!(
        answer.avps.get::<RedirectMaxCacheTime>().unwrap(),
        Some(300)
    );
}

#[tokio::test(start_paused = true)]
async fn a_client_connects_to_the_first_host_that_it_can_reach_and_leaves_it_later() {
    let net = Net::default();
    let to = Redirect::hosts([S2, S1].map(|host| format!("aaa://{host}")));
    let _nodes = (redirector(&net, DRD, to).await, server(&net, S1).await);
    let client = node(&net, A).peer(dialed(DRD)).start().await.unwrap();
    assert_eq!(client.send(request(1)).await.unwrap().origin_host, S1);
    sleep(secs(61)).await;
    assert_eq!(
        Vec::from_iter(client.peers().iter().map(|peer| &*peer.host)),
        [DRD]
    );
}

#[tokio::test(start_paused = true)]
async fn a_relay_follows_a_redirect_for_its_client() {
    let net = Net::default();
    let _drd = redirector(&net, DRD, to_host(S1)).await;
    let builder = net
        .listening()
        .peer(dialed(DRD))
        .route(Route::relay("*").to(DRD));
    let (agent, [(_, mut s1)]) = net.client(builder, [S1]).await;
    let mut client = net.open(A).await;
    client.send(&request(1)).await;
    let acr = s1.serve().await;
    assert!(!acr.header.flags.contains(CommandFlags::RETRANSMITTED));
    assert_eq!(acr.route_record.len(), 1);
    assert_eq!(result(&client.message().await), 2001);
    assert_nothing_is_held(&agent);
}

/// The first request with one thing changed.
fn variant(change: &str) -> Message {
    let mut acr = request(1);
    acr.user_name = Some("alice".into());
    match change {
        "session" => acr.session_id = "other".into(),
        "user" => acr.user_name = Some("bob".into()),
        "realm" => acr.destination_realm = "other.example".into(),
        "application" => acr.header.application = 0,
        _ => {}
    }
    untyped(&acr.to_bytes().unwrap())
}

#[tokio::test(start_paused = true)]
async fn each_usage_is_cached_for_what_it_names_until_its_time() {
    use RedirectHostUsage as Usage;
    const CHANGES: [&str; 5] = ["nothing", "session", "user", "realm", "application"];
    for (usage, asks_again) in [
        (Usage::DONT_CACHE, &CHANGES[..]),
        (Usage::ALL_SESSION, &["session"]),
        (Usage::ALL_USER, &["user"]),
        (Usage::ALL_REALM, &["realm"]),
        (Usage::REALM_AND_APPLICATION, &["realm", "application"]),
        (Usage::ALL_APPLICATION, &["application"]),
        (Usage::ALL_HOST, &[]),
    ] {
        for (change, wait) in CHANGES
            .map(|change| (change, 19))
            .into_iter()
            .chain([("nothing", 20)])
        {
            let net = Net::default();
            let builder = net.listening().route(Route::relay("*").to(DRD));
            let (_agent, [(_, mut drd), (_, mut s1)]) = net.client(builder, [DRD, S1]).await;
            let mut client = net.open(A).await;
            client.write(&variant("nothing").to_bytes().unwrap()).await;
            let acr = drd.expect().await;
            drd.send(&redirect(&acr, S1, usage)).await;
            s1.serve().await;
            sleep(secs(wait)).await;

            client.write(&variant(change).to_bytes().unwrap()).await;
            let asks = wait == 20 || asks_again.contains(&change);
            let (taker, other) = if asks {
                (&mut drd, &mut s1)
            } else {
                (&mut s1, &mut drd)
            };
            let taken = timeout(secs(1), taker.message()).await;
            assert!(
                taken.is_ok_and(|request| request.header.code == 271),
                "{usage:?} {change} {wait}"
            );
            other.assert_idle().await;
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_session_s_redirect_comes_before_its_realm_s_and_goes_with_its_host() {
    let net = Net::default();
    let (_s1, s2) = (server(&net, S1).await, server(&net, S2).await);
    let (client, [(_, mut drd)]) = net.client(node(&net, NODE), [DRD]).await;
    let mut redirected = async |session, host, usage| {
        let sending = start(&client, request(session));
        let acr = drd.expect().await;
        drd.send(&redirect(&acr, host, usage)).await;
        assert_eq!(sending.await.unwrap().unwrap().origin_host, host);
    };
    redirected(1, S1, RedirectHostUsage::ALL_SESSION).await;
    redirected(2, S2, RedirectHostUsage::ALL_REALM).await;
    assert_eq!(client.send(request(1)).await.unwrap().origin_host, S1);
    assert_eq!(client.send(request(3)).await.unwrap().origin_host, S2);
    drop(s2);
    settle().await;
    redirected(3, S1, RedirectHostUsage::DONT_CACHE).await;
}

#[tokio::test(start_paused = true)]
async fn two_redirect_agents_that_point_at_each_other_end_the_request_with_an_error() {
    let net = Net::default();
    let cached = |host| {
        to_host(host)
            .usage(RedirectHostUsage::ALL_HOST)
            .max_cache_time(secs(100))
    };
    let _first = redirector(&net, DRD, cached(OTHER_DRD)).await;
    let _second = redirector(&net, OTHER_DRD, cached(DRD)).await;
    let builder = net
        .listening()
        .transport("tcp", net.0.clone())
        .peer(dialed(DRD));
    let (agent, _, mut client) = agent(&net, builder.route(Route::relay("*").to(DRD)), &[]).await;
    let started = Instant::now();
    for number in 0..3 {
        assert_eq!(refusal(&mut client, &request(number)).await, 3005);
        assert!(matches!(
            agent.send(request(number)).await,
            Err(SendError::RedirectLoop)
        ));
    }
    assert!(started.elapsed() < secs(1));
    assert_nothing_is_held(&agent);
}

#[tokio::test(start_paused = true)]
async fn a_loop_after_a_failover_does_not_claim_that_the_request_was_not_carried_out() {
    for is_lost in [true, false] {
        let net = Net::default();
        let (client, [(_, mut server), (_, mut drd)]) =
            net.client(node(&net, NODE), [S1, DRD]).await;
        let sending = start(&client, request(1));
        let acr: Acr = server.expect().await;
        if is_lost {
            drop(server);
        } else {
            server
                .send(
                    &acr.error_answer(&origin(S1), ResultCode::UNABLE_TO_DELIVER)
                        .build(),
                )
                .await;
        }
        let acr = drd.expect().await;
        drd.send(&redirect(&acr, DRD, RedirectHostUsage::DONT_CACHE))
            .await;
        let ending = sending.await.unwrap();
        assert!(
            matches!(&ending, Err(SendError::LinkLost { peer, .. }) if peer == S1),
            "{ending:?}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_redirect_that_is_not_followed_is_the_answer() {
    for (follow, host) in [
        (Follow::Never, S1),
        (Follow::ToPeers, S2),
        (Follow::Anywhere, S3),
    ] {
        let net = Net::default();
        let _drd = redirector(&net, DRD, to_host(host)).await;
        let _servers = (server(&net, S1).await, server(&net, S2).await);
        let builder = node(&net, A)
            .peer(dialed(DRD))
            .peer(dialed(S1))
            .follow_redirects(follow);
        let client = builder
            .route(Route::send("*").to(DRD))
            .start()
            .await
            .unwrap();
        let error = client.send(request(1)).await.unwrap_err();
        assert_eq!(
            error.result_code(),
            ResultCode::REDIRECT_INDICATION,
            "{follow:?}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_client_that_came_by_a_pattern_cannot_redirect() {
    let net = Net::default();
    let (node, _servers, mut client) = agent(&net, net.listening(), &[S1]).await;
    let sending = start(&node, outbound(1));
    let acr = client.expect().await;
    client
        .send(&redirect(&acr, S1, RedirectHostUsage::ALL_APPLICATION))
        .await;
    assert_eq!(sending.await.unwrap().unwrap_err().result_code().0, 3006);
}

#[tokio::test(start_paused = true)]
async fn a_realm_redirect_readdresses_the_request_to_the_first_realm_with_a_route() {
    let net = Net::default();
    let to = Redirect::realms(["nowhere.example", "new.example"]);
    let to = to
        .usage(RedirectHostUsage::REALM_AND_APPLICATION)
        .max_cache_time(secs(20));
    let drd = redirector(&net, DRD, to).await;
    let builder = net
        .listening()
        .peer(dialed(DRD))
        .route(Route::relay(HOME).to(DRD));
    let (_agent, [(_, mut s1)]) = net
        .client(builder.route(Route::relay("new.example").to(S1)), [S1])
        .await;
    let (mut client, mut acr) = (net.open(A).await, request(1));
    acr.destination_host = Some("old.example.com".into());
    let mut drd = Some(drd);
    for _ in 0..2 {
        client.send(&acr).await;
        let got = s1.serve().await;
        assert_eq!(
            (&*got.destination_realm, got.destination_host),
            ("new.example", None)
        );
        assert_eq!(result(&client.message().await), 2001);
        // The second time, only the cache can know.
        drd.take();
        settle().await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_realm_redirect_that_leads_nowhere_goes_back_to_the_client_and_a_circle_ends() {
    for (route, expected) in [(HOME, 3011), ("*", 3005)] {
        let net = Net::default();
        let _drd = redirector(&net, DRD, Redirect::realms(["new.example"])).await;
        let builder = net
            .listening()
            .peer(dialed(DRD))
            .route(Route::relay(route).to(DRD));
        let (_agent, _, mut client) = agent(&net, builder, &[]).await;
        let answer = client.ask(&request(1)).await;
        assert_eq!(result(&answer), expected);
        let realm = answer.avps.iter().find(|avp| avp.code() == 620);
        assert_eq!(
            realm.map(|avp| avp.data()),
            (expected == 3011).then_some(&b"new.example"[..])
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_redirect_agent_advertises_the_relay_application() {
    let net = Net::default();
    let _agent = redirector(&net, NODE, to_host(S1)).await;
    let cea = net.dial(A).await.ask(&cer(A)).await;
    assert_eq!(cea.avps.get::<AuthApplicationId>(), Ok(Some(0xffff_ffff)));
}

#[tokio::test(start_paused = true)]
async fn cached_redirects_apply_in_the_order_of_section_6_13() {
    use RedirectHostUsage as Usage;
    // Each request fits none of the redirects before its own, and the probe fits all.
    let cases = [
        (Usage::ALL_SESSION, 0, "bob", "a.example", 3),
        (Usage::ALL_USER, 1, "alice", "a.example", 3),
        (Usage::REALM_AND_APPLICATION, 2, "bob", HOME, 3),
        (Usage::ALL_REALM, 3, "bob", HOME, 0),
        (Usage::ALL_APPLICATION, 4, "bob", "a.example", 3),
        (Usage::ALL_HOST, 5, "bob", "a.example", 0),
    ];
    let asking = |session, user: &str, realm, application| {
        let mut acr = acr(NODE, realm, session);
        (acr.user_name, acr.header.application) = (Some(user.into()), application);
        acr
    };
    let hosts = [1, 2, 3, 4, 5, 6].map(|number| format!("h{number}.example.com"));
    let (net, mut servers) = (Net::default(), Vec::new());
    let builder = node(&net, NODE).route(Route::send("*").to(DRD));
    let (client, [(_, mut drd)]) = net.client(builder, [DRD]).await;
    for (index, (usage, session, user, realm, application)) in cases.into_iter().enumerate() {
        servers.push(server(&net, &hosts[index]).await);
        let sending = start(&client, asking(session, user, realm, application));
        let mut answer = redirect(&drd.expect().await, &hosts[index], usage);
        answer.other.remove::<RedirectMaxCacheTime>();
        let seconds = 2 * index as u32 + 1;
        answer.other.push::<RedirectMaxCacheTime>(seconds).unwrap();
        drd.send(&answer).await;
        sending.await.unwrap().unwrap();
    }
    for host in hosts {
        let answer = client.send(asking(0, "alice", HOME, 3)).await.unwrap();
        assert_eq!(answer.origin_host, *host);
        sleep(secs(2)).await;
    }
}

#[cfg(feature = "tls")]
#[tokio::test(start_paused = true)]
async fn a_host_that_a_redirect_named_is_left_when_a_certificate_of_its_chain_expires() {
    use crate::pki::{CA, expiring, valid};
    for (own, other, expected) in [(3600, 9000, 3600), (9000, 1800, 1800)] {
        let net = Net::default();
        let mut leaf = CA.issue(S1, expiring(own));
        leaf.chain += &CA.issue(S2, expiring(other)).chain;
        let expired =
            |it: &mut rcgen::CertificateParams| it.not_after = rcgen::date_time_ymd(2001, 1, 1);
        leaf.chain += &CA.issue(S3, expired).chain;
        let s1 = reachable(&net, S1).tls(leaf.tls()).handle(account);
        let s1 = s1.start().await.unwrap();
        let to = to_host(S1).usage(RedirectHostUsage::ALL_REALM);
        let route = Route::redirect("*", to.max_cache_time(secs(86_400)));
        let drd = reachable(&net, DRD).tls(valid(DRD)).route(route);
        let _drd = drd.start().await.unwrap();
        let client = node(&net, A)
            .tls(valid(A))
            .peer(dialed(DRD).require_tls(true));
        let client = client.start().await.unwrap();

        assert_eq!(client.send(request(1)).await.unwrap().origin_host, S1);
        sleep(secs(expected - 120)).await;
        assert_eq!(s1.peers().len(), 1);
        sleep(secs(122)).await;
        assert!(s1.peers().is_empty());
    }
}
