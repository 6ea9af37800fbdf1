//! The struct of a group or a command: a field for each rule.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::avps::{self, number};
use super::docs;
use super::names::{Names, Namespace};
use super::spelling::{self, ident};
use super::types::{APPLICATION_IDS, Types};
use crate::model::data::CommandId;
use crate::model::{Command, Grammar, Position, Rule};

pub(super) fn group(
    types: &Types<'_>,
    names: &Names,
    name: &Ident,
    grammar: Grammar<'_>,
    doc: &str,
    identity: TokenStream,
) -> TokenStream {
    let doc = docs::comment(&(doc.to_owned() + &docs::grammar(grammar)));
    let may_be_empty = grammar.rules().all(|rule| rule.min() == 0)
        && grammar.other().is_none_or(|other| other.min() == 0);
    let default = may_be_empty.then(|| quote!(Default,));
    let (options, fields) = (
        options(names, grammar),
        fields(types, names, grammar, false),
    );
    quote! {
        #doc
        #[derive(Clone, Debug, #default PartialEq, rt::Grouped)]
        #[diameter(#identity #(, #options)*)]
        #[non_exhaustive]
        pub struct #name { #fields }
    }
}

/// The struct, and its short name if it has one here.
pub(super) fn command(
    types: &Types<'_>,
    names: &Names,
    id: CommandId,
    understands: &Ident,
) -> Vec<TokenStream> {
    let model = types.dictionary;
    let (command, data) = (Command::new(model, id), &model.commands[id]);
    let application = command.application();
    let (text, code, application_id) = (
        command.name(),
        number(command.code()),
        number(application.id()),
    );
    let vendor = (application.vendor() != 0).then(|| number(application.vendor()));
    let switches = [
        (vendor.is_some(), quote!(application_vendor = #vendor)),
        (
            application.kind() == crate::ApplicationKind::Acct,
            quote!(accounting),
        ),
        (command.is_request(), quote!(request)),
        (command.is_proxiable(), quote!(proxiable)),
        (command.is_error(), quote!(error)),
        (command.serves_any_application(), quote!(any_application)),
        (application.ignores_m_bit_mismatch(), quote!(ignore_m_bit)),
    ];
    let switches = switches
        .into_iter()
        .filter_map(|(on, switch)| on.then_some(switch));
    let answer = data
        .partner
        .filter(|_| data.request)
        .map(|id| ident(&names.commands[&id]))
        .into_iter();
    let identity = quote!(name = #text, code = #code, application = #application_id #(, #switches)* #(, answer = #answer)*, understands = #understands);
    let name = ident(&names.commands[&id]);
    let doc = docs::command(command, model.files[data.file].spec.as_deref());
    let fields = fields(
        types,
        names,
        command.grammar(),
        data.request && data.any_application,
    );
    let mut items = vec![message(
        names,
        &name,
        command.grammar(),
        &doc,
        identity,
        fields,
    )];
    if let Some(short) = names.shorts.get(&id) {
        let (short, doc) = (
            ident(short),
            docs::comment(&format!("Short for [`{name}`].")),
        );
        items.push(quote!(#doc pub type #short = #name;));
    }
    items
}

pub(super) fn error_answer(types: &Types<'_>, names: &Names) -> TokenStream {
    let grammar = types.dictionary.error_answer();
    let doc = "The answer to any command, with the E bit set. RFC 6733 §7.2.";
    let identity = quote!(name = "answer-message", error, understands = AVPS);
    message(
        names,
        &ident("ErrorAnswer"),
        grammar,
        doc,
        identity,
        fields(types, names, grammar, false),
    )
}

fn message(
    names: &Names,
    name: &Ident,
    grammar: Grammar<'_>,
    doc: &str,
    identity: TokenStream,
    fields: TokenStream,
) -> TokenStream {
    let doc = docs::comment(&(doc.to_owned() + &docs::grammar(grammar)));
    let options = options(names, grammar);
    quote! {
        #doc
        #[derive(Clone, Debug, PartialEq, rt::Command)]
        #[diameter(#identity #(, #options)*)]
        #[non_exhaustive]
        pub struct #name {
            #[doc = " The message's header."]
            pub header: rt::Header,
            #fields
        }
    }
}

/// What a grammar says that no field does.
fn options(names: &Names, grammar: Grammar<'_>) -> Vec<TokenStream> {
    let mut options = Vec::new();
    match grammar.other() {
        None => options.push(quote!(closed)),
        Some(other) => {
            options.extend(
                (other.min() > 0)
                    .then(|| number(other.min()))
                    .map(|min| quote!(other_min = #min)),
            );
            options.extend(other.max().map(number).map(|max| quote!(other_max = #max)));
        }
    }
    let forbidden = grammar.data.rules.iter().filter(|rule| rule.is_forbidden());
    let forbidden: Vec<_> = forbidden.map(|rule| names.avp(rule.avp)).collect();
    options.extend((!forbidden.is_empty()).then(|| quote!(forbid(#(#forbidden),*))));
    options
}

/// With `sets_application`, the builder copies an Application-Id from its AVP to the header.
fn fields(
    types: &Types<'_>,
    names: &Names,
    grammar: Grammar<'_>,
    sets_application: bool,
) -> TokenStream {
    let fields = field_names(grammar);
    let has_loose = fields
        .iter()
        .any(|(rule, _)| rule.position() == Position::Anywhere);
    let fields = fields.into_iter().map(|(rule, name)| {
        let avp = rule.avp();
        let mut options = rule_options(rule, has_loose);
        if sets_application
            && avp.vendor() == 0
            && APPLICATION_IDS.contains(&avp.code())
            && rule.max() == Some(1)
        {
            options.push(quote!(application));
        }
        let field_type = field_type(rule, avps::value_type(types, names, rule.data.avp));
        let (doc, marker) = (
            docs::comment(&docs::code(&rule.to_string())),
            names.avp(rule.data.avp),
        );
        quote! {
            #doc
            #[avp(#marker #(, #options)*)]
            pub #name: #field_type,
        }
    });
    let other = docs::comment(match grammar.other() {
        Some(_) => "The AVPs that no rule names, in their order.",
        None => "AVPs that the grammar does not list, where they are accepted all the same.",
    });
    quote!(#(#fields)* #other pub other: rt::Avps,)
}

/// The rules that have a field, each with its name.
pub(super) fn field_names(grammar: Grammar<'_>) -> Vec<(Rule<'_>, Ident)> {
    let mut space = Namespace::default();
    let rules = grammar.rules().filter(|rule| !rule.data.is_forbidden());
    let named = rules.map(|rule| {
        let avp = rule.avp();
        let plain = spelling::field(avp.name(), avp.data.rust_name.as_deref());
        (rule, ident(&space.plain_or(plain, avp.code())))
    });
    named.collect()
}

pub(super) fn field_type(rule: Rule<'_>, value: TokenStream) -> TokenStream {
    match (rule.min(), rule.max()) {
        (1, Some(1)) => value,
        (0, Some(1)) if rule.avp().grammar().is_some() => quote!(Option<rt::Boxed<#value>>),
        (0, Some(1)) => quote!(Option<#value>),
        _ => quote!(rt::List<#value>),
    }
}

fn rule_options(rule: Rule<'_>, has_loose: bool) -> Vec<TokenStream> {
    let mut options = Vec::new();
    match rule.position() {
        Position::Anywhere => {}
        Position::Trailing if !has_loose => options.push(quote!(fixed_last)),
        Position::Leading | Position::Trailing => options.push(quote!(fixed)),
    }
    if rule.max() != Some(1) {
        options.extend(
            (rule.min() > 0)
                .then(|| number(rule.min()))
                .map(|min| quote!(min = #min)),
        );
        options.extend(rule.max().map(number).map(|max| quote!(max = #max)));
    }
    options.extend((rule.m_bit() != rule.avp().data.m_bit).then(|| avps::m_bit(rule.m_bit())));
    options.extend(rule.is_echoed().then(|| quote!(echo)));
    options
}
