//! Writes a struct in one pass, filling in each length when its end is known.
//!
//! The first error is kept and writing goes on, so the good path has no result to pass up.

use std::fmt::Display;

use bytes::BytesMut;

use super::{Fields, Head, StaticRule};
use crate::base::{FailedAvp, SessionId};
use crate::header::MAX_24_BITS;
use crate::raw::padded;
use crate::{Avp, Avps, EncodeError, Header, Value};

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
        self.set_length(name, start, 1);
    }

    #[inline(never)]
    pub fn group<T: Fields>(&mut self, head: &Head, group: &T) {
        if self.error.is_some() {
            return;
        }
        let start = self.out.len();
        self.head(head);
        group.__write_fields(self);
        if self.error.is_some() {
            return self.failed_within(head.name);
        }
        self.set_length(head.name, start, 5);
    }

    #[inline(always)]
    pub fn avp<T: Value>(&mut self, rule: &StaticRule, value: &T) {
        value.__write(rule.head(), self);
    }

    #[inline(always)]
    pub fn list<T: Value>(&mut self, rule: &StaticRule, values: &[T]) {
        self.check_bounds(rule.head().name, values.len(), rule.bounds());
        for value in values {
            value.__write(rule.head(), self);
        }
    }

    /// The AVPs of `other`, inside the group `parent` if it is not a command's.
    #[inline(always)]
    pub fn others(&mut self, other: &Avps, bounds: (u32, u32), parent: u64) {
        if bounds != (0, u32::MAX) && parent != FailedAvp::__KEY {
            self.check_bounds("AVP", other.iter().count(), bounds);
        }
        if !other.is_empty() {
            self.copy(other);
        }
    }

    #[cold]
    fn copy(&mut self, other: &Avps) {
        self.raw(other.as_bytes());
    }

    /// For a command with no field for Session-Id, which §8.8 still wants first: writes one that
    /// `other` holds, and returns the rest.
    #[inline]
    pub fn session_id_first(&mut self, other: &Avps) -> Option<Avps> {
        if other.is_empty() {
            return None;
        }
        self.take_session_id(other)
    }

    #[cold]
    fn take_session_id(&mut self, other: &Avps) -> Option<Avps> {
        self.raw(other.find(SessionId::__KEY)?.as_bytes());
        let (mut rest, mut written) = (other.clone(), false);
        rest.retain(|avp| !avp.is::<SessionId>() || std::mem::replace(&mut written, true));
        Some(rest)
    }

    /// An AVP of any type.
    #[inline(never)]
    pub(crate) fn value<T: Value>(&mut self, head: &Head, value: &T) {
        let start = self.out.len();
        self.head(head);
        match value.encode(self.out) {
            Ok(()) => self.end_avp(head, start),
            Err(error) => self.fail(head.name, &error),
        }
    }

    #[inline(never)]
    pub(crate) fn octets(&mut self, head: &Head, data: &[u8]) {
        let start = self.out.len();
        self.head(head);
        self.raw(data);
        self.end_avp(head, start);
    }

    /// An AVP whose data has at most 8 octets, and needs no padding.
    #[inline(always)]
    pub(crate) fn fixed<const N: usize>(&mut self, head: &Head, data: [u8; N]) {
        let prefix = (head.prefix + N as u64).to_be_bytes();
        if head.length() == 8 {
            append(self.out, prefix, [], data);
        } else {
            append(self.out, prefix, head.vendor.to_be_bytes(), data);
        }
    }

    /// An AVP whose data is the first `length` octets of a block that is zero after them.
    #[inline(always)]
    pub(crate) fn block<const N: usize>(&mut self, head: &Head, block: &[u8; N], length: u8) {
        let prefix = (head.prefix + u64::from(length)).to_be_bytes();
        if head.length() == 8 {
            append_block(self.out, prefix, [], block, length);
        } else {
            append_block(self.out, prefix, head.vendor.to_be_bytes(), block, length);
        }
    }

    #[inline]
    pub(crate) fn raw(&mut self, octets: &[u8]) {
        self.out.extend_from_slice(octets);
    }

    #[inline(always)]
    fn head(&mut self, head: &Head) {
        self.fixed(head, []);
    }

    #[inline]
    fn end_avp(&mut self, head: &Head, start: usize) {
        let end = start + padded(self.out.len() - start);
        self.set_length(head.name, start, 5);
        self.raw(&[0; 4]);
        self.out.truncate(end);
    }

    /// Writes the length since `start` into the 24 bits at `start + offset`.
    #[inline(always)]
    fn set_length(&mut self, name: &str, start: usize, offset: usize) {
        let written = &mut self.out[start..];
        let length = written.len();
        if length > MAX_24_BITS as usize {
            return self.too_long(name, length);
        }
        written[offset..offset + 3].copy_from_slice(&(length as u32).to_be_bytes()[1..]);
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

/// A whole AVP, whose parts come in registers.
///
/// Here and below, growing the buffer is a way of its own, so the usual one saves no registers.
#[inline]
fn append<const V: usize, const N: usize>(
    out: &mut BytesMut,
    prefix: [u8; 8],
    vendor: [u8; V],
    data: [u8; N],
) {
    if out.capacity() - out.len() < 8 + V + N {
        return grow(out, prefix, vendor, data);
    }
    out.extend_from_slice(&join(prefix, vendor, &data)[..8 + V + N]);
}

/// Copies the whole block and takes back what is too much, which spares a call to `memcpy`.
#[inline]
fn append_block<const V: usize, const N: usize>(
    out: &mut BytesMut,
    prefix: [u8; 8],
    vendor: [u8; V],
    block: &[u8; N],
    length: u8,
) {
    let data = padded(length.into()).min(N);
    if out.capacity() - out.len() < 8 + V + N {
        return grow(out, prefix, vendor, &block[..data]);
    }
    let end = out.len() + 8 + V + data;
    out.extend_from_slice(&join(prefix, vendor, block)[..8 + V + N]);
    out.truncate(end);
}

#[cold]
#[inline(never)]
fn grow<const V: usize>(
    out: &mut BytesMut,
    prefix: [u8; 8],
    vendor: [u8; V],
    data: impl AsRef<[u8]>,
) {
    for part in [&prefix, &vendor[..], data.as_ref()] {
        out.extend_from_slice(part);
    }
}

/// Puts the parts together, so that the buffer is checked and advanced once.
#[inline(always)]
fn join<const V: usize, const N: usize>(
    prefix: [u8; 8],
    vendor: [u8; V],
    data: &[u8; N],
) -> [u8; 60] {
    let mut avp = [0; 60];
    avp[..8].copy_from_slice(&prefix);
    avp[8..][..V].copy_from_slice(&vendor);
    avp[8 + V..][..N].copy_from_slice(data);
    avp
}
