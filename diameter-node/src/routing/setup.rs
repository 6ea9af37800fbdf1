//! Gives a node its routes, at the start and later.

use std::collections::HashSet;
use std::sync::Arc;

use diameter_runtime::{Application, DiameterIdentity};

use super::table::{self, Routes};
use super::{Action, Follow, Route};
use crate::names::patterns_for;
use crate::permit::Permit;
use crate::settings::Settings;
use crate::{Builder, ConfigError, Node, Peer};

/// Routing.
impl Builder {
    /// Adds a route, and advertises what it needs: a proxy's application, or else the relay
    /// application.
    pub fn route(mut self, route: Route) -> Self {
        let needs = match (&route.action, route.application) {
            (Action::Local | Action::Send, _) => None,
            (Action::Proxy, Some(id)) if self.settings.supports(id) => None,
            (Action::Proxy, Some(id)) => Some(route.advertised(id)),
            _ => Some(Application::RELAY),
        };
        self.routes.push(route);
        needs.into_iter().fold(self, Self::application)
    }

    /// Which redirects the node follows, for its own requests and for those that it relays.
    pub fn follow_redirects(mut self, follow: Follow) -> Self {
        self.settings.follow = follow;
        self
    }

    /// How many sessions' servers are remembered, at up to 110 octets each. The default is 900,000.
    ///
    /// One that is forgotten is routed as a new one, which while the route's peers stay the same
    /// leads to the same server.
    pub fn max_routed_sessions(mut self, sessions: usize) -> Self {
        self.settings.max_routed_sessions = sessions;
        self
    }
}

/// Routing.
impl Node {
    /// Replaces all routes at once. Sessions stay with their servers, and a fault changes nothing.
    ///
    /// The node goes on advertising what it did at its start.
    pub fn set_routes(&self, routes: impl IntoIterator<Item = Route>) -> Result<(), ConfigError> {
        let routes = Vec::from_iter(routes);
        let permits = self
            .core
            .table
            .read()
            .permits()
            .cloned()
            .collect::<Vec<_>>();
        check(
            &routes,
            permits.iter().map(|permit| &**permit),
            &self.core.settings,
        )?;
        let routes = Arc::new(Routes::new(routes));
        // The old table is freed once the lock is.
        let _former = std::mem::replace(&mut self.core.table.write().routes, routes);
        Ok(())
    }

    /// Replaces all peers and routes at once, as [`set_routes`](Self::set_routes) does.
    ///
    /// A peer that is unchanged keeps its link. Any other is [removed](Self::remove_peer) or added.
    pub fn reconfigure(
        &self,
        peers: impl IntoIterator<Item = Peer>,
        routes: impl IntoIterator<Item = Route>,
    ) -> Result<(), ConfigError> {
        let (core, routes) = (&self.core, Vec::from_iter(routes));
        let permits = Permit::all(&Vec::from_iter(peers), &core.settings)?;
        check(&routes, permits.iter(), &core.settings)?;
        let routes = Arc::new(Routes::new(routes));
        let _runtime = core.runtime.enter();
        let mut table = core.table.write();
        table.replace(core, permits)?;
        let former = std::mem::replace(&mut table.routes, routes);
        drop((table, former));
        Ok(())
    }
}

/// Finds the faults of `routes`, on a node with these peers.
pub(crate) fn check<'a>(
    routes: &[Route],
    peers: impl Iterator<Item = &'a Permit>,
    settings: &Settings,
) -> Result<(), ConfigError> {
    table::check(routes)?;
    // One that has only an address may be anyone.
    let listed = peers.map(|permit| permit.peer.host.as_deref().unwrap_or("*"));
    let listed = HashSet::<String>::from_iter(listed.map(str::to_ascii_lowercase));
    let is_peer = |host: &DiameterIdentity| {
        listed.contains(&host.to_ascii_lowercase())
            || patterns_for(host).any(|pattern| listed.contains(&pattern))
    };
    for route in routes {
        let mut hosts = route.targets.iter().map(|target| &target.host);
        if let Some(host) = hosts.find(|host| !is_peer(host)) {
            return Err(route.error(format_args!("goes to {host}, which is not among the peers")));
        }
        if let Some(id) = route.application.filter(|id| !settings.supports(*id))
            && !matches!(route.action, Action::Send | Action::Local)
        {
            return Err(route.error(format_args!(
                "is for the application {id}, which the node has not advertised since its start"
            )));
        }
    }
    Ok(())
}
