//! What holds a field's values, and how a builder stores one.

use std::ops::{Deref, DerefMut};

use super::Fields;
use crate::memory::{Place, made};
use crate::{Boxed, IntoValue, List};

/// A `List`, or in a struct of the user's a `Vec`.
pub trait Many<T>: Deref<Target = [T]> {
    const EMPTY: Self;

    /// False for a list that has never had an item.
    fn is_used(&self) -> bool;

    /// Adds an item. A list that is not used yet gets `room` for so many.
    fn add(&mut self, room: usize, make: impl FnOnce(&mut Place<T>) -> &mut T) -> &mut T;

    #[inline]
    fn add_boxed(&mut self, item: Boxed<T>) {
        self.add(List::<T>::ROOM, |place| item.move_to(place));
    }

    fn take_back(&mut self);
}

impl<T> Many<T> for List<T> {
    const EMPTY: Self = Self::new();

    #[inline(always)]
    fn is_used(&self) -> bool {
        self.0.has_memory()
    }

    #[inline]
    fn add(&mut self, room: usize, make: impl FnOnce(&mut Place<T>) -> &mut T) -> &mut T {
        self.0.push_with(room, make)
    }

    #[inline(always)]
    fn add_boxed(&mut self, item: Boxed<T>) {
        self.0.push_boxed(item);
    }

    #[cold]
    fn take_back(&mut self) {
        self.pop();
    }
}

impl<T> Many<T> for Vec<T> {
    const EMPTY: Self = Self::new();

    #[inline]
    fn is_used(&self) -> bool {
        self.capacity() > 0
    }

    #[inline]
    fn add(&mut self, room: usize, make: impl FnOnce(&mut Place<T>) -> &mut T) -> &mut T {
        if !self.is_used() {
            self.reserve_exact(room);
        }
        self.push_mut(made(make))
    }

    fn take_back(&mut self) {
        self.pop();
    }
}

/// A `Boxed`, or in a struct of the user's a `Box`.
pub trait Pointer<T>: DerefMut<Target = T> + Sized {
    fn to(make: impl FnOnce(&mut Place<T>) -> &mut T) -> Self;

    #[inline]
    fn of(value: impl IntoValue<T>) -> Self {
        Self::to(|place| value.__into_place(place))
    }
}

impl<T> Pointer<T> for Boxed<T> {
    #[inline]
    fn to(make: impl FnOnce(&mut Place<T>) -> &mut T) -> Self {
        Self::with(make)
    }

    #[inline]
    fn of(value: impl IntoValue<T>) -> Self {
        value.__into_boxed()
    }
}

impl<T> Pointer<T> for Box<T> {
    #[inline]
    fn to(make: impl FnOnce(&mut Place<T>) -> &mut T) -> Self {
        Self::new(made(make))
    }
}

/// What a builder starts with.
#[inline]
pub fn blank<T: Fields>() -> Boxed<T> {
    Boxed::with(T::__blank_in)
}

#[inline]
pub fn move_to<T>(boxed: Boxed<T>, place: &mut Place<T>) -> &mut T {
    boxed.move_to(place)
}

#[inline(always)]
pub fn set<T>(field: &mut T, value: impl IntoValue<T>) {
    *field = value.into_value();
}

#[inline(always)]
pub fn set_some<T>(field: &mut Option<T>, value: impl IntoValue<T>) {
    *field = Some(value.into_value());
}

#[inline]
pub fn set_boxed<T>(field: &mut Option<impl Pointer<T>>, value: impl IntoValue<T>) {
    *field = Some(Pointer::of(value));
}

#[inline]
pub fn add<T>(field: &mut impl Many<T>, value: impl IntoValue<T>) {
    value.__add_to(field);
}
