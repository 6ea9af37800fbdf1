//! The data formats of RFC 6733 §4.2 and §4.3.

mod data_type;
mod identity;
mod number;
mod octet_string;
mod storage;
mod utf8_string;
mod value;

pub use data_type::DataType;
pub use identity::DiameterIdentity;
pub use octet_string::OctetString;
pub use utf8_string::Utf8String;
pub use value::{Value, ValueError};
