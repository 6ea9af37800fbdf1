//! The macros of `diameter-runtime`. Use them through that crate, which documents them.

#![expect(
    missing_docs,
    reason = "the examples need the runtime, so the docs are on its re-exports"
)]

mod attributes;
mod bit_mask;
mod command;
mod dictionary;
mod enumerated;
mod grouped;
mod identity;
mod marker;
mod newtype;
mod structure;

use proc_macro::TokenStream;
use syn::{DeriveInput, Error, Result};

#[proc_macro_derive(Command, attributes(diameter, avp))]
pub fn command(input: TokenStream) -> TokenStream {
    derive(input, command::expand)
}

#[proc_macro_derive(Grouped, attributes(diameter, avp))]
pub fn grouped(input: TokenStream) -> TokenStream {
    derive(input, grouped::expand)
}

#[proc_macro_derive(Enumerated, attributes(diameter))]
pub fn enumerated(input: TokenStream) -> TokenStream {
    derive(input, enumerated::expand)
}

#[proc_macro_derive(BitMask, attributes(diameter))]
pub fn bit_mask(input: TokenStream) -> TokenStream {
    derive(input, bit_mask::expand)
}

#[proc_macro_derive(Avp, attributes(diameter))]
pub fn avp(input: TokenStream) -> TokenStream {
    derive(input, marker::expand)
}

#[proc_macro]
pub fn dictionary(input: TokenStream) -> TokenStream {
    syn::parse(input)
        .and_then(|input| dictionary::expand(&input))
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

fn derive(
    input: TokenStream,
    expand: fn(&DeriveInput) -> Result<proc_macro2::TokenStream>,
) -> TokenStream {
    syn::parse::<DeriveInput>(input)
        .and_then(|input| match input.generics.params.first() {
            Some(parameter) => Err(Error::new_spanned(
                parameter,
                "a Diameter type cannot be generic",
            )),
            None => expand(&input),
        })
        .unwrap_or_else(Error::into_compile_error)
        .into()
}
