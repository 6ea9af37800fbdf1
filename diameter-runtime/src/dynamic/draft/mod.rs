//! A message described by names, and how a dictionary turns it into bytes.

mod avps;
mod check;
mod data;
mod fault;
mod header;
pub(super) mod node;

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use bytes::Bytes;
use diameter_dict::Dictionary;

use self::node::{Node, Pairs};
use crate::types::{Address, Time};
use crate::{CommandFlags, DecodeOptions, EncodeError};

/// The bits of the Command Flags that have no letter.
pub(super) const COMMAND_RESERVED: u8 = 0x0f;
/// The bits of the AVP Flags that have no letter.
pub(super) const AVP_RESERVED: u8 = 0x1f;

/// A message described by names. A dictionary fills in the codes, flags and lengths.
///
/// ```
/// use diameter_runtime::dynamic::{Dictionary, Draft, DraftGroup};
///
/// let dictionary = Dictionary::load("base")?;
/// let proxy = DraftGroup::new().avp("Proxy-Host", "p.example.net").avp("Proxy-State", b"\x01");
/// let answer = Draft::new("STA")
///     .application(4)
///     .avp("Session-Id", "a.example.net;1;1")
///     .avp("Result-Code", "DIAMETER_SUCCESS")
///     .avp("Origin-Host", "b.example.net")
///     .avp("Proxy-Info", proxy);
///
/// let error = answer.to_bytes(&dictionary).unwrap_err();
/// assert!(error.to_string().starts_with("Session-Termination-Answer/Origin-Realm: "));
/// answer.avp("Origin-Realm", "example.net").to_bytes(&dictionary)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Draft {
    /// The keys of the JSON form.
    pub(super) keys: Pairs,
    /// The AVPs that follow those of `keys`.
    pub(super) added: Pairs,
}

impl Draft {
    /// A draft of the command with this name or short name, in any letter case.
    pub fn new(command: &str) -> Self {
        Self {
            keys: vec![("command".into(), Node::Text(command.into()))],
            added: Vec::new(),
        }
    }

    /// Sets the application, by its id or name.
    ///
    /// Without it, the message's own Auth-Application-Id or Acct-Application-Id decides. Failing
    /// that, it is the application whose command has rules for most of the AVPs.
    #[must_use]
    pub fn application(self, id_or_name: impl Into<DraftValue>) -> Self {
        self.with("application", id_or_name)
    }

    /// Sets all of the header's flags, in place of those of the command's definition.
    #[must_use]
    pub fn flags(self, flags: CommandFlags) -> Self {
        self.with("flags", flags.to_string())
            .with("reserved", flags.bits() & COMMAND_RESERVED)
    }

    /// Sets the Hop-by-Hop Identifier, which is otherwise 0.
    #[must_use]
    pub fn hop_by_hop(self, identifier: u32) -> Self {
        self.with("hop_by_hop", identifier)
    }

    /// Sets the End-to-End Identifier, which is otherwise 0.
    #[must_use]
    pub fn end_to_end(self, identifier: u32) -> Self {
        self.with("end_to_end", identifier)
    }

    /// Appends an AVP, called `Name` or `Vendor:Name`. Session-Id goes first.
    ///
    /// One that the dictionary lacks is called `CODE` or `VENDOR:CODE`, and takes octets or text.
    #[must_use]
    pub fn avp(mut self, name: &str, value: impl Into<DraftValue>) -> Self {
        self.added.push((name.into(), value.into().0));
        self
    }

    /// The message, unless strict decoding would refuse it.
    ///
    /// A draft that was read from JSON may have the problems that its `problems` list, so that a
    /// message which was decoded with them is written back.
    pub fn to_bytes(&self, dictionary: &Dictionary) -> Result<Bytes, EncodeError> {
        self.to_bytes_with(dictionary, &DecodeOptions::strict())
    }

    /// As [`to_bytes`](Self::to_bytes), with the limits and the tolerance of `options`.
    pub fn to_bytes_with(
        &self,
        dictionary: &Dictionary,
        options: &DecodeOptions,
    ) -> Result<Bytes, EncodeError> {
        let outline = header::Outline::read(self, dictionary, true)?;
        let message = outline.write()?;
        check::message(dictionary, &message, options, outline.problems)?;
        Ok(message.into())
    }

    /// The message, even if it breaks its grammar: for testing a peer.
    pub fn to_bytes_unchecked(&self, dictionary: &Dictionary) -> Result<Bytes, EncodeError> {
        Ok(header::Outline::read(self, dictionary, false)?
            .write()?
            .into())
    }

    fn with(mut self, key: &str, value: impl Into<DraftValue>) -> Self {
        self.keys.retain(|(old, _)| !old.eq_ignore_ascii_case(key));
        self.keys.push((key.into(), value.into().0));
        self
    }
}

/// The members of a Grouped AVP in a [`Draft`].
#[derive(Clone, Debug, Default)]
pub struct DraftGroup(Pairs);

impl DraftGroup {
    /// A group with no member yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends a member, as [`Draft::avp`] does.
    #[must_use]
    pub fn avp(mut self, name: &str, value: impl Into<DraftValue>) -> Self {
        self.0.push((name.into(), value.into().0));
        self
    }
}

/// What an AVP of a [`Draft`] is given. The AVP's type decides how it is read.
///
/// | given | stands for |
/// |---|---|
/// | a number | a number of any type that holds it |
/// | text | text, a number, a value's name, bits as `A \| B`, an address, an RFC 3339 time, TBCD digits, `MCC-MNC` |
/// | octets | the data, whatever the type |
/// | a [`DraftGroup`] | the members of a group |
#[derive(Clone, Debug)]
pub struct DraftValue(Node);

macro_rules! from {
    ($($($from:ty),+ => |$value:ident| $node:expr;)+) => {$($(
        impl From<$from> for DraftValue {
            fn from($value: $from) -> Self {
                Self($node)
            }
        }
    )+)+};
}

from! {
    u8, u16, u32, u64, i32, i64 => |number| Node::Integer(number.into());
    f32 => |number| Node::Float(number.into());
    f64 => |number| Node::Float(number);
    &str, &String => |text| Node::Text(text.into());
    String => |text| Node::Text(text);
    &[u8] => |octets| Node::Octets(octets.into());
    Vec<u8> => |octets| Node::Octets(octets);
    Address, IpAddr, Ipv4Addr, Ipv6Addr, Time => |value| Node::Text(value.to_string());
    DraftGroup => |group| Node::Object(group.0);
}

impl<const N: usize> From<&[u8; N]> for DraftValue {
    fn from(octets: &[u8; N]) -> Self {
        Self(Node::Octets(octets.into()))
    }
}
