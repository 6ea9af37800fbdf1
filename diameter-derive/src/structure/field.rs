//! One field: its AVP, and how often and where that may occur.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Error, GenericArgument, Ident, PathArguments, PathSegment, Result, Type, parse_quote};

use crate::attributes::Attributes;
use crate::identity::{self, Identity};

/// What `Request::answer` fills in, besides the fields marked `echo`.
pub(crate) const ANSWERED: [(&str, u32); 6] = [
    ("SessionId", 263),
    ("OriginHost", 264),
    ("OriginRealm", 296),
    ("ResultCode", 268),
    ("ExperimentalResult", 297),
    ("ProxyInfo", 284),
];

pub(crate) struct Field {
    pub(crate) name: Ident,
    pub(crate) shape: Shape,
    pub(crate) echo: bool,
    /// The type that implements `Avp`.
    pub(super) avp: Type,
    /// That type's name and definition, if the field gives a code instead.
    pub(super) inline: Option<(Ident, Identity)>,
    /// Equal for two fields that plainly have the same AVP.
    pub(super) spelling: String,
    /// The type of one value.
    pub(crate) item: Type,
    pub(super) min: u32,
    pub(super) max: u32,
    pub(super) position: Position,
    /// Replaces the rule of the AVP's definition.
    pub(super) m_bit: Option<TokenStream>,
    /// The builder copies the value to the header's Application-ID.
    pub(super) application: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    /// `T`
    Required,
    /// `Option<T>`
    Optional,
    /// `Option<Boxed<T>>` or `Option<Box<T>>`
    Boxed,
    /// `List<T>` or `Vec<T>`
    List,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Position {
    Leading,
    Anywhere,
    Trailing,
}

impl Field {
    pub(super) fn parse(name: &Ident, field: &syn::Field) -> Result<Self> {
        let (shape, item) = shape(&field.ty);
        let mut attributes = Attributes::new(&field.attrs, "avp")?;
        let named = attributes.leading_type();
        let m_bit = identity::m_bit(&mut attributes)?;
        let inline = match named {
            Some(_) => None,
            None => Identity::parse(&mut attributes, name, m_bit.clone())?,
        };
        let position = match (attributes.flag("fixed")?, attributes.flag("fixed_last")?) {
            (_, true) => Position::Trailing,
            (true, _) => Position::Leading,
            _ => Position::Anywhere,
        };
        let bounds = (
            attributes.number("min", u32::MAX)?,
            attributes.number("max", u32::MAX)?,
        );
        let (echo, application) = (attributes.flag("echo")?, attributes.flag("application")?);
        attributes.finish()?;

        let fault = |text| Err(Error::new_spanned(&field.ty, text));
        let (min, max) = match (shape, bounds) {
            (Shape::List, (min, max)) => (min.unwrap_or(0), max.unwrap_or(u32::MAX)),
            (Shape::Required, (None, None)) => (1, 1),
            (_, (None, None)) => (0, 1),
            _ => return fault("`min` and `max` are for a `List` or a `Vec`"),
        };
        if min > max {
            return fault("`min` is greater than `max`");
        } else if shape == Shape::List && last_segment(item).is_some_and(|item| item.ident == "u8")
        {
            return fault("a `Vec` is a list of AVPs; for the octets of one, use `OctetString`");
        }

        let inline = inline.map(|identity| {
            let camel = heck::AsUpperCamelCase(name.unraw().to_string()).to_string();
            let prefix = if camel.starts_with(char::is_alphabetic) && camel != "Self" {
                ""
            } else {
                "Avp"
            };
            (format_ident!("{prefix}{camel}"), identity)
        });
        let avp: Type = match (named, &inline) {
            (Some(path), _) => parse_quote!(#path),
            (None, Some((marker, _))) => parse_quote!(__avps::#marker),
            (None, None) => item.clone(),
        };
        let spelling = match &inline {
            Some((_, identity)) => format!("{} {:?}", identity.code, identity.vendor),
            None => avp.to_token_stream().to_string(),
        };
        Ok(Self {
            name: name.clone(),
            shape,
            echo,
            avp,
            inline,
            spelling,
            item: item.clone(),
            min,
            max,
            position,
            m_bit,
            application,
        })
    }

    /// Whether this is that one of [`ANSWERED`]. A macro sees only its code or its Rust name.
    pub(crate) fn is(&self, avp: &str) -> bool {
        match &self.inline {
            Some((_, it)) => it.vendor.is_none() && ANSWERED.contains(&(avp, it.code)),
            None => last_segment(&self.avp).is_some_and(|segment| segment.ident == avp),
        }
    }

    /// The AVP's key, as an expression or a pattern.
    pub(crate) fn key(&self, rt: &TokenStream) -> TokenStream {
        let avp = &self.avp;
        quote!(<#avp as #rt::Avp>::__KEY)
    }

    /// The statement that converts `value`, and sets the field of `target` to it or adds it there.
    pub(crate) fn store(&self, target: &TokenStream, value: &TokenStream) -> TokenStream {
        let name = &self.name;
        match self.shape {
            Shape::Required => quote!(__p::set(&mut #target.#name, #value);),
            Shape::Optional => quote!(__p::set_some(&mut #target.#name, #value);),
            Shape::Boxed => quote!(__p::set_boxed(&mut #target.#name, #value);),
            Shape::List => quote!(__p::add(&mut #target.#name, #value);),
        }
    }
}

fn shape(ty: &Type) -> (Shape, &Type) {
    if let Some(item) = argument(ty, "List").or_else(|| argument(ty, "Vec")) {
        return (Shape::List, item);
    }
    match argument(ty, "Option") {
        Some(inner) => argument(inner, "Boxed")
            .or_else(|| argument(inner, "Box"))
            .map_or((Shape::Optional, inner), |item| (Shape::Boxed, item)),
        None => (Shape::Required, ty),
    }
}

/// The `T` of `wrapper<T>`.
fn argument<'a>(ty: &'a Type, wrapper: &str) -> Option<&'a Type> {
    let segment = last_segment(ty).filter(|segment| segment.ident == wrapper)?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else {
        return None;
    };
    match arguments.args.first()? {
        GenericArgument::Type(argument) => Some(argument),
        _ => None,
    }
}

pub(super) fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match ty {
        Type::Path(path) => path.path.segments.last(),
        Type::Group(group) => last_segment(&group.elem),
        _ => None,
    }
}
