//! What a node with overload control does to the messages that pass it.
//!
//! A method that returns `Option<Bytes>` gives the changed message, or `None` to leave it as it is.

use std::time::SystemTime;

use bytes::Bytes;
use diameter_runtime::Header;
use diameter_runtime::base::ResultCode;
use metrics::{Counter, counter};
use parking_lot::Mutex;
use tokio::time::Instant;

use super::Overload;
use super::reacting::{Reacting, Subject};
use super::reporting::Reporting;
use super::wire::{self, Scope, Survey};
use crate::link::Link;
use crate::names::matches;
use crate::settings::Settings;
use crate::{Refusal, control};

pub(crate) struct Control {
    terms: Overload,
    reporting: Mutex<Reporting>,
    reacting: Mutex<Reacting>,
    shed: Counter,
    pub(crate) diverted: Counter,
    pub(crate) throttled: Counter,
}

impl Control {
    pub(crate) fn new(settings: &Settings) -> Option<Self> {
        let terms = settings.overload.clone()?;
        let mut random = fastrand::Rng::with_seed(settings.seed);
        let epoch = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let validity = terms.validity.as_secs() as u32;
        let count =
            |treatment| counter!("diameter_abated_requests_total", "treatment" => treatment);
        Some(Self {
            reporting: Mutex::new(Reporting::new(
                validity,
                terms.capacity,
                random.u64(..),
                epoch,
                Instant::now(),
            )),
            reacting: Mutex::new(Reacting::new(random.u64(..))),
            terms,
            shed: count("shed"),
            diverted: count("diverted"),
            throttled: count("throttled"),
        })
    }

    /// Whether the peer that sent `request` reacts to reports itself, and may have them.
    pub(crate) fn is_delegated(&self, from: &Link, request: &[u8]) -> bool {
        names(&self.terms.informed, from) && Survey::of(request).announces()
    }
}

/// As a reporting node.
impl Control {
    pub(super) fn set_reduction(&self, percent: u8) {
        self.reporting.lock().choose(percent);
    }

    pub(super) fn reduction(&self) -> u8 {
        self.reporting.lock().percent(Instant::now())
    }

    /// Sheds our reduction from the requests that nobody has taken it from. A report is about the
    /// host that answers, so that is all of those that are not `local`.
    pub(crate) fn admit(&self, from: &Link, request: &[u8], local: bool) -> Result<(), Refusal> {
        let survey = Survey::of(request);
        let priority = survey
            .priority
            .unwrap_or(from.core.settings.default_priority);
        let abated = local && survey.announces() && names(&self.terms.informed, from);
        if self
            .reporting
            .lock()
            .admits(priority, abated, Instant::now())
        {
            return Ok(());
        }
        self.shed.increment(1);
        // §8: a request that names us would fare no better on another path.
        let result = match survey.destination_host {
            Some(_) if local => ResultCode::UNABLE_TO_COMPLY,
            _ => ResultCode::TOO_BUSY,
        };
        Err(Refusal::new(result, "the node is overloaded"))
    }

    /// The answer to `request` as it goes out on `to`: §5.1.2 and §5.2.3.
    pub(crate) fn answering(
        &self,
        to: &Link,
        request: &[u8],
        answer: &[u8],
        is_refusal: bool,
    ) -> Option<Bytes> {
        let (core, asked, survey) = (&to.core, Survey::of(request), Survey::of(answer));
        if !asked.announces() || !names(&self.terms.informed, to) {
            return survey.has_doic().then(|| wire::stripped(answer));
        } else if survey.has_doic() || !same(survey.origin_host, core.settings.origin.host()) {
            return None;
        }
        let scope = match asked.destination_host {
            None if self.terms.realm_reports => Scope::Realm,
            _ => Scope::Host,
        };
        // What an agent refuses may be for another host, and `admit` sheds those itself.
        let report = (!is_refusal || !core.routes().forwards)
            .then(|| self.reporting.lock().report(scope, Instant::now()));
        wire::announcing(answer, report.flatten()).filter(|answer| fits(answer, to))
    }
}

/// As a reacting node. A request is `delegated` if the node that it came from reacts too.
impl Control {
    /// `request` as it goes out on `to`: §5.1.1 and §5.1.3.
    pub(crate) fn asking(&self, to: &Link, request: &[u8], delegated: bool) -> Option<Bytes> {
        let (header, survey) = (Header::peek(request)?, Survey::of(request));
        if !self.trusts(to) {
            // It must not count on a reduction that nobody will make.
            survey.has_doic().then(|| wire::stripped(request))
        } else if delegated && survey.announces()
            || header.application == 0 && control::is_control(header.code)
        {
            None
        } else {
            wire::announcing(request, None).filter(|request| fits(request, to))
        }
    }

    /// Takes the reports in an answer that `from` gave to `request`, and removes those that it is
    /// not trusted with: §10.1 and §10.4. They all go unless the answer's reader `wants` them.
    pub(crate) fn answered(
        &self,
        from: &Link,
        request: &[u8],
        answer: &[u8],
        wants: bool,
    ) -> Option<Bytes> {
        let survey = Survey::of(answer);
        if !survey.has_doic() {
            return None;
        }
        let (peer, asked) = (&from.capabilities, Survey::of(request));
        let is_agent = names(&self.terms.trusted_agents, from);
        let is_own = same(survey.origin_host, &peer.host);
        let is_as_asked = Option::zip(survey.origin_realm, asked.destination_realm)
            .is_some_and(|(origin, destination)| origin.eq_ignore_ascii_case(destination));
        let for_host = is_own && self.trusts(from) || is_agent && is_as_asked;
        let for_realm = is_as_asked && (is_agent || same(survey.origin_realm, &peer.realm));
        if for_host && survey.selects_loss() {
            for report in wire::reports(answer) {
                let name = match report.scope {
                    Scope::Host => survey.origin_host,
                    Scope::Realm => survey.origin_realm.filter(|_| for_realm),
                };
                if let Some(subject) = subject(request, report.scope, name) {
                    self.reacting.lock().hear(subject, report, Instant::now());
                }
            }
        }
        if !for_host || !wants {
            return Some(wire::stripped(answer));
        }
        (survey.has_reports && !for_realm).then(|| wire::without_realm_reports(answer))
    }

    /// Whether any report bears on `request`, were it sent on `to`.
    pub(crate) fn concerns(&self, to: &Link, request: &[u8]) -> bool {
        let (survey, now) = (Survey::of(request), Instant::now());
        let subjects = [destination(request, &survey), server(to, request, &survey)];
        let mut reacting = self.reacting.lock();
        subjects
            .iter()
            .flatten()
            .any(|subject| reacting.share(subject, now) > 0.0)
    }

    /// Whether the report of the host or the realm that `request` names holds it back. No other
    /// path would help.
    pub(crate) fn throttles(&self, settings: &Settings, request: &[u8]) -> bool {
        let survey = Survey::of(request);
        let priority = survey.priority.unwrap_or(settings.default_priority);
        destination(request, &survey).is_some_and(|subject| {
            self.reacting
                .lock()
                .abates(&subject, priority, 0.0, Instant::now())
        })
    }

    /// Whether the report of the peer on `to` keeps from it a request that names no host. Only the
    /// node that picks the server can know, so this is never delegated.
    pub(crate) fn spares(&self, to: &Link, request: &[u8]) -> bool {
        let (survey, now) = (Survey::of(request), Instant::now());
        let priority = survey.priority.unwrap_or(to.core.settings.default_priority);
        server(to, request, &survey).is_some_and(|server| {
            let mut reacting = self.reacting.lock();
            let taken =
                destination(request, &survey).map_or(0.0, |realm| reacting.share(&realm, now));
            reacting.abates(&server, priority, taken, now)
        })
    }

    fn trusts(&self, peer: &Link) -> bool {
        names(&self.terms.trusted, peer) || names(&self.terms.trusted_agents, peer)
    }
}

/// The host that a request names, or else its realm.
fn destination(request: &[u8], survey: &Survey<'_>) -> Option<Subject> {
    match survey.destination_host {
        Some(host) => subject(request, Scope::Host, Some(host)),
        None => subject(request, Scope::Realm, survey.destination_realm),
    }
}

/// The peer, if it is to serve a request that names no host.
fn server(to: &Link, request: &[u8], survey: &Survey<'_>) -> Option<Subject> {
    let peer = &to.capabilities;
    let serves = !peer.is_relay() || same(survey.destination_realm, &peer.realm);
    let host = (serves && survey.destination_host.is_none()).then(|| peer.host.as_bytes());
    subject(request, Scope::Host, host)
}

fn subject(request: &[u8], scope: Scope, name: Option<&[u8]>) -> Option<Subject> {
    let name = str::from_utf8(name.filter(|name| name.len() <= 255)?).ok()?;
    Some((Header::peek(request)?.application, scope, name.into()))
}

fn names(patterns: &[String], peer: &Link) -> bool {
    let host = peer.capabilities.host.as_bytes();
    patterns.iter().any(|pattern| matches(pattern, host))
}

fn same(name: Option<&[u8]>, other: &str) -> bool {
    name.is_some_and(|name| name.eq_ignore_ascii_case(other.as_bytes()))
}

fn fits(message: &[u8], link: &Link) -> bool {
    message.len() <= link.core.settings.max_message_length
}
