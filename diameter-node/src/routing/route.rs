//! An entry of the routing table, as the user writes it.

use diameter_runtime::base::Acr;
use diameter_runtime::{Application, Command, DiameterIdentity, Message, Request};

use super::{Condition, Redirect};
use crate::handler::Handlers;
use crate::names::{is_name, is_pattern};
use crate::{ConfigError, Context, IntoReply, Refusal};

/// What becomes of the requests for a realm.
///
/// The realm is a name, `*.example.org` for those below a domain, or `*` for the default route. Of
/// the routes that fit a request, the one with the closest realm wins, then one that names the
/// application, then the one whose first condition has the longest value, then the first.
///
/// A request whose Destination-Host is a peer goes to that peer, whatever the route's own are.
#[must_use]
pub struct Route {
    pub(crate) realm: String,
    pub(crate) application: Option<u32>,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) action: Action,
    pub(crate) targets: Vec<Target>,
    pub(crate) through: Vec<String>,
    pub(crate) hooks: Option<Box<Handlers>>,
    /// The applications of its typed hooks.
    hooked: Vec<Application>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Action {
    Local,
    Send,
    Relay,
    Proxy,
    Redirect(Box<Redirect>),
}

impl Action {
    /// Whether it passes on the requests of others.
    pub(crate) fn forwards(&self) -> bool {
        matches!(self, Self::Relay | Self::Proxy)
    }

    /// Whether it chooses the peer for a request of the node's own.
    pub(crate) fn sends(&self) -> bool {
        self.forwards() || *self == Self::Send
    }
}

impl Route {
    /// The node's own handlers answer.
    pub fn local(realm: impl Into<String>) -> Self {
        Self::new(realm.into(), Action::Local)
    }

    /// Chooses the peers for the node's own requests, and forwards none of anyone else's.
    pub fn send(realm: impl Into<String>) -> Self {
        Self::new(realm.into(), Action::Send)
    }

    /// Forwards requests without decoding them. The node's own take this route too.
    pub fn relay(realm: impl Into<String>) -> Self {
        Self::new(realm.into(), Action::Relay)
    }

    /// As [`relay`](Self::relay), but a command that has a [hook](Self::handle) goes to that.
    pub fn proxy(realm: impl Into<String>) -> Self {
        Self::new(realm.into(), Action::Proxy)
    }

    /// Tells the sender where to go.
    pub fn redirect(realm: impl Into<String>, to: Redirect) -> Self {
        Self::new(realm.into(), Action::Redirect(Box::new(to)))
    }

    /// Only for the requests with this Application-ID in their header.
    pub fn application(mut self, id: u32) -> Self {
        self.application = Some(id);
        self
    }

    /// Only for the requests that meet this condition, and the others given.
    ///
    /// The later requests of a session follow its first, even if they lack the AVP.
    pub fn when(mut self, condition: Condition) -> Self {
        self.conditions.push(condition);
        self
    }

    /// Adds a peer to send to: a name, or a [`Target`].
    ///
    /// With none, requests go to a listed peer of their realm, or else to a relay.
    pub fn to(mut self, peer: impl Into<Target>) -> Self {
        self.targets.push(peer.into());
        self
    }

    /// Trusts this host, or pattern of hosts, on the path (RFC 6733 §2.9).
    ///
    /// Once there is one, a request gets DIAMETER_AUTHORIZATION_REJECTED unless each of its
    /// Route-Records is trusted, and the peer that it came from.
    pub fn through(mut self, host: impl Into<String>) -> Self {
        self.through.push(host.into());
        self
    }

    /// A proxy's hook for each valid `R`. It answers, refuses, or calls [`Context::forward`].
    pub fn handle<R, F, Fut>(mut self, hook: F) -> Self
    where
        R: Request + Send + 'static,
        F: Fn(R, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output: IntoReply<R::Answer>> + Send + 'static,
    {
        self.hooks.get_or_insert_default().add(hook);
        self.hooked.push(Application::of::<R>());
        self
    }

    /// A proxy's hook for the requests that no typed one takes.
    pub fn handle_untyped<F, Fut>(mut self, hook: F) -> Self
    where
        F: Fn(Message, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<Message, Refusal>> + Send + 'static,
    {
        self.hooks.get_or_insert_default().add_untyped(hook);
        self
    }

    /// Finds the faults that this route has by itself.
    pub fn check(&self) -> Result<(), ConfigError> {
        self.fault().map_or(Ok(()), |cause| Err(self.error(cause)))
    }

    pub(super) fn error(&self, cause: impl std::fmt::Display) -> ConfigError {
        ConfigError::new(format!("the route for {:?} {cause}", self.realm))
    }

    /// How a proxy advertises the application `id`.
    pub(super) fn advertised(&self, id: u32) -> Application {
        let known = self.hooked.iter().copied().find(|known| known.id() == id);
        known.unwrap_or(match id {
            Acr::APPLICATION => Application::acct(id),
            _ => Application::auth(id),
        })
    }

    fn new(realm: String, action: Action) -> Self {
        Self {
            realm,
            application: None,
            conditions: Vec::new(),
            action,
            targets: Vec::new(),
            through: Vec::new(),
            hooks: None,
            hooked: Vec::new(),
        }
    }

    fn fault(&self) -> Option<String> {
        if !is_pattern(&self.realm) {
            return Some("needs a realm, `*` or `*.domain`".into());
        } else if self.realm.ends_with('.') {
            return Some("ends in a dot, which a request's realm does not".into());
        } else if let Some(host) = self.through.iter().find(|host| !is_pattern(host)) {
            return Some(format!(
                "trusts {host:?}, which is not a host name, `*` or `*.domain`"
            ));
        } else if !self.targets.is_empty() && !self.action.sends() {
            return Some("has peers, but sends nothing".into());
        } else if self.hooks.is_some() && self.action != Action::Proxy {
            return Some("has a hook, but is not a proxy's".into());
        } else if !self.through.is_empty() && self.action == Action::Send {
            return Some("checks the path, but takes no requests from others".into());
        }
        for (index, Target { host, weight, .. }) in self.targets.iter().enumerate() {
            if !is_name(host) || host.contains('*') {
                return Some(format!("goes to {host:?}, which is not a host name"));
            } else if *weight == 0 {
                return Some(format!("gives {host} no weight; the least is 1"));
            } else if self.targets[..index]
                .iter()
                .any(|other| other.host == *host)
            {
                return Some(format!("names {host} twice"));
            }
        }
        if let Action::Redirect(redirect) = &self.action
            && let Err(fault) = redirect.avps()
        {
            return Some(fault);
        }
        let clash = self.hooks.as_ref().and_then(|hooks| hooks.clash());
        clash
            .map(|clash| format!("is faulty: {clash}"))
            .or_else(|| {
                self.conditions
                    .iter()
                    .find_map(Condition::fault)
                    .map(Into::into)
            })
    }
}

impl std::fmt::Debug for Route {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Route")
            .field("realm", &self.realm)
            .field("application", &self.application)
            .field("action", &self.action)
            .field("targets", &self.targets)
            .finish_non_exhaustive()
    }
}

/// One of a route's peers, by its Origin-Host.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Target {
    pub(crate) host: DiameterIdentity,
    pub(crate) priority: u32,
    pub(crate) weight: u32,
}

impl Target {
    /// A peer with the priority 1 and the weight 1.
    pub fn new(host: impl Into<DiameterIdentity>) -> Self {
        Self {
            host: host.into(),
            priority: 1,
            weight: 1,
        }
    }

    /// New sessions go to the open peers with the lowest number.
    pub fn priority(mut self, priority: u32) -> Self {
        self.priority = priority;
        self
    }

    /// Its share of the new sessions, among the peers of its priority.
    pub fn weight(mut self, weight: u32) -> Self {
        self.weight = weight;
        self
    }
}

impl From<&str> for Target {
    fn from(host: &str) -> Self {
        Self::new(host)
    }
}

impl From<String> for Target {
    fn from(host: String) -> Self {
        Self::new(host)
    }
}
