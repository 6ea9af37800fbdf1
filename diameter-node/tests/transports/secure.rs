//! The suite that every secure transport passes. Each fault is tried in a client and in a server.

use diameter_node::{Peer, PeerState, Tls};
use rcgen::{BasicConstraints, ExtendedKeyUsagePurpose, IsCa, date_time_ymd};

use crate::pki::{self, CA, Ca};
use crate::support::{CLIENT, End, Medium, SERVER};

macro_rules! secure_suite {
    ($medium:expr) => {
        secure_suite!($medium, cfg(true));
    };
    ($medium:expr, $attribute:meta) => {
        crate::support::suite!(
            secure,
            $medium,
            $attribute,
            a_wrong_ca_is_refused,
            a_ca_that_has_only_the_right_name_is_refused,
            an_expired_certificate_is_refused,
            a_certificate_that_is_not_valid_yet_is_refused,
            a_certificate_for_another_purpose_is_refused,
            the_certificate_of_a_ca_is_refused,
            a_name_that_does_not_match_is_refused,
            a_common_name_proves_nothing,
            a_wildcard_stands_for_one_label,
            a_named_peer_must_prove_that_name,
            names_match_in_any_letter_case,
            a_chain_may_have_an_intermediate,
            a_running_node_takes_new_certificates_and_keeps_its_links,
        );
    };
}

const NAME: &str = "the certificate has no subjectAltName for";

pub(crate) async fn a_wrong_ca_is_refused(medium: Medium) {
    let faulty = |host: &str| Ca::new("other").issue(host, |_| {}).tls();
    let told = Some("does not trust the CA of our certificate");
    refused(&medium, faulty, "is not from a CA that we trust", told).await;
}

pub(crate) async fn a_ca_that_has_only_the_right_name_is_refused(medium: Medium) {
    let faulty = |host: &str| Ca::new("trusted").issue(host, |_| {}).tls();
    let told = Some("refused our certificate");
    refused(&medium, faulty, "is not from a CA that we trust", told).await;
}

pub(crate) async fn an_expired_certificate_is_refused(medium: Medium) {
    let faulty = issued(|params| params.not_after = date_time_ymd(2001, 1, 1));
    let told = Some("says that our certificate has expired");
    refused(&medium, faulty, "the peer's certificate has expired", told).await;
}

pub(crate) async fn a_certificate_that_is_not_valid_yet_is_refused(medium: Medium) {
    let faulty = issued(|params| params.not_before = date_time_ymd(4000, 1, 1));
    let cause = "is not valid yet";
    refused(&medium, faulty, cause, Some(cause)).await;
}

pub(crate) async fn a_certificate_for_another_purpose_is_refused(medium: Medium) {
    let faulty =
        issued(|params| params.extended_key_usages = vec![ExtendedKeyUsagePurpose::CodeSigning]);
    let told = Some("refused our certificate");
    refused(&medium, faulty, "extendedKeyUsage", told).await;
}

pub(crate) async fn the_certificate_of_a_ca_is_refused(medium: Medium) {
    let faulty = issued(|params| params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained));
    refused(&medium, faulty, "CA:FALSE", Some("refused our certificate")).await;
}

pub(crate) async fn a_name_that_does_not_match_is_refused(medium: Medium) {
    refused(&medium, |_| pki::valid("other.example.net"), NAME, None).await;
}

pub(crate) async fn a_common_name_proves_nothing(medium: Medium) {
    let faulty = issued(|params| {
        params.subject_alt_names.clear();
        params.is_ca = IsCa::ExplicitNoCa;
    });
    refused(&medium, faulty, NAME, None).await;
}

pub(crate) async fn a_wildcard_stands_for_one_label(medium: Medium) {
    accepted(&medium, |_| pki::valid("*.example.net")).await;
    let deeper = medium.node("a.b.example.net");
    let deeper = deeper.tls(pki::valid("*.example.net"));
    let (_client, mut server) = medium.pair(deeper, medium.node(SERVER)).await;
    server.fails(NAME).await;
}

pub(crate) async fn a_named_peer_must_prove_that_name(medium: Medium) {
    let server = medium.node(SERVER).tls(pki::valid("other.example.net"));
    let server = medium.serve(server).await;
    let peer = Peer::new(SERVER).connect(server.address());
    let mut client = End::start(medium.node(CLIENT).peer(peer.require_tls(true))).await;
    client.fails(&format!("{NAME} {SERVER:?}")).await;
}

pub(crate) async fn names_match_in_any_letter_case(medium: Medium) {
    accepted(&medium, |host| pki::valid(&host.to_uppercase())).await;
    let node = |host: &str| medium.node(&host.to_uppercase()).tls(pki::valid(host));
    let (client, _server) = medium.pair(node(CLIENT), node(SERVER)).await;
    client.echo(1).await;
}

pub(crate) async fn a_chain_may_have_an_intermediate(medium: Medium) {
    let intermediate = CA.intermediate();
    let chained = |host: &str| {
        let mut leaf = intermediate.issue(host, |_| {});
        leaf.chain += &intermediate.pem();
        leaf.tls()
    };
    accepted(&medium, chained).await;
}

pub(crate) async fn a_running_node_takes_new_certificates_and_keeps_its_links(medium: Medium) {
    let tls = pki::valid(SERVER);
    let server = medium.node(SERVER).tls(tls.clone());
    let (old, server) = medium.pair(medium.node(CLIENT), server).await;
    old.echo(1).await;

    let ca = Ca::new("next");
    let next = |host: &str| {
        let leaf = ca.issue(host, |_| {});
        Tls::from_pem(leaf.chain, leaf.key, ca.pem()).unwrap()
    };
    tls.replace(&next(SERVER));
    old.echo(1).await;

    let host = "late.example.net";
    let late = pki::valid(host);
    let builder = medium.node(host).tls(late.clone());
    let mut client = medium.dial(builder, server.address()).await;
    client.fails("is not from a CA that we trust").await;
    late.replace(&next(host));
    client.node.wait_for_peer(SERVER).await.unwrap();
    client.echo(1).await;
}

fn issued(change: fn(&mut rcgen::CertificateParams)) -> impl Fn(&str) -> Tls {
    move |host| CA.issue(host, change).tls()
}

async fn accepted(medium: &Medium, tls: impl Fn(&str) -> Tls) {
    let node = |host| medium.node(host).tls(tls(host));
    let (mut client, server) = medium.pair(node(CLIENT), node(SERVER)).await;
    client.becomes(PeerState::Open).await;
    client.echo(1).await;
    assert_eq!(server.handled(), 1);
}

/// `cause` is what the sound end says, and `told` what the faulty end learns.
async fn refused(medium: &Medium, faulty: impl Fn(&str) -> Tls, cause: &str, told: Option<&str>) {
    for culprit in [CLIENT, SERVER] {
        let node = |host| match host == culprit {
            true => medium.node(host).tls(faulty(host)),
            false => medium.node(host),
        };
        let (client, server) = medium.pair(node(CLIENT), node(SERVER)).await;
        // It waits for the first attempt, so it would slip through if the link opened for a moment.
        assert!(client.node.send(client.acr()).await.is_err());
        let (mut sound, mut faulty) = match culprit {
            CLIENT => (server, client),
            _ => (client, server),
        };
        sound.fails(cause).await;
        if let Some(told) = told {
            // In TLS 1.3 an inband client is open until it reads the server's verdict.
            let reason = faulty.becomes(PeerState::Closed).await.reason.to_string();
            assert!(reason.contains(told), "{reason:?} does not say {told:?}");
        }
        assert!(faulty.node.send(faulty.acr()).await.is_err());
        assert_eq!((sound.handled(), faulty.handled()), (0, 0));
    }
}
