//! What makes a valid name, and what a name means in the file being resolved.

use super::Resolver;
use crate::ccf::{is_name_char, plain};
use crate::document::{Name, Vendor, VendorRef};
use crate::model::data::{Declaration, MAX_NAME, VendorData, folded};
use crate::source::Spanned;
use crate::text::is_hidden;

impl Resolver<'_> {
    /// Checks a name that is only shown, and may be any line of text.
    pub(super) fn check_label(&mut self, name: &mut Name) {
        if is_sized(name) && !name.contains(is_hidden) && name.trim() == **name {
            return;
        }
        let repaired = repair(name, |c| !is_hidden(c) && !c.is_whitespace(), " ");
        let message = match is_sized(name) {
            true => format!(
                "the name `{}` has a control character, or a space at its end",
                **name
            ),
            false => format!("a name has from 1 to {MAX_NAME} bytes"),
        };
        self.report.flaw(name.span, message);
        name.value = repaired;
    }

    /// Checks the name of an AVP or a command, which a grammar must be able to hold.
    pub(super) fn check_name(&mut self, name: &mut Name) {
        if is_sized(name) && name.chars().all(|c| is_name_char(c) && plain(c) == c) {
            return;
        }
        let repaired = repair(name, is_name_char, "-");
        let fault = match is_sized(name) {
            true => self.report.flaw(
                name.span,
                format!("a grammar cannot hold the name `{}`", **name),
            ),
            false => self
                .report
                .flaw(name.span, format!("a name has from 1 to {MAX_NAME} bytes")),
        };
        fault.help(format!("as a name it is `{repaired}`"));
        name.value = repaired;
    }

    pub(super) fn declare_vendor(&mut self, vendor: &mut Vendor) -> bool {
        self.check_label(&mut vendor.name);
        let (name, id) = (&vendor.name, *vendor.id);
        if name.parse().is_ok_and(|number: u32| number != id)
            || (name.eq_ignore_ascii_case("IETF") && id != 0)
        {
            self.report.flaw(
                name.span,
                format!("`{}` already means another vendor than {id}", **name),
            );
            return false;
        }
        let clash = self.vendors_named(name).find(|other| other.id != id);
        let clash = clash.map(|other| (other.name.span, other.id));
        if let Some((span, other)) = clash {
            let fault = self.report.flaw(
                name.span,
                format!("the vendor `{}` has two ids, {id} and {other}", **name),
            );
            fault.also(span, "the other is here");
        }
        let entries = self
            .model
            .index
            .vendor_names
            .entry(name.to_ascii_lowercase())
            .or_default();
        if entries.last().is_none_or(|last| last.file != self.file) {
            entries.push(VendorData {
                id,
                file: self.file,
                name: name.clone(),
            });
        }
        self.model
            .index
            .vendors
            .entry(id)
            .or_insert_with(|| name.value.clone());
        clash.is_none()
    }

    /// A vendor's id, or 0 if there is no vendor.
    pub(super) fn optional_vendor(
        &mut self,
        vendor: &mut Option<Spanned<VendorRef>>,
    ) -> Option<u32> {
        vendor
            .as_mut()
            .map_or(Some(0), |vendor| self.vendor(vendor))
    }

    pub(super) fn vendor(&mut self, vendor: &mut Spanned<VendorRef>) -> Option<u32> {
        let name = match &vendor.value {
            VendorRef::Id(id) => return Some(*id),
            VendorRef::Name(name) if name.eq_ignore_ascii_case("IETF") => return Some(0),
            VendorRef::Name(name) => name,
        };
        let nearest = self
            .vendors_named(name)
            .min_by_key(|found| self.rank(found.file));
        if let Some(id) = nearest.map(|found| found.id) {
            if self.vendors_named(name).any(|other| other.id != id) {
                vendor.value = VendorRef::Id(id);
            }
            return Some(id);
        }
        if !self.incomplete {
            let known = self
                .model
                .index
                .vendor_names
                .values()
                .flatten()
                .map(|known| known.name.as_str());
            let fault = self.report.unknown(
                vendor.span,
                format!("no vendor is named `{name}`"),
                name,
                known,
            );
            fault.help("declare it with <vendor>, or give its number");
        }
        None
    }

    fn vendors_named<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a VendorData> + use<'a> {
        let all = folded(&self.model.index.vendor_names, name)
            .into_iter()
            .flatten();
        all.filter(|vendor| self.rank(vendor.file).is_some())
    }

    /// The AVP that a name means here. The name is rewritten so that it can mean no other.
    pub(super) fn find_avp(
        &mut self,
        name: &mut Name,
        vendor: &mut Option<Spanned<VendorRef>>,
    ) -> Option<Declaration> {
        let wanted = match vendor {
            Some(vendor) => Some(self.vendor(vendor)?),
            None => None,
        };
        if !name.chars().all(is_name_char) {
            name.value = repair(name, is_name_char, "-");
        }
        let precedence = |found: &Declaration| (*found.name != **name, found.file != self.file);
        let of_vendor =
            |found: &&Declaration| wanted.is_none_or(|id| self.model.avps[found.avp].vendor == id);
        let candidates = || self.avps_named(name).filter(of_vendor);
        let Some(found) = candidates()
            .min_by_key(|found| (precedence(found), self.rank(found.file)))
            .cloned()
        else {
            self.report_unknown_avp(name, wanted);
            return None;
        };
        let rival = candidates()
            .find(|other| other.avp != found.avp && precedence(other) == precedence(&found));
        if let Some(rival) = rival.cloned() {
            self.report_ambiguity(name, [&found, &rival]);
        }
        let avp = &self.model.avps[found.avp];
        name.value
            .clone_from(if found.alias { &avp.name } else { &found.name });
        if vendor.is_some() || self.avps_named(name).any(|other| other.avp != found.avp) {
            *vendor = Some(name.span.with(VendorRef::Id(avp.vendor)));
        }
        Some(found)
    }

    pub(super) fn avps_named<'a>(
        &'a self,
        name: &str,
    ) -> impl Iterator<Item = &'a Declaration> + use<'a> {
        let all = folded(&self.model.index.avp_names, name)
            .into_iter()
            .flatten();
        all.filter(|found| self.rank(found.file).is_some())
    }

    fn report_unknown_avp(&mut self, name: &Name, vendor: Option<u32>) {
        if self.incomplete || self.left_out.contains(&name.to_ascii_lowercase()) {
            return;
        }
        let of_vendor = vendor.map_or(String::new(), |id| format!(" of vendor {id}"));
        let message = format!("no AVP{of_vendor} is named `{}`", **name);
        let namesake = folded(&self.model.index.avp_names, name).and_then(|all| all.first());
        if let Some(namesake) = namesake {
            let help = match self.rank(namesake.file) {
                Some(_) => format!(
                    "there is one of vendor {}",
                    self.model.avps[namesake.avp].vendor
                ),
                None => format!(
                    "import `{}`, which defines it",
                    self.model.files[namesake.file].name
                ),
            };
            self.report.flaw(name.span, message).help(help);
            return;
        }
        let sees = &self.model.files[self.file].sees;
        let known = self
            .model
            .index
            .avp_names
            .values()
            .flatten()
            .filter(|known| sees[known.file].is_some());
        self.report.unknown(
            name.span,
            message,
            name,
            known.map(|known| known.name.as_str()),
        );
    }

    fn report_ambiguity(&mut self, name: &Name, both: [&Declaration; 2]) {
        let [first, second] =
            both.map(|found| format!("`{}:{}`", self.model.avps[found.avp].vendor, *found.name));
        let fault = self
            .report
            .flaw(name.span, format!("two AVPs are named `{}`", **name));
        match first == second {
            true => fault.help("rename one, or define the one that you mean in this file"),
            false => fault.help(format!("write {first} or {second}")),
        };
        fault
            .also(both[0].name.span, "one is here")
            .also(both[1].name.span, "the other is here");
    }
}

fn is_sized(name: &str) -> bool {
    (1..=MAX_NAME).contains(&name.len())
}

/// The runs of characters to `keep`, joined by `joint`.
fn repair(name: &str, keep: impl Fn(char) -> bool, joint: &str) -> String {
    let name: String = name.chars().map(plain).collect();
    let words: Vec<_> = name
        .split(|c| !keep(c))
        .filter(|word| !word.is_empty())
        .collect();
    let joined = words.join(joint);
    match joined[..joined.floor_char_boundary(MAX_NAME)].trim_end() {
        "" => "Unnamed".to_owned(),
        repaired => repaired.to_owned(),
    }
}
