//! Finds two addresses of a configuration that could not both be listened at.

use std::net::{IpAddr, SocketAddr};
use std::ops::Range;

use diameter_node::transport::Endpoint;

use super::source::Source;
use crate::console::Failure;

/// Each has ports of its own.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Protocol {
    Tcp,
    Sctp,
    Udp,
}

/// The addresses that have been claimed, each with the key that did.
#[derive(Default)]
pub(super) struct Ports(Vec<(Protocol, SocketAddr, &'static str)>);

impl Ports {
    /// An address of `node.listen`. A name is passed over, since a check looks nothing up.
    pub(super) fn claim_endpoint(
        &mut self,
        endpoint: &Endpoint,
        span: Range<usize>,
        source: &Source,
    ) -> Result<(), Failure> {
        let protocol = match endpoint.scheme() {
            "sctp" | "dtls" => Protocol::Sctp,
            _ => Protocol::Tcp,
        };
        let mut ips = endpoint
            .hosts()
            .filter_map(|host| host.parse::<IpAddr>().ok());
        ips.try_for_each(|ip| {
            let address = (ip, endpoint.port()).into();
            self.claim(protocol, address, "node.listen", span.clone(), source)
        })
    }

    pub(super) fn claim(
        &mut self,
        protocol: Protocol,
        address: SocketAddr,
        key: &'static str,
        span: Range<usize>,
        source: &Source,
    ) -> Result<(), Failure> {
        let mut claimed = self.0.iter();
        if let Some((_, other, owner)) =
            claimed.find(|it| it.0 == protocol && overlap(it.1, address))
        {
            let cause = format!("`{owner}` has {other} already; choose another port");
            return Err(source.fault(span, cause));
        }
        self.0.push((protocol, address, key));
        Ok(())
    }
}

/// Whether `[::]` also takes IPv4 is a setting of the system, so that is left to the start.
fn overlap(a: SocketAddr, b: SocketAddr) -> bool {
    let has_wildcard = a.ip().is_unspecified() || b.ip().is_unspecified();
    a.port() != 0 && a.port() == b.port() && (a == b || has_wildcard && a.is_ipv4() == b.is_ipv4())
}
