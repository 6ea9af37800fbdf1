//! A message of any command, owned and unchecked.

use bytes::{Bytes, BytesMut};

use crate::raw::RawMessage;
use crate::typed::Writer;
use crate::{Avps, EncodeError, Header};

/// A header and AVPs, bound to no grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// The header.
    pub header: Header,
    /// The AVPs, in wire order.
    pub avps: Avps,
}

impl Message {
    /// A message with no AVP yet.
    pub const fn new(header: Header) -> Self {
        Self {
            header,
            avps: Avps::new(),
        }
    }

    /// Appends the message to `out`, which an error leaves as it was.
    pub fn encode(&self, out: &mut BytesMut) -> Result<(), EncodeError> {
        Writer::run(out, |writer, end| {
            let avps = self.avps.as_bytes();
            writer.message(
                "message",
                self.header,
                |writer, end| writer.raw(avps, end),
                end,
            )
        })
    }

    /// The message in a buffer of its own.
    pub fn to_bytes(&self) -> Result<Bytes, EncodeError> {
        let mut out = BytesMut::with_capacity(Header::LENGTH + self.avps.as_bytes().len());
        self.encode(&mut out)?;
        Ok(out.freeze())
    }
}

impl From<RawMessage<'_>> for Message {
    fn from(raw: RawMessage<'_>) -> Self {
        let mut message = Self::new(raw.header());
        message.avps.append(raw.avps().as_bytes());
        message
    }
}
