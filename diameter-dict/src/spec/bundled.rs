//! What the bundled dictionaries define, for the names that a spec only refers to.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::name;
use super::outline::Identity;
use crate::document::{Avp, Document, VendorRef};
use crate::native;
use crate::report::Report;
use crate::source::Sources;

/// Only their definitions are used, never their places.
static DOCUMENTS: LazyLock<Vec<Document>> = LazyLock::new(|| {
    let (mut sources, mut report) = (Sources::default(), Report::default());
    let documents = diameter_dictionaries::names().filter_map(|name| {
        let xml = diameter_dictionaries::find(name)?;
        native::read(xml, sources.add(name, xml.as_bytes()).ok()?, &mut report)
    });
    documents.collect()
});

pub(super) struct Bundled {
    documents: &'static [Document],
    /// Indexes of a document and of an AVP in it.
    by_name: HashMap<String, Vec<(usize, usize)>>,
    vendors: HashMap<String, u32>,
    /// The vendor and the title of the spec at hand.
    vendor: u32,
    title: Option<String>,
}

/// A bundled AVP.
#[derive(Clone, Copy)]
pub(super) struct Known<'b> {
    pub(super) dictionary: &'b str,
    pub(super) vendor: u32,
    pub(super) avp: &'b Avp,
    /// Its dictionary was made from the spec at hand, and must not stand in for reading that.
    pub(super) same_spec: bool,
}

impl Bundled {
    pub(super) fn beside(spec: &Identity) -> Self {
        let documents = &*DOCUMENTS;
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        for (file, document) in documents.iter().enumerate() {
            for (at, avp) in document.avps.iter().enumerate() {
                by_name
                    .entry(name::key(&avp.name))
                    .or_default()
                    .push((file, at));
            }
        }
        let vendors = documents.iter().flat_map(|document| &document.vendors);
        let vendors = vendors
            .map(|vendor| (vendor.name.value.clone(), *vendor.id))
            .collect();
        Self {
            documents,
            by_name,
            vendors,
            vendor: spec.vendor,
            title: spec.title(),
        }
    }

    /// The AVPs of this name, those of the spec's own vendor first. An RFC refers to no vendor's.
    pub(super) fn named(&self, name: &str) -> Vec<Known<'_>> {
        let places = self.by_name.get(&name::key(name)).into_iter().flatten();
        let known = places
            .map(|&(file, at)| self.known(&self.documents[file], &self.documents[file].avps[at]));
        let mut known: Vec<_> = known
            .filter(|known| self.vendor != 0 || known.vendor == 0)
            .collect();
        known.sort_by_key(|known| (known.vendor != self.vendor, known.same_spec));
        known
    }

    /// Every AVP by its code and vendor.
    pub(super) fn by_code(&self) -> HashMap<(u32, u32), Known<'_>> {
        let avps = self
            .documents
            .iter()
            .flat_map(|document| document.avps.iter().map(|avp| self.known(document, avp)));
        avps.map(|known| ((*known.avp.code, known.vendor), known))
            .collect()
    }

    /// The first application that has a command with this code.
    pub(super) fn application_of(&self, code: u32) -> Option<u32> {
        let mut applications = self
            .documents
            .iter()
            .flat_map(|document| &document.applications);
        applications
            .find(|it| it.commands.iter().any(|command| *command.code == code))
            .map(|it| *it.id)
    }

    fn known<'b>(&self, document: &'b Document, avp: &'b Avp) -> Known<'b> {
        let vendor = match avp.vendor.as_deref() {
            Some(VendorRef::Id(id)) => *id,
            Some(VendorRef::Name(name)) => self.vendors.get(name).copied().unwrap_or(0),
            None => 0,
        };
        Known {
            dictionary: &document.name,
            vendor,
            avp,
            same_spec: self.title.is_some() && document.spec == self.title,
        }
    }
}
