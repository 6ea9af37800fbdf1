//! The few changes that an agent makes to a message.

use std::collections::{HashMap, VecDeque};

use bytes::Bytes;
use diameter_runtime::base::{DestinationHost, DestinationRealm, RouteRecord, SessionId};
use diameter_runtime::raw::{RawAvp, RawMessage};
use diameter_runtime::{Avp, Avps, DiameterIdentity, EncodeError, Message};

use crate::link::Link;

/// `request` with a Route-Record after its last AVP (§6.1.9), or `None` if that passes `limit`.
pub(crate) fn recorded(request: &[u8], from: &Link, limit: usize) -> Option<Vec<u8>> {
    let record = from.route_record.get_or_init(|| {
        let mut record = Avps::new();
        // A host's name has been checked when its link opens.
        _ = record.push::<RouteRecord>(&from.capabilities.host);
        record
    });
    let length = request.len() + record.as_bytes().len();
    if length > limit.min(0xff_ffff) {
        return None;
    }
    let mut message = super::spare::take(length);
    message.extend_from_slice(request);
    message.extend_from_slice(record.as_bytes());
    message[1..4].copy_from_slice(&(length as u32).to_be_bytes()[1..]);
    Some(message)
}

/// RFC 7075 §3.2.2: `request` for another realm, and for no host in particular.
pub(crate) fn for_realm(
    request: RawMessage<'_>,
    realm: &DiameterIdentity,
) -> Result<Bytes, EncodeError> {
    let mut message = replaced::<DestinationRealm>(request, realm)?;
    message.avps.remove::<DestinationHost>();
    message.to_bytes()
}

/// `request` for another host.
pub(crate) fn for_host(
    request: RawMessage<'_>,
    host: &DiameterIdentity,
) -> Result<Bytes, EncodeError> {
    replaced::<DestinationHost>(request, host)?.to_bytes()
}

fn replaced<A>(request: RawMessage<'_>, name: &DiameterIdentity) -> Result<Message, EncodeError>
where
    A: Avp<Value = DiameterIdentity>,
{
    let mut message = Message::new(request.header());
    for avp in request.avps().flatten() {
        if avp.is::<A>() {
            message.avps.push::<A>(name)?;
        } else {
            message.avps.push_raw(avp);
        }
    }
    Ok(message)
}

/// `changed` with its AVPs in the order that they had in `original`, and the new ones last.
///
/// A struct is written in the order of its grammar, but §2.7 forbids a proxy to reorder.
pub(crate) fn in_order_of(
    original: RawMessage<'_>,
    changed: RawMessage<'_>,
) -> Result<Bytes, EncodeError> {
    let id = |avp: &RawAvp<'_>| (avp.code(), avp.vendor());
    let mut places = HashMap::<_, VecDeque<usize>>::new();
    for avp in original.avps().flatten() {
        places.entry(id(&avp)).or_default().push_back(avp.offset());
    }
    let mut avps = Vec::from_iter(changed.avps().flatten().map(|avp| {
        let place = places.get_mut(&id(&avp)).and_then(VecDeque::pop_front);
        // A Session-Id that is new still belongs first.
        let is_fixed = avp.is::<SessionId>();
        (place.unwrap_or(if is_fixed { 0 } else { usize::MAX }), avp)
    }));
    avps.sort_by_key(|(place, _)| *place);
    let mut message = Message::new(changed.header());
    message.avps.extend(avps.into_iter().map(|(_, avp)| avp));
    message.to_bytes()
}
