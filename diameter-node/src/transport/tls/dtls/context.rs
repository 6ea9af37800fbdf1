//! OpenSSL's settings. It leaves the peer's certificate to rustls, so the checks are those of TLS.

use std::io;
use std::sync::{Arc, OnceLock};

use openssl::pkey::{Id, PKey};
use openssl::ssl::{
    Ssl, SslContext, SslMethod, SslOptions, SslSessionCacheMode, SslVerifyMode, SslVersion,
};
use openssl::x509::{X509, X509StoreContextRef};
use tokio_rustls::rustls::client::danger::ServerCertVerifier;
use tokio_rustls::rustls::pki_types::{CertificateDer, PrivateKeyDer, ServerName, UnixTime};
use tokio_rustls::rustls::server::danger::ClientCertVerifier;
use tokio_rustls::rustls::{CertificateError, Error};

use super::records::MAX_PLAINTEXT;
use crate::machine::Side;
use crate::transport::Proof;
use crate::transport::sctp::sys::ssl::{Verdict, never_retransmit};
use crate::transport::tls::proof;

/// What the peer's certificate proves, or what is wrong with it, once it has come.
pub(super) type Judgement = Arc<OnceLock<Result<Proof, Error>>>;

type Fault = Box<dyn std::error::Error + Send + Sync>;

pub(crate) struct Context {
    chain: Vec<CertificateDer<'static>>,
    key: PrivateKeyDer<'static>,
    verifiers: Verifiers,
    /// Made when it is needed, so that OpenSSL has no say in a node that uses only TLS.
    openssl: OnceLock<Result<SslContext, Fault>>,
}

#[derive(Clone)]
struct Verifiers {
    servers: Arc<dyn ServerCertVerifier>,
    clients: Arc<dyn ClientCertVerifier>,
}

impl Context {
    pub(crate) fn new(
        chain: Vec<CertificateDer<'static>>,
        key: PrivateKeyDer<'static>,
        servers: Arc<dyn ServerCertVerifier>,
        clients: Arc<dyn ClientCertVerifier>,
    ) -> Self {
        Self {
            chain,
            key,
            verifiers: Verifiers { servers, clients },
            openssl: OnceLock::new(),
        }
    }

    /// Fails if OpenSSL refuses our certificate or key.
    pub(super) fn check(&self) -> io::Result<&SslContext> {
        let context = self.openssl.get_or_init(|| self.build()).as_ref();
        context.map_err(|error| io::Error::other(format!("DTLS cannot be set up: {error}")))
    }

    pub(super) fn start(&self, side: Side) -> io::Result<(Ssl, Judgement)> {
        let mut ssl = Ssl::new(self.check()?)?;
        match side {
            Side::Initiator => ssl.set_connect_state(),
            Side::Responder => ssl.set_accept_state(),
        }
        // RFC 6083 §3.2.
        ssl.set_mtu(MAX_PLAINTEXT as u32)?;
        never_retransmit(&mut ssl);

        let judgement = Judgement::default();
        let (judged, verifiers) = (judgement.clone(), self.verifiers.clone());
        // OpenSSL has no CAs, so it puts the chain together and then always asks here.
        let mode = SslVerifyMode::PEER | SslVerifyMode::FAIL_IF_NO_PEER_CERT;
        ssl.set_verify_callback(mode, move |_, store| {
            let outcome = judged.get_or_init(|| verifiers.judge(side, store));
            if let Err(error) = outcome {
                store.set_error(verdict(error).into());
            }
            outcome.is_ok()
        });
        Ok((ssl, judgement))
    }

    fn build(&self) -> Result<SslContext, Fault> {
        let certificate = X509::from_der(&self.chain[0])?;
        if certificate.public_key()?.id() == Id::ED25519 {
            return Err("our key is Ed25519, and DTLS needs RSA or ECDSA".into());
        }
        let mut builder = SslContext::builder(SslMethod::dtls())?;
        // The keys of SCTP-AUTH change at the ChangeCipherSpec, which DTLS 1.3 does not have.
        builder.set_min_proto_version(Some(SslVersion::DTLS1_2))?;
        builder.set_max_proto_version(Some(SslVersion::DTLS1_2))?;
        builder.set_cipher_list("ECDHE+AESGCM:ECDHE+CHACHA20")?;
        // A resumed session would outlive the certificate that it was made with.
        builder.set_session_cache_mode(SslSessionCacheMode::OFF);
        builder.set_options(
            SslOptions::NO_TICKET | SslOptions::NO_RENEGOTIATION | SslOptions::NO_QUERY_MTU,
        );
        builder.set_certificate(&certificate)?;
        for intermediate in &self.chain[1..] {
            builder.add_extra_chain_cert(X509::from_der(intermediate)?)?;
        }
        builder.set_private_key(&*PKey::private_key_from_der(self.key.secret_der())?)?;
        Ok(builder.build())
    }
}

impl Verifiers {
    fn judge(&self, side: Side, store: &X509StoreContextRef) -> Result<Proof, Error> {
        let chain = store.chain().into_iter().flatten();
        let chain = chain.map(|certificate| certificate.to_der().map(CertificateDer::from));
        let chain: Result<Vec<_>, _> = chain.collect();
        let chain = chain.map_err(|_| CertificateError::BadEncoding)?;
        let (own, rest) = chain.split_first().ok_or(Error::NoCertificatesPresented)?;
        let now = UnixTime::now();
        match side {
            Side::Initiator => {
                // The node checks the name, once it knows the peer's.
                let unused = ServerName::from(std::net::Ipv4Addr::UNSPECIFIED);
                _ = (self.servers).verify_server_cert(own, rest, &unused, &[], now)?;
            }
            Side::Responder => _ = self.clients.verify_client_cert(own, rest, now)?,
        }
        proof::of(&chain)
    }
}

fn verdict(error: &Error) -> Verdict {
    use CertificateError::*;
    match error {
        Error::InvalidCertificate(UnknownIssuer) => Verdict::UnknownIssuer,
        Error::InvalidCertificate(
            Expired | ExpiredContext { .. } | NotValidYet | NotValidYetContext { .. },
        ) => Verdict::Expired,
        _ => Verdict::Rejected,
    }
}
