//! TLS with ends that are set up otherwise than our nodes.

use std::sync::Arc;
use std::time::Duration;

use diameter_node::runtime::Command;
use diameter_node::{PeerState, Reason};
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio_rustls::rustls::crypto::CryptoProvider;
use tokio_rustls::rustls::pki_types::pem::PemObject;
use tokio_rustls::rustls::pki_types::{CertificateDer, PrivateKeyDer};
use tokio_rustls::rustls::sign::{CertifiedKey, SingleCertAndKey};
use tokio_rustls::rustls::version::{TLS12, TLS13};
use tokio_rustls::rustls::{ClientConfig, RootCertStore, ServerConfig, SupportedProtocolVersion};
use tokio_rustls::{TlsAcceptor, TlsConnector, client};

use crate::pki::{CA, Leaf};
use crate::raw::{cer, connect, read, read_cea};
use crate::support::{CLIENT, Medium, SERVER};

const VERSIONS: [&SupportedProtocolVersion; 2] = [&TLS12, &TLS13];
const TLS: &str = "tls://127.0.0.1:0";

#[tokio::test]
async fn a_server_speaks_both_versions() {
    for version in VERSIONS {
        let medium = Medium::secure(TLS);
        let mut server = medium.serve(medium.node(SERVER)).await;
        let leaf = Some(CA.issue(CLIENT, |_| {}));
        let mut stream = dial(connect(&server).await, version, leaf).await.unwrap();
        stream.write_all(&cer()).await.unwrap();
        assert!(read_cea(&mut stream).await.result_code.is_success());
        server.becomes(PeerState::Open).await;
        // With no close_notify, as when a program is killed.
        drop(stream);
        let closed = server.becomes(PeerState::Closed).await;
        assert_eq!(closed.reason, Reason::Hangup);
    }
}

#[tokio::test]
async fn a_client_speaks_both_versions() {
    for version in VERSIONS {
        let medium = Medium::secure(TLS);
        let (listener, address) = listen().await;
        let _client = medium.dial(medium.node(CLIENT), address).await;
        let stream = listener.accept().await.unwrap().0;
        let acceptor = acceptor(version, CA.issue(SERVER, |_| {}));
        let cer = read(&mut acceptor.accept(stream).await.unwrap()).await;
        // Command 257, a request.
        assert_eq!(cer[4..8], [0x80, 0, 1, 1]);
    }
}

#[tokio::test]
async fn a_client_that_shows_no_certificate_is_refused() {
    for version in VERSIONS {
        for address in [TLS, "tcp://127.0.0.1:0"] {
            let medium = Medium::secure(address);
            let mut server = medium.serve(medium.node(SERVER)).await;
            let mut stream = connect(&server).await;
            let mut messages = server.acr().to_bytes().unwrap().to_vec();
            if address == TLS {
                messages.splice(..0, cer());
            } else {
                stream.write_all(&cer()).await.unwrap();
                read_cea(&mut stream).await;
            }
            // In TLS 1.3 the client's handshake ends before the server has judged it.
            if let Ok(mut stream) = dial(stream, version, None).await {
                _ = stream.write_all(&messages).await;
            }
            server.fails("the peer showed no certificate").await;
            assert_eq!(server.handled(), 0);
        }
    }
}

/// The client's check of the signature is our own code.
#[tokio::test]
async fn a_server_that_lacks_the_key_of_its_certificate_is_refused() {
    for version in VERSIONS {
        let medium = Medium::secure(TLS);
        let (listener, address) = listen().await;
        let mut client = medium.dial(medium.node(CLIENT), address).await;
        let mut leaf = CA.issue(SERVER, |_| {});
        leaf.key = CA.issue(SERVER, |_| {}).key;
        let stream = listener.accept().await.unwrap().0;
        assert!(acceptor(version, leaf).accept(stream).await.is_err());
        client.fails("has a signature that is wrong").await;
    }
}

#[tokio::test]
async fn a_silent_connection_holds_up_nobody_and_a_health_check_is_no_event() {
    let medium = Medium::secure(TLS);
    let mut server = medium.serve(medium.node(SERVER)).await;
    let _silent = connect(&server).await;
    drop(connect(&server).await);
    let client = medium.dial(medium.node(CLIENT), server.address()).await;
    client.echo(1).await;
    assert_eq!(&*server.event().await.host, CLIENT);
}

#[tokio::test]
async fn a_handshake_is_limited_in_time() {
    let medium = Medium::secure(TLS);
    let hasty = |host| {
        let limit = Duration::from_millis(50);
        medium.node(host).handshake_timeout(limit)
    };
    let mut server = medium.serve(hasty(SERVER)).await;
    let _silent = connect(&server).await;
    server.fails("in time").await;

    let (_silent, address) = listen().await;
    let mut client = medium.dial(hasty(CLIENT), address).await;
    client.fails("time").await;
}

async fn listen() -> (TcpListener, String) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = format!("tls://{}", listener.local_addr().unwrap());
    (listener, address)
}

async fn dial(
    stream: TcpStream,
    version: &'static SupportedProtocolVersion,
    leaf: Option<Leaf>,
) -> std::io::Result<client::TlsStream<TcpStream>> {
    let mut roots = RootCertStore::empty();
    roots.add(certificate(&CA.pem())).unwrap();
    let config = ClientConfig::builder_with_provider(provider())
        .with_protocol_versions(&[version])
        .unwrap()
        .with_root_certificates(roots);
    let config = match leaf {
        Some(leaf) => config.with_client_cert_resolver(resolver(&leaf)),
        None => config.with_no_client_auth(),
    };
    let connector = TlsConnector::from(Arc::new(config));
    connector.connect(SERVER.try_into().unwrap(), stream).await
}

fn acceptor(version: &'static SupportedProtocolVersion, leaf: Leaf) -> TlsAcceptor {
    let config = ServerConfig::builder_with_provider(provider())
        .with_protocol_versions(&[version])
        .unwrap()
        .with_no_client_auth()
        .with_cert_resolver(resolver(&leaf));
    Arc::new(config).into()
}

fn resolver(leaf: &Leaf) -> Arc<SingleCertAndKey> {
    let key = PrivateKeyDer::from_pem_slice(leaf.key.as_bytes()).unwrap();
    let key = provider().key_provider.load_private_key(key).unwrap();
    Arc::new(CertifiedKey::new(vec![certificate(&leaf.chain)], key).into())
}

fn certificate(pem: &str) -> CertificateDer<'static> {
    CertificateDer::from_pem_slice(pem.as_bytes()).unwrap()
}

#[allow(deprecated, reason = "the provider that the node has")]
fn provider() -> Arc<CryptoProvider> {
    Arc::new(tokio_rustls::rustls::crypto::ring::default_provider())
}
