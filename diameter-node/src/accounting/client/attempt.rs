//! One try at delivering a record.

use std::sync::Arc;

use bytes::Bytes;
use diameter_runtime::base::{AccountingRecordNumber, ExperimentalResult, ResultCode, SessionId};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{CommandFlags, Outcome};

use super::RecordError;
use crate::accounting::machine::client::Event;
use crate::accounting::{Record, value};
use crate::node::Core;
use crate::routing::envelope::Envelope;
use crate::routing::plan::Plan;
use crate::routing::router::{Choice, Query, Router, Sender};
use crate::{SendError, Sending};

/// The answer with success, or why there is none.
pub(super) type Verdict = Result<Bytes, RecordError>;

/// What the header of a try has.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub(super) end_to_end: u32,
    /// The T flag.
    pub(super) is_replay: bool,
}

impl Attempt {
    pub(super) fn new(core: &Core, is_replay: bool) -> Self {
        Self {
            end_to_end: core.end_to_end(),
            is_replay,
        }
    }

    pub(super) async fn run(self, core: &Arc<Core>, record: &Record) -> Verdict {
        let mut request = record.message().to_vec();
        let mut flags = record.header().flags;
        flags.set(CommandFlags::RETRANSMITTED, self.is_replay);
        request[4] = flags.bits();
        request[16..20].copy_from_slice(&self.end_to_end.to_be_bytes());
        let sending = Sending::new(core, Ok(request.into()), |_, answer| {
            Ok(Bytes::copy_from_slice(answer))
        });
        let answer = sending.end_to_end(self.end_to_end).await;
        judge(record, answer.map_err(RecordError::Unanswered)?)
    }
}

/// Why no record like this one could be sent now, if so.
pub(super) fn lack_of_route(core: &Core, record: &Record) -> Option<SendError> {
    let (routes, envelope) = (
        core.routes(),
        &Envelope::of(RawMessage::parse(record.message()).ok()?),
    );
    let plan = &Plan::new(core, &routes, envelope, 0);
    let query = Query {
        envelope,
        plan,
        sender: Sender::Node,
        not: None,
        spared: &[],
    };
    // The node may be its own server.
    let may_stay = core.settings.handlers.find(record.header()).is_some();
    match Router::new(core).choose(&query) {
        Choice::None(reason) if !may_stay => Some(SendError::NoRoute { reason }),
        _ => None,
    }
}

/// The event of §8.2.
pub(super) fn event(verdict: &Verdict, has_space: bool) -> Event {
    match verdict {
        Ok(_) => Event::SuccessfulAnswer,
        Err(RecordError::Refused(_)) => Event::FailedAnswer,
        Err(_) => Event::FailureToSend(has_space),
    }
}

/// Whether a record that failed so may have been stored, or has met an outage.
pub(super) fn leaves_doubt(error: &RecordError) -> bool {
    match error {
        RecordError::Declined(outcome) => *outcome == ResultCode::UNABLE_TO_DELIVER,
        _ => true,
    }
}

/// A record is let go only for an answer that is clearly its own, and clearly final.
fn judge(record: &Record, answer: Bytes) -> Verdict {
    let outcome = value::<ExperimentalResult>(&answer)
        .map(|result| Outcome::from(&result))
        .or_else(|| value::<ResultCode>(&answer).map(Outcome::from));
    // A server's cache of duplicates gives another's answer if an identifier repeats over a restart.
    let is_ours = value::<AccountingRecordNumber>(&answer)
        .is_none_or(|it| it == record.record_number())
        && session_id(&answer).is_none_or(|it| Some(it) == session_id(record.message()));
    let Some(outcome) = outcome.filter(|_| is_ours) else {
        tracing::warn!(?record, "an answer has no result, or is another record's");
        return Err(RecordError::Declined(ResultCode::UNABLE_TO_DELIVER.into()));
    };
    match outcome.code() {
        2000..3000 => Ok(answer),
        // DIAMETER_INVALID_HDR_BITS and _AVP_BITS are the record's own faults.
        3008 | 3009 => Err(RecordError::Refused(outcome)),
        1000..5000 => Err(RecordError::Declined(outcome)),
        _ => Err(RecordError::Refused(outcome)),
    }
}

fn session_id(message: &[u8]) -> Option<&[u8]> {
    Some(
        RawMessage::parse(message)
            .ok()?
            .avps()
            .first::<SessionId>()?
            .data(),
    )
}
