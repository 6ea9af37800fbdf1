//! Opens sockets that have several addresses, and the settings that suit Diameter.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};

use socket2::{Domain, Protocol, Socket, Type};
use tokio::io::Interest;
use tokio::io::unix::AsyncFd;
use tokio::net::lookup_host;

use super::association::Association;
use super::sys;
use crate::transport::Endpoint;
use crate::transport::tcp::BACKLOG;

/// The retransmission timeout, in milliseconds. The kernel's 1 to 60 s would outlast a request. The
/// least is above the 200 ms for which a peer may delay its acknowledgement.
const RTO_INITIAL: u32 = 1000;
const RTO_MIN: u32 = 400;
const RTO_MAX: u32 = 2000;
/// Probes the idle paths, so that one is known to work when it is needed.
const HEARTBEAT_INTERVAL: u32 = 5000;
const PATH_RETRANSMISSIONS: u16 = 3;
const ASSOCIATION_RETRANSMISSIONS: u16 = 10;

/// What we ask for. Linux doubles it, within `net.core.rmem_max`, and never grows it as for TCP.
const RECEIVE_BUFFER: usize = 1 << 20;
/// A full receiver drops a chunk, and it takes three packets behind that one to have it sent again
/// before the timeout. The window has no room for so many of loopback's 64 KiB.
const LOOPBACK_MTU: u32 = 16 * 1024;

// Flags of sctp_paddrparams.
const SPP_HB_ENABLE: u32 = 1;
const SPP_PMTUD_DISABLE: u32 = 1 << 4;

/// Each stream costs memory, which a stranger could ask for.
const OUTBOUND_STREAMS: u16 = 16;
const MOST_INBOUND_STREAMS: u16 = 256;

/// Sets what is special to SCTP in the clear, or to DTLS.
pub(crate) type Prepare = fn(&Socket) -> io::Result<()>;

pub(crate) async fn connect(endpoint: &Endpoint, prepare: Prepare) -> io::Result<Association> {
    let mut remote = resolve(endpoint).await?;
    let source = match endpoint.source() {
        Some(source) => Some(resolve(source).await?),
        None => None,
    };
    loop {
        let local = source.clone().map_or_else(|| sources(&remote), Ok)?;
        match attempt(&local, &remote, prepare).await {
            // This kernel has no IPv6.
            Err(error)
                if error.raw_os_error() == Some(libc::EAFNOSUPPORT)
                    && remote.iter().any(SocketAddr::is_ipv4)
                    && remote.iter().any(SocketAddr::is_ipv6) =>
            {
                remote.retain(SocketAddr::is_ipv4);
            }
            // The kernel goes on to the next address after silence, but not after a refusal.
            Err(error) if is_of_one_address(&error) && remote.len() > 1 => {
                remote.remove(0);
            }
            outcome => return Association::new(outcome?, endpoint.scheme()),
        }
    }
}

fn is_of_one_address(error: &io::Error) -> bool {
    use ErrorKind::*;
    matches!(
        error.kind(),
        ConnectionRefused | HostUnreachable | NetworkUnreachable
    )
}

async fn attempt(
    local: &[SocketAddr],
    remote: &[SocketAddr],
    prepare: Prepare,
) -> io::Result<AsyncFd<Socket>> {
    let socket = open(local, remote, prepare)?;
    match sys::set_addresses(&socket, sys::SCTP_SOCKOPT_CONNECTX, remote) {
        Err(error) if error.raw_os_error() != Some(libc::EINPROGRESS) => return Err(error),
        _ => {}
    }
    let socket = sys::register(socket)?;
    _ = socket.ready(Interest::WRITABLE | Interest::ERROR).await?;
    let error = socket.get_ref().take_error()?;
    error.map(explain_refusal).map_or(Ok(socket), Err)
}

/// ICMP's "protocol unreachable" comes as an error that reads as if it were of our own socket.
fn explain_refusal(error: io::Error) -> io::Error {
    let text = "the peer's host has no SCTP, or a firewall rejects it";
    match error.raw_os_error() {
        Some(libc::ENOPROTOOPT) => io::Error::new(ErrorKind::ConnectionRefused, text),
        _ => error,
    }
}

pub(crate) struct Acceptor {
    socket: AsyncFd<Socket>,
    pub(crate) endpoint: Endpoint,
}

impl Acceptor {
    pub(crate) async fn bind(endpoint: &Endpoint, prepare: Prepare) -> io::Result<Self> {
        if endpoint.source().is_some() {
            return Err(io::Error::other("`?from=` is only for connecting"));
        }
        let local = resolve(endpoint).await?;
        let socket = open(&local, &[], prepare)?;
        socket.listen(BACKLOG.cast_signed())?;
        let port = socket.local_addr()?.as_socket().map_or(0, |at| at.port());
        let hosts = Vec::from_iter(local.iter().map(|address| address.ip().to_string()));
        Ok(Self {
            socket: sys::register(socket)?,
            endpoint: Endpoint::new(endpoint.scheme(), hosts.join(","), port),
        })
    }

    /// The inner error is of one association, and the outer of the listener.
    pub(crate) async fn accept(&self) -> io::Result<io::Result<Association>> {
        let accepted = self.socket.async_io(Interest::READABLE, Socket::accept);
        let (socket, _) = accepted.await?;
        socket.set_nonblocking(true)?;
        let socket = sys::register(socket)?;
        Ok(Association::new(socket, self.endpoint.scheme()))
    }
}

pub(crate) fn set_streams(socket: &Socket, outbound: u16, inbound: u16) -> io::Result<()> {
    // sctp_initmsg. The kernel's count of attempts stays.
    let fields = [outbound, inbound, 0, RTO_MAX as u16].map(u16::to_ne_bytes);
    sys::set(socket, libc::SCTP_INITMSG, &[fields.as_flattened()])
}

fn open(local: &[SocketAddr], remote: &[SocketAddr], prepare: Prepare) -> io::Result<Socket> {
    let has = |family: fn(&SocketAddr) -> bool| local.iter().chain(remote).any(family);
    let (ipv4, ipv6) = (has(SocketAddr::is_ipv4), has(SocketAddr::is_ipv6));
    let domain = if ipv6 { Domain::IPV6 } else { Domain::IPV4 };
    let socket = Socket::new(domain, Type::STREAM.nonblocking(), Some(Protocol::SCTP));
    let socket = socket.map_err(explain_absence)?;
    if ipv4 && ipv6 {
        socket.set_only_v6(false)?;
    }
    socket.set_reuse_address(true)?;
    tune(&socket)?;
    prepare(&socket)?;
    sys::set_addresses(&socket, sys::SCTP_SOCKOPT_BINDX_ADD, local)?;
    Ok(socket)
}

fn explain_absence(error: io::Error) -> io::Error {
    match error.raw_os_error() {
        Some(libc::EPROTONOSUPPORT | libc::ESOCKTNOSUPPORT) => io::Error::new(
            ErrorKind::Unsupported,
            "the kernel has no SCTP: run `modprobe sctp` as root (outside any container), or use \
             a kernel with CONFIG_IP_SCTP",
        ),
        _ => error,
    }
}

fn tune(socket: &Socket) -> io::Result<()> {
    if socket.recv_buffer_size()? < 2 * RECEIVE_BUFFER {
        socket.set_recv_buffer_size(RECEIVE_BUFFER)?;
    }
    let set = |option, fields: &[&[u8]]| sys::set(socket, option, fields);
    set_streams(socket, OUTBOUND_STREAMS, MOST_INBOUND_STREAMS)?;
    set(libc::SCTP_NODELAY, &[&1_i32.to_ne_bytes()])?;
    // sctp_event_subscribe: only the changes of the association.
    set(libc::SCTP_EVENTS, &[&[0, 1]])?;
    // With partial reliability, a peer could abandon a message that we have half read.
    set(sys::SCTP_PR_SUPPORTED, &[&[0; 8]])?;

    let rtoinfo = [0, RTO_INITIAL, RTO_MAX, RTO_MIN].map(u32::to_ne_bytes);
    set(libc::SCTP_RTOINFO, &[rtoinfo.as_flattened()])?;
    let limit = ASSOCIATION_RETRANSMISSIONS.to_ne_bytes();
    set(libc::SCTP_ASSOCINFO, &[&[0; 4], &limit, &[0; 14]])?;
    set_paths(socket, 0, SPP_HB_ENABLE)
}

/// For an association whose peer is on this machine.
pub(super) fn limit_packets(socket: &Socket) -> io::Result<()> {
    set_paths(socket, LOOPBACK_MTU, SPP_PMTUD_DISABLE)
}

fn set_paths(socket: &Socket, mtu: u32, flags: u32) -> io::Result<()> {
    // sctp_paddrparams, which is packed. An address of zeros stands for all.
    let paddrparams: [&[u8]; _] = [
        &[0; 4 + size_of::<libc::sockaddr_storage>()],
        &HEARTBEAT_INTERVAL.to_ne_bytes(),
        &PATH_RETRANSMISSIONS.to_ne_bytes(),
        &mtu.to_ne_bytes(),
        &[0; 4],
        &flags.to_ne_bytes(),
        &[0; 6],
    ];
    sys::set(socket, libc::SCTP_PEER_ADDR_PARAMS, &paddrparams)
}

/// Each address of each host, once.
async fn resolve(endpoint: &Endpoint) -> io::Result<Vec<SocketAddr>> {
    let mut addresses = Vec::new();
    for host in endpoint.hosts() {
        for address in lookup_host((host, endpoint.port())).await? {
            if !addresses.contains(&address) {
                addresses.push(address);
            }
        }
    }
    Ok(addresses)
}

/// Our addresses on the routes to `remote`. Left to itself, the kernel would offer the peer every
/// address of the machine, those that it cannot reach too.
fn sources(remote: &[SocketAddr]) -> io::Result<Vec<SocketAddr>> {
    let (mut sources, mut failure) = (Vec::new(), None);
    for &address in remote {
        match source(address) {
            Ok(source) if sources.contains(&source) => {}
            Ok(source) => sources.push(source),
            Err(error) => failure = Some(error),
        }
    }
    let failure = failure.filter(|_| sources.is_empty());
    failure.map_or(Ok(sources), Err)
}

/// Connecting a UDP socket looks up the route, and sends nothing.
fn source(remote: SocketAddr) -> io::Result<SocketAddr> {
    let any: IpAddr = match remote {
        SocketAddr::V4(_) => Ipv4Addr::UNSPECIFIED.into(),
        SocketAddr::V6(_) => Ipv6Addr::UNSPECIFIED.into(),
    };
    let probe = UdpSocket::bind((any, 0))?;
    probe.connect(remote)?;
    let mut source = probe.local_addr()?;
    source.set_port(0);
    Ok(source)
}

#[test]
fn a_host_without_sctp_is_passed_over_as_one_that_refuses() {
    let error = explain_refusal(io::Error::from_raw_os_error(libc::ENOPROTOOPT));
    assert!(is_of_one_address(&error), "{error}");
}
