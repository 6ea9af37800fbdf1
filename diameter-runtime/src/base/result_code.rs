//! The classes of result codes: RFC 6733 §7.1.

use super::ResultCode;

/// What the thousands digit of a result code says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ResultClass {
    /// 1xxx: more is needed before the request can be satisfied.
    Informational,
    /// 2xxx: the request was completed.
    Success,
    /// 3xxx: a matter for each hop, sent with the E bit.
    ProtocolError,
    /// 4xxx: the request may succeed later.
    TransientFailure,
    /// 5xxx, and any class that the RFC does not define: do not try again.
    PermanentFailure,
}

impl ResultCode {
    /// The class of this code.
    pub const fn class(self) -> ResultClass {
        match self.0 / 1000 {
            1 => ResultClass::Informational,
            2 => ResultClass::Success,
            3 => ResultClass::ProtocolError,
            4 => ResultClass::TransientFailure,
            _ => ResultClass::PermanentFailure,
        }
    }

    /// Whether this is 2xxx.
    pub const fn is_success(self) -> bool {
        matches!(self.class(), ResultClass::Success)
    }

    /// Whether this is 3xxx.
    pub const fn is_protocol_error(self) -> bool {
        matches!(self.class(), ResultClass::ProtocolError)
    }
}
