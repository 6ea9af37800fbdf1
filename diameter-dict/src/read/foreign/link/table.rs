//! The AVPs that the document will have: one for each code and vendor, each with a name of its own.

use std::collections::{HashMap, HashSet};

use crate::document::{Avp, Name, Value, VendorRef};
use crate::read::foreign::bundled::{ALL, BASE};
use crate::read::foreign::draft::{self, Key};
use crate::report::Report;
use crate::source::Spanned;
use crate::terms::{DataType, OctetFormat};

/// Where a definition comes from, which is where the names in its grammar are looked up first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    Shelf(usize),
    Bundled,
}

#[derive(Default)]
pub(super) struct Table {
    pub(super) avps: Vec<Avp>,
    pub(super) origins: Vec<Origin>,
    by_key: HashMap<Key, usize>,
    names: HashSet<(String, u32)>,
}

impl Table {
    /// The base protocol's AVPs count as present.
    pub(super) fn has(&self, key: Key) -> bool {
        self.by_key.contains_key(&key) || BASE.avp(key.0, key.1).is_some()
    }

    pub(super) fn get(&self, key: Key) -> Option<&Avp> {
        self.by_key.get(&key).map(|&index| &self.avps[index])
    }

    /// Adds a copy, unless its code and vendor are taken.
    pub(super) fn add(&mut self, avp: &Avp, origin: Origin, report: &mut Report) -> Key {
        let key = draft::key(avp);
        if self.has(key) {
            return key;
        }
        let mut avp = avp.clone();
        while !self.names.insert((avp.name.value.clone(), key.1)) {
            let name = format!("{}-{}", *avp.name, key.0);
            let message = format!(
                "two AVPs are named `{}`, so this one is `{name}`",
                *avp.name
            );
            report.warning(avp.name.span, message);
            avp.name.value = name;
        }
        settle_type(&mut avp, report);
        self.by_key.insert(key, self.avps.len());
        self.avps.push(avp);
        self.origins.push(origin);
        key
    }

    pub(super) fn add_values(&mut self, key: Key, values: Vec<Value>) {
        if let Some(&index) = self.by_key.get(&key) {
            self.avps[index].values.extend(values);
        }
    }

    /// Makes a rule's name that of the AVP it means, with the vendor, so that it can mean no other.
    pub(super) fn point(&self, key: Key, name: &mut Name, vendor: &mut Option<Spanned<VendorRef>>) {
        let own = self.get(key).map(|avp| avp.name.as_str());
        if let Some(found) = own.or_else(|| Some(BASE.avp(key.0, key.1)?.name())) {
            found.clone_into(&mut name.value);
        }
        *vendor = Some(name.span.with(VendorRef::Id(key.1)));
    }

    /// Folded, the names that more than one AVP has.
    pub(super) fn shared_names(&self) -> HashSet<String> {
        let base = BASE.avps().map(|avp| avp.name());
        let all = self.avps.iter().map(|avp| avp.name.as_str()).chain(base);
        let mut seen = HashSet::new();
        all.map(super::folded)
            .filter(|name| !seen.insert(name.clone()))
            .collect()
    }
}

/// Supplies what no foreign format can say of a value.
fn settle_type(avp: &mut Avp, report: &mut Report) {
    if *avp.data_type == DataType::Integer32 && !avp.values.is_empty() {
        avp.data_type.value = DataType::Enumerated;
    }
    let (code, vendor) = draft::key(avp);
    let Some(known) = ALL.avp(code, vendor) else {
        return;
    };
    avp.echo = known.data.echo && known.data_type() == *avp.data_type;
    // Other stacks read an address with or without its family, so their files mix the two up.
    let is_bare = |format| format == Some(OctetFormat::IpAddress);
    let span = avp.data_type.span;
    let holds = if *avp.data_type == DataType::Address && is_bare(known.octet_format()) {
        avp.format = Some(span.with(OctetFormat::IpAddress));
        "with no family before it"
    } else if is_bare(avp.format.as_deref().copied()) && known.data_type() == DataType::Address {
        avp.format = None;
        "with its family before it"
    } else {
        return;
    };
    avp.data_type.value = known.data_type();
    let message = format!(
        "`{}` is read as an address {holds}, as the bundled `{}` has it",
        *avp.name,
        known.dictionary_name()
    );
    report.warning(span, message);
}
