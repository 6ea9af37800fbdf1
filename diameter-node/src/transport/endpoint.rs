use std::fmt;
use std::net::{Ipv6Addr, SocketAddr};
use std::str::FromStr;

use diameter_runtime::DiameterUri;
use diameter_runtime::types::UriTransport;

use crate::ConfigError;

/// Where to listen or connect: `tcp://192.0.2.1:3868`, `tls://hss.example.net`, `tcp://[::1]`.
///
/// The scheme defaults to `tcp`. The port defaults to 3868, and to 5868 for `tls` and `dtls`. A
/// DiameterURI (`aaa://`, `aaas://`) is read too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Endpoint {
    scheme: String,
    host: String,
    port: u16,
}

impl Endpoint {
    /// An endpoint from its parts. An IPv6 address has no brackets here.
    pub fn new(scheme: &str, host: impl Into<String>, port: u16) -> Self {
        Self {
            scheme: scheme.to_ascii_lowercase(),
            host: host.into(),
            port,
        }
    }

    /// The scheme, in lower case.
    pub fn scheme(&self) -> &str {
        &self.scheme
    }

    /// The name or the IP address.
    pub fn host(&self) -> &str {
        &self.host
    }

    /// The port.
    pub fn port(&self) -> u16 {
        self.port
    }

    pub(crate) fn of_socket(scheme: &str, address: SocketAddr) -> Self {
        Self::new(
            scheme,
            address.ip().to_canonical().to_string(),
            address.port(),
        )
    }

    pub(crate) fn is_secure(&self) -> bool {
        matches!(self.scheme(), "tls" | "dtls")
    }

    fn parse(text: &str) -> Result<Self, String> {
        let (scheme, rest) = text.split_once("://").unwrap_or(("tcp", text));
        let mut endpoint = Self::new(scheme, "", 0);
        if matches!(endpoint.scheme(), "aaa" | "aaas") {
            return Self::of_uri(
                &text
                    .parse::<DiameterUri>()
                    .map_err(|error| error.to_string())?,
            );
        }
        let rest = rest.strip_suffix('/').unwrap_or(rest);
        let (host, port) = match rest.strip_prefix('[') {
            Some(bracketed) => {
                let parts = bracketed
                    .split_once(']')
                    .filter(|(host, _)| host.parse::<Ipv6Addr>().is_ok());
                parts.ok_or("brackets hold an IPv6 address")?
            }
            None if rest.matches(':').count() > 1 => {
                return Err("put an IPv6 address in brackets".into());
            }
            None => rest.split_at(rest.find(':').unwrap_or(rest.len())),
        };
        if host.is_empty()
            || !host
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-._:,".contains(c))
        {
            return Err("the host is not a name or an IP address".into());
        }
        endpoint.host = host.into();
        endpoint.port = match port {
            "" if endpoint.is_secure() => 5868,
            "" => 3868,
            _ => port
                .strip_prefix(':')
                .and_then(|port| port.parse().ok())
                .ok_or("the port is a number from 0 to 65535")?,
        };
        Ok(endpoint)
    }

    pub(crate) fn of_uri(uri: &DiameterUri) -> Result<Self, String> {
        let scheme = match (uri.transport(), uri.is_secure()) {
            (UriTransport::Tcp, false) => "tcp",
            (UriTransport::Tcp, true) => "tls",
            (UriTransport::Sctp, false) => "sctp",
            (UriTransport::Sctp, true) => "dtls",
            _ => return Err("Diameter runs over TCP or SCTP".into()),
        };
        Ok(Self::new(
            scheme,
            uri.host().trim_matches(['[', ']']),
            uri.port(),
        ))
    }
}

impl FromStr for Endpoint {
    type Err = ConfigError;

    fn from_str(text: &str) -> Result<Self, ConfigError> {
        Self::parse(text.trim())
            .map_err(|cause| ConfigError::new(format!("{text:?} is not an address: {cause}")))
    }
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { scheme, host, port } = self;
        if host.contains(':') {
            write!(f, "{scheme}://[{host}]:{port}")
        } else {
            write!(f, "{scheme}://{host}:{port}")
        }
    }
}
