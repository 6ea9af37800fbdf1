//! A value whose type is known only at run time.

use std::fmt;

use crate::types::{Address, DiameterUri, IpFilterRule, QosFilterRule, Time};
use crate::{DataType, DiameterIdentity, Utf8String, Value, ValueError};

/// The data of an AVP, as the type that its dictionary gives it: RFC 6733 §4.2 and §4.3.
///
/// `Display` writes octets as hex, nothing for a group, and text as the peer sent it, unescaped.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AvpValue<'a> {
    /// Any octets.
    OctetString(&'a [u8]),
    /// A signed number of 32 bits.
    Integer32(i32),
    /// A signed number of 64 bits.
    Integer64(i64),
    /// An unsigned number of 32 bits.
    Unsigned32(u32),
    /// An unsigned number of 64 bits.
    Unsigned64(u64),
    /// A number of single precision.
    Float32(f32),
    /// A number of double precision.
    Float64(f64),
    /// A group, whose AVPs are its [members](super::AvpView::members).
    Grouped,
    /// An address of any family.
    Address(Address),
    /// A point in time.
    Time(Time),
    /// Text.
    Utf8String(&'a str),
    /// The name of a host or a realm.
    DiameterIdentity(&'a str),
    /// An `aaa://` or `aaas://` URI.
    DiameterUri(DiameterUri),
    /// A number, whose name is its [label](super::AvpView::label).
    Enumerated(i32),
    /// A packet filter.
    IpFilterRule(IpFilterRule),
    /// A rule that marks or meters packets.
    QosFilterRule(QosFilterRule),
}

impl<'a> AvpValue<'a> {
    /// The text of a UTF8String, a DiameterIdentity, a URI or a filter rule.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Utf8String(text) | Self::DiameterIdentity(text) => Some(text),
            Self::DiameterUri(uri) => Some(uri.as_str()),
            Self::IpFilterRule(rule) => Some(rule.as_str()),
            Self::QosFilterRule(rule) => Some(rule.as_str()),
            _ => None,
        }
    }

    /// The number of an Enumerated, or of an integer of any size.
    pub fn as_integer(&self) -> Option<i128> {
        match *self {
            Self::Integer32(number) | Self::Enumerated(number) => Some(number.into()),
            Self::Integer64(number) => Some(number.into()),
            Self::Unsigned32(number) => Some(number.into()),
            Self::Unsigned64(number) => Some(number.into()),
            _ => None,
        }
    }

    pub(super) fn read(data_type: DataType, data: &'a [u8]) -> Result<Self, ValueError> {
        Ok(match data_type {
            DataType::OctetString => Self::OctetString(data),
            DataType::Integer32 => Self::Integer32(Value::decode(data)?),
            DataType::Integer64 => Self::Integer64(Value::decode(data)?),
            DataType::Unsigned32 => Self::Unsigned32(Value::decode(data)?),
            DataType::Unsigned64 => Self::Unsigned64(Value::decode(data)?),
            DataType::Float32 => Self::Float32(Value::decode(data)?),
            DataType::Float64 => Self::Float64(Value::decode(data)?),
            DataType::Grouped => Self::Grouped,
            DataType::Address => Self::Address(Value::decode(data)?),
            DataType::Time => Self::Time(Value::decode(data)?),
            DataType::Utf8String => Self::Utf8String(text::<Utf8String>(data, true)?),
            DataType::DiameterIdentity => {
                let plain = !data.is_empty() && data.is_ascii();
                Self::DiameterIdentity(text::<DiameterIdentity>(data, plain)?)
            }
            DataType::DiameterUri => Self::DiameterUri(Value::decode(data)?),
            DataType::Enumerated => Self::Enumerated(Value::decode(data)?),
            DataType::IpFilterRule => Self::IpFilterRule(Value::decode(data)?),
            DataType::QosFilterRule => Self::QosFilterRule(Value::decode(data)?),
        })
    }
}

/// Borrows `plain` text. The owned type judges all else, so that a fault is worded in one place.
fn text<T: Value>(data: &[u8], plain: bool) -> Result<&str, ValueError> {
    let text = str::from_utf8(data);
    if !plain || text.is_err() {
        T::decode(data)?;
    }
    text.map_err(|error| ValueError::invalid(error.to_string()))
}

impl fmt::Display for AvpValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OctetString(octets) => hex(octets, f),
            Self::Integer32(number) | Self::Enumerated(number) => number.fmt(f),
            Self::Integer64(number) => number.fmt(f),
            Self::Unsigned32(number) => number.fmt(f),
            Self::Unsigned64(number) => number.fmt(f),
            Self::Float32(number) => fmt::Debug::fmt(number, f),
            Self::Float64(number) => fmt::Debug::fmt(number, f),
            Self::Address(address) => address.fmt(f),
            Self::Time(time) => time.fmt(f),
            text => f.pad(text.as_str().unwrap_or_default()),
        }
    }
}

fn hex(octets: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut pairs = [[0; 2]; 64];
    for chunk in octets.chunks(pairs.len()) {
        for (pair, octet) in pairs.iter_mut().zip(chunk) {
            *pair = [octet >> 4, octet & 0xf].map(|half| DIGITS[usize::from(half)]);
        }
        let digits = pairs[..chunk.len()].as_flattened();
        f.write_str(str::from_utf8(digits).map_err(|_| fmt::Error)?)?;
    }
    Ok(())
}
