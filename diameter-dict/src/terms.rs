//! The fixed vocabulary of a dictionary: data types, flag rules and kinds.

use std::fmt;

/// Defines an enumeration with the word that the native format has for each variant.
macro_rules! terms {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])* $variant,)*
        }

        impl $name {
            pub(crate) const WORDS: &[(&str, Self)] = &[$(($word, Self::$variant)),*];

            /// Its name in a dictionary.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

terms! {
    /// The format of an AVP's data (RFC 6733 §4.2, §4.3).
    DataType {
        /// Arbitrary octets.
        OctetString = "OctetString",
        /// A signed number of 32 bits.
        Integer32 = "Integer32",
        /// A signed number of 64 bits.
        Integer64 = "Integer64",
        /// An unsigned number of 32 bits.
        Unsigned32 = "Unsigned32",
        /// An unsigned number of 64 bits.
        Unsigned64 = "Unsigned64",
        /// A floating-point number of 32 bits.
        Float32 = "Float32",
        /// A floating-point number of 64 bits.
        Float64 = "Float64",
        /// A sequence of AVPs.
        Grouped = "Grouped",
        /// An address family and an address.
        Address = "Address",
        /// Seconds since 1900.
        Time = "Time",
        /// Text in UTF-8.
        Utf8String = "UTF8String",
        /// The name of a host or a realm.
        DiameterIdentity = "DiameterIdentity",
        /// An `aaa://` or `aaas://` URI.
        DiameterUri = "DiameterURI",
        /// An Integer32 with named values.
        Enumerated = "Enumerated",
        /// A packet filter.
        IpFilterRule = "IPFilterRule",
        /// A packet filter that marks or meters (RFC 7155 §4.1.1).
        QosFilterRule = "QoSFilterRule",
    }
}

impl DataType {
    /// By the RFC's name, or the short one of its tables, in any case.
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        const SHORT: &[(&str, DataType)] = &[
            ("DiamIdent", DataType::DiameterIdentity),
            ("DiamURI", DataType::DiameterUri),
            ("IPFltrRule", DataType::IpFilterRule),
            ("QoSFltrRule", DataType::QosFilterRule),
        ];
        lookup(Self::WORDS, name).or_else(|| lookup(SHORT, name))
    }
}

terms! {
    /// What the octets of an OctetString hold.
    OctetFormat {
        /// Digits, two to an octet, the low half first.
        Tbcd = "tbcd",
        /// A mobile country code and network code in three octets.
        PlmnId = "plmn-id",
        /// An IPv4 or IPv6 address with no family before it.
        IpAddress = "ip-address",
    }
}

terms! {
    /// What a dictionary says of an AVP's M bit.
    FlagRule {
        /// The bit is set.
        Must = "must",
        /// The bit is written clear, and either is accepted.
        May = "may",
        /// The bit is clear.
        MustNot = "must-not",
    }
}

terms! {
    /// How an application is advertised.
    ApplicationKind {
        /// In Auth-Application-Id.
        Auth = "auth",
        /// In Acct-Application-Id.
        Acct = "acct",
        /// Not at all: the base protocol's own messages.
        Common = "common",
    }
}

/// What `word` stands for, in any case.
pub(crate) fn lookup<T: Copy>(words: &[(&str, T)], word: &str) -> Option<T> {
    words
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(word))
        .map(|&(_, term)| term)
}
