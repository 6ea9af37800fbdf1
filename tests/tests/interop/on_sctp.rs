//! The tests that need a kernel with SCTP: `cargo xtask interop sctp`.

use std::collections::BTreeSet;

use diameter_tests::peers::{Security, Stack};

use crate::capture::Capture;
use crate::sandbox::{self, PORT};
use crate::scenario::{Role, Scenario};

const REQUESTS: u32 = 1000;

#[test]
#[ignore = "needs SCTP, freeDiameter and tshark"]
fn our_client_works_with_freediameter() {
    works_with_freediameter(Role::Client, "dstport", "257");
}

#[test]
#[ignore = "needs SCTP, freeDiameter and tshark"]
fn our_server_works_with_freediameter() {
    works_with_freediameter(Role::Server, "srcport", "257 2001");
}

fn works_with_freediameter(role: Role, port: &str, exchange: &str) {
    let run = async |sandbox| {
        let scenario = Scenario {
            sctp: true,
            requests: REQUESTS,
            ..Scenario::new(sandbox, Stack::FreeDiameter, role, Security::None)
        };
        scenario.play().await;
    };
    sandbox::enter_and_judge(run, |capture| {
        let ours = format!("sctp.{port} == {PORT}");
        let dissection = capture.dissect(&ours);
        dissection.assert_clean(&[exchange, "280", "280 2001", "282", "282 2001"]);
        for message in ["271", "271 2001"] {
            let seen = dissection.messages.iter().filter(|one| *one == message);
            assert!(seen.count() >= REQUESTS as usize);
        }
        assert_eq!(values(capture, &ours, "sctp.data_payload_proto_id"), "46");
    });
}

/// Debian has no other stack with RFC 6083, so tshark alone judges. One of the keys is of RSA.
#[cfg(feature = "dtls")]
#[test]
#[ignore = "needs SCTP and tshark"]
fn dtls_is_on_the_wire_as_rfc_6083_has_it() {
    use diameter_node::runtime::Request;
    use diameter_node::runtime::base::{Acr, ResultCode};
    use diameter_node::{Context, Node, Peer, Tls};
    use diameter_tests::peers::{self, PATIENCE};

    let run = async |sandbox: sandbox::Sandbox| {
        let node = |host, realm, name| {
            let files = [&format!("{name}.pem"), &format!("{name}.key"), "ca.pem"];
            let [chain, key, cas] = files.map(|file| sandbox.shared.join(file));
            Node::builder(host, realm)
                .tls(Tls::from_files(chain, key, cas).unwrap())
                .handshake_timeout(PATIENCE)
                .request_timeout(PATIENCE)
                .handle(async |acr: Acr, cx: Context| {
                    acr.answer(cx.origin(), ResultCode::SUCCESS).build()
                })
        };
        let capture = Capture::start(&sandbox.scratch);
        let server = node(peers::HOST, peers::REALM, "peer").listen("dtls://127.0.0.1");
        let server = server.peer(Peer::new(sandbox::HOST)).start().await.unwrap();
        let client = node(sandbox::HOST, sandbox::REALM, "node").connect("dtls://127.0.0.1");
        let client = client.start().await.unwrap();
        client
            .send(crate::scenario::request(&client, 0))
            .await
            .unwrap();
        client.shutdown().await;
        server.shutdown().await;
        capture.catch_up();
    };
    sandbox::enter_and_judge(run, |capture| {
        assert!(!capture.contains("diameter-node"));
        let data = "sctp.chunk_type == 0";
        assert_eq!(values(capture, data, "sctp.data_payload_proto_id"), "47");
        assert_eq!(values(capture, data, "sctp.data_u_bit"), "0");
        // §4.5: no DATA without AUTH.
        assert_eq!(
            values(capture, &format!("{data} && !sctp.hmac"), "frame.number"),
            ""
        );
        // §4.8: the key changes with the epoch, from the Finished on.
        for epoch in ["0", "1"] {
            let records = format!("dtls.record.epoch == {epoch}");
            assert_eq!(values(capture, &records, "sctp.shared_key_id"), epoch);
        }
        // §4.1: a record to a message.
        let crowded = "count(dtls.record.length) > count(sctp.data_sid)";
        assert_eq!(values(capture, crowded, "frame.number"), "");
        assert_eq!(
            values(capture, data, "dtls.record.content_type"),
            "20 21 22 23"
        );
    });
}

/// The values that `field` has in the packets that pass `filter`, sorted and each once.
fn values(capture: &Capture, filter: &str, field: &str) -> String {
    let printed = capture.tshark(filter, &["-T", "fields", "-e", field]);
    let values = printed.split([',', '\n']).filter(|value| !value.is_empty());
    Vec::from_iter(BTreeSet::from_iter(values)).join(" ")
}
