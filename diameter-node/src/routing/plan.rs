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

/// What the request alone tells. It is found for many requests at once, so that the waits overlap.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lookup<'a> {
    found: Option<&'a Rule>,
    is_settled: bool,
    session: Option<Session>,
}

impl<'a> Lookup<'a> {
    /// Fills a lookup for each request, and starts to fetch its session.
    #[inline]
    pub(crate) fn all<'e, 'm: 'e>(
        lookups: &mut [Self],
        core: &Core,
        routes: &'a Routes,
        envelopes: impl Iterator<Item = &'e Envelope<'m>> + Clone,
    ) {
        if routes.is_empty() {
            return;
        }
        // Each step has a loop of its own, which runs while the fetches before it are under way.
        routes.expect_realms(envelopes.clone());
        for (lookup, envelope) in lookups.iter_mut().zip(envelopes.clone()) {
            lookup.session = Session::of(envelope);
        }
        routes.expect_values(envelopes.clone());
        for session in lookups.iter().filter_map(|lookup| lookup.session) {
            core.bindings.expect(session);
        }
        for (lookup, envelope) in lookups.iter_mut().zip(envelopes) {
            lookup.found = envelope
                .realm
                .and_then(|realm| routes.find(realm, &envelope.request));
        }
    }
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
        let settled = (settled != 0).then(|| routes.get(settled)).flatten();
        let lookup = Lookup {
            found: settled.or_else(|| routes.find(realm, &envelope.request)),
            is_settled: settled.is_some(),
            session: Session::of(envelope),
        };
        Self::after(&lookup, core, routes, envelope)
    }

    #[inline(always)]
    pub(crate) fn after(
        lookup: &Lookup<'a>,
        core: &Core,
        routes: &'a Routes,
        envelope: &Envelope<'_>,
    ) -> Self {
        let Lookup { found, session, .. } = *lookup;
        let realm = envelope.realm.unwrap_or_default();
        let binding = session.and_then(|session| core.bindings.get(session));
        // A later request may lack the AVP that the session's first was routed by.
        let former = || {
            let former = routes.get(binding?.rule).filter(|rule| rule.is_specific);
            former.filter(|rule| rule.scope.covers(realm, envelope.application()))
        };
        let is_firm = |rule: &&Rule| rule.is_specific || lookup.is_settled;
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
