//! Writes a struct in one pass, filling in each length when its end is known.
//!
//! The first error is kept and writing goes on, so the good path has no result to pass up.

use std::fmt::Display;
use std::hint::cold_path;

use bytes::BytesMut;

use super::{Head, StaticRule};
use crate::base::{FailedAvp, SessionId};
use crate::header::MAX_24_BITS;
use crate::memory::{Cursor, End, Mark};
use crate::{Avp, Avps, EncodeError, Header, Value};

pub struct Writer<'w> {
    out: Cursor<'w>,
    /// The first error, and where the writing stood then.
    error: Option<Box<(EncodeError, Mark)>>,
}

impl<'w> Writer<'w> {
    /// Appends what `write` writes to `out`, or nothing if it fails.
    #[inline]
    pub(crate) fn run(
        out: &mut BytesMut,
        write: impl for<'a> FnOnce(&mut Writer<'a>, End<'a>) -> End<'a>,
    ) -> Result<(), EncodeError> {
        let start = out.len();
        let error = Cursor::run(out, |out, end| {
            let mut writer = Writer { out, error: None };
            (write(&mut writer, end), writer.error)
        });
        let Some(error) = error else {
            return Ok(());
        };
        cold_path();
        out.truncate(start);
        Err(error.0)
    }

    #[inline]
    pub(crate) fn message(
        &mut self,
        name: &str,
        header: Header,
        avps: impl FnOnce(&mut Self, End<'w>) -> End<'w>,
        end: End<'w>,
    ) -> End<'w> {
        let start = self.out.mark(&end);
        let end = self.out.extend(&header.to_wire(), end);
        let end = avps(self, end);
        if self.error.is_some() || !self.out.set_length::<0>(Header::VERSION, start, &end) {
            self.cannot_close(name, start, end)
        } else if header.code > MAX_24_BITS {
            self.fail(name, &"the command code does not fit in 24 bits", end)
        } else {
            end
        }
    }

    /// Starts an AVP whose length is not known yet.
    #[inline]
    pub fn open(&mut self, head: &Head, end: End<'w>) -> (Mark, End<'w>) {
        let start = self.out.mark(&end);
        match self.out.open(&head.stamp, end) {
            Ok(end) => (start, end),
            Err(end) => (start, self.grow_and_open(head, end)),
        }
    }

    /// Fills in the length. The padding is left to the caller.
    #[inline]
    pub fn close(&mut self, head: &Head, start: Mark, end: End<'w>) -> End<'w> {
        if self.error.is_some() || !self.out.set_length::<1>(head.stamp.flags(), start, &end) {
            return self.cannot_close(head.name, start, end);
        }
        end
    }

    #[inline(always)]
    pub fn avp<T: Value>(&mut self, rule: &StaticRule, value: &T, end: End<'w>) -> End<'w> {
        value.__write(rule.head(), self, end)
    }

    #[inline(always)]
    pub fn list<T: Value>(&mut self, rule: &StaticRule, values: &[T], end: End<'w>) -> End<'w> {
        let end = self.check_bounds(rule.head().name, values.len(), rule.bounds(), end);
        // Most lists have one item. With no loop, the parent keeps less in registers.
        match values {
            [value] => self.avp(rule, value, end),
            _ => self.each(rule.head(), values, end),
        }
    }

    #[inline(never)]
    fn each<T: Value>(&mut self, head: &Head, values: &[T], mut end: End<'w>) -> End<'w> {
        for value in values {
            end = value.__write(head, self, end);
        }
        end
    }

    /// The AVPs of `other`, inside the group `parent` if it is not a command's.
    #[inline(always)]
    pub fn others(
        &mut self,
        other: &Avps,
        bounds: (u32, u32),
        parent: u64,
        mut end: End<'w>,
    ) -> End<'w> {
        if bounds != (0, u32::MAX) && parent != FailedAvp::__KEY {
            end = self.check_bounds("AVP", other.iter().count(), bounds, end);
        }
        if other.is_empty() {
            end
        } else {
            self.copy(other, end)
        }
    }

    #[cold]
    fn copy(&mut self, other: &Avps, end: End<'w>) -> End<'w> {
        self.out.extend(other.as_bytes(), end)
    }

    /// For a command with no field for Session-Id, which §8.8 still wants first: writes one that
    /// `other` holds.
    #[inline]
    pub fn session_id_first(&mut self, other: &Avps, end: End<'w>) -> End<'w> {
        if other.is_empty() {
            end
        } else {
            self.copy_session_id(other, end)
        }
    }

    #[cold]
    fn copy_session_id(&mut self, other: &Avps, end: End<'w>) -> End<'w> {
        self.raw(
            other.find(SessionId::__KEY).map_or(&[], |id| id.as_bytes()),
            end,
        )
    }

    /// As `others`, but for what `session_id_first` wrote.
    #[inline(always)]
    pub fn other_rest(&mut self, other: &Avps, bounds: (u32, u32), end: End<'w>) -> End<'w> {
        if other.is_empty() {
            return self.check_bounds("AVP", 0, bounds, end);
        }
        self.copy_rest(other, bounds, end)
    }

    #[cold]
    fn copy_rest(&mut self, other: &Avps, bounds: (u32, u32), end: End<'w>) -> End<'w> {
        if other.find(SessionId::__KEY).is_none() {
            return self.others(other, bounds, 0, end);
        }
        let (mut rest, mut written) = (other.clone(), false);
        rest.retain(|avp| !avp.is::<SessionId>() || std::mem::replace(&mut written, true));
        self.others(&rest, bounds, 0, end)
    }

    #[inline]
    pub(crate) fn raw(&mut self, octets: &[u8], end: End<'w>) -> End<'w> {
        self.out.extend(octets, end)
    }

    /// An AVP of any type.
    #[inline(never)]
    pub(crate) fn value<T: Value>(&mut self, head: &Head, value: &T, end: End<'w>) -> End<'w> {
        let (start, end) = self.open(head, end);
        match self.out.buffer(end, |out| value.encode(out)) {
            (end, Ok(())) => self.close_and_pad(head, start, end),
            (end, Err(error)) => self.fail(head.name, &error, end),
        }
    }

    #[inline(never)]
    pub(crate) fn octets(&mut self, head: &Head, data: &[u8], end: End<'w>) -> End<'w> {
        let (start, end) = self.open(head, end);
        let end = self.out.extend(data, end);
        self.close_and_pad(head, start, end)
    }

    /// An AVP whose data has at most 8 octets, and needs no padding.
    #[inline(always)]
    pub(crate) fn fixed<const N: usize>(
        &mut self,
        head: &Head,
        data: [u8; N],
        end: End<'w>,
    ) -> End<'w> {
        match self.out.put(&head.stamp, &data, N, end) {
            Ok(end) => end,
            Err(end) => self.grow_and_fix(head, data, end),
        }
    }

    /// An AVP whose data is the first `length` octets of a block that is zero after them. If there
    /// is no block, or no room for it, `otherwise` writes the AVP.
    #[inline(always)]
    pub(crate) fn block<const N: usize>(
        &mut self,
        head: &Head,
        block: Option<(&[u8; N], usize)>,
        end: End<'w>,
        otherwise: impl FnOnce(&mut Self, End<'w>) -> End<'w>,
    ) -> End<'w> {
        let written = match block {
            Some((block, length)) => self.out.put(&head.stamp, block, length, end),
            None => Err(end),
        };
        written.unwrap_or_else(|end| {
            cold_path();
            otherwise(self, end)
        })
    }

    #[inline]
    fn close_and_pad(&mut self, head: &Head, start: Mark, end: End<'w>) -> End<'w> {
        let end = self.close(head, start, end);
        self.out.pad(start, end)
    }

    #[cold]
    #[inline(never)]
    fn grow_and_fix<const N: usize>(
        &mut self,
        head: &Head,
        data: [u8; N],
        end: End<'w>,
    ) -> End<'w> {
        self.octets(head, &data, end)
    }

    #[cold]
    #[inline(never)]
    fn grow_and_open(&mut self, head: &Head, end: End<'w>) -> End<'w> {
        self.out.extend(head.stamp.as_bytes(), end)
    }

    #[inline]
    fn check_bounds(
        &mut self,
        name: &str,
        count: usize,
        (min, max): (u32, u32),
        end: End<'w>,
    ) -> End<'w> {
        if count < min as usize || (max != u32::MAX && count > max as usize) {
            return self.out_of_bounds(name, count, (min, max), end);
        }
        end
    }

    #[cold]
    fn out_of_bounds(
        &mut self,
        name: &str,
        count: usize,
        (min, max): (u32, u32),
        end: End<'w>,
    ) -> End<'w> {
        let cause = if count < min as usize {
            format!("there are {count}, but the grammar requires at least {min}")
        } else {
            format!("there are {count}, but the grammar allows at most {max}")
        };
        self.fail(name, &cause, end)
    }

    /// Adds this name to the path of an error that arose inside. With none, the length is at fault.
    #[cold]
    fn cannot_close(&mut self, name: &str, start: Mark, end: End<'w>) -> End<'w> {
        let Some((error, at)) = self.error.as_deref_mut() else {
            let length = self.out.since(start, &end);
            let cause = format!("{length} octets do not fit in a length of 24 bits");
            return self.fail(name, &cause, end);
        };
        if *at > start {
            *error = error.within(name);
        }
        end
    }

    #[cold]
    fn fail(&mut self, name: &str, cause: &dyn Display, end: End<'w>) -> End<'w> {
        let at = self.out.mark(&end);
        self.error
            .get_or_insert_with(|| Box::new((EncodeError::new(name, cause), at)));
        end
    }
}
