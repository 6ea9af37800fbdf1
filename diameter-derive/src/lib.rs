//! The macros of `diameter-runtime`. Use them through that crate, which documents them.

mod attributes;
mod bit_mask;
mod command;
mod enumerated;
mod grouped;
mod identity;
mod marker;
mod newtype;
mod structure;

use proc_macro::TokenStream;
use syn::{DeriveInput, Error, Result};

/// Derives `Command`, `Request` or `Answer`, and a builder.
#[proc_macro_derive(Command, attributes(diameter, avp))]
pub fn command(input: TokenStream) -> TokenStream {
    derive(input, command::expand)
}

/// Derives `Value`, `Avp` and a builder for a Grouped AVP.
#[proc_macro_derive(Grouped, attributes(diameter, avp))]
pub fn grouped(input: TokenStream) -> TokenStream {
    derive(input, grouped::expand)
}

/// Derives `Value` and `Avp` for a number with named values.
#[proc_macro_derive(Enumerated, attributes(diameter))]
pub fn enumerated(input: TokenStream) -> TokenStream {
    derive(input, enumerated::expand)
}

/// Derives `Value`, `Avp` and the bit operators for a number with named bits.
#[proc_macro_derive(BitMask, attributes(diameter))]
pub fn bit_mask(input: TokenStream) -> TokenStream {
    derive(input, bit_mask::expand)
}

/// Derives `Avp` for a unit struct that names one.
#[proc_macro_derive(Avp, attributes(diameter))]
pub fn avp(input: TokenStream) -> TokenStream {
    derive(input, marker::expand)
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
