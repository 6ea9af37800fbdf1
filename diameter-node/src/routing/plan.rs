//! The route of one request, with what its session did before.

use super::bindings::{Binding, Session};
use super::envelope::Envelope;
use super::rule::Rule;
use super::table::Routes;
use crate::node::Core;

#[derive(Clone, Copy, Default)]
pub(crate) struct Plan<'a> {
    pub(crate) rule: Option<&'a Rule>,
    session: Option<Session>,
    binding: Option<Binding>,
}

impl<'a> Plan<'a> {
    /// `settled` is the id of the route that an earlier step chose for this request, or 0.
    pub(crate) fn new(
        core: &Core,
        routes: &'a Routes,
        envelope: &Envelope<'_>,
        settled: u32,
    ) -> Self {
        let Some(realm) = envelope.realm.filter(|_| !routes.is_empty()) else {
            return Self::default();
        };
        let session = envelope.number.or_else(|| Session::of(envelope));
        let settled = (settled != 0).then(|| routes.get(settled)).flatten();
        let found = settled.or_else(|| routes.find(realm, envelope.request));
        let binding = session.and_then(|session| core.bindings.get(session));
        // A later request may lack the AVP that the session's first was routed by.
        let former = || {
            let former = routes.get(binding?.rule).filter(|rule| rule.is_specific);
            former.filter(|rule| rule.scope.covers(realm, envelope.application()))
        };
        let is_firm = |rule: &&Rule| rule.is_specific || settled.is_some();
        let rule = found.filter(is_firm).or_else(former).or(found);
        // A known Session-Id must not lead past the policy that the session was opened under.
        let is_guarded = |binding: &Binding| {
            let is_elsewhere = routes.has_policy && rule.is_none_or(|rule| rule.id != binding.rule);
            is_elsewhere
                && routes
                    .get(binding.rule)
                    .is_some_and(|it| it.way.has_policy())
        };
        Self {
            rule,
            session,
            binding: binding.filter(|binding| !is_guarded(binding)),
        }
    }

    /// The route's id, or 0.
    pub(crate) fn id(&self) -> u32 {
        self.rule.map_or(0, |rule| rule.id)
    }

    /// The number of the peer that has the session.
    pub(crate) fn server(&self) -> Option<u32> {
        self.binding.map(|binding| binding.server)
    }

    /// What a new session's server is drawn by.
    pub(crate) fn lot(&self, envelope: &Envelope<'_>) -> u64 {
        let end_to_end = envelope.request.header().end_to_end;
        self.session.map_or(end_to_end.into(), |session| session.0)
    }

    /// Notes that the request goes to the peer with this number, or with 0 stays here.
    pub(crate) fn bind(&self, core: &Core, envelope: &Envelope<'_>, server: u32) {
        let (Some(session), Some(rule)) = (self.session, self.rule) else {
            return;
        };
        let binding = (!envelope.is_last).then_some(Binding {
            rule: rule.id,
            server,
        });
        match binding {
            _ if binding == self.binding => {}
            Some(binding) => core.bindings.set(session, binding),
            None => core.bindings.end(session),
        }
    }
}
