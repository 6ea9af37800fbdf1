//! Puts rustls's errors in words that tell an operator what to mend.

use std::io;

use tokio_rustls::rustls::{AlertDescription, CertificateError, Error, InvalidMessage};

/// An error that is not of TLS stays as it is.
pub(super) fn error(error: io::Error) -> io::Error {
    let Some(cause) = error.get_ref().and_then(|cause| cause.downcast_ref()) else {
        return error;
    };
    let text = match cause {
        Error::InvalidCertificate(error) => {
            format!("the peer's certificate {}", certificate(error))
        }
        Error::NoCertificatesPresented => "the peer showed no certificate".into(),
        Error::AlertReceived(description) => alert(*description),
        Error::InvalidMessage(InvalidMessage::InvalidContentType) => {
            "the peer does not speak TLS".into()
        }
        Error::PeerIncompatible(lack) => {
            format!("the peer has no TLS version or cipher suite in common with us ({lack:?})")
        }
        cause => format!("TLS failed: {cause}"),
    };
    io::Error::new(error.kind(), text)
}

#[cfg(all(feature = "dtls", target_os = "linux"))]
pub(super) fn of_rustls(cause: Error) -> io::Error {
    error(io::Error::other(cause))
}

/// What is wrong with a certificate, as the rest of a sentence about it.
pub(super) fn certificate(error: &CertificateError) -> String {
    use CertificateError::*;
    // rustls passes some of webpki's errors on without a type.
    let is = |name| format!("{error:?}").contains(name);
    match error {
        UnknownIssuer => "is not from a CA that we trust",
        BadSignature => "is not from a CA that we trust, or has a signature that is wrong",
        Expired | ExpiredContext { .. } => "has expired",
        NotValidYet | NotValidYetContext { .. } => "is not valid yet",
        BadEncoding => "is damaged",
        InvalidPurpose | InvalidPurposeContext { .. } => {
            "has an extendedKeyUsage that lacks serverAuth or clientAuth"
        }
        _ if is("UnsupportedCertVersion") => "is not X.509 version 3: give it a subjectAltName",
        _ if is("CaUsedAsEndEntity") => "is a CA's: a node needs one with CA:FALSE",
        _ => return format!("is not valid: {error}"),
    }
    .into()
}

fn alert(description: AlertDescription) -> String {
    use AlertDescription::*;
    let meaning = match description {
        UnknownCA => "does not trust the CA of our certificate",
        CertificateExpired => "says that our certificate has expired, or is not valid yet",
        BadCertificate
        | CertificateRequired
        | CertificateRevoked
        | CertificateUnknown
        | DecryptError
        | UnsupportedCertificate => "refused our certificate",
        ProtocolVersion => "has neither TLS 1.2 nor 1.3",
        _ => "ended TLS",
    };
    format!("the peer {meaning} (alert {description:?})")
}
