use std::io::{BufRead, BufReader};
use std::process::Command;

use serde_json::Value;

use super::wire::{USER_NAME, Wire, acr, avp, result};
use super::{ANYONE, Agent, CLIENT, NODE, route_to, until};
use crate::Folder;

#[test]
fn each_line_is_json_whatever_a_peer_or_a_reload_says() {
    let config = format!("watchdog = '5s'\n{ANYONE}{}", route_to("a"));
    let agent = Agent::within(Folder::with(&[]), &config, "--log-format json");
    Wire::greet(&agent.process.address, "a\"}\n{\"level\":\"\x7fforged", "");
    agent.process.logs("forged");
    let _a = agent.server("a");
    agent.process.logs("capabilities were exchanged");
    agent.reload(&format!("{config}\"\u{2028}\" = 1"));

    let lines = agent.logged("");
    assert!(lines.iter().all(|line| line.is_ascii()), "{lines:#?}");
    let events = Vec::from_iter(
        lines
            .iter()
            .map(|line| serde_json::from_str::<Value>(line).unwrap()),
    );
    let with = |text| {
        let found = events
            .iter()
            .find(|it| it["message"].as_str().unwrap().contains(text));
        found.unwrap_or_else(|| panic!("no `{text}` in {lines:#?}"))
    };
    assert_eq!(with("no watchdog under 6s")["level"], "WARN");
    assert_eq!(with("unknown key `\u{2028}`")["level"], "ERROR");
    let opened = with("capabilities were exchanged");
    assert_eq!(
        (opened["peer"].as_str(), opened["state"].as_str()),
        (Some("a.example.org"), Some("Open"))
    );
    humantime::parse_rfc3339(opened["time"].as_str().unwrap()).unwrap();
}

#[test]
fn by_default_nothing_of_a_request_is_logged() {
    let answer = "[[answer]]\ncommand = 'ACR'\nresult = 2001";
    let mut agent = Agent::start(&format!(
        "dictionaries = ['base']\n{ANYONE}{}{answer}",
        route_to("a")
    ));
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    let user = [
        avp(USER_NAME, "001010000000001"),
        avp(USER_NAME, b"001010000000001\xff"),
    ];
    client.reaches(&mut a, &acr("example.org", &user));
    assert_eq!(client.answerer(&acr("example.com", &user)), "3003");
    assert!(
        client
            .answerer(&acr("example.net", &user))
            .starts_with("50")
    );
    client.send(&acr("example.org", &user));
    a.read();
    drop(a);
    client.read();
    drop(client);

    agent.process.stop("TERM");
    agent.process.logs("stopped");
    assert_eq!(
        [agent.logged("0010100"), agent.logged(";1;")].concat(),
        [""; 0]
    );
}

#[test]
fn a_log_that_nobody_reads_holds_up_neither_requests_nor_the_exit() {
    struct Running(std::process::Child);
    impl Drop for Running {
        fn drop(&mut self) {
            _ = self.0.kill();
        }
    }
    let folder = Folder::with(&[("node.toml", &format!("{NODE}{ANYONE}{}", route_to("a")))]);
    let mut serve = crate::binary();
    serve
        .args(["serve", "--log", "debug"])
        .arg(folder.0.path().join("node.toml"));
    let mut agent = Running(serve.spawn().unwrap());
    let mut log = BufReader::new(agent.0.stderr.take().unwrap()).lines();
    let line = log
        .find(|line| line.as_ref().unwrap().contains("listening at"))
        .unwrap()
        .unwrap();
    let mut client = Wire::connect(line.rsplit(' ').next().unwrap(), CLIENT);
    // Each is logged, which is several times what a pipe holds.
    for _ in 0..2000 {
        assert_eq!(result(&client.ask(&acr("unknown.example", &[]))), 3003);
    }
    drop(client);
    let pid = agent.0.id().to_string();
    assert!(
        Command::new("kill")
            .args(["-TERM", &pid])
            .status()
            .unwrap()
            .success()
    );
    until(|| agent.0.try_wait().unwrap().is_some());
    assert!(agent.0.wait().unwrap().success());
}
