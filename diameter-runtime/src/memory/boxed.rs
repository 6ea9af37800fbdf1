use std::alloc::Layout;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::panic::UnwindSafe;
use std::ptr::NonNull;

use super::array::Array;
use super::place::{Place, fill};
use super::pool;

/// An optional group, which takes one pointer in its parent. It reads as a `T`.
///
/// It is a `Box` whose memory the thread uses again for its next message. A panic in the
/// value's drop aborts the process.
///
/// ```
/// use diameter_runtime::Boxed;
/// use diameter_runtime::base::ExperimentalResult;
///
/// let result = ExperimentalResult::builder().vendor_id(10415).experimental_result_code(5001);
/// let mut field: Option<Boxed<ExperimentalResult>> = Some(result.build().into());
/// assert_eq!(field.as_deref().map(|result| result.vendor_id), Some(10415));
/// let result: ExperimentalResult = field.take().unwrap().into_inner();
/// ```
pub struct Boxed<T>(NonNull<T>, PhantomData<T>);

// SAFETY: it owns its `T` alone, and any thread may free a block.
unsafe impl<T: Send> Send for Boxed<T> {}
// SAFETY: a shared one gives only `&T`.
unsafe impl<T: Sync> Sync for Boxed<T> {}

impl<T: UnwindSafe> UnwindSafe for Boxed<T> {}

impl<T> Boxed<T> {
    /// Moves `value` to the heap.
    #[inline]
    pub fn new(value: T) -> Self {
        Self::with(|place| place.write(value))
    }

    /// Has the value made in its place.
    #[inline]
    pub(crate) fn with(make: impl FnOnce(&mut Place<T>) -> &mut T) -> Self {
        // SAFETY: the layout has the value at this offset.
        let block = Block(unsafe {
            pool::allocate(Block::<T>::LAYOUT)
                .byte_add(Array::<T>::START)
                .cast()
        });
        // SAFETY: the block fits a `T`.
        unsafe { fill(block.0, make) };
        Self(ManuallyDrop::new(block).0, PhantomData)
    }

    /// Moves the value out.
    #[inline]
    pub fn into_inner(self) -> T {
        let block = Block(ManuallyDrop::new(self).0);
        // SAFETY: the value is valid, and `self` no longer drops it.
        unsafe { block.0.read() }
    }

    /// Gives up the value and its memory, whose start this returns.
    #[inline]
    pub(super) fn into_block(self) -> NonNull<u8> {
        ManuallyDrop::new(Block(ManuallyDrop::new(self).0)).start()
    }

    /// `into_inner` in one copy, where returning the value takes two.
    #[inline]
    pub(crate) fn move_to(self, place: &mut Place<T>) -> &mut T {
        let block = Block(ManuallyDrop::new(self).0);
        // SAFETY: as above, and the place is borrowed mutably, so it is not the block.
        unsafe {
            place
                .as_mut_ptr()
                .copy_from_nonoverlapping(block.0.as_ptr(), 1);
            place.assume_init_mut()
        }
    }

    /// Most optional groups are absent, so the parent's drop should be one test after another.
    /// It takes the pointer by value, which lets a builder stay in a register.
    ///
    /// # Safety
    ///
    /// `value` is a `Boxed`'s, and is not used again.
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn drop_value(value: NonNull<T>) {
        let block = Block(value);
        // SAFETY: the value is valid, and not used again.
        unsafe { block.0.drop_in_place() };
    }
}

impl<T> Drop for Boxed<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: this is the end of us.
        unsafe { Self::drop_value(self.0) };
    }
}

/// Frees the memory of a `T`, also in a panic.
struct Block<T>(NonNull<T>);

impl<T> Block<T> {
    /// That of an array of one, so that a list can take it over.
    const LAYOUT: Layout =
        match Layout::from_size_align(Array::<T>::START + size_of::<T>(), Array::<T>::ALIGN) {
            Ok(layout) => layout,
            Err(_) => panic!("the type is too large"),
        };

    #[inline]
    fn start(&self) -> NonNull<u8> {
        // SAFETY: `with` went forward by as much.
        unsafe { self.0.byte_sub(Array::<T>::START).cast() }
    }
}

impl<T> Drop for Block<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `with` allocated it so, and each `Block` is the last owner.
        unsafe { pool::free(self.start(), Self::LAYOUT) };
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: the value is valid for as long as `self` is.
        unsafe { self.0.as_ref() }
    }
}

impl<T> DerefMut for Boxed<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: the same, and `self` is its only owner.
        unsafe { self.0.as_mut() }
    }
}

impl<T> AsRef<T> for Boxed<T> {
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T> AsMut<T> for Boxed<T> {
    fn as_mut(&mut self) -> &mut T {
        self
    }
}

impl<T> From<T> for Boxed<T> {
    #[inline]
    fn from(value: T) -> Self {
        Self::new(value)
    }
}

impl<T: Clone> Clone for Boxed<T> {
    fn clone(&self) -> Self {
        Self::new(T::clone(self))
    }
}

impl<T: Default> Default for Boxed<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: PartialEq> PartialEq for Boxed<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq> Eq for Boxed<T> {}

impl<T: Hash> Hash for Boxed<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        T::hash(self, state);
    }
}

impl<T: fmt::Debug> fmt::Debug for Boxed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}
