//! The AVPs that a session's later requests need, as they were on the wire and in one allocation.

use std::collections::BTreeSet;

use diameter_runtime::base::{AcctMultiSessionId, Class, DestinationRealm, OriginHost, UserName};
use diameter_runtime::raw::{RawAvp, RawAvps};
use diameter_runtime::{Avp, Avps, Utf8String};

use crate::session::facts::credit;

/// What the default termination repeats.
const OF_REQUESTS: &[u32] = &[
    DestinationRealm::CODE,
    UserName::CODE,
    credit::SERVICE_CONTEXT_ID,
];
const OF_ANSWERS: &[u32] = &[OriginHost::CODE, AcctMultiSessionId::CODE, Class::CODE];
/// The octets that are kept of an answer: four times the Class that §8.20 lets a server expect.
const MAX_OF_ANSWER: usize = 16 * 1024;

#[derive(Default)]
pub(super) struct Kept(Box<[u8]>);

impl Kept {
    pub(super) fn note_request(&mut self, request: &Avps) {
        self.replace(Avps::from_iter(among(request.iter(), OF_REQUESTS)));
    }

    /// False, with nothing kept, if it is too much.
    pub(super) fn note_answer(&mut self, answer: &Avps) -> bool {
        let new = Avps::from_iter(among(answer.iter(), OF_ANSWERS));
        let fits = new.as_bytes().len() <= MAX_OF_ANSWER;
        if fits {
            self.replace(new);
        }
        fits
    }

    pub(super) fn of_requests(&self) -> impl Iterator<Item = RawAvp<'_>> {
        among(self.avps(), OF_REQUESTS)
    }

    pub(super) fn classes(&self) -> impl Iterator<Item = RawAvp<'_>> {
        among(self.avps(), &[Class::CODE])
    }

    pub(super) fn server(&self) -> Option<Utf8String> {
        among(self.avps(), &[OriginHost::CODE]).find_map(|avp| avp.value().ok())
    }

    pub(super) fn multi_session_id(&self) -> Option<Utf8String> {
        among(self.avps(), &[AcctMultiSessionId::CODE]).find_map(|avp| avp.value().ok())
    }

    /// A code that `new` lacks keeps its AVPs.
    fn replace(&mut self, new: Avps) {
        let codes = BTreeSet::from_iter(new.iter().map(|avp| avp.code()));
        let stays = |old: &RawAvp<'_>| !codes.contains(&old.code());
        let all = Avps::from_iter(self.avps().filter(stays).chain(new.iter()));
        self.0 = all.as_bytes().into();
    }

    fn avps(&self) -> impl Iterator<Item = RawAvp<'_>> {
        RawAvps::new(&self.0).flatten()
    }
}

fn among<'a>(
    avps: impl Iterator<Item = RawAvp<'a>>,
    codes: &'static [u32],
) -> impl Iterator<Item = RawAvp<'a>> {
    let is_wanted = |avp: &RawAvp<'_>| avp.vendor().is_none() && codes.contains(&avp.code());
    avps.filter(is_wanted)
}
