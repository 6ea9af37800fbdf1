//! `[discovery]`: peers from the DNS. docs/discovery.md describes each key.

use std::net::{IpAddr, SocketAddr};
use std::num::NonZeroUsize;

use diameter_node::runtime::Application;
use diameter_node::{Builder, Discovery, Node};
use serde::Deserialize;
use toml::Spanned;

use super::config::List;
use super::setup::Setup;
use crate::console::Failure;

const DNS_PORT: u16 = 53;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "the table `[discovery]`")]
pub(super) struct Table {
    realms: Spanned<List<String>>,
    name_servers: Option<Spanned<List<String>>>,
    require_tls: Option<bool>,
    verify_realm: Option<bool>,
    max_lookups: Option<NonZeroUsize>,
    max_realms: Option<NonZeroUsize>,
    max_peers: Option<NonZeroUsize>,
}

pub(super) fn set_up(setup: &Setup<'_>, builder: Builder) -> Result<Builder, Failure> {
    let (Some(spanned), source) = (&setup.config.discovery, setup.source) else {
        return Ok(builder);
    };
    let table = spanned.get_ref();
    // With no name servers the system's would be asked, which an empty list hardly means.
    let mut lists = table.name_servers.iter().chain([&table.realms]);
    if let Some(empty) = lists.find(|list| list.get_ref().0.is_empty()) {
        return Err(source.fault(empty.span(), "this list is empty"));
    }
    // The node's errors have no place, so each realm is tried by itself.
    for realm in &table.realms.get_ref().0 {
        let trial = Node::builder("host", "realm").application(Application::RELAY);
        let trial = trial.discovery(Discovery::new([realm.get_ref()]).require_tls(false));
        trial
            .check()
            .map_err(|error| source.fault(realm.span(), error))?;
    }

    let mut discovery = Discovery::new(table.realms.get_ref().values());
    for text in table.name_servers.iter().flat_map(|list| &list.get_ref().0) {
        let cause = "expected an IP address, which may have a port";
        discovery = discovery.name_server(
            name_server(text.get_ref()).ok_or_else(|| source.fault(text.span(), cause))?,
        );
    }
    if table.require_tls != Some(false) && setup.config.tls.is_none() {
        let cause = "a discovered peer must prove its name by certificate, but there is no `[tls]`; add it, or `require_tls = false`";
        return Err(source.fault(spanned.span(), cause));
    }
    let is_last_resort = |route: &super::routes::Table| route.names_no_peers();
    if setup.config.radius.is_none() && !setup.config.route.values().any(is_last_resort) {
        let place = source.place(spanned.span());
        setup.console.warning(format_args!(
            "{place}: no request will be routed by discovery; add a `[[route]]` with no `peers`"
        ));
    }
    discovery = table
        .require_tls
        .into_iter()
        .fold(discovery, Discovery::require_tls);
    discovery = table
        .verify_realm
        .into_iter()
        .fold(discovery, Discovery::verify_realm);
    let limit = |limit: Option<NonZeroUsize>| limit.into_iter().map(usize::from);
    discovery = limit(table.max_lookups).fold(discovery, Discovery::max_lookups);
    discovery = limit(table.max_realms).fold(discovery, Discovery::max_realms);
    discovery = limit(table.max_peers).fold(discovery, Discovery::max_peers);
    Ok(builder.discovery(discovery))
}

fn name_server(text: &str) -> Option<SocketAddr> {
    let text = text.trim();
    let bare = text
        .trim_start_matches('[')
        .trim_end_matches(']')
        .parse::<IpAddr>();
    let address = bare
        .map(|ip| SocketAddr::new(ip, DNS_PORT))
        .or_else(|_| text.parse());
    address.ok().filter(|address| address.port() != 0)
}
