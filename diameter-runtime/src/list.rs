//! The field of an AVP that may repeat.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut};

use crate::memory::Array;

/// The values of an AVP that may repeat. It reads as a slice.
///
/// It is a `Vec` that takes one pointer in its struct, and whose memory the thread uses again for
/// its next message. A panic in an item's drop aborts the process.
///
/// ```
/// use diameter_runtime::List;
///
/// let mut vendors = List::from([10415, 5535]);
/// vendors.push(13019);
/// vendors.retain(|vendor| *vendor != 5535);
/// assert_eq!(vendors, [10415, 13019]);
/// assert_eq!(Vec::from(vendors).len(), 2);
/// ```
pub struct List<T>(pub(crate) Array<T>);

impl<T> List<T> {
    pub(crate) const ROOM: usize = Array::<T>::ROOM;

    /// An empty list, which allocates nothing.
    #[inline]
    pub const fn new() -> Self {
        Self(Array::EMPTY)
    }

    /// The items.
    #[inline]
    pub fn as_slice(&self) -> &[T] {
        self.0.as_slice()
    }

    /// Adds an item at the end.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.0.push_with(Self::ROOM, |place| place.write(item));
    }

    /// Takes the last item.
    pub fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    /// Adds an item before the one at `index`.
    ///
    /// # Panics
    ///
    /// If `index` is greater than the length.
    #[track_caller]
    pub fn insert(&mut self, index: usize, item: T) {
        let length = self.len();
        assert!(
            index <= length,
            "cannot insert at {index} in a list of {length}"
        );
        self.push(item);
        self[index..].rotate_right(1);
    }

    /// Takes the item at `index`, and keeps the order of the rest.
    ///
    /// # Panics
    ///
    /// If there is no such item.
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        let length = self.len();
        assert!(
            index < length,
            "cannot remove item {index} of a list of {length}"
        );
        self[index..].rotate_left(1);
        self.pop().expect("the list has an item")
    }

    /// Keeps the items for which `keep` is true, in their order.
    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        let mut kept = 0;
        for index in 0..self.len() {
            if keep(&self[index]) {
                self.swap(kept, index);
                kept += 1;
            }
        }
        self.truncate(kept);
    }

    /// Drops each item that equals the one before it.
    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        let mut kept = 0;
        for index in 0..self.len() {
            if kept == 0 || self[index] != self[kept - 1] {
                self.swap(kept, index);
                kept += 1;
            }
        }
        self.truncate(kept);
    }

    /// Keeps at most the first `length` items.
    pub fn truncate(&mut self, length: usize) {
        while self.len() > length {
            self.pop();
        }
    }

    /// Drops all items.
    pub fn clear(&mut self) {
        *self = Self::new();
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.0.as_slice()
    }
}

impl<T> DerefMut for List<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        self.0.as_mut_slice()
    }
}

impl<T> AsRef<[T]> for List<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone> Clone for List<T> {
    fn clone(&self) -> Self {
        let mut list = Self::new();
        for item in self {
            list.0
                .push_with(self.len(), |place| place.write(item.clone()));
        }
        list
    }
}

impl<T> Extend<T> for List<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let items = items.into_iter();
        let room = items.size_hint().0;
        for item in items {
            self.0.push_with(room, |place| place.write(item));
        }
    }
}

impl<'a, T: Copy> Extend<&'a T> for List<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::new();
        list.extend(items);
        list
    }
}

impl<T> From<Vec<T>> for List<T> {
    fn from(items: Vec<T>) -> Self {
        Self::from_iter(items)
    }
}

impl<T, const N: usize> From<[T; N]> for List<T> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}

impl<T: Clone> From<&[T]> for List<T> {
    fn from(items: &[T]) -> Self {
        items.iter().cloned().collect()
    }
}

impl<T> From<List<T>> for Vec<T> {
    fn from(mut list: List<T>) -> Self {
        let mut items = Self::with_capacity(list.len());
        items.extend(std::iter::from_fn(|| list.pop()));
        items.reverse();
        items
    }
}

impl<T> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(self).into_iter()
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut List<T> {
    type Item = &'a mut T;
    type IntoIter = std::slice::IterMut<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

macro_rules! equal_as_slices {
    ($($(const $n:ident)? => $left:ty, $right:ty;)*) => {$(
        impl<T: PartialEq<U>, U $(, const $n: usize)?> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool {
                self[..] == other[..]
            }
        }
    )*};
}

equal_as_slices! {
    => List<T>, List<U>;
    => List<T>, Vec<U>;
    => Vec<T>, List<U>;
    => List<T>, [U];
    => List<T>, &[U];
    const N => List<T>, [U; N];
    const N => List<T>, &[U; N];
}

impl<T: Eq> Eq for List<T> {}

impl<T: Hash> Hash for List<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_slice().hash(state);
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}
