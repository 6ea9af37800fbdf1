//! A view to JSON, straight from the message's bytes.

use std::fmt::Display;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::dynamic::draft::{AVP_RESERVED, COMMAND_RESERVED};
use crate::dynamic::{AvpValue, AvpView, AvpViews, MessageView};
use crate::header::stated_length;
use crate::raw::{RawAvp, padded};
use crate::{Header, Problem};

/// A deeper group is written as hex. Each takes two levels of JSON, and readers stop at 128.
const MAX_DEPTH: usize = 48;

impl MessageView<'_> {
    /// The message as one line of JSON, from which [`Draft`](crate::dynamic::Draft) writes the
    /// same bytes.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every key is text, and no value can fail")
    }
}

/// An object, so `#[serde(flatten)]` puts keys of your own beside the message's.
impl Serialize for MessageView<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (header, bytes) = (self.header(), self.as_bytes());
        let mut map = serializer.serialize_map(None)?;
        optional(&mut map, "command", self.name())?;
        map.serialize_entry("code", &header.code)?;
        map.serialize_entry("application", &header.application)?;
        map.serialize_entry("flags", &Text(header.flags))?;
        reserved(&mut map, header.flags.bits() & COMMAND_RESERVED)?;
        map.serialize_entry("hop_by_hop", &header.hop_by_hop)?;
        map.serialize_entry("end_to_end", &header.end_to_end)?;
        optional(
            &mut map,
            "version",
            bytes.first().filter(|it| **it != Header::VERSION),
        )?;
        let length = stated_length(bytes).filter(|length| *length != bytes.len());
        optional(&mut map, "length", length)?;
        sequence(&mut map, self.avps(), 0)?;
        map.serialize_entry("problems", &Problems(self.problems()))?;
        map.end()
    }
}

/// One entry of a message's `avps`.
impl Serialize for AvpView<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Nested(*self, 0).serialize(serializer)
    }
}

/// Something inside so many groups.
struct Nested<T>(T, usize);

impl Serialize for Nested<&AvpViews<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone().map(|avp| Nested(avp, self.1)))
    }
}

impl Serialize for Nested<AvpView<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(avp, depth) = self;
        let raw = avp.raw();
        let mut map = serializer.serialize_map(None)?;
        optional(&mut map, "name", avp.name())?;
        map.serialize_entry("code", &raw.code())?;
        optional(&mut map, "vendor", raw.vendor())?;
        map.serialize_entry("flags", &Text(raw.flags()))?;
        reserved(&mut map, raw.flags().bits() & AVP_RESERVED)?;
        match avp.value() {
            Ok(AvpValue::Grouped) if *depth < MAX_DEPTH => {
                sequence(&mut map, avp.members(), depth + 1)?;
            }
            Ok(value) if has_json_form(&value) => map.serialize_entry("value", &Scalar(value))?,
            _ => map.serialize_entry("hex", &hex(raw.data()))?,
        }
        optional(&mut map, "label", avp.label())?;
        optional(&mut map, "padding", unusual_padding(raw).map(hex))?;
        map.end()
    }
}

fn sequence<M: SerializeMap>(
    map: &mut M,
    avps: AvpViews<'_>,
    depth: usize,
) -> Result<(), M::Error> {
    map.serialize_entry("avps", &Nested(&avps, depth))?;
    let rest = avps.unreadable().map(|rest| hex(rest.as_bytes()));
    optional(map, "rest", rest)
}

fn reserved<M: SerializeMap>(map: &mut M, bits: u8) -> Result<(), M::Error> {
    optional(map, "reserved", Some(bits).filter(|bits| *bits != 0))
}

fn optional<M: SerializeMap>(
    map: &mut M,
    key: &'static str,
    value: Option<impl Serialize>,
) -> Result<(), M::Error> {
    value.map_or(Ok(()), |value| map.serialize_entry(key, &value))
}

/// The padding, if it is cut short or not zero.
fn unusual_padding(avp: RawAvp<'_>) -> Option<&[u8]> {
    let header = if avp.vendor().is_some() { 12 } else { 8 };
    let length = header + avp.data().len();
    let padding = &avp.as_bytes()[length..];
    let usual = avp.as_bytes().len() == padded(length) && padding.iter().all(|octet| *octet == 0);
    (!usual).then_some(padding)
}

fn has_json_form(value: &AvpValue<'_>) -> bool {
    match value {
        AvpValue::OctetString(_) | AvpValue::Grouped => false,
        AvpValue::Float32(number) => number.is_finite(),
        AvpValue::Float64(number) => number.is_finite(),
        _ => true,
    }
}

struct Scalar<'a>(AvpValue<'a>);

impl Serialize for Scalar<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            AvpValue::Integer32(number) | AvpValue::Enumerated(number) => {
                serializer.serialize_i32(number)
            }
            AvpValue::Integer64(number) => serializer.serialize_i64(number),
            AvpValue::Unsigned32(number) => serializer.serialize_u32(number),
            AvpValue::Unsigned64(number) => serializer.serialize_u64(number),
            AvpValue::Float32(number) => serializer.serialize_f64(widened(number)),
            AvpValue::Float64(number) => serializer.serialize_f64(number),
            ref value => match value.as_str() {
                Some(text) => serializer.serialize_str(text),
                None => serializer.collect_str(value),
            },
        }
    }
}

/// A reader rounds a Float32's digits twice, which can miss it. Then all of its digits are given.
fn widened(number: f32) -> f64 {
    let short = number.to_string().parse::<f64>().ok();
    short
        .filter(|short| *short as f32 == number)
        .unwrap_or(number.into())
}

struct Problems<'a>(&'a [Problem]);

impl Serialize for Problems<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(Listed))
    }
}

struct Listed<'a>(&'a Problem);

impl Serialize for Listed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("result_code", &self.0.result_code().0)?;
        optional(&mut map, "avp", self.0.avp())?;
        map.serialize_entry("text", &self.0.summary())?;
        map.end()
    }
}

struct Text<T>(T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

fn hex(octets: &[u8]) -> Text<AvpValue<'_>> {
    Text(AvpValue::OctetString(octets))
}
