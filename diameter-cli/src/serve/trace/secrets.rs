//! Keeps passwords and keys out of a trace.

use std::ops::Range;

use diameter_runtime::Header;
use diameter_runtime::raw::RawAvps;

const MICROSOFT: u32 = 311;
const TGPP: u32 = 10415;
/// No secret lies deeper.
const MAX_DEPTH: usize = 2;

/// Overwrites the data of each secret AVP with asterisks.
pub(super) fn mask(message: &mut [u8]) {
    let avps = message.get_mut(Header::LENGTH..).unwrap_or_default();
    let mut found = Vec::new();
    find(RawAvps::new(avps), 0, &mut found);
    found.into_iter().for_each(|data| avps[data].fill(b'*'));
}

fn find(avps: RawAvps<'_>, depth: usize, found: &mut Vec<Range<usize>>) {
    for avp in avps.flatten() {
        match (avp.vendor().unwrap_or(0), avp.code()) {
            // User-Password, Tunnel-Password, ARAP-Password, Digest-HA1, CHAP-Response and
            // EAP-Master-Session-Key.
            (0, 2 | 69 | 70 | 121 | 405 | 464)
            // The keys of MPPE.
            | (MICROSOFT, 12 | 16 | 17)
            // SIP-Authorization, Confidentiality-Key, Integrity-Key, XRES, KASME, Kc and SRES.
            | (TGPP, 610 | 625 | 626 | 1448 | 1450 | 1453 | 1454) => {
                let start = avp.offset() + if avp.vendor().is_some() { 12 } else { 8 };
                found.push(start..start + avp.data().len());
            }
            // The groups that hold them.
            (0, 376 | 379 | 381 | 401 | 402) | (TGPP, 612 | 635 | 1413..=1416) if depth < MAX_DEPTH => {
                find(avp.members(), depth + 1, found);
            }
            _ => {}
        }
    }
}
