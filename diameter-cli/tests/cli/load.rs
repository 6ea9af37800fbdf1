use std::collections::HashSet;
use std::time::Duration;

use diameter_runtime::Command;
use diameter_runtime::base::{Acr, ResultCode};
use serde_json::json;

use crate::peers::{ACR, Act, Mock, Server, US};
use crate::with_base;

#[test]
fn each_request_has_a_fresh_session_id_and_each_result_is_counted() {
    let mock =
        Mock::start(|number| Act::Answer(ResultCode(if number % 4 == 0 { 4002 } else { 2001 })));
    let second = ACR.replace("7}", r#"8, "Session-Id": "s;1"}"#);
    let run = mock.run("load", "--count 200 --json", format!("{ACR}{second}"));
    let report = &run.exits(1).complains("50 of 200").json()[0];
    assert_eq!(report["results"], json!({"2001": 150, "4002": 50}));
    assert_eq!(report["closed_loop"], true);

    let acrs = Vec::from_iter(
        mock.seen()
            .iter()
            .filter_map(|request| Acr::decode(request).ok()),
    );
    assert_eq!(
        HashSet::<_>::from_iter(acrs.iter().map(|acr| &*acr.session_id)).len(),
        200
    );
    assert_eq!(
        acrs.iter()
            .filter(|acr| acr.accounting_record_number == 8)
            .count(),
        100
    );
}

#[test]
fn each_connection_has_a_name_of_its_own() {
    let server = Server::accounting();
    with_base(
        &format!(
            "load {} - {US} --count 500 --connections 3 --threads 2",
            server.address
        ),
        ACR,
    )
    .exits(0)
    .prints("       500  2001 (DIAMETER_SUCCESS)")
    .prints("Closed loop with 192 in flight");
    server.logs("nas-3.example.net");
}

/// One stall of 300 ms holds up one request in flight, but all 50 are due within 50 ms. The bound
/// is a lower one, so a slow machine cannot break it.
#[test]
fn with_a_rate_a_stall_counts_against_every_request_that_was_due() {
    let mock = Mock::start(|number| {
        std::thread::sleep(Duration::from_millis(if number == 0 { 300 } else { 0 }));
        Act::Answer(ResultCode::SUCCESS)
    });
    let report = &mock
        .run("load", "--count 50 --rate 1000 --in-flight 1 --json", ACR)
        .exits(0)
        .json()[0];
    assert!(
        report["latency_ms"]["min"].as_f64().unwrap() >= 250.0,
        "{report}"
    );
}

#[test]
fn a_rate_is_not_exceeded() {
    let mock = Mock::start(|_| Act::Answer(ResultCode::SUCCESS));
    let report = &mock
        .run("load", "--count 21 --rate 100 --json", ACR)
        .exits(0)
        .json()[0];
    assert!(report["seconds"].as_f64().unwrap() >= 0.2, "{report}");
}

#[test]
fn a_lost_link_ends_the_run_with_every_request_accounted_for() {
    let mock = Mock::start(|number| match number {
        ..10 => Act::Answer(ResultCode::SUCCESS),
        _ => Act::HangUp,
    });
    let report = &mock
        .run("load", "--count 1000 --in-flight 1 --json", ACR)
        .exits(1)
        .json()[0];
    assert_eq!(
        (&report["answered"], &report["not_sent"]),
        (&json!(10), &json!(989))
    );
    assert_eq!(
        report["errors"]
            .as_object()
            .unwrap()
            .values()
            .collect::<Vec<_>>(),
        [1]
    );
}

#[test]
fn a_lost_link_also_ends_a_run_with_a_rate() {
    let run = Mock::start(|_| Act::HangUp).run("load", "--count 1000 --rate 2 --json", ACR);
    let report = &run.exits(1).json()[0];
    assert!(report["not_sent"].as_u64().unwrap() > 900, "{report}");
}
