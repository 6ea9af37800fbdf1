//! The storage of a list: one pointer, to a block that starts with the length and the capacity.

use std::alloc::Layout;
use std::hint::cold_path;
use std::marker::PhantomData;
use std::mem::needs_drop;
use std::panic::UnwindSafe;
use std::ptr::NonNull;

use super::boxed::Boxed;
use super::place::{Place, fill};
use super::pool;

/// The first `length` of the `capacity` items after the counts are valid.
pub(crate) struct Array<T>(Option<NonNull<Counts>>, PhantomData<T>);

#[derive(Clone, Copy)]
struct Counts {
    length: usize,
    capacity: usize,
}

// SAFETY: it owns its items alone, and any thread may free a block.
unsafe impl<T: Send> Send for Array<T> {}
// SAFETY: a shared one gives only `&T`.
unsafe impl<T: Sync> Sync for Array<T> {}

impl<T: UnwindSafe> UnwindSafe for Array<T> {}

impl<T> Array<T> {
    pub(crate) const EMPTY: Self = Self(None, PhantomData);

    /// The room that a list starts with when its length is not known.
    pub(crate) const ROOM: usize = match size_of::<T>() {
        ..=512 => 4,
        513..=1024 => 2,
        _ => 1,
    };

    /// Where in the block the items start.
    pub(super) const START: usize = size_of::<Counts>().next_multiple_of(align_of::<T>());

    /// False until there has been room for an item.
    #[inline(always)]
    pub(crate) fn has_memory(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[T] {
        // SAFETY: these items are valid for as long as `self` is borrowed.
        unsafe { self.items().as_ref() }
    }

    #[inline]
    pub(crate) fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: the same, and `self` is their only owner.
        unsafe { self.items().as_mut() }
    }

    /// Adds an item, which is made in its place. A first block holds `room` or more.
    #[inline]
    pub(crate) fn push_with(
        &mut self,
        room: usize,
        make: impl FnOnce(&mut Place<T>) -> &mut T,
    ) -> &mut T {
        let (block, length) = self.reserve(1, room);
        // SAFETY: there is room for one more, which counts only once it is written.
        unsafe {
            let mut item = Self::first(block).add(length);
            fill(item, make);
            (*block.as_ptr()).length = length + 1;
            item.as_mut()
        }
    }

    /// The first item brings its block along. Copying what has just been written would stall.
    #[inline(always)]
    pub(crate) fn push_boxed(&mut self, item: Boxed<T>) {
        if let Some(block) = self.0 {
            cold_path();
            // SAFETY: it is the present block.
            return unsafe { self.push_further(block, item) };
        }
        let block = item.into_block().cast();
        // SAFETY: a `Boxed` has the layout of an array of one, with the counts left unwritten.
        unsafe {
            block.write(Counts {
                length: 1,
                capacity: 1,
            })
        };
        self.0 = Some(block);
    }

    /// # Safety
    ///
    /// `block` is the present one.
    #[inline(never)]
    unsafe extern "C" fn push_further(&mut self, block: NonNull<Counts>, item: Boxed<T>) {
        // SAFETY: a block starts with its counts.
        let Counts { length, capacity } = unsafe { block.read() };
        if (length, capacity) == (1, 1) {
            // SAFETY: it has one item. Here all sizes are constants.
            unsafe { self.move_to(block, Self::allocate(Self::ROOM.max(2)), 1) };
        }
        self.push_with(Self::ROOM, |place| item.move_to(place));
    }

    #[inline]
    pub(crate) fn extend_from_slice(&mut self, items: &[T])
    where
        T: Copy,
    {
        if items.is_empty() {
            return;
        }
        let (block, length) = self.reserve(items.len(), items.len());
        // SAFETY: there is room for them, and `&mut self` rules out that they lie in the block.
        unsafe {
            let end = Self::first(block).add(length);
            end.copy_from_nonoverlapping(NonNull::from(items).cast(), items.len());
            (*block.as_ptr()).length = length + items.len();
        }
    }

    pub(crate) fn pop(&mut self) -> Option<T> {
        let (block, last) = (self.0?, self.items().len().checked_sub(1)?);
        // SAFETY: the last item is valid, and no longer counts.
        unsafe {
            (*block.as_ptr()).length = last;
            Some(Self::first(block).add(last).read())
        }
    }

    /// The block, with room for `more`, and the length.
    #[inline]
    fn reserve(&mut self, more: usize, room: usize) -> (NonNull<Counts>, usize) {
        let Some(block) = self.0 else {
            // Most lists that are read have one item, whose size is a constant.
            let block = match room.max(more) {
                1 => Self::allocate(1),
                room => Self::allocate(room),
            };
            return (*self.0.insert(block), 0);
        };
        // SAFETY: a block starts with its counts.
        let Counts { length, capacity } = unsafe { block.read() };
        if capacity - length >= more {
            return (block, length);
        }
        let more = more.max(room.saturating_sub(length));
        (self.grow(block, more), length)
    }

    #[cold]
    fn grow(&mut self, old: NonNull<Counts>, more: usize) -> NonNull<Counts> {
        let length = self.items().len();
        let new = Self::allocate(length.checked_add(more.max(length)).expect(TOO_LONG));
        // SAFETY: `reserve` gives the present block.
        unsafe { self.move_to(old, new, length) };
        new
    }

    /// # Safety
    ///
    /// `old` is the present block, with `length` items, and `new` an empty one with room for them.
    #[inline(always)]
    unsafe fn move_to(&mut self, old: NonNull<Counts>, new: NonNull<Counts>, length: usize) {
        self.0 = Some(new);
        // SAFETY: the items move to a block with room for them, and the old one is not used again.
        unsafe {
            Self::first(new).copy_from_nonoverlapping(Self::first(old), length);
            (*new.as_ptr()).length = length;
            Self::free(old);
        }
    }

    const fn is_small(room: usize) -> bool {
        size_of::<T>() > 0
            && Self::ALIGN <= pool::ALIGN
            && room <= pool::LARGEST.saturating_sub(Self::START) / size_of::<T>()
    }

    /// A small capacity takes up its block, and leads `free` to a block of the same size.
    #[inline]
    const fn capacity_for(room: usize) -> usize {
        if !Self::is_small(room) {
            return room;
        }
        (pool::rounded(Self::START + room * size_of::<T>()) - Self::START) / size_of::<T>()
    }

    #[inline]
    fn allocate(room: usize) -> NonNull<Counts> {
        let capacity = Self::capacity_for(room);
        let block = if Self::is_small(room) {
            pool::allocate_small(Self::START + room * size_of::<T>())
        } else {
            Self::allocate_exactly(room)
        };
        let block = block.cast();
        // SAFETY: the layout starts with the counts.
        unsafe {
            block.write(Counts {
                length: 0,
                capacity,
            })
        };
        block
    }

    /// # Safety
    ///
    /// `block` is from `allocate`, and is not used again.
    #[inline]
    unsafe fn free(block: NonNull<Counts>) {
        // SAFETY: `allocate` made this layout, or one that the pool serves with the same block.
        unsafe {
            let capacity = block.as_ref().capacity;
            let layout = |capacity| {
                let size = Self::START + capacity * size_of::<T>();
                Layout::from_size_align_unchecked(size, Self::ALIGN)
            };
            // With a constant size, the place in the pool does not wait for the capacity.
            let few = const { Self::capacity_for(Self::ROOM) };
            let one_is_as_few = const { Self::capacity_for(1) } == few;
            match capacity {
                _ if one_is_as_few && capacity <= few => pool::free(block.cast(), layout(few)),
                1 => pool::free(block.cast(), layout(1)),
                _ if capacity == few => pool::free(block.cast(), layout(few)),
                _ => {
                    cold_path();
                    pool::free_apart(block.cast(), layout(capacity))
                }
            }
        }
    }

    pub(super) const ALIGN: usize = align_of::<(Counts, T)>();

    #[cold]
    fn allocate_exactly(capacity: usize) -> NonNull<u8> {
        let size = capacity
            .saturating_mul(size_of::<T>())
            .saturating_add(Self::START);
        pool::allocate(Layout::from_size_align(size, Self::ALIGN).expect(TOO_LONG))
    }

    #[inline]
    fn items(&self) -> NonNull<[T]> {
        match self.0 {
            // SAFETY: the block is from `allocate`.
            Some(block) => unsafe {
                NonNull::slice_from_raw_parts(Self::first(block), block.as_ref().length)
            },
            None => NonNull::slice_from_raw_parts(NonNull::dangling(), 0),
        }
    }

    /// # Safety
    ///
    /// `block` is from `allocate`.
    #[inline]
    unsafe fn first(block: NonNull<Counts>) -> NonNull<T> {
        // SAFETY: the block has at least `START` octets.
        unsafe { block.byte_add(Self::START).cast() }
    }

    /// # Safety
    ///
    /// There is a block, and `self` is not used again.
    #[inline(never)]
    unsafe extern "C" fn drop_block(&mut self) {
        // SAFETY: as this function's.
        let block = unsafe { self.0.unwrap_unchecked() };
        // SAFETY: these items are valid, and neither they nor the block are used again.
        unsafe {
            // With no loop, the usual list of one small item has no registers to save.
            if needs_drop::<T>() {
                if size_of::<T>() > 128 || block.as_ref().length != 1 {
                    cold_path();
                    return Self::drop_each(block);
                }
                Self::first(block).drop_in_place();
            }
            Self::free(block);
        }
    }

    /// # Safety
    ///
    /// `block` is an array's, and is not used again.
    #[inline(never)]
    unsafe extern "C" fn drop_each(block: NonNull<Counts>) {
        // SAFETY: as in `drop_block`.
        unsafe {
            NonNull::slice_from_raw_parts(Self::first(block), block.as_ref().length)
                .drop_in_place();
            Self::free(block);
        }
    }
}

impl<T> Drop for Array<T> {
    // Most lists are empty, so the parent's drop should be one test after another.
    #[inline]
    fn drop(&mut self) {
        if self.has_memory() {
            cold_path();
            // SAFETY: there is a block, and this is the end of us.
            unsafe { self.drop_block() };
        }
    }
}

const TOO_LONG: &str = "the list is too long for the address space";
