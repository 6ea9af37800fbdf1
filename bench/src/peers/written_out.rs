//! Builds each message with the crate `diameter`, AVP by AVP as a program would.
//!
//! That is up to a sixth faster than a walk of the sample's tree.

use std::net::Ipv4Addr;
use std::sync::Arc;

use chrono::{DateTime, Utc};
use diameter::DiameterMessage;
use diameter::avp::{self, Avp, flags};
use diameter::dictionary::Dictionary;

use crate::Kind;
use crate::tree::{self, Data, Leaf, Node};

const TGPP: u32 = 10415;

pub(super) type Fill = fn(&mut DiameterMessage, &Values<'_>, &Arc<Dictionary>);

pub(super) fn of(kind: Kind) -> Fill {
    match kind {
        Kind::Dwr => dwr,
        Kind::Cer => cer,
        Kind::S6aUla => ula,
        Kind::GxCca => cca,
        Kind::FaultyGxCca => faulty_cca,
        Kind::GyCcr => ccr,
    }
}

/// More than any sample has.
const MOST: usize = 64;

/// The values of a sample, each at the place of its AVP among those that are not groups.
pub(super) struct Values<'a> {
    numbers: [u64; MOST],
    times: [DateTime<Utc>; MOST],
    texts: [&'a str; MOST],
    octets: [&'a [u8]; MOST],
}

impl<'a> Values<'a> {
    pub(super) fn of(avps: &'a [Node]) -> Self {
        let mut values = Self {
            numbers: [0; _],
            times: [DateTime::UNIX_EPOCH; _],
            texts: [""; _],
            octets: [&[]; _],
        };
        let leaves = tree::flatten(avps)
            .into_iter()
            .filter_map(|avp| match &avp.data {
                Data::Leaf(leaf) => Some(leaf),
                Data::Group(_) => None,
            });
        for (at, leaf) in leaves.enumerate() {
            match leaf {
                Leaf::Integer32(number) => values.numbers[at] = *number as u64,
                Leaf::Unsigned32(number) => values.numbers[at] = (*number).into(),
                Leaf::Unsigned64(number) => values.numbers[at] = *number,
                Leaf::Ipv4(ip) => values.numbers[at] = ip.to_bits().into(),
                Leaf::Time(time) => values.times[at] = *time,
                Leaf::Text(text) => values.texts[at] = text,
                Leaf::Octets(octets) => values.octets[at] = octets,
            }
        }
        values
    }
}

/// A function that adds these AVPs: each is a code, perhaps a vendor, and a type or members.
macro_rules! shape {
    ($name:ident { $($code:literal $(/ $vendor:tt)? : $kind:tt),* $(,)? }) => {
        fn $name(message: &mut DiameterMessage, values: &Values<'_>, dictionary: &Arc<Dictionary>) {
            // The optimizer makes each place a constant.
            let mut places = 0..;
            let mut at = || places.next().unwrap_or_default();
            $(message.add(shape!(values, at, dictionary, $code $(/ $vendor)? : $kind));)*
        }
    };
    ($v:ident, $at:ident, $d:ident, $code:literal $(/ $vendor:tt)? : $kind:tt) => {{
        let value = shape!(@ $v, $at, $d, $kind).into();
        Avp::new($code, None$(.or(Some($vendor)))?, flags::M, value, Arc::clone($d))
    }};
    (@ $v:ident, $at:ident, $d:ident, { $($code:literal $(/ $vendor:tt)? : $kind:tt),* $(,)? }) => {
        avp::Grouped::new(vec![$(shape!($v, $at, $d, $code $(/ $vendor)? : $kind)),*], Arc::clone($d))
    };
    (@ $v:ident, $at:ident, $d:ident, int) => { avp::Integer32::new($v.numbers[$at()] as i32) };
    (@ $v:ident, $at:ident, $d:ident, u32) => { avp::Unsigned32::new($v.numbers[$at()] as u32) };
    (@ $v:ident, $at:ident, $d:ident, u64) => { avp::Unsigned64::new($v.numbers[$at()]) };
    (@ $v:ident, $at:ident, $d:ident, ip) => {
        avp::Address::from_ipv4(Ipv4Addr::from_bits($v.numbers[$at()] as u32))
    };
    (@ $v:ident, $at:ident, $d:ident, time) => { avp::Time::new($v.times[$at()]) };
    (@ $v:ident, $at:ident, $d:ident, text) => { avp::UTF8String::new($v.texts[$at()]) };
    (@ $v:ident, $at:ident, $d:ident, octets) => { avp::OctetString::new($v.octets[$at()].to_vec()) };
}

shape!(dwr {
    264: text,
    296: text,
    278: u32,
});

shape!(cer {
    264: text, 296: text, 278: u32, 257: ip, 266: u32, 269: text, 267: u32, 299: u32,
    260: { 258: u32, 266: u32 },
    258: u32, 265: u32, 265: u32, 265: u32,
});

shape!(ula {
    263: text, 264: text, 296: text, 277: int, 1406/TGPP: u32,
    1400/TGPP: {
        1426/TGPP: u32, 1424/TGPP: int, 1417/TGPP: int, 1446/TGPP: octets, 1446/TGPP: octets,
        1446/TGPP: octets, 1446/TGPP: octets, 1446/TGPP: octets, 1446/TGPP: octets,
        1446/TGPP: octets, 1446/TGPP: octets, 1446/TGPP: octets, 1446/TGPP: octets,
        701/TGPP: octets,
        1435/TGPP: { 516/TGPP: u32, 515/TGPP: u32 },
        1429/TGPP: {
            1423/TGPP: u32, 1428/TGPP: int,
            1430/TGPP: {
                1423/TGPP: u32, 1456/TGPP: int, 493: text,
                1431/TGPP: {
                    1028/TGPP: int,
                    1034/TGPP: { 1046/TGPP: u32, 1047/TGPP: int, 1048/TGPP: int },
                },
                1435/TGPP: { 516/TGPP: u32, 515/TGPP: u32 },
                1438/TGPP: int,
                486: { 334: octets },
            },
            1430/TGPP: {
                1423/TGPP: u32, 1456/TGPP: int, 493: text,
                1431/TGPP: {
                    1028/TGPP: int,
                    1034/TGPP: { 1046/TGPP: u32, 1047/TGPP: int, 1048/TGPP: int },
                },
                1435/TGPP: { 516/TGPP: u32, 515/TGPP: u32 },
                1438/TGPP: int,
                486: { 334: octets },
            },
        },
        1619/TGPP: u32,
    },
    268: u32,
});

/// The Gx CCA, with `more` at the end of its Charging-Rule-Definition.
macro_rules! cca {
    ($name:ident { $($more:tt)* }) => {
        shape!($name {
            263: text, 258: u32, 264: text, 296: text, 268: u32, 416: int, 415: u32, 278: u32,
            1023/TGPP: int, 1006/TGPP: int,
            1001/TGPP: {
                1003/TGPP: {
                    1005/TGPP: octets, 439: u32, 432: u32,
                    1058/TGPP: { 507/TGPP: octets, 1014/TGPP: octets, 1080/TGPP: int },
                    1058/TGPP: { 507/TGPP: octets, 1014/TGPP: octets, 1080/TGPP: int },
                    511/TGPP: int,
                    1016/TGPP: {
                        1028/TGPP: int, 516/TGPP: u32, 515/TGPP: u32,
                        1034/TGPP: { 1046/TGPP: u32, 1047/TGPP: int, 1048/TGPP: int },
                        1041/TGPP: u32, 1040/TGPP: u32,
                    },
                    1007/TGPP: int, 1010/TGPP: u32, 1009/TGPP: int, 1008/TGPP: int,
                    $($more)*
                },
                1005/TGPP: octets, 1005/TGPP: octets, 1005/TGPP: octets,
            },
            1009/TGPP: int, 1008/TGPP: int,
            1016/TGPP: {
                1028/TGPP: int, 516/TGPP: u32, 515/TGPP: u32,
                1034/TGPP: { 1046/TGPP: u32, 1047/TGPP: int, 1048/TGPP: int },
                1041/TGPP: u32, 1040/TGPP: u32,
            },
            1049/TGPP: {
                1028/TGPP: int,
                1034/TGPP: { 1046/TGPP: u32, 1047/TGPP: int, 1048/TGPP: int },
            },
        });
    };
}

cca!(cca {});
cca!(faulty_cca { 434: { 1086/TGPP: int } });

shape!(ccr {
    263: text,
    456: { 432: u32, 872/TGPP: int, 446: { 412: u64, 414: u64, 421: u64 } },
    456: { 432: u32, 872/TGPP: int, 446: { 412: u64, 414: u64, 421: u64 } },
    456: { 432: u32, 872/TGPP: int, 446: { 412: u64, 414: u64, 421: u64 } },
    456: { 432: u32, 872/TGPP: int, 446: { 412: u64, 414: u64, 421: u64 } },
    293: text,
    873/TGPP: {
        874/TGPP: {
            3/TGPP: int, 21/TGPP: octets, 12/TGPP: text, 10/TGPP: octets, 846/TGPP: ip,
            1227/TGPP: ip, 1228/TGPP: ip, 847/TGPP: ip, 18/TGPP: text, 9/TGPP: text, 30: text,
            22/TGPP: octets,
        },
    },
    55: time, 258: u32, 416: int, 461: text, 415: u32,
    443: { 450: int, 444: text },
    443: { 450: int, 444: text },
    458: { 459: int, 460: octets },
    455: int, 264: text, 296: text, 278: u32, 283: text,
});
