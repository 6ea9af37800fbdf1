//! The tests that need a kernel with SCTP: `cargo xtask interop sctp`.

mod addresses;
mod delivery;
mod network;
mod paths;
#[cfg(feature = "dtls")]
mod security;

const SCTP: &str = "sctp://127.0.0.1:0";
#[cfg(feature = "dtls")]
const DTLS: &str = "dtls://127.0.0.1:0";

mod ipv4 {
    common_suite!(Medium::plain(super::SCTP), ignore = "needs SCTP");
}

mod ipv6 {
    common_suite!(Medium::plain("sctp://[::1]:0"), ignore = "needs SCTP");
}

#[cfg(feature = "dtls")]
mod dtls {
    common_suite!(Medium::secure(super::DTLS), ignore = "needs SCTP");
    secure_suite!(Medium::secure(super::DTLS), ignore = "needs SCTP");
}
