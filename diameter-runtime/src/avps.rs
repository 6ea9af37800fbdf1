//! An owned list of AVPs that no grammar describes.

use std::fmt;

use bytes::BytesMut;

use crate::avp::Key;
use crate::raw::{RawAvp, RawAvps, padded};
use crate::typed::{End, Head, Writer};
use crate::{Avp, AvpFlags, EncodeError, List, Value, ValueError};

/// AVPs as they are on the wire, in order, with typed access.
///
/// It is the `other` field of each command and group: what `* [ AVP ]` matched, and whatever a
/// tolerant decoder could not put in its own field. It is written back as it is, unchecked.
///
/// ```
/// use diameter_runtime::Avps;
/// use diameter_runtime::base::{Class, SessionTimeout};
///
/// let mut avps = Avps::new();
/// avps.push::<SessionTimeout>(3600u32)?;
/// avps.push::<Class>("gold")?;
/// assert_eq!(avps.get::<SessionTimeout>()?, Some(3600));
/// assert_eq!(avps.remove::<Class>(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Avps(List<u8>);

impl Avps {
    /// An empty list.
    #[inline]
    pub const fn new() -> Self {
        Self(List::new())
    }

    /// Whether there is no AVP.
    #[inline]
    pub fn is_empty(&self) -> bool {
        // Nothing here takes memory without using it, or shortens the list in place.
        !self.0.0.has_memory()
    }

    /// The value of the first `A`.
    pub fn get<A: Avp>(&self) -> Result<Option<A::Value>, ValueError> {
        self.all::<A>().next().transpose()
    }

    /// The value of each `A`.
    pub fn all<A: Avp>(&self) -> impl Iterator<Item = Result<A::Value, ValueError>> {
        self.iter().filter(RawAvp::is::<A>).map(|avp| avp.value())
    }

    /// Each AVP. In a Failed-AVP, which may hold one of invalid length, it stops before that one.
    pub fn iter(&self) -> impl Iterator<Item = RawAvp<'_>> + Clone {
        RawAvps::new(&self.0).flatten()
    }

    /// Appends an `A`, with the flags of its definition.
    pub fn push<A: Avp>(&mut self, value: impl Into<A::Value>) -> Result<(), EncodeError> {
        self.write(|writer, end| value.into().__write(&Head::of::<A>(), writer, end))
    }

    /// Appends an AVP that has no definition. The V bit follows `vendor`, whatever `flags` says.
    pub fn push_data(
        &mut self,
        code: u32,
        vendor: Option<u32>,
        flags: AvpFlags,
        data: &[u8],
    ) -> Result<(), EncodeError> {
        let head = Head::undefined(code, vendor, flags);
        let Some(stamp) = head.stamp.with_length(data.len()) else {
            // The writer says what is wrong.
            return self.write(|writer, end| writer.octets(&head, data, end));
        };
        self.append(stamp.as_bytes());
        self.append(data);
        Ok(())
    }

    /// Appends a copy of an AVP.
    pub fn push_raw(&mut self, avp: RawAvp<'_>) {
        self.append(avp.as_bytes());
    }

    /// Removes each `A`, and tells how many there were.
    pub fn remove<A: Avp>(&mut self) -> usize {
        let mut removed = 0;
        self.retain(|avp| {
            removed += usize::from(avp.is::<A>());
            !avp.is::<A>()
        });
        removed
    }

    /// Keeps the AVPs for which `keep` is true.
    pub fn retain(&mut self, mut keep: impl FnMut(RawAvp<'_>) -> bool) {
        let mut kept = List::new();
        for avp in RawAvps::new(&self.0) {
            match avp {
                Ok(avp) if keep(avp) => kept.0.extend_from_slice(avp.as_bytes()),
                Ok(_) => {}
                Err(unreadable) => kept.0.extend_from_slice(unreadable.as_bytes()),
            }
        }
        self.0 = kept;
    }

    /// The AVPs as on the wire.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// Appends whole AVPs, and the padding that the last one may lack.
    pub(crate) fn append(&mut self, avps: &[u8]) {
        self.0.0.extend_from_slice(avps);
        let length = self.0.len();
        self.0
            .0
            .extend_from_slice(&[0; 3][..padded(length) - length]);
    }

    pub(crate) fn find(&self, key: Key) -> Option<RawAvp<'_>> {
        self.iter().find(|avp| avp.key() == key)
    }

    pub(crate) fn write(
        &mut self,
        write: impl for<'w> FnOnce(&mut Writer<'w>, End<'w>) -> End<'w>,
    ) -> Result<(), EncodeError> {
        let mut wire = BytesMut::new();
        Writer::run(&mut wire, write)?;
        self.append(&wire);
        Ok(())
    }
}

impl<'a> Extend<RawAvp<'a>> for Avps {
    fn extend<I: IntoIterator<Item = RawAvp<'a>>>(&mut self, avps: I) {
        avps.into_iter().for_each(|avp| self.push_raw(avp));
    }
}

impl<'a> FromIterator<RawAvp<'a>> for Avps {
    fn from_iter<I: IntoIterator<Item = RawAvp<'a>>>(avps: I) -> Self {
        let mut list = Self::new();
        list.extend(avps);
        list
    }
}

impl fmt::Debug for Avps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        RawAvps::new(&self.0).fmt(f)
    }
}
