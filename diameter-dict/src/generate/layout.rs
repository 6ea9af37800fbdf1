//! Puts the items into modules, and prints them.

mod printer;

use std::collections::{BTreeSet, HashMap, HashSet};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::avps::{self, number};
use super::names::{self, Names, Namespace};
use super::scope::Scope;
use super::spelling::{self, ident};
use super::types::Types;
use super::{docs, structs};
use crate::model::data::{ApplicationId, AvpId, CommandId};
use crate::report::Report;
use printer::Printer;

/// One root, as the contents of a module.
pub(super) fn single(types: &Types<'_>, report: &mut Report) -> String {
    let scope = Scope::new(types, &types.dictionary.roots[0]);
    let module = Module::new(types, &scope, report);
    let mut out = Printer::new(types.dictionary.names());
    let contents = |out: &mut Printer| {
        prelude(types, out);
        module.commands(out);
        define_avps(types, &module.names, &scope.avps, out);
        module.rest(out);
    };
    if types.standalone {
        contents(&mut out);
    } else {
        out.item(quote!(
            #[allow(unused_imports, unreachable_pub)]
            pub use self::items::*;
        ));
        out.module(lints(), quote!(mod items), contents);
    }
    out.finish()
}

/// A public module for each root, and a private one for the AVPs.
pub(super) fn several(types: &Types<'_>, report: &mut Report) -> String {
    let model = types.dictionary;
    let scopes: Vec<_> = model
        .roots
        .iter()
        .map(|root| Scope::new(types, root))
        .collect();
    let all = scopes
        .iter()
        .flat_map(|scope| &scope.avps)
        .copied()
        .collect();
    let shared = Names::of_shared(model, &all);
    let mut out = Printer::new(model.names());
    let mut space = Namespace::default();
    for scope in &scopes {
        let file = &model.files[scope.root.file];
        let name = ident(&space.unique(spelling::module(&file.name, "dictionary"), "_", false));
        let doc = docs::comment(&format!(
            "The dictionary {}.{}",
            docs::code(&file.name),
            docs::spec(file.spec.as_deref())
        ));
        let (module, lints) = (Module::new(types, scope, report), lints());
        out.module(quote!(#doc #lints), quote!(pub mod #name), |out| {
            prelude(types, out);
            let generated = scope.avps.iter().filter(|&&id| !types.runtime_has_avp(id));
            let uses = generated.flat_map(|id| {
                renamed(
                    &shared.avps[id],
                    &module.names.avps[id],
                    model.avps[*id].grammar.is_some(),
                )
            });
            out.uses(quote!(super::items), uses.collect());
            module.commands(out);
            module.rest(out);
        });
    }
    out.module(lints(), quote!(mod items), |out| {
        prelude(types, out);
        define_avps(types, &shared, &all, out);
    });
    out.finish()
}

/// A program uses only a few of the items, and their names are not ours to choose.
fn lints() -> TokenStream {
    quote!(#[allow(dead_code, unused_imports, unreachable_pub, clippy::all, clippy::pedantic)])
}

fn prelude(types: &Types<'_>, out: &mut Printer) {
    out.item(quote!(
        use ::diameter_runtime as rt;
    ));
    if !types.standalone {
        out.item(quote!(
            pub use rt::base::*;
        ));
    }
}

fn define_avps(types: &Types<'_>, names: &Names, avps: &BTreeSet<AvpId>, out: &mut Printer) {
    let mut generated: Vec<_> = avps
        .iter()
        .copied()
        .filter(|&id| !types.runtime_has_avp(id))
        .collect();
    // Importers before their imports, and a variant beside its original.
    generated.sort_by_key(|&id| {
        let avp = &types.dictionary.avps[id];
        (std::cmp::Reverse(avp.file), avp.original)
    });
    generated
        .into_iter()
        .flat_map(|id| avps::define(types, names, id))
        .for_each(|item| out.item(item));
}

/// What follows the `::` of a `use` that gives a type, and its builder, a name.
fn renamed(from: &str, to: &str, has_builder: bool) -> Vec<TokenStream> {
    let suffixes = [""].into_iter().chain(has_builder.then_some("Builder"));
    let rename = |suffix| match (
        format_ident!("{from}{suffix}"),
        format_ident!("{to}{suffix}"),
    ) {
        (from, to) if from == to => quote!(#from),
        (from, to) => quote!(#from as #to),
    };
    suffixes.map(rename).collect()
}

/// The public module of one root.
struct Module<'a> {
    types: &'a Types<'a>,
    scope: &'a Scope<'a>,
    commands: Vec<CommandId>,
    names: Names,
    /// The static that holds each application's understood AVPs.
    sets: HashMap<ApplicationId, Ident>,
}

impl<'a> Module<'a> {
    fn new(types: &'a Types<'a>, scope: &'a Scope<'a>, report: &mut Report) -> Self {
        let model = types.dictionary;
        let commands = scope
            .applications
            .iter()
            .flat_map(|&id| &model.applications[id].commands)
            .copied();
        let commands: Vec<_> = commands
            .filter(|&id| !types.runtime_has_command(id))
            .collect();
        let mut space = Namespace::default();
        let set = |&id: &ApplicationId| {
            let application = &model.applications[id];
            let name = match scope
                .plain
                .iter()
                .all(|(&avp, &plain)| application.view(avp) == plain)
            {
                true => "AVPS".to_owned(),
                false => space.unique(spelling::constant(&application.name) + "_AVPS", "_", false),
            };
            (id, ident(&name))
        };
        let sets = scope.applications.iter().map(set).collect();
        Self {
            types,
            scope,
            names: Names::of_root(model, scope, &commands, report),
            commands,
            sets,
        }
    }

    fn commands(&self, out: &mut Printer) {
        for &id in &self.commands {
            let understands = &self.sets[&self.types.dictionary.commands[id].application];
            structs::command(self.types, &self.names, id, understands)
                .into_iter()
                .for_each(|item| out.item(item));
        }
        if self.types.standalone {
            out.item(structs::error_answer(self.types, &self.names));
        }
    }

    /// All but the commands and the AVPs' types.
    fn rest(&self, out: &mut Printer) {
        let model = self.types.dictionary;
        let from_runtime = || {
            self.scope
                .avps
                .iter()
                .copied()
                .filter(|&id| self.types.runtime_has_avp(id))
        };
        let displaced = from_runtime().flat_map(|id| {
            match (names::avp_type(&model.avps[id]), &self.names.avps[&id]) {
                (there, here) if there == *here => Vec::new(),
                (there, here) => renamed(&there, here, model.avps[id].grammar.is_some()),
            }
        });
        out.uses(quote!(rt::base), displaced.collect());
        let mut modules = Namespace::default();
        from_runtime().for_each(|id| self.added_constants(id, &mut modules, out));
        self.scope
            .applications
            .iter()
            .for_each(|&id| self.application(id, &mut modules, out));
        self.experimental_results(out);
        self.set(
            &ident("AVPS"),
            "this dictionary",
            self.scope.plain.values().copied(),
            out,
        );
        for id in self
            .scope
            .applications
            .iter()
            .filter(|id| self.sets[id] != "AVPS")
        {
            let application = &model.applications[*id];
            let avps = self.scope.plain.keys().map(|&avp| application.view(avp));
            self.set(&self.sets[id], &docs::plain(&application.name), avps, out);
        }
    }

    fn added_constants(&self, id: AvpId, modules: &mut Namespace, out: &mut Printer) {
        let constants = avps::added_constants(self.types, &self.names, id);
        if constants.is_empty() {
            return;
        }
        let avp = &self.types.dictionary.avps[id];
        let name = ident(&modules.plain_or(spelling::module(&avp.name, "values"), avp.code));
        let doc = docs::comment(&format!("More values of {}.", docs::plain(&avp.name)));
        out.module(doc, quote!(pub mod #name), |out| {
            constants.into_iter().for_each(|item| out.item(item))
        });
    }

    fn application(&self, id: ApplicationId, modules: &mut Namespace, out: &mut Printer) {
        let model = self.types.dictionary;
        let application = &model.applications[id];
        let mut space = Namespace::default();
        let (mut here, mut from_runtime) = (Vec::new(), Vec::new());
        for (&avp, plain) in &self.scope.plain {
            let (view, name) = (application.view(avp), &self.names.avps[plain]);
            if (view != avp || view != *plain) && space.claim(name, true) {
                here.extend(renamed(&self.names.avps[&view], name, true));
            }
        }
        for id in &application.commands {
            let command = &model.commands[*id];
            let plain = names::command_type(command);
            let (uses, name) = match self.names.commands.get(id) {
                Some(name) => (&mut here, name),
                None => (&mut from_runtime, &plain),
            };
            uses.extend(renamed(name, &space.unique(plain.clone(), "X", true), true));
            if let Some(short) =
                names::short_type(command).filter(|short| space.claim(short, false))
            {
                uses.extend(renamed(name, &short, false));
            }
        }
        let name = ident(&modules.plain_or(
            spelling::module(&application.name, "application"),
            application.id,
        ));
        let spec = docs::spec(model.files[application.file].spec.as_deref());
        let doc = docs::comment(&format!(
            "{}: application {}.{spec}",
            docs::plain(&application.name),
            application.id
        ));
        let id = number(application.id);
        out.module(doc, quote!(pub mod #name), |out| {
            out.uses(quote!(super), here);
            out.uses(quote!(super::rt::base), from_runtime);
            out.item(quote!(#[doc = " The Application-Id."] pub const ID: u32 = #id;));
        });
    }

    fn experimental_results(&self, out: &mut Printer) {
        let model = self.types.dictionary;
        let takes = &model.files[self.scope.root.file].takes;
        let results = takes.iter().flat_map(|&file| {
            model
                .results
                .iter()
                .filter(move |result| result.file == file)
        });
        let (mut space, mut seen) = (Namespace::default(), HashSet::new());
        let mut constants = Vec::new();
        for result in results {
            let name = spelling::result_constant(&result.name);
            if seen.insert((name.clone(), result.vendor, result.code)) {
                let name = ident(&space.plain_or(name, result.code));
                let doc = docs::comment(&format!(
                    "{} ({} of vendor {})",
                    docs::code(&result.name),
                    result.code,
                    result.vendor
                ));
                let (vendor, code) = (number(result.vendor), number(result.code));
                constants.push(quote!(#doc pub const #name: rt::Outcome = rt::Outcome::experimental(#vendor, #code);));
            }
        }
        if !constants.is_empty() {
            out.module(
                docs::comment("The values of Experimental-Result."),
                quote!(pub mod experimental),
                |out| {
                    out.item(quote!(
                        use super::rt;
                    ));
                    constants.into_iter().for_each(|item| out.item(item));
                },
            );
        }
    }

    fn set(&self, name: &Ident, whose: &str, avps: impl Iterator<Item = AvpId>, out: &mut Printer) {
        let model = self.types.dictionary;
        let mut avps: Vec<_> = avps.collect();
        avps.sort_by_key(|&id| (model.avps[id].vendor, model.avps[id].code));
        let avps = avps.into_iter().map(|id| self.names.avp(id));
        let doc = docs::comment(&format!(
            "The AVPs that {whose} understands, by vendor and code."
        ));
        out.item(quote!(#doc pub static #name: rt::AvpSet = rt::AvpSet::new(&[#(rt::AvpInfo::of::<#avps>()),*]);));
    }
}
