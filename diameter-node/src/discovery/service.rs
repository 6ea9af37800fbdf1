//! The service field of a NAPTR record: RFC 6408 §3 and §5, and RFC 3588 §5.2.

use diameter_runtime::Application;

/// A transport, by the names that it has in an address and in the DNS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Protocol {
    pub(super) scheme: &'static str,
    pub(super) srv: &'static str,
    pub(super) port: u16,
    tags: &'static [&'static str],
}

impl Protocol {
    const TLS: Self = Self {
        scheme: "tls",
        srv: "_diameters._tcp",
        port: 5868,
        tags: &["diameter.tls.tcp"],
    };
    /// RFC 6733 has one tag in §5.2, and registers the other in §11.6.
    const DTLS: Self = Self {
        scheme: "dtls",
        srv: "_diameters._sctp",
        port: 5868,
        tags: &["diameter.dtls.sctp", "diameter.dtls"],
    };
    const TCP: Self = Self {
        scheme: "tcp",
        srv: "_diameter._tcp",
        port: 3868,
        tags: &["diameter.tcp"],
    };
    const SCTP: Self = Self {
        scheme: "sctp",
        srv: "_diameter._sctp",
        port: 3868,
        tags: &["diameter.sctp"],
    };
    /// In the order of RFC 6733 §2.1.
    pub(super) const ALL: [Self; 4] = [Self::TLS, Self::DTLS, Self::TCP, Self::SCTP];
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Service {
    /// `None` where the record does not say.
    pub(super) application: Option<u32>,
    pub(super) protocols: Vec<Protocol>,
}

impl Service {
    /// `None` if the field is not about Diameter.
    pub(super) fn parse(field: &str) -> Option<Self> {
        let field = field.to_ascii_lowercase();
        let mut parts = field.split(':');
        let (service, tags) = (parts.next()?, parts.collect::<Vec<_>>());
        let named = |protocol: &Protocol| {
            tags.is_empty() || protocol.tags.iter().any(|tag| tags.contains(tag))
        };
        let protocols = Protocol::ALL.into_iter().filter(named).collect();
        let (application, protocols) = match service {
            "aaa" => (None, protocols),
            "aaa+d2t" => (None, vec![Protocol::TCP]),
            "aaa+d2s" => (None, vec![Protocol::SCTP]),
            _ => {
                let digits = service
                    .strip_prefix("aaa+ap")
                    .filter(|id| !id.starts_with('+'))?;
                (Some(digits.parse().ok()?), protocols)
            }
        };
        Some(Self {
            application,
            protocols,
        })
    }

    /// Whether the record names this application, or a relay, which takes any.
    pub(super) fn names(&self, application: u32) -> bool {
        self.application
            .is_some_and(|id| id == application || id == Application::RELAY.id())
    }
}
