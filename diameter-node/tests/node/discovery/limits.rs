use tokio::net::UdpSocket;

use super::*;

#[test]
fn faulty_settings_are_refused() {
    let plain = |realms: &[&str]| Discovery::new(realms.iter().copied()).require_tls(false);
    for (discovery, cause) in [
        (Discovery::new(["*"]), "the node has no certificates"),
        (plain(&[]), "no realm"),
        (plain(&["a..test"]), "not a domain"),
        (plain(&["a.*.test"]), "not a domain"),
        (plain(&["*"]).name_server(([127, 0, 0, 1], 0)), "port 0"),
    ] {
        assert_says(
            node(NODE)
                .discovery(discovery)
                .check()
                .unwrap_err()
                .to_string(),
            cause,
        );
    }
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn only_the_allowed_realms_that_are_domains_are_asked_for() {
    let dns = Dnsmasq::start(600, &[]);
    let client = client(plain(&dns)).await;
    let long = format!("{}.test", "a".repeat(64));
    for realm in [
        "home.example",
        "test",
        "a b.test",
        "a\\.b.test",
        "a..test",
        "*.test",
        &long,
    ] {
        assert_says(taker(&client, realm, 1).await, "no open peer");
    }
    assert!(!dns.log().contains("query["));
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn absent_realms_are_remembered_within_a_bound_and_push_out_no_other() {
    let s1 = server(S1).await;
    let dns = Dnsmasq::start(600, &srv(TCP, &s1, 0, 0));
    let client = client(plain(&dns).max_realms(2)).await;
    for realm in [
        REALM, "a.test", "a.test", "b.test", "c.test", "c.test", "a.test", REALM,
    ] {
        assert_says(
            taker(&client, realm, 1).await,
            if realm == REALM { S1 } else { "has no host" },
        );
    }
    assert_eq!(
        [REALM, "a.test", "c.test"].map(|realm| lookups(&dns, realm)),
        [1, 2, 1]
    );
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn realms_and_peers_are_bounded() {
    let (s1, s2) = (server(S1).await, server(S2).await);
    let dns = Dnsmasq::start(
        600,
        &[srv(TCP, &s1, 0, 0), srv("_diameter._tcp.b.test", &s2, 0, 0)].concat(),
    );
    for (discovery, cause) in [
        (plain(&dns).max_realms(1), "limit of realms"),
        (plain(&dns).max_peers(1), "limit of peers"),
    ] {
        let client = client(discovery).await;
        assert_eq!(taker(&client, REALM, 1).await, S1);
        assert_says(taker(&client, "b.test", 1).await, cause);
        assert_eq!(client.peers().len(), 1);
    }
}

#[tokio::test(start_paused = true)]
async fn a_silent_name_server_ties_up_only_so_many_lookups_for_so_long() {
    let silent = UdpSocket::bind("127.0.0.1:0").await.unwrap();
    let discovery = Discovery::new(["*"]).name_server(silent.local_addr().unwrap());
    let client = client(discovery.require_tls(false).max_lookups(2)).await;
    let waiting = ["a.test", "a.test", "b.test"].map(|realm| start(&client, acr(NODE, realm, 1)));
    settle().await;
    assert_says(taker(&client, "c.test", 1).await, "limit of lookups");
    for request in waiting {
        assert_says(
            request.await.unwrap().unwrap_err().to_string(),
            "could not be looked up",
        );
    }
    assert_says(taker(&client, "c.test", 1).await, "could not be looked up");
}
