use diameter_runtime::Command;
use diameter_runtime::base::{Acr, Cer, Dpr, ResultCode};

use crate::peers::{ACR, Act, Mock, Server, US, value};
use crate::{DWR, with_base};

const SUCCESS: Act = Act::Answer(ResultCode::SUCCESS);

#[test]
fn requests_are_filled_in_and_stand_between_a_cer_and_a_dpr() {
    let mock = Mock::start(|_| SUCCESS);
    let own = ACR.replace(
        "7}",
        r#"7, "Session-Id": "s;1", "Origin-Host": "far", "Destination-Realm": "there"}"#,
    );
    mock.run("send", "", format!("{ACR}{own}"))
        .exits(0)
        .prints("answer to line 2, column 1\nAccounting-Answer (271) [P]")
        .prints("  Result-Code (268) [M] = 2001 (DIAMETER_SUCCESS)");
    let [cer, filled, own, dpr] = &mock.seen()[..] else {
        panic!("not four messages")
    };
    let cer = Cer::decode(cer).unwrap();
    assert_eq!(
        (cer.acct_application_id, cer.auth_application_id),
        ([3].into(), [].into())
    );
    let (filled, own) = (Acr::decode(filled).unwrap(), Acr::decode(own).unwrap());
    assert!(filled.session_id.starts_with("nas.example.net;"));
    assert_eq!(
        [
            &*filled.origin_host,
            &*filled.origin_realm,
            &*filled.destination_realm
        ],
        ["nas.example.net", "example.net", "example.org"]
    );
    assert_eq!(
        [&*own.session_id, &*own.origin_host, &*own.destination_realm],
        ["s;1", "far", "there"]
    );
    Dpr::decode(dpr).unwrap();
}

#[test]
fn hex_is_sent_too_and_a_watchdog_needs_no_application() {
    let answers = Server::accounting().send("--json", DWR).exits(0).json();
    assert_eq!(answers[0]["command"], "Device-Watchdog-Answer");
    assert_eq!(value(&answers[0], "Origin-Host"), "aaa.example.org");
}

#[test]
fn each_faulty_request_is_reported_and_none_is_sent() {
    let sent = Server::accounting()
        .send(
            "",
            format!("{ACR}{{\"command\": \"ACR\"}}\n{{\"command\": \"XYZ\"}}"),
        )
        .exits(1)
        .complains("line 2, column 1: Accounting-Request/Accounting-Record-Type")
        .complains("line 3, column 1: ")
        .complains("nothing was sent");
    assert_eq!(sent.text(), "");
}

#[test]
fn a_refusal_is_given_with_its_reason() {
    let server = Server::accounting();
    with_base(
        &format!(
            "send {} - --origin-host a.example.com --origin-realm example.com",
            server.address
        ),
        ACR,
    )
    .exits(1)
    .complains("the peer refused us with 3010");
    let other = r#"{"command": "STR", "application": 9, "avps": {"Auth-Application-Id": 9, "Termination-Cause": 1}}"#;
    server.send("", other).exits(1).complains("5010");
    server
        .send("", format!("{other}\n{ACR}"))
        .exits(1)
        .complains("does not have application 9, only [3]")
        .prints("2001");
    server
        .send("--peer b.example.org", ACR)
        .exits(1)
        .complains("cannot connect");
}

#[test]
fn a_timeout_does_not_hide_the_next_answer() {
    let mock = Mock::start(|number| if number == 0 { Act::Ignore } else { SUCCESS });
    mock.run("send", "--timeout 3s", ACR.repeat(2))
        .exits(1)
        .complains("line 1, column 1: no answer came in time")
        .prints("answer to line 2");
}

#[test]
fn a_lost_link_ends_the_run_and_says_what_was_left() {
    Mock::start(|_| Act::HangUp)
        .run("send", "", ACR.repeat(3))
        .exits(1)
        .complains("ended before the answer came; requests that were not sent: 2");
}

#[test]
fn wrong_options_exit_with_2_before_connecting() {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    for (line, said) in [
        (format!("send tls://{address} - {US}"), "needs --ca"),
        (
            format!("send {address} - {US} --ca a --certificate b --key c"),
            "would go unused",
        ),
        (
            format!("send {address} - {US} --timeout 5"),
            "a time with its unit",
        ),
        (
            format!("send {address} - --origin-host é --origin-realm a"),
            "cannot be a host",
        ),
        (
            format!("load {address} - {US} --count 1 --rate nan"),
            "requests a second",
        ),
        (
            format!("load {address} - {US} --count 1 --in-flight 9999 --connections 9999"),
            "past the limit",
        ),
    ] {
        with_base(&line, ACR).exits(2).complains(said);
    }
}

#[test]
fn an_acr_that_names_no_application_is_base_accounting_among_all_dictionaries() {
    let server = Server::accounting();
    crate::run(&format!("send {} - {US}", server.address), ACR)
        .exits(0)
        .prints("application 3 ");
}
