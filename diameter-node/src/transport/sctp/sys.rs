//! What no crate wraps: Linux's SCTP (RFC 6458, `linux/sctp.h`), and two calls of OpenSSL.
//!
//! An option is given as octets in its structure's layout. Most start with the association's id,
//! which a socket with one association leaves 0.

#![allow(unsafe_code, reason = "the boundary to the kernel and to OpenSSL")]

use std::io::{self, IoSlice};
use std::mem::{self, offset_of};
use std::net::{IpAddr, SocketAddr};
use std::os::fd::AsRawFd;
use std::slice;

use libc::{c_int, sctp_rcvinfo, sctp_sndinfo};
use socket2::{SockAddr, Socket};
use tokio::io::unix::AsyncFd;

// The options that libc lacks.
pub(super) const SCTP_SOCKOPT_BINDX_ADD: c_int = 100;
pub(super) const SCTP_SOCKOPT_CONNECTX: c_int = 110;
pub(super) const SCTP_PR_SUPPORTED: c_int = 113;
const SCTP_GET_LOCAL_ADDRS: c_int = 109;

pub(super) fn register(socket: Socket) -> io::Result<AsyncFd<Socket>> {
    // SAFETY: a `Socket` owns its descriptor, and we never borrow it mutably to replace it.
    Ok(unsafe { AsyncFd::register(socket) }?)
}

pub(crate) fn set(socket: &Socket, option: c_int, fields: &[&[u8]]) -> io::Result<()> {
    let value = fields.concat();
    let (start, length) = (value.as_ptr().cast(), value.len() as libc::socklen_t);
    // SAFETY: the kernel reads `length` octets, which `value` has.
    let result = unsafe {
        libc::setsockopt(
            socket.as_raw_fd(),
            libc::IPPROTO_SCTP,
            option,
            start,
            length,
        )
    };
    checked(result as isize).map(drop)
}

pub(crate) fn get(socket: &Socket, option: c_int, value: &mut [u8]) -> io::Result<()> {
    let (fd, level) = (socket.as_raw_fd(), libc::IPPROTO_SCTP);
    let (start, mut length) = (value.as_mut_ptr().cast(), value.len() as libc::socklen_t);
    // SAFETY: the kernel writes at most `length` octets, which `value` has.
    let result = unsafe { libc::getsockopt(fd, level, option, start, &mut length) };
    checked(result as isize).map(drop)
}

/// Sets an option whose value is a row of socket addresses.
pub(super) fn set_addresses(
    socket: &Socket,
    option: c_int,
    addresses: &[SocketAddr],
) -> io::Result<()> {
    let addresses = Vec::from_iter(addresses.iter().copied().map(SockAddr::from));
    let octets = addresses.iter().map(|address| {
        // SAFETY: a `SockAddr` holds `len` octets, and those of IP have no padding.
        unsafe { slice::from_raw_parts(address.as_ptr().cast(), address.len() as usize) }
    });
    set(socket, option, &Vec::from_iter(octets))
}

/// Our addresses in the socket's association.
pub(super) fn local_addresses(socket: &Socket) -> io::Result<Vec<IpAddr>> {
    // sctp_getaddrs. The id 0 would ask for what the socket is bound to, which may be a wildcard.
    let mut value = vec![0; 64 * 1024];
    value[0] = 0xff;
    get(socket, SCTP_GET_LOCAL_ADDRS, &mut value)?;
    let mut rest = &value[8..];
    let next = |_| {
        let (address, length) = address(rest);
        rest = &rest[length..];
        address
    };
    Ok((0..u32::from_ne_bytes(field(&value, 4)))
        .map(next)
        .collect())
}

/// The peer's address that the association sends to first.
pub(super) fn primary_address(socket: &Socket) -> io::Result<IpAddr> {
    // sctp_prim, which is packed.
    let mut value = [0; 4 + size_of::<libc::sockaddr_storage>()];
    get(socket, libc::SCTP_PRIMARY_ADDR, &mut value)?;
    Ok(address(&value[4..]).0)
}

/// The address in the `sockaddr` that `octets` start with, and the length of that.
fn address(octets: &[u8]) -> (IpAddr, usize) {
    let (address, length) = match u16::from_ne_bytes(field(octets, 0)).into() {
        libc::AF_INET => (
            IpAddr::from(field::<4>(octets, offset_of!(libc::sockaddr_in, sin_addr))),
            size_of::<libc::sockaddr_in>(),
        ),
        _ => (
            IpAddr::from(field::<16>(
                octets,
                offset_of!(libc::sockaddr_in6, sin6_addr),
            )),
            size_of::<libc::sockaddr_in6>(),
        ),
    };
    (address.to_canonical(), length)
}

/// The `N` octets at `offset` of a structure that the kernel has filled.
pub(crate) fn field<const N: usize>(structure: &[u8], offset: usize) -> [u8; N] {
    std::array::from_fn(|index| structure[offset + index])
}

/// A control message. `T` is aligned no more strictly than the header, as `CMSG_DATA` expects.
#[repr(C)]
struct Control<T> {
    header: libc::cmsghdr,
    data: T,
}

/// Sends one message on stream 0, whole or not at all. `sctp` is of `SCTP_UNORDERED` and its kin.
pub(super) fn send(
    socket: &Socket,
    message: &[u8],
    ppid: u32,
    sctp: c_int,
    flags: c_int,
) -> io::Result<()> {
    // SAFETY: these hold only integers and pointers, for which zero is a value.
    let (mut header, mut control): (libc::msghdr, Control<sctp_sndinfo>) = unsafe { mem::zeroed() };
    control.header.cmsg_len = (size_of::<libc::cmsghdr>() + size_of::<sctp_sndinfo>()) as _;
    (control.header.cmsg_level, control.header.cmsg_type) =
        (libc::IPPROTO_SCTP, libc::SCTP_SNDINFO);
    // The kernel does not put the PPID in network order.
    (control.data.snd_ppid, control.data.snd_flags) = (ppid.to_be(), sctp as u16);
    let mut data = IoSlice::new(message);
    (header.msg_iov, header.msg_iovlen) = ((&raw mut data).cast(), 1);
    header.msg_controllen = size_of_val(&control) as _;
    header.msg_control = (&raw mut control).cast();
    // SAFETY: `header` points to `data`, which is laid out as an iovec, and to `control`, with
    // their lengths. Both outlive the call.
    let result = unsafe { libc::sendmsg(socket.as_raw_fd(), &header, flags | libc::MSG_NOSIGNAL) };
    checked(result).map(drop)
}

/// What one call reads: a message or a notification, or a part of either.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub(crate) length: usize,
    pub(crate) is_last: bool,
    pub(super) is_notification: bool,
    /// It came before something that was sent earlier. Known only with `SCTP_RECVRCVINFO`.
    #[cfg_attr(not(feature = "dtls"), allow(dead_code))]
    pub(crate) overtook: bool,
}

pub(super) fn receive(socket: &Socket, buffer: &mut [u8]) -> io::Result<Part> {
    // SAFETY: these hold only integers and pointers, for which zero is a value.
    let (mut header, mut control): (libc::msghdr, Control<sctp_rcvinfo>) = unsafe { mem::zeroed() };
    let mut data = io::IoSliceMut::new(buffer);
    (header.msg_iov, header.msg_iovlen) = ((&raw mut data).cast(), 1);
    header.msg_controllen = size_of_val(&control) as _;
    header.msg_control = (&raw mut control).cast();
    // SAFETY: `header` points to `data`, which is laid out as an iovec, and to `control`, with
    // their lengths. Both outlive the call, and any octets are a value of either.
    let length = checked(unsafe { libc::recvmsg(socket.as_raw_fd(), &mut header, 0) })?;
    let info = control.data;
    let is_unordered = c_int::from(info.rcv_flags) & libc::SCTP_UNORDERED != 0;
    Ok(Part {
        length,
        is_last: header.msg_flags & libc::MSG_EOR != 0,
        is_notification: header.msg_flags & libc::MSG_NOTIFICATION != 0,
        overtook: is_unordered && info.rcv_tsn.wrapping_sub(info.rcv_cumtsn).cast_signed() > 0,
    })
}

fn checked(result: isize) -> io::Result<usize> {
    usize::try_from(result).map_err(|_| io::Error::last_os_error())
}

#[cfg(feature = "dtls")]
pub(crate) mod ssl {
    use std::ffi::{c_int, c_uint, c_void};

    use foreign_types::ForeignTypeRef;
    use openssl::ssl::SslRef;
    use openssl::x509::X509VerifyResult;

    unsafe extern "C" {
        fn DTLS_set_timer_cb(ssl: *mut c_void, timer: extern "C" fn(*mut c_void, c_uint) -> c_uint);
    }

    /// RFC 6083 §3.5. The timer cannot be turned off, so it gets its longest time: over an hour.
    pub(crate) fn never_retransmit(ssl: &mut SslRef) {
        extern "C" fn microseconds(_: *mut c_void, _: c_uint) -> c_uint {
            c_uint::MAX
        }
        // SAFETY: the declaration is that of `openssl/ssl.h`, and `ssl` is alive and ours alone.
        unsafe { DTLS_set_timer_cb(ssl.as_ptr().cast(), microseconds) }
    }

    /// Why a certificate is refused, which selects the alert. The numbers are `X509_V_ERR_…`.
    pub(crate) enum Verdict {
        Expired = 10,
        UnknownIssuer = 20,
        Rejected = 28,
    }

    impl From<Verdict> for X509VerifyResult {
        fn from(verdict: Verdict) -> Self {
            // SAFETY: the number must be one that OpenSSL knows, and each of these is.
            unsafe { Self::from_raw(verdict as c_int) }
        }
    }
}
