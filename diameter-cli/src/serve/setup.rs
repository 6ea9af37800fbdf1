//! Turns a configuration into a node's builder, and gives each fault its place.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use diameter_dict::Dictionary;
use diameter_node::routing::Route;
use diameter_node::{Builder, Node, Peer, Tls};
use diameter_runtime::{Application, DecodeOptions, Origin};
use toml::Spanned;
use tracing::Dispatch;
use tracing::subscriber::NoSubscriber;

use super::answers::Answers;
use super::config::{self, Config};
use super::ports::Ports;
use super::service::Service;
use super::source::Source;
use super::{admin, discovery, overload, routes, trace};
use crate::applications;
use crate::console::{Console, Failure};
use crate::dictionaries::Dictionaries;

/// RFC 3539 §3.4.1.
const SHORTEST_WATCHDOG: Duration = Duration::from_secs(6);

/// What a configuration asks for.
pub(super) struct Plan {
    /// It has the peers, but the routes only after [`Plan::complete`].
    pub(super) builder: Builder,
    pub(super) services: Vec<Box<dyn Service>>,
    pub(super) peers: Vec<Peer>,
    pub(super) routes: Vec<Route>,
    pub(super) tls: Option<Tls>,
    pub(super) trace: Option<trace::Settings>,
}

impl Plan {
    /// Readies the builder for a start.
    pub(super) fn complete(mut self, config: &Config, source: &Source) -> Result<Self, Failure> {
        self.builder = self.routes.drain(..).fold(self.builder, Builder::route);
        let Err(error) = self.builder.check() else {
            return Ok(self);
        };
        let cause = match self.builder.application(Application::RELAY).check() {
            Ok(()) => "the node has no application, so every peer would refuse it; add `applications`, an `[[answer]]` or a `[[route]]`".into(),
            Err(_) => error.to_string(),
        };
        Err(source.fault(config.node.span(), cause))
    }
}

/// Reads each table. It neither listens, connects nor writes.
pub(super) fn plan(config: &Config, source: &Source, console: &Console) -> Result<Plan, Failure> {
    let mut setup = Setup {
        config,
        source,
        console,
        dictionary: OnceCell::new(),
        services: Vec::new(),
        ports: Ports::default(),
    };
    for address in &config.node.get_ref().listen.0 {
        // `links` reports one that cannot be read.
        if let Ok(endpoint) = address.get_ref().parse() {
            setup
                .ports
                .claim_endpoint(&endpoint, address.span(), source)?;
        }
    }
    // First, so that metrics are recorded from the moment that another service opens.
    admin::set_up(&mut setup)?;
    let tls = config
        .tls
        .as_ref()
        .map(|table| tls(table, source))
        .transpose()?;
    let (builder, peers) = links(config, source, console, tls.as_ref())?;
    let mut builder = settings(config.node.get_ref(), builder);
    builder = super::duplicates::set_up(&mut setup, builder)?;
    builder = local(&mut setup, builder)?;
    builder = discovery::set_up(&setup, builder)?;
    builder = overload::set_up(&mut setup, builder)?;
    builder = super::accounting::set_up(&mut setup, builder)?;
    builder = super::radius::set_up(&mut setup, builder)?;

    let trace = config
        .trace
        .as_ref()
        .map(|table| trace::Settings::new(table, source));
    Ok(Plan {
        builder,
        peers,
        routes: routes::read(&setup)?,
        tls,
        trace: trace.transpose()?,
        services: setup.services,
    })
}

/// What the code of each table works with.
pub(super) struct Setup<'a> {
    pub(super) config: &'a Config,
    pub(super) source: &'a Source,
    pub(super) console: &'a Console,
    dictionary: OnceCell<Arc<Dictionary>>,
    pub(super) services: Vec<Box<dyn Service>>,
    pub(super) ports: Ports,
}

impl Setup<'_> {
    /// Loaded at the first call, so that a relay holds none.
    pub(super) fn dictionary(&self) -> Result<&Arc<Dictionary>, Failure> {
        if let Some(dictionary) = self.dictionary.get() {
            return Ok(dictionary);
        }
        let chosen = self.config.node.get_ref().dictionaries.values();
        let chosen = Dictionaries::within(self.source.folder(), chosen.map(String::as_str));
        let loaded = Arc::new(chosen.load(self.console)?);
        Ok(self.dictionary.get_or_init(|| loaded))
    }
}

/// The node's own applications, and its `[[answer]]` tables.
fn local(setup: &mut Setup<'_>, mut builder: Builder) -> Result<Builder, Failure> {
    let Setup { config, source, .. } = *setup;
    let node = config.node.get_ref();
    if let Some(watchdog) = node
        .watchdog
        .as_ref()
        .filter(|it| it.get_ref().0 < SHORTEST_WATCHDOG)
    {
        let place = source.place(watchdog.span());
        setup.console.warning(format_args!(
            "{place}: RFC 3539 allows no watchdog under 6s, so use this only in a test"
        ));
    }
    let options = node
        .tolerate
        .values()
        .fold(DecodeOptions::strict(), |options, it| it.add_to(options));
    builder = builder.requests(options.clone());
    if !node.dictionaries.0.is_empty() {
        setup.dictionary()?;
    }

    let mut listed = Vec::new();
    for name in &node.applications.0 {
        let application = applications::named(setup.dictionary()?, &name.get_ref().0);
        listed.push(application.map_err(|cause| source.fault(name.span(), cause))?);
    }
    if listed.is_empty() && config.answer.0.is_empty() {
        return Ok(builder);
    }
    let origin = Origin::new(
        node.origin_host.get_ref().as_str(),
        node.origin_realm.get_ref().as_str(),
    );
    let dictionary = setup.dictionary()?.clone();
    let answers = Answers::new(config, source, dictionary, &listed, &origin, options)?;
    listed.extend(answers.applications());
    let builder = listed.into_iter().fold(builder, Builder::application);
    Ok(
        builder
            .handle_untyped(move |request, cx| std::future::ready(answers.answer(&request, &cx))),
    )
}

/// A builder with the node's names, addresses and peers.
///
/// The builder's errors have no place, so each value is first tried by itself.
fn links(
    config: &Config,
    source: &Source,
    console: &Console,
    tls: Option<&Tls>,
) -> Result<(Builder, Vec<Peer>), Failure> {
    let node = config.node.get_ref();
    let named = || {
        let builder = Node::builder(
            node.origin_host.get_ref().as_str(),
            node.origin_realm.get_ref().as_str(),
        );
        tls.into_iter().cloned().fold(builder, Builder::tls)
    };
    // A doubt about the certificate is logged once, and not for each trial.
    let silence = Dispatch::new(NoSubscriber::new());
    let bare = || tracing::dispatcher::with_default(&silence, named);
    let try_out = |span: Range<usize>, trial: Builder| {
        trial
            .application(Application::RELAY)
            .check()
            .map_err(|error| source.fault(span, error))
    };
    for name in [&node.origin_host, &node.origin_realm]
        .into_iter()
        .chain(&node.realms.0)
    {
        try_out(name.span(), Node::builder(name.get_ref().as_str(), "realm"))?;
    }

    let mut builder = node
        .realms
        .values()
        .fold(named(), |builder, realm| builder.realm(realm.as_str()));
    for address in &node.listen.0 {
        try_out(address.span(), bare().listen(address.get_ref()))?;
        builder = builder.listen(address.get_ref());
    }
    let (mut names, mut peers) = (HashSet::new(), Vec::new());
    for table in &config.peer.0 {
        let config::Peer {
            host,
            connect,
            require_tls,
            rate_limit,
        } = table.get_ref();
        if let Some(address) = connect {
            try_out(address.span(), bare().connect(address.get_ref()))?;
        }
        let (mut peer, span) = match (host, connect) {
            (Some(host), Some(address)) => (
                Peer::new(host.get_ref()).connect(address.get_ref()),
                host.span(),
            ),
            (Some(host), None) => (Peer::new(host.get_ref()), host.span()),
            (None, Some(address)) => (Peer::at(address.get_ref()), address.span()),
            (None, None) => {
                return Err(source.fault(table.span(), "a peer needs `host`, `connect` or both"));
            }
        };
        if let Some(required) = *require_tls {
            if required && config.tls.is_none() {
                return Err(source.fault(span, "this peer requires TLS, but there is no `[tls]`"));
            }
            peer = peer.require_tls(required);
        }
        if let Some(per_second) = rate_limit {
            peer = peer.rate_limit(per_second.get());
        }
        if !names.insert(peer.name().to_ascii_lowercase()) {
            return Err(source.fault(
                span,
                format_args!("the peer {:?} is listed twice", peer.name()),
            ));
        }
        try_out(span, bare().peer(peer.clone()))?;
        builder = builder.peer(peer.clone());
        peers.push(peer);
    }

    if node.listen.0.is_empty() && config.peer.values().all(|peer| peer.connect.is_none()) {
        let cause = "the node would neither listen nor connect; add `listen`, or a `[[peer]]` with `connect`";
        return Err(source.fault(config.node.span(), cause));
    } else if names.is_empty() {
        console.warning(format_args!(
            "{}: there is no `[[peer]]`, so every host is refused; `host = \"*\"` admits any",
            source.name()
        ));
    }
    Ok((builder, peers))
}

fn tls(table: &Spanned<config::Tls>, source: &Source) -> Result<Tls, Failure> {
    let config::Tls {
        certificate,
        key,
        ca,
    } = table.get_ref();
    let [certificate, key, ca] = [certificate, key, ca].map(|name| {
        let path = source.folder().join(name.get_ref());
        match std::fs::metadata(&path) {
            Ok(_) => Ok(path),
            Err(error) => Err(Failure::Usage(format!(
                "{}: cannot read `{}`: {error}",
                source.place(name.span()),
                path.display()
            ))),
        }
    });
    Tls::from_files(certificate?, key?, ca?).map_err(|error| source.fault(table.span(), error))
}

/// The keys whose types leave nothing to check.
fn settings(node: &config::Node, builder: Builder) -> Builder {
    fn set<T>(
        builder: Builder,
        values: impl IntoIterator<Item = T>,
        method: fn(Builder, T) -> Builder,
    ) -> Builder {
        values.into_iter().fold(builder, method)
    }
    let period = |period: &Option<config::Period>| period.as_ref().map(|it| it.0);

    let name = node.product_name.as_deref().unwrap_or("diameter");
    let mut it = builder.product(node.vendor_id.unwrap_or(0), name);
    it = set(it, node.firmware_revision, Builder::firmware_revision);
    it = set(it, node.origin_state_id, Builder::origin_state_id);
    it = set(
        it,
        node.supported_vendors.values().copied(),
        Builder::supported_vendor,
    );
    it = set(
        it,
        node.host_ip_addresses.values().copied(),
        Builder::host_ip_address,
    );
    it = set(
        it,
        node.watchdog.as_ref().map(|it| it.get_ref().0),
        Builder::watchdog,
    );
    it = set(it, period(&node.reconnect), Builder::reconnect);
    it = set(
        it,
        period(&node.handshake_timeout),
        Builder::handshake_timeout,
    );
    it = set(it, period(&node.drain_timeout), Builder::drain_timeout);
    it = set(it, period(&node.request_timeout), Builder::request_timeout);
    it = set(
        it,
        node.follow_redirects.as_ref().map(|it| it.0),
        Builder::follow_redirects,
    );
    it = set(it, node.max_routed_sessions, Builder::max_routed_sessions);
    it = set(it, node.strict_reopen, Builder::strict_reopen);
    it = set(
        it,
        node.max_message_length.as_ref().map(|it| it.0),
        Builder::max_message_length,
    );
    it = set(
        it,
        node.max_in_flight.map(usize::from),
        Builder::max_in_flight,
    );
    it = set(
        it,
        node.max_handlers.map(usize::from),
        Builder::max_handlers,
    );
    it = set(
        it,
        node.max_handshakes.map(usize::from),
        Builder::max_handshakes,
    );
    set(it, node.max_peers.map(usize::from), Builder::max_peers)
}
