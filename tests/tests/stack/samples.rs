//! Valid messages for the tests to spoil.

use diameter_runtime::Origin;
use diameter_tests::wire::{message, number, text};

diameter_runtime::dictionary!("credit-control");
diameter_runtime::dictionary!("plans.xml");

pub(crate) fn server() -> Origin {
    Origin::new("b.example.org", "example.org")
}

/// The AVPs that an ACR requires.
pub(crate) fn acr_avps() -> Vec<Vec<u8>> {
    vec![
        text(263, "a.example.net;1;1"), // Session-Id
        text(264, "a.example.net"),     // Origin-Host
        text(296, "example.net"),       // Origin-Realm
        text(283, "example.org"),       // Destination-Realm
        number(480, 2),                 // Accounting-Record-Type
        number(485, 5),                 // Accounting-Record-Number
    ]
}

pub(crate) fn acr(more: &[Vec<u8>]) -> Vec<u8> {
    message(0xc0, 271, 3, &[&acr_avps(), more].concat())
}

pub(crate) fn aca(more: &[Vec<u8>]) -> Vec<u8> {
    let mut avps = acr_avps();
    avps[3] = number(268, 2001); // Result-Code, for Destination-Realm
    message(0x40, 271, 3, &[&avps, more].concat())
}

pub(crate) fn ccr(more: &[Vec<u8>]) -> Vec<u8> {
    let required = [
        number(258, 4),              // Auth-Application-Id
        text(461, "32251@3gpp.org"), // Service-Context-Id
        number(416, 1),              // CC-Request-Type
        number(415, 0),              // CC-Request-Number
    ];
    message(0xc0, 272, 4, &[&acr_avps()[..4], &required, more].concat())
}

pub(crate) fn cer(more: &[Vec<u8>]) -> Vec<u8> {
    use diameter_tests::wire::avp;
    let required = [
        avp(257, 0x40, &[0, 1, 127, 0, 0, 1]), // Host-IP-Address
        number(266, 0),                        // Vendor-Id
        avp(269, 0, b"test"),                  // Product-Name
    ];
    message(0x80, 257, 0, &[&acr_avps()[1..3], &required, more].concat())
}

pub(crate) fn contains(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}
