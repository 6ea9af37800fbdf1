//! Applications, their commands and their experimental results.

use std::fmt;

use super::data::{ApplicationData, ApplicationId, AvpId, CommandData, CommandId, ResultData};
use super::{Avp, Dictionary, Grammar};
use crate::diagnostic::Place;
use crate::terms::ApplicationKind;

/// An application's definition.
#[derive(Clone, Copy)]
pub struct Application<'a> {
    dictionary: &'a Dictionary,
    data: &'a ApplicationData,
}

impl<'a> Application<'a> {
    pub(crate) fn new(dictionary: &'a Dictionary, id: ApplicationId) -> Self {
        Self {
            dictionary,
            data: &dictionary.applications[id],
        }
    }

    /// Its name, such as `Gx`.
    pub fn name(self) -> &'a str {
        &self.data.name
    }

    /// Its Application-Id.
    pub fn id(self) -> u32 {
        self.data.id
    }

    /// How it is advertised.
    pub fn kind(self) -> ApplicationKind {
        self.data.kind
    }

    /// The vendor that it is advertised with, or 0 for none.
    pub fn vendor(self) -> u32 {
        self.data.vendor
    }

    /// Whether a receiver ignores an M bit that differs from the dictionary's.
    pub fn ignores_m_bit_mismatch(self) -> bool {
        self.data.ignore_m_bit
    }

    /// Its commands, with those of an imported application of the same id that it does not replace.
    pub fn commands(self) -> impl ExactSizeIterator<Item = Command<'a>> {
        self.data
            .commands
            .iter()
            .map(move |&id| Command::new(self.dictionary, id))
    }

    /// The command with this name or short name: its own, or else one that serves any application.
    pub fn command_named(self, name: &str) -> Option<Command<'a>> {
        let named = || self.dictionary.commands_named(name);
        let own = named().find(|command| command.application().id() == self.id());
        own.or_else(|| {
            let any = named().find(|command| command.serves_any_application())?;
            self.dictionary
                .command(self.id(), any.code(), any.is_request())
        })
    }

    /// The AVP with this code and vendor, with this application's overrides.
    pub fn avp(self, code: u32, vendor: u32) -> Option<Avp<'a>> {
        self.dictionary
            .index
            .avps
            .get(&(code, vendor))
            .map(|&id| self.view(id))
    }

    /// The AVP called `Name` or `Vendor:Name`, with this application's overrides. Of several, the
    /// one that is defined nearest to the application.
    pub fn avp_named(self, name: &str) -> Option<Avp<'a>> {
        let sees = &self.dictionary.files[self.data.file].sees;
        let declarations = self.dictionary.declarations(name);
        let best = declarations.min_by_key(|&(found, inexact)| {
            (sees[found.file].is_none(), inexact, sees[found.file])
        });
        best.map(|(found, _)| self.view(found.avp))
    }

    /// The name of the dictionary that defines it.
    pub fn dictionary_name(self) -> &'a str {
        &self.dictionary.files[self.data.file].name
    }

    /// The specification that its dictionary names.
    pub fn spec(self) -> Option<&'a str> {
        self.dictionary.files[self.data.file].spec.as_deref()
    }

    /// Where it is defined.
    pub fn place(self) -> Place {
        self.dictionary.sources.place(self.data.name.span)
    }

    fn view(self, id: AvpId) -> Avp<'a> {
        let avp = Avp::new(self.dictionary, self.data.view(id));
        self.data
            .m_bits
            .get(&id)
            .map_or(avp, |&m_bit| avp.with_m_bit(m_bit))
    }
}

impl fmt::Debug for Application<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Application")
            .field("name", &self.name())
            .field("id", &self.id())
            .finish_non_exhaustive()
    }
}

/// A request's or an answer's definition.
#[derive(Clone, Copy)]
pub struct Command<'a> {
    dictionary: &'a Dictionary,
    data: &'a CommandData,
}

impl<'a> Command<'a> {
    pub(crate) fn new(dictionary: &'a Dictionary, id: CommandId) -> Self {
        Self {
            dictionary,
            data: &dictionary.commands[id],
        }
    }

    /// Its name, such as `Accounting-Request`.
    pub fn name(self) -> &'a str {
        &self.data.name
    }

    /// Its short name, such as `ACR`.
    pub fn short_name(self) -> Option<&'a str> {
        self.data.short.as_deref()
    }

    /// Its Command Code.
    pub fn code(self) -> u32 {
        self.data.code
    }

    /// The application that defines it.
    pub fn application(self) -> Application<'a> {
        Application::new(self.dictionary, self.data.application)
    }

    /// Whether its header has `REQ`.
    pub fn is_request(self) -> bool {
        self.data.request
    }

    /// Whether its header has `PXY`.
    pub fn is_proxiable(self) -> bool {
        self.data.proxiable
    }

    /// Whether its header has `ERR`.
    pub fn is_error(self) -> bool {
        self.data.error
    }

    /// Whether it also serves every application that has no such command.
    pub fn serves_any_application(self) -> bool {
        self.data.any_application
    }

    /// A request's answer in the same application.
    pub fn answer(self) -> Option<Self> {
        self.data
            .partner
            .filter(|_| self.data.request)
            .map(|id| Self::new(self.dictionary, id))
    }

    /// Its grammar, with its application's overrides.
    pub fn grammar(self) -> Grammar<'a> {
        Grammar::of_command(self.dictionary, self.data)
    }

    /// Where it is defined.
    pub fn place(self) -> Place {
        self.dictionary.sources.place(self.data.name.span)
    }
}

impl fmt::Debug for Command<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Command")
            .field("name", &self.name())
            .field("code", &self.code())
            .field("application", &self.application().id())
            .finish_non_exhaustive()
    }
}

/// A named Experimental-Result-Code.
#[derive(Clone, Copy)]
pub struct ExperimentalResult<'a> {
    dictionary: &'a Dictionary,
    data: &'a ResultData,
}

impl<'a> ExperimentalResult<'a> {
    pub(super) fn new(dictionary: &'a Dictionary, id: usize) -> Self {
        Self {
            dictionary,
            data: &dictionary.results[id],
        }
    }

    /// Its name, such as `DIAMETER_ERROR_USER_UNKNOWN`.
    pub fn name(self) -> &'a str {
        &self.data.name
    }

    /// The Experimental-Result-Code.
    pub fn code(self) -> u32 {
        self.data.code
    }

    /// The Vendor-Id that goes with it.
    pub fn vendor(self) -> u32 {
        self.data.vendor
    }

    /// The Application-Id that it belongs to, if only to one.
    pub fn application(self) -> Option<u32> {
        self.data.application
    }

    /// Where it is defined.
    pub fn place(self) -> Place {
        self.dictionary.sources.place(self.data.name.span)
    }
}

impl fmt::Debug for ExperimentalResult<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExperimentalResult")
            .field("name", &self.name())
            .field("vendor", &self.vendor())
            .field("code", &self.code())
            .finish_non_exhaustive()
    }
}
