//! Finds the AVP that each rule means, and copies in those that the file does not define.
//!
//! A name is looked up in the file that uses it, in what that inherits, in the base protocol, in
//! the files beside it, and last in the bundled dictionaries.

mod base;
mod shelf;
mod table;

use std::collections::{BTreeMap, HashMap, HashSet};

use super::bundled::{self, ALL, BASE};
use super::draft::{self, Draft, Key};
use crate::document::{Document, Name, Rule, Value, Vendor, VendorRef};
use crate::report::Report;
use crate::source::{Sources, Span};
use base::Restated;
use shelf::{Shelf, folded};
use table::{Origin, Table};

const OWN: Origin = Origin::Shelf(0);

/// Moves the AVPs and vendors of `draft` into `document`, which has its applications.
pub(super) fn link(
    mut draft: Draft,
    document: &mut Document,
    neighbours: impl FnOnce(&mut Sources) -> Vec<Draft>,
    sources: &mut Sources,
    report: &mut Report,
) {
    let mut linker = Linker {
        shelves: vec![Shelf::new(&mut draft)],
        declared: 1 + draft.inherited.len(),
        neighbours: Some(neighbours),
        table: Table::default(),
        restated: Restated::default(),
        borrowed: BTreeMap::new(),
        sources,
        report,
    };
    linker.add_own();
    for mut inherited in draft.inherited {
        linker.add_inherited(Shelf::new(&mut inherited.draft), inherited.whole);
        draft.vendors.extend(inherited.draft.vendors);
    }
    for (name, values) in draft.additions {
        linker.add_values(name, values);
    }
    for application in &mut document.applications {
        for command in &mut application.commands {
            linker.grammar(&command.name, &mut command.rules, OWN, 0);
        }
    }
    linker.groups();
    linker.finish(document);
    document.experimental_results = draft.results;
    name_vendors(draft.vendors, document);
}

struct Linker<'a, F> {
    /// The file itself, what it inherits, and once they are needed its neighbours.
    shelves: Vec<Shelf>,
    /// How many shelves are not neighbours.
    declared: usize,
    neighbours: Option<F>,
    table: Table,
    restated: Restated,
    /// For each source that the file does not name, the first use of it and the AVPs taken.
    borrowed: BTreeMap<Origin, (Span, Vec<String>)>,
    sources: &'a mut Sources,
    report: &'a mut Report,
}

impl<F: FnOnce(&mut Sources) -> Vec<Draft>> Linker<'_, F> {
    fn add_own(&mut self) {
        for avp in &self.shelves[0].avps {
            let key = draft::key(avp);
            if let Some(base) = BASE.avp(key.0, key.1) {
                self.restated.add(avp, base, self.report);
            } else if let Some(first) = self.table.get(key) {
                let message = format!(
                    "`{}` is left out: `{}` has its code and vendor",
                    *avp.name, *first.name
                );
                self.report
                    .warning(avp.name.span, message)
                    .also(first.name.span, "defined here");
            } else {
                self.table.add(avp, OWN, self.report);
            }
        }
    }

    fn add_inherited(&mut self, shelf: Shelf, whole: bool) {
        for avp in shelf.avps.iter().filter(|_| whole) {
            self.table
                .add(avp, Origin::Shelf(self.shelves.len()), self.report);
        }
        self.shelves.push(shelf);
    }

    fn add_values(&mut self, name: Name, values: Vec<Value>) {
        let Some(key) = self.find(&Rule::new(name.clone(), 0, None), OWN, 0) else {
            let message = format!("no AVP is named `{}`, so it is left out", *name);
            self.report.warning(name.span, message);
            return;
        };
        match BASE.avp(key.0, key.1) {
            Some(base) => self.restated.add_values(base, name.span, &values),
            None => self.table.add_values(key, values),
        }
    }

    /// Links every group, and those that are copied in meanwhile.
    fn groups(&mut self) {
        let mut next = 0;
        while let Some(avp) = self.table.avps.get_mut(next) {
            if let Some(mut group) = avp.group.take() {
                let (name, vendor) = (avp.name.clone(), draft::key(avp).1);
                self.grammar(&name, &mut group.rules, self.table.origins[next], vendor);
                self.table.avps[next].group = Some(group);
            }
            next += 1;
        }
    }

    /// A grammar that loses a rule is left open, so that the AVP can still pass.
    fn grammar(&mut self, owner: &Name, rules: &mut Vec<Rule>, origin: Origin, vendor: u32) {
        let before = rules.len();
        rules.retain_mut(|rule| {
            if rule.is_any() {
                return true;
            }
            let found = self.find(rule, origin, vendor);
            match found {
                Some(key) => self.table.point(key, &mut rule.name, &mut rule.vendor),
                None => self.report_unknown(&rule.name, owner),
            }
            found.is_some()
        });
        if rules.len() < before {
            draft::open(rules, owner.span);
        }
    }

    /// Among namesakes, one of `vendor` is preferred.
    fn find(&mut self, rule: &Rule, origin: Origin, vendor: u32) -> Option<Key> {
        let name = &rule.name;
        let Origin::Shelf(home) = origin else {
            let known = ALL.avp_named(&format!("{}:{}", rule.vendor.as_deref()?, **name))?;
            let copy = bundled::copy(known, name.span);
            return Some(self.table.add(&copy, Origin::Bundled, self.report));
        };
        let said = self.shelves[home].rule_keys.get(&name.span).copied();
        if let Some(key) = said.filter(|&key| self.is_called(key, name, home)) {
            return Some(key);
        }
        let found = self
            .find_named(name, home, vendor)
            .or_else(|| self.find_numbered(said?, name))?;
        if let Some((code, vendor)) = said.filter(|&said| said != found) {
            let message = format!(
                "`{}` is AVP {} of vendor {}, and not AVP {code} of vendor {vendor}",
                **name, found.0, found.1
            );
            self.report
                .warning(name.span, message)
                .help("the name counts");
        }
        Some(found)
    }

    fn is_called(&self, key: Key, name: &str, home: usize) -> bool {
        let defined = self.shelves[home].numbered(key);
        self.table.has(key) && defined.is_some_and(|avp| folded(&avp.name) == folded(name))
    }

    fn find_named(&mut self, name: &Name, home: usize, vendor: u32) -> Option<Key> {
        let mut declared = [home].into_iter().chain(0..self.declared);
        if let Some(key) = declared.find_map(|shelf| self.take(shelf, name, home, vendor)) {
            return Some(key);
        }
        if let Some(base) = BASE.avp_named(name) {
            return Some((base.code(), base.vendor()));
        }
        if let Some(read) = self.neighbours.take() {
            self.shelves
                .extend(read(self.sources).iter_mut().map(Shelf::new));
        }
        (self.declared..self.shelves.len())
            .find_map(|shelf| self.take(shelf, name, home, vendor))
            .or_else(|| Some(self.take_bundled(bundled::avp_named(name)?, name)))
    }

    fn find_numbered(&mut self, key: Key, name: &Name) -> Option<Key> {
        if !self.table.has(key) {
            self.take_bundled(ALL.avp(key.0, key.1)?, name);
        }
        let message = format!(
            "no AVP is named `{}`, so this rule goes by its code, {}",
            **name, key.0
        );
        self.report.warning(name.span, message);
        Some(key)
    }

    fn take(&mut self, shelf: usize, name: &Name, home: usize, vendor: u32) -> Option<Key> {
        let (avp, rival) = self.shelves[shelf].named(name, vendor)?;
        if let Some(rival) = rival {
            let message = format!("two vendors have an AVP named `{}`", **name);
            self.report
                .warning(name.span, message)
                .also(avp.name.span, "this one is taken")
                .also(rival.name.span, "the other is here");
        }
        let origin = Origin::Shelf(shelf);
        if shelf >= self.declared && shelf != home && !self.table.has(draft::key(avp)) {
            let (_, names) = self
                .borrowed
                .entry(origin)
                .or_insert((name.span, Vec::new()));
            names.push(name.value.clone());
        }
        Some(self.table.add(avp, origin, self.report))
    }

    fn take_bundled(&mut self, known: crate::model::Avp<'_>, name: &Name) -> Key {
        let key = (known.code(), known.vendor());
        if !self.table.has(key) {
            let (_, names) = self
                .borrowed
                .entry(Origin::Bundled)
                .or_insert((name.span, Vec::new()));
            names.push(name.value.clone());
            self.table.add(
                &bundled::copy(known, name.span),
                Origin::Bundled,
                self.report,
            );
        }
        key
    }

    fn report_unknown(&mut self, name: &Name, owner: &Name) {
        let message = format!(
            "no AVP is named `{}`, so `{}` loses this rule",
            **name, **owner
        );
        let known = self.table.avps.iter().map(|avp| avp.name.as_str());
        let known = known.chain(BASE.avps().map(|avp| avp.name()));
        self.report.unknown(name.span, message, name, known);
    }

    fn finish(self, document: &mut Document) {
        for (origin, (span, names)) in self.borrowed {
            let source = match origin {
                Origin::Shelf(shelf) => {
                    format!("`{}`", self.sources.get(self.shelves[shelf].source).name)
                }
                Origin::Bundled => "the bundled dictionaries".to_owned(),
            };
            let message = format!(
                "not defined here, and taken from {source}: {}",
                draft::listed(&names)
            );
            let warning = self.report.warning(span, message);
            if origin != Origin::Bundled {
                warning.help("check that file too: not all of its flaws are shown here");
            }
        }
        let shared = self.table.shared_names();
        document.avps = self.table.avps;
        document.extends = self.restated.finish(self.report);
        let groups = document.avps.iter_mut().flat_map(|avp| &mut avp.group);
        let commands = document
            .applications
            .iter_mut()
            .flat_map(|application| &mut application.commands);
        let rules = groups
            .flat_map(|group| &mut group.rules)
            .chain(commands.flat_map(|command| &mut command.rules))
            .map(|rule| (&rule.name, &mut rule.vendor));
        let extends = document
            .extends
            .iter_mut()
            .map(|extend| (&extend.name, &mut extend.vendor));
        for (name, vendor) in rules.chain(extends) {
            vendor.take_if(|_| !shared.contains(&folded(name)));
        }
    }
}

/// Declares each vendor once, and has the definitions refer to it by name.
fn name_vendors(mut vendors: Vec<Vendor>, document: &mut Document) {
    let mut declared = HashSet::new();
    vendors.retain(|vendor| *vendor.id != 0 && declared.insert((folded(&vendor.name), *vendor.id)));
    let (mut names, mut taken) = (HashMap::new(), HashSet::from([folded("IETF")]));
    for Vendor { name, id } in &vendors {
        // The resolver may repair or refuse any other name.
        let is_plain = name.len() <= 64
            && name.contains(char::is_alphabetic)
            && name
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
        if taken.insert(folded(name)) && is_plain {
            names.entry(**id).or_insert(&name.value);
        }
    }
    let of_avps = document.avps.iter_mut().flat_map(|avp| &mut avp.vendor);
    let of_applications = document
        .applications
        .iter_mut()
        .flat_map(|application| &mut application.vendor);
    let of_results = document
        .experimental_results
        .iter_mut()
        .map(|result| &mut result.vendor);
    for vendor in of_avps.chain(of_applications).chain(of_results) {
        if let VendorRef::Id(id) = vendor.value
            && let Some(&name) = names.get(&id)
        {
            vendor.value = VendorRef::Name(name.clone());
        }
    }
    document.vendors = vendors;
}
