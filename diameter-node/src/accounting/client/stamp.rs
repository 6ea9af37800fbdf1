//! Makes a record of the user's request.

use diameter_runtime::base::{
    AccountingRecordNumber, AccountingRecordType as Type, AccountingSubSessionId,
    AcctMultiSessionId, Acr, Class, EventTimestamp, SessionId, UserName,
};
use diameter_runtime::raw::{RawAvp, RawMessage};
use diameter_runtime::{Avp, Avps, Command, CommandFlags, EncodeError, Message, Request, Time};

use super::RecordError;

/// Any application's Accounting-Request.
pub(super) fn untyped<R: Request>(request: &R) -> Result<Message, RecordError> {
    const { assert!(R::CODE == Acr::CODE, "not an Accounting-Request") };
    let bytes = request.to_bytes()?;
    let raw = RawMessage::parse(&bytes).map_err(|error| RecordError::Invalid(error.to_string()))?;
    Ok(raw.into())
}

pub(super) fn number(request: &Message) -> u32 {
    request
        .avps
        .get::<AccountingRecordNumber>()
        .ok()
        .flatten()
        .unwrap_or(0)
}

pub(super) fn sub_session(request: &Message) -> u64 {
    request
        .avps
        .get::<AccountingSubSessionId>()
        .ok()
        .flatten()
        .unwrap_or(0)
}

/// The AVPs that each record of a session has as its first did: §9.6.
pub(super) fn identity(request: &Message) -> Avps {
    let avps = request.avps.iter();
    avps.filter(|avp| {
        avp.is::<SessionId>()
            || avp.is::<AccountingSubSessionId>()
            || avp.is::<AcctMultiSessionId>()
    })
    .collect()
}

/// The AVPs that a session's later records must have too: §9.5 and §8.20.
pub(super) fn heritage(request: &Message) -> Avps {
    let avps = request.avps.iter();
    avps.filter(|avp| avp.is::<UserName>() || avp.is::<Class>())
        .collect()
}

/// Gives a request those of `heritage` of which it has none.
pub(super) fn inherit(mut request: Message, heritage: &Avps) -> Message {
    let is_lacking = |avp: &RawAvp<'_>| {
        let mut own = request.avps.iter();
        !own.any(|it| (it.code(), it.vendor()) == (avp.code(), avp.vendor()))
    };
    let lacking = Vec::from_iter(heritage.iter().filter(is_lacking));
    request.avps.extend(lacking);
    request
}

pub(super) fn set<A: Avp>(avps: &mut Avps, value: impl Into<A::Value>) -> Result<(), EncodeError> {
    avps.remove::<A>();
    avps.push::<A>(value)
}

/// Each AVP that is set takes the place of the request's own, or else goes to the end.
pub(super) fn stamp(
    request: &Message,
    identity: &Avps,
    kind: Type,
    number: u32,
) -> Result<Message, EncodeError> {
    let mut ours = identity.clone();
    ours.push::<Type>(kind)?;
    ours.push::<AccountingRecordNumber>(number)?;
    // A record may arrive days late.
    if !request.avps.iter().any(|avp| avp.is::<EventTimestamp>()) {
        ours.push::<EventTimestamp>(Time::now())?;
    }
    let mut ours = Vec::from_iter(ours.iter());
    let mut record = Message::new(request.header);
    record.header.flags.set(CommandFlags::RETRANSMITTED, false);
    for avp in request.avps.iter() {
        match ours
            .iter()
            .position(|it| (it.code(), it.vendor()) == (avp.code(), avp.vendor()))
        {
            Some(index) => record.avps.push_raw(ours.remove(index)),
            // The session has no sub-session, and its key must not change.
            None if avp.is::<AccountingSubSessionId>() => {}
            None => record.avps.push_raw(avp),
        }
    }
    record.avps.extend(ours);
    Ok(record)
}
