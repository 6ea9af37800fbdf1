//! A checked dictionary with every name resolved, read through handles that borrow it.

mod application;
mod avp;
pub(crate) mod data;
mod grammar;

use std::fmt;
use std::path::Path;

use rustc_hash::FxHashMap;

pub use application::{Application, Command, ExperimentalResult};
pub use avp::{Avp, NamedValue};
pub use grammar::{Grammar, Occurs, Position, Rule};

use crate::diagnostic::Diagnostics;
use crate::load::Loader;
use crate::source::Sources;
use data::*;

/// One or more dictionaries with all that they import, resolved and checked.
///
/// A lookup by number is one hash probe. A name matches in any letter case, the exact one first.
/// No lookup allocates. A vendor of 0 is none.
///
/// ```
/// let dictionary = diameter_dict::Dictionary::load("credit-control")?;
/// let ccr = dictionary.command(4, 272, true).unwrap();
/// let rule = ccr.grammar().rule(415, 0).unwrap();
/// assert_eq!(rule.to_string(), "{ CC-Request-Number }");
/// # Ok::<(), diameter_dict::Diagnostics>(())
/// ```
pub struct Dictionary {
    pub(crate) sources: Sources,
    pub(crate) warnings: Diagnostics,
    pub(crate) files: Vec<FileData>,
    pub(crate) roots: Vec<RootData>,
    /// The variants come after all others.
    pub(crate) avps: Vec<AvpData>,
    pub(crate) applications: Vec<ApplicationData>,
    pub(crate) commands: Vec<CommandData>,
    pub(crate) error_answer: Option<ErrorAnswerData>,
    pub(crate) results: Vec<ResultData>,
    pub(crate) index: Index,
}

/// Names are keys in lower case.
#[derive(Default)]
pub(crate) struct Index {
    /// By code and vendor.
    pub(crate) avps: FxHashMap<(u32, u32), AvpId>,
    pub(crate) avp_names: FxHashMap<String, Vec<Declaration>>,
    pub(crate) vendors: FxHashMap<u32, String>,
    pub(crate) vendor_names: FxHashMap<String, Vec<VendorData>>,
    pub(crate) applications: FxHashMap<u32, ApplicationId>,
    /// By Application-Id, or None for any; then code and R bit.
    pub(crate) commands: FxHashMap<(Option<u32>, u32, bool), CommandId>,
    /// The commands in use, by Application-Id.
    pub(crate) command_names: FxHashMap<String, Vec<CommandId>>,
    /// By Application-Id, or None for any; then vendor and code.
    pub(crate) results: FxHashMap<(Option<u32>, u32, u32), usize>,
}

impl Dictionary {
    /// For the resolver alone: all else counts on the base protocol being there.
    pub(crate) fn empty() -> Self {
        Self {
            sources: Sources::default(),
            warnings: Diagnostics::default(),
            files: Vec::new(),
            roots: Vec::new(),
            avps: Vec::new(),
            applications: Vec::new(),
            commands: Vec::new(),
            error_answer: None,
            results: Vec::new(),
            index: Index::default(),
        }
    }

    /// Loads a bundled dictionary by its name, or else a file. [`Loader`] loads several.
    pub fn load(name_or_file: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        Loader::new().root(name_or_file).load()
    }

    /// The names of the dictionaries that were asked for, without their imports.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.roots
            .iter()
            .map(|root| self.files[root.file].name.as_str())
    }

    /// What was doubtful, repaired or left out.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// Every file that was read from disk.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.sources.paths()
    }

    /// The AVP with this code and vendor, whether or not it is [understood](Avp::is_understood).
    ///
    /// A vendor of 0 is none. So is `None`, which is how a message's AVP tells it.
    pub fn avp(&self, code: u32, vendor: impl Into<Option<u32>>) -> Option<Avp<'_>> {
        self.index
            .avps
            .get(&(code, vendor.into().unwrap_or(0)))
            .map(|&id| Avp::new(self, id))
    }

    /// The AVP called `Name` or `Vendor:Name`. Of several, an understood one, then the first loaded.
    pub fn avp_named(&self, name: &str) -> Option<Avp<'_>> {
        let best = self
            .declarations(name)
            .min_by_key(|&(found, inexact)| (inexact, !self.avps[found.avp].understood));
        best.map(|(found, _)| Avp::new(self, found.avp))
    }

    /// Every AVP, in the order of the definitions, imports first.
    pub fn avps(&self) -> impl ExactSizeIterator<Item = Avp<'_>> {
        (0..self.index.avps.len()).map(|id| Avp::new(self, id))
    }

    /// The application with this Application-Id.
    pub fn application(&self, id: u32) -> Option<Application<'_>> {
        self.index
            .applications
            .get(&id)
            .map(|&id| Application::new(self, id))
    }

    /// Every application, one for each Application-Id.
    pub fn applications(&self) -> impl Iterator<Item = Application<'_>> {
        let in_use =
            |&id: &usize| self.index.applications.get(&self.applications[id].id) == Some(&id);
        (0..self.applications.len())
            .filter(in_use)
            .map(|id| Application::new(self, id))
    }

    /// The command for a message's header: the application's own, or else one that serves any.
    pub fn command(&self, application: u32, code: u32, request: bool) -> Option<Command<'_>> {
        let find = |application| self.index.commands.get(&(application, code, request));
        find(Some(application))
            .or_else(|| find(None))
            .map(|&id| Command::new(self, id))
    }

    /// Of the [commands with this name](Self::commands_named), the one with the lowest Application-Id.
    pub fn command_named(&self, name: &str) -> Option<Command<'_>> {
        self.commands_named(name).next()
    }

    /// The commands with this name or short name, as several applications may have one.
    pub fn commands_named<'a>(&'a self, name: &str) -> impl Iterator<Item = Command<'a>> + use<'a> {
        folded(&self.index.command_names, name)
            .into_iter()
            .flatten()
            .map(|&id| Command::new(self, id))
    }

    /// Every command of every application.
    pub fn commands(&self) -> impl Iterator<Item = Command<'_>> {
        (0..self.commands.len())
            .filter(|&id| self.is_in_use(id))
            .map(|id| Command::new(self, id))
    }

    /// The grammar of an answer with the E bit (RFC 6733 §7.2).
    pub fn error_answer(&self) -> Grammar<'_> {
        let answer = self
            .error_answer
            .as_ref()
            .expect("every load includes base");
        Grammar::of_error_answer(self, answer)
    }

    /// The name of an Experimental-Result-Code: the application's own, or else one for any.
    pub fn experimental_result(
        &self,
        application: u32,
        vendor: u32,
        code: u32,
    ) -> Option<ExperimentalResult<'_>> {
        let find = |application| self.index.results.get(&(application, vendor, code));
        find(Some(application))
            .or_else(|| find(None))
            .map(|&id| ExperimentalResult::new(self, id))
    }

    /// Every named Experimental-Result-Code.
    pub fn experimental_results(&self) -> impl Iterator<Item = ExperimentalResult<'_>> {
        (0..self.results.len()).map(|id| ExperimentalResult::new(self, id))
    }

    /// The name that a `<vendor>` gives this id.
    pub fn vendor_name(&self, id: u32) -> Option<&str> {
        self.index.vendors.get(&id).map(String::as_str)
    }

    /// Whether a command is taken by a root, and no other has replaced it.
    pub(crate) fn is_in_use(&self, id: CommandId) -> bool {
        let command = &self.commands[id];
        let application = self.applications[command.application].id;
        self.index
            .commands
            .get(&(Some(application), command.code, command.request))
            == Some(&id)
    }

    /// What is declared as `Name` or `Vendor:Name`, each with whether its letter case differs.
    pub(crate) fn declarations<'a>(
        &'a self,
        name: &str,
    ) -> impl Iterator<Item = (&'a Declaration, bool)> {
        let (vendor, name) = name.split_once(':').map_or((None, name), |(vendor, name)| {
            (Some(self.vendor_id(vendor)), name)
        });
        let all = folded(&self.index.avp_names, name).into_iter().flatten();
        all.filter(move |found| {
            vendor.is_none_or(|vendor| vendor == Some(self.avps[found.avp].vendor))
        })
        .map(move |found| (found, *found.name != name))
    }

    fn vendor_id(&self, name: &str) -> Option<u32> {
        let named = || Some(folded(&self.index.vendor_names, name)?.first()?.id);
        name.parse()
            .ok()
            .or(name.eq_ignore_ascii_case("IETF").then_some(0))
            .or_else(named)
    }
}

impl fmt::Debug for Dictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Dictionary")
            .field(&self.names().collect::<Vec<_>>())
            .finish()
    }
}
