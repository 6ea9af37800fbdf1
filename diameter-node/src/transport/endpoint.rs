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
///
/// With `sctp` and `dtls` an end may have several hosts, and `?from=` names our own, with or
/// without a port: `sctp://192.0.2.1,[2001:db8::1]:3868?from=192.0.2.7,[2001:db8::7]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Endpoint {
    scheme: String,
    /// With commas between them.
    hosts: String,
    port: u16,
    source: Option<Box<Endpoint>>,
}

impl Endpoint {
    /// An endpoint from its parts. An IPv6 address has no brackets here, and several hosts have
    /// commas between them.
    pub fn new(scheme: &str, host: impl Into<String>, port: u16) -> Self {
        Self {
            scheme: scheme.to_ascii_lowercase(),
            hosts: host.into(),
            port,
            source: None,
        }
    }

    /// The scheme, in lower case.
    pub fn scheme(&self) -> &str {
        &self.scheme
    }

    /// The name or the IP address: the first, if there are several.
    pub fn host(&self) -> &str {
        self.hosts().next().unwrap_or_default()
    }

    /// Each name or IP address.
    pub fn hosts(&self) -> impl Iterator<Item = &str> {
        self.hosts.split(',')
    }

    /// The port.
    pub fn port(&self) -> u16 {
        self.port
    }

    /// Our own end, if `?from=` gives it. Its port is 0 where the system is to choose.
    pub(crate) fn source(&self) -> Option<&Self> {
        self.source.as_deref()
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

    /// Whether TLS may start after the CEA. It cannot follow SCTP's messages out of order.
    pub(crate) fn allows_inband(&self) -> bool {
        self.scheme() != "sctp"
    }

    fn parse(text: &str) -> Result<Self, String> {
        let (scheme, rest) = text.split_once("://").unwrap_or(("tcp", text));
        let bare = Self::new(scheme, "", 0);
        if matches!(bare.scheme(), "aaa" | "aaas") {
            return Self::of_uri(
                &text
                    .parse::<DiameterUri>()
                    .map_err(|error| error.to_string())?,
            );
        }
        let (rest, query) = match rest.split_once('?') {
            Some((rest, query)) => (rest, Some(query)),
            None => (rest, None),
        };
        let port = if bare.is_secure() { 5868 } else { 3868 };
        let mut endpoint = Self::of_hosts(scheme, rest.strip_suffix('/').unwrap_or(rest), port)?;
        if let Some(query) = query {
            let source = query
                .strip_prefix("from=")
                .ok_or("only `from=` may follow the `?`")?;
            endpoint.source = Some(Box::new(Self::of_hosts(scheme, source, 0)?));
        }
        let is_sctp = matches!(endpoint.scheme(), "sctp" | "dtls");
        if !is_sctp && (query.is_some() || rest.contains(',')) {
            return Err("several hosts, and `?from=`, are for sctp:// and dtls://".into());
        }
        Ok(endpoint)
    }

    /// Reads `host,host:port`.
    fn of_hosts(scheme: &str, text: &str, default_port: u16) -> Result<Self, String> {
        let (mut hosts, mut port) = (Vec::new(), "");
        for one in text.split(',') {
            if !port.is_empty() {
                return Err("the hosts share one port, which follows the last".into());
            }
            let host;
            (host, port) = split_port(one.trim_start())?;
            hosts.push(host);
        }
        let port = match port {
            "" => default_port,
            _ => port
                .strip_prefix(':')
                .and_then(|port| port.parse().ok())
                .ok_or("the port is a number from 0 to 65535")?,
        };
        Ok(Self::new(scheme, hosts.join(","), port))
    }

    fn write_hosts(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, host) in self.hosts().enumerate() {
            let comma = if index == 0 { "" } else { "," };
            match host.contains(':') {
                true => write!(f, "{comma}[{host}]")?,
                false => write!(f, "{comma}{host}")?,
            }
        }
        write!(f, ":{}", self.port)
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
        write!(f, "{}://", self.scheme)?;
        self.write_hosts(f)?;
        if let Some(source) = self.source() {
            f.write_str("?from=")?;
            source.write_hosts(f)?;
        }
        Ok(())
    }
}

/// A host without its brackets, and all that follows it.
fn split_port(text: &str) -> Result<(&str, &str), &'static str> {
    let (host, port) = match text.strip_prefix('[') {
        Some(bracketed) => {
            let parts = bracketed
                .split_once(']')
                .filter(|(host, _)| host.parse::<Ipv6Addr>().is_ok());
            parts.ok_or("brackets hold an IPv6 address")?
        }
        None if text.matches(':').count() > 1 => return Err("put an IPv6 address in brackets"),
        None => text.split_at(text.find(':').unwrap_or(text.len())),
    };
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "-._:".contains(c);
    if host.is_empty() || !host.chars().all(is_allowed) {
        return Err("the host is not a name or an IP address");
    }
    Ok((host, port))
}
