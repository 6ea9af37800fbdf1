//! TCP on the loopback interface.

use std::net::IpAddr;

use diameter_node::runtime::Address;
use tokio::net::TcpStream;

use crate::support::*;

fn server(address: &str) -> Builder {
    Node::builder(NODE, "example.org")
        .listen(address)
        .peer(Peer::new(A))
        .handle(account)
}

async fn serve_many(address: &str) {
    let server = server(address).start().await.unwrap();
    let client = Node::builder(A, "example.net").connect(&server.endpoints()[0]);
    let client = client
        .application(Application::acct(3))
        .max_in_flight(64)
        .start()
        .await
        .unwrap();
    let sent = Vec::from_iter((0..2000).map(|number| start(&client, inbound(number))));
    for (number, sent) in (0..).zip(sent) {
        assert_eq!(
            sent.await.unwrap().unwrap().accounting_record_number,
            number
        );
    }
    let mut events = server.events();
    client.shutdown().await;
    assert_eq!(
        until(&mut events, PeerState::Closed).await,
        Reason::Disconnected(DisconnectCause::REBOOTING)
    );
}

#[tokio::test(flavor = "multi_thread", worker_threads = 4)]
async fn requests_flow_over_ipv4() {
    serve_many("tcp://127.0.0.1:0").await;
}

#[tokio::test(flavor = "multi_thread", worker_threads = 4)]
async fn requests_flow_over_ipv6() {
    serve_many("tcp://[::1]:0").await;
}

async fn assert_advertises(node: &Node, local: &str) {
    let local: IpAddr = local.parse().unwrap();
    let mut events = node.events();
    let stream = TcpStream::connect((local, node.endpoints()[0].port()))
        .await
        .unwrap();
    let mut wire = Wire::new(Box::new(stream), A);
    wire.send(&cer(A)).await;
    assert_eq!(
        wire.expect::<Cea>().await.host_ip_address,
        [Address::from(local)]
    );
    drop(wire);
    until(&mut events, PeerState::Closed).await;
}

#[tokio::test]
async fn host_ip_address_is_the_sockets() {
    assert_advertises(&server("127.0.0.1:0").start().await.unwrap(), "127.0.0.1").await;
}

/// It runs itself again in a network namespace, where a wildcard is no more than loopback.
#[cfg(target_os = "linux")]
#[tokio::test]
#[ignore = "needs unshare, ip and the right to make a network namespace"]
async fn on_a_wildcard_host_ip_address_is_the_connections_own() {
    if std::env::var_os("IN_OWN_NAMESPACE").is_none() {
        let output = std::process::Command::new("unshare")
            .args([
                "-rn",
                "sh",
                "-c",
                r#"ip link set lo up && exec "$0" --ignored on_a_wildcard"#,
            ])
            .arg(std::env::current_exe().unwrap())
            .env("IN_OWN_NAMESPACE", "1")
            .output()
            .unwrap();
        return assert!(
            String::from_utf8_lossy(&output.stdout).contains("ok. 1 passed"),
            "{output:?}"
        );
    }
    for (wildcard, locals) in [
        ("0.0.0.0:0", ["127.0.0.1", "127.0.0.2"]),
        ("[::]:0", ["::1", "127.0.0.3"]),
    ] {
        let node = server(wildcard).start().await.unwrap();
        for local in locals {
            assert_advertises(&node, local).await;
        }
    }
}
