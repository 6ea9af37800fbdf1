//! Reads a `postgres://` URL. No part of its password reaches a name or an error.

use std::sync::Arc;
use std::time::Duration;

use percent_encoding::percent_decode_str;
use tokio_postgres::Config;
use tokio_postgres::config::{Host, SslMode};
use tokio_postgres_rustls::MakeRustlsConnect;
use tokio_rustls::rustls::{ClientConfig, RootCertStore, crypto};

use super::unusable;
use crate::accounting::StoreError;
use crate::transport::tls::pem::Pem;

pub(super) struct Url {
    pub(super) name: String,
    pub(super) config: Config,
    pub(super) tls: MakeRustlsConnect,
}

impl Url {
    /// `rest` is what follows the scheme and its colon.
    pub(super) fn parse(rest: &str) -> Result<Self, StoreError> {
        let malformed = || {
            unusable(
                "the URL is not `postgres://USER:PASSWORD@HOST:PORT/DATABASE?OPTION=VALUE` with known \
                 options; in a name or a password, write @ as %40, / as %2F, ? as %3F and & as %26",
            )
        };
        let rest = rest.strip_prefix("//").ok_or_else(malformed)?;
        // The rest of a password with one of these would be taken for a host or a user, and shown.
        if let Some((credentials, _)) = rest.rsplit_once('@')
            && credentials.contains(['@', '/', '?'])
        {
            return Err(malformed());
        }
        let (place, options) = rest.split_once('?').unwrap_or((rest, ""));
        let (mut mode, mut ca, mut others) = (None, None, Vec::new());
        for option in options.split('&').filter(|option| !option.is_empty()) {
            match option.split_once('=') {
                Some(("sslmode", value)) => mode = Some(value),
                Some(("sslrootcert", path)) => {
                    ca = Some(percent_decode_str(path).decode_utf8_lossy())
                }
                _ => others.push(option),
            }
        }
        let mut config: Config = format!("postgres://{place}?{}", others.join("&"))
            .parse()
            .map_err(|_| malformed())?;

        let roots = match (mode, ca) {
            (Some("disable"), _) | (None | Some("allow" | "prefer"), None) => {
                config.ssl_mode(SslMode::Disable);
                RootCertStore::empty()
            }
            (
                None | Some("allow" | "prefer" | "require" | "verify-ca" | "verify-full"),
                Some(ca),
            ) => {
                config.ssl_mode(SslMode::Require);
                roots(&ca)?
            }
            (Some("require" | "verify-ca" | "verify-full"), None) => {
                return Err(unusable(
                    "with TLS the server's certificate is always verified: add `sslrootcert=FILE` to the URL",
                ));
            }
            _ => {
                return Err(unusable(
                    "`sslmode` is disable, prefer, require, verify-ca or verify-full",
                ));
            }
        };
        if config.get_password().is_none()
            && let Ok(password) = std::env::var("PGPASSWORD")
        {
            config.password(password);
        }
        if config.get_application_name().is_none() {
            config.application_name("diameter");
        }
        if config.get_connect_timeout().is_none() {
            config.connect_timeout(Duration::from_secs(5));
        }
        Ok(Self {
            name: name(&config).ok_or_else(|| unusable("the URL names no host"))?,
            config,
            tls: tls(roots)?,
        })
    }
}

fn name(config: &Config) -> Option<String> {
    let host = match config.get_hosts().first() {
        Some(Host::Tcp(name)) => name.clone(),
        #[cfg(unix)]
        Some(Host::Unix(folder)) => folder.display().to_string().replace('/', "%2F"),
        None => config.get_hostaddrs().first()?.to_string(),
    };
    let port = config.get_ports().first().unwrap_or(&5432);
    let database = config.get_dbname().unwrap_or_default();
    Some(format!("postgres://{host}:{port}/{database}"))
}

fn roots(path: &str) -> Result<RootCertStore, StoreError> {
    let cas = Pem::read("the CA list", path.as_ref()).and_then(|pem| pem.certificates());
    let mut roots = RootCertStore::empty();
    match roots.add_parsable_certificates(cas.map_err(unusable)?) {
        (0, _) => Err(unusable(format_args!(
            "the CA list {path:?} has no certificate"
        ))),
        _ => Ok(roots),
    }
}

fn tls(roots: RootCertStore) -> Result<MakeRustlsConnect, StoreError> {
    #[allow(deprecated, reason = "the node's own TLS has the same provider")]
    let provider = Arc::new(crypto::ring::default_provider());
    let versions =
        ClientConfig::builder_with_provider(provider).with_safe_default_protocol_versions();
    let verifying = versions.map_err(unusable)?.with_root_certificates(roots);
    Ok(MakeRustlsConnect::new(verifying.with_no_client_auth()))
}
