use std::{
    fmt::{self, Write},
    net::Ipv6Addr,
    str::FromStr,
};

use bytes::BytesMut;

use super::notation::{
    Keyword, ascii, debug_as_display, decimal, expected, keywords, strip_prefix,
};
use super::{DataType, Utf8String, Value, ValueError};

/// Where and how to reach a node (RFC 6733 §4.3.1).
///
/// The text is kept as it was received, and two URIs are equal when their text is. Beyond the
/// RFC's grammar, the host may be an IP address and the parameters may come in either order.
///
/// ```
/// use diameter_runtime::{DiameterUri, types::UriTransport};
///
/// let uri: DiameterUri = "aaas://h.example.net".parse()?;
/// assert_eq!((uri.host(), uri.port()), ("h.example.net", 5868));
///
/// let uri = DiameterUri::new("h.example.net")?.with_transport(UriTransport::Sctp);
/// assert_eq!(uri.as_str(), "aaa://h.example.net;transport=sctp");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct DiameterUri {
    text: Utf8String,
    parts: Parts,
}

/// What the text says; `None` where it leaves the default.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Parts {
    secure: bool,
    /// With the brackets of an IPv6 address.
    host_len: u8,
    port: Option<u16>,
    transport: Option<UriTransport>,
    protocol: Option<UriProtocol>,
}

keywords! {
    /// The `transport` of a [`DiameterUri`].
    #[non_exhaustive]
    pub enum UriTransport {
        /// TCP, the default.
        Tcp = "tcp",
        /// SCTP.
        Sctp = "sctp",
        /// UDP, which Diameter itself must not use.
        Udp = "udp",
    }
}

keywords! {
    /// The `protocol` of a [`DiameterUri`].
    #[non_exhaustive]
    pub enum UriProtocol {
        /// Diameter, the default.
        Diameter = "diameter",
        /// RADIUS.
        Radius = "radius",
        /// TACACS+.
        TacacsPlus = "tacacs+",
    }
}

impl DiameterUri {
    /// `aaa://` and a host name or IP address.
    pub fn new(host: &str) -> Result<Self, ValueError> {
        let host = match host.parse::<Ipv6Addr>() {
            Ok(_) => &format!("[{host}]"),
            Err(_) => host,
        };
        let parts = Parts {
            host_len: host_len(host)?,
            ..Parts::default()
        };
        Ok(parts.print(host))
    }

    /// With the scheme `aaas` (TLS or DTLS), or with `aaa`.
    #[must_use]
    pub fn with_secure(self, secure: bool) -> Self {
        Parts {
            secure,
            ..self.parts
        }
        .print(self.written_host())
    }

    /// With this port.
    #[must_use]
    pub fn with_port(self, port: u16) -> Self {
        Parts {
            port: Some(port),
            ..self.parts
        }
        .print(self.written_host())
    }

    /// With this transport. A URI that is left with Diameter over UDP fails to encode.
    #[must_use]
    pub fn with_transport(self, transport: UriTransport) -> Self {
        Parts {
            transport: Some(transport),
            ..self.parts
        }
        .print(self.written_host())
    }

    /// With this protocol.
    #[must_use]
    pub fn with_protocol(self, protocol: UriProtocol) -> Self {
        Parts {
            protocol: Some(protocol),
            ..self.parts
        }
        .print(self.written_host())
    }

    /// Whether the scheme is `aaas`, which asks for TLS or DTLS.
    pub fn is_secure(&self) -> bool {
        self.parts.secure
    }

    /// The host's name, or its IP address without brackets.
    pub fn host(&self) -> &str {
        self.written_host().trim_matches(['[', ']'])
    }

    /// The port. If none is written, 3868 for `aaa` and 5868 for `aaas` (RFC 6733 erratum 3997).
    pub fn port(&self) -> u16 {
        self.parts
            .port
            .unwrap_or(if self.is_secure() { 5868 } else { 3868 })
    }

    /// The transport; TCP if none is written.
    pub fn transport(&self) -> UriTransport {
        self.parts.transport.unwrap_or(UriTransport::Tcp)
    }

    /// The protocol; Diameter if none is written.
    pub fn protocol(&self) -> UriProtocol {
        self.parts.protocol.unwrap_or(UriProtocol::Diameter)
    }

    /// The text, as it is on the wire.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    fn written_host(&self) -> &str {
        &self.as_str()[scheme(self.is_secure()).len()..][..usize::from(self.parts.host_len)]
    }

    fn check_transport(&self) -> Result<(), ValueError> {
        match (self.transport(), self.protocol()) {
            (UriTransport::Udp, UriProtocol::Diameter) => Err(ValueError::invalid(
                "`transport=udp` needs a protocol other than Diameter",
            )),
            _ => Ok(()),
        }
    }
}

impl Parts {
    fn print(self, host: &str) -> DiameterUri {
        let mut text = [scheme(self.secure), host].concat();
        // Writing to a String cannot fail.
        if let Some(port) = self.port {
            let _ = write!(text, ":{port}");
        }
        if let Some(transport) = self.transport {
            let _ = write!(text, ";transport={transport}");
        }
        if let Some(protocol) = self.protocol {
            let _ = write!(text, ";protocol={protocol}");
        }
        DiameterUri {
            text: text.as_str().into(),
            parts: self,
        }
    }

    fn read(text: &str) -> Result<Self, ValueError> {
        let secure = strip_prefix(text, scheme(true)).is_some();
        let rest = strip_prefix(text, scheme(secure))
            .ok_or_else(|| expected("`aaa://` or `aaas://`", text))?;
        let mut parameters = rest.split(';');
        let authority = parameters.next().unwrap_or_default();
        let (host, port) = match authority.rsplit_once(':') {
            Some((host, port)) if !authority.ends_with(']') => {
                let port = decimal(port).ok_or_else(|| expected("a port up to 65535", port))?;
                (host, Some(port))
            }
            _ => (authority, None),
        };
        let mut parts = Self {
            secure,
            host_len: host_len(host)?,
            port,
            ..Self::default()
        };
        for parameter in parameters {
            if let (Some(word), None) = (strip_prefix(parameter, "transport="), parts.transport) {
                parts.transport = Some(UriTransport::read(word)?);
            } else if let (Some(word), None) =
                (strip_prefix(parameter, "protocol="), parts.protocol)
            {
                parts.protocol = Some(UriProtocol::read(word)?);
            } else {
                return Err(expected(
                    "`transport=` or `protocol=`, once each",
                    parameter,
                ));
            }
        }
        Ok(parts)
    }
}

fn scheme(secure: bool) -> &'static str {
    if secure { "aaas://" } else { "aaa://" }
}

/// The length of `host`, if it is one.
fn host_len(host: &str) -> Result<u8, ValueError> {
    // Operators do put underscores in their host names.
    let is_label = |label: &str| {
        !label.is_empty()
            && label
                .bytes()
                .all(|c| c.is_ascii_alphanumeric() || b"-_".contains(&c))
    };
    let is_host = match host
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
    {
        Some(ip) => ip.parse::<Ipv6Addr>().is_ok(),
        None => host
            .strip_suffix('.')
            .unwrap_or(host)
            .split('.')
            .all(is_label),
    };
    u8::try_from(host.len())
        .ok()
        .filter(|_| is_host)
        .ok_or_else(|| {
            expected(
                "an ASCII host name of up to 255 octets, or an IP address",
                host,
            )
        })
}

impl FromStr for DiameterUri {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let uri = Self {
            parts: Parts::read(text)?,
            text: text.into(),
        };
        uri.check_transport()?;
        Ok(uri)
    }
}

impl Value for DiameterUri {
    const TYPE: DataType = DataType::DiameterUri;

    fn decode(data: &[u8]) -> Result<Self, ValueError> {
        ascii(data)?.parse()
    }

    fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        self.check_transport()?;
        out.extend_from_slice(self.as_str().as_bytes());
        Ok(())
    }

    fn placeholder() -> Self {
        let parts = Parts {
            host_len: "invalid".len() as u8,
            ..Parts::default()
        };
        Self {
            text: "aaa://invalid".into(),
            parts,
        }
    }
}

impl fmt::Display for DiameterUri {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

debug_as_display!(DiameterUri);

#[cfg(test)]
mod tests {
    use super::{UriProtocol::*, UriTransport::*, *};
    use crate::types::notation::encoded;

    #[test]
    fn a_uri_gives_its_parts_or_their_defaults_and_keeps_its_bytes() {
        let h = "h.example.net";
        for (text, parts) in [
            ("aaa://h.example.net", (false, h, 3868, Tcp, Diameter)),
            ("aaas://h.example.net", (true, h, 5868, Tcp, Diameter)),
            (
                "aaa://h.example.net:1813;transport=sctp;protocol=diameter",
                (false, h, 1813, Sctp, Diameter),
            ),
            (
                "aaa://h.example.net:1813;transport=udp;protocol=radius",
                (false, h, 1813, Udp, Radius),
            ),
            (
                "AAAS://H.:049;Protocol=TACACS+;transport=TCP",
                (true, "H.", 49, Tcp, TacacsPlus),
            ),
            (
                "aaa://[2001:db8::1]",
                (false, "2001:db8::1", 3868, Tcp, Diameter),
            ),
            ("aaa://[::1]:1", (false, "::1", 1, Tcp, Diameter)),
        ] {
            let uri = DiameterUri::decode(text.as_bytes()).unwrap();
            assert_eq!(
                (
                    uri.is_secure(),
                    uri.host(),
                    uri.port(),
                    uri.transport(),
                    uri.protocol()
                ),
                parts
            );
            assert_eq!(encoded(&uri), text.as_bytes());
        }
    }

    #[test]
    fn a_faulty_uri_is_refused_with_the_part_at_fault() {
        for (text, part) in [
            ("h.example.net", "`aaa://`"),
            ("aaa://", "host name"),
            ("aaa://a..b", "`a..b`"),
            ("aaa://user@h", "`user@h`"),
            ("aaa://[h]", "`[h]`"),
            ("aaa://hé", "ASCII"),
            (&format!("aaa://{}", "a".repeat(256)), "255 octets"),
            ("aaa://h:65536", "`65536`"),
            ("aaa://h:+1", "`+1`"),
            ("aaa://h;transport=quic", "`quic`"),
            ("aaa://h;transport=tcp;transport=sctp", "once each"),
            ("aaa://h;transport=udp", "other than Diameter"),
        ] {
            let error = text.parse::<DiameterUri>().unwrap_err().to_string();
            assert!(error.contains(part), "{text}: {error}");
        }
    }

    #[test]
    fn a_uri_built_from_parts_equals_its_text() {
        let uri = DiameterUri::new("::1").unwrap().with_transport(Udp);
        assert!(uri.encode(&mut BytesMut::new()).is_err());
        let uri = uri.with_protocol(Radius).with_port(1813).with_secure(true);
        assert_eq!(
            uri,
            "aaas://[::1]:1813;transport=udp;protocol=radius"
                .parse()
                .unwrap()
        );
    }

    #[test]
    fn a_host_cannot_bring_other_parts_with_it() {
        assert!(DiameterUri::new("h:1").is_err());
        assert!(DiameterUri::new("h;transport=sctp").is_err());
    }

    #[test]
    fn the_placeholder_is_a_valid_uri() {
        let uri = DiameterUri::placeholder();
        assert_eq!(DiameterUri::decode(&encoded(&uri)).unwrap(), uri);
    }
}
