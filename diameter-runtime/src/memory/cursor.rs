//! Appends to a `BytesMut` with one comparison for each AVP, and with its end in a register.

use std::hint::cold_path;
use std::marker::PhantomData;

use bytes::BytesMut;

/// The most that one `put` may write.
const REACH: usize = 64;

/// An AVP's header with a length of zero, and zeros after it.
#[derive(Clone, Copy)]
pub(crate) struct Stamp {
    octets: [u8; 16],
    /// 8 or 12.
    size: usize,
}

impl Stamp {
    pub(crate) const fn new(code: u32, flags: u8, vendor: Option<u32>) -> Self {
        let (size, vendor) = match vendor {
            Some(vendor) => (12, vendor),
            None => (8, 0),
        };
        let octets = (code as u128) << 96 | (flags as u128) << 88 | (vendor as u128) << 32;
        Self {
            octets: octets.to_be_bytes(),
            size,
        }
    }

    #[inline(always)]
    pub(crate) const fn flags(&self) -> u8 {
        self.octets[4]
    }

    pub(crate) const fn set_flags(&mut self, flags: u8) {
        self.octets[4] = flags;
    }

    /// The header of an AVP with so much data, if 24 bits hold its length.
    pub(crate) fn with_length(mut self, data: usize) -> Option<Self> {
        let [0, length @ ..] = u32::try_from(self.size + data).ok()?.to_be_bytes() else {
            return None;
        };
        self.octets[5..8].copy_from_slice(&length);
        Some(self)
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.octets[..self.size]
    }
}

/// A buffer that is being appended to. It learns its length in `buffer`, and at the end of `run`.
pub(crate) struct Cursor<'w> {
    out: &'w mut BytesMut,
    start: *mut u8,
    /// While the end is below this address, there is room for `REACH` octets.
    limit: usize,
    brand: Brand<'w>,
}

/// The end of what has been written: the buffer is initialized up to here.
///
/// Each step takes it and returns the next, which keeps it out of memory. There is one for each
/// cursor, and its lifetime fits no other.
#[must_use]
pub struct End<'w>(*mut u8, Brand<'w>);

/// Makes a lifetime invariant.
type Brand<'w> = PhantomData<fn(&'w ()) -> &'w ()>;

/// A place in the buffer, which stays right when the buffer moves.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Mark(usize);

impl<'w> Cursor<'w> {
    #[inline]
    pub(crate) fn run<R>(
        out: &mut BytesMut,
        write: impl for<'a> FnOnce(Cursor<'a>, End<'a>) -> (End<'a>, R),
    ) -> R {
        let (start, end, limit) = bounds(out);
        let cursor = Cursor {
            out,
            start,
            limit,
            brand: PhantomData,
        };
        let (End(end, _), result) = write(cursor, End(end, PhantomData));
        // SAFETY: the buffer is initialized up to its `End`.
        unsafe { out.set_len(end.addr() - out.as_ptr().addr()) };
        result
    }

    #[inline(always)]
    pub(crate) fn mark(&self, end: &End<'w>) -> Mark {
        Mark(end.0.addr() - self.start.addr())
    }

    #[inline(always)]
    pub(crate) fn since(&self, start: Mark, end: &End<'w>) -> usize {
        self.mark(end).0.wrapping_sub(start.0)
    }

    /// Appends a header, whose length is left at zero.
    ///
    /// Like `put`, it fails if the buffer must grow first. That is left to the caller, who
    /// then needs to keep nothing in registers across the call.
    #[inline(always)]
    pub(crate) fn open(&mut self, stamp: &Stamp, end: End<'w>) -> Result<End<'w>, End<'w>> {
        if end.0.addr() >= self.limit {
            cold_path();
            return Err(end);
        }
        // SAFETY: there is room for `REACH` octets, and the end passes only those that are written.
        unsafe {
            end.0.cast::<[u8; 16]>().write(stamp.octets);
            Ok(End(end.0.add(stamp.size), PhantomData))
        }
    }

    /// Appends an AVP with the first `length` octets of `data`, and those that pad them. It copies
    /// `data` whole, which spares a call to `memcpy`.
    #[inline(always)]
    pub(crate) fn put<const N: usize>(
        &mut self,
        stamp: &Stamp,
        data: &[u8; N],
        length: usize,
        end: End<'w>,
    ) -> Result<End<'w>, End<'w>> {
        const { assert!(12 + N <= REACH && N.is_multiple_of(4)) };
        if end.0.addr() >= self.limit || length > N {
            cold_path();
            return Err(end);
        }
        // In words, which a constant header takes from the instructions.
        let (header, size) = (u128::from_le_bytes(stamp.octets), stamp.size);
        // SAFETY: as in `open`. Padded, the length is at most `N`.
        unsafe {
            end.0.cast::<[u8; 8]>().write((header as u64).to_le_bytes());
            end.0.add(7).write((size + length) as u8);
            if size > 8 {
                let vendor = (header >> 64) as u32;
                end.0.add(8).cast::<[u8; 4]>().write(vendor.to_le_bytes());
            }
            end.0.add(size).cast::<[u8; N]>().write(*data);
            Ok(End(end.0.add((size + length + 3) & !3), PhantomData))
        }
    }

    #[inline]
    pub(crate) fn extend(&mut self, octets: &[u8], end: End<'w>) -> End<'w> {
        let End(end, _) = self.reserve(octets.len(), end);
        // SAFETY: there is room for them, and they cannot lie in a buffer that is borrowed mutably.
        unsafe {
            end.copy_from_nonoverlapping(octets.as_ptr(), octets.len());
            End(end.add(octets.len()), PhantomData)
        }
    }

    /// Appends the zeros that bring the length since `start` to a multiple of four.
    #[inline]
    pub(crate) fn pad(&mut self, start: Mark, end: End<'w>) -> End<'w> {
        let zeros = self.since(start, &end).wrapping_neg() % 4;
        let End(end, _) = self.extend(&[0; 4], end);
        // SAFETY: it goes back over no more than was just written.
        End(unsafe { end.sub(4 - zeros) }, PhantomData)
    }

    /// Writes word `WORD` after `start`: the octet `high`, and the length since `start` in 24 bits.
    /// False if it does not fit there. Reading the octet back from the buffer would stall.
    #[inline(always)]
    pub(crate) fn set_length<const WORD: usize>(
        &mut self,
        high: u8,
        start: Mark,
        end: &End<'w>,
    ) -> bool {
        let length = self.since(start, end);
        if length < 4 * WORD + 4 || length >= 1 << 24 {
            cold_path();
            return false;
        }
        // SAFETY: no mark is above `isize::MAX`, so `length` has not wrapped, and the word lies
        // before the end.
        unsafe {
            let word = self.start.add(start.0 + 4 * WORD).cast::<[u8; 4]>();
            word.write((u32::from(high) << 24 | length as u32).to_be_bytes());
        }
        true
    }

    /// Lends the buffer itself, and takes it up as `write` leaves it.
    #[inline]
    pub(crate) fn buffer<R>(
        &mut self,
        end: End<'w>,
        write: impl FnOnce(&mut BytesMut) -> R,
    ) -> (End<'w>, R) {
        // SAFETY: the buffer is initialized up to its `End`.
        unsafe { self.out.set_len(self.mark(&end).0) };
        let result = write(self.out);
        let end;
        (self.start, end, self.limit) = bounds(self.out);
        (End(end, PhantomData), result)
    }

    /// Makes room for `octets`.
    #[inline(always)]
    fn reserve(&mut self, octets: usize, end: End<'w>) -> End<'w> {
        let fits = if octets <= REACH {
            end.0.addr() < self.limit
        } else {
            octets < self.limit.saturating_sub(end.0.addr())
        };
        if fits {
            return end;
        }
        self.grow(octets, end)
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, octets: usize, end: End<'w>) -> End<'w> {
        self.buffer(end, |out| out.reserve(octets + REACH + 1)).0
    }
}

/// The start, the end and the limit.
#[inline]
fn bounds(out: &mut BytesMut) -> (*mut u8, *mut u8, usize) {
    let length = out.len();
    // SAFETY: the length is back before anything reads it. Meanwhile the spare capacity is the
    // whole buffer, so one pointer may reach both what is written and what is not.
    unsafe {
        out.set_len(0);
        let whole = out.spare_capacity_mut();
        let (start, capacity) = (whole.as_mut_ptr().cast::<u8>(), whole.len());
        out.set_len(length);
        (
            start,
            start.add(length),
            (start.addr() + capacity).saturating_sub(REACH),
        )
    }
}
