use std::io::Write;
use std::net::{Ipv4Addr, TcpListener, TcpStream};

use diameter_runtime::base::{Cer, DisconnectCause, Dpr, ResultCode};
use diameter_runtime::{Command, Origin, Request};
use serde_json::json;

use crate::peers::{ACCOUNTING, ACR, NODE, Server, US, read_message, value};
use crate::{Folder, run, with_base};

fn acr_with(avps: &str) -> String {
    ACR.replace("7}", &format!("7, {avps}}}"))
}

/// Connects as `host`, and reads the CEA.
fn connect(server: &Server, host: &str) -> TcpStream {
    let mut stream = TcpStream::connect(server.address.trim_start_matches("tcp://")).unwrap();
    let cer = Cer::builder()
        .origin_host(host)
        .origin_realm("example.net")
        .host_ip_address(Ipv4Addr::LOCALHOST);
    let cer = cer
        .vendor_id(0)
        .product_name("test")
        .acct_application_id(3)
        .build();
    stream.write_all(&cer.to_bytes().unwrap()).unwrap();
    read_message(&mut stream).unwrap();
    stream
}

#[test]
fn an_answer_has_what_section_6_2_asks_for_the_echoed_avps_and_its_own() {
    let server = Server::start(&format!(
        "{NODE}{ACCOUNTING}avps = {{ Acct-Interim-Interval = 60, Event-Timestamp = 2030-01-02T03:04:05Z }}"
    ));
    let proxies =
        r#"[{"Proxy-Host": "a", "Proxy-State": "1"}, {"Proxy-Host": "b", "Proxy-State": "2"}]"#;
    let request = acr_with(&format!(r#""Session-Id": "s;1", "Proxy-Info": {proxies}"#));
    let answer = &server.send("--json", request).exits(0).json()[0];
    assert_eq!(
        (&answer["flags"], &answer["problems"]),
        (&json!("P"), &json!([]))
    );
    let avps = answer["avps"].as_array().unwrap().iter();
    let avps = Vec::from_iter(avps.map(|avp| {
        json!([
            avp["name"],
            avp.get("value").unwrap_or(&avp["avps"][0]["value"])
        ])
    }));
    let expected = json!([
        ["Session-Id", "s;1"],
        ["Result-Code", 2001],
        ["Origin-Host", "aaa.example.org"],
        ["Origin-Realm", "example.org"],
        ["Accounting-Record-Type", 1],
        ["Accounting-Record-Number", 7],
        ["Acct-Interim-Interval", 60],
        ["Event-Timestamp", "2030-01-02T03:04:05Z"],
        ["Proxy-Info", "a"],
        ["Proxy-Info", "b"],
    ]);
    assert_eq!(json!(avps), expected);
}

#[test]
fn a_request_that_cannot_be_served_gets_its_error_and_the_link_stays() {
    let requests = [
        r#"{"command": "ACR", "avps": {"Accounting-Record-Type": 1}}"#.to_owned(),
        acr_with(r#""99999": {"hex": "00", "flags": "M"}"#),
        acr_with(r#""Destination-Realm": "elsewhere.example""#),
        r#"{"command": "STR", "application": 3}"#.to_owned(),
        ACR.to_owned(),
    ];
    let answers = Server::accounting()
        .send("--json --unchecked", requests.join("\n"))
        .exits(1)
        .json();
    let codes = Vec::from_iter(answers.iter().map(|answer| value(answer, "Result-Code")));
    assert_eq!(codes, [5005, 5001, 3003, 3001, 2001]);
    assert_eq!(
        value(&answers[0], "Failed-AVP")[0]["name"],
        "Accounting-Record-Number"
    );
}

#[test]
fn tolerated_deviations_and_other_realms_are_served() {
    let server = Server::start(&format!(
        "{NODE}tolerate = ['unsupported-avp']\nrealms = ['elsewhere.example']{ACCOUNTING}"
    ));
    let request = acr_with(
        r#""Destination-Realm": "elsewhere.example", "99999": {"hex": "00", "flags": "M"}"#,
    );
    server.send("--unchecked", request).exits(0);
    server.logs("tolerated: ");
}

#[test]
fn a_protocol_error_has_the_e_bit() {
    let server = Server::start(&format!(
        "{NODE}{}",
        ACCOUNTING.replace("2001", "'too_busy'")
    ));
    let sent = server
        .send("--json", ACR)
        .exits(1)
        .complains("the peer answered 3004 (DIAMETER_TOO_BUSY)");
    assert_eq!(
        (&sent.json()[0]["flags"], &sent.json()[0]["problems"]),
        (&json!("PE"), &json!([]))
    );
}

#[test]
fn a_vendors_application_is_answered_with_its_experimental_result() {
    let answer = "[[answer]]\ncommand = 'AIR'\nresult = 'DIAMETER_ERROR_USER_UNKNOWN'\navps = '{\"Auth-Session-State\": 1}'";
    let server = Server::start(&format!(
        "{}{ACCOUNTING}{answer}",
        NODE.replace("base", "s6a")
    ));
    let air = r#"{"command": "AIR", "avps": {"Auth-Session-State": 1, "User-Name": "00101", "Visited-PLMN-Id": "001-01"}}"#;
    let sent = run(
        &format!("send {} - {US} --dict s6a --json", server.address),
        air,
    );
    let answer = &sent
        .exits(1)
        .complains("10415:5001 (DIAMETER_ERROR_USER_UNKNOWN)")
        .json()[0];
    assert_eq!(
        (&answer["application"], &answer["problems"]),
        (&json!(16777251), &json!([]))
    );
}

#[test]
fn a_signal_ends_with_a_dpr_to_each_peer() {
    for signal in ["TERM", "INT"] {
        let mut server = Server::accounting();
        let mut stream = connect(&server, "a.example.net");
        assert!(
            server
                .logs("capabilities were exchanged")
                .contains("a.example.net")
        );
        let peer = std::thread::spawn(move || {
            let dpr = Dpr::decode(&read_message(&mut stream).unwrap()).unwrap();
            let dpa = dpr.answer(
                &Origin::new("a.example.net", "example.net"),
                ResultCode::SUCCESS,
            );
            stream.write_all(&dpa.build().to_bytes().unwrap()).unwrap();
            dpr.disconnect_cause
        });
        assert_eq!(server.stop(signal), Some(0));
        assert_eq!(peer.join().unwrap(), DisconnectCause::REBOOTING);
    }
}

#[test]
fn a_peers_text_stays_on_its_line_of_the_log() {
    let server = Server::accounting();
    connect(&server, "a\n\x1b[2Jforged");
    let line = server.logs("forged");
    assert!(line.contains(r"a\n") && !line.contains('\x1b'), "{line}");
}

#[test]
fn a_port_that_is_taken_is_named() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = taken.local_addr().unwrap().to_string();
    let config = NODE.replace("127.0.0.1:0", &address) + ACCOUNTING;
    run("serve - --check", &config).exits(0);
    run("serve -", &config)
        .exits(1)
        .complains(&format!("cannot listen at tcp://{address}"));
}

#[test]
fn a_peer_with_connect_is_connected_to() {
    let first = Server::accounting();
    let node = NODE.replace("aaa.example.org", "b.example.net");
    let _second = Server::start(&format!(
        "{node}{ACCOUNTING}[[peer]]\nhost = 'aaa.example.org'\nconnect = '{}'",
        first.address
    ));
    assert!(
        first
            .logs("capabilities were exchanged")
            .contains("b.example.net")
    );
}

#[test]
#[ignore = "needs openssl"]
fn tls_is_served_with_the_files_beside_the_configuration() {
    let folder = Folder::with(&[]);
    folder.certify(&["aaa.example.org", "nas.example.net"]);
    let tls =
        "[tls]\nca = 'ca.pem'\ncertificate = 'aaa.example.org.pem'\nkey = 'aaa.example.org.key'";
    let ours =
        "--dict base --ca ca.pem --certificate nas.example.net.pem --key nas.example.net.key";
    for (scheme, option) in [("tls:", ""), ("tcp:", "--inband-tls")] {
        let config = format!("{}{ACCOUNTING}{tls}", NODE.replace("tcp:", scheme));
        std::fs::write(folder.0.path().join("node.toml"), config).unwrap();
        let server = Server::within(&folder);
        let send = format!("send {} - {US}", server.address);
        folder
            .run(&format!("{send} {ours} {option}"), ACR)
            .exits(0)
            .prints("2001");
        let impostor = send.replace("nas.", "other.");
        folder
            .run(&format!("{impostor} {ours} {option}"), ACR)
            .exits(1);
        with_base(&send.replace("tls:", "tcp:"), ACR)
            .exits(1)
            .complains("cannot connect");
    }
}
