//! Erlang's diameter, with the `.dia` dictionaries of the corpus.

use std::path::Path;
use std::process::Command;

use diameter_tests::corpus;

use super::process::{self, Start};
use crate::{Kind, Result};

/// Each follows those that it inherits.
const DICTIONARIES: [&str; 6] = [
    "ietf",
    "etsi",
    "3gpp",
    "3gpp_s6a_application",
    "3gpp_gx_application",
    "3gpp_ro_application",
];

pub(super) fn compile(folder: &Path) -> Result<Start> {
    let mut erlc = Command::new("erlc");
    erlc.args(["-Werror", "+warn_missing_spec_all", "-o"]);
    process::compile(erlc.arg(folder).arg(super::source("codec_peer.erl")))?;

    // They take minutes, so they are kept.
    let is_missing = |name: &&str| !folder.join(format!("diameter_gen_{name}.beam")).exists();
    let missing = DICTIONARIES.into_iter().filter(is_missing);
    let files = missing.map(|name| corpus::path(&format!("dictionaries/erlang/{name}.dia")));
    let files: Vec<_> = files
        .map(std::path::absolute)
        .collect::<std::io::Result<_>>()?;
    if !files.is_empty() {
        process::compile(erl(folder, "compile").args(files))?;
    }

    let folder = folder.to_owned();
    Ok(Box::new(move |sample| {
        let mut erl = erl(&folder, "serve");
        erl.arg(match sample.kind {
            Kind::Dwr | Kind::Cer => "diameter_gen_base_rfc6733",
            Kind::S6aUla => "diameter_gen_3gpp_s6a_application",
            Kind::GxCca | Kind::FaultyGxCca => "diameter_gen_3gpp_gx_application",
            Kind::GyCcr => "diameter_gen_3gpp_ro_application",
        });
        erl.arg(process::hex(&sample.bytes));
        erl
    }))
}

/// One scheduler, which does not spin while the others have their turn.
fn erl(folder: &Path, function: &str) -> Command {
    let mut erl = Command::new("erl");
    erl.current_dir(folder)
        .args([
            "+S",
            "1",
            "+sbwt",
            "none",
            "+sbwtdcpu",
            "none",
            "+sbwtdio",
            "none",
        ])
        .args(["-noshell", "-pa", ".", "-run", "codec_peer", function]);
    erl
}
