use std::path::Path;
use std::process::Command;
use std::{fs, io};

use super::{Setup, run};

pub(super) fn build(folder: &Path) -> io::Result<()> {
    let source = include_str!("../../peers/accounting.erl");
    fs::write(folder.join("accounting.erl"), source)?;
    let mut erlc = Command::new("erlc");
    erlc.args(["-Wall", "-Werror", "+warn_missing_spec_all"]);
    run(erlc.arg("accounting.erl").current_dir(folder)).map(drop)
}

pub(super) fn command(setup: &Setup, scratch: &Path) -> io::Result<Command> {
    let Setup { port, quiet, .. } = setup;
    let [certificate, key, ca] = ["peer.pem", "peer.key", "ca.pem"].map(|f| setup.folder.join(f));
    let (role, name) = match &setup.connect {
        Some(host) => ("connect", format!(", {{server_name_indication, {host:?}}}")),
        None => ("listen", String::new()),
    };
    let security = format!("{:?}", setup.security).to_lowercase();
    let (host, realm) = setup.name;
    let watchdog = setup.watchdog.as_millis();
    let config = format!(
        "#{{host => {host:?}, realm => {realm:?}, role => {role}, port => {port},
           security => {security}, watchdog => {watchdog}, quiet => {quiet},
           ssl => [{{certfile, {certificate:?}}}, {{keyfile, {key:?}}}, {{cacertfile, {ca:?}}}{name}]}}.\n"
    );
    fs::write(scratch.join("peer.config"), config)?;

    let mut erl = setup.command("erl");
    erl.args(["+S", &format!("{0}:{0}", setup.threads)]);
    if !quiet {
        // Schedulers that spin while idle would starve the tests beside this one.
        erl.args(["+sbwt", "none", "+sbwtdcpu", "none", "+sbwtdio", "none"]);
    }
    erl.args(["-noshell", "-pa"]).arg(&setup.folder);
    erl.args(["-run", "accounting", "main", "peer.config"]);
    Ok(erl)
}
