//! Reads `#[diameter(..)]` and `#[avp(..)]`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Ident, LitInt, LitStr, Path, Result, Token, Type};

/// The entries of an item's attributes. Each is taken by its name; one left over is an error.
pub(crate) struct Attributes {
    entries: Vec<Entry>,
    asked: Vec<&'static str>,
}

struct Entry {
    name: Path,
    value: Option<TokenStream>,
}

impl Attributes {
    pub(crate) fn new(attributes: &[Attribute], name: &str) -> Result<Self> {
        let mut entries = Vec::new();
        for attribute in attributes {
            if attribute.path().is_ident(name) {
                entries.extend(
                    attribute.parse_args_with(Punctuated::<Entry, Token![,]>::parse_terminated)?,
                );
            } else if attribute.path().is_ident("avp") || attribute.path().is_ident("diameter") {
                return Err(Error::new_spanned(
                    attribute.path(),
                    format!("write `#[{name}(..)]` here"),
                ));
            }
        }
        Ok(Self {
            entries,
            asked: Vec::new(),
        })
    }

    /// `name`, on its own.
    pub(crate) fn flag(&mut self, name: &'static str) -> Result<bool> {
        match self.take(name)? {
            Some(Entry {
                value: Some(value), ..
            }) => Err(Error::new_spanned(
                value,
                format!("`{name}` takes no value"),
            )),
            entry => Ok(entry.is_some()),
        }
    }

    /// `name = value`
    pub(crate) fn value<T: Parse>(&mut self, name: &'static str) -> Result<Option<T>> {
        self.tokens(name)?.map(syn::parse2).transpose()
    }

    /// `name = 42`
    pub(crate) fn number(&mut self, name: &'static str, max: u32) -> Result<Option<u32>> {
        let Some(literal) = self.value::<LitInt>(name)? else {
            return Ok(None);
        };
        match literal.base10_parse() {
            Ok(number) if number <= max => Ok(Some(number)),
            _ => Err(Error::new(
                literal.span(),
                format!("`{name}` is a number from 0 to {max}"),
            )),
        }
    }

    /// `name(a, b)`
    pub(crate) fn list<T: Parse>(&mut self, name: &'static str) -> Result<Vec<T>> {
        let tokens = self.tokens(name)?.unwrap_or_default();
        let list =
            syn::parse::Parser::parse2(Punctuated::<T, Token![,]>::parse_terminated, tokens)?;
        Ok(list.into_iter().collect())
    }

    /// A first entry that is a type's path rather than an option, which are all in lower case.
    pub(crate) fn leading_type(&mut self) -> Option<Path> {
        let first = self.entries.first().filter(|entry| entry.value.is_none())?;
        let option = first
            .name
            .get_ident()
            .is_some_and(|name| name.to_string().starts_with(char::is_lowercase));
        (!option).then(|| self.entries.remove(0).name)
    }

    /// `crate = path`, for a user who reaches the runtime through another crate.
    pub(crate) fn runtime(&mut self) -> Result<TokenStream> {
        let path = self.value::<Path>("crate")?;
        Ok(path.map_or_else(|| quote!(::diameter_runtime), ToTokens::into_token_stream))
    }

    pub(crate) fn finish(self) -> Result<()> {
        let Some(Entry { name, .. }) = self.entries.first() else {
            return Ok(());
        };
        let known = self.asked.join("`, `");
        Err(Error::new_spanned(
            name,
            format!("unknown option; the options here are `{known}`"),
        ))
    }

    fn tokens(&mut self, name: &'static str) -> Result<Option<TokenStream>> {
        match self.take(name)? {
            Some(Entry {
                name: path,
                value: None,
            }) => Err(Error::new_spanned(path, format!("`{name}` needs a value"))),
            entry => Ok(entry.and_then(|entry| entry.value)),
        }
    }

    fn take(&mut self, name: &'static str) -> Result<Option<Entry>> {
        self.asked.push(name);
        let mut found = self
            .entries
            .extract_if(.., |entry| entry.name.is_ident(name));
        match (found.next(), found.next()) {
            (_, Some(again)) => Err(Error::new(
                again.name.span(),
                format!("`{name}` is given twice"),
            )),
            (entry, None) => Ok(entry),
        }
    }
}

impl Parse for Entry {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let name = if input.peek(Token![crate]) && input.peek2(Token![=]) {
            Ident::parse_any(input)?.into()
        } else {
            Path::parse_mod_style(input)?
        };
        let value = if input.parse::<Option<Token![=]>>()?.is_some() {
            Some(if input.peek(syn::Lit) {
                input.parse::<syn::Lit>()?.into_token_stream()
            } else {
                input.parse::<Type>()?.into_token_stream()
            })
        } else if input.peek(syn::token::Paren) {
            let content;
            syn::parenthesized!(content in input);
            Some(content.parse()?)
        } else {
            None
        };
        Ok(Self { name, value })
    }
}

/// The error for an option that must be there.
pub(crate) fn missing(at: Span, example: &str) -> Error {
    Error::new(at, format!("an option is missing: add `{example}`"))
}

/// The text of `name = ".."`, or else the Rust name in the RFC's style.
pub(crate) fn name(attributes: &mut Attributes, rust_name: &Ident) -> Result<String> {
    let given = attributes.value::<LitStr>("name")?;
    Ok(given.map_or_else(
        || heck::AsTrainCase(rust_name.unraw().to_string()).to_string(),
        |name| name.value(),
    ))
}
