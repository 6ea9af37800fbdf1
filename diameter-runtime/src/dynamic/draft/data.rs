//! Writes what a draft gives an AVP as the data of the AVP's type.

use std::str::FromStr;

use bytes::BytesMut;
use diameter_dict::{Avp, NamedValue, OctetFormat};

use super::fault::Fault;
use super::node::{Node, parse_integer};
use crate::base::ExperimentalResultCode;
use crate::dynamic::schema::{Scope, data_type};
use crate::types::{Address, IpOctets, PlmnId, Tbcd, Time};
use crate::validate::Definition;
use crate::{Avp as _, DataType, Value, ValueError};

/// Appends the data of an AVP that is no group.
pub(super) fn write(
    scope: Scope<'_>,
    avp: Avp<'_>,
    node: &Node,
    out: &mut Vec<u8>,
) -> Result<(), Fault> {
    let mut integer = |bits: u32, signed| {
        let number = number(scope, avp, node, bits)?;
        let number = number.as_ref().unwrap_or(node).integer(bits, signed)?;
        out.extend_from_slice(&number.to_be_bytes()[16 - bits as usize / 8..]);
        Ok(())
    };
    match (data_type(avp), avp.octet_format()) {
        (DataType::Integer32 | DataType::Enumerated, _) => return integer(32, true),
        (DataType::Integer64, _) => return integer(64, true),
        (DataType::Unsigned32, _) => return integer(32, false),
        (DataType::Unsigned64, _) => return integer(64, false),
        (DataType::Float32, _) => out.extend(single(node)?.to_be_bytes()),
        (DataType::Float64, _) => out.extend(double(node)?.to_be_bytes()),
        (DataType::Address, _) => out.extend(parsed::<Address>(node)?),
        (DataType::Time, _) => out.extend(parsed::<Time>(node)?),
        (_, Some(OctetFormat::Tbcd)) => out.extend(parsed::<Tbcd>(node)?),
        (_, Some(OctetFormat::PlmnId)) => out.extend(parsed::<PlmnId>(node)?),
        (_, Some(OctetFormat::IpAddress)) => out.extend(parsed::<IpOctets>(node)?),
        _ => out.extend_from_slice(node.text()?.as_bytes()),
    }
    Ok(())
}

/// Whether a list is the bits of one mask, and not the values of several AVPs.
pub(super) fn is_list_of_bits(avp: Option<Avp<'_>>, list: &[Node]) -> bool {
    let is_name = |node: &Node| matches!(node, Node::Text(name) if parse_integer(name).is_none() && !name.contains('|'));
    avp.is_some_and(|avp| !avp.bits().is_empty()) && list.iter().any(is_name)
}

/// The number that names stand for, or `None` if `node` is not made of names.
fn number(scope: Scope<'_>, avp: Avp<'_>, node: &Node, bits: u32) -> Result<Option<Node>, Fault> {
    let is_mask = !avp.bits().is_empty();
    let number = match node {
        Node::Text(text) => match value_named(scope, avp, text) {
            Some(number) => number.into(),
            None if parse_integer(text).is_some() => return Ok(None),
            None if is_mask => mask(avp, text, bits)?,
            None if value_names(scope, avp).next().is_none() => return Ok(None),
            None => return Err(Fault::unknown("value", text, value_names(scope, avp))),
        },
        Node::List(list) if is_mask => list.iter().try_fold(0, |all, node| match node {
            Node::Text(text) => mask(avp, text, bits).map(|mask| all | mask),
            _ => node.integer(bits, false).map(|mask| all | mask),
        })?,
        _ => return Ok(None),
    };
    Ok(Some(Node::Integer(number)))
}

/// A result may go without its `DIAMETER_`, as its constant in Rust does.
fn value_named(scope: Scope<'_>, avp: Avp<'_>, name: &str) -> Option<i64> {
    let named = |name: &str| {
        let results = results(scope, avp).filter(|it| it.name().eq_ignore_ascii_case(name));
        let nearest = results.min_by_key(|it| match it.application() {
            Some(id) if id == scope.id => 0,
            None => 1,
            Some(_) => 2,
        });
        nearest.map(|it| it.code().into()).or(avp.value_named(name))
    };
    named(name).or_else(|| named(&format!("DIAMETER_{name}")))
}

fn value_names<'a>(scope: Scope<'a>, avp: Avp<'a>) -> impl Iterator<Item = &'a str> {
    let names = avp.values().iter().map(NamedValue::name);
    let names = names.chain(results(scope, avp).map(|result| result.name()));
    names.flat_map(|name| [name, name.strip_prefix("DIAMETER_").unwrap_or(name)])
}

/// The experimental results, if `avp` is the one that holds them.
fn results<'a>(
    scope: Scope<'a>,
    avp: Avp<'_>,
) -> impl Iterator<Item = diameter_dict::ExperimentalResult<'a>> + use<'a> {
    let holds_them = avp.key() == ExperimentalResultCode::__KEY;
    let results = scope.dictionary.experimental_results();
    results.take_while(move |_| holds_them)
}

/// `A | B | 0x80`
fn mask(avp: Avp<'_>, text: &str, bits: u32) -> Result<i128, Fault> {
    text.split('|').map(str::trim).try_fold(0, |all, part| {
        let mask = match (avp.bit_named(part), parse_integer(part)) {
            (Some(bit), _) => 1 << bit,
            (None, Some(number)) => Node::Integer(number).integer(bits, false)?,
            (None, None) => {
                let names = avp.bits().iter().map(NamedValue::name);
                return Err(Fault::unknown("bit", part, names));
            }
        };
        Ok(all | mask)
    })
}

/// Text may also be `NaN` or `inf`, which JSON has no number for.
fn double(node: &Node) -> Result<f64, Fault> {
    let number = match node {
        Node::Float(number) => Some(*number),
        Node::Integer(number) => Some(*number as f64),
        Node::Text(text) => {
            let overflows = |it: &f64| it.is_infinite() && text.contains(|c: char| c.is_numeric());
            text.trim().parse().ok().filter(|number| !overflows(number))
        }
        _ => None,
    };
    number.ok_or_else(|| node.is_not("a number that a float holds"))
}

fn single(node: &Node) -> Result<f32, Fault> {
    let number = double(node)?;
    if number.is_finite() && (number as f32).is_infinite() {
        return Err(node.is_not("a number that a Float32 holds"));
    }
    Ok(number as f32)
}

fn parsed<T: Value + FromStr<Err = ValueError>>(node: &Node) -> Result<BytesMut, Fault> {
    let mut data = BytesMut::new();
    node.text()?.parse::<T>()?.encode(&mut data)?;
    Ok(data)
}
