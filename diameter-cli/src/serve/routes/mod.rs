//! `[[route]]`: the routing table.

mod conditions;
mod edits;
mod names;
mod table;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use diameter_node::routing::{Redirect, Route, Target};
use toml::Spanned;

use self::edits::Proxy;
use self::names::Names;
use self::table::Action;
pub(super) use self::table::Table;
use super::config::{Config, List};
use super::setup::Setup;
use crate::console::Failure;

pub(super) fn read(setup: &Setup<'_>) -> Result<Vec<Route>, Failure> {
    let (mut names, peers) = (Names::new(setup), Peers::of(setup.config));
    let (mut routes, mut seen) = (Vec::new(), HashMap::new());
    for spanned in &setup.config.route.0 {
        let table = spanned.get_ref();
        let realm = table.realm.get_ref();
        check_keys(spanned, &names)?;
        try_out(&Route::local(realm), table.realm.span(), &names)?;
        let application = table.application.as_ref();
        let application = application.map(|it| names.application_named(&it.get_ref().0, it.span()));
        names.application = application.transpose()?;
        let targets = targets(table, &peers, &names)?;
        let redirect = table
            .redirect
            .as_ref()
            .map(|it| redirect(realm, it, &names))
            .transpose()?;
        let proxy = Arc::new(Proxy::new(table, &mut names)?);
        for host in items(&table.through) {
            try_out(
                &Route::local(realm).through(host.get_ref()),
                host.span(),
                &names,
            )?;
        }

        for conditions in conditions::alternatives(table, &mut names)? {
            let requests = (
                realm.to_ascii_lowercase(),
                names.application,
                conditions.clone(),
            );
            if let Some(earlier) = seen.insert(requests, spanned.span()) {
                let earlier = setup.source.place(earlier);
                let cause = format!(
                    "the route at {earlier} takes the same requests; for a second choice, give one route's `peers` priorities"
                );
                return Err(names.fault(spanned.span(), cause));
            }
            let mut route = start(table, redirect.clone(), &proxy);
            route = names
                .application
                .into_iter()
                .fold(route, Route::application);
            route = conditions.into_iter().fold(route, Route::when);
            route = targets.iter().cloned().fold(route, Route::to);
            route = items(&table.through)
                .iter()
                .map(Spanned::get_ref)
                .fold(route, Route::through);
            try_out(&route, spanned.span(), &names)?;
            routes.push(route);
        }
    }
    Ok(routes)
}

/// Whether the routes make a node advertise the relay application.
pub(super) fn make_a_relay(config: &Config) -> bool {
    config.route.values().any(|table| match table.action {
        Action::Relay | Action::Redirect => true,
        Action::Proxy => table.application.is_none(),
        Action::Local | Action::Send => false,
    })
}

fn start(table: &Table, redirect: Option<Redirect>, proxy: &Arc<Proxy>) -> Route {
    let realm = table.realm.get_ref();
    match (table.action, redirect) {
        (_, Some(redirect)) => Route::redirect(realm, redirect),
        (Action::Local, _) => Route::local(realm),
        (Action::Send, _) => Route::send(realm),
        (Action::Proxy, _) if proxy.is_idle() => Route::proxy(realm),
        (Action::Proxy, _) => {
            let proxy = proxy.clone();
            Route::proxy(realm).handle_untyped(move |request, cx| {
                let proxy = proxy.clone();
                async move { proxy.pass(request, cx).await }
            })
        }
        _ => Route::relay(realm),
    }
}

/// The library's errors have no place, so each value is first tried in a route by itself.
fn try_out(route: &Route, span: Range<usize>, names: &Names<'_>) -> Result<(), Failure> {
    route.check().map_err(|error| names.fault(span, error))
}

fn items<T>(list: &Option<Spanned<List<T>>>) -> &[Spanned<T>] {
    list.as_ref().map_or(&[], |list| &list.get_ref().0)
}

/// Refuses a key that the action would pass over, and a list whose being empty would be a surprise.
fn check_keys(spanned: &Spanned<Table>, names: &Names<'_>) -> Result<(), Failure> {
    fn span<T>(value: &Option<Spanned<T>>) -> Option<Range<usize>> {
        value.as_ref().map(Spanned::span)
    }
    let table = spanned.get_ref();
    let (is, sends) = (
        |action| table.action == action,
        !matches!(table.action, Action::Local | Action::Redirect),
    );
    let empty = "this list is empty; fill it, or leave the key out";
    let faults = [
        (
            span(&table.peers),
            !sends,
            "a route of this action has no `peers`",
        ),
        (
            span(&table.request),
            !is(Action::Proxy),
            "only `action = \"proxy\"` edits requests",
        ),
        (
            span(&table.answer),
            !is(Action::Proxy),
            "only `action = \"proxy\"` edits answers",
        ),
        (
            span(&table.redirect),
            !is(Action::Redirect),
            "`redirect` needs `action = \"redirect\"`",
        ),
        (
            Some(spanned.span()),
            is(Action::Redirect) && table.redirect.is_none(),
            "a redirect needs `redirect.hosts` or `redirect.realms`",
        ),
        (span(&table.peers), items(&table.peers).is_empty(), empty),
        (
            span(&table.through),
            items(&table.through).is_empty(),
            empty,
        ),
        (span(&table.imsi), items(&table.imsi).is_empty(), empty),
    ];
    match faults
        .into_iter()
        .find(|(span, is_fault, _)| span.is_some() && *is_fault)
    {
        Some((Some(span), _, cause)) => Err(names.fault(span, cause)),
        _ => Ok(()),
    }
}

fn targets(table: &Table, peers: &Peers, names: &Names<'_>) -> Result<Vec<Target>, Failure> {
    let mut targets = Vec::new();
    for item in items(&table.peers) {
        let table::Ranked {
            host,
            priority,
            weight,
        } = &item.get_ref().0;
        let mut target = Target::new(host.as_str());
        target = priority.iter().copied().fold(target, Target::priority);
        target = weight
            .iter()
            .map(|it| it.get())
            .fold(target, Target::weight);
        try_out(
            &Route::relay(table.realm.get_ref()).to(target.clone()),
            item.span(),
            names,
        )?;
        if !peers.may_have(host) {
            let cause =
                format!("no `[[peer]]` has the host {host:?}, so nothing would be sent to it");
            return Err(names.fault(item.span(), cause));
        }
        targets.push(target);
    }
    Ok(targets)
}

fn redirect(
    realm: &str,
    table: &Spanned<table::Redirect>,
    names: &Names<'_>,
) -> Result<Redirect, Failure> {
    let table::Redirect {
        hosts,
        realms,
        usage,
        max_cache_time,
    } = table.get_ref();
    let (list, make): (_, fn(Vec<&String>) -> Redirect) = match (&hosts.0[..], &realms.0[..]) {
        ([_, ..], []) => (hosts, |uris| Redirect::hosts(uris)),
        ([], [_, ..]) => (realms, |realms| Redirect::realms(realms)),
        _ => return Err(names.fault(table.span(), "a redirect needs either `hosts` or `realms`")),
    };
    for item in &list.0 {
        try_out(
            &Route::redirect(realm, make(vec![item.get_ref()])),
            item.span(),
            names,
        )?;
    }
    let mut redirect = make(list.values().collect());
    if let Some(usage) = usage {
        redirect = redirect.usage(usage.0);
    }
    if let Some(time) = max_cache_time {
        if time.get_ref().0.subsec_nanos() != 0 {
            return Err(names.fault(time.span(), "expected whole seconds"));
        }
        redirect = redirect.max_cache_time(time.get_ref().0);
    }
    Ok(redirect)
}

/// The hosts and patterns of the `[[peer]]` tables, in lower case.
struct Peers(HashSet<String>);

impl Peers {
    fn of(config: &Config) -> Self {
        // A peer that has only an address may turn out to be anyone.
        let hosts = config
            .peer
            .values()
            .map(|peer| peer.host.as_ref().map_or("*", |it| it.get_ref()));
        Self(hosts.map(str::to_ascii_lowercase).collect())
    }

    fn may_have(&self, host: &str) -> bool {
        let host = host.to_ascii_lowercase();
        let mut patterns = host
            .match_indices('.')
            .map(|(at, _)| format!("*{}", &host[at..]));
        self.0.contains(&host) || self.0.contains("*") || patterns.any(|it| self.0.contains(&it))
    }
}
