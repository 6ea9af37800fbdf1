//! What enumerations and bit masks share: a struct around one number.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Error, Fields, Ident, Result};

/// The number type of `struct Name(number)`, which must be one of `allowed`.
pub(crate) fn number(input: &DeriveInput, allowed: [&str; 2]) -> Result<Ident> {
    if let Data::Struct(data) = &input.data
        && let Fields::Unnamed(fields) = &data.fields
        && let [field] = Vec::from_iter(&fields.unnamed)[..]
        && let Ok(number) = syn::parse2::<Ident>(field.ty.to_token_stream())
        && allowed.iter().any(|allowed| number == allowed)
    {
        return Ok(number);
    }
    let (name, [usual, other]) = (&input.ident, allowed);
    Err(Error::new(
        name.span(),
        format!("expected `struct {name}(pub {usual});`, or the same with `{other}`"),
    ))
}

/// `From` in both directions.
pub(crate) fn conversions(name: &Ident, number: &Ident) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl ::core::convert::From<#number> for #name {
            #[inline]
            fn from(number: #number) -> Self { Self(number) }
        }

        #[automatically_derived]
        impl ::core::convert::From<#name> for #number {
            #[inline]
            fn from(value: #name) -> Self { value.0 }
        }
    }
}

/// The items of `Value` that leave the work to the number.
pub(crate) fn codec(rt: &TokenStream, number: &Ident, after_read: &TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn decode(data: &[u8]) -> ::core::result::Result<Self, #rt::ValueError> {
            ::core::result::Result::Ok(Self(<#number as #rt::Value>::decode(data)?))
        }

        #[inline]
        fn encode(&self, out: &mut #rt::bytes::BytesMut) -> ::core::result::Result<(), #rt::ValueError> {
            #rt::Value::encode(&self.0, out)
        }

        #[inline]
        fn placeholder() -> Self { Self(0) }

        #[inline]
        fn __read(&mut self, data: &[u8], reader: &mut #rt::__private::Reader<'_>) -> bool {
            let read = #rt::Value::__read(&mut self.0, data, reader);
            #after_read
            read
        }

        #[inline(always)]
        fn __write<'w>(&self, head: &#rt::__private::Head, writer: &mut #rt::__private::Writer<'w>, end: #rt::__private::End<'w>) -> #rt::__private::End<'w> {
            #rt::Value::__write(&self.0, head, writer, end)
        }
    }
}
