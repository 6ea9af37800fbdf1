//! Knows a valid IPFilterRule of the usual form at a glance, with no allocation.
//!
//! That is in lower case, with single spaces and no options. Whatever this does not accept goes to
//! the parser, so it may refuse too much, but never too little.

use std::net::Ipv6Addr;

pub(super) fn is_plain(rule: &[u8]) -> bool {
    after_rule(rule).is_some_and(<[u8]>::is_empty)
}

/// Like the rest here, it returns what follows its part.
#[inline]
fn after_rule(text: &[u8]) -> Option<&[u8]> {
    let text = text
        .strip_prefix(b"permit ")
        .or_else(|| text.strip_prefix(b"deny "))?;
    let text = text
        .strip_prefix(b"out ")
        .or_else(|| text.strip_prefix(b"in "))?;
    let text = text.strip_prefix(b"ip").or_else(|| after_octet(text))?;
    let text = after_endpoint(text.strip_prefix(b" from ")?)?;
    after_endpoint(text.strip_prefix(b" to ")?)
}

fn after_endpoint(text: &[u8]) -> Option<&[u8]> {
    let mut text = after_hosts(text)?;
    if let [b' ', b'0'..=b'9', ..] = text {
        text = after_ports(&text[1..])?;
        while let [b',', more @ ..] = text {
            text = after_ports(more)?;
        }
    }
    Some(text)
}

#[inline]
fn after_hosts(text: &[u8]) -> Option<&[u8]> {
    if let Some(rest) = text
        .strip_prefix(b"any")
        .or_else(|| text.strip_prefix(b"assigned"))
    {
        return Some(rest);
    }
    let (text, widest) = match after_ipv4(text) {
        Some(rest) => (rest, 32),
        None => (after_ipv6(text)?, 128),
    };
    match text {
        [b'/', mask @ ..] => Some(number(mask, widest)?.1),
        _ => Some(text),
    }
}

#[inline]
fn after_ipv4(text: &[u8]) -> Option<&[u8]> {
    let mut text = after_octet(text)?;
    for _ in 0..3 {
        text = after_octet(text.strip_prefix(b".")?)?;
    }
    Some(text)
}

fn after_ipv6(text: &[u8]) -> Option<&[u8]> {
    let end = text.iter().position(|c| matches!(c, b' ' | b'/'));
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    str::from_utf8(word).ok()?.parse::<Ipv6Addr>().ok()?;
    Some(rest)
}

/// 0 to 255, with no leading zero. A digit that it leaves over fails whatever comes next.
#[inline(always)]
fn after_octet(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'1', b'0'..=b'9', b'0'..=b'9', rest @ ..]
        | [b'2', b'0'..=b'4', b'0'..=b'9', rest @ ..]
        | [b'2', b'5', b'0'..=b'5', rest @ ..]
        | [b'1'..=b'9', b'0'..=b'9', rest @ ..]
        | [b'0'..=b'9', rest @ ..] => Some(rest),
        _ => None,
    }
}

#[inline]
fn after_ports(text: &[u8]) -> Option<&[u8]> {
    match number(text, u16::MAX.into())? {
        (low, [b'-', high @ ..]) => {
            let (high, rest) = number(high, u16::MAX.into())?;
            (low <= high).then_some(rest)
        }
        (_, rest) => Some(rest),
    }
}

/// Up to five digits.
#[inline]
fn number(text: &[u8], most: u32) -> Option<(u32, &[u8])> {
    let (mut value, mut digits) = (0, 0);
    while digits < 5
        && let Some(digit @ b'0'..=b'9') = text.get(digits)
    {
        value = value * 10 + u32::from(digit - b'0');
        digits += 1;
    }
    (digits > 0 && value <= most).then(|| (value, &text[digits..]))
}

#[cfg(test)]
mod tests {
    use super::super::ip_rule::Parts;
    use super::*;

    const USUAL: [&str; 5] = [
        "permit in 17 from 172.17.241.255 to 172.16.20.111/32 19000",
        "permit out ip from any to assigned",
        "deny out 6 from 0.0.0.0/0 80,443,8000-65535 to 10.249.9.100 0",
        "permit out 255 from 2001:db8::1/128 5060 to ::ffff:192.0.2.1 5060-5061",
        "deny in 0 from assigned 1 to any 2",
    ];

    #[test]
    fn usual_rules_need_no_parser() {
        assert_eq!(USUAL.map(|rule| is_plain(rule.as_bytes())), [true; 5]);
    }

    #[test]
    fn the_parser_accepts_whatever_is_plain() {
        const OCTETS: &[u8] = b"0123456789 ,-./:!af\t\xc3";
        let (mut rng, mut plain) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..100_000 {
            let mut rule = USUAL[rng.usize(..USUAL.len())].as_bytes().to_vec();
            for _ in 0..rng.usize(1..3) {
                let (at, octet) = (rng.usize(..rule.len()), OCTETS[rng.usize(..OCTETS.len())]);
                match rng.u8(..3) {
                    0 => rule[at] = octet,
                    1 => rule.insert(at + 1, octet),
                    _ => _ = rule.remove(at),
                }
            }
            if is_plain(&rule) {
                let rule = str::from_utf8(&rule).unwrap();
                assert!(Parts::read(rule).is_ok(), "{rule}");
                plain += 1;
            }
        }
        assert!(plain > 1000, "only {plain} were plain");
    }
}
