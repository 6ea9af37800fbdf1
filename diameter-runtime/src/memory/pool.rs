//! A few freed blocks of each size, which a thread keeps for its next message.
//!
//! Each block comes from the global allocator, so it may be freed by any thread.

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr::NonNull;

/// The sizes of blocks are the multiples of this.
const STEP: usize = 64;
const SIZES: usize = 64;
pub(super) const LARGEST: usize = STEP * SIZES;
pub(super) const ALIGN: usize = 16;
/// The octets that are kept of each size, which makes at most 512 KiB for a thread.
///
/// A fuzzer keeps none, so that its sanitizer sees each block freed.
#[allow(unexpected_cfgs, reason = "cargo-fuzz sets it")]
const KEPT: usize = if cfg!(fuzzing) { 0 } else { 8 * 1024 };

type Link = Option<NonNull<u8>>;

/// The free blocks of one size. Each starts with the link to the next.
struct Shelf {
    first: Cell<Link>,
    /// How many more it takes: none before the `Keeper` is there, and none after.
    room: Cell<usize>,
}

/// Frees the blocks when its thread ends. It stands apart so that `SHELVES` has no state to check.
struct Keeper;

thread_local! {
    static SHELVES: [Shelf; SIZES] = const {
        [const { Shelf { first: Cell::new(None), room: Cell::new(0) } }; SIZES]
    };
    static KEEPER: Keeper = Keeper::open();
}

/// Uninitialized memory that fits `layout`.
#[inline]
pub(super) fn allocate(layout: Layout) -> NonNull<u8> {
    shelf_for(layout)
        .and_then(take)
        .unwrap_or_else(|| allocate_anew(layout))
}

/// A block for `size` octets, from 1 to `LARGEST`.
#[inline]
pub(super) fn allocate_small(size: usize) -> NonNull<u8> {
    let index = (size - 1) / STEP;
    take(index).unwrap_or_else(|| allocate_anew(block_layout(index)))
}

/// The size of that block.
#[inline]
pub(super) const fn rounded(size: usize) -> usize {
    ((size - 1) / STEP + 1) * STEP
}

/// # Safety
///
/// `block` was allocated here for `layout` or for another of the same shelf, and is not used again.
#[inline]
pub(super) unsafe fn free(block: NonNull<u8>, layout: Layout) {
    let kept = shelf_for(layout).is_some_and(|index| {
        SHELVES.with(|shelves| {
            let Shelf { first, room } = &shelves[index];
            let Some(left) = room.get().checked_sub(1) else {
                return false;
            };
            room.set(left);
            // SAFETY: the block is ours, and its size and alignment are at least a link's.
            unsafe { block.cast().write(first.replace(Some(block))) };
            true
        })
    });
    if !kept {
        // SAFETY: as this function's.
        unsafe { release(block, layout) };
    }
}

/// # Safety
///
/// As for `free`.
#[inline(never)]
pub(super) unsafe extern "C" fn free_apart(block: NonNull<u8>, layout: Layout) {
    // SAFETY: as this function's.
    unsafe { free(block, layout) };
}

#[inline]
fn shelf_for(layout: Layout) -> Option<usize> {
    let index = layout.size().wrapping_sub(1) / STEP;
    (index < SIZES && layout.align() <= ALIGN).then_some(index)
}

#[inline]
fn take(index: usize) -> Link {
    SHELVES.with(|shelves| {
        let Shelf { first, room } = &shelves[index];
        let block = first.get()?;
        // SAFETY: `free` wrote a link there, and nothing else has the block.
        first.set(unsafe { block.cast().read() });
        room.set(room.get() + 1);
        Some(block)
    })
}

/// What the global allocator is asked for. Its size is never zero.
fn whole(layout: Layout) -> Layout {
    match shelf_for(layout) {
        Some(index) => block_layout(index),
        None => Layout::from_size_align(layout.size().max(1), layout.align())
            .expect("one octet fits any alignment"),
    }
}

#[inline]
fn block_layout(index: usize) -> Layout {
    Layout::from_size_align((index + 1) * STEP, ALIGN).expect("a block is small")
}

#[cold]
extern "C" fn allocate_anew(layout: Layout) -> NonNull<u8> {
    // A thread that only frees has no use for blocks, so it is here that one starts to keep them.
    _ = KEEPER.try_with(|_| ());
    let layout = whole(layout);
    // SAFETY: the size is not zero.
    NonNull::new(unsafe { alloc::alloc(layout) })
        .unwrap_or_else(|| alloc::handle_alloc_error(layout))
}

/// # Safety
///
/// As for `free`.
#[cold]
unsafe extern "C" fn release(block: NonNull<u8>, layout: Layout) {
    // SAFETY: `allocate_anew` asked for this layout, which is the same for all of a shelf.
    unsafe { alloc::dealloc(block.as_ptr(), whole(layout)) };
}

impl Keeper {
    fn open() -> Self {
        SHELVES.with(|shelves| {
            for (index, shelf) in shelves.iter().enumerate() {
                shelf.room.set(KEPT / block_layout(index).size());
            }
        });
        Self
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        for index in 0..SIZES {
            while let Some(block) = take(index) {
                // SAFETY: the block is off its shelf, whose layout this is.
                unsafe { release(block, block_layout(index)) };
            }
            SHELVES.with(|shelves| shelves[index].room.set(0));
        }
    }
}
