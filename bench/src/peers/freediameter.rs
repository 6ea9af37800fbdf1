//! freeDiameter's library, with the dictionaries that come with it.

use std::path::Path;
use std::process::Command;

use super::process::{self, Start};
use crate::{Kind, Result};

const EXTENSIONS: [&str; 3] = ["dict_nasreq", "dict_dcca", "dict_dcca_3gpp"];

pub(super) fn compile(folder: &Path) -> Result<Start> {
    let program = folder.join("freediameter");
    process::compile(
        Command::new("cc")
            .args(["-O2", "-Wall", "-Wextra", "-Werror", "-o"])
            .args([&program, &super::source("codec_peer.c")])
            .args(["-lfdcore", "-lfdproto", "-ldl"]),
    )?;
    Ok(Box::new(move |sample| {
        let mut command = Command::new(&program);
        command.arg(process::hex(&sample.bytes));
        // A smaller dictionary is searched more quickly.
        if !matches!(sample.kind, Kind::Dwr | Kind::Cer) {
            command.args(EXTENSIONS.map(|name| format!("/usr/lib/freeDiameter/{name}.fdx")));
        }
        command
    }))
}
