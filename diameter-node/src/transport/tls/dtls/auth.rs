//! SCTP-AUTH (RFC 4895), as RFC 6083 §4.5 and §4.8 use it.

use std::io;

use socket2::Socket;

use crate::transport::sctp::association::gone;
use crate::transport::sctp::sys;

const SCTP_AUTH_SUPPORTED: libc::c_int = 129;
const DATA: u8 = 0;

/// The ids of the empty key with which an association starts, and of the one from the handshake.
/// There is no renegotiation, and so no third.
const EMPTY: u16 = 0;
const EXPORTED: u16 = 1;

pub(super) const LABEL: &str = "EXPORTER_DTLS_OVER_SCTP";
pub(super) type Secret = [u8; 64];

/// Makes the peer authenticate its DATA chunks.
pub(super) fn require(socket: &Socket) -> io::Result<()> {
    const SHA_256_THEN_SHA_1: [u16; 2] = [3, 1];
    // Before Linux 5.4 there is only the sysctl, whose lack the next call reports.
    _ = sys::set(
        socket,
        SCTP_AUTH_SUPPORTED,
        &[&[0; 4], &1_u32.to_ne_bytes()],
    );
    sys::set(socket, libc::SCTP_AUTH_CHUNK, &[&[DATA]]).map_err(|error| {
        let cure = "run `sysctl net.sctp.auth_enable=1`";
        io::Error::other(format!("DTLS needs SCTP-AUTH: {cure} ({error})"))
    })?;
    let hmacs = SHA_256_THEN_SHA_1.map(u16::to_ne_bytes);
    let hmacalgo = [&2_u32.to_ne_bytes(), hmacs.as_flattened()];
    sys::set(socket, libc::SCTP_HMAC_IDENT, &hmacalgo)
}

/// Fails unless the peer requires the same of us.
pub(super) fn check_peer(socket: &Socket) -> io::Result<()> {
    // sctp_authchunks: the id, a count, and that many types.
    let mut chunks = [0; 8 + 256];
    let count = match sys::get(socket, libc::SCTP_PEER_AUTH_CHUNKS, &mut chunks) {
        Ok(()) => u32::from_ne_bytes(sys::field(&chunks, 4)) as usize,
        Err(error) if error.raw_os_error() == Some(libc::EACCES) => 0,
        Err(error) => return Err(gone(error)),
    };
    if chunks[8..].iter().take(count).any(|&chunk| chunk == DATA) {
        return Ok(());
    }
    Err(io::Error::other(
        "the peer does not speak DTLS: it has no SCTP-AUTH for its data",
    ))
}

/// From now on the peer may use the key.
pub(super) fn add_key(socket: &Socket, secret: &Secret) -> io::Result<()> {
    let [id, length] = [EXPORTED, secret.len() as u16].map(u16::to_ne_bytes);
    sys::set(
        socket,
        libc::SCTP_AUTH_KEY,
        &[&[0; 4], &id, &length, secret],
    )
    .map_err(gone)
}

/// From now on we use it.
pub(super) fn activate_key(socket: &Socket) -> io::Result<()> {
    set_key_id(socket, libc::SCTP_AUTH_ACTIVE_KEY, EXPORTED)
}

/// From now on the peer must use it. Nothing that we sent with the old key may be unacknowledged.
pub(super) fn delete_old_key(socket: &Socket) -> io::Result<()> {
    set_key_id(socket, libc::SCTP_AUTH_DELETE_KEY, EMPTY)
}

fn set_key_id(socket: &Socket, option: libc::c_int, id: u16) -> io::Result<()> {
    // sctp_authkeyid, with its padding.
    sys::set(socket, option, &[&[0; 4], &id.to_ne_bytes(), &[0; 2]]).map_err(gone)
}
