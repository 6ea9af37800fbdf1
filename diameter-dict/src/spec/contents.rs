//! Whether an AVP's definition goes on to name values or bits.

use std::collections::HashSet;

use super::definition::Definition;
use super::page::{self, Line};
use super::values::{self, Named};
use super::{Doubts, name, range};
use crate::document::{Avp, Value};
use crate::terms::DataType;

pub(super) fn add(avp: &mut Avp, definitions: &[Definition], doubts: &mut Doubts) {
    let texts = definitions.iter().map(|definition| definition.text);
    let mask = || texts.clone().find(|text| is_mask(text));
    match *avp.data_type {
        DataType::Enumerated => add_enumeration(avp, texts, doubts),
        DataType::Unsigned32 | DataType::Unsigned64 if let Some(text) = mask() => {
            add_bits(avp, text, doubts)
        }
        DataType::Unsigned32 | DataType::Integer32 => add_numbers(avp, texts, doubts),
        _ => {}
    }
}

fn add_enumeration<'l, 'a: 'l>(
    avp: &mut Avp,
    texts: impl Iterator<Item = &'l [Line<'a>]>,
    doubts: &mut Doubts,
) {
    let mut lists = texts.map(|text| (text, values::values(text, doubts)));
    let Some((text, mut values)) = lists.find(|(_, values)| !values.is_empty()) else {
        return;
    };
    // Specs print -1 as 0xFFFFFFFF.
    for value in &mut values {
        value.number =
            u32::try_from(value.number).map_or(value.number, |it| it.cast_signed().into());
    }
    avp.values = spanned(values, doubts);
    if says(text, "complete", &["list"]) {
        let message = format!("a registry may hold more values of `{}`", *avp.name);
        doubts.add(range(avp.name.span), message);
    }
}

fn add_bits(avp: &mut Avp, text: &[Line], doubts: &mut Doubts) {
    let mut bits = values::bits(text, doubts);
    if bits.is_empty() {
        bits = values::values(text, doubts);
        // A list gives either the bits' numbers or their masks.
        let masks = text.iter().any(|line| line.text.contains("(0x"));
        if masks {
            bits.retain(|bit| bit.number.count_ones() == 1);
            bits.iter_mut()
                .for_each(|bit| bit.number = bit.number.trailing_zeros().into());
        }
    }
    if bits.is_empty() {
        let message = format!("`{}` is a bit mask, but no bits were found", *avp.name);
        doubts.add(range(avp.name.span), message);
    }
    avp.bits = spanned(bits, doubts);
}

fn add_numbers<'l, 'a: 'l>(
    avp: &mut Avp,
    mut texts: impl Iterator<Item = &'l [Line<'a>]>,
    doubts: &mut Doubts,
) {
    let Some(text) = texts.find(|text| lists_values(text)) else {
        return;
    };
    let values = values::values(text, doubts);
    let (name, place) = (&*avp.name, range(avp.name.span));
    if values.is_empty() {
        if says(text, "following", &["values"]) {
            doubts.add(place, format!("no values found for `{name}`"));
        }
    } else {
        if values.len() == 1 && says(text, "following", &["values"]) {
            doubts.add(place, format!("only one value found for `{name}`"));
        }
        avp.values = spanned(values, doubts);
    }
}

fn is_mask(text: &[Line]) -> bool {
    let opening = &text[..text.len().min(4)];
    says(opening, "bit", &["mask", "string", "flags", "map"])
        || opening
            .iter()
            .any(|line| line.find("bitmask").or(line.find("bitmap")).is_some())
        || text.iter().any(values::is_bit_head)
}

fn lists_values(text: &[Line]) -> bool {
    let items = text
        .iter()
        .filter(|line| line.after_gap && !values::bracketed(&line.words).is_empty());
    items.count() > 1
        || says(text, "following", &["values", "value"])
        || says(text, "values", &["are", "as"])
        || says(text, "cause", &["value", "code"])
}

fn says(text: &[Line], first: &str, then: &[&str]) -> bool {
    page::prose(text)
        .windows(2)
        .any(|pair| pair[0].is(first) && pair[1].is_any(then))
}

/// Names that repeat get their number, as each is to be a constant.
pub(super) fn spanned(list: Vec<Named>, doubts: &mut Doubts) -> Vec<Value> {
    let mut seen = HashSet::new();
    let mut values = Vec::new();
    for Named {
        mut name,
        number,
        span,
    } in list
    {
        if !seen.insert(name::key(&name)) {
            let message = format!("`{name}` names two numbers; this one is `{name}_{number}`");
            doubts.add(span.clone(), message);
            name = format!("{name}_{number}");
        }
        let at = doubts.source.span(span);
        values.push(Value {
            name: at.with(name),
            number: at.with(number),
        });
    }
    values
}
