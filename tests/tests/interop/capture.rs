//! Captures a test's traffic, and asks tshark about it.

use std::net::UdpSocket;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, thread};

use diameter_tests::peers::{PATIENCE, Process, namespace, run};

pub(crate) struct Capture {
    file: PathBuf,
    _dumpcap: Option<Process>,
}

/// What tshark makes of the messages in one direction.
#[derive(Debug, Default)]
pub(crate) struct Dissection {
    /// A request as its command code, and an answer with its Result-Code: `257`, `257 2001`.
    pub(crate) messages: Vec<String>,
    pub(crate) complaints: Vec<String>,
}

impl Capture {
    pub(crate) fn start(folder: &Path) -> Self {
        namespace::check().unwrap();
        let mut capture = Self::finished(folder);
        let mut dumpcap = Command::new("dumpcap");
        dumpcap
            .args(["-q", "-i", "lo", "-B", "32", "-w"])
            .arg(&capture.file);
        capture._dumpcap = Some(Process::start(&mut dumpcap).unwrap());
        capture.mark("the capture has begun");
        capture
    }

    /// The one that was made in `folder`.
    pub(crate) fn finished(folder: &Path) -> Self {
        Self {
            file: folder.join("capture.pcapng"),
            _dumpcap: None,
        }
    }

    /// Waits until all that was sent is in the file.
    pub(crate) fn catch_up(&self) {
        self.mark("the capture has caught up");
    }

    pub(crate) fn contains(&self, text: &str) -> bool {
        let octets = fs::read(&self.file).unwrap_or_default();
        octets.windows(text.len()).any(|one| one == text.as_bytes())
    }

    /// What it prints of the packets that pass a display filter.
    pub(crate) fn tshark(&self, filter: &str, format: &[&str]) -> String {
        let mut tshark = Command::new("tshark");
        tshark.args(format).args(["-n", "-Y", filter, "-r"]);
        run(tshark.arg(&self.file)).unwrap_or_else(|error| panic!("{error}"))
    }

    /// `direction` is a display filter.
    pub(crate) fn dissect(&self, direction: &str) -> Dissection {
        let pdml = self.tshark(direction, &["-T", "pdml"]);
        let document = roxmltree::Document::parse(&pdml).unwrap();

        let mut dissection = Dissection::default();
        for layer in document
            .descendants()
            .filter(|one| one.has_tag_name("proto"))
        {
            let fields = |name: &'static str, attribute: &'static str| {
                let named = move |field: &roxmltree::Node| field.attribute("name") == Some(name);
                let fields = layer.descendants().filter(named);
                fields.filter_map(move |field| field.attribute(attribute))
            };
            match layer.attribute("name") {
                Some("diameter") => {
                    let code = fields("diameter.cmd.code", "show");
                    let words = code.chain(fields("diameter.Result-Code", "show"));
                    dissection.messages.push(Vec::from_iter(words).join(" "));
                }
                Some("_ws.malformed") => dissection.complaints.push("malformed".into()),
                _ => continue,
            }
            let complaints = fields("_ws.expert", "showname").map(String::from);
            dissection.complaints.extend(complaints);
        }
        dissection
    }

    /// Sends `text` to a socket of our own until the file has it.
    fn mark(&self, text: &str) {
        let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
        socket.connect(socket.local_addr().unwrap()).unwrap();
        let deadline = Instant::now() + PATIENCE;
        while !self.contains(text) {
            assert!(Instant::now() < deadline, "dumpcap captures nothing");
            socket.send(text.as_bytes()).unwrap();
            thread::sleep(Duration::from_millis(100));
        }
    }
}

impl Dissection {
    /// Asserts that these messages were seen, and nothing was wrong with any.
    pub(crate) fn assert_clean(&self, expected: &[&str]) {
        assert!(self.complaints.is_empty(), "{self:#?}");
        for message in expected {
            let seen = self.messages.iter().any(|one| one == message);
            assert!(seen, "tshark did not see {message}: {self:#?}");
        }
        println!("tshark saw {} of our messages", self.messages.len());
    }
}
