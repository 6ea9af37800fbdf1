//! What routing needs of a request, found in one walk of its AVPs.

use diameter_runtime::base::{
    AccountingRecordType, AccountingSubSessionId, AuthSessionState, DestinationHost,
    DestinationRealm, ProxyInfo, RouteRecord, SessionId, Str,
};
use diameter_runtime::raw::{RawAvp, RawMessage};
use diameter_runtime::{Avp, Command};

/// RFC 8506 §8.3. Gx uses it too.
const CC_REQUEST_TYPE: u32 = 416;

#[derive(Clone, Copy)]
pub(crate) struct Envelope<'a> {
    pub(crate) request: RawMessage<'a>,
    /// Destination-Host and Destination-Realm.
    pub(crate) host: Option<&'a [u8]>,
    pub(crate) realm: Option<&'a [u8]>,
    pub(crate) session: Option<&'a [u8]>,
    /// No request of the session is to follow.
    pub(crate) is_last: bool,
    /// An AVP has an invalid length, which hides those after it.
    pub(crate) is_cut: bool,
    /// It has a second destination, which the next node might read in place of the first.
    pub(crate) is_ambiguous: bool,
    pub(crate) has_proxy_info: bool,
    has_path: bool,
    has_sub_session: bool,
}

impl<'a> Envelope<'a> {
    pub(crate) fn of(request: RawMessage<'a>) -> Self {
        *Self::of_in(request, &mut None)
    }

    /// Makes it in `place`, since copying what has just been written would stall.
    #[inline]
    pub(crate) fn of_in<'p>(request: RawMessage<'a>, place: &'p mut Option<Self>) -> &'p Self {
        let envelope = place.insert(Self {
            request,
            host: None,
            realm: None,
            session: None,
            is_last: request.header().code == Str::CODE,
            is_cut: false,
            is_ambiguous: false,
            has_proxy_info: false,
            has_path: false,
            has_sub_session: false,
        });
        envelope.walk();
        envelope
    }

    fn walk(&mut self) {
        for avp in self.request.avps() {
            match avp {
                Ok(avp) => self.note(avp),
                Err(_) => self.is_cut = true,
            }
        }
        self.is_last &= !self.has_sub_session;
    }

    #[inline(always)]
    fn note(&mut self, avp: RawAvp<'a>) {
        // An empty one names nobody, and is the decoder's to judge.
        let data =
            || Some(avp.data()).filter(|it| !it.is_empty() && avp.vendor().unwrap_or(0) == 0);
        let is = |value| data() == Some(&[0, 0, 0, value]);
        match avp.code() {
            SessionId::CODE => self.session = self.session.or_else(data),
            DestinationRealm::CODE => self.is_ambiguous |= differs(&mut self.realm, data()),
            DestinationHost::CODE => self.is_ambiguous |= differs(&mut self.host, data()),
            ProxyInfo::CODE => self.has_proxy_info |= data().is_some(),
            RouteRecord::CODE => self.has_path |= data().is_some(),
            AccountingSubSessionId::CODE => self.has_sub_session |= data().is_some(),
            // EVENT_RECORD and STOP_RECORD, NO_STATE_MAINTAINED, TERMINATION_ and EVENT_REQUEST.
            AccountingRecordType::CODE => self.is_last |= is(1) || is(4),
            AuthSessionState::CODE => self.is_last |= is(1),
            CC_REQUEST_TYPE => self.is_last |= is(3) || is(4),
            _ => {}
        }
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
#[inline]
fn differs<'a>(first: &mut Option<&'a [u8]>, name: Option<&'a [u8]>) -> bool {
    let Some(first) = first else {
        *first = name;
        return false;
    };
    name.is_some_and(|name| !first.eq_ignore_ascii_case(name))
}
