//! A route that has been checked, in the form that the table holds.
//!
//! A large table does not fit the cache. So a rule is small enough to lie beside its key, and what
//! most rules have in common is shared.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::mem::{Discriminant, discriminant};
use std::sync::Arc;

use diameter_runtime::DiameterIdentity;
use rustc_hash::FxBuildHasher;

use super::{Action, Condition, Route, Target};
use crate::handler::Handlers;
use crate::names::matches;

#[derive(Clone)]
pub(crate) struct Rule {
    /// The same after a reload, if the route is for the same requests. Never 0.
    pub(crate) id: u32,
    /// Where it stands in the user's list.
    pub(super) place: u32,
    /// It has conditions.
    pub(crate) is_specific: bool,
    /// It has one, which each value that starts with its key in the index passes.
    pub(super) is_prefix: bool,
    pub(crate) names_realm_and_application: bool,
    pub(crate) way: Arc<Way>,
    pub(crate) scope: Arc<Scope>,
}

/// The requests that a route is for.
pub(crate) struct Scope {
    pub(crate) realm: String,
    pub(super) application: Option<u32>,
    pub(super) conditions: Vec<Condition>,
}

/// What a route does with them.
pub(crate) struct Way {
    pub(crate) action: Action,
    /// By priority.
    pub(crate) servers: Vec<Server>,
    pub(crate) through: Vec<String>,
    pub(crate) hooks: Option<Box<Handlers>>,
}

pub(crate) struct Server {
    pub(crate) host: DiameterIdentity,
    pub(crate) priority: u32,
    pub(crate) weight: u32,
    /// A hash of its name.
    pub(crate) salt: u64,
}

/// The ways of the rules so far.
pub(super) type Ways = HashMap<(Discriminant<Action>, Vec<Target>, Vec<String>), Arc<Way>>;

impl Rule {
    pub(super) fn new(route: Route, id: u32, place: u32, ways: &mut Ways) -> Self {
        let mut servers = Vec::from_iter(route.targets.iter().map(|target| Server {
            host: target.host.clone(),
            priority: target.priority,
            weight: target.weight,
            salt: FxBuildHasher.hash_one(&target.host),
        }));
        servers.sort_by_key(|server| server.priority);
        let key = (
            discriminant(&route.action),
            route.targets,
            route.through.clone(),
        );
        let mut way = Arc::new(Way {
            action: route.action,
            servers,
            through: route.through,
            hooks: route.hooks,
        });
        if way.hooks.is_none() && !matches!(way.action, Action::Redirect(_)) {
            way = ways.entry(key).or_insert(way).clone();
        }
        Self {
            id,
            place,
            is_specific: !route.conditions.is_empty(),
            is_prefix: matches!(&route.conditions[..], [only] if !only.whole),
            names_realm_and_application: route.application.is_some()
                && !route.realm.starts_with('*'),
            way,
            scope: Arc::new(Scope {
                realm: route.realm,
                application: route.application,
                conditions: route.conditions,
            }),
        }
    }
}

impl Scope {
    pub(super) fn covers(&self, realm: &[u8], application: u32) -> bool {
        matches(&self.realm, realm) && self.takes(application)
    }

    pub(super) fn takes(&self, application: u32) -> bool {
        self.application.is_none_or(|id| id == application)
    }
}

impl Way {
    /// Whether it passes on the requests of others, and has trusted hosts or hooks.
    pub(crate) fn has_policy(&self) -> bool {
        self.action.forwards() && (self.hooks.is_some() || !self.through.is_empty())
    }

    pub(crate) fn lists(&self, host: &[u8]) -> bool {
        let mut names = self.servers.iter().map(|server| server.host.as_bytes());
        names.any(|name| name.eq_ignore_ascii_case(host))
    }
}
