use std::borrow::Cow;
use std::fmt;

use bytes::BytesMut;

use super::DataType;
use crate::typed::{Content, End, Head, Place, Reader, Writer};

/// A Rust type that holds the data of an AVP.
///
/// Implement it to read an AVP as a type of your own:
///
/// ```
/// use diameter_runtime::bytes::BytesMut;
/// use diameter_runtime::{DataType, Value, ValueError};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Percent(u8);
///
/// impl Value for Percent {
///     const TYPE: DataType = DataType::Unsigned32;
///
///     fn decode(data: &[u8]) -> Result<Self, ValueError> {
///         match u32::decode(data)? {
///             number @ 0..=100 => Ok(Self(number as u8)),
///             _ => Err(ValueError::invalid("a percentage is at most 100")),
///         }
///     }
///
///     fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
///         u32::from(self.0).encode(out)
///     }
///
///     fn placeholder() -> Self {
///         Self(0)
///     }
/// }
///
/// assert_eq!(Percent::decode(&[0, 0, 0, 42]), Ok(Percent(42)));
/// ```
pub trait Value: Clone + 'static {
    /// The format on the wire.
    const TYPE: DataType;

    /// Reads an AVP's data, which comes without header or padding.
    fn decode(data: &[u8]) -> Result<Self, ValueError>;

    /// Appends the data, without header or padding.
    fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError>;

    /// A cheap value that stands in a required field until the real one is read or given.
    ///
    /// It is seen only where [`Deviation::MissingAvp`](crate::Deviation::MissingAvp) is tolerated.
    fn placeholder() -> Self;

    #[doc(hidden)]
    const __CONTENT: Content = Content::Leaf(|data| Self::decode(data).map(drop));

    #[doc(hidden)]
    #[inline]
    fn __placeholder_in(place: &mut Place<Self>) -> &mut Self {
        place.write(Self::placeholder())
    }

    /// Reads in place, so that a large group is never moved. False if the data does not fit.
    #[doc(hidden)]
    #[inline]
    fn __read(&mut self, data: &[u8], _: &mut Reader<'_>) -> bool {
        Self::decode(data).map(|value| *self = value).is_ok()
    }

    /// Writes the whole AVP.
    #[doc(hidden)]
    #[inline]
    fn __write<'w>(&self, head: &Head, writer: &mut Writer<'w>, end: End<'w>) -> End<'w> {
        writer.value(head, self, end)
    }
}

/// Why data is not a value of its type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValueError {
    length: bool,
    reason: Cow<'static, str>,
}

impl ValueError {
    /// The type does not have this length. A request gets DIAMETER_INVALID_AVP_LENGTH (5014).
    pub fn length(reason: impl Into<Cow<'static, str>>) -> Self {
        Self {
            length: true,
            reason: reason.into(),
        }
    }

    /// The type does not have this value. A request gets DIAMETER_INVALID_AVP_VALUE (5004).
    pub fn invalid(reason: impl Into<Cow<'static, str>>) -> Self {
        Self {
            length: false,
            reason: reason.into(),
        }
    }

    /// Whether the fault is the length rather than the value.
    pub fn is_length(&self) -> bool {
        self.length
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

impl std::error::Error for ValueError {}
