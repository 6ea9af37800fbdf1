//! Rate limits and overload control, from a client through the relay to a server.

use super::wire::{Wire, acr, all, avp, number, result};
use super::{ADMIN, ANYONE, Agent, NODE, route_to, until};
use crate::peers::Server;
use crate::run;

/// It ends inside `[overload]`.
const SERVER: &str = r#"[node]
origin_host = "a.example.org"
origin_realm = "example.org"
listen = ["tcp://127.0.0.1:0"]
dictionaries = ["base"]
[[peer]]
host = "*"
[[answer]]
command = "ACR"
result = 2001
[overload]
report_to = ["agent.example.net"]
"#;

/// OC-Supported-Features with no member, and the M bit clear.
const FEATURES: [u8; 8] = [0, 0, 2, 0x6d, 0, 0, 0, 8];

#[test]
fn a_server_s_report_reaches_a_client_that_asks_and_the_relay_acts_for_one_that_does_not() {
    let server = Server::start(&format!("{SERVER}reduction = 100\nvalidity = '1h'"));
    server.logs("has started");
    let agent = Agent::start(&format!(
        "{ADMIN}{ANYONE}[[peer]]\nhost = 'a.example.org'\nconnect = '{}'\n{}\
        [overload]\ntrust = ['*.example.org']\nreport_to = ['*.example.net']",
        server.address,
        route_to("a")
    ));
    let (mut client, host) = (agent.client(), avp(293, "a.example.org"));
    let (asking, plain) = (
        acr("example.org", &[host.clone(), FEATURES.into()]),
        acr("example.org", &[host]),
    );

    let answer = client.ask(&asking);
    assert_eq!(result(&answer), 2001);
    // OC-Reduction-Percentage 100 and OC-Validity-Duration 3600.
    let members = [627, 12, 100, 625, 12, 3600].map(u32::to_be_bytes).concat();
    assert!(all(&answer, 623)[0].ends_with(&members));

    let answer = client.ask(&plain);
    assert_eq!(
        (result(&answer), all(&answer, 264)[0]),
        (5012, &b"agent.example.net"[..])
    );
    assert_eq!(result(&client.ask(&asking)), 2001);
    assert_eq!(
        agent.metric(&["diameter_abated_requests_total", "throttled"]),
        1
    );
}

#[test]
fn a_reload_changes_the_reduction_and_the_rate_limit_on_a_link_that_stays() {
    let config = |limit: &str, percent: u8| {
        format!(
            "{ADMIN}{ANYONE}{limit}\n{}[overload]\nreduction = {percent}",
            route_to("a")
        )
    };
    let agent = Agent::start(&config("", 100));
    let (mut client, server, request): (Wire, _, _) =
        (agent.client(), agent.server("a"), acr("example.org", &[]));
    std::thread::spawn(move || server.serve());
    assert_eq!(result(&client.ask(&request)), 3004);

    agent.reload(&config("rate_limit = 1", 0));
    assert_eq!(result(&client.ask(&request)), 2001);
    until(|| result(&client.ask(&request)) == 3004);
    assert_eq!(
        result(&client.ask(&acr("example.org", &[number(301, 0)]))),
        2001
    );
    assert_eq!(agent.metric(&["diameter_rate_limited_requests_total"]), 1);
    assert_eq!(agent.logged("restart"), [""; 0]);
}

#[test]
fn a_faulty_key_is_given_with_line_column_and_cause() {
    for (rest, expected) in [
        ("default_priority = 16", "6:20: expected a priority"),
        (
            "[[peer]]\nhost = 'a'\nrate_limit = 0",
            "8:14: invalid value",
        ),
        (
            "[overload]\ntrust = ['a', 'b*']",
            "7:15: \"b*\" is not a host name",
        ),
        ("[overload]\nreduction = 300", "7:13: expected a percentage"),
        ("[overload]\ncapacity = 0", "7:12: invalid value"),
        ("[overload]\nvalidity = '2days'", "7:12: the validity"),
        ("[overload]\nreports_to = []", "7:1: unknown key"),
    ] {
        run("serve - --check", format!("{NODE}{rest}\n{ANYONE}"))
            .complains(&format!("error: <stdin>:{expected}"))
            .exits(1);
    }
}
