//! A session's own requests: how they are changed, sent, and sent again.

use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Answer, Avp, Command, CommandFlags, EncodeError, Message};

use crate::link::Link;
use crate::{Node, SendError, Sending, send};

pub(super) fn untyped(message: &impl Command) -> Result<Message, SendError> {
    let bytes = message.to_bytes()?;
    let raw = RawMessage::parse(&bytes).map_err(|error| SendError::Invalid(error.to_string()))?;
    Ok(raw.into())
}

/// Makes `value` the message's only `A`.
pub(super) fn set<A: Avp>(
    message: &mut Message,
    value: impl Into<A::Value>,
) -> Result<(), EncodeError> {
    message.avps.remove::<A>();
    message.avps.push::<A>(value)
}

/// An answer as the machines read it, and as the user gets it.
pub(super) struct Answered<A> {
    pub(super) message: Message,
    pub(super) typed: Result<A, SendError>,
}

/// A request that may be sent more than once.
pub(super) struct Outgoing {
    pub(super) message: Message,
    /// Set while an earlier attempt may have been carried out.
    unanswered: Option<u32>,
}

impl Outgoing {
    pub(super) fn new(message: Message) -> Self {
        let header = message.header;
        let repeated = header.flags.contains(CommandFlags::RETRANSMITTED);
        Self {
            message,
            unanswered: repeated.then_some(header.end_to_end),
        }
    }

    /// §3: after an attempt that got no answer, the next is marked as its duplicate.
    pub(super) async fn send<A: Answer + Send + 'static>(
        &mut self,
        node: &Node,
    ) -> Result<Answered<A>, SendError> {
        let header = &mut self.message.header;
        let end_to_end = self.unanswered.unwrap_or_else(|| node.core.end_to_end());
        header.end_to_end = end_to_end;
        header
            .flags
            .set(CommandFlags::RETRANSMITTED, self.unanswered.is_some());
        let sending = Sending::new(&node.core, self.message.to_bytes(), read::<A>);
        let answer = sending.end_to_end(end_to_end).await;
        if let Err(SendError::Timeout | SendError::LinkLost { .. }) = answer {
            self.unanswered = Some(end_to_end);
        }
        answer
    }

    pub(super) fn may_have_arrived(&self) -> bool {
        self.unanswered.is_some()
    }
}

fn read<A: Answer>(link: &Link, answer: &[u8]) -> Result<Answered<A>, SendError> {
    Ok(Answered {
        message: send::read_untyped(link, answer)?,
        typed: send::read_typed(link, answer),
    })
}
