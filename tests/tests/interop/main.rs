//! Our node against freeDiameter and Erlang's diameter, watched by tshark: `cargo xtask interop`.

#![cfg(target_os = "linux")]

mod accounting;
mod capture;
mod errors;
mod on_sctp;
mod quiet;
mod sandbox;
mod scenario;

macro_rules! scenarios {
    ($($name:ident: $stack:ident, $role:ident, $security:ident;)*) => {$(
        #[test]
        #[ignore = "needs freeDiameter, Erlang and tshark"]
        fn $name() {
            use diameter_tests::peers::{Security, Stack};
            sandbox::enter(|sandbox| {
                scenario::run(sandbox, Stack::$stack, scenario::Role::$role, Security::$security)
            });
        }
    )*};
}

scenarios! {
    our_client_works_with_freediameter_over_tcp: FreeDiameter, Client, None;
    our_client_works_with_freediameter_over_tls: FreeDiameter, Client, Tls;
    our_client_works_with_freediameter_over_inband_tls: FreeDiameter, Client, Inband;
    our_server_works_with_freediameter_over_tcp: FreeDiameter, Server, None;
    our_server_works_with_freediameter_over_tls: FreeDiameter, Server, Tls;
    our_server_works_with_freediameter_over_inband_tls: FreeDiameter, Server, Inband;
    our_client_works_with_erlang_over_tcp: Erlang, Client, None;
    our_client_works_with_erlang_over_tls: Erlang, Client, Tls;
    our_client_works_with_erlang_over_inband_tls: Erlang, Client, Inband;
    our_server_works_with_erlang_over_tcp: Erlang, Server, None;
    our_server_works_with_erlang_over_tls: Erlang, Server, Tls;
    our_server_works_with_erlang_over_inband_tls: Erlang, Server, Inband;
}
