//! `#[derive(Grouped)]`

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, Result};

use crate::attributes::Attributes;
use crate::identity::Identity;
use crate::structure::{Kind, Structure};

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let mut attributes = Attributes::new(&input.attrs, "diameter")?;
    let identity = Identity::of_type(&mut attributes, name)?;
    let kind = Kind::Group {
        is_avp: identity.is_some(),
    };
    let structure = Structure::parse(input, &mut attributes, kind)?;
    attributes.finish()?;
    if let Some(header) = &structure.header {
        return Err(Error::new(header.span(), "only a command has a header"));
    }

    let (rt, write) = (&structure.rt, structure.write());
    let avp = identity.map(|identity| identity.implement(rt, name, name));
    Ok(structure.expand(&quote! {
        #avp

        #[automatically_derived]
        impl #rt::Value for #name {
            const TYPE: #rt::DataType = #rt::DataType::Grouped;
            const __CONTENT: __p::Content = __p::Content::Grouped(<Self as __p::Fields>::__grammar);

            #[inline]
            fn decode(data: &[u8]) -> ::core::result::Result<Self, #rt::ValueError> {
                __p::decode_group(data)
            }

            #[inline]
            fn encode(&self, out: &mut #rt::bytes::BytesMut) -> ::core::result::Result<(), #rt::ValueError> {
                __p::encode_group(self, out)
            }

            #[inline]
            fn placeholder() -> Self { __p::Fields::__blank() }

            #[inline]
            fn __placeholder_in(place: &mut __p::Place<Self>) -> &mut Self { __p::Fields::__blank_in(place) }

            #[inline]
            fn __read(&mut self, data: &[u8], reader: &mut __p::Reader<'_>) -> bool {
                reader.group(self, data)
            }

            #[inline(never)]
            fn __write<'w>(&self, head: &__p::Head, writer: &mut __p::Writer<'w>, end: __p::End<'w>) -> __p::End<'w> {
                let (start, end) = writer.open(head, end);
                #write
                writer.close(head, start, end)
            }
        }
    }))
}
