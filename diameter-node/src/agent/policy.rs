//! Holds a request to the trusted hosts and the hooks of a route, however it names its destination.

use diameter_runtime::base::ResultCode;

use crate::Refusal;
use crate::link::Link;
use crate::names::matches;
use crate::routing::envelope::Envelope;
use crate::routing::rule::{Rule, Way};
use crate::routing::table::Routes;

/// The route that a request must take in place of its `own`, since it asks for `host` by name.
/// `link` is that host's, if it has one.
pub(crate) fn guard<'a>(
    routes: &'a Routes,
    own: Option<&Rule>,
    envelope: &Envelope<'_>,
    host: &[u8],
    link: Option<&Link>,
) -> Option<&'a Rule> {
    if !routes.has_policy
        || own.is_some_and(|rule| rule.way.action.forwards() && rule.way.lists(host))
    {
        return None;
    }
    // A route that names no peers guards those of its realm.
    let of_its_realm = || {
        let realm = link?.capabilities.realm.as_bytes();
        let is_named = envelope.realm?.eq_ignore_ascii_case(realm);
        let rule = routes.find(realm, &envelope.request).filter(|_| !is_named);
        rule.filter(|rule| rule.way.has_policy())
    };
    routes.guard_of(host, envelope).or_else(of_its_realm)
}

/// RFC 6733 §2.9, for a request that has just come on `link`.
#[inline]
pub(super) fn authorize(route: &Way, link: &Link, envelope: &Envelope<'_>) -> Result<(), Refusal> {
    let path = || envelope.path().chain([link.capabilities.host.as_bytes()]);
    if trusts(route, path) {
        return Ok(());
    }
    let text = "the request has passed a host that is not trusted";
    Err(Refusal::new(ResultCode::AUTHORIZATION_REJECTED, text))
}

/// Whether a request that is under way may change to `rule`. No hook can be run for it any more.
pub(crate) fn may_join(rule: &Rule, envelope: &Envelope<'_>) -> bool {
    let hooks = rule.way.hooks.as_ref();
    let hook = hooks.and_then(|hooks| hooks.find(&envelope.request.header()));
    let may = hook.is_none() && trusts(&rule.way, || envelope.path());
    if !may {
        tracing::debug!(
            "a request may not change to the route for {:?}",
            rule.scope.realm
        );
    }
    may
}

#[inline]
fn trusts<'a, P: Iterator<Item = &'a [u8]>>(route: &Way, path: impl FnOnce() -> P) -> bool {
    let is_trusted = |host| route.through.iter().any(|pattern| matches(pattern, host));
    route.through.is_empty() || path().all(is_trusted)
}
