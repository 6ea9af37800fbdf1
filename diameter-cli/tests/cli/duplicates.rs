//! `[duplicates]`.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::peers::{ACCOUNTING, NODE, PATIENCE, Server, value};
use crate::{Folder, run};

const PASSWORD: &str = "s3cr3t";

/// With the T bit, a request keeps the End-to-End Identifier that it is given.
fn repeated(end_to_end: u32, more: &str) -> String {
    format!(
        r#"{{"command": "ACR", "flags": "RPT", "end_to_end": {end_to_end}, "avps": {{"Session-Id": "s;1", "Accounting-Record-Type": 1, "Accounting-Record-Number": 7{more}}}}}"#
    )
}

#[test]
fn a_repeated_request_gets_the_first_answer_only_with_the_table() {
    // The handler refuses this AVP, so success shows that it did not run.
    let unknown = r#", "99999": {"hex": "00", "flags": "M"}"#;
    let requests = [repeated(1, ""), repeated(1, unknown), repeated(2, unknown)].join("\n");
    for (table, expected) in [
        ("", [2001, 5001, 5001]),
        ("[duplicates]", [2001, 2001, 5001]),
        (
            "[duplicates]\nstore = 'Memory'\nwindow = '1h'\nmax_size = '1GiB'",
            [2001, 2001, 5001],
        ),
    ] {
        let server = Server::start(&format!("{NODE}{ACCOUNTING}{table}"));
        let answers = server.send("--json --unchecked", &requests).exits(1).json();
        let codes = Vec::from_iter(answers.iter().map(|answer| value(answer, "Result-Code")));
        assert_eq!(codes, expected, "{table}");
    }
}

#[test]
fn a_fault_has_its_place_and_no_password() {
    let url = format!("'redis://:{PASSWORD}@127.0.0.1:port'");
    for (table, expected) in [
        (format!("duplicates = {url}"), "1:14: invalid type: text"),
        (format!("duplicates.url = {url}"), "1:12: unknown key `url`"),
        (
            format!("duplicates.store = {url}"),
            "1:20: the Redis URL is neither",
        ),
        (
            format!("duplicates.window = {url}"),
            "1:21: expected a time",
        ),
        (
            "duplicates.store = 'memry'".into(),
            "1:20: expected \"memory\" or",
        ),
        ("duplicates.max_size = 64".into(), "1:23: expected a size"),
        (
            "duplicates.prefix = 'a'".into(),
            "1:21: `prefix` needs a Redis URL",
        ),
    ] {
        let config = format!("{table}\n{NODE}{ACCOUNTING}");
        let checked = run("serve - --check", config).exits(1).complains(expected);
        assert!(!checked.stderr.contains(PASSWORD), "{}", checked.stderr);
    }
}

struct Redis(Child);

impl Drop for Redis {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[test]
#[ignore = "needs redis-server"]
fn two_nodes_share_their_answers_once_redis_is_up() {
    let folder = Folder::with(&[]);
    let socket = folder.0.path().join("redis.sock");
    let table = format!(
        "[duplicates]\nstore = 'redis+unix://{}?pass={PASSWORD}'",
        socket.display()
    );
    let [first, second] = ["first", "second"]
        .map(|name| Server::start(&format!("{}{ACCOUNTING}{table}", NODE.replace("aaa", name))));
    let log = first.read.borrow().join("\n");
    assert!(
        log.contains("redis.sock failed") && !log.contains(PASSWORD),
        "{log}"
    );
    first.send("", repeated(1, "")).exits(1).complains("3004");

    let mut redis = Command::new("redis-server");
    redis.args([
        "--port",
        "0",
        "--save",
        "",
        "--requirepass",
        PASSWORD,
        "--unixsocket",
    ]);
    let redis = redis
        .arg(socket)
        .current_dir(&folder.0)
        .stdout(Stdio::null());
    let (_redis, start) = (Redis(redis.spawn().unwrap()), Instant::now());
    for server in [&first, &second] {
        let answer = loop {
            let sent = server.send("--json", repeated(1, ""));
            if sent.status == Some(0) {
                break sent.json().remove(0);
            }
            assert!(start.elapsed() < PATIENCE, "{}", sent.stderr);
            std::thread::sleep(Duration::from_millis(100));
        };
        assert_eq!(value(&answer, "Origin-Host"), "first.example.org");
    }
}
