//! `[accounting]` and `diameter records`.

mod kill;

use std::process::{Command, Stdio};

use diameter_tests::postgres::Postgres;
use serde_json::{Value, json};

use crate::peers::{NODE, Server, value};
use crate::{Folder, Run, binary};

const SQLITE: &str = "store = 'sqlite:records.db'\n";

/// The keys start on line 9.
fn config(keys: &str) -> Folder {
    let config = format!("{NODE}[[peer]]\nhost = '*.example.net'\n[accounting]\n{keys}");
    Folder::with(&[("node.toml", &config)])
}

fn acr(session: &str, kind: &str, number: u32, mut avps: Value) -> String {
    avps["Session-Id"] = session.into();
    avps["Accounting-Record-Type"] = format!("{kind}_RECORD").into();
    avps["Accounting-Record-Number"] = number.into();
    json!({"command": "ACR", "avps": avps}).to_string() + "\n"
}

fn records(folder: &Folder, options: &str) -> Run {
    folder.run(
        &format!("records sqlite:records.db --dict base {options}"),
        "",
    )
}

#[test]
fn records_are_stored_once_and_found_by_session_user_and_time() {
    let folder = config(&format!(
        "{SQLITE}interim_interval = '5min'\nrealtime_required = 'grant-and-store'"
    ));
    let at = |user, time| json!({"User-Name": user, "Event-Timestamp": time, "99999": {"hex": "07", "flags": "M"}});
    let start = acr("s;1", "START", 0, at("ann", "2030-01-01T00:00:00Z"));
    let stop = acr("s;1", "STOP", 1, at("ann", "2030-01-02T00:00:00Z"));
    let event = acr("s;2", "EVENT", 0, at("bob", "2030-01-03T00:00:00Z"));
    let requests = [&*stop, &start, &start, &event].concat();
    let answers = Server::within(&folder)
        .send("--json --unchecked", requests)
        .exits(0)
        .json();
    assert_eq!(answers[0]["problems"], json!([]));
    assert_eq!(value(&answers[0], "Acct-Interim-Interval"), 300);
    assert_eq!(value(&answers[0], "Accounting-Realtime-Required"), 2);

    let lines = [
        "2030-01-02T00:00:00Z  STOP_RECORD        1  s;1  user ann",
        "2030-01-01T00:00:00Z  START_RECORD       0  s;1  user ann",
        "2030-01-03T00:00:00Z  EVENT_RECORD       0  s;2  user bob",
    ];
    for (options, expected) in [
        ("", &lines[..]),
        ("--session s;1", &lines[..2]),
        ("--user bob", &lines[2..]),
        (
            "--since 2030-01-02 --until 2030-01-03T01:00:00+01:00",
            &lines[..1],
        ),
        ("--conflicts", &[]),
    ] {
        assert_eq!(
            records(&folder, options).exits(0).lines(),
            expected,
            "{options}"
        );
    }
    let found = &records(&folder, "--json --user bob").exits(0).json()[0];
    assert_eq!(
        (&found["record_type"], &found["sub_session_id"]),
        (&json!("EVENT_RECORD"), &Value::Null)
    );
    let avps = found["message"]["avps"].as_array().unwrap();
    assert!(
        avps.iter()
            .any(|avp| avp["code"] == 99999 && avp["hex"] == "07")
    );
}

#[test]
fn a_record_that_breaks_its_grammar_is_refused_and_not_stored() {
    let folder = config(SQLITE);
    let request = r#"{"command": "ACR", "avps": {"Accounting-Record-Type": 1}}"#;
    let answers = Server::within(&folder)
        .send("--json --unchecked", request)
        .exits(1)
        .json();
    assert_eq!(value(&answers[0], "Result-Code"), 5005);
    assert_eq!(records(&folder, "").exits(0).text(), "");
}

#[test]
fn a_users_text_stays_text_in_a_spreadsheet_and_on_a_terminal() {
    let names = [
        ("=1+1", r#""'=1+1""#),
        ("+1", r#""'+1""#),
        (" -1", r#"" '-1""#),
        ("@SUM(A1)", r#""'@SUM(A1)""#),
        ("a;=1", r#""a;'=1""#),
        ("a\",=1", r#""a"",=1""#),
        ("ann@example.net", r#""ann@example.net""#),
    ];
    let steering = "\t=1\r\n=2\u{1b}[2J\u{202e}";
    let all = names.iter().map(|(name, _)| *name).chain([steering]);
    let requests = (0..)
        .zip(all)
        .map(|(number, name)| acr("s", "EVENT", number, json!({"User-Name": name})));
    let folder = config(SQLITE);
    Server::within(&folder)
        .send("", String::from_iter(requests))
        .exits(0);
    let csv = records(&folder, "--csv").exits(0);
    assert!(csv.text().starts_with("received_at,event_time,session_id,"));
    for (line, (_, cell)) in csv.lines()[1..].iter().zip(names) {
        assert!(
            line.contains(&format!("\"EVENT_RECORD\",{cell},,")),
            "{line}"
        );
    }
    for (options, count) in [("", 8), ("--csv", 9), ("--json", 8)] {
        let run = records(&folder, options).exits(0);
        assert_eq!(run.lines().len(), count);
        assert!(
            !run.lines()
                .concat()
                .contains(['\t', '\r', '\u{1b}', '\u{202e}'])
        );
    }
    assert_eq!(records(&folder, "--json").json()[7]["user_name"], steering);
}

#[test]
fn a_fault_has_its_place_and_never_shows_the_password() {
    let answer = format!("{SQLITE}[[answer]]\ncommand = 'ACR'\nresult = 2001");
    for (keys, expected) in [
        ("", "8:1: missing key `store`"),
        (
            "store = 'mysql://u:hunter2@127.0.0.1/db'",
            "9:9: a store is",
        ),
        (
            "store = 'postgres://u:a@hunter2@127.0.0.1/db'",
            "9:9: the URL is not",
        ),
        ("store = ['postgres://u:hunter2@127.0.0.1/db']", "9:9: "),
        ("store = postgres://u:hunter2@127.0.0.1/db", "9:9: "),
        (
            "stor = 'postgres://u:hunter2@127.0.0.1/db'",
            "9:1: unknown key `stor`",
        ),
        ("store = 'sqlite::memory:'", "9:9: `sqlite:` needs the path"),
        (
            &format!("{SQLITE}interim_interval = '500ms'"),
            "10:20: expected whole seconds",
        ),
        (
            &format!("{SQLITE}realtime_required = 'yes'"),
            "10:21: expected deliver-and-grant",
        ),
        (&answer, "11:11: `[accounting]` answers this command"),
    ] {
        let run = config(keys).run("serve node.toml --check", "").exits(1);
        let run = run.complains(&format!("node.toml:{expected}"));
        assert!(!run.stderr.contains("hunter2"), "{}", run.stderr);
    }
}

#[test]
fn a_store_that_is_not_there_is_made_only_by_a_server_that_runs() {
    let folder = config(SQLITE);
    folder.run("serve node.toml --check", "").exits(0);
    records(&folder, "--csv").exits(2).complains("records.db");
    folder
        .run("records records.db", "")
        .exits(2)
        .complains("no such file");
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 1);
    let nowhere = config("store = 'sqlite:missing/records.db'");
    nowhere
        .run("serve node.toml", "")
        .exits(1)
        .complains("missing/records.db");
}

#[test]
#[ignore = "needs PostgreSQL"]
fn a_server_starts_before_its_postgres_and_never_logs_the_password() {
    let mut postgres = Postgres::new();
    postgres.crash();
    let server = Server::within(&config(&format!("store = '{}'", postgres.url())));
    let request = acr("s", "EVENT", 0, json!({}));
    server.send("", &request).exits(1).prints("3004");
    postgres.start();
    server.send("", &request).exits(0);
    server.logs("stored again");
    assert!(!server.read.borrow().concat().contains(postgres.password()));

    let url = postgres
        .url()
        .replace(&format!(":{}", postgres.password()), "");
    let read = |password| {
        Run::of(
            binary().args(["records", &url]).env("PGPASSWORD", password),
            b"",
        )
    };
    read(postgres.password()).exits(0).prints("EVENT_RECORD");
    assert!(
        !read("hunter2")
            .exits(2)
            .complains("password")
            .stderr
            .contains("hunter2")
    );
}

#[test]
#[ignore = "needs radclient"]
fn radclients_start_and_stop_through_the_agent_appear_in_the_records() {
    let folder = config(SQLITE);
    let server = Server::within(&folder);
    let agent = Server::start(&format!(
        "[node]\norigin_host = 'agent.example.net'\norigin_realm = 'example.net'\nlisten = ['tcp://127.0.0.1:0']
        [[peer]]\nhost = 'aaa.example.org'\nconnect = '{}'
        [radius]\nlisten = ['127.0.0.1:0']\ndefault_realm = 'example.org'
        [[radius.client]]\naddress = '127.0.0.1'\nsecret = 'xyzzy5461'",
        server.address
    ));
    let line = agent.logs("listening for RADIUS at ");
    let (start, stop) = (
        "Start",
        "Stop, Acct-Session-Time = 60, Acct-Input-Octets = 1000",
    );
    for status in [start, start, stop] {
        let mut radclient = Command::new("radclient");
        radclient.args([
            "-r",
            "12",
            line.rsplit(' ').next().unwrap(),
            "acct",
            "xyzzy5461",
        ]);
        radclient
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let attributes = format!(
            "User-Name = nemo, Acct-Session-Id = a1, NAS-Identifier = nas, Acct-Status-Type = {status}"
        );
        Run::of(&mut radclient, attributes.as_bytes()).exits(0);
    }
    let found = records(&folder, "--json --user nemo --dict nasreq")
        .exits(0)
        .json();
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| &it["record_type"])),
        ["START_RECORD", "STOP_RECORD"]
    );
    assert_eq!(found[0]["session_id"], found[1]["session_id"]);
    assert_eq!(value(&found[1]["message"], "Accounting-Input-Octets"), 1000);
}
