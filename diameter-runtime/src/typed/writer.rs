//! Writes a struct in one pass, filling in each length when its end is known.
//!
//! The first error is kept and writing goes on, so the good path has no result to pass up.

use std::fmt::Display;

use bytes::BytesMut;

use super::{Fields, Head, StaticRule};
use crate::base::{FailedAvp, SessionId};
use crate::header::MAX_24_BITS;
use crate::raw::padded;
use crate::{Avp, AvpFlags, Avps, EncodeError, Header, Value};

pub struct Writer<'a> {
    out: &'a mut BytesMut,
    error: Option<EncodeError>,
}

impl Writer<'_> {
    /// Appends what `write` writes to `out`, or nothing if it fails.
    #[inline]
    pub(crate) fn run(
        out: &mut BytesMut,
        write: impl FnOnce(&mut Writer<'_>),
    ) -> Result<(), EncodeError> {
        let start = out.len();
        let mut writer = Writer { out, error: None };
        write(&mut writer);
        let Some(error) = writer.error else {
            return Ok(());
        };
        out.truncate(start);
        Err(error)
    }

    #[inline]
    pub(crate) fn message(&mut self, name: &str, header: Header, avps: impl FnOnce(&mut Self)) {
        let start = self.out.len();
        self.raw(&header.to_wire());
        avps(self);
        if self.error.is_some() {
            return self.failed_within(name);
        }
        if header.code > MAX_24_BITS {
            return self.fail(name, &"the command code does not fit in 24 bits");
        }
        self.set_length(name, start, 0, 1);
    }

    #[inline]
    pub fn group<T: Fields>(&mut self, head: &Head, group: &T) {
        if self.error.is_some() {
            return;
        }
        let start = self.out.len();
        self.head(head, 0);
        group.__write_fields(self);
        if self.error.is_some() {
            return self.failed_within(head.name);
        }
        self.set_length(head.name, start, 4, head.flags.bits());
    }

    #[inline]
    pub fn avp<T: Value>(&mut self, rule: &StaticRule, value: &T) {
        value.__write(rule.head(), self);
    }

    #[inline]
    pub fn list<T: Value>(&mut self, rule: &StaticRule, values: &[T]) {
        self.check_bounds(rule.head().name, values.len(), rule.bounds());
        for value in values {
            value.__write(rule.head(), self);
        }
    }

    /// The AVPs of `other`, inside the group `parent` if it is not a command's.
    #[inline]
    pub fn others(&mut self, other: &Avps, bounds: (u32, u32), parent: u64) {
        if bounds != (0, u32::MAX) && parent != FailedAvp::__KEY {
            self.check_bounds("AVP", other.iter().count(), bounds);
        }
        if !other.is_empty() {
            self.raw(other.as_bytes());
        }
    }

    /// For a command with no field for Session-Id, which §8.8 still wants first: writes one that
    /// `other` holds, and returns the rest.
    #[inline]
    pub fn session_id_first(&mut self, other: &Avps) -> Option<Avps> {
        if other.is_empty() {
            return None;
        }
        self.raw(other.find(SessionId::__KEY)?.as_bytes());
        let (mut rest, mut written) = (other.clone(), false);
        rest.retain(|avp| !avp.is::<SessionId>() || std::mem::replace(&mut written, true));
        Some(rest)
    }

    /// An AVP of any type.
    #[inline]
    pub(crate) fn value<T: Value>(&mut self, head: &Head, value: &T) {
        let start = self.out.len();
        self.head(head, 0);
        match value.encode(self.out) {
            Ok(()) => self.end_avp(head, start),
            Err(error) => self.fail(head.name, &error),
        }
    }

    pub(crate) fn octets(&mut self, head: &Head, data: &[u8]) {
        let start = self.out.len();
        self.head(head, 0);
        self.raw(data);
        self.end_avp(head, start);
    }

    /// An AVP whose data has 4 or 8 octets.
    #[inline]
    pub(crate) fn fixed<const N: usize>(&mut self, head: &Head, data: [u8; N]) {
        let mut avp = [0; 20];
        avp[..12].copy_from_slice(&head_on_wire(head, N));
        if head.flags.contains(AvpFlags::VENDOR) {
            avp[12..12 + N].copy_from_slice(&data);
            self.raw(&avp[..12 + N]);
        } else {
            avp[8..8 + N].copy_from_slice(&data);
            self.raw(&avp[..8 + N]);
        }
    }

    /// An AVP whose data is the first `length` octets of a block that is zero after them.
    #[inline]
    pub(crate) fn block<const N: usize>(&mut self, head: &Head, block: &[u8; N], length: usize) {
        self.head(head, length);
        let end = self.out.len() + padded(length);
        self.raw(block);
        self.out.truncate(end);
    }

    #[inline]
    pub(crate) fn raw(&mut self, octets: &[u8]) {
        self.out.extend_from_slice(octets);
    }

    #[inline]
    fn head(&mut self, head: &Head, data_length: usize) {
        let wire = head_on_wire(head, data_length);
        if head.flags.contains(AvpFlags::VENDOR) {
            self.raw(&wire);
        } else {
            self.raw(&wire[..8]);
        }
    }

    #[inline]
    fn end_avp(&mut self, head: &Head, start: usize) {
        let end = start + padded(self.out.len() - start);
        self.set_length(head.name, start, 4, head.flags.bits());
        self.raw(&[0; 4]);
        self.out.truncate(end);
    }

    /// Writes `octet` and the length since `start` into the word at `start + offset`.
    #[inline]
    fn set_length(&mut self, name: &str, start: usize, offset: usize, octet: u8) {
        let length = self.out.len() - start;
        if length > MAX_24_BITS as usize {
            return self.too_long(name, length);
        }
        let word = u32::from(octet) << 24 | length as u32;
        self.out[start + offset..][..4].copy_from_slice(&word.to_be_bytes());
    }

    #[inline]
    fn check_bounds(&mut self, name: &str, count: usize, (min, max): (u32, u32)) {
        if count < min as usize || (max != u32::MAX && count > max as usize) {
            self.out_of_bounds(name, count, min, max);
        }
    }

    #[cold]
    fn out_of_bounds(&mut self, name: &str, count: usize, min: u32, max: u32) {
        if count < min as usize {
            self.fail(
                name,
                &format_args!("there are {count}, but the grammar requires at least {min}"),
            );
        } else {
            self.fail(
                name,
                &format_args!("there are {count}, but the grammar allows at most {max}"),
            );
        }
    }

    #[cold]
    fn too_long(&mut self, name: &str, length: usize) {
        self.fail(
            name,
            &format_args!("{length} octets do not fit in a length of 24 bits"),
        );
    }

    #[cold]
    pub(crate) fn fail(&mut self, name: &str, cause: &dyn Display) {
        self.error
            .get_or_insert_with(|| EncodeError::new(name, cause));
    }

    #[cold]
    fn failed_within(&mut self, parent: &str) {
        self.error = self.error.as_ref().map(|error| error.within(parent));
    }
}

/// The header with a Vendor-ID; one without is the first eight octets.
#[inline]
fn head_on_wire(head: &Head, data_length: usize) -> [u8; 12] {
    let header_length = if head.flags.contains(AvpFlags::VENDOR) {
        12
    } else {
        8
    };
    let word = u32::from(head.flags.bits()) << 24 | (header_length + data_length) as u32;
    let mut wire = [0; 12];
    wire.copy_from_slice(
        [head.code, word, head.vendor]
            .map(u32::to_be_bytes)
            .as_flattened(),
    );
    wire
}
