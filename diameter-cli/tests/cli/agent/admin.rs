use std::io::{Read, Write};

use serde_json::json;

use super::wire::{Wire, acr};
use super::{ADMIN, ANYONE, Agent, route_to, until};

fn agent() -> Agent {
    Agent::start(&format!(
        "{ADMIN}{ANYONE}[[peer]]\nhost = 'a.example.org'\n{}",
        route_to("a")
    ))
}

#[test]
fn messages_are_counted_by_peer_command_and_result() {
    let agent = agent();
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    for _ in 0..3 {
        client.reaches(&mut a, &acr("example.org", &[]));
    }
    client.ask(&acr("example.com", &[]));
    let (status, head, body) = agent.http("GET /metrics");
    assert!(
        status == 200 && head.contains("text/plain; version=0.0.4"),
        "{head}"
    );
    for line in [
        "# TYPE diameter_requests_total counter",
        r#"diameter_requests_total{peer="*",direction="in",application="3",command="271"} 4"#,
        r#"diameter_answers_total{peer="a.example.org",direction="in",application="3",command="271",result="2001"} 3"#,
        r#"diameter_answers_total{peer="*",direction="out",application="3",command="271",result="3003"} 1"#,
        r#"diameter_links{peer="a.example.org"} 1"#,
    ] {
        assert!(body.lines().any(|it| it == line), "no {line} in:\n{body}");
    }
}

#[test]
fn peers_cannot_make_series_without_bound() {
    let agent = agent();
    let flood = |round: u32| {
        let mut client = Wire::connect(&agent.process.address, &format!("c{round}.example.net"));
        for code in 0..300 {
            let mut request = acr("example.com", &[]);
            request[5..8].copy_from_slice(&(1000 * round + code).to_be_bytes()[1..]);
            client.ask(&request);
        }
        (agent.http("GET /metrics").2.lines().count(), client)
    };
    assert_eq!(flood(1).0, flood(2).0);
}

#[test]
fn health_and_peers_tell_of_the_links() {
    let agent = agent();
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    client.send(&acr("example.org", &[]));
    a.read();
    let (status, _, body) = agent.http("GET /health?from=balancer");
    let health: serde_json::Value = serde_json::from_str(&body).unwrap();
    assert_eq!(
        (status, health),
        (200, json!({"status": "ok", "open_peers": 2}))
    );

    let peer = agent.peer("a.example.org");
    assert_eq!(
        (&peer["state"], &peer["pending"]),
        (&json!("open"), &json!(1))
    );
    let address = format!("tcp://{}", a.stream.local_addr().unwrap());
    let link = json!({"realm": "example.org", "address": address, "secure": false, "product": "test", "applications": [u32::MAX]});
    assert_eq!(peer["link"], link);
    drop(a);
    until(|| agent.peer("a.example.org")["state"] != "open");

    assert_eq!(agent.http("GET /").0, 404);
    assert_eq!(agent.http("POST /health").0, 405);
    assert_eq!(agent.http("HEAD /health").2, "");
}

#[test]
fn a_peers_text_is_escaped() {
    let agent = agent();
    let product = "\"\n\u{9b}2J\u{202e}";
    let _link = Wire::greet(&agent.process.address, "a.example.org", product);
    assert!(agent.http("GET /peers").2.is_ascii());
    assert_eq!(agent.peer("a.example.org")["link"]["product"], product);
}

#[test]
fn slow_clients_are_pushed_out_and_a_long_head_is_refused() {
    let agent = agent();
    let mut slow = Vec::from_iter((0..100).map(|_| agent.admin()));
    slow.iter_mut().for_each(|it| _ = it.write_all(b"GET /hea"));
    assert_eq!(agent.http("GET /health").0, 200);
    // It would be answered if it were still there.
    _ = slow[0].write_all(b"lth HTTP/1.0\r\n\r\n");
    assert_eq!(slow[0].read(&mut [0]).unwrap_or(0), 0);

    let (mut long, mut response) = (agent.admin(), String::new());
    _ = write!(
        long,
        "GET /health HTTP/1.1\r\nX: {}\r\n\r\n",
        "x".repeat(100_000)
    );
    _ = long.read_to_string(&mut response);
    assert!(
        response.is_empty() || response.contains(" 431 "),
        "{response}"
    );
}
