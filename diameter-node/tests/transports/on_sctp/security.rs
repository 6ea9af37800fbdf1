//! What the suites do not try of DTLS.

use diameter_node::Peer;
use diameter_node::runtime::Application;
use rcgen::{KeyPair, PKCS_ECDSA_P384_SHA384, PKCS_ED25519};
use tokio::io::AsyncWriteExt;

use super::network::associate;
use super::{DTLS, SCTP};
use crate::pki::CA;
use crate::raw::{cer, read_cea};
use crate::support::{CLIENT, Medium, SERVER};

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_dtls_port_refuses_a_plain_client() {
    let (plain, secure) = (Medium::plain(SCTP), Medium::secure(DTLS));
    let mut server = secure.serve(secure.node(SERVER)).await;
    let address = server.address().replace("dtls:", "sctp:");
    let client = plain.dial(plain.node(CLIENT), address).await;
    server.fails("the peer does not speak DTLS").await;
    assert!(client.node.send(client.acr()).await.is_err());
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_dtls_client_refuses_a_plain_server() {
    let (plain, secure) = (Medium::plain(SCTP), Medium::secure(DTLS));
    let server = plain.serve(plain.node(SERVER)).await;
    let address = server.address().replace("sctp:", "dtls:");
    let mut client = secure.dial(secure.node(CLIENT), address).await;
    client.fails("the peer does not speak DTLS").await;
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn tls_after_the_cea_is_not_offered() {
    let medium = Medium::secure(SCTP);
    for required in [true, false] {
        let peer = Peer::new(CLIENT).require_tls(required);
        let server = medium.serve(medium.node(SERVER).peer(peer)).await;
        let mut raw = associate(&server, 0);
        raw.write_all(&cer()).await.unwrap();
        assert_eq!(read_cea(&mut raw).await.result_code.0, 5017);
    }
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_key_may_be_on_p_384_but_not_ed25519() {
    let medium = Medium::secure(DTLS);
    let node = |host, algorithm| {
        let key = KeyPair::generate_for(algorithm).unwrap();
        medium.node(host).tls(CA.certify(host, key, |_| {}).tls())
    };
    let [client, server] = [CLIENT, SERVER].map(|host| node(host, &PKCS_ECDSA_P384_SHA384));
    let (client, _server) = medium.pair(client, server).await;
    client.echo(1).await;

    let server = node(SERVER, &PKCS_ED25519).application(Application::acct(3));
    let error = server.listen(DTLS).start().await.unwrap_err().to_string();
    assert!(error.ends_with("DTLS needs RSA or ECDSA"), "{error}");
}
