//! Rate limits, overload control (RFC 7683) and message priority (RFC 7944).

mod control;
mod limit;
mod priority;
mod reacting;
mod reporting;
#[cfg(test)]
mod tests;
mod wire;

use std::time::Duration;

pub(crate) use self::control::Control;
pub(crate) use self::limit::{Bucket, limit_rate};
pub(crate) use self::priority::Priority;
use self::wire::{DEFAULT_VALIDITY, LONGEST_VALIDITY};
use crate::names::is_pattern;
use crate::settings::Settings;
use crate::{Builder, ConfigError, Node};

/// Overload control by the loss algorithm of RFC 7683. Give it to [`Builder::overload`].
///
/// Peers are named as in [`Peer::new`](crate::Peer::new). Reports are taken from, and given to,
/// only those that are named here, and are removed from the messages of all others.
///
/// ```
/// use diameter_node::Overload;
///
/// let server = Overload::new().report_to("*.example.net").capacity(20_000);
/// let agent = Overload::new().trust("*.example.org").report_to("*.example.net");
/// let client = Overload::new().trust_agent("agent.example.net");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Overload {
    trusted: Vec<String>,
    trusted_agents: Vec<String>,
    informed: Vec<String>,
    capacity: Option<u32>,
    validity: Duration,
    realm_reports: bool,
}

impl Overload {
    /// Trusts no peer, and reports to none.
    pub fn new() -> Self {
        Self {
            trusted: Vec::new(),
            trusted_agents: Vec::new(),
            informed: Vec::new(),
            capacity: None,
            validity: Duration::from_secs(DEFAULT_VALIDITY.into()),
            realm_reports: false,
        }
    }

    /// Obeys what these peers report of themselves and of their own realms.
    ///
    /// A request that a report keeps from its host goes to another peer if one can take it, and
    /// otherwise ends with [`SendError::Throttled`](crate::SendError::Throttled).
    pub fn trust(mut self, peers: impl Into<String>) -> Self {
        self.trusted.push(peers.into());
        self
    }

    /// As [`trust`](Self::trust), and also obeys the reports that these peers pass on.
    pub fn trust_agent(mut self, peers: impl Into<String>) -> Self {
        self.trusted_agents.push(peers.into());
        self
    }

    /// Gives these peers our reports and those that we pass on, and leaves the reduction to them.
    /// For all others, and for any that does not ask for reports, the node reduces the traffic.
    pub fn report_to(mut self, peers: impl Into<String>) -> Self {
        self.informed.push(peers.into());
        self
    }

    /// Derives the [reduction](Node::reduction) from the load, so that this many requests a second
    /// are left.
    pub fn capacity(mut self, per_second: u32) -> Self {
        self.capacity = Some(per_second);
        self
    }

    /// How long a report of ours holds unless it is renewed. The default is 30 s, and the most a day.
    pub fn validity(mut self, period: Duration) -> Self {
        self.validity = period;
        self
    }

    /// Whether our load stands for our whole realm's, as that of its only server does. A request
    /// with no Destination-Host then gets a realm report. By default all get host reports.
    pub fn realm_reports(mut self, for_realm: bool) -> Self {
        self.realm_reports = for_realm;
        self
    }

    fn fault(&self) -> Option<String> {
        let mut names = [&self.trusted, &self.trusted_agents, &self.informed]
            .into_iter()
            .flatten();
        if let Some(name) = names.find(|name| !is_pattern(name)) {
            Some(format!("{name:?} is not a host name, `*` or `*.domain`"))
        } else if self.capacity == Some(0) {
            Some("the capacity must be more than zero".into())
        } else if !(1..=LONGEST_VALIDITY.into()).contains(&self.validity.as_secs()) {
            Some("the validity of a report is from a second to a day".into())
        } else {
            None
        }
    }
}

impl Default for Overload {
    fn default() -> Self {
        Self::new()
    }
}

/// Overload.
impl Builder {
    /// Takes part in overload control. By default its AVPs pass like any others.
    pub fn overload(mut self, overload: Overload) -> Self {
        self.settings.overload = Some(overload);
        self
    }

    /// The priority of a request with no DRMP (RFC 7944), for overload control and rate limits:
    /// from 0, the most urgent, to 15. The default is 10.
    pub fn default_priority(mut self, priority: u8) -> Self {
        self.settings.default_priority = Priority(priority);
        self
    }
}

/// Overload.
impl Node {
    /// Asks for this many percent fewer requests, until it is set again. 0 ends the overload.
    ///
    /// The error says that the node has no [`Overload`], or that the number is over 100.
    pub fn set_reduction(&self, percent: u8) -> Result<(), ConfigError> {
        match &self.core.overload {
            None => Err(ConfigError::new("the node has no overload control")),
            Some(_) if percent > 100 => Err(ConfigError::new("a reduction is at most 100 percent")),
            Some(control) => {
                control.set_reduction(percent);
                Ok(())
            }
        }
    }

    /// The percentage that the node asks for now: the greater of the one that was
    /// [set](Self::set_reduction) and the one that its [capacity](Overload::capacity) calls for.
    pub fn reduction(&self) -> u8 {
        self.core.overload.as_ref().map_or(0, Control::reduction)
    }
}

pub(crate) fn check(settings: &Settings) -> Result<(), ConfigError> {
    if Priority::new(settings.default_priority.0.into()).is_none() {
        return Err(ConfigError::new("the default priority is from 0 to 15"));
    }
    let fault = settings.overload.as_ref().and_then(Overload::fault);
    fault.map_or(Ok(()), |fault| Err(ConfigError::new(fault)))
}
