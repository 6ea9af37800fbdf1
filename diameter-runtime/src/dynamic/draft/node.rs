//! What a draft holds before a dictionary has given it meaning.

use super::fault::{Fault, quoted};

/// A value of JSON, or octets. An object keeps its order and its repeated keys.
#[derive(Clone, Debug)]
#[cfg_attr(
    not(feature = "serde"),
    expect(dead_code, reason = "only JSON has all")
)]
pub(crate) enum Node {
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    Text(String),
    Octets(Vec<u8>),
    List(Vec<Node>),
    Object(Pairs),
}

pub(crate) type Pairs = Vec<(String, Node)>;

impl Node {
    pub(super) fn text(&self) -> Result<&str, Fault> {
        match self {
            Self::Text(text) => Ok(text),
            _ => Err(self.is_not("text")),
        }
    }

    /// A whole number of `bits` bits, which may be written as text, in decimal or with `0x`.
    pub(super) fn integer(&self, bits: u32, signed: bool) -> Result<i128, Fault> {
        /// From here on, a float may not be the number that was written.
        const INEXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
        let number = match self {
            Self::Integer(number) => Some(*number),
            Self::Float(number) if number.fract() == 0.0 && number.abs() < INEXACT => {
                Some(*number as i128)
            }
            Self::Text(text) => parse_integer(text),
            _ => None,
        };
        let min = if signed { -1 << (bits - 1) } else { 0 };
        let max = min + (1 << bits) - 1;
        number
            .filter(|number| (min..=max).contains(number))
            .ok_or_else(|| self.is_not(&format!("a whole number from {min} to {max}")))
    }

    pub(super) fn unsigned(&self, bits: u32) -> Result<u32, Fault> {
        self.integer(bits, false).map(|number| number as u32)
    }

    /// Pairs of hex digits, with or without `0x`, spaces and colons.
    pub(super) fn hex(&self) -> Result<Vec<u8>, Fault> {
        let text = self.text()?.trim();
        let digits = without_0x(text).unwrap_or(text).chars();
        let digits: Vec<u8> = digits
            .filter(|c| !c.is_whitespace() && *c != ':')
            .map(|c| c.to_digit(16).map(|digit| digit as u8).ok_or(c))
            .collect::<Result<_, _>>()
            .map_err(|c| Fault::new(format!("{} is not a hex digit", quoted(&c.to_string()))))?;
        match digits.as_chunks() {
            (pairs, []) => Ok(pairs.iter().map(|[high, low]| high << 4 | low).collect()),
            _ => Err(Fault::new("the number of hex digits is odd")),
        }
    }

    /// The flag octet, whose bits have these `letters` from the highest down.
    pub(super) fn flags(&self, letters: &str) -> Result<u8, Fault> {
        let given = self.text()?.chars().filter(|c| !" ,-".contains(*c));
        given
            .map(|c| letters.find(c.to_ascii_uppercase()).map(|at| 0x80 >> at))
            .try_fold(0, |flags, bit| Some(flags | bit?))
            .ok_or_else(|| self.is_not(&format!("some of the letters {letters}")))
    }

    /// Bits of a flag octet that are among `reserved`, the lowest ones.
    pub(super) fn reserved(&self, reserved: u8) -> Result<u8, Fault> {
        self.unsigned(reserved.count_ones()).map(|bits| bits as u8)
    }

    #[cold]
    pub(super) fn is_not(&self, expected: &str) -> Fault {
        let found = match self {
            Self::Null => "null".into(),
            Self::Bool(value) => value.to_string(),
            Self::Integer(number) => format!("the number {number}"),
            Self::Float(number) => format!("the number {number:?}"),
            Self::Text(text) => quoted(text),
            Self::Octets(_) => "octets".into(),
            Self::List(_) => "a list".into(),
            Self::Object(_) => "an object".into(),
        };
        Fault::new(format!("expected {expected}, found {found}"))
    }
}

pub(super) fn parse_integer(text: &str) -> Option<i128> {
    let text = text.trim();
    match without_0x(text) {
        Some(digits) => u64::from_str_radix(digits, 16).ok().map(i128::from),
        None => text.parse().ok(),
    }
}

fn without_0x(text: &str) -> Option<&str> {
    text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))
}

/// A key that an object may have. One that is null is absent.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    key: &'static str,
    pub(super) node: Option<&'a Node>,
}

impl<'a> Field<'a> {
    /// Sorts an object's values by their keys, and refuses a key that is unknown or repeated.
    pub(super) fn all<const N: usize>(
        object: &'a Pairs,
        keys: [&'static str; N],
    ) -> Result<[Self; N], Fault> {
        let mut fields = keys.map(|key| Self { key, node: None });
        for (key, node) in object {
            let field = fields
                .iter_mut()
                .find(|field| field.key.eq_ignore_ascii_case(key))
                .ok_or_else(|| Fault::unknown("key", key, keys))?;
            if field.node.is_some() {
                return Err(Fault::new(format!("`{}` is given twice", field.key)));
            }
            field.node = Some(node).filter(|node| !matches!(node, Node::Null));
        }
        Ok(fields)
    }

    pub(super) fn read<T>(
        self,
        read: impl FnOnce(&'a Node) -> Result<T, Fault>,
    ) -> Result<Option<T>, Fault> {
        let value = self.node.map(read).transpose();
        value.map_err(|fault| fault.within(self.key))
    }
}
