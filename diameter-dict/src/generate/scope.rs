//! What one root's module holds.

use std::collections::{BTreeMap, BTreeSet};

use super::types::Types;
use crate::model::Dictionary;
use crate::model::data::{ApplicationId, AvpId, RootData};
use crate::resolve::BASE;

pub(super) struct Scope<'a> {
    pub(super) root: &'a RootData,
    /// Those that get a module, the root's own first. The runtime has the others.
    pub(super) applications: Vec<ApplicationId>,
    /// For each understood AVP, the variant or original that has its plain name.
    pub(super) plain: BTreeMap<AvpId, AvpId>,
    /// Every variant and original that the module refers to.
    pub(super) avps: BTreeSet<AvpId>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(types: &Types<'_>, root: &'a RootData) -> Self {
        let model = types.dictionary;
        let is_generated = |&id: &ApplicationId| {
            let application = &model.applications[id];
            application.file != BASE
                || !application
                    .commands
                    .iter()
                    .all(|&id| types.runtime_has_command(id))
        };
        let applications: Vec<_> = root
            .applications
            .iter()
            .copied()
            .filter(is_generated)
            .collect();

        // The first application whose commands reach an AVP decides what its plain name means.
        let mut plain = BTreeMap::new();
        let mut avps = BTreeSet::new();
        for &id in &applications {
            let rules = model.applications[id]
                .commands
                .iter()
                .flat_map(|&id| &model.commands[id].grammar.rules);
            for avp in reach(model, rules.map(|rule| rule.avp), &mut avps) {
                plain.entry(model.avps[avp].original).or_insert(avp);
            }
        }
        let understood = || (0..root.understood.len()).filter(|&id| root.understood[id]);
        let first = applications.first().map(|&id| &model.applications[id]);
        for id in understood() {
            plain
                .entry(id)
                .or_insert(first.map_or(id, |first| first.view(id)));
        }
        for &id in &applications {
            reach(
                model,
                understood().map(|avp| model.applications[id].view(avp)),
                &mut avps,
            );
        }
        reach(model, plain.values().copied(), &mut avps);
        Self {
            root,
            applications,
            plain,
            avps,
        }
    }
}

/// Adds to `seen` the AVPs of `start` and all that they hold, and gives those that were new.
fn reach(
    model: &Dictionary,
    start: impl Iterator<Item = AvpId>,
    seen: &mut BTreeSet<AvpId>,
) -> Vec<AvpId> {
    let mut found: Vec<_> = start.filter(|&id| seen.insert(id)).collect();
    let mut next = 0;
    while let Some(&id) = found.get(next) {
        found.extend(
            model.avps[id]
                .rules()
                .iter()
                .map(|rule| rule.avp)
                .filter(|&id| seen.insert(id)),
        );
        next += 1;
    }
    found
}
