//! What a verified chain of certificates proves, and for how long.

use std::sync::Arc;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use tokio::time::Instant;
use tokio_rustls::rustls::client::{verify_server_cert_signed_by_trust_anchor, verify_server_name};
use tokio_rustls::rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use tokio_rustls::rustls::server::ParsedCertificate;
use tokio_rustls::rustls::{CertificateError, Error, RootCertStore};

use crate::transport::Proof;

/// `chain` starts with the peer's own certificate.
pub(super) fn of(chain: &[CertificateDer<'static>]) -> Result<Proof, Error> {
    let own = chain.first().ok_or(Error::NoCertificatesPresented)?.clone();
    // A peer may send certificates that its chain does not need, and those may have expired.
    let left = chain.iter().filter_map(|certificate| {
        let end =
            UNIX_EPOCH.checked_add(Duration::from_secs(not_after(certificate)?.as_secs() + 1))?;
        let left = end.duration_since(SystemTime::now()).ok();
        left.or((*certificate == own).then_some(Duration::ZERO))
    });
    Ok(Proof {
        expiry: left.min().and_then(|left| Instant::now().checked_add(left)),
        names: Arc::new(move |host| names(&own, host)),
    })
}

/// Whether `host` is among the certificate's subjectAltNames, in any letter case.
pub(super) fn names(certificate: &CertificateDer<'_>, host: &str) -> bool {
    match (
        ParsedCertificate::try_from(certificate),
        ServerName::try_from(host),
    ) {
        (Ok(certificate), Ok(host)) => verify_server_name(&certificate, &host).is_ok(),
        _ => false,
    }
}

/// The last second in which it is valid. rustls tells that only in its error for a later time,
/// which spares us a second parser of X.509.
fn not_after(certificate: &CertificateDer<'_>) -> Option<UnixTime> {
    let (parsed, roots) = (
        ParsedCertificate::try_from(certificate).ok()?,
        RootCertStore::empty(),
    );
    let never = UnixTime::since_unix_epoch(Duration::MAX);
    match verify_server_cert_signed_by_trust_anchor(&parsed, &roots, &[], never, &[]) {
        Err(Error::InvalidCertificate(CertificateError::ExpiredContext { not_after, .. })) => {
            Some(not_after)
        }
        _ => None,
    }
}
