//! The attributes that are AVPs of the same code, and vendors' attributes: RFC 4005 §9.4 and §9.6.

use std::borrow::Cow;
use std::fmt::Write;

use diameter_runtime::base::EventTimestamp;
use diameter_runtime::{AvpFlags, Avps, EncodeError, Time};

use super::codes::*;
use super::packet::{Attributes, Packet};
use super::tunnel;

/// What the data of an AVP must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Text,
    Octets,
    Fixed(usize),
}

impl Format {
    /// The format of each attribute that the base protocol, NASREQ or EAP defines as an AVP.
    pub(super) fn of(kind: u8) -> Option<Self> {
        Some(match kind {
            1 | 11 | 18..=20 | 22 | 30..=32 | 50 | 66 | 67 | 77 | 87 | 90 | 91 | 99 => Self::Text,
            2
            | 24
            | 25
            | 33..=36
            | 39
            | 44
            | 60
            | 63
            | 68..=71
            | 74
            | 78
            | 81
            | 82
            | 84
            | 88
            | 94
            | 97
            | 100
            | 102 => Self::Octets,
            4..=10
            | 12..=16
            | 23
            | 27
            | 28
            | 37
            | 38
            | 41
            | 45
            | 46
            | 51
            | 55
            | 61
            | 62
            | 64
            | 65
            | 72
            | 73
            | 75
            | 76
            | 83
            | 85
            | 86 => Self::Fixed(4),
            96 => Self::Fixed(8),
            95 | 98 => Self::Fixed(16),
            _ => return None,
        })
    }

    /// The value as an AVP's data. One of the wrong length counts as absent (RFC 6929 §2.8).
    pub(super) fn fit(self, value: &[u8]) -> Option<Cow<'_, [u8]>> {
        match self {
            Self::Fixed(length) if value.len() != length => None,
            Self::Text if str::from_utf8(value).is_err() => Some(escaped(value).into()),
            _ => Some(value.into()),
        }
    }
}

/// A server would refuse text that is not UTF-8, and with it the whole record.
fn escaped(value: &[u8]) -> Vec<u8> {
    let mut text = String::new();
    for chunk in value.utf8_chunks() {
        _ = write!(text, "{}{}", chunk.valid(), chunk.invalid().escape_ascii());
    }
    text.into()
}

/// Whether the attribute is translated by a rule of its own, or belongs to one hop.
pub(super) fn is_special(kind: u8) -> bool {
    let is_counter = matches!(
        kind,
        ACCT_INPUT_OCTETS
            | ACCT_OUTPUT_OCTETS
            | ACCT_INPUT_PACKETS
            | ACCT_OUTPUT_PACKETS
            | ACCT_INPUT_GIGAWORDS
            | ACCT_OUTPUT_GIGAWORDS
    );
    is_counter
        || tunnel::MEMBERS.contains(&kind)
        || matches!(
            kind,
            0 | USER_PASSWORD
                | CHAP_PASSWORD
                | STATE
                | CLASS
                | VENDOR_SPECIFIC
                | TERMINATION_ACTION
                | PROXY_STATE
                | ACCT_STATUS_TYPE
                | ACCT_TERMINATE_CAUSE
                | EVENT_TIMESTAMP
                | EAP_MESSAGE
                | MESSAGE_AUTHENTICATOR
        )
}

/// Whether the request may have this AVP. A server of EAP need not know all of NASREQ's, nor the
/// reverse, and a password has no place in a record.
fn belongs(kind: u8, packet: &Packet) -> bool {
    match kind {
        EAP_KEY_NAME => packet.is_eap(),
        ARAP_PASSWORD => !packet.is_eap() && !packet.is_accounting(),
        REPLY_MESSAGE
        | 14..=16
        | 34..=36
        | 41
        | 45
        | 46
        | 51
        | 60
        | 63
        | 68
        | 71..=76
        | 84
        | 86
        | 98 => !packet.is_eap(),
        _ => true,
    }
}

/// Whether the request's grammar lets this AVP repeat.
fn repeats(kind: u8, packet: &Packet) -> bool {
    match kind {
        13 => !packet.is_accounting(),
        77 => packet.is_accounting(),
        _ => matches!(kind, 11 | 14 | 18 | 22 | 74 | 78 | 97..=99),
    }
}

/// Appends each attribute that needs no rule of its own. What Diameter does not define goes
/// without the M bit, so that a server may ignore it.
pub(super) fn copy(packet: &Packet, avps: &mut Avps) -> Result<(), EncodeError> {
    let mut seen = [false; 256];
    for (kind, value) in packet.attributes() {
        match Format::of(kind) {
            _ if kind == VENDOR_SPECIFIC => copy_vendor(value, avps)?,
            _ if is_special(kind) || !belongs(kind, packet) => {}
            None => avps.push_data(kind.into(), None, AvpFlags::NONE, value)?,
            Some(_) if seen[usize::from(kind)] && !repeats(kind, packet) => {}
            // RFC 4072 §4.1.4: it asks for the name and has no data, which RADIUS writes as a NUL.
            Some(_) if kind == EAP_KEY_NAME && value.len() > 1 => {}
            Some(format) => {
                let value = if kind == EAP_KEY_NAME { &[] } else { value };
                if let Some(data) = format.fit(value) {
                    seen[usize::from(kind)] = true;
                    push(avps, kind, &data)?;
                }
            }
        }
    }
    // RADIUS counts from 1970. A time past 2104 has no Diameter form, and must not cost the record.
    if let Some(seconds) = packet.integer(EVENT_TIMESTAMP) {
        _ = avps.push::<EventTimestamp>(Time::from_unix(seconds.into()));
    }
    Ok(())
}

/// §9.6.2. An attribute that is not laid out as RFC 2865 §5.26 suggests is left out.
fn copy_vendor(value: &[u8], avps: &mut Avps) -> Result<(), EncodeError> {
    /// Their types are wider than an octet, so that a value could pass by chance and be misread.
    const OTHER_LAYOUTS: [u32; 4] = [429, 637, 4846, 16445];
    let Some((vendor, members)) = value.split_first_chunk() else {
        return Ok(());
    };
    let (vendor, members) = (u32::from_be_bytes(*vendor), Attributes(members));
    if vendor == 0 || OTHER_LAYOUTS.contains(&vendor) || !members.clone().are_whole() {
        return Ok(());
    }
    members
        .filter(|(kind, _)| !is_key(vendor, *kind))
        .try_for_each(|(kind, data)| {
            avps.push_data(kind.into(), Some(vendor), AvpFlags::NONE, data)
        })
}

/// Whether a vendor's attribute is a key, which is hidden on each hop.
pub(super) fn is_key(vendor: u32, kind: u8) -> bool {
    vendor == MICROSOFT
        && matches!(
            kind,
            MS_CHAP_MPPE_KEYS | MS_MPPE_SEND_KEY | MS_MPPE_RECV_KEY
        )
}

/// Appends an AVP of NASREQ or EAP, all of which have the M bit.
pub(super) fn push(avps: &mut Avps, code: impl Into<u32>, data: &[u8]) -> Result<(), EncodeError> {
    avps.push_data(code.into(), None, AvpFlags::MANDATORY, data)
}
