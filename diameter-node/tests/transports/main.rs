//! What holds on every transport, and what holds on the secure ones.
//!
//! A transport joins with a [`Medium`](support::Medium), and a line here for each suite.

mod addresses;
#[macro_use]
mod common;
mod support;

#[cfg(feature = "tls")]
#[macro_use]
mod secure;
#[cfg(feature = "tls")]
mod credentials;
#[cfg(feature = "tls")]
mod downgrade;
#[cfg(feature = "tls")]
mod handshakes;
#[cfg(feature = "tls")]
mod pki;
#[cfg(feature = "tls")]
mod raw;

#[cfg(all(feature = "tls", target_os = "linux"))]
mod on_sctp;

mod memory {
    common_suite!(Medium::memory());
}

mod ipv4 {
    common_suite!(Medium::plain("tcp://127.0.0.1:0"));
}

mod ipv6 {
    common_suite!(Medium::plain("tcp://[::1]:0"));
}

#[cfg(feature = "tls")]
mod tls {
    common_suite!(Medium::secure("tls://127.0.0.1:0"));
    secure_suite!(Medium::secure("tls://127.0.0.1:0"));
}

#[cfg(feature = "tls")]
mod inband {
    common_suite!(Medium::secure("tcp://127.0.0.1:0"));
    secure_suite!(Medium::secure("tcp://127.0.0.1:0"));
}
