//! `#[derive(Enumerated)]`, on a struct around a number or on an enum.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Data, DataEnum, DeriveInput, Error, Fields, Ident, LitInt, Result, Token};

use crate::attributes::Attributes;
use crate::identity::Identity;
use crate::newtype;

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let mut attributes = Attributes::new(&input.attrs, "diameter")?;
    let rt = attributes.runtime()?;
    let identity = Identity::of_type(&mut attributes, name)?;
    let value = match &input.data {
        Data::Enum(data) => on_enum(&rt, name, data)?,
        _ => on_struct(&rt, input, &mut attributes)?,
    };
    attributes.finish()?;
    let avp = identity.map(|identity| identity.implement(&rt, name, name));
    Ok(quote!(#avp #value))
}

fn on_struct(
    rt: &TokenStream,
    input: &DeriveInput,
    attributes: &mut Attributes,
) -> Result<TokenStream> {
    let name = &input.ident;
    let values: Vec<Ident> = attributes.list("values")?;
    let unnamed: Vec<Range> = attributes.list("unnamed")?;
    let number = newtype::number(input, ["i32", "u32"])?;
    let enumerated = number == "i32" && !attributes.flag("integer32")?;
    let data_type = if enumerated {
        quote!(Enumerated)
    } else if number == "i32" {
        quote!(Integer32)
    } else {
        quote!(Unsigned32)
    };

    // An integer may name some numbers, but only an Enumerated confines itself to them.
    let (mut content, mut after_read) = (TokenStream::new(), TokenStream::new());
    if enumerated && !values.is_empty() {
        let is_listed = |number: TokenStream| {
            let ranges = unnamed
                .iter()
                .map(|Range(first, last)| quote!(#first..=#last));
            quote!(Self(#number).name().is_some() #(|| ::core::matches!(#number, #ranges))*)
        };
        let (any, own) = (is_listed(quote!(number)), is_listed(quote!(self.0)));
        content = quote! {
            const __CONTENT: #rt::__private::Content =
                #rt::__private::Content::Enumerated(|number| #any);
        };
        after_read = quote!(reader.note_understood(#own););
    }
    let codec = newtype::codec(rt, &number, &after_read);
    let conversions = newtype::conversions(name, &number);
    let labels = values.iter().map(Ident::to_string);
    let type_name = name.to_string();
    Ok(quote! {
        #conversions

        #[automatically_derived]
        impl #rt::Value for #name {
            const TYPE: #rt::DataType = #rt::DataType::#data_type;
            #content
            #codec
        }

        impl #name {
            /// The name of the constant, if this value has one.
            #[inline]
            #[allow(unreachable_patterns)]
            pub const fn name(self) -> ::core::option::Option<&'static str> {
                match self {
                    #(Self::#values => ::core::option::Option::Some(#labels),)*
                    _ => ::core::option::Option::None,
                }
            }
        }

        #[automatically_derived]
        impl ::core::fmt::Debug for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #rt::__private::debug_value(f, #type_name, &self.0, Self(self.0).name())
            }
        }

        #[automatically_derived]
        impl ::core::fmt::Display for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #rt::__private::display_value(f, &self.0, Self(self.0).name())
            }
        }
    })
}

/// `128..=254`
struct Range(LitInt, LitInt);

impl Parse for Range {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let first = input.parse()?;
        input.parse::<Token![..=]>()?;
        Ok(Self(first, input.parse()?))
    }
}

/// Without a variant for other numbers, an unlisted one is an invalid value.
fn on_enum(rt: &TokenStream, name: &Ident, data: &DataEnum) -> Result<TokenStream> {
    let (mut variants, mut numbers, mut other) = (Vec::new(), Vec::new(), None);
    for variant in &data.variants {
        Attributes::new(&variant.attrs, "diameter")?.finish()?;
        match (&variant.fields, &variant.discriminant) {
            (Fields::Unit, Some((_, number))) => {
                variants.push(&variant.ident);
                numbers.push(number);
            }
            (Fields::Unnamed(fields), _) if fields.unnamed.len() == 1 && other.is_none() => {
                other = Some(&variant.ident);
            }
            _ => {
                let text =
                    "expected a variant with its number, as in `Gold = 1`, or one `Other(i32)`";
                return Err(Error::new_spanned(variant, text));
            }
        }
    }
    let first = variants
        .first()
        .ok_or_else(|| Error::new(name.span(), "an enumeration needs a value"))?;
    let unlisted = match other {
        Some(other) => quote!(::core::result::Result::Ok(Self::#other(number))),
        None => quote!(::core::result::Result::Err(#rt::ValueError::invalid(
            ::std::format!("{number} is not one of the AVP's values")
        ))),
    };
    let other_arm = other.map(|other| quote!(Self::#other(number) => *number,));
    let open = other.map(|other| {
        quote! {
            const __CONTENT: #rt::__private::Content =
                #rt::__private::Content::Enumerated(|number| [#(#numbers),*].contains(&number));

            fn __read(&mut self, data: &[u8], reader: &mut #rt::__private::Reader<'_>) -> bool {
                let read = <Self as #rt::Value>::decode(data).map(|value| *self = value).is_ok();
                reader.note_understood(!::core::matches!(self, Self::#other(_)));
                read
            }
        }
    });
    Ok(quote! {
        #[automatically_derived]
        impl #rt::Value for #name {
            const TYPE: #rt::DataType = #rt::DataType::Enumerated;

            fn decode(data: &[u8]) -> ::core::result::Result<Self, #rt::ValueError> {
                match <i32 as #rt::Value>::decode(data)? {
                    #(number if number == #numbers => ::core::result::Result::Ok(Self::#variants),)*
                    number => #unlisted,
                }
            }

            fn encode(&self, out: &mut #rt::bytes::BytesMut) -> ::core::result::Result<(), #rt::ValueError> {
                let number: i32 = match self {
                    #(Self::#variants => #numbers,)*
                    #other_arm
                };
                #rt::Value::encode(&number, out)
            }

            fn placeholder() -> Self { Self::#first }

            #open
        }
    })
}
