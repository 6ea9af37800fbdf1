//! A node that requires TLS never falls back to plain TCP.

use diameter_node::runtime::Command;
use diameter_node::runtime::base::{Cea, Cer, InbandSecurityId};
use diameter_node::{Peer, PeerState};
use tokio::io::AsyncWriteExt;
use tokio::net::TcpListener;

use crate::raw::{cer, connect, read, read_cea};
use crate::support::{CLIENT, End, Medium, SERVER};

const TCP: &str = "tcp://127.0.0.1:0";
const TLS: &str = "tls://127.0.0.1:0";

#[tokio::test]
async fn a_tls_port_refuses_a_plain_client() {
    let (plain, secure) = (Medium::plain(TCP), Medium::secure(TLS));
    let mut server = secure.serve(secure.node(SERVER)).await;
    let address = server.address().replace("tls:", "tcp:");
    let mut client = plain.dial(plain.node(CLIENT), address).await;
    server.fails("the peer does not speak TLS").await;
    client.fails("it speaks TLS on a plain connection").await;
    nothing_passes(client, server).await;
}

#[tokio::test]
async fn a_tls_client_refuses_a_plain_server() {
    let (plain, secure) = (Medium::plain(TCP), Medium::secure(TLS));
    let mut server = plain.serve(plain.node(SERVER)).await;
    let address = server.address().replace("tcp:", "tls:");
    let mut client = secure.dial(secure.node(CLIENT), address).await;
    client.fails("it may not speak TLS at this port").await;
    server.fails("it speaks TLS on a plain connection").await;
    nothing_passes(client, server).await;
}

#[tokio::test]
async fn a_server_with_certificates_refuses_a_plain_client_unless_it_is_exempt() {
    let (plain, secure) = (Medium::plain(TCP), Medium::secure(TCP));
    let exempt = Peer::new("old.example.net").require_tls(false);
    let mut server = secure.serve(secure.node(SERVER).peer(exempt)).await;
    let mut client = plain.dial(plain.node(CLIENT), server.address()).await;
    server.fails("client.example.net must use TLS").await;
    client.fails("NO_COMMON_SECURITY").await;
    assert_eq!(server.handled(), 0);

    let old = plain.node("old.example.net");
    plain.dial(old, server.address()).await.echo(1).await;
    let open = server.becomes(PeerState::Open).await;
    assert!(!open.capabilities.unwrap().secure);
}

#[tokio::test]
async fn an_inband_client_does_not_open_with_a_plain_server() {
    let (plain, secure) = (Medium::plain(TCP), Medium::secure(TCP));
    let server = plain.serve(plain.node(SERVER)).await;
    let mut client = secure.dial(secure.node(CLIENT), server.address()).await;
    client.fails("NO_COMMON_SECURITY").await;
    nothing_passes(client, server).await;
}

#[tokio::test]
async fn a_cer_that_lost_its_inband_security_id_is_refused() {
    let (mut client, mut server) = through(strip_cer, |cea| cea, true).await;
    server.fails("client.example.net must use TLS").await;
    client.fails("NO_COMMON_SECURITY").await;
    nothing_passes(client, server).await;
}

#[tokio::test]
async fn a_client_notices_a_stripped_cer_that_the_server_accepts() {
    let (mut client, server) = through(strip_cer, |cea| cea, false).await;
    client.fails("the peer does not offer TLS").await;
    assert!(client.node.send(client.acr()).await.is_err());
    assert_eq!(server.handled(), 0);
}

#[tokio::test]
async fn a_cea_that_lost_its_inband_security_id_is_refused() {
    let (mut client, mut server) = through(|cer| cer, strip_cea, true).await;
    client.fails("the peer does not offer TLS").await;
    server.fails("closed the connection").await;
    nothing_passes(client, server).await;
}

#[tokio::test]
async fn a_plain_request_after_the_cea_reaches_no_handler() {
    let medium = Medium::secure(TCP);
    let mut server = medium.serve(medium.node(SERVER)).await;
    let mut stream = connect(&server).await;
    stream.write_all(&cer()).await.unwrap();
    assert!(read_cea(&mut stream).await.result_code.is_success());
    let acr = server.acr().to_bytes().unwrap();
    stream.write_all(&acr).await.unwrap();
    server.fails("the peer does not speak TLS").await;
    assert_eq!(server.handled(), 0);
}

#[tokio::test]
async fn a_plain_request_behind_the_cer_reaches_no_handler() {
    let medium = Medium::secure(TCP);
    let mut server = medium.serve(medium.node(SERVER)).await;
    let mut stream = connect(&server).await;
    let both = [cer(), server.acr().to_bytes().unwrap().into()];
    stream.write_all(&both.concat()).await.unwrap();
    server.fails("plain data where TLS was to start").await;
    assert_eq!(server.handled(), 0);
}

async fn nothing_passes(client: End, server: End) {
    for end in [&client, &server] {
        assert!(end.node.send(end.acr()).await.is_err());
    }
    assert_eq!((client.handled(), server.handled()), (0, 0));
}

type Edit = fn(Vec<u8>) -> Vec<u8>;

/// An inband pair with a proxy between them, which edits the first message each way.
async fn through(cer: Edit, cea: Edit, server_requires_tls: bool) -> (End, End) {
    let medium = Medium::secure(TCP);
    let peer = Peer::new(CLIENT).require_tls(server_requires_tls);
    let server = medium.serve(medium.node(SERVER).peer(peer)).await;
    let proxy = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = proxy.local_addr().unwrap();
    let mut back = connect(&server).await;
    tokio::spawn(async move {
        let (mut front, _) = proxy.accept().await?;
        back.write_all(&cer(read(&mut front).await)).await?;
        front.write_all(&cea(read(&mut back).await)).await?;
        tokio::io::copy_bidirectional(&mut front, &mut back).await
    });
    (medium.dial(medium.node(CLIENT), address).await, server)
}

fn strip_cer(octets: Vec<u8>) -> Vec<u8> {
    let mut cer = Cer::decode(&octets).unwrap();
    assert_eq!(cer.inband_security_id.pop(), Some(InbandSecurityId::TLS));
    cer.to_bytes().unwrap().into()
}

fn strip_cea(octets: Vec<u8>) -> Vec<u8> {
    let mut cea = Cea::decode(&octets).unwrap();
    assert_eq!(cea.inband_security_id.pop(), Some(InbandSecurityId::TLS));
    cea.to_bytes().unwrap().into()
}
