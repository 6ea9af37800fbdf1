//! A name server on a loopback port, with no upstream and no records but the test's.

use std::fs::{self, File};
use std::net::{SocketAddr, TcpListener};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use tempfile::NamedTempFile;

pub(crate) struct Dnsmasq {
    pub(crate) address: SocketAddr,
    process: Child,
    log: NamedTempFile,
}

impl Dnsmasq {
    /// `records` are its options, without their dashes.
    pub(crate) fn start(ttl: u32, records: &[String]) -> Self {
        // Another test may take the port first.
        let attempt = |_| {
            let address = TcpListener::bind("127.0.0.1:0")
                .unwrap()
                .local_addr()
                .unwrap();
            Self::at(address, ttl, records)
        };
        (0..10).find_map(attempt).expect("dnsmasq starts")
    }

    pub(crate) fn at(address: SocketAddr, ttl: u32, records: &[String]) -> Option<Self> {
        let log = NamedTempFile::new().unwrap();
        let process = Command::new("/usr/sbin/dnsmasq")
            .args([
                "--no-daemon",
                "--conf-file=/dev/null",
                "--no-resolv",
                "--no-hosts",
                "--local=/test/",
            ])
            .args([
                "--bind-interfaces",
                "--listen-address=127.0.0.1",
                "--log-queries",
                "--log-facility=-",
            ])
            .args([
                format!("--port={}", address.port()),
                format!("--local-ttl={ttl}"),
            ])
            .args(records.iter().map(|record| format!("--{record}")))
            .stdin(Stdio::null())
            .stderr(File::options().append(true).open(&log).unwrap())
            .spawn()
            .expect("dnsmasq is installed");
        let mut server = Self {
            address,
            process,
            log,
        };
        while !server.log().contains("started, version") {
            if server.process.try_wait().unwrap().is_some() {
                eprintln!("{}", server.log());
                return None;
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        Some(server)
    }

    pub(crate) fn log(&self) -> String {
        fs::read_to_string(&self.log).unwrap()
    }
}

impl Drop for Dnsmasq {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
