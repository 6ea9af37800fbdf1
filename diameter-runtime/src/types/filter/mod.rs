//! The parts of an [`IpFilterRule`] and a [`QosFilterRule`].
//!
//! Both are written `action dir proto from src to dst [options]`. What stands between the action
//! and the options is a [`Flow`].

mod flow;
mod ip_option;
mod ip_rule;
mod plain;
mod qos_rule;
#[cfg(test)]
mod tests;
mod words;

pub use flow::{Direction, Endpoint, Flow, Hosts};
pub use ip_option::{IpOption, Presence, RuleOption, TcpFlag, TcpOption};
pub use ip_rule::{Action, IpFilterRule};
pub use qos_rule::{Dscp, Metering, QosAction, QosFilterRule};

/// Implements what both rules have. Each is a newtype of text that `Parts::read` has accepted, and
/// is read again on demand, which keeps it as small as a string.
macro_rules! rule_text {
    ($name:ident, placeholder = $placeholder:literal, plain = $is_plain:expr) => {
        impl $name {
            /// The text, as it is on the wire.
            pub fn as_str(&self) -> &str {
                &self.0
            }

            /// The packets that the rule is about.
            pub fn flow(&self) -> Flow {
                self.parts().flow
            }

            fn parts(&self) -> Parts {
                Parts::read(self.as_str()).expect("the text was read when the rule was made")
            }
        }

        impl ::std::str::FromStr for $name {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                if !$is_plain(text.as_bytes()) {
                    Parts::read(text)?;
                }
                Ok(Self(text.into()))
            }
        }

        impl $crate::types::Value for $name {
            const TYPE: $crate::types::DataType = $crate::types::DataType::$name;

            fn decode(data: &[u8]) -> Result<Self, ValueError> {
                $crate::types::notation::ascii(data)?.parse()
            }

            fn encode(&self, out: &mut ::bytes::BytesMut) -> Result<(), ValueError> {
                out.extend_from_slice(self.as_str().as_bytes());
                Ok(())
            }

            #[inline]
            fn placeholder() -> Self {
                Self($placeholder.into())
            }

            fn __read(&mut self, data: &[u8], reader: &mut $crate::typed::Reader<'_>) -> bool {
                if $is_plain(data) {
                    return self.0.__read(data, reader);
                }
                Self::decode(data).map(|rule| *self = rule).is_ok()
            }

            #[inline]
            fn __write<'w>(
                &self,
                head: &$crate::typed::Head,
                writer: &mut $crate::typed::Writer<'w>,
                end: $crate::typed::End<'w>,
            ) -> $crate::typed::End<'w> {
                self.0.__write(head, writer, end)
            }
        }

        impl From<&$name> for $name {
            #[inline]
            fn from(rule: &$name) -> Self {
                rule.clone()
            }
        }

        impl ::std::fmt::Display for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl ::std::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Debug::fmt(self.as_str(), f)
            }
        }
    };
}
use rule_text;
