//! `#[derive(Command)]`

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{DeriveInput, Error, Path, Result, Type};

use crate::attributes::{self, Attributes, missing};
use crate::identity::option;
use crate::structure::{ANSWERED, Field, Kind, Shape, Structure};

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let mut attributes = Attributes::new(&input.attrs, "diameter")?;
    let command_name = attributes::name(&mut attributes, name)?;
    let code = attributes.number("code", 0x00ff_ffff)?;
    let application = attributes.number("application", u32::MAX)?;
    let application_vendor = option(attributes.number("application_vendor", u32::MAX)?);
    let accounting = attributes.flag("accounting")?;
    let request = attributes.flag("request")?;
    let proxiable = attributes.flag("proxiable")?;
    let error = attributes.flag("error")?;
    let any_application = attributes.flag("any_application")?;
    let ignore_m_bit = attributes.flag("ignore_m_bit")?;
    let answer = attributes.value::<Type>("answer")?;
    let understands = attributes.value::<Path>("understands")?;
    let structure = Structure::parse(input, &mut attributes, Kind::Command)?;
    attributes.finish()?;

    let fault = |text| Err(Error::new(name.span(), text));
    let any_code = error && code.is_none();
    if code.is_none() && !any_code {
        return Err(missing(name.span(), "#[diameter(code = ..)]"));
    } else if application.is_none() && !any_code && !any_application {
        return Err(missing(name.span(), "application = .."));
    } else if request && error {
        return fault("a request cannot have the E bit");
    } else if answer.is_some() && !request {
        return fault("only a request has an answer: add `request`");
    } else if answer.is_some() && structure.other.is_none() {
        return fault(
            "add a field `other: Avps`: the answer must return AVPs that this struct may have no field for",
        );
    }
    let Some(header) = &structure.header else {
        return fault("add a field `header: Header`");
    };
    let has_field = |avp| structure.fields.iter().any(|field| field.is(avp));
    if let Some((avp, _)) = ANSWERED.iter().find(|(avp, _)| !has_field(avp))
        && !request
        && structure.other.is_none()
    {
        return Err(Error::new(
            name.span(),
            format!(
                "add a field `other: Avps`: an answer may have to hold `{avp}`, which has no field"
            ),
        ));
    }

    let (rt, write) = (&structure.rt, structure.write());
    let flags = u8::from(request) << 7 | u8::from(proxiable) << 6 | u8::from(error) << 5;
    let (code, application) = (code.unwrap_or(0), application.unwrap_or(0));
    let understands = option(understands.map(|set| quote!(|| &#set)));
    let answer_grammar = option(
        answer
            .as_ref()
            .map(|answer| quote!(<#answer as __p::Fields>::__grammar)),
    );
    let lend = structure
        .fields
        .iter()
        .filter_map(|field| lend(rt, field, request));
    let role = match answer {
        Some(answer) => quote_spanned! {answer.span()=>
            #[automatically_derived]
            impl #rt::Request for #name { type Answer = #answer; }
        },
        None if request => TokenStream::new(),
        None => implement_answer(&structure),
    };
    Ok(structure.expand(&quote! {
        #role

        #[automatically_derived]
        impl #rt::Command for #name {
            const NAME: &'static str = #command_name;
            const __INFO: __p::CommandInfo = __p::CommandInfo {
                header: #rt::Header::new(#code, #application, #rt::CommandFlags::from_bits(#flags)),
                any_code: #any_code,
                any_application: #any_application,
                application_vendor: #application_vendor,
                accounting: #accounting,
                ignore_m_bit: #ignore_m_bit,
                understands: #understands,
                answer: #answer_grammar,
            };

            #[inline]
            fn header(&self) -> &#rt::Header { &self.#header }

            #[inline]
            fn header_mut(&mut self) -> &mut #rt::Header { &mut self.#header }

            #[inline]
            #[allow(unused_variables)]
            fn __write_fields<'w>(&self, writer: &mut __p::Writer<'w>, end: __p::End<'w>) -> __p::End<'w> {
                #write
                end
            }

            #[inline]
            #[allow(unused_variables)]
            fn __lend(&self, to: &mut impl ::core::ops::FnMut(u64, &dyn __p::Lent)) { #(#lend)* }
        }
    }))
}

/// A request cannot see which AVPs its answer echoes, so it lends each that it always has.
fn lend(rt: &TokenStream, field: &Field, request: bool) -> Option<TokenStream> {
    let (name, key) = (&field.name, field.key(rt));
    match field.shape {
        Shape::Required if request || is_answered(field) => Some(quote!(to(#key, &self.#name);)),
        _ if !is_answered(field) => None,
        Shape::Boxed => Some(quote!(for value in self.#name.iter() { to(#key, &**value); })),
        _ => Some(quote!(for value in self.#name.iter() { to(#key, value); })),
    }
}

fn implement_answer(structure: &Structure<'_>) -> TokenStream {
    let (rt, name) = (&structure.rt, &structure.input.ident);
    let filled = |field: &Field| field.echo || is_answered(field);
    let arms = structure
        .fields
        .iter()
        .filter(|field| filled(field))
        .map(|field| {
            let (key, item) = (field.key(rt), &field.item);
            let store = field.store(&quote!(self), &quote!(value));
            quote!(#key => __p::accept(value, |value: #item| { #store }),)
        });
    // A request need not have Proxy-Info, nor a result be experimental.
    let builder = structure.builder_type(|field| {
        filled(field) && !field.is("ProxyInfo") && !field.is("ExperimentalResult")
    });
    let echoes = structure.fields.iter().filter(|field| field.echo).count();
    let wrap = structure.builder_around(&quote!(answer));
    quote! {
        #[automatically_derived]
        impl #rt::Answer for #name {
            type Builder = #builder;

            const __ECHOES: usize = #echoes;

            #[inline]
            #[allow(unused_variables)]
            fn __accept(&mut self, key: u64, value: &dyn __p::Lent) -> bool {
                match key {
                    #(#arms)*
                    _ => false,
                }
            }

            #[inline]
            fn __builder(answer: #rt::Boxed<Self>) -> Self::Builder { #wrap }
        }
    }
}

fn is_answered(field: &Field) -> bool {
    ANSWERED.iter().any(|(avp, _)| field.is(avp))
}
