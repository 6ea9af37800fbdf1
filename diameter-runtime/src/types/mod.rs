//! The data formats of RFC 6733 §4.2 and §4.3.

mod address;
mod data_type;
pub mod filter;
mod identity;
mod ip_octets;
mod notation;
mod number;
mod octet_string;
mod plmn_id;
mod storage;
mod tbcd;
mod text;
mod time;
mod uri;
mod utf8_string;
mod value;

pub use address::Address;
pub use data_type::DataType;
pub use filter::{IpFilterRule, QosFilterRule};
pub use identity::DiameterIdentity;
pub use ip_octets::IpOctets;
pub use octet_string::OctetString;
pub use plmn_id::PlmnId;
pub use tbcd::Tbcd;
pub(crate) use time::NTP_TO_UNIX;
pub use time::Time;
pub use uri::{DiameterUri, UriProtocol, UriTransport};
pub use utf8_string::Utf8String;
pub use value::{Value, ValueError};
