//! `diameter serve` as an agent, between peers that are bare sockets.

mod admin;
mod corpus;
mod discovery;
mod endurance;
mod faults;
mod logs;
mod manual;
mod overload;
mod proxy;
mod reload;
mod routes;
mod trace;
mod wire;

use std::fs;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use self::wire::Wire;
use crate::Folder;
use crate::peers::{PATIENCE, Server};

/// It ends inside `[node]`, on line 5.
const NODE: &str = r#"[node]
origin_host = "agent.example.net"
origin_realm = "example.net"
listen = ["tcp://127.0.0.1:0"]
request_timeout = "2min"
"#;

const ANYONE: &str = "[[peer]]\nhost = '*'\n";
const ADMIN: &str = "[admin]\nlisten = '127.0.0.1:0'\n";
const CLIENT: &str = "nas.example.net";

/// A route for `example.org` to `NAME.example.org`.
fn route_to(name: &str) -> String {
    format!("[[route]]\nrealm = 'example.org'\npeers = ['{name}.example.org']\n")
}

struct Agent {
    process: Server,
    folder: Folder,
}

impl Agent {
    /// `rest` follows [`NODE`].
    fn start(rest: &str) -> Self {
        Self::within(Folder::with(&[]), rest, "")
    }

    fn within(folder: Folder, rest: &str, options: &str) -> Self {
        fs::write(folder.0.path().join("node.toml"), format!("{NODE}{rest}")).unwrap();
        let process = Server::with_options(&folder, options);
        process.logs("has started");
        Self { process, folder }
    }

    fn client(&self) -> Wire {
        Wire::connect(&self.process.address, CLIENT)
    }

    /// Connects as `NAME.example.org`.
    fn server(&self, name: &str) -> Wire {
        Wire::connect(&self.process.address, &format!("{name}.example.org"))
    }

    /// Gives the line of the log that tells how it went.
    fn reload(&self, rest: &str) -> String {
        fs::write(self.path("node.toml"), format!("{NODE}{rest}")).unwrap();
        self.process.signal("HUP");
        self.process.logs(" configuration")
    }

    fn path(&self, file: &str) -> PathBuf {
        self.folder.0.path().join(file)
    }

    /// The lines so far that have this text.
    fn logged(&self, text: &str) -> Vec<String> {
        let lines = self.process.read.borrow();
        lines
            .iter()
            .filter(|it| it.contains(text))
            .cloned()
            .collect()
    }

    fn admin(&self) -> TcpStream {
        let line = &self.logged("the admin port is")[0];
        let stream = TcpStream::connect(line.rsplit("//").next().unwrap()).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream
    }

    /// The status, the head and the body of the response to `METHOD /path`.
    fn http(&self, request: &str) -> (u16, String, String) {
        let (mut stream, mut response) = (self.admin(), String::new());
        let request = format!("{request} HTTP/1.1\r\nHost: agent\r\n\r\n");
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        let (head, body) = response.split_once("\r\n\r\n").unwrap();
        (head[9..12].parse().unwrap(), head.into(), body.into())
    }

    /// The sum of the series that have each of these parts.
    fn metric(&self, parts: &[&str]) -> u64 {
        let (.., body) = self.http("GET /metrics");
        let series = body.lines().filter(|line| !line.starts_with('#'));
        let series = series.filter(|line| parts.iter().all(|part| line.contains(part)));
        series
            .map(|line| line.rsplit(' ').next().unwrap().parse::<u64>().unwrap())
            .sum()
    }

    /// What `/peers` says of a host, or null.
    fn peer(&self, host: &str) -> serde_json::Value {
        let peers: Vec<serde_json::Value> =
            serde_json::from_str(&self.http("GET /peers").2).unwrap();
        peers
            .into_iter()
            .find(|peer| peer["host"] == host)
            .unwrap_or_default()
    }
}

#[track_caller]
fn until(mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !holds() {
        assert!(Instant::now() < deadline, "it did not come about");
        std::thread::sleep(Duration::from_millis(10));
    }
}
