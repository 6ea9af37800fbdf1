//! Turns certificates and a key into rustls's settings for both roles.

use std::sync::Arc;

use tokio_rustls::rustls::client::danger::{
    HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier,
};
use tokio_rustls::rustls::client::{Resumption, verify_server_cert_signed_by_trust_anchor};
use tokio_rustls::rustls::crypto::{self, CryptoProvider, WebPkiSupportedAlgorithms};
use tokio_rustls::rustls::pki_types::{CertificateDer, PrivateKeyDer, ServerName, UnixTime};
use tokio_rustls::rustls::server::{
    NoServerSessionStorage, ParsedCertificate, WebPkiClientVerifier,
};
use tokio_rustls::rustls::sign::{CertifiedKey, SingleCertAndKey};
use tokio_rustls::rustls::{
    ClientConfig, DigitallySignedStruct, Error, RootCertStore, ServerConfig, SignatureScheme,
};

use super::explain;
use super::pem::Pem;
use crate::ConfigError;

pub(super) struct Credentials {
    pub(super) certificate: CertificateDer<'static>,
    pub(super) client: Arc<ClientConfig>,
    pub(super) server: Arc<ServerConfig>,
    #[cfg(all(feature = "dtls", target_os = "linux"))]
    pub(super) dtls: super::dtls::Context,
}

impl Credentials {
    pub(super) fn new(chain: &Pem, key: &Pem, cas: &Pem) -> Result<Self, ConfigError> {
        // Named, so that it does not matter which provider the rest of the program has chosen.
        #[allow(
            deprecated,
            reason = "ring has no post-quantum key exchange, but is small and portable"
        )]
        let provider = Arc::new(crypto::ring::default_provider());
        let ours = certified_key(chain, key, &provider)?;
        Self::configure(ours, key.key()?, Arc::new(roots(cas)?), provider)
            .map_err(|error| ConfigError::new(format!("TLS cannot be set up: {error}")))
    }

    fn configure(
        ours: CertifiedKey,
        #[allow(unused_variables, reason = "only DTLS needs it")] key: PrivateKeyDer<'static>,
        roots: Arc<RootCertStore>,
        provider: Arc<CryptoProvider>,
    ) -> Result<Self, Box<dyn std::error::Error>> {
        let clients = WebPkiClientVerifier::builder_with_provider(roots.clone(), provider.clone());
        let algorithms = provider.signature_verification_algorithms;
        let (clients, servers) = (
            clients.build()?,
            Arc::new(ChainVerifier { roots, algorithms }),
        );
        #[cfg(all(feature = "dtls", target_os = "linux"))]
        let dtls =
            super::dtls::Context::new(ours.cert.clone(), key, servers.clone(), clients.clone());

        let certificate = ours.cert[0].clone();
        let ours = Arc::new(SingleCertAndKey::from(ours));
        let mut server = ServerConfig::builder_with_provider(provider.clone())
            .with_safe_default_protocol_versions()?
            .with_client_cert_verifier(clients)
            .with_cert_resolver(ours.clone());

        let mut client = ClientConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()?
            .dangerous()
            .with_custom_certificate_verifier(servers)
            .with_client_cert_resolver(ours);

        // A resumed session would outlive the certificate that it was made with.
        client.resumption = Resumption::disabled();
        server.session_storage = Arc::new(NoServerSessionStorage {});
        server.send_tls13_tickets = 0;
        Ok(Self {
            certificate,
            client: Arc::new(client),
            server: Arc::new(server),
            #[cfg(all(feature = "dtls", target_os = "linux"))]
            dtls,
        })
    }
}

fn certified_key(
    chain: &Pem,
    key: &Pem,
    provider: &CryptoProvider,
) -> Result<CertifiedKey, ConfigError> {
    let certificates = chain.certificates()?;
    for (index, certificate) in certificates.iter().enumerate() {
        // A chain may end with its root, which is not held to the rules of the others.
        let checked = match index {
            0 => ParsedCertificate::try_from(certificate).map(drop),
            _ => RootCertStore::empty().add(certificate.clone()),
        };
        checked.map_err(|error| unusable(chain, index, &error))?;
    }
    let signer = provider.key_provider.load_private_key(key.key()?);
    let signer = signer.map_err(|_| {
        key.fault("is not RSA of 2048 to 4096 bits, ECDSA on P-256 or P-384, or Ed25519")
    })?;
    let ours = CertifiedKey::new(certificates, signer);
    match (ours.keys_match(), ours.cert.len()) {
        (Ok(()), _) => Ok(ours),
        (Err(_), 1) => Err(key.fault(format!("does not belong to {}", chain.name))),
        (Err(_), _) => Err(key.fault(format!(
            "does not belong to {}: the node's own comes first in a chain",
            chain.name
        ))),
    }
}

fn roots(cas: &Pem) -> Result<RootCertStore, ConfigError> {
    let mut roots = RootCertStore::empty();
    for (index, ca) in cas.certificates()?.into_iter().enumerate() {
        roots
            .add(ca)
            .map_err(|error| unusable(cas, index, &error))?;
    }
    Ok(roots)
}

fn unusable(pem: &Pem, index: usize, error: &Error) -> ConfigError {
    let cause = match error {
        Error::InvalidCertificate(error) => explain::certificate(error),
        error => format!("is not valid: {error}"),
    };
    pem.fault(format!("cannot be used: certificate {} {cause}", index + 1))
}

/// Checks all but the name. That is the Origin-Host, which may not be known before the CEA, and
/// which the node checks through `Connection::secured`.
#[derive(Debug)]
struct ChainVerifier {
    roots: Arc<RootCertStore>,
    algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for ChainVerifier {
    fn verify_server_cert(
        &self,
        end_entity: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        _name: &ServerName<'_>,
        _ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        verify_server_cert_signed_by_trust_anchor(
            &ParsedCertificate::try_from(end_entity)?,
            &self.roots,
            intermediates,
            now,
            self.algorithms.all,
        )?;
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        crypto::verify_tls12_signature(message, certificate, signature, &self.algorithms)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        crypto::verify_tls13_signature(message, certificate, signature, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}
