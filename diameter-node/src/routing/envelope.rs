//! What routing needs of a request, found in one walk of its AVPs.

use diameter_runtime::base::{
    AccountingRecordType, AccountingSubSessionId, AuthSessionState, DestinationHost,
    DestinationRealm, ProxyInfo, RouteRecord, SessionId, Str,
};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Avp, Command};

use super::bindings::Session;

/// RFC 8506 §8.3. Gx uses it too.
const CC_REQUEST_TYPE: u32 = 416;

#[derive(Clone, Copy)]
pub(crate) struct Envelope<'a> {
    pub(crate) request: RawMessage<'a>,
    /// Destination-Host and Destination-Realm.
    pub(crate) host: Option<&'a [u8]>,
    pub(crate) realm: Option<&'a [u8]>,
    pub(crate) session: Option<&'a [u8]>,
    /// The session's, if it has been worked out ahead.
    pub(crate) number: Option<Session>,
    /// No request of the session is to follow.
    pub(crate) is_last: bool,
    /// An AVP has an invalid length, which hides those after it.
    pub(crate) is_cut: bool,
    /// It has a second destination, which the next node might read in place of the first.
    pub(crate) is_ambiguous: bool,
    pub(crate) has_proxy_info: bool,
    has_path: bool,
}

impl<'a> Envelope<'a> {
    pub(crate) fn of(request: RawMessage<'a>) -> Self {
        let mut envelope = Self {
            request,
            host: None,
            realm: None,
            session: None,
            number: None,
            is_last: request.header().code == Str::CODE,
            is_cut: false,
            is_ambiguous: false,
            has_proxy_info: false,
            has_path: false,
        };
        let mut sub_session = false;
        for avp in request.avps() {
            let Ok(avp) = avp else {
                envelope.is_cut = true;
                break;
            };
            // An empty one names nobody, and is the decoder's to judge.
            if avp.vendor().is_some_and(|vendor| vendor != 0) || avp.data().is_empty() {
                continue;
            }
            match (avp.code(), avp.data()) {
                (DestinationHost::CODE, host) => {
                    envelope.is_ambiguous |= differs(&mut envelope.host, host)
                }
                (DestinationRealm::CODE, realm) => {
                    envelope.is_ambiguous |= differs(&mut envelope.realm, realm)
                }
                (SessionId::CODE, session) => _ = envelope.session.get_or_insert(session),
                (ProxyInfo::CODE, _) => envelope.has_proxy_info = true,
                (RouteRecord::CODE, _) => envelope.has_path = true,
                (AccountingSubSessionId::CODE, _) => sub_session = true,
                // EVENT_RECORD and STOP_RECORD, NO_STATE_MAINTAINED, TERMINATION_ and EVENT_REQUEST.
                (AccountingRecordType::CODE, [0, 0, 0, 1 | 4])
                | (AuthSessionState::CODE, [0, 0, 0, 1])
                | (CC_REQUEST_TYPE, [0, 0, 0, 3 | 4]) => envelope.is_last = true,
                _ => {}
            }
        }
        envelope.is_last &= !sub_session;
        envelope
    }

    pub(crate) fn application(&self) -> u32 {
        self.request.header().application
    }

    /// Each Route-Record.
    pub(crate) fn path(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let avps = self.has_path.then(|| self.request.avps().flatten());
        let records = avps.into_iter().flatten();
        records
            .filter(|avp| avp.code() == RouteRecord::CODE && avp.vendor().unwrap_or(0) == 0)
            .map(|avp| avp.data())
    }

    pub(crate) fn has_passed(&self, host: &str) -> bool {
        self.has_path
            && self
                .path()
                .any(|hop| hop.eq_ignore_ascii_case(host.as_bytes()))
    }
}

/// Keeps the first name, and tells whether `name` is another.
fn differs<'a>(first: &mut Option<&'a [u8]>, name: &'a [u8]) -> bool {
    let differs = first.is_some_and(|first| !first.eq_ignore_ascii_case(name));
    first.get_or_insert(name);
    differs
}
