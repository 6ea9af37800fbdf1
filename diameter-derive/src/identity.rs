//! An AVP's name, code, vendor and flags.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Error, Ident, LitStr, Result};

use crate::attributes::{self, Attributes};

pub(crate) struct Identity {
    name: String,
    pub(crate) code: u32,
    pub(crate) vendor: Option<u32>,
    m_bit: TokenStream,
}

impl Identity {
    /// `None` for a type that only holds the data of an AVP that is named elsewhere.
    pub(crate) fn of_type(attributes: &mut Attributes, rust_name: &Ident) -> Result<Option<Self>> {
        let m_bit = m_bit(attributes)?;
        let stray = m_bit.is_some();
        match Self::parse(attributes, rust_name, m_bit)? {
            None if stray => Err(attributes::missing(rust_name.span(), "code = ..")),
            identity => Ok(identity),
        }
    }

    pub(crate) fn parse(
        attributes: &mut Attributes,
        rust_name: &Ident,
        m_bit: Option<TokenStream>,
    ) -> Result<Option<Self>> {
        let name = attributes::name(attributes, rust_name)?;
        let code = attributes.number("code", u32::MAX)?;
        let vendor = attributes
            .number("vendor", u32::MAX)?
            .filter(|vendor| *vendor != 0);
        match code {
            None if vendor.is_some() => Err(attributes::missing(rust_name.span(), "code = ..")),
            None => Ok(None),
            Some(code) => Ok(Some(Self {
                name,
                code,
                vendor,
                m_bit: m_bit.unwrap_or_else(|| quote!(May)),
            })),
        }
    }

    pub(crate) fn implement(
        &self,
        rt: &TokenStream,
        target: &dyn ToTokens,
        value: &dyn ToTokens,
    ) -> TokenStream {
        let Self {
            name, code, m_bit, ..
        } = self;
        let vendor = option(self.vendor);
        quote! {
            #[automatically_derived]
            impl #rt::Avp for #target {
                const NAME: &'static str = #name;
                const CODE: u32 = #code;
                const VENDOR: ::core::option::Option<u32> = #vendor;
                const M_BIT: #rt::MBit = #rt::MBit::#m_bit;
                type Value = #value;
            }
        }
    }
}

/// The variant of `MBit` that `must`, `may` or `must_not` asks for.
pub(crate) fn m_bit(attributes: &mut Attributes) -> Result<Option<TokenStream>> {
    let mut rule = None;
    for (option, variant) in [
        ("must", quote!(Must)),
        ("may", quote!(May)),
        ("must_not", quote!(MustNot)),
    ] {
        let Some(flags) = attributes.value::<LitStr>(option)? else {
            continue;
        };
        if flags.value() != "M" {
            return Err(Error::new(
                flags.span(),
                "only \"M\" can be given: the V bit follows `vendor`",
            ));
        }
        if rule.replace(variant).is_some() {
            return Err(Error::new(flags.span(), "the M bit has a rule already"));
        }
    }
    Ok(rule)
}

/// An `Option` as an expression.
pub(crate) fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
