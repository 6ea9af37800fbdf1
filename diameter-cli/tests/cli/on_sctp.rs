//! The tests that need a kernel with SCTP: `cargo xtask interop sctp`.

use crate::peers::{ACCOUNTING, ACR, NODE, Server, US};
use crate::with_base;

#[test]
#[ignore = "needs SCTP"]
fn send_and_load_are_answered_by_serve() {
    let node = NODE.replace("tcp://127.0.0.1", "sctp://127.0.0.1,127.0.0.2");
    let server = Server::start(&format!("{node}{ACCOUNTING}"));
    assert!(server.address.starts_with("sctp://127.0.0.1,127.0.0.2:"));
    server
        .send("--timeout 2m", ACR)
        .exits(0)
        .prints("2001 (DIAMETER_SUCCESS)");
    let options = "--count 500 --connections 2 --timeout 2m";
    with_base(&format!("load {} - {US} {options}", server.address), ACR)
        .exits(0)
        .prints("500  2001 (DIAMETER_SUCCESS)");
}

#[cfg(feature = "dtls")]
#[test]
#[ignore = "needs SCTP"]
fn send_is_answered_by_serve_with_dtls() {
    let both = ["aaa.example.org", "nas.example.net"].map(String::from);
    let ours = rcgen::generate_simple_self_signed(both).unwrap();
    let node = NODE.replace("tcp://", "dtls://");
    let tls = "[tls]\ncertificate = 'a.pem'\nkey = 'a.key'\nca = 'a.pem'";
    let folder = crate::Folder::with(&[
        ("node.toml", &format!("{node}{ACCOUNTING}{tls}")),
        ("a.pem", &ours.cert.pem()),
        ("a.key", &ours.signing_key.serialize_pem()),
    ]);
    let server = Server::within(&folder);
    server
        .send("", ACR)
        .exits(2)
        .complains("a dtls:// address needs --ca");
    let options = "--dict base --timeout 2m --ca a.pem --certificate a.pem --key a.key";
    folder
        .run(&format!("send {} - {US} {options}", server.address), ACR)
        .exits(0)
        .prints("2001 (DIAMETER_SUCCESS)");
}
