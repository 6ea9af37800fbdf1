use std::path::Path;
use std::process::Command;
use std::{fs, io};

use super::{Security, Setup, run};

pub(super) fn build(folder: &Path) -> io::Result<()> {
    run(Command::new("freeDiameterd").arg("--version"))?;
    let source = include_str!("../../peers/accounting.c");
    fs::write(folder.join("accounting.c"), source)?;
    let mut cc = Command::new("cc");
    cc.args(["-std=gnu2x", "-O2", "-Wall", "-Wextra", "-Werror"]);
    cc.args(["-shared", "-fPIC", "-o", "accounting.fdx", "accounting.c"]);
    run(cc.current_dir(folder)).map(drop)
}

pub(super) fn command(setup: &Setup, scratch: &Path) -> io::Result<Command> {
    fs::write(scratch.join("peer.conf"), config(setup))?;
    let mut daemon = setup.command("freeDiameterd");
    daemon.args(["--config", "peer.conf"]);
    if setup.quiet {
        daemon.args(["--quiet"; 3]).env("PEER_QUIET", "1");
    }
    if setup.security == Security::Inband {
        daemon.env("PEER_INBAND", "1");
    }
    Ok(daemon)
}

fn config(setup: &Setup) -> String {
    let Setup { port, threads, .. } = *setup;
    let [extension, certificate, key, ca] =
        ["accounting.fdx", "peer.pem", "peer.key", "ca.pem"].map(|file| setup.folder.join(file));
    let (plain_port, tls_port) = match (&setup.connect, setup.security) {
        (Some(_), _) => (port + 1, 0),
        (None, Security::Tls) => (port + 1, port),
        (None, _) => (port, 0),
    };
    let (identity, realm) = setup.name;
    let relay = if setup.relay { "" } else { "NoRelay;" };
    let watchdog = setup.watchdog.as_secs();
    let unused = if setup.sctp { "TCP" } else { "SCTP" };
    let mut config = format!(
        "Identity = {identity:?};
         Realm = {realm:?};
         Port = {plain_port};
         SecPort = {tls_port};
         No_{unused};
         No_IPv6;
         {relay}
         TcTimer = 3;
         TwTimer = {watchdog};
         AppServThreads = {threads};
         LoadExtension = {extension:?};\n"
    );
    if setup.security != Security::None {
        config += &format!("TLS_Cred = {certificate:?}, {key:?};\nTLS_CA = {ca:?};\n");
    }
    if let Some(host) = &setup.connect {
        let security = match setup.security {
            Security::None => "No_TLS;",
            Security::Tls => "",
            Security::Inband => "TLS_old_method;",
        };
        config += &format!(
            "ConnectPeer = {host:?} {{ ConnectTo = \"127.0.0.1\"; Port = {port}; {security} }};\n"
        );
    }
    config
}
