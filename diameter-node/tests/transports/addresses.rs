//! How addresses are written, and those that cannot be used.

use diameter_node::runtime::Application;
use diameter_node::transport::Endpoint;
use diameter_node::{Builder, Node};

use crate::support::{REALM, SERVER};

#[test]
fn an_address_of_sctp_has_several_hosts_and_a_source() {
    for (text, shown) in [
        (
            "SCTP://a.example, b.example/",
            "sctp://a.example,b.example:3868",
        ),
        (
            "dtls://[::1],192.0.2.1,[::2]",
            "dtls://[::1],192.0.2.1,[::2]:5868",
        ),
        ("sctp://a:1?from=b,[::1]", "sctp://a:1?from=b,[::1]:0"),
        ("sctp://a?from=b:2", "sctp://a:3868?from=b:2"),
    ] {
        let endpoint: Endpoint = text.parse().unwrap();
        assert_eq!(endpoint.to_string(), shown);
        assert_eq!(shown.parse::<Endpoint>().unwrap(), endpoint);
    }
    let endpoint: Endpoint = "sctp://[::1],b?from=c".parse().unwrap();
    assert_eq!(endpoint.host(), "::1");
}

#[test]
fn a_faulty_list_of_hosts_is_explained() {
    for (text, cause) in [
        ("sctp://a:1,b:1", "the hosts share one port"),
        ("sctp://a,,b", "the host is not a name"),
        ("sctp://a,::1", "put an IPv6 address in brackets"),
        ("sctp://a?to=b", "only `from=` may follow"),
        ("sctp://a?from=", "the host is not a name"),
        ("a,b", "are for sctp:// and dtls://"),
        ("memory://a,b", "are for sctp:// and dtls://"),
        ("tls://a?from=b", "are for sctp:// and dtls://"),
    ] {
        let error = text.parse::<Endpoint>().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[tokio::test]
async fn sctp_listens_or_the_error_says_how_to_get_it() {
    let outcome = node().listen("sctp://127.0.0.1:0").start().await;
    let cure = match cfg!(target_os = "linux") {
        true if std::path::Path::new("/proc/net/sctp").exists() => return drop(outcome.unwrap()),
        true => "the kernel has no SCTP: run `modprobe sctp`",
        false => "only on Linux",
    };
    let error = outcome.unwrap_err().to_string();
    assert!(error.contains(cure), "{error}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_dtls_address_needs_the_feature_and_certificates() {
    let error = node().listen("dtls://127.0.0.1").check().unwrap_err();
    let cause = match cfg!(feature = "dtls") {
        true => "the node has no certificates",
        false => "this build lacks the cargo feature `dtls`",
    };
    assert!(error.to_string().ends_with(cause), "{error}");
}

#[cfg(all(feature = "tls", target_os = "linux"))]
#[test]
fn a_peer_at_a_plain_sctp_address_cannot_require_tls() {
    let peer = diameter_node::Peer::at("sctp://127.0.0.1").require_tls(true);
    let node = node().tls(crate::pki::valid(SERVER)).peer(peer);
    let error = node.check().unwrap_err().to_string();
    assert!(error.contains("needs a dtls:// address"), "{error}");
}

fn node() -> Builder {
    Node::builder(SERVER, REALM).application(Application::acct(3))
}
