//! The routes, indexed so that a lookup costs the same however many there are.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::hash::BuildHasher;
use std::sync::Arc;

use diameter_runtime::DiameterIdentity;
use diameter_runtime::raw::RawMessage;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::condition::Place;
use super::envelope::Envelope;
use super::{Action, Route};
use crate::ConfigError;

/// The keys of its maps are the operator's, so a fast hash is safe.
#[derive(Default)]
pub(crate) struct Routes {
    /// By realm in lower case. `*.example.org` stands as `.example.org`.
    names: FxHashMap<Box<[u8]>, Realm>,
    domains: FxHashMap<Box<[u8]>, Realm>,
    default: Option<Realm>,
    by_id: FxHashMap<u32, Arc<Rule>>,
    /// Whether any route passes on the requests of others.
    pub(crate) forwards: bool,
    /// Whether any of those has trusted hosts or hooks.
    pub(crate) has_policy: bool,
    /// Those that have, by each of their peers in lower case.
    guards: FxHashMap<Vec<u8>, Vec<Arc<Rule>>>,
    /// The local routes that have trusted hosts.
    local_guards: Vec<Arc<Rule>>,
}

/// A route that has been checked.
pub(crate) struct Rule {
    pub(crate) route: Route,
    /// The same after a reload, if the route is for the same requests. Never 0.
    pub(crate) id: u32,
    /// Its targets, by priority.
    pub(crate) servers: Vec<Server>,
    place: usize,
}

pub(crate) struct Server {
    pub(crate) host: DiameterIdentity,
    pub(crate) priority: u32,
    pub(crate) weight: u32,
    /// A hash of its name.
    pub(crate) salt: u64,
}

#[derive(Default)]
struct Realm {
    by_application: FxHashMap<u32, Group>,
    any: Group,
}

/// The routes of one realm and application.
#[derive(Default)]
struct Group {
    indexes: Vec<Index>,
    plain: Option<Arc<Rule>>,
}

/// The routes whose first condition looks at one place, by the value that it asks for.
struct Index {
    place: Place,
    /// The lengths of the values, the longest first.
    lengths: Vec<usize>,
    rules: FxHashMap<Box<[u8]>, Vec<Arc<Rule>>>,
}

impl Routes {
    /// `routes` have passed [`check`].
    pub(crate) fn new(routes: Vec<Route>) -> Self {
        let mut table = Self::default();
        for (place, route) in routes.into_iter().enumerate() {
            table.add(route, place);
        }
        table
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.by_id.is_empty()
    }

    pub(crate) fn get(&self, id: u32) -> Option<&Arc<Rule>> {
        self.by_id.get(&id)
    }

    /// The route for `request`, were it for `realm`.
    pub(crate) fn find(&self, realm: &[u8], request: RawMessage<'_>) -> Option<&Arc<Rule>> {
        self.search(realm, |routes| {
            let own = routes.by_application.get(&request.header().application);
            own.and_then(|group| group.find(request))
                .or_else(|| routes.any.find(request))
        })
    }

    /// A route with a policy that lists `host`, and takes the request's application.
    pub(crate) fn guard_of(&self, host: &[u8], envelope: &Envelope<'_>) -> Option<&Arc<Rule>> {
        fittest(self.guards.get(&host.to_ascii_lowercase())?, envelope)
    }

    /// A local route with trusted hosts that takes the request's application.
    pub(crate) fn local_guard(&self, envelope: &Envelope<'_>) -> Option<&Arc<Rule>> {
        fittest(&self.local_guards, envelope)
    }

    /// Whether there is a route for `realm`, and one for `application` there.
    pub(crate) fn knows(&self, realm: &[u8], application: u32) -> (bool, bool) {
        let serves = |routes: &Realm| {
            routes.by_application.contains_key(&application)
                || routes.any.plain.is_some()
                || !routes.any.indexes.is_empty()
        };
        (
            self.search(realm, Some).is_some(),
            self.search(realm, |routes| serves(routes).then_some(()))
                .is_some(),
        )
    }

    /// Asks the routes that cover `realm`, the closest first.
    fn search<'a, T>(&'a self, realm: &[u8], ask: impl Fn(&'a Realm) -> Option<T>) -> Option<T> {
        if self.is_empty() {
            return None;
        }
        let folded;
        let realm = if realm.iter().any(u8::is_ascii_uppercase) {
            folded = realm.to_ascii_lowercase();
            &folded
        } else {
            realm
        };
        let below = || {
            // No name is longer, and each dot costs a hash of the rest.
            let starts = realm.len().saturating_sub(255).max(1)..realm.len();
            let dots = starts.filter(|start| realm[*start] == b'.');
            dots.filter_map(|start| self.domains.get(&realm[start..]))
                .find_map(&ask)
        };
        self.names
            .get(realm)
            .and_then(&ask)
            .or_else(|| (!self.domains.is_empty()).then(below)?)
            .or_else(|| ask(self.default.as_ref()?))
    }

    fn add(&mut self, route: Route, place: usize) {
        let mut servers = Vec::from_iter(route.targets.iter().map(|target| Server {
            host: target.host.clone(),
            priority: target.priority,
            weight: target.weight,
            salt: FxBuildHasher.hash_one(&target.host),
        }));
        servers.sort_by_key(|server| server.priority);

        let realm = route.realm.to_ascii_lowercase();
        let mut id = FxBuildHasher.hash_one((&realm, route.application, &route.conditions)) as u32;
        while id == 0 || self.by_id.contains_key(&id) {
            id = id.wrapping_add(1);
        }
        let routes = match realm.strip_prefix('*') {
            Some("") => self.default.get_or_insert_default(),
            Some(domain) => self.domains.entry(domain.as_bytes().into()).or_default(),
            None => self.names.entry(realm.as_bytes().into()).or_default(),
        };
        let group = match route.application {
            Some(application) => routes.by_application.entry(application).or_default(),
            None => &mut routes.any,
        };
        self.forwards |= route.forwards();
        let rule = Arc::new(Rule {
            route,
            id,
            servers,
            place,
        });
        group.add(rule.clone());
        if rule.route.has_policy() {
            self.has_policy = true;
            for server in &rule.servers {
                let host = server.host.as_bytes().to_ascii_lowercase();
                self.guards.entry(host).or_default().push(rule.clone());
            }
        } else if rule.route.action == Action::Local && !rule.route.through.is_empty() {
            self.local_guards.push(rule.clone());
        }
        self.by_id.insert(id, rule);
    }
}

impl Rule {
    pub(crate) fn lists(&self, host: &[u8]) -> bool {
        let mut names = self.servers.iter().map(|server| server.host.as_bytes());
        names.any(|name| name.eq_ignore_ascii_case(host))
    }
}

/// The first of `rules` for the request's realm and application, or else for its application.
fn fittest<'a>(rules: &'a [Arc<Rule>], envelope: &Envelope<'_>) -> Option<&'a Arc<Rule>> {
    let (realm, application) = (envelope.realm.unwrap_or_default(), envelope.application());
    let covers = |rule: &&Arc<Rule>| rule.route.covers(realm, application);
    let takes = |rule: &&Arc<Rule>| rule.route.application.is_none_or(|id| id == application);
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

impl Group {
    fn add(&mut self, rule: Arc<Rule>) {
        let Some(first) = rule.route.conditions.first() else {
            self.plain = Some(rule);
            return;
        };
        let known = |index: &Index| index.place == first.place;
        let position = self.indexes.iter().position(known).unwrap_or_else(|| {
            self.indexes.push(Index {
                place: first.place.clone(),
                lengths: Vec::new(),
                rules: FxHashMap::default(),
            });
            self.indexes.len() - 1
        });
        let Index { lengths, rules, .. } = &mut self.indexes[position];
        let length = first.value.len();
        if let Err(gap) = lengths.binary_search_by(|other| length.cmp(other)) {
            lengths.insert(gap, length);
        }
        rules.entry(first.value[..].into()).or_default().push(rule);
    }

    fn find(&self, request: RawMessage<'_>) -> Option<&Arc<Rule>> {
        let mut best: Option<(_, &Arc<Rule>)> = None;
        // A route is tried once, or a value that is repeated would cost a walk each time.
        let mut failed = Vec::new();
        for index in &self.indexes {
            index.place.visit(request.avps(), &mut |value| {
                let prefixes = index
                    .lengths
                    .iter()
                    .filter_map(|length| value.get(..*length));
                for prefix in prefixes {
                    for rule in index.rules.get(prefix).into_iter().flatten() {
                        let rank = (prefix.len(), Reverse(rule.place));
                        if best.is_some_and(|(other, _)| other >= rank) {
                            return;
                        } else if failed.contains(&rule.id) {
                            continue;
                        }
                        let (first, rest) = rule.route.conditions.split_at(1);
                        if !first[0].accepts(value) {
                            continue;
                        } else if rest.iter().all(|other| other.holds(request.avps())) {
                            best = Some((rank, rule));
                            return;
                        }
                        failed.push(rule.id);
                    }
                }
            });
        }
        best.map(|(_, rule)| rule).or(self.plain.as_ref())
    }
}
