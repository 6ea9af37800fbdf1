//! Fills a struct from the wire in one pass.
//!
//! The reader never fails. It puts each AVP in its field or in `other`, and notes a doubt at
//! anything unusual. Only a message with a doubt goes to the validator, so a doubt too many costs
//! time, while one too few is a bug.

use super::{Fields, StaticGrammar, StaticRule};
use crate::avp::{Key, key_on_wire};
use crate::base::VendorSpecificApplicationId;
use crate::raw::{Prefix, RawAvps, padded, vendor};
use crate::validate::{Definition, Grammar, names_one_application};
use crate::{Avp, AvpFlags, AvpSet, Avps, DecodeOptions, Value};

pub struct Reader<'a> {
    message: &'a [u8],
    understands: Option<fn() -> &'static AvpSet>,
    levels_left: usize,
    doubt: bool,
    /// Something with the M bit is not understood, which matters in a request.
    unsupported: bool,
    m_bit_mismatch: bool,
}

/// A place in a sequence of AVPs.
#[derive(Clone, Copy)]
pub struct Cursor {
    next: usize,
    end: usize,
}

/// An AVP that lies within the message. It is small enough to be passed in registers.
#[derive(Clone, Copy)]
pub struct Item {
    /// Where the data starts.
    start: usize,
    /// The flags, and the length of the data in the low 24 bits.
    word: u32,
}

impl Item {
    #[inline]
    pub(crate) fn length(self) -> usize {
        (self.word & 0x00ff_ffff) as usize
    }

    #[inline]
    fn flags(self) -> AvpFlags {
        AvpFlags::from_bits((self.word >> 24) as u8)
    }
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
            doubt: false,
            unsupported: false,
            m_bit_mismatch: false,
        }
    }

    /// The AVPs from `start` to the end of the message.
    #[inline]
    pub(crate) fn cursor(&self, start: usize) -> Cursor {
        Cursor {
            next: start,
            end: self.message.len(),
        }
    }

    #[inline]
    pub(crate) fn has_doubts(&self, request: bool, ignore_m_bit: bool) -> bool {
        self.doubt || request && (self.unsupported || self.m_bit_mismatch && !ignore_m_bit)
    }

    /// The next AVP, or `None` at the end and at one of invalid length.
    #[inline]
    pub fn next(&self, cursor: &mut Cursor) -> Option<(Key, Item)> {
        let rest = self.message.get(cursor.next..cursor.end)?;
        let prefix = Prefix::read(rest).filter(|prefix| prefix.fits(rest.len()))?;
        let item = Item {
            start: cursor.next + prefix.header_length(),
            word: u32::from(prefix.flags.bits()) << 24
                | (prefix.length - prefix.header_length()) as u32,
        };
        cursor.next += padded(prefix.length);
        Some((key_on_wire(prefix.code, vendor(rest, prefix.flags)), item))
    }

    /// Ends a sequence. What could not be walked is kept, for the sake of Failed-AVP.
    #[inline]
    pub fn finish(&mut self, cursor: Cursor, complete: bool, other: Option<&mut Avps>) {
        self.doubt |= !complete;
        if cursor.next != cursor.end {
            self.keep_rest(cursor, other);
        }
    }

    #[cold]
    fn keep_rest(&mut self, cursor: Cursor, other: Option<&mut Avps>) {
        self.doubt = true;
        if let (Some(other), Some(rest)) = (other, self.message.get(cursor.next..cursor.end)) {
            other.append(rest);
        }
    }

    #[inline]
    pub fn doubt_unless(&mut self, usual: bool) {
        self.doubt |= !usual;
    }

    /// `{ X }`. Like the next three, it returns whether the field took the AVP.
    #[inline]
    pub fn required<T: Value>(
        &mut self,
        field: &mut T,
        seen: &mut bool,
        item: Item,
        rule: &StaticRule,
    ) -> bool {
        self.note_rule(item, rule);
        if *seen {
            return false;
        }
        *seen = field.__read(item, self);
        *seen
    }

    /// `[ X ]`
    #[inline]
    pub fn optional<T: Value>(
        &mut self,
        field: &mut Option<T>,
        item: Item,
        rule: &StaticRule,
    ) -> bool {
        self.note_rule(item, rule);
        if field.is_some() {
            return false;
        }
        let read = field.insert(T::placeholder()).__read(item, self);
        if !read {
            *field = None;
        }
        read
    }

    /// `[ X ]`, for a group.
    #[inline]
    pub fn boxed<T: Value>(
        &mut self,
        field: &mut Option<Box<T>>,
        item: Item,
        rule: &StaticRule,
    ) -> bool {
        self.note_rule(item, rule);
        if field.is_some() {
            return false;
        }
        let mut value = Box::write(Box::new_uninit(), T::placeholder());
        let read = T::__read(&mut value, item, self);
        *field = read.then_some(value);
        read
    }

    /// `* [ X ]`
    #[inline]
    pub fn list<T: Value>(
        &mut self,
        field: &mut Vec<T>,
        item: Item,
        rule: &StaticRule,
        after: Cursor,
    ) -> bool {
        self.note_rule(item, rule);
        let (key, max) = (rule.head().key, rule.bounds().1 as usize);
        if field.len() >= max {
            return false;
        }
        // Not `is_empty`: a run of invalid AVPs would be counted again at each of them.
        if field.capacity() == 0 {
            *field = Vec::with_capacity(self.run_length(key, after).min(max));
        }
        let read = field.push_mut(T::placeholder()).__read(item, self);
        if !read {
            field.pop();
        }
        read
    }

    /// A list's AVPs mostly stand together, so counting ahead makes it one exact allocation.
    #[inline]
    fn run_length(&self, key: Key, mut after: Cursor) -> usize {
        let mut length = 1;
        while self.next(&mut after).is_some_and(|(next, _)| next == key) {
            length += 1;
        }
        length
    }

    /// Keeps an AVP that no field took.
    #[inline(never)]
    pub fn other(
        &mut self,
        grammar: &'static StaticGrammar,
        key: Key,
        item: Item,
        other: Option<&mut Avps>,
    ) {
        if let Some(other) = other {
            let header = if item.flags().contains(AvpFlags::VENDOR) {
                12
            } else {
                8
            };
            other.append(&self.message[item.start - header..item.start + item.length()]);
        }
        if self.doubt {
            return;
        }
        self.doubt = grammar.others != Some((0, u32::MAX))
            || grammar.rules().any(|rule| rule.avp.key() == key);
        let Some(understands) = self.understands else {
            return;
        };
        let data = self.data(item);
        let understood = understands().find(key).is_some_and(|avp| {
            self.doubt |= avp.grammar().is_some() || avp.check(data).is_err();
            data.try_into()
                .map_or(true, |value| avp.lists(i32::from_be_bytes(value)))
        });
        self.note_understood(item, understood);
    }

    /// Reads a value by its own `decode`.
    #[inline]
    pub fn value<T: Value>(&self, field: &mut T, item: Item) -> bool {
        T::decode(self.data(item))
            .map(|value| *field = value)
            .is_ok()
    }

    #[inline]
    pub fn group<T: Fields>(&mut self, group: &mut T, item: Item) -> bool {
        if self.levels_left == 0 {
            return false;
        }
        let members = Cursor {
            next: item.start,
            end: item.start + item.length(),
        };
        self.levels_left -= 1;
        group.__read_fields(members, self);
        self.levels_left += 1;
        true
    }

    #[inline]
    pub fn note_understood(&mut self, item: Item, understood: bool) {
        if !understood {
            self.unsupported |= item.flags().contains(AvpFlags::MANDATORY);
        }
    }

    #[inline]
    fn note_rule(&mut self, item: Item, rule: &StaticRule) {
        if !rule.head().m_bit.allows(item.flags()) {
            self.m_bit_mismatch = true;
        }
        if rule.head().key == VendorSpecificApplicationId::__KEY {
            self.doubt |= !names_one_application(RawAvps::new(self.data(item)));
        }
    }

    #[inline]
    pub(crate) fn data(&self, item: Item) -> &'a [u8] {
        &self.message[item.start..item.start + item.length()]
    }

    /// The data, if it has exactly `N` octets.
    #[inline]
    pub(crate) fn fixed<const N: usize>(&self, item: Item) -> Option<[u8; N]> {
        self.ahead(item).filter(|_| item.length() == N).copied()
    }

    /// `N` octets from the start of the data on, whatever they belong to.
    #[inline]
    pub(crate) fn ahead<const N: usize>(&self, item: Item) -> Option<&'a [u8; N]> {
        self.message.get(item.start..)?.first_chunk()
    }
}
