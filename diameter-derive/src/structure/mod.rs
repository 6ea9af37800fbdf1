//! What commands and groups share: a struct whose fields are the rules of a grammar.

mod builder;
mod codec;
mod field;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DataStruct, DeriveInput, Error, Fields, Ident, Path, Result, Visibility};

pub(crate) use self::field::{ANSWERED, Field, Shape};
use self::field::{Position, last_segment};
use crate::attributes::Attributes;

pub(crate) struct Structure<'a> {
    pub(crate) input: &'a DeriveInput,
    /// The path of the runtime crate.
    pub(crate) rt: TokenStream,
    pub(crate) fields: Vec<Field>,
    pub(crate) header: Option<Ident>,
    pub(crate) other: Option<Ident>,
    kind: Kind,
    forbidden: Vec<Path>,
    /// The bounds of `* [ AVP ]`, unless the grammar is closed.
    others: Option<(u32, u32)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Command,
    Group { is_avp: bool },
}

impl<'a> Structure<'a> {
    pub(crate) fn parse(
        input: &'a DeriveInput,
        attributes: &mut Attributes,
        kind: Kind,
    ) -> Result<Self> {
        let Data::Struct(DataStruct {
            fields: Fields::Named(fields),
            ..
        }) = &input.data
        else {
            return Err(Error::new(
                input.ident.span(),
                "expected a struct with named fields",
            ));
        };
        let others = (
            attributes.number("other_min", u32::MAX)?.unwrap_or(0),
            attributes
                .number("other_max", u32::MAX)?
                .unwrap_or(u32::MAX),
        );
        let mut structure = Self {
            input,
            rt: attributes.runtime()?,
            fields: Vec::new(),
            header: None,
            other: None,
            kind,
            forbidden: attributes.list("forbid")?,
            others: (!attributes.flag("closed")?).then_some(others),
        };
        let errors = fields
            .named
            .iter()
            .filter_map(|field| structure.add(field).err());
        let errors = errors.reduce(|mut all, error| {
            all.combine(error);
            all
        });
        errors.map_or(Ok(()), Err)?;
        structure.settle_positions()?;
        Ok(structure)
    }

    /// The builder, the codec and `items`, which may name `__private` as `__p`.
    pub(crate) fn expand(&self, items: &TokenStream) -> TokenStream {
        let rt = &self.rt;
        let (builder, builder_methods) = (self.builder_struct(), self.builder_methods());
        let (inline_avps, codec) = (self.inline_avps(), self.codec());
        quote! {
            #builder

            const _: () = {
                use #rt::__private as __p;

                #inline_avps
                #codec
                #builder_methods
                #items
            };
        }
    }

    /// Whether the code that is quickest for a few fields has become the slower.
    fn is_large(&self) -> bool {
        self.fields.len() >= 12
    }

    fn add(&mut self, field: &syn::Field) -> Result<()> {
        let Some(name) = &field.ident else {
            return Ok(());
        };
        let plain = !field
            .attrs
            .iter()
            .any(|attribute| attribute.path().is_ident("avp"));
        let special = match last_segment(&field.ty) {
            Some(segment) if plain && segment.ident == "Header" => &mut self.header,
            Some(segment) if plain && segment.ident == "Avps" => &mut self.other,
            _ => return self.add_rule(Field::parse(name, field)?),
        };
        match special.replace(name.clone()) {
            Some(first) => Err(Error::new(
                name.span(),
                format!("`{first}` has this type already"),
            )),
            None => Ok(()),
        }
    }

    fn add_rule(&mut self, field: Field) -> Result<()> {
        if let Some(first) = self
            .fields
            .iter()
            .find(|first| first.spelling == field.spelling)
        {
            return Err(Error::new(
                field.name.span(),
                format!("`{}` holds this AVP already", first.name),
            ));
        }
        if field.name == "build" {
            return Err(Error::new(
                field.name.span(),
                "the builder has a method `build`: rename this field",
            ));
        }
        self.fields.push(field);
        Ok(())
    }

    /// As in CCF, a fixed field is leading before the first free one, and trailing after the last.
    fn settle_positions(&mut self) -> Result<()> {
        let mut reached = Position::Leading;
        for field in &mut self.fields {
            if field.position == Position::Leading && reached != Position::Leading {
                field.position = Position::Trailing;
            }
            if field.position < reached {
                let text = "this field follows one that is fixed at the end; fixed fields come first or last";
                return Err(Error::new(field.name.span(), text));
            }
            reached = field.position;
        }
        Ok(())
    }

    /// The unit structs for the fields that give a code in place of an AVP's name.
    fn inline_avps(&self) -> Option<TokenStream> {
        let inline = || {
            self.fields
                .iter()
                .filter_map(|field| Some((field, field.inline.as_ref()?)))
        };
        inline().next()?;
        let names = inline().map(|(_, (name, _))| name);
        // If they were more visible than the struct, no field could have a private type.
        let vis = from_child(&self.input.vis);
        let impls = inline()
            .map(|(field, (_, identity))| identity.implement(&self.rt, &field.avp, &field.item));
        Some(quote! {
            #[allow(missing_docs, unreachable_pub)]
            pub mod __avps { #(#vis struct #names;)* }
            #(#impls)*
        })
    }
}

/// The same visibility, as a module one level down writes it.
fn from_child(vis: &Visibility) -> TokenStream {
    let path = match vis {
        Visibility::Public(_) => return quote!(pub),
        Visibility::Inherited => return quote!(pub(super)),
        Visibility::Restricted(restricted) => &restricted.path,
    };
    let rest = path.segments.iter().skip(1);
    match path.segments.first() {
        Some(first) if first.ident == "self" => quote!(pub(in super #(::#rest)*)),
        Some(first) if first.ident == "super" => quote!(pub(in super::#path)),
        _ => quote!(#vis),
    }
}
