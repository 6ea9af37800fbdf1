//! Lets safe code make a value in the memory where it will stay.
//!
//! A struct that is returned by value is made on the stack and copied, which costs more than making
//! it did.

use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

/// Memory for a `T`. A maker fills it, and returns the reference that `write` gave it as proof.
pub type Place<T> = MaybeUninit<T>;

/// Has `make` fill `place`.
///
/// # Safety
///
/// `place` fits a `T`, and nothing else uses it.
#[inline(always)]
pub(super) unsafe fn fill<T>(place: NonNull<T>, make: impl FnOnce(&mut Place<T>) -> &mut T) {
    // SAFETY: as this function's.
    let made = make(unsafe { place.cast().as_mut() });
    // Safe code has a `&mut T` to this memory only once it has written a `T` there.
    assert!(ptr::eq(made, place.as_ptr()));
}

#[inline]
pub(crate) fn made<T>(make: impl FnOnce(&mut Place<T>) -> &mut T) -> T {
    let mut place = Place::<T>::uninit();
    // SAFETY: the place is ours, and `fill` returns only if it holds a value.
    unsafe {
        fill(NonNull::from(&mut place).cast(), make);
        place.assume_init()
    }
}
