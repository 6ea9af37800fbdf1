//! The names and types that a program sees in a dictionary's module, without the source.

use std::collections::HashMap;

use quote::quote;

use super::names::{self, Names, Namespace};
use super::scope::Scope;
use super::types::Types;
use super::{avps, spelling, structs};
use crate::model::data::{ApplicationId, AvpId, CommandId};
use crate::model::{Avp, Dictionary, Grammar, Rule};
use crate::report::Report;

/// That of a dictionary's first root.
pub(crate) struct Api<'a> {
    types: Types<'a>,
    scope: Scope<'a>,
    names: Names,
    modules: HashMap<ApplicationId, String>,
}

impl<'a> Api<'a> {
    pub(crate) fn new(model: &'a Dictionary) -> Self {
        let unheard = &mut Report::default();
        let types = Types::new(model, &[], false, unheard);
        let scope = Scope::new(&types, &model.roots[0]);
        let applications = || {
            scope
                .applications
                .iter()
                .map(|&id| (id, &model.applications[id]))
        };
        let commands = applications().flat_map(|(_, application)| application.commands.clone());
        let commands: Vec<_> = commands
            .filter(|&id| !types.runtime_has_command(id))
            .collect();
        let names = Names::of_root(model, &scope, &commands, unheard);
        let mut space = Namespace::default();
        let modules = applications().map(|(id, application)| {
            (
                id,
                space.plain_or(
                    spelling::module(&application.name, "application"),
                    application.id,
                ),
            )
        });
        Self {
            modules: modules.collect(),
            types,
            scope,
            names,
        }
    }

    pub(crate) fn model(&self) -> &'a Dictionary {
        self.types.dictionary
    }

    pub(crate) fn module(&self) -> String {
        spelling::module(&self.model().files[self.scope.root.file].name, "dictionary")
    }

    /// The AVPs that have a type, and are no variants.
    pub(crate) fn avps(&self) -> Vec<AvpId> {
        self.scope.plain.keys().copied().collect()
    }

    /// The name under which the module has the AVP, or the variant that stands for it.
    pub(crate) fn avp_type(&self, id: AvpId) -> &str {
        &self.names.avps[&self.scope.plain[&id]]
    }

    /// What a field holds, with `Self` for the AVP's own type.
    pub(crate) fn value_type(&self, id: AvpId) -> String {
        let avp = &self.model().avps[id];
        let number = avps::basic_type(avp);
        let tokens = avps::foreign_value(&self.types, id).unwrap_or_else(|| match avp.grammar {
            Some(_) => quote!(Self),
            None => quote!(Self(#number)),
        });
        tokens
            .to_string()
            .replace(' ', "")
            .replace("rt::", "")
            .replace("rt::", "")
    }

    /// One for each of the AVP's values, or of its bits.
    pub(crate) fn constants(avp: Avp<'_>) -> Vec<String> {
        let constants = avps::constants(avp.data).into_iter();
        constants
            .map(|constant| constant.name.to_string())
            .collect()
    }

    pub(crate) fn result_constant(name: &str) -> String {
        spelling::result_constant(name)
    }

    /// The name of the field that holds `avp` where nothing clashes with it.
    pub(crate) fn plain_field(avp: Avp<'_>) -> String {
        spelling::field(avp.name(), avp.data.rust_name.as_deref())
    }

    /// By a rule's index.
    pub(crate) fn field_names(grammar: Grammar<'_>) -> HashMap<usize, String> {
        let fields = structs::field_names(grammar).into_iter();
        fields
            .map(|(rule, name)| (rule.index(), name.to_string()))
            .collect()
    }

    /// A field's type, with `T` for its value.
    pub(crate) fn field_shape(rule: Rule<'_>) -> String {
        structs::field_type(rule, quote!(T))
            .to_string()
            .replace(' ', "")
            .replace("rt::", "")
    }

    /// The struct's name, and its alias. The runtime has those that are not generated.
    pub(crate) fn command_types(&self, id: CommandId) -> (String, Option<String>) {
        let command = &self.model().commands[id];
        let name = self.names.commands.get(&id).cloned();
        (
            name.unwrap_or_else(|| names::command_type(command)),
            names::short_type(command),
        )
    }

    pub(crate) fn application_module(&self, id: ApplicationId) -> String {
        let plain = || spelling::module(&self.model().applications[id].name, "application");
        self.modules.get(&id).cloned().unwrap_or_else(plain)
    }
}
