//! What a route asks of a request's AVPs.

use diameter_runtime::raw::{RawAvp, RawAvps};

/// An AVP's code and vendor, which is 0 for none.
type Id = (u32, u32);

/// No dictionary nests deeper.
const MAX_DEPTH: usize = 16;

/// A test of an AVP's value, for [`Route::when`](super::Route::when). It needs no dictionary.
///
/// A path names AVPs by code and vendor (0 for none), from the top level down through groups. The
/// condition holds if any AVP at that path passes. Values are the AVP's octets, with their case.
///
/// ```
/// use diameter_node::routing::Condition;
///
/// let user_name = Condition::prefix([(1, 0)], "00101");
/// // Subscription-Id-Data, where Subscription-Id-Type is END_USER_IMSI.
/// let imsi = Condition::prefix([(443, 0), (444, 0)], "00101").beside((450, 0), 1u32.to_be_bytes());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Condition {
    pub(super) place: Place,
    pub(super) value: Vec<u8>,
    pub(super) whole: bool,
}

impl Condition {
    /// The value is `value`.
    pub fn equals(path: impl IntoIterator<Item = (u32, u32)>, value: impl AsRef<[u8]>) -> Self {
        Self {
            whole: true,
            ..Self::prefix(path, value)
        }
    }

    /// The value starts with `prefix`.
    pub fn prefix(path: impl IntoIterator<Item = (u32, u32)>, prefix: impl AsRef<[u8]>) -> Self {
        Self {
            place: Place {
                path: path.into_iter().collect(),
                siblings: Vec::new(),
            },
            value: prefix.as_ref().into(),
            whole: false,
        }
    }

    /// The AVP is there.
    pub fn present(path: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self::prefix(path, [])
    }

    /// Looks only in the groups where the member `sibling` has this value.
    pub fn beside(mut self, sibling: (u32, u32), value: impl AsRef<[u8]>) -> Self {
        self.place.siblings.push((sibling, value.as_ref().into()));
        self
    }

    pub(super) fn fault(&self) -> Option<&'static str> {
        (!(1..=MAX_DEPTH).contains(&self.place.path.len()))
            .then_some("has a condition whose path is not 1 to 16 AVPs long")
    }

    pub(super) fn holds(&self, avps: RawAvps<'_>) -> bool {
        let mut holds = false;
        self.place
            .visit(avps, &mut |value| holds |= self.accepts(value));
        holds
    }

    pub(super) fn accepts(&self, value: &[u8]) -> bool {
        value.starts_with(&self.value) && (!self.whole || value.len() == self.value.len())
    }
}

/// Where a condition looks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    path: Vec<Id>,
    siblings: Vec<(Id, Vec<u8>)>,
}

impl Place {
    /// Shows each value that stands here.
    pub(super) fn visit<'a>(&self, avps: RawAvps<'a>, show: &mut impl FnMut(&'a [u8])) {
        self.descend(&self.path, avps, show);
    }

    fn descend<'a>(&self, path: &[Id], avps: RawAvps<'a>, show: &mut impl FnMut(&'a [u8])) {
        let named = |id: Id| avps.clone().flatten().filter(move |avp| is(avp, id));
        let is_there = |(id, value): &(Id, Vec<u8>)| named(*id).any(|avp| avp.data() == value);
        match path {
            [leaf] if self.siblings.iter().all(is_there) => {
                named(*leaf).for_each(|avp| show(avp.data()));
            }
            [] | [_] => {}
            [group, rest @ ..] => {
                named(*group).for_each(|avp| self.descend(rest, avp.members(), show));
            }
        }
    }
}

fn is(avp: &RawAvp<'_>, (code, vendor): Id) -> bool {
    avp.code() == code && avp.vendor().unwrap_or(0) == vendor
}
