//! A network of one's own, in which links can fail and the kernel's counters are of one test.

use std::fs;
use std::net::SocketAddr;
use std::process::Command;

use nix::sched::{CloneFlags, unshare};
use socket2::{Domain, Protocol, Socket, Type};
use tokio::net::TcpStream;

use crate::support::End;

/// Moves the calling thread, and so the whole of a `tokio::test`.
pub(super) fn enter() {
    unshare(CloneFlags::CLONE_NEWNET).expect("this needs root, as `unshare -r` gives it");
    ip("link set lo up");
}

pub(super) fn ip(arguments: &str) {
    let output = Command::new("ip").args(arguments.split(' ')).output();
    let output = output.expect("this needs iproute2");
    assert!(output.status.success(), "ip {arguments}: {output:?}");
}

pub(super) fn counter(name: &str) -> u64 {
    let counters = fs::read_to_string("/proc/thread-self/net/sctp/snmp").unwrap();
    let value = counters.lines().find_map(|line| line.strip_prefix(name));
    value.unwrap().trim().parse().unwrap()
}

/// An association with the kernel's defaults: in order, on stream 0, with PPID 0. A `TcpStream`
/// reads and writes any socket.
pub(super) fn associate(server: &End, from_port: u16) -> TcpStream {
    let address = |port| SocketAddr::from(([127, 0, 0, 1], port)).into();
    let socket = Socket::new(Domain::IPV4, Type::STREAM, Some(Protocol::SCTP)).unwrap();
    socket.bind(&address(from_port)).unwrap();
    socket
        .connect(&address(server.node.endpoints()[0].port()))
        .unwrap();
    socket.set_nonblocking(true).unwrap();
    TcpStream::from_std(socket.into()).unwrap()
}
