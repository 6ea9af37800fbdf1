//! `#[derive(Avp)]`

use proc_macro2::TokenStream;
use syn::{DeriveInput, Result, Type};

use crate::attributes::{Attributes, missing};
use crate::identity::Identity;

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let mut attributes = Attributes::new(&input.attrs, "diameter")?;
    let rt = attributes.runtime()?;
    let identity = Identity::of_type(&mut attributes, name)?;
    let value = attributes.value::<Type>("value")?;
    attributes.finish()?;

    let identity = identity.ok_or_else(|| missing(name.span(), "#[diameter(code = ..)]"))?;
    let value = value.ok_or_else(|| missing(name.span(), "value = <the type of the data>"))?;
    Ok(identity.implement(&rt, name, &value))
}
