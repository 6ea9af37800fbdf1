//! The tagged attributes of RFC 2868, and the Tunneling AVP.

use std::collections::BTreeMap;

use diameter_runtime::raw::RawAvp;
use diameter_runtime::{Avps, EncodeError};

use super::attributes::{Format, push};
use super::codes::*;
use super::packet::{Packet, Reply, Unfit};

pub(super) const MEMBERS: [u8; 10] = [64, 65, 66, 67, 69, 81, 82, 83, 90, 91];
const MAX_TAG: u8 = 0x1f;

/// Appends a Tunneling for each tag.
pub(super) fn copy(packet: &Packet, avps: &mut Avps) -> Result<(), EncodeError> {
    let mut tunnels = BTreeMap::<u8, BTreeMap<u8, Vec<u8>>>::new();
    for (kind, value) in packet.attributes().filter(|it| MEMBERS.contains(&it.0)) {
        if let Some((tag, data)) = untagged(packet, kind, value) {
            tunnels.entry(tag).or_default().entry(kind).or_insert(data);
        }
    }
    for mut members in tunnels.into_values() {
        // The group cannot do without these two, so the others stand alone.
        if !members.contains_key(&TUNNEL_TYPE) || !members.contains_key(&TUNNEL_MEDIUM_TYPE) {
            members
                .iter()
                .try_for_each(|(kind, data)| push(avps, *kind, data))?;
            continue;
        }
        // It also requires endpoints, which a VLAN does not have.
        members.entry(TUNNEL_CLIENT_ENDPOINT).or_default();
        members.entry(TUNNEL_SERVER_ENDPOINT).or_default();
        let mut group = Avps::new();
        members
            .iter()
            .try_for_each(|(kind, data)| push(&mut group, *kind, data))?;
        push(avps, TUNNELING, group.as_bytes())?;
    }
    Ok(())
}

fn untagged(packet: &Packet, kind: u8, value: &[u8]) -> Option<(u8, Vec<u8>)> {
    let ((&first, rest), format) = (value.split_first()?, Format::of(kind)?);
    let tag = if first <= MAX_TAG { first } else { 0 };
    let data = match format {
        _ if kind == TUNNEL_PASSWORD => {
            let (salt, hidden) = rest
                .split_at_checked(2)
                .filter(|_| !packet.is_accounting())?;
            let plain = packet.reveal(salt, hidden)?;
            plain.get(1..=plain[0].into())?.to_vec()
        }
        Format::Fixed(_) => [&[0], rest].concat(),
        _ if first <= MAX_TAG => rest.to_vec(),
        _ => value.to_vec(),
    };
    Some((tag, format.fit(&data)?.into()))
}

/// Writes the answer's tunnels. A single one has no tag, which is how switches expect a VLAN.
pub(super) fn write(answer: &Avps, reply: &mut Reply<'_>) -> Result<(), Unfit> {
    let ours = answer.iter().filter(|avp| avp.vendor().is_none());
    let groups = ours.clone().filter(|avp| avp.code() == TUNNELING);
    let loose = ours.filter_map(|avp| Some((member(&avp)?, avp)));
    let count = groups.clone().count();
    if count > MAX_TAG.into() {
        return Err(format!("there are more than {MAX_TAG} tunnels"));
    }
    let is_single = count == 1 && loose.clone().next().is_none();
    for (group, tag) in groups.zip(u8::from(!is_single)..) {
        for avp in group.members() {
            let avp = avp.map_err(|_| "a Tunneling is malformed")?;
            let kind = member(&avp).ok_or_else(|| format!("a Tunneling has AVP {}", avp.code()))?;
            write_member(reply, tag, kind, avp.data())?;
        }
    }
    loose
        .into_iter()
        .try_for_each(|(kind, avp)| write_member(reply, 0, kind, avp.data()))
}

fn member(avp: &RawAvp<'_>) -> Option<u8> {
    let kind = u8::try_from(avp.code()).ok()?;
    (avp.vendor().is_none() && MEMBERS.contains(&kind)).then_some(kind)
}

fn write_member(reply: &mut Reply<'_>, tag: u8, kind: u8, data: &[u8]) -> Result<(), Unfit> {
    let value = match (Format::of(kind), data) {
        (Some(Format::Fixed(_)), &[0, a, b, c]) => vec![tag, a, b, c],
        (Some(Format::Fixed(_)), _) => return Err(format!("AVP {kind} does not fit in 24 bits")),
        (_, []) => return Ok(()),
        _ if kind == TUNNEL_PASSWORD => [&[tag], &reply.salted(data)[..]].concat(),
        (_, [first, ..]) if tag == 0 && *first > MAX_TAG => data.to_vec(),
        _ => [&[tag], data].concat(),
    };
    reply.push(kind, &value)
}
