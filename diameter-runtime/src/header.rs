//! The message header: RFC 6733 §3.

use crate::flags::CommandFlags;

/// The largest number that the 24-bit length and command code fields hold.
pub(crate) const MAX_24_BITS: u32 = 0x00ff_ffff;

/// A message's header, but for the version and the length, which the codec takes care of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Header {
    /// The R, P, E and T bits.
    pub flags: CommandFlags,
    /// The Command Code, of 24 bits.
    pub code: u32,
    /// The Application-ID.
    pub application: u32,
    /// Matches an answer to its request on one connection.
    pub hop_by_hop: u32,
    /// Finds duplicates, together with Origin-Host.
    pub end_to_end: u32,
}

impl Header {
    /// The octets that a header takes on the wire.
    pub const LENGTH: usize = 20;
    pub(crate) const VERSION: u8 = 1;

    /// A header whose identifiers are zero.
    pub const fn new(code: u32, application: u32, flags: CommandFlags) -> Self {
        Self {
            flags,
            code,
            application,
            hop_by_hop: 0,
            end_to_end: 0,
        }
    }

    /// Reads the header at the start of `message` without judging it. `None` if it is cut short.
    #[inline]
    pub fn peek(message: &[u8]) -> Option<Self> {
        let words = message.first_chunk::<{ Self::LENGTH }>()?.as_chunks().0;
        let word = |index: usize| u32::from_be_bytes(words[index]);
        Some(Self {
            flags: CommandFlags::from_bits(words[1][0]),
            code: word(1) & MAX_24_BITS,
            application: word(2),
            hop_by_hop: word(3),
            end_to_end: word(4),
        })
    }

    /// Whether the R bit is set.
    #[inline]
    pub const fn is_request(&self) -> bool {
        self.flags.contains(CommandFlags::REQUEST)
    }

    /// Whether the P bit is set.
    #[inline]
    pub const fn is_proxiable(&self) -> bool {
        self.flags.contains(CommandFlags::PROXIABLE)
    }

    /// Whether the E bit is set.
    #[inline]
    pub const fn is_error(&self) -> bool {
        self.flags.contains(CommandFlags::ERROR)
    }

    /// The header of the answer to this request (§6.2).
    pub(crate) fn answer(self, error: bool) -> Self {
        let mut flags = self.flags & CommandFlags::PROXIABLE;
        flags.set(CommandFlags::ERROR, error);
        Self { flags, ..self }
    }

    /// The header as version 1 with a length of zero.
    #[inline]
    pub(crate) fn to_wire(self) -> [u8; Self::LENGTH] {
        let words = [
            u32::from(Self::VERSION) << 24,
            u32::from(self.flags.bits()) << 24 | self.code,
            self.application,
            self.hop_by_hop,
            self.end_to_end,
        ];
        let mut wire = [0; Self::LENGTH];
        wire.copy_from_slice(words.map(u32::to_be_bytes).as_flattened());
        wire
    }
}

/// The Message Length field, if `message` reaches that far.
#[inline]
pub(crate) fn stated_length(message: &[u8]) -> Option<usize> {
    Some((u32::from_be_bytes(*message.first_chunk()?) & MAX_24_BITS) as usize)
}
