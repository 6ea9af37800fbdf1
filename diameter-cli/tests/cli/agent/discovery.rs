//! Discovery, from a client through the relay to a server that only dnsmasq knows of.

#[path = "../../../../diameter-node/tests/node/discovery/dnsmasq.rs"]
mod dnsmasq;

use std::fs;

use self::dnsmasq::Dnsmasq;
use super::wire::{acr, result};
use super::{ADMIN, Agent, NODE};
use crate::peers::Server;
use crate::{Folder, run};

const SERVER: &str = r#"[node]
origin_host = "a.home.test"
origin_realm = "home.test"
listen = ["tls://127.0.0.1:0"]
dictionaries = ["base"]
[tls]
ca = "ca.pem"
certificate = "a.home.test.pem"
key = "a.home.test.key"
[[peer]]
host = "agent.example.net"
[[answer]]
command = "ACR"
result = 2001
"#;

const RELAY: &str = r#"[tls]
ca = "ca.pem"
certificate = "agent.example.net.pem"
key = "agent.example.net.key"
[[peer]]
host = "*.example.net"
require_tls = false
[[route]]
realm = "*"
[discovery]
realms = ["*.test"]
"#;

#[test]
#[ignore = "needs dnsmasq"]
fn the_relay_finds_a_server_and_judges_its_certificate() {
    // The server's certificate names the host alone.
    for (key, expected) in [("verify_realm = false", 2001), ("", 3002)] {
        let folder = Folder::with(&[]);
        folder.certify(&["a.home.test", "agent.example.net"]);
        fs::write(folder.0.path().join("node.toml"), SERVER).unwrap();
        let server = Server::within(&folder);
        let port = server.address.rsplit(':').next().unwrap();
        let records = [
            "naptr-record=home.test,1,1,s,aaa+ap3:diameter.tls.tcp,,_aaa.home.test".into(),
            format!("srv-host=_aaa.home.test,a.home.test,{port}"),
            "host-record=a.home.test,127.0.0.1".into(),
        ];
        let dns = Dnsmasq::start(600, &records);
        let rest = format!("{ADMIN}{RELAY}name_servers = ['{}']\n{key}", dns.address);
        let agent = Agent::within(folder, &rest, "");
        let mut client = agent.client();

        assert_eq!(result(&client.ask(&acr("home.test", &[]))), expected);
        if expected != 2001 {
            agent.process.logs("no subjectAltName for \"home.test\"");
        }
        agent.reload(&rest);
        assert_eq!(agent.peer("a.home.test")["state"], "open");
        for realm in ["absent.test", "barred.example"] {
            assert_eq!(result(&client.ask(&acr(realm, &[]))), 3002);
        }
        assert_eq!(agent.metric(&["diameter_lookups_total"]), 2);
        assert!(!dns.log().contains("barred"));
    }
}

#[test]
fn a_faulty_key_is_given_with_line_column_and_cause() {
    for (rest, expected) in [
        ("", "6:1: missing key `realms`"),
        ("realms = []", "7:10: this list is empty"),
        (
            "realms = ['a.test', 'b test']",
            "7:21: discovery cannot look up \"b test\"",
        ),
        (
            "realms = ['*']",
            "6:1: a discovered peer must prove its name",
        ),
        (
            "realms = ['*']\nname_servers = []",
            "8:16: this list is empty",
        ),
        (
            "realms = ['*']\nname_servers = ['::1', '[::1]:5353', 'ns.test']",
            "8:38: expected an IP address",
        ),
        ("realms = ['*']\nmax_peers = 0", "8:13: invalid value"),
    ] {
        run("serve - --check", format!("{NODE}[discovery]\n{rest}"))
            .complains(&format!("error: <stdin>:{expected}"))
            .exits(1);
    }
}
