//! What identifies an AVP, and the sets of AVPs that a program understands.

use std::fmt;

use crate::typed::{Content, Head};
use crate::{AvpFlags, DataType, Value};

/// Names an AVP at compile time, as in `message.other.get::<RouteRecord>()`.
///
/// A group, an enumeration or a bit mask names itself. Any other AVP has a unit struct for it.
/// Dictionaries generate these, and the derives write one for a type of your own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not name an AVP",
    note = "on a field, name one with `#[avp(UserName)]` or `#[avp(code = 1, vendor = 32473)]`"
)]
pub trait Avp {
    /// The name in the specification.
    const NAME: &'static str;
    /// The AVP Code.
    const CODE: u32;
    /// The Vendor-ID. The V bit is set exactly if there is one.
    const VENDOR: Option<u32>;
    /// The rule for the M bit.
    const M_BIT: MBit;

    /// The type that holds the data.
    type Value: Value;

    #[doc(hidden)]
    const __KEY: Key = key_on_wire(Self::CODE, Self::VENDOR);
}

/// What an AVP's definition says of its M bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MBit {
    /// It is set.
    Must,
    /// Either is accepted, and it is written clear.
    May,
    /// It is clear.
    MustNot,
}

impl MBit {
    #[inline]
    pub(crate) const fn allows(self, flags: AvpFlags) -> bool {
        match self {
            Self::Must => flags.contains(AvpFlags::MANDATORY),
            Self::May => true,
            Self::MustNot => !flags.contains(AvpFlags::MANDATORY),
        }
    }
}

/// An [`Avp`] as a value, for an [`AvpSet`].
#[derive(Clone, Copy)]
pub struct AvpInfo {
    pub(crate) head: Head,
    pub(crate) data_type: DataType,
    pub(crate) content: Content,
}

impl AvpInfo {
    /// Describes `A`.
    pub const fn of<A: Avp>() -> Self {
        Self {
            head: Head::of::<A>(),
            data_type: A::Value::TYPE,
            content: A::Value::__CONTENT,
        }
    }
}

impl fmt::Debug for AvpInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.head.name)
    }
}

/// The AVPs that a command understands under `* [ AVP ]`.
///
/// These are accepted with the M bit set, and their values are checked. Any other AVP with the M
/// bit set earns a request DIAMETER_AVP_UNSUPPORTED. Each generated module has its set as `AVPS`.
#[derive(Clone, Copy, Debug)]
pub struct AvpSet {
    avps: &'static [AvpInfo],
    sorted: bool,
}

impl AvpSet {
    /// A set of these AVPs. Look-ups are quicker if they are in order of vendor and code.
    pub const fn new(avps: &'static [AvpInfo]) -> Self {
        let mut next = 1;
        while next < avps.len() && avps[next - 1].head.key <= avps[next].head.key {
            next += 1;
        }
        Self {
            avps,
            sorted: next >= avps.len(),
        }
    }

    pub(crate) fn find(&self, key: Key) -> Option<&'static AvpInfo> {
        let index = if self.sorted {
            self.avps
                .binary_search_by_key(&key, |avp| avp.head.key)
                .ok()
        } else {
            self.avps.iter().position(|avp| avp.head.key == key)
        };
        self.avps.get(index?)
    }
}

/// An AVP's vendor and code in one number.
pub(crate) type Key = u64;

/// The V bit with vendor 0 is forbidden (§4.1.1). Such an AVP matches no definition, so its bytes
/// pass through as they came.
#[inline]
pub(crate) const fn key_on_wire(code: u32, vendor: Option<u32>) -> Key {
    match vendor {
        None => code as Key,
        Some(0) => Key::MAX,
        Some(vendor) => (vendor as Key) << 32 | code as Key,
    }
}

/// The code and the vendor of a defined AVP.
pub(crate) const fn split_key(key: Key) -> (u32, Option<u32>) {
    match (key >> 32) as u32 {
        0 => (key as u32, None),
        vendor => (key as u32, Some(vendor)),
    }
}
