//! From documents to a checked [`Dictionary`].
//!
//! Each step reports what it cannot use and takes it out of the document or repairs it there. So
//! one fault hides no other, and a lenient document ends as one that is valid in the native format.

mod applications;
mod avps;
mod extend;
mod grammar;
mod names;
mod nesting;
mod roots;
mod variants;

use std::collections::{BTreeMap, HashSet};

use rustc_hash::FxHashMap;

use crate::document::{Document, Take};
use crate::load::File;
use crate::model::Dictionary;
use crate::model::data::{AvpId, FileData, FileId, GrammarData};
use crate::report::Report;

/// The base protocol is always loaded first.
pub(crate) const BASE: FileId = 0;

pub(crate) fn resolve(files: &mut [File], roots: &[FileId], report: &mut Report) -> Dictionary {
    let mut resolver = Resolver {
        model: Dictionary::empty(),
        report,
        file: BASE,
        lenient: files.iter().map(|file| file.document.lenient).collect(),
        incomplete: false,
        left_out: HashSet::new(),
        redefinitions: Vec::new(),
        overrides: Vec::new(),
        applications_by_id: FxHashMap::default(),
        commands_by_name: FxHashMap::default(),
    };
    for file in 0..files.len() {
        resolver.file(file, files);
    }
    resolver.inherit();
    resolver.make_variants();
    resolver.check_nesting(files);
    resolver.index(roots);
    resolver.model
}

struct Resolver<'a> {
    model: Dictionary,
    report: &'a mut Report,
    /// The file being resolved.
    file: FileId,
    lenient: Vec<bool>,
    incomplete: bool,
    /// In lower case, the AVPs whose faults have been reported.
    left_out: HashSet<String>,
    /// The grammars of groups that a later file defines again, differently.
    redefinitions: Vec<(AvpId, FileId, GrammarData)>,
    /// For each application, the grammars that it replaces.
    overrides: Vec<BTreeMap<AvpId, GrammarData>>,
    applications_by_id: FxHashMap<u32, Vec<usize>>,
    /// By name and by short name, in lower case.
    commands_by_name: FxHashMap<String, Vec<usize>>,
}

impl Resolver<'_> {
    fn file(&mut self, file: FileId, files: &mut [File]) {
        self.file = file;
        self.report.lenient = self.lenient[file];
        self.incomplete = files[file].incomplete;
        let mut sees = vec![None; files.len()];
        for (rank, seen) in imported(files, file, |_| true).into_iter().enumerate() {
            sees[seen] = Some(rank as u16);
        }
        let takes = imported(files, file, |take| take == Take::All);
        let document = &mut files[file].document;
        self.check_label(&mut document.name);
        self.model.files.push(FileData {
            name: document.name.value.clone(),
            spec: document.spec.clone(),
            sees,
            takes,
        });
        self.definitions(document);
    }

    fn definitions(&mut self, document: &mut Document) {
        self.left_out.extend(
            document
                .left_out
                .iter()
                .map(|name| name.trim().to_ascii_lowercase()),
        );
        document
            .vendors
            .retain_mut(|vendor| self.declare_vendor(vendor));
        self.avps(&mut document.avps);
        self.error_answer(&mut document.error_answer, &document.name);
        self.applications(&mut document.applications);
        self.experimental_results(&mut document.experimental_results, None);
        document
            .extends
            .retain_mut(|extend| self.extend(extend).is_some());
    }

    /// How near `file` is to the one being resolved, if that imports it.
    fn rank(&self, file: FileId) -> Option<u16> {
        self.model.files[self.file].sees[file]
    }
}

/// `file`, then what it imports by the imports that `follow` accepts: the nearest first, base last.
fn imported(files: &[File], file: FileId, follow: impl Fn(Take) -> bool) -> Vec<FileId> {
    let mut seen = vec![false; files.len()];
    let mut found = vec![file];
    let mut next = 0;
    while let Some(&importer) = found.get(next) {
        for &(import, take) in &files[importer].imports {
            if follow(take) && !std::mem::replace(&mut seen[import], true) {
                found.push(import);
            }
        }
        next += 1;
    }
    found.sort_by_key(|&file| file == BASE);
    found
}
