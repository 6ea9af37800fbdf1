//! `dictionary!`

use std::env;
use std::path::{self, Path, PathBuf};

use diameter_dict::Generator;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result, Token};

/// `"plans.xml", "Plan-Name" => crate::PlanName, ..`
pub(crate) struct Input {
    dictionary: LitStr,
    mappings: Vec<(LitStr, syn::Path)>,
}

impl Parse for Input {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (dictionary, mut mappings) = (input.parse()?, Vec::new());
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            let avp = input.parse()?;
            input.parse::<Token![=>]>()?;
            mappings.push((avp, input.parse()?));
        }
        Ok(Self {
            dictionary,
            mappings,
        })
    }
}

pub(crate) fn expand(input: &Input) -> Result<TokenStream> {
    let at = input.dictionary.span();
    let mut generator = Generator::new().root(locate(&input.dictionary.value()));
    for (avp, path) in &input.mappings {
        generator = generator.map(
            avp.value(),
            path.to_token_stream().to_string().replace(' ', ""),
        );
    }
    let generated = generator.generate().map_err(|faults| {
        Error::new(
            at,
            format!("the dictionary cannot be compiled\n\n{faults}\n"),
        )
    })?;
    // A macro has no other way to warn on stable Rust.
    if !generated.warnings().is_empty() {
        eprintln!("{}\n", generated.warnings());
    }

    let name = format_ident!("{}", generated.name());
    let doc = format!("Generated from the dictionary `{name}`.");
    let items: TokenStream = generated
        .source()
        .parse()
        .map_err(|error| Error::new(at, error))?;
    let files = generated
        .files()
        .filter_map(|file| Some(path::absolute(file).ok()?.to_str()?.to_owned()));
    Ok(quote! {
        #[doc = #doc]
        pub mod #name {
            // This is how the compiler learns to run the macro again when a file changes.
            #(const _: &[u8] = ::core::include_bytes!(#files);)*
            #items
        }
    })
}

/// A file is found from the crate's root, as a build script would find it.
fn locate(name_or_file: &str) -> PathBuf {
    let root = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let file = Path::new(&root).join(name_or_file);
    if file.is_file() || name_or_file.contains(['.', '/', '\\']) {
        file
    } else {
        name_or_file.into()
    }
}
