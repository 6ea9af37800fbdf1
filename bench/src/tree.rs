//! A message's AVPs as plain data, to hand to the crate `diameter` and to compare.

use chrono::{DateTime, Utc};
use diameter_runtime::dynamic::{AvpValue, AvpViews};

use crate::Result;

pub(crate) struct Node {
    pub(crate) code: u32,
    pub(crate) vendor: Option<u32>,
    pub(crate) data: Data,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Leaf {
    Integer32(i32),
    Unsigned32(u32),
    Unsigned64(u64),
    Ipv4(std::net::Ipv4Addr),
    Time(DateTime<Utc>),
    Text(String),
    /// An OctetString, and what the other variants do not cover.
    Octets(Vec<u8>),
}

pub(crate) enum Data {
    Leaf(Leaf),
    Group(Vec<Node>),
}

impl Node {
    pub(crate) fn is_group(&self) -> bool {
        matches!(self.data, Data::Group(_))
    }
}

pub(crate) fn read(avps: AvpViews<'_>) -> Result<Vec<Node>> {
    if let Some(error) = avps.unreadable() {
        return Err(error.to_string().into());
    }
    let mut nodes = Vec::new();
    for avp in avps {
        let raw = avp.raw();
        let data = match avp.value() {
            Ok(AvpValue::Grouped) => Data::Group(read(avp.members())?),
            value => Data::Leaf(
                value
                    .ok()
                    .and_then(leaf)
                    .unwrap_or_else(|| Leaf::Octets(raw.data().into())),
            ),
        };
        nodes.push(Node {
            code: raw.code(),
            vendor: raw.vendor(),
            data,
        });
    }
    Ok(nodes)
}

fn leaf(value: AvpValue<'_>) -> Option<Leaf> {
    Some(match value {
        AvpValue::Integer32(number) | AvpValue::Enumerated(number) => Leaf::Integer32(number),
        AvpValue::Unsigned32(number) => Leaf::Unsigned32(number),
        AvpValue::Unsigned64(number) => Leaf::Unsigned64(number),
        AvpValue::Address(address) => Leaf::Ipv4(address.ipv4()?),
        AvpValue::Time(time) => Leaf::Time(DateTime::from_timestamp(time.unix(), 0)?),
        AvpValue::Utf8String(text) | AvpValue::DiameterIdentity(text) => Leaf::Text(text.into()),
        _ => return None,
    })
}

/// Each AVP, a group before its members.
pub(crate) fn flatten(avps: &[Node]) -> Vec<&Node> {
    let mut all = Vec::new();
    for avp in avps {
        all.push(avp);
        if let Data::Group(members) = &avp.data {
            all.extend(flatten(members));
        }
    }
    all
}

/// The codes that lead to the first AVP that differs.
///
/// A typed codec writes in the grammar's order and with the dictionary's flags, so only the order
/// within a list counts, and flags do not.
pub(crate) fn difference(expected: &[Node], found: &[Node]) -> Option<String> {
    fn sorted(avps: &[Node]) -> Vec<&Node> {
        let mut avps = Vec::from_iter(avps);
        avps.sort_by_key(|avp| (avp.vendor, avp.code));
        avps
    }
    for (expected, found) in sorted(expected).into_iter().zip(sorted(found)) {
        let name = format!("AVP {}", expected.code);
        match (&expected.data, &found.data) {
            _ if (expected.vendor, expected.code) != (found.vendor, found.code) => {
                return Some(name);
            }
            (Data::Leaf(expected), Data::Leaf(found)) if expected == found => {}
            (Data::Group(expected), Data::Group(found)) => {
                if let Some(member) = difference(expected, found) {
                    return Some(format!("{member} in {name}"));
                }
            }
            _ => return Some(name),
        }
    }
    (expected.len() != found.len()).then(|| "the number of AVPs".into())
}
