//! What the tests of `serve`, `send` and `load` talk to, all on loopback.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use diameter_runtime::base::{Acr, Cer, Dpr, ResultCode};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Command as _, Header, Origin, Request};

use crate::{Folder, Run, binary, with_base};

/// Far more than anything takes, so that a fault is a failure and not a hang.
pub(crate) const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) const US: &str = "--origin-host nas.example.net --origin-realm example.net";

pub(crate) const ACR: &str = r#"{"command": "ACR", "avps": {"Accounting-Record-Type": "EVENT_RECORD", "Accounting-Record-Number": 7}}
"#;

/// It ends inside `[node]`.
pub(crate) const NODE: &str = r#"[node]
origin_host = "aaa.example.org"
origin_realm = "example.org"
listen = ["tcp://127.0.0.1:0"]
dictionaries = ["base"]
"#;

pub(crate) const ACCOUNTING: &str = r#"
[[peer]]
host = "*.example.net"

[[answer]]
command = "ACR"
result = 2001
"#;

/// A running `diameter serve`.
pub(crate) struct Server {
    pub(crate) address: String,
    child: Child,
    log: Receiver<String>,
    /// The lines of the log that have been waited for or passed over.
    pub(crate) read: RefCell<Vec<String>>,
}

impl Server {
    pub(crate) fn accounting() -> Self {
        Self::start(&format!("{NODE}{ACCOUNTING}"))
    }

    pub(crate) fn start(config: &str) -> Self {
        Self::within(&Folder::with(&[("node.toml", config)]))
    }

    /// Serves the folder's `node.toml`, from another working directory.
    pub(crate) fn within(folder: &Folder) -> Self {
        Self::with_options(folder, "--log debug")
    }

    pub(crate) fn with_options(folder: &Folder, options: &str) -> Self {
        let config = folder.0.path().join("node.toml");
        let mut child = binary()
            .arg("serve")
            .args(options.split_whitespace())
            .arg(config)
            .spawn()
            .unwrap();
        let (lines, log) = mpsc::channel();
        let stderr = BufReader::new(child.stderr.take().unwrap());
        thread::spawn(move || {
            stderr
                .lines()
                .try_for_each(|line| lines.send(line.ok()?).ok())
        });
        let mut server = Self {
            address: String::new(),
            child,
            log,
            read: RefCell::default(),
        };
        server.address = server
            .logs("listening at ")
            .rsplit(' ')
            .next()
            .unwrap()
            .trim_end_matches(['"', '}'])
            .into();
        server
    }

    /// Waits for a line of the log.
    #[track_caller]
    pub(crate) fn logs(&self, text: &str) -> String {
        let mut seen = String::new();
        while let Ok(line) = self.log.recv_timeout(PATIENCE) {
            self.read.borrow_mut().push(line.clone());
            if line.contains(text) {
                return line;
            }
            seen += &format!("{line}\n");
        }
        panic!("no `{text}` in:\n{seen}");
    }

    /// Sends a signal, and gives the exit status.
    pub(crate) fn stop(&mut self, signal: &str) -> Option<i32> {
        self.signal(signal);
        self.wait()
    }

    pub(crate) fn wait(&mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }

    pub(crate) fn signal(&self, signal: &str) {
        let kill = format!("kill -{signal} {}", self.child.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
    }

    pub(crate) fn send(&self, options: &str, requests: impl AsRef<[u8]>) -> Run {
        with_base(&format!("send {} - {US} {options}", self.address), requests)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

/// What a [`Mock`] does with an ACR.
pub(crate) enum Act {
    Answer(ResultCode),
    Ignore,
    HangUp,
}

/// An accounting server for one connection, which owes nothing to the node.
pub(crate) struct Mock {
    pub(crate) address: String,
    thread: JoinHandle<Vec<Vec<u8>>>,
}

impl Mock {
    /// `act` is given the number of each ACR, from 0.
    pub(crate) fn start(act: impl Fn(usize) -> Act + Send + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let thread = thread::spawn(move || {
            let (mut stream, _) = listener.accept().unwrap();
            let (origin, mut seen) = (Origin::new("mock.example.org", "example.org"), Vec::new());
            while let Some(request) = read_message(&mut stream) {
                seen.push(request.clone());
                let answer = match Header::peek(&request).unwrap().code {
                    Cer::CODE => {
                        let cea = Cer::decode(&request)
                            .unwrap()
                            .answer(&origin, ResultCode::SUCCESS);
                        let cea = cea
                            .host_ip_address(std::net::Ipv4Addr::LOCALHOST)
                            .vendor_id(0)
                            .product_name("mock");
                        cea.acct_application_id(3).build().to_bytes()
                    }
                    Dpr::CODE => Dpr::decode(&request)
                        .unwrap()
                        .answer(&origin, ResultCode::SUCCESS)
                        .build()
                        .to_bytes(),
                    _ => match act(seen.len() - 2) {
                        Act::Answer(code) => RawMessage::parse(&request)
                            .unwrap()
                            .answer_as::<Acr>(&origin, code)
                            .unwrap()
                            .to_bytes(),
                        Act::Ignore => continue,
                        Act::HangUp => break,
                    },
                };
                stream.write_all(&answer.unwrap()).unwrap();
            }
            seen
        });
        Self { address, thread }
    }

    pub(crate) fn run(&self, command: &str, options: &str, requests: impl AsRef<[u8]>) -> Run {
        with_base(
            &format!("{command} {} - {US} {options}", self.address),
            requests,
        )
    }

    /// All that it was sent.
    pub(crate) fn seen(self) -> Vec<Vec<u8>> {
        self.thread.join().unwrap()
    }
}

pub(crate) fn read_message(stream: &mut TcpStream) -> Option<Vec<u8>> {
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    let mut message = vec![0; 4];
    stream.read_exact(&mut message).ok()?;
    message.resize(
        u32::from_be_bytes([0, message[1], message[2], message[3]]) as usize,
        0,
    );
    stream.read_exact(&mut message[4..]).ok()?;
    Some(message)
}

/// The value of a message's first AVP with this name.
#[track_caller]
pub(crate) fn value<'a>(message: &'a serde_json::Value, name: &str) -> &'a serde_json::Value {
    let avp = message["avps"]
        .as_array()
        .unwrap()
        .iter()
        .find(|avp| avp["name"] == name);
    let avp = avp.unwrap_or_else(|| panic!("no {name} in {message}"));
    avp.get("value").unwrap_or(&avp["avps"])
}
