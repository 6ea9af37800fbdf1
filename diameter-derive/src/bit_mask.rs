//! `#[derive(BitMask)]`

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Ident, Result};

use crate::attributes::Attributes;
use crate::identity::Identity;
use crate::newtype;

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let mut attributes = Attributes::new(&input.attrs, "diameter")?;
    let rt = attributes.runtime()?;
    let identity = Identity::of_type(&mut attributes, name)?;
    let bits = attributes.list::<Ident>("bits")?;
    attributes.finish()?;

    let number = newtype::number(input, ["u32", "u64"])?;
    let avp = identity.map(|identity| identity.implement(&rt, name, name));
    let conversions = newtype::conversions(name, &number);
    let codec = newtype::codec(&rt, &number, &TokenStream::new());
    let labels = bits.iter().map(Ident::to_string);
    Ok(quote! {
        #avp
        #conversions

        #[automatically_derived]
        impl #rt::Value for #name {
            const TYPE: #rt::DataType = <#number as #rt::Value>::TYPE;
            #codec
        }

        #[allow(dead_code)]
        impl #name {
            /// Whether all of `bits` are set.
            #[inline]
            pub const fn contains(self, bits: Self) -> bool { self.0 & bits.0 == bits.0 }
        }

        #[automatically_derived]
        impl ::core::ops::BitOr for #name {
            type Output = Self;
            #[inline]
            fn bitor(self, other: Self) -> Self { Self(self.0 | other.0) }
        }

        #[automatically_derived]
        impl ::core::ops::BitOrAssign for #name {
            #[inline]
            fn bitor_assign(&mut self, other: Self) { self.0 |= other.0; }
        }

        #[automatically_derived]
        impl ::core::ops::BitAnd for #name {
            type Output = Self;
            #[inline]
            fn bitand(self, other: Self) -> Self { Self(self.0 & other.0) }
        }

        #[automatically_derived]
        impl ::core::ops::Not for #name {
            type Output = Self;
            #[inline]
            fn not(self) -> Self { Self(!self.0) }
        }

        #[automatically_derived]
        impl ::core::fmt::Debug for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #rt::__private::debug_bits(f, self.0 as u64, &[#((#labels, Self::#bits.0 as u64)),*])
            }
        }
    })
}
