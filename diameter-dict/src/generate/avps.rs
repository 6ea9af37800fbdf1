//! The type of one AVP: a marker, an enumeration, a mask or a group.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::names::{Names, Namespace};
use super::spelling::{self, ident};
use super::types::Types;
use super::{docs, structs};
use crate::model::data::{AvpData, AvpId, ValueList};
use crate::model::{Avp, NamedValue};
use crate::terms::{DataType, FlagRule, OctetFormat};

const RESULT_CODE: u32 = 268;

/// The items that define an AVP.
pub(super) fn define(types: &Types<'_>, names: &Names, id: AvpId) -> Vec<TokenStream> {
    let avp = Avp::new(types.dictionary, id);
    let (name, identity) = (names.avp(id), identity(avp));
    let mut doc = docs::avp(avp);
    if !avp.data.unnamed.is_empty() {
        let unnamed = crate::text::ranges(&avp.data.unnamed);
        doc += &format!(" Also valid, with no names: {unnamed}.");
    }
    if let Some(application) = avp.data.application {
        doc += &format!(
            " As {} has it.",
            docs::plain(&types.dictionary.applications[application].name)
        );
    }
    if let Some(grammar) = avp.grammar() {
        return vec![structs::group(types, names, &name, grammar, &doc, identity)];
    }
    let doc = docs::comment(&doc);
    if let Some(value) = foreign_value(types, id) {
        return vec![quote! {
            #doc
            #[derive(Clone, Copy, Debug, rt::Avp)]
            #[diameter(#identity, value = #value)]
            pub struct #name;
        }];
    }
    let constants = constants(avp.data);
    let listed = constants
        .iter()
        .filter(|constant| constant.is_first)
        .map(|constant| &constant.name);
    let (derives, option) = match avp.bits() {
        [] => (
            quote!(Clone, Copy, PartialEq, Eq, Hash, rt::Enumerated),
            quote!(values),
        ),
        _ => (
            quote!(Clone, Copy, Default, PartialEq, Eq, Hash, rt::BitMask),
            quote!(bits),
        ),
    };
    let option = (!constants.is_empty()).then(|| quote!(, #option(#(#listed),*)));
    let ranges = avp.unnamed_values().map(|range| {
        let [first, last] = [*range.start(), *range.end()].map(Literal::i32_unsuffixed);
        quote!(#first..=#last)
    });
    let unnamed = (!avp.data.unnamed.is_empty()).then(|| quote!(, unnamed(#(#ranges),*)));
    let integer32 = (avp.data_type() == DataType::Integer32).then(|| quote!(, integer32));
    let number = basic_type(avp.data);
    let mut items = vec![quote! {
        #doc
        #[derive(#derives)]
        #[diameter(#identity #integer32 #option #unnamed)]
        pub struct #name(pub #number);
    }];
    if !constants.is_empty() {
        let constants = constants.iter().map(
            |Constant {
                 doc, name, value, ..
             }| quote!(#doc pub const #name: Self = Self(#value);),
        );
        items.push(quote!(impl #name { #(#constants)* }));
    }
    items
}

/// The constants that other files add to an AVP whose type is the runtime's.
pub(super) fn added_constants(types: &Types<'_>, names: &Names, id: AvpId) -> Vec<TokenStream> {
    let avp = &types.dictionary.avps[id];
    let own = avp.values.own + avp.bits.own;
    let (wrapper, number) = (names.avp(id), basic_type(avp));
    let define = |Constant {
                      doc, name, value, ..
                  }| match own {
        0 => quote!(#doc pub const #name: #number = #value;),
        _ => quote!(#doc pub const #name: super::#wrapper = super::#wrapper(#value);),
    };
    constants(avp).into_iter().skip(own).map(define).collect()
}

/// The type of a field that holds the AVP once.
pub(super) fn value_type(types: &Types<'_>, names: &Names, id: AvpId) -> TokenStream {
    foreign_value(types, id).unwrap_or_else(|| {
        let name = names.avp(id);
        quote!(#name)
    })
}

/// The type of the AVP's value, unless the AVP's own type is that.
pub(super) fn foreign_value(types: &Types<'_>, id: AvpId) -> Option<TokenStream> {
    if let Some(path) = types.mapped.get(&id) {
        return Some(quote!(#path));
    }
    let avp = &types.dictionary.avps[id];
    let has_names = |named: &ValueList| {
        if types.runtime_has_avp(id) {
            named.own > 0
        } else {
            !named.list.is_empty()
        }
    };
    let is_own = matches!(avp.data_type, DataType::Grouped | DataType::Enumerated)
        || has_names(&avp.values)
        || has_names(&avp.bits);
    (!is_own).then(|| basic_type(avp))
}

pub(super) fn basic_type(avp: &AvpData) -> TokenStream {
    match avp.data_type {
        DataType::OctetString | DataType::Grouped => match avp.format {
            None => quote!(rt::OctetString),
            Some(OctetFormat::Tbcd) => quote!(rt::Tbcd),
            Some(OctetFormat::PlmnId) => quote!(rt::PlmnId),
            Some(OctetFormat::IpAddress) => quote!(rt::IpOctets),
        },
        DataType::Integer32 | DataType::Enumerated => quote!(i32),
        DataType::Integer64 => quote!(i64),
        DataType::Unsigned32 => quote!(u32),
        DataType::Unsigned64 => quote!(u64),
        DataType::Float32 => quote!(f32),
        DataType::Float64 => quote!(f64),
        DataType::Address => quote!(rt::Address),
        DataType::Time => quote!(rt::Time),
        DataType::Utf8String => quote!(rt::Utf8String),
        DataType::DiameterIdentity => quote!(rt::DiameterIdentity),
        DataType::DiameterUri => quote!(rt::DiameterUri),
        DataType::IpFilterRule => quote!(rt::IpFilterRule),
        DataType::QosFilterRule => quote!(rt::QosFilterRule),
    }
}

fn identity(avp: Avp<'_>) -> TokenStream {
    let (name, code) = (avp.name(), number(avp.code()));
    let vendor = (avp.vendor() != 0)
        .then(|| number(avp.vendor()))
        .into_iter();
    let m_bit = (avp.m_bit() != FlagRule::May)
        .then(|| m_bit(avp.m_bit()))
        .into_iter();
    quote!(name = #name, code = #code #(, vendor = #vendor)* #(, #m_bit)*)
}

pub(super) fn m_bit(rule: FlagRule) -> TokenStream {
    match rule {
        FlagRule::Must => quote!(must = "M"),
        FlagRule::May => quote!(may = "M"),
        FlagRule::MustNot => quote!(must_not = "M"),
    }
}

pub(super) fn number(number: u32) -> Literal {
    Literal::u32_unsuffixed(number)
}

pub(super) struct Constant {
    doc: TokenStream,
    pub(super) name: Ident,
    value: TokenStream,
    /// Whether no earlier constant has its number.
    is_first: bool,
}

/// An AVP has values or bits, never both.
pub(super) fn constants(avp: &AvpData) -> Vec<Constant> {
    let is_mask = !avp.bits.list.is_empty();
    let named = if is_mask { &avp.bits } else { &avp.values };
    let spell = if (avp.code, avp.vendor) == (RESULT_CODE, 0) {
        spelling::result_constant
    } else {
        spelling::constant
    };
    let mut space = Namespace::default();
    let constant = |(index, NamedValue { name, number }): (usize, &NamedValue)| {
        let literal = Literal::i64_unsuffixed(*number);
        let (value, meaning) = match is_mask {
            true => (quote!(1 << #literal), format!("bit {number}")),
            false => (quote!(#literal), number.to_string()),
        };
        Constant {
            doc: docs::comment(&format!("{} ({meaning})", docs::code(name))),
            name: ident(&space.plain_or(spell(name), number.to_string().replace('-', "MINUS_"))),
            value,
            is_first: named.by_number.get(number) == Some(&index),
        }
    };
    named.list.iter().enumerate().map(constant).collect()
}
