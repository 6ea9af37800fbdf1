//! What a node does with a request that is not its own: RFC 6733 §2.8 and §6.1.

pub(crate) mod policy;
pub(crate) mod proxy;
pub(crate) mod relay;
pub(crate) mod rewrite;
mod spare;

use diameter_runtime::base::ResultCode;

use self::policy::authorize;
use crate::link::Link;
use crate::routing::envelope::Envelope;
use crate::routing::plan::{Lookup, Plan};
use crate::routing::router::Router;
use crate::routing::rule::Rule;
use crate::routing::table::Routes;
use crate::routing::{Action, Redirect};
use crate::{Refusal, control};

pub(crate) enum Verdict<'a> {
    Local,
    Forward(Plan<'a>),
    Redirect(&'a Redirect),
}

/// The steps of §6.1, or the protocol error of §7.1.3.
#[inline]
pub(crate) fn decide<'a>(
    link: &Link,
    routes: &'a Routes,
    router: &mut Router<'_>,
    envelope: &Envelope<'_>,
    lookup: &Lookup<'a>,
) -> Result<Verdict<'a>, Refusal> {
    let (core, header) = (&link.core, envelope.request.header());
    let ours = core.settings.origin.host();
    let mut plan = Plan::after(lookup, core, routes, envelope);
    if is_local(link, envelope, &plan) {
        // The handlers are the same for each realm, so naming another does not lead past a route.
        let home = || routes.find(core.settings.origin.realm().as_bytes(), &envelope.request);
        let is_local = |rule: &&Rule| rule.way.action == Action::Local;
        let rule = plan.rule.filter(is_local);
        if let Some(route) = rule
            .or_else(|| home().filter(is_local))
            .or_else(|| routes.local_guard(envelope))
            .map(|rule| &rule.way)
        {
            authorize(route, link, envelope)?;
            if rule.is_some_and(|rule| rule.is_specific) {
                plan.bind(core, envelope, 0);
            }
        }
        return Ok(Verdict::Local);
    }

    let undeliverable = |text| Err(Refusal::new(ResultCode::UNABLE_TO_DELIVER, text));
    let direct = envelope.host.filter(|_| routes.forwards);
    let direct = direct.and_then(|host| router.direct(host));
    let redirects = |rule: &Rule| matches!(rule.way.action, Action::Redirect(_));
    if let Some(host) = envelope.host.filter(|_| !plan.rule.is_some_and(redirects)) {
        let link = direct.as_ref().map(|hop| &*hop.link);
        plan.rule = policy::guard(routes, plan.rule, envelope, host, link).or(plan.rule);
    }
    let route = plan.rule.map(|rule| &rule.way);
    let route = route.filter(|route| !matches!(route.action, Action::Local | Action::Send));
    if route.is_none() && direct.is_none() {
        // §5.5.4: a peer that is down is no unknown realm.
        if routes.forwards && envelope.host.is_some_and(|host| router.is_peer(host)) {
            return undeliverable("Destination-Host is not connected");
        }
        return Err(no_route(link, routes, envelope, &plan));
    } else if !header.is_proxiable() {
        return undeliverable("the P bit is clear, and the request is for another node");
    } else if control::is_control(header.code) {
        return undeliverable("the command is only for a neighbour");
    } else if envelope.realm.is_none() {
        return undeliverable("Destination-Host is given without Destination-Realm");
    } else if envelope.is_ambiguous {
        return undeliverable("the request names two destinations");
    } else if envelope.has_passed(ours) {
        let text = "the request has been here before";
        return Err(Refusal::new(ResultCode::LOOP_DETECTED, text));
    }
    if let Some(route) = route {
        authorize(route, link, envelope)?;
        if let Action::Redirect(redirect) = &route.action {
            return Ok(Verdict::Redirect(redirect));
        }
    }
    Ok(Verdict::Forward(plan))
}

/// §6.1.4. A handler here beats a route that does not name both our realm and the application.
fn is_local(link: &Link, envelope: &Envelope<'_>, plan: &Plan<'_>) -> bool {
    let (settings, header) = (&link.core.settings, envelope.request.header());
    let realm = match (envelope.host, envelope.realm) {
        (Some(host), _) => return host.eq_ignore_ascii_case(settings.origin.host().as_bytes()),
        (None, None) => return true,
        (None, Some(realm)) => realm,
    };
    let Some(rule) = plan.rule else {
        return settings.serves_realm(realm);
    };
    match rule.way.action {
        Action::Local => true,
        Action::Send => settings.serves_realm(realm),
        _ if rule.names_realm_and_application => false,
        _ => {
            settings.serves(header.application)
                && settings.serves_realm(realm)
                && settings.handlers.find(&header).is_some()
        }
    }
}

#[cold]
fn no_route(link: &Link, routes: &Routes, envelope: &Envelope<'_>, plan: &Plan<'_>) -> Refusal {
    let realm = envelope.realm.unwrap_or_default();
    let known = match plan.rule {
        Some(rule) if rule.way.action == Action::Send => (false, false),
        _ => routes.knows(realm, envelope.application()),
    };
    let (result, text) = match known {
        _ if envelope.host.is_some() && (!routes.forwards || envelope.realm.is_none()) => (
            ResultCode::UNABLE_TO_DELIVER,
            "Destination-Host is another host",
        ),
        (true, false) => (
            ResultCode::APPLICATION_UNSUPPORTED,
            "Destination-Realm has no route for the application",
        ),
        (false, _) if !link.core.settings.serves_realm(realm) => (
            ResultCode::REALM_NOT_SERVED,
            "Destination-Realm is not served here",
        ),
        _ => (ResultCode::UNABLE_TO_DELIVER, "no route fits the request"),
    };
    Refusal::new(result, text)
}
