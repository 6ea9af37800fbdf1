//! The flag octets of a message and of an AVP.

use std::fmt::{self, Write};
use std::ops::{BitAnd, BitOr, BitOrAssign};

macro_rules! flags {
    ($(#[$doc:meta])* $name:ident { $($(#[$bit_doc:meta])* $bit:ident = $value:literal, $letter:literal;)* }) => {
        $(#[$doc])*
        ///
        /// Reserved bits are kept. `Display` writes the letters of the bits that are set.
        #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
        pub struct $name(u8);

        impl $name {
            /// No bit.
            pub const NONE: Self = Self(0);
            $($(#[$bit_doc])* pub const $bit: Self = Self($value);)*

            /// The flags that this octet holds.
            #[inline]
            pub const fn from_bits(bits: u8) -> Self {
                Self(bits)
            }

            /// The octet on the wire.
            #[inline]
            pub const fn bits(self) -> u8 {
                self.0
            }

            /// Whether all of `flags` are set.
            #[inline]
            pub const fn contains(self, flags: Self) -> bool {
                self.0 & flags.0 == flags.0
            }

            /// Sets or clears `flags`.
            #[inline]
            pub const fn set(&mut self, flags: Self, on: bool) {
                self.0 = if on { self.0 | flags.0 } else { self.0 & !flags.0 };
            }
        }

        impl BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }

        impl BitOrAssign for $name {
            fn bitor_assign(&mut self, other: Self) {
                self.0 |= other.0;
            }
        }

        impl BitAnd for $name {
            type Output = Self;

            fn bitand(self, other: Self) -> Self {
                Self(self.0 & other.0)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                $(if self.contains(Self::$bit) {
                    f.write_char($letter)?;
                })*
                Ok(())
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0 & !(0 $(| $value)*) {
                    0 => write!(f, "[{self}]"),
                    reserved => write!(f, "[{self} {reserved:#04x}]"),
                }
            }
        }
    };
}

flags! {
    /// The Command Flags: RFC 6733 §3.
    CommandFlags {
        /// R: a request, not an answer.
        REQUEST = 0x80, 'R';
        /// P: agents may proxy, relay or redirect the message.
        PROXIABLE = 0x40, 'P';
        /// E: an answer that follows the error grammar.
        ERROR = 0x20, 'E';
        /// T: a request that may have been sent before.
        RETRANSMITTED = 0x10, 'T';
    }
}

flags! {
    /// The AVP Flags: RFC 6733 §4.1.
    AvpFlags {
        /// V: the header has a Vendor-ID.
        VENDOR = 0x80, 'V';
        /// M: the receiver must understand the AVP.
        MANDATORY = 0x40, 'M';
        /// P: end-to-end security in RFC 3588, reserved since.
        PROTECTED = 0x20, 'P';
    }
}
