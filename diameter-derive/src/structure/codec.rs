//! The table of rules, and the code that reads and writes the fields.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::field::Position;
use super::{Field, Kind, Shape, Structure};
use crate::identity::option;

impl Structure<'_> {
    pub(super) fn codec(&self) -> TokenStream {
        let (rt, name) = (&self.rt, &self.input.ident);
        let rules = self.fields.iter().map(|field| self.rule(field));
        let forbidden = &self.forbidden;
        let count = self.fields.len() + forbidden.len();
        let others = option(self.others.map(|(min, max)| quote!((#min, #max))));
        let other = option(self.other.as_ref().map(|other| quote!(&self.#other)));
        let other_mut = option(self.other.as_ref().map(|other| quote!(&mut self.#other)));
        let (blank, read) = (self.blank(), self.read());
        quote! {
            const __RULES: &[__p::StaticRule; #count] =
                &[#(#rules,)* #(__p::StaticRule::forbidden::<#forbidden>(),)*];

            #[automatically_derived]
            impl __p::Fields for #name {
                fn __grammar() -> &'static __p::StaticGrammar {
                    static GRAMMAR: __p::StaticGrammar = __p::StaticGrammar { rules: __RULES, others: #others };
                    &GRAMMAR
                }

                #[inline]
                fn __blank_in(place: &mut __p::Place<Self>) -> &mut Self { place.write(#blank) }

                #[allow(unused_variables)]
                fn __read_fields(&mut self, mut rest: &[u8], reader: &mut __p::Reader<'_>) { #read }

                #[inline]
                fn __other(&self) -> ::core::option::Option<&#rt::Avps> { #other }

                #[inline]
                fn __other_mut(&mut self) -> ::core::option::Option<&mut #rt::Avps> { #other_mut }
            }
        }
    }

    fn rule(&self, field: &Field) -> TokenStream {
        let rt = &self.rt;
        let Field {
            name,
            avp,
            item,
            min,
            max,
            echo,
            ..
        } = field;
        let m_bit = option(field.m_bit.as_ref().map(|m_bit| quote!(#rt::MBit::#m_bit)));
        let position = match field.position {
            Position::Leading => quote!(__p::Position::Leading),
            Position::Anywhere => quote!(__p::Position::Anywhere),
            Position::Trailing => quote!(__p::Position::Trailing),
        };
        let mismatch = format!("the type of `{name}` cannot hold the data of its AVP");
        quote_spanned!(item.span()=> __p::StaticRule::new::<#avp, #item>(#m_bit, (#min, #max), #position, #echo, #mismatch))
    }

    fn blank(&self) -> TokenStream {
        let rt = &self.rt;
        let fields = self.fields.iter().map(
            |Field {
                 name, shape, item, ..
             }| match shape {
                Shape::Required => quote!(#name: <#item as #rt::Value>::placeholder()),
                Shape::Optional | Shape::Boxed => quote!(#name: __p::None),
                Shape::List => quote!(#name: __p::Many::EMPTY),
            },
        );
        let (header, other) = (self.header.iter(), self.other.iter());
        quote!(Self {
            #(#header: <Self as #rt::Command>::__INFO.header,)*
            #(#other: #rt::Avps::new(),)*
            #(#fields,)*
        })
    }

    fn read(&self) -> TokenStream {
        let (mut arms, mut complete) = (Vec::new(), Vec::new());
        let mut required = 0_usize;
        for (index, field) in self.fields.iter().enumerate() {
            let (name, key, rule) = (&field.name, field.key(&self.rt), rule_at(index));
            // Past a fixed field that may be absent or repeated, only the validator can tell.
            let position = match field.position {
                Position::Anywhere => None,
                Position::Leading if required == index && field.max == 1 => {
                    Some(quote!(count == #index))
                }
                _ => Some(quote!(false)),
            };
            let read = match field.shape {
                Shape::Required => {
                    quote!(reader.required(&mut this.#name, &mut seen[#required], &item, #rule))
                }
                Shape::Optional => quote!(reader.optional(&mut this.#name, &item, #rule)),
                Shape::Boxed => quote!(reader.boxed(&mut this.#name, &item, #rule)),
                Shape::List => quote!(reader.list(&mut this.#name, &item, #rule, rest)),
            };
            arms.push(match position {
                Some(usual) => quote!(#key => { reader.doubt_unless(#usual); #read }),
                None => quote!(#key => #read,),
            });
            if field.shape == Shape::Required {
                complete.push(quote!(seen[#required]));
                required += 1;
            } else if field.min > 0 {
                let min = field.min as usize;
                complete.push(quote!((self.#name.len() >= #min)));
            }
        }
        let others_are_optional = self.others.is_none_or(|(min, _)| min == 0);
        let seen = (required > 0).then(|| quote!(let mut seen = [false; #required];));
        let this = if self.is_large() {
            // Or the optimizer works out the address of every field ahead of the loop.
            quote!(__p::black_box(&mut *self))
        } else {
            quote!(&mut *self)
        };
        quote! {
            #seen
            let mut count = 0_usize;
            while let __p::Some(item) = reader.next(&mut rest) {
                let this = #this;
                let taken = match item.key {
                    #(#arms)*
                    _ => false,
                };
                if !taken {
                    reader.other(Self::__grammar(), &item, __p::Fields::__other_mut(this));
                }
                count += 1;
            }
            reader.finish(rest, #others_are_optional #(& #complete)*, __p::Fields::__other_mut(self));
        }
    }

    /// The statements that write the fields of `self` to `writer`, and move `end` on.
    pub(crate) fn write(&self) -> TokenStream {
        let rt = &self.rt;
        let command = self.kind == Kind::Command;
        // RFC 6733 §8.8 wants Session-Id first, even where the grammar does not fix it there.
        let first = |field: &Field| command && field.is("SessionId");
        let at = |position: Position| {
            let mut fields = Vec::from_iter(
                self.fields
                    .iter()
                    .enumerate()
                    .filter(|(_, field)| field.position == position),
            );
            fields.sort_by_key(|(_, field)| position == Position::Anywhere && !first(field));
            fields
                .into_iter()
                .map(|(index, field)| self.write_field(index, field))
        };
        let (leading, free, trailing) = (
            at(Position::Leading),
            at(Position::Anywhere),
            at(Position::Trailing),
        );

        let (min, max) = self.others.unwrap_or((0, u32::MAX));
        let parent = match self.kind {
            Kind::Group { is_avp: true } => quote!(<Self as #rt::Avp>::__KEY),
            _ => quote!(0),
        };
        let (session_id, others) = match &self.other {
            None => (None, None),
            Some(other) if command && !self.fields.iter().any(first) => (
                Some(quote!(let end = writer.session_id_first(&self.#other, end);)),
                Some(quote!(let end = writer.other_rest(&self.#other, (#min, #max), end);)),
            ),
            Some(other) => (
                None,
                Some(quote!(let end = writer.others(&self.#other, (#min, #max), #parent, end);)),
            ),
        };
        quote!(#(#leading)* #session_id #(#free)* #others #(#trailing)*)
    }

    fn write_field(&self, index: usize, field: &Field) -> TokenStream {
        let (name, rule) = (&field.name, rule_at(index));
        // Most fields of a large struct are absent. The hint lets the tests for that follow each
        // other without a jump.
        let rare = self.is_large().then(|| quote!(__p::cold_path();));
        let optional = |value| {
            quote! {
                match &self.#name {
                    __p::Some(value) => { #rare writer.avp(#rule, #value, end) }
                    __p::None => end,
                }
            }
        };
        let written = match field.shape {
            Shape::Required => quote!(writer.avp(#rule, &self.#name, end)),
            Shape::Optional => optional(quote!(value)),
            Shape::Boxed => optional(quote!(&**value)),
            Shape::List if field.min > 0 => quote!(writer.list(#rule, &self.#name, end)),
            Shape::List => quote! {
                if __p::Many::is_used(&self.#name) { #rare writer.list(#rule, &self.#name, end) } else { end }
            },
        };
        quote!(let end = #written;)
    }
}

fn rule_at(index: usize) -> TokenStream {
    let index = Literal::usize_unsuffixed(index);
    quote!(&__RULES[#index])
}
