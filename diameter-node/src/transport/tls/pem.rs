//! Reads PEM (RFC 7468) as users save it.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use tokio_rustls::rustls::pki_types::pem::{Error, PemObject};
use tokio_rustls::rustls::pki_types::{CertificateDer, PrivateKeyDer};

use crate::ConfigError;

/// A system's whole list of CAs is under a tenth of this.
const MAX_LENGTH: usize = 4 << 20;

pub(crate) struct Pem {
    /// What an error calls it.
    pub(super) name: String,
    text: String,
}

impl Pem {
    pub(crate) fn read(role: &str, path: &Path) -> Result<Self, ConfigError> {
        let (name, mut octets) = (format!("{role} {path:?}"), Vec::new());
        File::open(path)
            .and_then(|file| file.take(MAX_LENGTH as u64 + 1).read_to_end(&mut octets))
            .map_err(|error| ConfigError::new(format!("{name} cannot be read: {error}")))?;
        Self::new(name, &octets)
    }

    pub(super) fn new(name: String, octets: &[u8]) -> Result<Self, ConfigError> {
        if octets.len() > MAX_LENGTH {
            return Err(ConfigError::new(format!("{name} is larger than 4 MiB")));
        }
        // All that counts is ASCII, so this undoes UTF-16 and any BOM, in joined files too.
        let ascii = octets.iter().filter(|octet| (1..0x80).contains(*octet));
        let ascii = String::from_iter(ascii.map(|&octet| char::from(octet)));
        // Files are joined with no line break between them, and indented inside others.
        let ascii = ascii.replace("-----BEGIN", "\n-----BEGIN");
        let lines = ascii.split(['\r', '\n']).map(str::trim);
        let text = String::from_iter(lines.flat_map(|line| [line, "\n"]));

        let pem = Self { name, text };
        if octets.starts_with(&[0x30]) && !pem.text.contains("-----BEGIN") {
            return Err(pem.fault("looks like DER or PKCS #12: convert it to PEM"));
        }
        Ok(pem)
    }

    /// One at least.
    pub(crate) fn certificates(&self) -> Result<Vec<CertificateDer<'static>>, ConfigError> {
        match CertificateDer::pem_slice_iter(self.text.as_bytes()).collect::<Result<Vec<_>, _>>() {
            Ok(none) if none.is_empty() => Err(self.fault("has no `BEGIN CERTIFICATE` section")),
            Ok(certificates) => Ok(certificates),
            Err(error) => Err(self.damaged(&error)),
        }
    }

    pub(super) fn key(&self) -> Result<PrivateKeyDer<'static>, ConfigError> {
        if self.text.contains("BEGIN ENCRYPTED") || self.text.contains("4,ENCRYPTED") {
            return Err(self.fault("has a password: remove it with `openssl pkey`"));
        }
        PrivateKeyDer::from_pem_slice(self.text.as_bytes()).map_err(|error| match error {
            Error::NoItemsFound => self.fault("has no `BEGIN PRIVATE KEY` section"),
            error => self.damaged(&error),
        })
    }

    pub(super) fn fault(&self, cause: impl Display) -> ConfigError {
        ConfigError::new(format!("{} {cause}", self.name))
    }

    /// The parser's own text is left out, since it may quote a key.
    fn damaged(&self, error: &Error) -> ConfigError {
        self.fault(match error {
            Error::MissingSectionEnd { .. } => "is cut short: a section has no `END` line",
            Error::IllegalSectionStart { .. } => "has a damaged `BEGIN` line",
            _ => "has a section that is not base64",
        })
    }
}
