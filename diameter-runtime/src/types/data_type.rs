use std::fmt;

/// The format of an AVP's data: RFC 6733 §4.2 and §4.3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DataType {
    /// Any octets.
    OctetString,
    /// A signed number of 32 bits.
    Integer32,
    /// A signed number of 64 bits.
    Integer64,
    /// An unsigned number of 32 bits.
    Unsigned32,
    /// An unsigned number of 64 bits.
    Unsigned64,
    /// An IEEE 754 number of single precision.
    Float32,
    /// An IEEE 754 number of double precision.
    Float64,
    /// A sequence of AVPs.
    Grouped,
    /// An address family and an address.
    Address,
    /// Seconds since 1900, as in NTP.
    Time,
    /// Text.
    Utf8String,
    /// The name of a host or a realm.
    DiameterIdentity,
    /// An `aaa://` or `aaas://` URI.
    DiameterUri,
    /// An Integer32 with named values.
    Enumerated,
    /// A packet filter.
    IpFilterRule,
    /// A rule that marks or meters packets.
    QosFilterRule,
}

impl DataType {
    /// The length of the zero-filled data that stands for such an AVP in Failed-AVP (§7.5).
    pub(crate) fn minimum_length(self) -> usize {
        match self {
            Self::Integer32 | Self::Unsigned32 | Self::Float32 | Self::Enumerated | Self::Time => 4,
            Self::Integer64 | Self::Unsigned64 | Self::Float64 => 8,
            Self::Address => 6,
            Self::DiameterIdentity => 1,
            _ => 0,
        }
    }

    /// Whether a field of this type can stand for an AVP of type `avp`.
    pub(crate) const fn holds(self, avp: Self) -> bool {
        self as u8 == avp as u8
            || matches!(
                (self, avp),
                (Self::OctetString, _)
                    | (Self::Integer32, Self::Enumerated)
                    | (Self::Enumerated, Self::Integer32)
                    | (
                        Self::Utf8String,
                        Self::DiameterIdentity
                            | Self::DiameterUri
                            | Self::IpFilterRule
                            | Self::QosFilterRule
                    )
            )
    }
}

/// Writes the name as the RFC spells it.
impl fmt::Display for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Utf8String => f.write_str("UTF8String"),
            Self::DiameterUri => f.write_str("DiameterURI"),
            Self::IpFilterRule => f.write_str("IPFilterRule"),
            Self::QosFilterRule => f.write_str("QoSFilterRule"),
            other => fmt::Debug::fmt(other, f),
        }
    }
}
