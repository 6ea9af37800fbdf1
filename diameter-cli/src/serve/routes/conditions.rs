//! A route's `imsi` and `match`.

use diameter_dict::{DataType, OctetFormat};
use diameter_node::routing::Condition;
use toml::Spanned;

use super::names::{Id, Names};
use super::table::{Match, Table};
use crate::console::Failure;

const USER_NAME: Id = (1, 0);
/// RFC 8506 §8.46 to §8.48.
const SUBSCRIPTION_ID: Id = (443, 0);
const SUBSCRIPTION_ID_DATA: Id = (444, 0);
const SUBSCRIPTION_ID_TYPE: Id = (450, 0);
const END_USER_IMSI: u32 = 1;

/// The ways in which a request may fit the route. All conditions of one way must hold.
pub(super) fn alternatives(
    table: &Table,
    names: &mut Names<'_>,
) -> Result<Vec<Vec<Condition>>, Failure> {
    let common = table.matches.0.iter().map(|it| condition(it, names));
    let common = common.collect::<Result<Vec<_>, _>>()?;
    let Some(prefixes) = &table.imsi else {
        return Ok(vec![common]);
    };
    let (mut ways, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for prefix in &prefixes.get_ref().0 {
        let digits = &prefix.get_ref().0;
        if !(1..=15).contains(&digits.len()) || !digits.bytes().all(|it| it.is_ascii_digit()) {
            let cause = format!("expected the first 1 to 15 digits of an IMSI, not {digits:?}");
            return Err(names.fault(prefix.span(), cause));
        }
        if !seen.insert(digits) {
            return Err(names.fault(prefix.span(), "this prefix is listed twice"));
        }
        let subscription = Condition::prefix([SUBSCRIPTION_ID, SUBSCRIPTION_ID_DATA], digits)
            .beside(SUBSCRIPTION_ID_TYPE, END_USER_IMSI.to_be_bytes());
        for first in [Condition::prefix([USER_NAME], digits), subscription] {
            ways.push([first].into_iter().chain(common.iter().cloned()).collect());
        }
    }
    Ok(ways)
}

fn condition(table: &Spanned<Match>, names: &mut Names<'_>) -> Result<Condition, Failure> {
    let Match {
        avp,
        equals,
        prefix,
        beside,
    } = table.get_ref();
    let path = names.path(&avp.get_ref().0, avp.span())?;
    let leaf = path[path.len() - 1];
    let definition = names.setup.dictionary()?.avp(leaf.0, leaf.1);
    if let Some(group) = definition.filter(|it| it.data_type() == DataType::Grouped)
        && (equals.is_some() || prefix.is_some())
    {
        let name = group.name();
        let cause = format!("{name} is a group; name the member to compare, as in `{name}/Member`");
        return Err(names.fault(avp.span(), cause));
    }
    let mut condition = match (equals, prefix) {
        (None, None) => Condition::present(path),
        (Some(value), None) => {
            Condition::equals(path, names.data(leaf, value.get_ref(), value.span())?)
        }
        (None, Some(value)) => Condition::prefix(path, start(leaf, value, names)?),
        (Some(_), Some(_)) => {
            return Err(names.fault(table.span(), "give `equals` or `prefix`, not both"));
        }
    };
    for (name, value) in beside {
        let [sibling] = names.path(name.get_ref(), name.span())?[..] else {
            return Err(names.fault(
                name.span(),
                "expected a member of the same group, not a path",
            ));
        };
        condition = condition.beside(sibling, names.data(sibling, value, name.span())?);
    }
    Ok(condition)
}

/// The octets that a value with this prefix starts with.
fn start(avp: Id, prefix: &Spanned<toml::Value>, names: &Names<'_>) -> Result<Vec<u8>, Failure> {
    use DataType::{DiameterIdentity, DiameterUri, OctetString, Utf8String};
    let text = match prefix.get_ref() {
        toml::Value::String(text) => text.clone(),
        toml::Value::Integer(number) => number.to_string(),
        other => return names.data(avp, other, prefix.span()),
    };
    let Some(definition) = names.setup.dictionary()?.avp(avp.0, avp.1) else {
        return Ok(text.into());
    };
    let name = definition.name();
    let cause = match (definition.data_type(), definition.octet_format()) {
        (OctetString | Utf8String | DiameterIdentity | DiameterUri, None) => return Ok(text.into()),
        (_, Some(OctetFormat::Tbcd)) if text.trim_start_matches('+').len() % 2 == 0 => {
            return names.data(avp, &text.into(), prefix.span());
        }
        (_, Some(OctetFormat::Tbcd)) => {
            format!("{name} has two digits to an octet, so its prefix needs an even number of them")
        }
        _ => format!("{name} is not text; use `equals`, or give the prefix as {{ hex = \"...\" }}"),
    };
    Err(names.fault(prefix.span(), cause))
}
