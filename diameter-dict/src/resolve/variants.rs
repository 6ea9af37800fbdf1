//! Gives each application its own view: what it inherits, and a variant of each group it changes.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::Resolver;
use crate::model::data::{
    ApplicationData, ApplicationId, AvpData, AvpId, CommandData, GrammarData,
};

/// Applications multiply groups and commands, so a small file could otherwise fill the memory.
const MAX_COPIED_RULES: usize = 1 << 20;

impl Resolver<'_> {
    /// An application keeps the commands and overrides of imported ones with its id, but for those
    /// that it defines itself.
    pub(super) fn inherit(&mut self) {
        let mut copied = 0;
        for id in 0..self.model.applications.len() {
            let key = |command: &CommandData| (command.code, command.request);
            let application = &self.model.applications[id];
            let mut by_code: HashMap<_, _> = application
                .commands
                .iter()
                .map(|&own| (key(&self.model.commands[own]), own))
                .collect();
            for parent in application.supersedes.clone() {
                for inherited in self.model.applications[parent].commands.clone() {
                    let command = CommandData {
                        application: id,
                        partner: None,
                        ..self.model.commands[inherited].clone()
                    };
                    copied += command.grammar.rules.len() + 1;
                    if let Some(&own) = by_code.get(&key(&command)) {
                        let short = &mut self.model.commands[own].short;
                        *short = short.take().or(command.short);
                        continue;
                    }
                    by_code.insert(key(&command), self.model.commands.len());
                    self.model.applications[id]
                        .commands
                        .push(self.model.commands.len());
                    self.model.commands.push(command);
                }
                for (avp, grammar) in self.overrides[parent].clone() {
                    copied += grammar.rules.len() + 1;
                    self.overrides[id].entry(avp).or_insert(grammar);
                }
                for (avp, m_bit) in self.model.applications[parent].m_bits.clone() {
                    self.model.applications[id]
                        .m_bits
                        .entry(avp)
                        .or_insert(m_bit);
                }
                if self.is_too_much(copied, id) {
                    return;
                }
            }
            for (&(code, request), &command) in &by_code {
                self.model.commands[command].partner = by_code.get(&(code, !request)).copied();
            }
        }
    }

    pub(super) fn make_variants(&mut self) {
        let mut holders = vec![Vec::new(); self.model.avps.len()];
        for (id, group) in self
            .model
            .avps
            .iter()
            .enumerate()
            .filter(|(_, avp)| !avp.is_sealed())
        {
            group
                .rules()
                .iter()
                .for_each(|rule| holders[rule.avp].push((id, rule.m_bit)));
        }
        let mut copied = 0;
        for id in 0..self.model.applications.len() {
            let mut replaced: BTreeMap<_, _> = self
                .redefined_for(id)
                .into_iter()
                .map(|(avp, grammar)| (avp, grammar.clone()))
                .collect();
            replaced.append(&mut self.overrides[id]);

            // A group changes if its grammar is replaced, or if it holds something that changes.
            let application = &mut self.model.applications[id];
            let mut pending: Vec<AvpId> = replaced.keys().copied().collect();
            for (&avp, &m_bit) in &application.m_bits {
                pending.extend(
                    holders[avp]
                        .iter()
                        .filter(|&&(_, held)| held != m_bit)
                        .map(|&(group, _)| group),
                );
            }
            let mut changed = BTreeSet::new();
            while let Some(group) = pending.pop() {
                if changed.insert(group) {
                    pending.extend(holders[group].iter().map(|&(holder, _)| holder));
                }
            }

            application.variants = changed
                .iter()
                .copied()
                .zip(self.model.avps.len()..)
                .collect();
            for group in changed {
                let mut variant = AvpData {
                    application: Some(id),
                    ..self.model.avps[group].clone()
                };
                variant.grammar = replaced.remove(&group).or(variant.grammar);
                variant
                    .grammar
                    .iter_mut()
                    .for_each(|grammar| apply(application, grammar));
                copied += variant.rules().len() + 4;
                self.model.avps.push(variant);
            }
            for &command in &application.commands {
                apply(application, &mut self.model.commands[command].grammar);
            }
            if self.is_too_much(copied, id) {
                return;
            }
        }
    }

    /// The groups whose definition nearest to an application is not their first.
    pub(super) fn redefined_for(
        &self,
        application: ApplicationId,
    ) -> BTreeMap<AvpId, &GrammarData> {
        let sees = &self.model.files[self.model.applications[application].file].sees;
        // In the order of loading, so an importer's comes after, and replaces, its import's.
        let in_sight = self
            .redefinitions
            .iter()
            .filter(|(_, file, _)| sees[*file].is_some());
        in_sight.map(|(avp, _, grammar)| (*avp, grammar)).collect()
    }

    fn is_too_much(&mut self, copied: usize, application: ApplicationId) -> bool {
        if copied > MAX_COPIED_RULES {
            let message =
                format!("the applications inherit or override more than {MAX_COPIED_RULES} rules");
            self.report
                .error(self.model.applications[application].name.span, message);
        }
        copied > MAX_COPIED_RULES
    }
}

fn apply(application: &ApplicationData, grammar: &mut GrammarData) {
    for rule in &mut grammar.rules {
        rule.m_bit = application
            .m_bits
            .get(&rule.avp)
            .copied()
            .unwrap_or(rule.m_bit);
        rule.avp = application.view(rule.avp);
    }
}
