//! Ties each name in a grammar to an AVP of the spec or of a bundled dictionary, and imports the latter.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::applications::same_rules;
use super::avps::vendor_of;
use super::bundled::{Bundled, Known};
use super::{Doubts, name};
use crate::document::{
    Application, Avp, Document, Import, ImportTarget, Name, Override, Rule, Take, VendorRef,
};
use crate::source::Spanned;
use crate::terms::{DataType, FlagRule};

pub(super) fn link(document: &mut Document, bundled: &Bundled, doubts: &mut Doubts) {
    leave_to_imports(&mut document.avps, bundled, doubts);
    let own = document
        .avps
        .iter()
        .map(|avp| (name::key(&avp.name), avp.name.value.clone()))
        .collect();
    let mut linker = Linker {
        own,
        bundled,
        imports: BTreeSet::new(),
        doubts,
    };

    for group in document
        .avps
        .iter_mut()
        .filter_map(|avp| avp.group.as_mut())
    {
        linker.rules(&mut group.rules);
    }
    let own: HashMap<_, _> = document
        .avps
        .iter()
        .map(|avp| (name::key(&avp.name), avp))
        .collect();
    let defined = |name: &str| {
        own.get(&name::key(name))
            .copied()
            .or_else(|| Some(bundled.named(name).first()?.avp))
    };
    for application in &mut document.applications {
        for command in &mut application.commands {
            linker.rules(&mut command.rules);
        }
        let lax = application.ignore_m_bit;
        application.overrides.retain_mut(|change| {
            defined(&change.name).is_some_and(|avp| linker.narrow(change, avp, lax))
        });
        let reached = reached(application, defined);
        application
            .overrides
            .retain(|change| reached.contains(&name::key(&change.name)));
        for change in &mut application.overrides {
            linker.resolve(&mut change.name, &mut change.vendor);
        }
    }
    let at = document.name.span;
    let imports = linker.imports.into_iter().filter(|&name| name != "base");
    document.imports.extend(imports.map(|name| Import {
        target: at.with(ImportTarget::Bundled(name.to_owned())),
        take: Take::Used,
    }));
}

/// Tables list other specs' AVPs too, and a definition that differs from a bundled one would not load.
fn leave_to_imports(avps: &mut Vec<Avp>, bundled: &Bundled, doubts: &mut Doubts) {
    let by_code = bundled.by_code();
    avps.retain(|avp| {
        let name = &*avp.name;
        let lacks = match *avp.data_type {
            DataType::Enumerated if avp.values.is_empty() => Some("values"),
            DataType::Grouped if avp.group.is_none() => Some("grammar"),
            _ => None,
        };
        if let Some(Known {
            dictionary,
            avp: theirs,
            same_spec,
            ..
        }) = by_code.get(&(*avp.code, vendor_of(avp)))
        {
            let fuller = lacks.is_some() && (!theirs.values.is_empty() || theirs.group.is_some());
            let clash = *theirs.data_type != *avp.data_type;
            if clash {
                let message = format!(
                    "`{name}` is {} here but {} in the bundled `{dictionary}`, which is taken",
                    *avp.data_type, *theirs.data_type
                );
                doubts.report.warning(avp.name.span, message);
            }
            if clash || (fuller && !same_spec) {
                doubts
                    .aliases
                    .insert(name::key(name), theirs.name.value.clone());
                return false;
            }
        }
        if let Some(lacks) = lacks {
            doubts
                .report
                .warning(avp.name.span, format!("no {lacks} found for `{name}`"));
        }
        true
    });
}

struct Linker<'b, 'd, 'r> {
    /// The spelling of each AVP that the spec defines.
    own: HashMap<String, String>,
    bundled: &'b Bundled,
    imports: BTreeSet<&'b str>,
    doubts: &'d mut Doubts<'r>,
}

impl Linker<'_, '_, '_> {
    fn rules(&mut self, rules: &mut Vec<Rule>) {
        let mut seen = HashSet::new();
        rules.retain_mut(|rule| {
            let fault = if !rule.is_any() && !self.resolve(&mut rule.name, &mut rule.vendor) {
                "is defined neither here nor in a bundled dictionary"
            } else if !seen.insert(name::key(&rule.name)) {
                "is in this grammar already"
            } else {
                return true;
            };
            self.doubts.report.warning(
                rule.name.span,
                format!("`{}` {fault}; the rule is left out", *rule.name),
            );
            false
        });
    }

    /// Gives a name the spelling of its definition. False if it has none.
    fn resolve(&mut self, name: &mut Name, vendor: &mut Option<Spanned<VendorRef>>) -> bool {
        let alias = self.doubts.aliases.get(&name::key(name));
        for spelling in [Some(name.value.clone()), alias.cloned()]
            .into_iter()
            .flatten()
        {
            if let Some(own) = self.own.get(&name::key(&spelling)) {
                name.value = own.clone();
                return true;
            }
            if let [known, others @ ..] = &self.bundled.named(&spelling)[..] {
                if !others.is_empty() {
                    *vendor = Some(name.span.with(VendorRef::Id(known.vendor)));
                }
                self.imports.insert(known.dictionary);
                name.value = known.avp.name.value.clone();
                return true;
            }
        }
        false
    }

    /// Strips an override of what `avp` says already. False if nothing remains.
    fn narrow(&mut self, change: &mut Override, avp: &Avp, ignores_m_bit: bool) -> bool {
        // A receiver that ignores the bit leaves only the question of how it is written.
        let same = |m_bit| {
            m_bit == avp.m_bit || (ignores_m_bit && ![m_bit, avp.m_bit].contains(&FlagRule::Must))
        };
        change.m_bit = change.m_bit.filter(|&m_bit| !same(m_bit));
        if let Some(group) = &mut change.group {
            self.rules(&mut group.rules);
        }
        let rules = avp.group.as_ref().map_or(&[][..], |group| &group.rules);
        change.group.take_if(|group| {
            *avp.data_type != DataType::Grouped || same_rules(&group.rules, rules)
        });
        change.m_bit.is_some() || change.group.is_some()
    }
}

/// The keys of the names that an application's commands lead to.
fn reached<'d>(
    application: &Application,
    defined: impl Fn(&str) -> Option<&'d Avp>,
) -> HashSet<String> {
    let changed = application
        .overrides
        .iter()
        .filter_map(|it| Some((name::key(&it.name), it.group.as_ref()?)));
    let changed: HashMap<_, _> = changed.collect();
    let mut reached = HashSet::new();
    let mut pending: Vec<&Rule> = application
        .commands
        .iter()
        .flat_map(|command| &command.rules)
        .collect();
    while let Some(rule) = pending.pop() {
        let key = name::key(&rule.name);
        let group = changed
            .get(&key)
            .copied()
            .or_else(|| defined(&rule.name)?.group.as_ref());
        if reached.insert(key) {
            pending.extend(group.into_iter().flat_map(|group| &group.rules));
        }
    }
    reached
}
