//! Fills a struct from the wire in one pass.
//!
//! The reader never fails. It puts each AVP in its field or in `other`, and notes a doubt at
//! anything unusual. Only a message with a doubt goes to the validator, so a doubt too many costs
//! time, while one too few is a bug.
//!
//! Only numbers are read within a struct's own loop. All else is a call, which keeps the loop's
//! state in registers and a large dictionary quick to compile.

use std::hint::cold_path;
use std::mem::needs_drop;

use super::holders::{Many, Pointer};
use super::{Fields, StaticGrammar, StaticRule};
use crate::avp::{Key, key_on_wire};
use crate::base::VendorSpecificApplicationId;
use crate::raw::{Prefix, RawAvps, padded, vendor};
use crate::validate::{Definition, Grammar, names_one_application};
use crate::{Avp, AvpFlags, AvpSet, Avps, DecodeOptions, MBit, Value};

pub struct Reader<'a> {
    message: &'a [u8],
    understands: Option<fn() -> &'static AvpSet>,
    levels_left: usize,
    /// Those of the AVP being read.
    flags: AvpFlags,
    /// Has the M bit once an AVP's has differed from its rule.
    wrong_flags: u8,
    doubt: bool,
    /// Something with the M bit is not understood, which matters in a request.
    unsupported: bool,
}

/// An AVP that lies within its parent.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub key: Key,
    flags: AvpFlags,
    data: &'a [u8],
    /// The header and the data.
    whole: &'a [u8],
}

impl<'a> Reader<'a> {
    #[inline]
    pub(crate) fn new(
        message: &'a [u8],
        options: &DecodeOptions,
        understands: Option<fn() -> &'static AvpSet>,
    ) -> Self {
        Self {
            message,
            understands,
            levels_left: options.max_depth,
            flags: AvpFlags::NONE,
            wrong_flags: 0,
            doubt: false,
            unsupported: false,
        }
    }

    #[inline]
    pub(crate) fn has_doubts(&self, request: bool, ignore_m_bit: bool) -> bool {
        let m_bit_mismatch = AvpFlags::from_bits(self.wrong_flags).contains(AvpFlags::MANDATORY);
        self.doubt || request && (self.unsupported || m_bit_mismatch && !ignore_m_bit)
    }

    /// Takes the next AVP off `rest`. `None` at the end, and at one of invalid length.
    #[inline(always)]
    pub fn next<'b>(&mut self, rest: &mut &'b [u8]) -> Option<Item<'b>> {
        let prefix = Prefix::read(rest)?;
        let (flags, whole) = (prefix.flags, rest.get(..prefix.length)?);
        let (key, data) = if flags.contains(AvpFlags::VENDOR) {
            let data = whole.get(12..)?;
            (key_on_wire(prefix.code, vendor(whole, flags)), data)
        } else {
            (key_on_wire(prefix.code, None), whole.get(8..)?)
        };
        self.flags = flags;
        *rest = rest.get(padded(prefix.length)..).unwrap_or_else(|| {
            cold_path();
            self.doubt = true;
            &[]
        });
        Some(Item {
            key,
            flags,
            data,
            whole,
        })
    }

    /// Ends a sequence. What could not be walked is kept, for the sake of Failed-AVP.
    #[inline]
    pub fn finish(&mut self, rest: &[u8], complete: bool, other: Option<&mut Avps>) {
        self.doubt_unless(complete);
        if !rest.is_empty() {
            self.keep_rest(rest, other);
        }
    }

    #[cold]
    fn keep_rest(&mut self, rest: &[u8], other: Option<&mut Avps>) {
        self.doubt = true;
        if let Some(other) = other {
            other.append(rest);
        }
    }

    #[inline]
    pub fn doubt_unless(&mut self, usual: bool) {
        self.doubt |= !usual;
    }

    /// `{ X }`. Like the next three, it returns whether the field took the AVP.
    #[inline(always)]
    pub fn required<T: Value>(
        &mut self,
        field: &mut T,
        seen: &mut bool,
        item: &Item<'_>,
        rule: &StaticRule,
    ) -> bool {
        self.note_rule(item, rule);
        if *seen {
            return false;
        }
        *seen = field.__read(item.data, self);
        *seen
    }

    /// `[ X ]`
    #[inline(always)]
    pub fn optional<T: Value>(
        &mut self,
        field: &mut Option<T>,
        item: &Item<'_>,
        rule: &StaticRule,
    ) -> bool {
        self.note_rule(item, rule);
        if needs_drop::<T>() {
            self.insert_apart(field, item.data)
        } else {
            self.insert(field, item.data)
        }
    }

    /// `[ X ]`, for a group.
    #[inline(always)]
    pub fn boxed<T: Value>(
        &mut self,
        field: &mut Option<impl Pointer<T>>,
        item: &Item<'_>,
        rule: &StaticRule,
    ) -> bool {
        self.note_rule(item, rule);
        self.insert_box(field, item.data)
    }

    /// `* [ X ]`
    #[inline(always)]
    pub fn list<T: Value>(
        &mut self,
        field: &mut impl Many<T>,
        item: &Item<'_>,
        rule: &StaticRule,
        rest: &[u8],
    ) -> bool {
        self.note_rule(item, rule);
        let max = rule.bounds().1;
        if max != u32::MAX && field.len() >= max as usize {
            return false;
        }
        let goes_on = rest.starts_with(&rule.head().code().to_be_bytes());
        self.push(field, item.data, if goes_on { rest } else { &[] })
    }

    #[inline(never)]
    fn insert_apart<T: Value>(&mut self, field: &mut Option<T>, data: &[u8]) -> bool {
        self.insert(field, data)
    }

    #[inline(always)]
    fn insert<T: Value>(&mut self, field: &mut Option<T>, data: &[u8]) -> bool {
        if field.is_some() {
            return false;
        }
        let read = field.get_or_insert_with(T::placeholder).__read(data, self);
        if !read {
            *field = None;
        }
        read
    }

    #[inline(never)]
    fn insert_box<T: Value>(&mut self, field: &mut Option<impl Pointer<T>>, data: &[u8]) -> bool {
        if field.is_some() {
            return false;
        }
        let value = field.get_or_insert_with(|| Pointer::to(T::__placeholder_in));
        let read = T::__read(value, data, self);
        if !read {
            *field = None;
        }
        read
    }

    /// Adds to a list. A new one gets room for the like AVPs that `run` starts with.
    #[inline(never)]
    fn push<T: Value>(&mut self, field: &mut impl Many<T>, data: &[u8], run: &[u8]) -> bool {
        let mut room = 1;
        // Not `is_empty`: a run of invalid AVPs would be counted again at each of them.
        if !field.is_used() && !run.is_empty() {
            room += run_length(run);
        }
        let read = field.add(room, T::__placeholder_in).__read(data, self);
        if !read {
            field.take_back();
        }
        read
    }

    /// Keeps an AVP that no field took.
    #[inline(always)]
    pub fn other(
        &mut self,
        grammar: &'static StaticGrammar,
        item: &Item<'_>,
        other: Option<&mut Avps>,
    ) {
        cold_path();
        self.keep(grammar, item.whole, other);
    }

    #[inline(never)]
    fn keep(&mut self, grammar: &'static StaticGrammar, mut avp: &[u8], other: Option<&mut Avps>) {
        if let Some(other) = other {
            other.append(avp);
        }
        if self.doubt {
            return;
        }
        // It comes without its padding, which is no cause for doubt here.
        let Some(Item { key, data, .. }) = self.next(&mut avp) else {
            return;
        };
        self.doubt = grammar.others != Some((0, u32::MAX))
            || grammar.rules().any(|rule| rule.avp.key() == key);
        let Some(understands) = self.understands else {
            return;
        };
        let understood = understands().find(key).is_some_and(|avp| {
            self.doubt |= avp.grammar().is_some() || avp.check(data).is_err();
            data.try_into()
                .map_or(true, |value| avp.lists(i32::from_be_bytes(value)))
        });
        self.note_understood(understood);
    }

    #[inline]
    pub fn group<T: Fields>(&mut self, group: &mut T, data: &[u8]) -> bool {
        if self.levels_left == 0 {
            return false;
        }
        self.levels_left -= 1;
        group.__read_fields(data, self);
        self.levels_left += 1;
        true
    }

    /// Says whether the AVP being read, or its value, is understood.
    #[inline]
    pub fn note_understood(&mut self, understood: bool) {
        if !understood {
            self.unsupported |= self.flags.contains(AvpFlags::MANDATORY);
        }
    }

    #[inline(always)]
    fn note_rule(&mut self, item: &Item<'_>, rule: &StaticRule) {
        let head = rule.head();
        if !matches!(head.m_bit, MBit::May) {
            self.wrong_flags |= item.flags.bits() ^ head.flags().bits();
        }
        if head.key == VendorSpecificApplicationId::__KEY {
            self.doubt |= !names_one_application(RawAvps::new(item.data));
        }
    }

    /// `data` and zeros after it, if it fits and the message goes on far enough. A whole block is
    /// copied and masked: a few vector instructions in place of `memcpy`.
    #[inline(always)]
    pub(crate) fn block<const N: usize>(&self, data: &[u8]) -> Option<[u8; N]> {
        static MASKS: [[u8; 48]; 2] = [[0xff; 48], [0; 48]];

        if data.len() > N {
            return None;
        }
        let mask = MASKS.as_flattened()[48 - data.len()..].first_chunk::<N>()?;
        let start = data
            .as_ptr()
            .addr()
            .wrapping_sub(self.message.as_ptr().addr());
        let mut block = *self.message.get(start..)?.first_chunk::<N>()?;
        for (word, mask) in block.as_chunks_mut().0.iter_mut().zip(mask.as_chunks().0) {
            *word = (u64::from_ne_bytes(*word) & u64::from_ne_bytes(*mask)).to_ne_bytes();
        }
        Some(block)
    }
}

/// How many AVPs in a row have the first one's code. A list's AVPs mostly stand together, so counting ahead
/// makes it one exact allocation.
#[inline(never)]
fn run_length(mut rest: &[u8]) -> usize {
    let (code, mut length) = (Prefix::read(rest).map(|first| first.code), 0);
    while let Some(prefix) = Prefix::read(rest)
        && Some(prefix.code) == code
        && prefix.length >= 8
        && let Some(after) = rest.get(padded(prefix.length)..)
    {
        (length, rest) = (length + 1, after);
    }
    length
}
