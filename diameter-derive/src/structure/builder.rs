//! The builder, whose type says which required AVPs are still to be given.
//!
//! It has one type parameter for each: the AVP itself, until the field's method turns it into
//! `Given`. So the compiler's error for an early `build` names the AVP.
//!
//! Each method takes and returns the builder, and the optimizer does not spare those copies. So the
//! builder is one pointer to the struct, which a parent's optional field can take over as it is. Only
//! a command of a few fields is held by value: there the copies are spared, and so is `build`'s.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::Ident;

use super::field::last_segment;
use super::{Field, Kind, Shape, Structure};

impl Structure<'_> {
    /// The builder's type, when the fields for which `given` is true have been given.
    pub(crate) fn builder_type(&self, given: impl Fn(&Field) -> bool) -> TokenStream {
        let builder = self.builder_name();
        let states = self.required().map(|field @ Field { avp, .. }| {
            if given(field) {
                quote!(__p::Given)
            } else {
                quote!(#avp)
            }
        });
        quote!(#builder<#(#states),*>)
    }

    /// A builder that holds the struct in `boxed`.
    pub(crate) fn builder_around(&self, boxed: &TokenStream) -> TokenStream {
        if self.is_held_by_value() {
            return self.builder_of(&quote!(#boxed.into_inner()));
        }
        self.builder_of(boxed)
    }

    /// A builder in whatever state is asked for.
    fn builder_of(&self, held: &TokenStream) -> TokenStream {
        let builder = self.builder_name();
        quote!(#builder(#held, ::core::marker::PhantomData))
    }

    pub(super) fn builder_struct(&self) -> TokenStream {
        let (name, vis, builder, states) = (
            &self.input.ident,
            &self.input.vis,
            self.builder_name(),
            self.states(),
        );
        let doc = format!(
            "Builds [`{name}`]. It has a method for each field, and `build` needs the required ones."
        );
        let rt = &self.rt;
        let held = if self.is_held_by_value() {
            quote!(#name)
        } else {
            quote!(#rt::Boxed<#name>)
        };
        quote! {
            #[doc = #doc]
            #[must_use]
            #[allow(dead_code, clippy::type_complexity)]
            #vis struct #builder<#(#states),*>(#held, ::core::marker::PhantomData<fn() -> (#(#states,)*)>);
        }
    }

    pub(super) fn builder_methods(&self) -> TokenStream {
        let (rt, name, builder, states) = (
            &self.rt,
            &self.input.ident,
            self.builder_name(),
            self.states(),
        );
        let empty_type = self.builder_type(|_| false);
        let (blank, built) = if self.is_held_by_value() {
            (quote!(__p::Fields::__blank()), quote!(self.0))
        } else {
            (quote!(__p::blank()), quote!(self.0.into_inner()))
        };
        let empty = self.builder_of(&blank);
        let setters = self.fields.iter().map(|field| self.setter(field));
        let (origin, other) = (self.origin_setter(), self.other.iter());
        let conversion = self.conversion();
        quote! {
            #[allow(dead_code, private_interfaces, clippy::type_complexity)]
            impl #name {
                /// Starts to build one. A required AVP that is left out is a compile error.
                #[inline]
                pub fn builder() -> #empty_type { #empty }
            }

            #[allow(dead_code, private_interfaces, clippy::all)]
            impl<#(#states),*> #builder<#(#states),*> {
                #(#setters)*
                #origin

                #(
                    /// Adds AVPs that have no field.
                    pub fn #other(mut self, avps: &#rt::Avps) -> Self {
                        ::core::iter::Extend::extend(&mut self.0.#other, avps.iter());
                        self
                    }
                )*

                /// Ends the building.
                #[inline]
                pub fn build(self) -> #name where #(#states: __p::IsGiven),* { #built }
            }

            #conversion
        }
    }

    /// Lets a parent's builder take a group's builder in place of the group.
    fn conversion(&self) -> Option<TokenStream> {
        let (rt, name, states) = (&self.rt, &self.input.ident, self.states());
        let builder = self.builder_name();
        let builder = quote!(#builder<#(#states),*>);
        (self.kind != Kind::Command).then(|| quote! {
            #[automatically_derived]
            impl<#(#states: __p::IsGiven),*> #rt::IntoValue<#name> for #builder {
                #[inline]
                fn into_value(self) -> #name { self.0.into_inner() }

                #[inline]
                fn __into_place(self, place: &mut __p::Place<#name>) -> &mut #name { __p::move_to(self.0, place) }

                #[inline]
                fn __into_boxed(self) -> #rt::Boxed<#name> { self.0 }

                #[inline]
                fn __add_to(self, list: &mut impl __p::Many<#name>) { list.add_boxed(self.0) }
            }
        })
    }

    fn setter(&self, field: &Field) -> TokenStream {
        let (rt, Field { name, item, .. }) = (&self.rt, field);
        // `impl IntoValue<u32>` would leave the type of a literal open.
        let number = ["u32", "i32", "u64", "i64", "f32", "f64"];
        let parameter = match last_segment(item) {
            Some(segment) if number.iter().any(|number| segment.ident == number) => quote!(#item),
            _ => quote!(impl #rt::IntoValue<#item>),
        };
        let store = field.store(&quote!(self.0), &quote!(value));
        let header = self.header.as_ref().filter(|_| field.application);
        let application = header.map(|header| quote!(self.0.#header.application = value;));
        let doc = match field.shape {
            Shape::List => "Adds one to the list.",
            _ if field.min > 0 => "Required.",
            _ => "Optional.",
        };
        let (output, result) = if field.min == 0 {
            (quote!(Self), quote!(self))
        } else {
            (self.builder_after(&[field]), self.same_builder())
        };
        quote! {
            #[doc = #doc]
            #[inline]
            pub fn #name(mut self, value: #parameter) -> #output {
                #application
                #store
                #result
            }
        }
    }

    fn origin_setter(&self) -> Option<TokenStream> {
        let find = |avp| {
            self.required()
                .find(|field| field.shape == Shape::Required && field.is(avp))
        };
        let (host, realm) = (find("OriginHost")?, find("OriginRealm")?);
        if self.fields.iter().any(|field| field.name == "origin") {
            return None;
        }
        let (rt, output) = (&self.rt, self.builder_after(&[host, realm]));
        let (host, realm, result) = (&host.name, &realm.name, self.same_builder());
        Some(quote! {
            /// Origin-Host and Origin-Realm at once.
            #[inline]
            pub fn origin(mut self, origin: &#rt::Origin) -> #output {
                __p::accept(origin.host(), |host| self.0.#host = host);
                __p::accept(origin.realm(), |realm| self.0.#realm = realm);
                #result
            }
        })
    }

    /// The builder's type after a method that gives these fields.
    fn builder_after(&self, given: &[&Field]) -> TokenStream {
        let builder = self.builder_name();
        let states = self.required().zip(self.states()).map(|(required, state)| {
            if given.iter().any(|field| field.name == required.name) {
                quote!(__p::Given)
            } else {
                quote!(#state)
            }
        });
        quote!(#builder<#(#states),*>)
    }

    fn same_builder(&self) -> TokenStream {
        self.builder_of(&quote!(self.0))
    }

    fn is_held_by_value(&self) -> bool {
        self.kind == Kind::Command && self.fields.len() <= 4
    }

    fn builder_name(&self) -> Ident {
        format_ident!("{}Builder", self.input.ident, span = Span::call_site())
    }

    fn required(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.min > 0)
    }

    fn states(&self) -> Vec<Ident> {
        (0..self.required().count())
            .map(|index| format_ident!("_{index}"))
            .collect()
    }
}
