use diameter_node::Tls;
use rcgen::SanType;

use super::*;
use crate::pki::{CA, expiring, valid};

fn valid_for(names: &[&str]) -> Tls {
    let others = names[1..]
        .iter()
        .map(|name| SanType::DnsName((*name).try_into().unwrap()));
    CA.issue(names[0], |params| params.subject_alt_names.extend(others))
        .tls()
}

async fn secure_client(dns: &Dnsmasq, verify_realm: bool) -> Node {
    let discovery = Discovery::new(["*"])
        .name_server(dns.address)
        .verify_realm(verify_realm);
    node(NODE)
        .tls(valid(NODE))
        .discovery(discovery)
        .start()
        .await
        .unwrap()
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn the_certificate_must_name_the_host_the_realm_and_the_replacement() {
    const POOL: &str = "pool.test";
    // Over plain TCP, TLS starts after the CEA.
    for (scheme, tag) in [("tls", "aaa:diameter.tls.tcp"), ("tcp", "AAA+D2T")] {
        for (names, verify_realm, missing) in [
            (&[S1, REALM, POOL][..], true, None),
            (&[S1, POOL], true, Some(REALM)),
            (&[S1, REALM], true, Some(POOL)),
            (&[S2, REALM, POOL], true, Some(S1)),
            (&[S1], false, None),
            (&[S2], false, Some(S1)),
        ] {
            let s1 = serving(S1, scheme)
                .tls(valid_for(names))
                .start()
                .await
                .unwrap();
            let records = [
                naptr(REALM, 1, tag, "_aaa._tcp.pool.test"),
                srv("_aaa._tcp.pool.test", &s1, 0, 0),
            ];
            let dns = Dnsmasq::start(600, &records.concat());
            let outcome = taker(&secure_client(&dns, verify_realm).await, REALM, 1).await;
            match missing {
                None => assert_eq!(outcome, S1),
                Some(name) => assert_says(outcome, &format!("no subjectAltName for {name:?}")),
            }
        }
    }
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn a_link_that_is_open_for_one_realm_must_still_prove_the_next() {
    let s1 = serving(S1, "tls")
        .tls(valid_for(&[S1, REALM, "second.test"]))
        .start()
        .await
        .unwrap();
    let records = [REALM, "second.test", "third.test"]
        .map(|realm| srv(&format!("_diameters._tcp.{realm}"), &s1, 0, 0));
    let dns = Dnsmasq::start(600, &records.concat());
    let client = secure_client(&dns, true).await;
    assert_eq!(taker(&client, REALM, 1).await, S1);
    assert_eq!(taker(&client, "second.test", 1).await, S1);
    assert_says(
        taker(&client, "third.test", 1).await,
        "no subjectAltName for \"third.test\"",
    );
    assert_eq!(taker(&client, REALM, 1).await, S1);
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn a_host_without_tls_gets_no_request() {
    let s1 = server(S1).await;
    let dns = Dnsmasq::start(600, &srv(TCP, &s1, 0, 0));
    assert_says(
        taker(&secure_client(&dns, true).await, REALM, 1).await,
        "5017",
    );
}

#[tokio::test]
#[ignore = "needs dnsmasq"]
async fn a_discovered_peer_is_left_when_its_certificate_expires() {
    const DAY: Duration = secs(86_400);
    // A host that connected by itself keeps its link, but stands for the realm no longer.
    for came_in in [false, true] {
        let tls = CA.issue(S1, expiring(3600)).tls();
        let s1 = serving(S1, "tls").tls(tls).watchdog(DAY);
        let s1 = s1.start().await.unwrap();
        let dns = Dnsmasq::start(86_400, &srv("_diameters._tcp.other.test", &s1, 0, 0));
        let discovery = Discovery::new(["*"]).name_server(dns.address);
        let client = node(NODE).listen("tls://127.0.0.1:0").peer(Peer::new("*"));
        let client = client.tls(valid(NODE)).watchdog(DAY);
        let client = client.discovery(discovery.verify_realm(false));
        let client = client.start().await.unwrap();
        if came_in {
            s1.add_peer(Peer::at(&client.endpoints()[0])).unwrap();
            client.wait_for_peer(S1).await.unwrap();
        }
        assert_eq!(taker(&client, "other.test", 1).await, S1);
        let mut events = s1.events();

        tokio::time::pause();
        tokio::time::advance(secs(3602)).await;
        tokio::time::resume();
        if came_in {
            assert_says(taker(&client, "other.test", 2).await, "has expired");
            assert_eq!(client.peers()[0].state, PeerState::Open);
        } else {
            let cause = DisconnectCause::DO_NOT_WANT_TO_TALK_TO_YOU;
            assert_eq!(
                until(&mut events, PeerState::Closed).await,
                Reason::Disconnected(cause)
            );
        }
    }
}
