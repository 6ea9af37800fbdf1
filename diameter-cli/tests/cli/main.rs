//! Runs the binary as a user does.

#[cfg(unix)]
mod accounting;
#[cfg(unix)]
mod agent;
mod config;
mod convert;
mod corpus;
mod decode;
mod dependencies;
mod dict;
mod duplicates;
mod encode;
mod load;
mod on_sctp;
mod peers;
mod radius;
mod send;
mod serve;
mod usage;

use std::io::Write;
use std::process::{Command, Stdio};
use std::{fs, thread};

use serde_json::Value;
use tempfile::TempDir;

/// A Device-Watchdog-Request, laid out by RFC 6733 §3, §4.1 and §5.5.1.
const DWR: &str = concat!(
    "0100004080000118000000000000000100000002", // length 64, R, 280, identifiers 1 and 2
    "0000010840000015612e6578616d706c652e6e6574000000", // Origin-Host a.example.net
    "00000128400000136578616d706c652e6e657400", // Origin-Realm example.net
);

const PLANS: &str = r#"<dictionary name="plans" format="1">
  <avp name="Plan-Name" code="1" vendor="32473" type="UTF8String" must-not="M"/>
  <avp name="Plan-Phone" code="2" vendor="32473" type="OctetString" as="tbcd"/>
  <avp name="Plan-Network" code="3" vendor="32473" type="OctetString" as="plmn-id"/>
  <avp name="Plan-Gateway" code="4" vendor="32473" type="OctetString" as="ip-address"/>
  <avp name="Plan-Flags" code="5" vendor="32473" type="Unsigned32">
    <bit name="ROAMING" number="0"/>
    <bit name="SHARED" number="2"/>
  </avp>
  <avp name="Plan" code="6" vendor="32473" type="Grouped">
    <ccf>Plan ::= &lt; AVP Header: 6 32473 > [ Plan-Name ] * [ AVP ]</ccf>
  </avp>
</dictionary>
"#;

/// The watchdog request with more AVPs at its end.
fn dwr_with(avps: &str) -> String {
    let avps = avps.replace(' ', "");
    format!("01{:06x}{}{avps}", 64 + avps.len() / 2, &DWR[8..])
}

fn bytes(hex: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte).collect()
}

fn binary() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_diameter"));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// Runs `diameter` with the words of `line`.
fn run(line: &str, input: impl AsRef<[u8]>) -> Run {
    Run::of(binary().args(line.split_whitespace()), input.as_ref())
}

/// Runs with the base dictionary alone, which a debug build loads much sooner than all.
fn with_base(line: &str, input: impl AsRef<[u8]>) -> Run {
    run(&format!("{line} --dict base"), input)
}

/// A folder of files, in which the binary runs.
struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, content) in files {
            fs::write(folder.path().join(name), content).unwrap();
        }
        Self(folder)
    }

    /// Makes a new `ca.pem`, and for each host `HOST.pem` and `HOST.key`.
    fn certify(&self, hosts: &[&str]) {
        let signed = "-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE";
        for (name, rest) in [("ca", "")]
            .into_iter()
            .chain(hosts.iter().map(|host| (*host, signed)))
        {
            let line = format!(
                "req -x509 -newkey ed25519 -nodes -subj /CN={name} -addext subjectAltName=DNS:{name} -keyout {name}.key -out {name}.pem {rest}"
            );
            let mut openssl = Command::new("openssl");
            let made = openssl
                .current_dir(&self.0)
                .args(line.split_whitespace())
                .output();
            assert!(made.unwrap().status.success());
        }
    }

    fn run(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        Run::of(
            binary().current_dir(&self.0).args(line.split_whitespace()),
            input.as_ref(),
        )
    }
}

struct Run {
    status: Option<i32>,
    stdout: Vec<u8>,
    stderr: String,
}

impl Run {
    fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // A command that fails early leaves its input unread.
            scope.spawn(move || stdin.write_all(input).ok());
            child.wait_with_output().unwrap()
        });
        Self {
            status: output.status.code(),
            stdout: output.stdout,
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(
            self.status,
            Some(status),
            "{}{}",
            String::from_utf8_lossy(&self.stdout),
            self.stderr
        );
        self
    }

    #[track_caller]
    fn prints(self, text: &str) -> Self {
        assert!(
            self.text().contains(text),
            "no `{text}` in:\n{}",
            self.text()
        );
        self
    }

    #[track_caller]
    fn complains(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no `{text}` in:\n{}",
            self.stderr
        );
        self
    }

    fn text(&self) -> &str {
        str::from_utf8(&self.stdout).unwrap()
    }

    fn lines(&self) -> Vec<&str> {
        self.text().lines().collect()
    }

    fn json(&self) -> Vec<Value> {
        self.text()
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}
