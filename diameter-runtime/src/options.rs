//! How much a decoder lets pass.

/// The default limit on a message's length: 1 MiB.
pub(crate) const MAX_MESSAGE_LENGTH: usize = 1 << 20;

/// The limits of a decoder, and the deviations that it tolerates. The default tolerates none.
///
/// ```
/// use diameter_runtime::{DecodeOptions, Deviation};
///
/// let options = DecodeOptions::strict().tolerate(Deviation::MisplacedAvp).max_depth(8);
/// assert!(options.tolerates(Deviation::MisplacedAvp));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeOptions {
    tolerated: u32,
    pub(crate) max_message_length: usize,
    pub(crate) max_depth: usize,
}

impl DecodeOptions {
    /// Refuses every deviation.
    pub const fn strict() -> Self {
        Self {
            tolerated: 0,
            max_message_length: MAX_MESSAGE_LENGTH,
            max_depth: 32,
        }
    }

    /// Tolerates every deviation, so that only a message that cannot be read is refused.
    pub const fn tolerant() -> Self {
        Self {
            tolerated: u32::MAX,
            ..Self::strict()
        }
    }

    /// Accepts this deviation, and reports it beside the message.
    #[must_use]
    pub const fn tolerate(mut self, deviation: Deviation) -> Self {
        self.tolerated |= 1 << deviation as u32;
        self
    }

    /// Refuses this deviation.
    #[must_use]
    pub const fn refuse(mut self, deviation: Deviation) -> Self {
        self.tolerated &= !(1 << deviation as u32);
        self
    }

    /// Refuses a longer message with DIAMETER_INVALID_MESSAGE_LENGTH. The default is 1 MiB.
    #[must_use]
    pub const fn max_message_length(mut self, octets: usize) -> Self {
        self.max_message_length = octets;
        self
    }

    /// Refuses groups nested deeper with DIAMETER_UNABLE_TO_COMPLY. The default is 32.
    ///
    /// Each level takes a frame of the stack, so a value above 256 counts as 256.
    #[must_use]
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.max_depth = if levels < 256 { levels } else { 256 };
        self
    }

    /// Whether this deviation is accepted.
    pub const fn tolerates(&self, deviation: Deviation) -> bool {
        self.tolerated & (1 << deviation as u32) != 0
    }
}

impl Default for DecodeOptions {
    fn default() -> Self {
        Self::strict()
    }
}

/// A way to break the rules that still leaves a message readable.
///
/// Where one is tolerated, an AVP that does not fit its field is kept in the struct's `other`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Deviation {
    /// A request has the E bit, or a P bit that its command does not have (3008).
    HeaderBits,
    /// An AVP of a request has an M bit that its definition rules out (3009).
    AvpBits,
    /// A request has an AVP with the M bit that is not understood (5001).
    UnsupportedAvp,
    /// A request has an Enumerated with the M bit whose value is not listed (5004).
    UnlistedValue,
    /// An AVP's data is not a value of its type (5004).
    InvalidValue,
    /// A required AVP is absent (5005). Its field then holds
    /// [a placeholder](crate::Value::placeholder).
    MissingAvp,
    /// The grammar rules an AVP out (5008).
    AvpNotAllowed,
    /// An AVP is not at its fixed position (5008).
    MisplacedAvp,
    /// An AVP occurs more often than the grammar allows (5009).
    RepeatedAvp,
    /// An AVP's data has a length that its type does not have (5014).
    DataLength,
    /// A group's length leaves out the padding of its last member (5014).
    MissingPadding,
}
