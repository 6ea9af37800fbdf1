//! Reading certificates and keys.

use std::fs;

use diameter_node::runtime::Application;
use diameter_node::{Node, Tls};

use crate::pki::{CA, Ca, Leaf};
use crate::support::{CLIENT, Medium, REALM, SERVER};

#[tokio::test]
async fn files_are_read_as_users_save_them() {
    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    }
    let ways: [fn(&str) -> Vec<u8>; 9] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| utf16(text, u16::to_le_bytes),
        |text| text.replace('\n', " \n    ").into(),
        |text| text.replace("-\n-", "--").trim_end().into(),
        |text| format!("0 s:O = Télécom\n{text}\nthe end").into(),
    ];
    let (medium, folder) = (Medium::secure("tls://127.0.0.1:0"), tempfile::tempdir());
    let [both, cas] = ["node.pem", "ca.pem"].map(|name| folder.as_ref().unwrap().path().join(name));
    for save in ways {
        let Leaf { chain, key } = CA.issue(SERVER, |_| {});
        fs::write(&both, save(&(key + &chain))).unwrap();
        fs::write(&cas, save(&(Ca::new("other").pem() + &CA.pem()))).unwrap();
        let tls = Tls::from_files(&both, &both, &cas).unwrap();
        let server = medium.node(SERVER).tls(tls);
        let (client, _server) = medium.pair(medium.node(CLIENT), server).await;
        client.echo(1).await;
    }
}

#[test]
fn an_error_names_the_file_and_the_cause_and_quotes_no_key() {
    const CHAIN: usize = 0;
    const KEY: usize = 1;
    const CAS: usize = 2;
    let Leaf { chain, key } = CA.issue(SERVER, |_| {});
    let section = |name| format!("-----BEGIN {name}-----\nAAAA\n-----END {name}-----\n");
    let secret = key.lines().nth(1).unwrap();
    let cases = [
        (CHAIN, String::new(), "has no `BEGIN CERTIFICATE` section"),
        (CHAIN, key.clone(), "has no `BEGIN CERTIFICATE` section"),
        (CHAIN, chain[..100].into(), "is cut short"),
        (CHAIN, section("CERTIFICATE"), "certificate 1 is damaged"),
        (
            CHAIN,
            chain.clone() + &section("CERTIFICATE"),
            "certificate 2 is damaged",
        ),
        (CHAIN, CA.pem() + &chain, "the node's own comes first"),
        (CHAIN, "0\u{2}\u{1}".into(), "convert it to PEM"),
        (KEY, chain.clone(), "has no `BEGIN PRIVATE KEY` section"),
        (
            KEY,
            CA.issue(SERVER, |_| {}).key,
            "does not belong to the certificate",
        ),
        (KEY, section("ENCRYPTED PRIVATE KEY"), "has a password"),
        (KEY, section("PRIVATE KEY"), "is not RSA"),
        (KEY, key.replacen("-\n", "-\n!", 1), "is not base64"),
        (
            KEY,
            key.replacen("-\n", "", 1),
            "has a damaged `BEGIN` line",
        ),
        (CAS, key.clone(), "has no `BEGIN CERTIFICATE` section"),
        (
            CAS,
            CA.pem() + &section("CERTIFICATE"),
            "certificate 2 is damaged",
        ),
        (CAS, " ".repeat(5 << 20), "is larger than 4 MiB"),
    ];
    let folder = tempfile::tempdir().unwrap();
    let names = ["node.pem", "node.key", "ca.pem"];
    let paths = names.map(|name| folder.path().join(name));
    let read = || Tls::from_files(&paths[CHAIN], &paths[KEY], &paths[CAS]);
    for (faulty, text, cause) in cases {
        for (path, sound) in paths.iter().zip([&chain, &key, &CA.pem()]) {
            fs::write(path, sound).unwrap();
        }
        fs::write(&paths[faulty], text).unwrap();
        let error = read().expect_err(cause).to_string();
        assert!(error.contains(names[faulty]), "{error}");
        assert!(error.contains(cause), "{error} does not say {cause}");
        assert!(!error.contains(secret), "{error}");
    }
    fs::remove_file(&paths[KEY]).unwrap();
    let error = read().unwrap_err().to_string();
    assert!(error.contains("node.key\" cannot be read"), "{error}");
}

#[test]
fn debug_shows_no_key() {
    assert_eq!(format!("{:?}", crate::pki::valid(SERVER)), "Tls { .. }");
}

#[test]
fn a_tls_address_needs_certificates() {
    let node = Node::builder(SERVER, REALM).application(Application::acct(3));
    let error = node.listen("tls://127.0.0.1").check().unwrap_err();
    assert_eq!(
        error.to_string(),
        "tls://127.0.0.1:5868 cannot be used: the node has no certificates"
    );
}
