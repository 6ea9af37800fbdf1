//! What a dictionary says that a value means.

use std::borrow::Cow;

use diameter_dict::{Avp, OctetFormat};

use super::AvpValue;
use super::schema::data_type;
use crate::Value;
use crate::types::{IpOctets, PlmnId, Tbcd};

pub(super) fn of<'a>(avp: Avp<'a>, data: &[u8]) -> Option<Cow<'a, str>> {
    if let Some(format) = avp.octet_format() {
        return octets(format, data).map(Cow::Owned);
    }
    if avp.values().is_empty() && avp.bits().is_empty() {
        return None;
    }
    let number = AvpValue::read(data_type(avp), data).ok()?.as_integer()?;
    let name = || avp.value_name(number.try_into().ok()?);
    name()
        .map(Cow::Borrowed)
        .or_else(|| bits(avp, number.try_into().ok()?).map(Cow::Owned))
}

fn octets(format: OctetFormat, data: &[u8]) -> Option<String> {
    match format {
        OctetFormat::Tbcd if !data.is_empty() => Tbcd::decode(data).ok()?.digits(),
        OctetFormat::PlmnId => {
            let plmn = PlmnId::decode(data).ok()?;
            plmn.mcc().map(|_| plmn.to_string())
        }
        OctetFormat::IpAddress => Some(IpOctets::decode(data).ok()?.ip()?.to_string()),
        _ => None,
    }
}

/// `A | B | 0x80`: the named bits, then the others as one number.
fn bits(avp: Avp<'_>, mask: u64) -> Option<String> {
    let (mut names, mut unnamed) = (Vec::new(), 0_u64);
    for bit in (0..u64::BITS).filter(|bit| mask >> bit & 1 == 1) {
        match avp.bit_name(bit) {
            Some(name) => names.push(name),
            None => unnamed |= 1 << bit,
        }
    }
    match (names.join(" | "), unnamed) {
        _ if names.is_empty() => None,
        (names, 0) => Some(names),
        (names, _) => Some(format!("{names} | {unnamed:#x}")),
    }
}
