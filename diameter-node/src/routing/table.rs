//! The routes, indexed so that a lookup costs the same however many there are.

use std::collections::HashSet;
use std::hash::BuildHasher;

use diameter_runtime::raw::RawMessage;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::by_name::ByName;
use super::envelope::Envelope;
use super::group::Realm;
use super::rule::{Rule, Ways};
use super::{Action, Route};
use crate::ConfigError;

/// The keys of its maps are the operator's, so a fast hash is safe.
#[derive(Default)]
pub(crate) struct Routes {
    /// By realm in lower case. `*.example.org` stands as `.example.org`.
    names: ByName<Realm>,
    domains: ByName<Realm>,
    default: Option<Realm>,
    has_large_index: bool,
    by_id: FxHashMap<u32, Rule>,
    /// Whether any route passes on the requests of others.
    pub(crate) forwards: bool,
    /// Whether any of those has trusted hosts or hooks.
    pub(crate) has_policy: bool,
    /// Those that have, by each of their peers in lower case.
    guards: FxHashMap<Vec<u8>, Vec<Rule>>,
    /// The local routes that have trusted hosts.
    local_guards: Vec<Rule>,
}

impl Routes {
    /// `routes` have passed [`check`].
    pub(crate) fn new(routes: Vec<Route>) -> Self {
        let (mut table, mut ways) = (Self::default(), Ways::new());
        for (route, place) in routes.into_iter().zip(0..) {
            table.add(route, place, &mut ways);
        }
        table
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.by_id.is_empty()
    }

    pub(crate) fn get(&self, id: u32) -> Option<&Rule> {
        self.by_id.get(&id)
    }

    /// The route for `request`, were it for `realm`.
    pub(crate) fn find(&self, realm: &[u8], request: &RawMessage<'_>) -> Option<&Rule> {
        self.search(realm, |routes| routes.find(request))
    }

    /// Starts to fetch the routes of these requests' realms, if the table is too large for the cache.
    pub(crate) fn expect_realms<'e, 'm: 'e>(
        &self,
        envelopes: impl Iterator<Item = &'e Envelope<'m>>,
    ) {
        if self.names.is_large() {
            let realms = envelopes.filter_map(|envelope| envelope.realm);
            realms.for_each(|realm| self.names.expect(realm));
        }
    }

    /// The same for the routes by an AVP's value, which the realm's lead to.
    pub(crate) fn expect_values<'e, 'm: 'e>(
        &self,
        envelopes: impl Iterator<Item = &'e Envelope<'m>>,
    ) {
        if !self.has_large_index {
            return;
        }
        for envelope in envelopes {
            if let Some(routes) = envelope.realm.and_then(|realm| self.search(realm, Some)) {
                routes.expect(&envelope.request);
            }
        }
    }

    /// A route with a policy that lists `host`, and takes the request's application.
    pub(crate) fn guard_of(&self, host: &[u8], envelope: &Envelope<'_>) -> Option<&Rule> {
        fittest(self.guards.get(&host.to_ascii_lowercase())?, envelope)
    }

    /// A local route with trusted hosts that takes the request's application.
    pub(crate) fn local_guard(&self, envelope: &Envelope<'_>) -> Option<&Rule> {
        fittest(&self.local_guards, envelope)
    }

    /// Whether there is a route for `realm`, and one for `application` there.
    pub(crate) fn knows(&self, realm: &[u8], application: u32) -> (bool, bool) {
        (
            self.search(realm, Some).is_some(),
            self.search(realm, |routes| routes.serves(application).then_some(()))
                .is_some(),
        )
    }

    /// Asks the routes that cover `realm`, the closest first.
    fn search<'a, T>(&'a self, realm: &[u8], ask: impl Fn(&'a Realm) -> Option<T>) -> Option<T> {
        if self.is_empty() {
            return None;
        }
        // Most realms come in lower case, and have a route of their own.
        let (mut named, mut realm) = (self.names.get(realm), realm);
        let folded;
        if named.is_none() && realm.iter().any(u8::is_ascii_uppercase) {
            folded = realm.to_ascii_lowercase();
            realm = &folded;
            named = self.names.get(realm);
        }
        let below = || {
            // No name is longer, and each dot costs a hash of the rest.
            let starts = realm.len().saturating_sub(255).max(1)..realm.len();
            let dots = starts.filter(|start| realm[*start] == b'.');
            dots.filter_map(|start| self.domains.get(&realm[start..]))
                .find_map(&ask)
        };
        named
            .and_then(&ask)
            .or_else(|| (!self.domains.is_empty()).then(below)?)
            .or_else(|| ask(self.default.as_ref()?))
    }

    fn add(&mut self, route: Route, place: u32, ways: &mut Ways) {
        let realm = route.realm.to_ascii_lowercase();
        let mut id = FxBuildHasher.hash_one((&realm, route.application, &route.conditions)) as u32;
        while id == 0 || self.by_id.contains_key(&id) {
            id = id.wrapping_add(1);
        }
        let rule = Rule::new(route, id, place, ways);
        let new = || Realm::new(rule.scope.application);
        let routes = match realm.strip_prefix('*') {
            Some("") => self.default.get_or_insert_with(new),
            Some(domain) => self.domains.get_or_insert_with(domain.as_bytes(), new),
            None => self.names.get_or_insert_with(realm.as_bytes(), new),
        };
        routes.add(rule.clone());
        self.has_large_index |= routes.has_large_index();
        self.forwards |= rule.way.action.forwards();
        if rule.way.has_policy() {
            self.has_policy = true;
            for server in &rule.way.servers {
                let host = server.host.as_bytes().to_ascii_lowercase();
                self.guards.entry(host).or_default().push(rule.clone());
            }
        } else if rule.way.action == Action::Local && !rule.way.through.is_empty() {
            self.local_guards.push(rule.clone());
        }
        self.by_id.insert(id, rule);
    }
}

/// The first of `rules` for the request's realm and application, or else for its application.
fn fittest<'a>(rules: &'a [Rule], envelope: &Envelope<'_>) -> Option<&'a Rule> {
    let (realm, application) = (envelope.realm.unwrap_or_default(), envelope.application());
    let covers = |rule: &&Rule| rule.scope.covers(realm, application);
    let takes = |rule: &&Rule| rule.scope.takes(application);
    rules
        .iter()
        .find(covers)
        .or_else(|| rules.iter().find(takes))
}

/// Finds the faults of each route, and a route that could never be taken.
pub(crate) fn check(routes: &[Route]) -> Result<(), ConfigError> {
    let mut seen = HashSet::new();
    for route in routes {
        route.check()?;
        let realm = route.realm.to_ascii_lowercase();
        if !seen.insert((realm, route.application, &route.conditions)) {
            return Err(route.error("is listed twice, for the same requests"));
        }
    }
    Ok(())
}
