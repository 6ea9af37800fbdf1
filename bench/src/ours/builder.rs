//! Calls the builders with plain values that are taken out beforehand.

use diameter_runtime::{Boxed, IntoValue};

/// A closure that starts a builder, and calls a method for each `value` and `group`, and for each
/// of the `values` and `groups`. Their arguments are worked out when the closure is made.
macro_rules! builder {
    ($name:ident { $($method:ident: $kind:ident($argument:expr),)* }) => {{
        let make = $name::builder;
        $(let make = builder!(make, $method, $kind, $argument);)*
        make
    }};
    ($make:ident, $method:ident, value, $value:expr) => {{
        let value = $value;
        move || $make().$method(value)
    }};
    ($make:ident, $method:ident, group, $group:expr) => {{
        let group = $group;
        move || $make().$method(group.make())
    }};
    ($make:ident, $method:ident, values, $values:expr) => {{
        let values = Vec::from_iter($values);
        move || values.iter().fold($make(), |it, value| it.$method(*value))
    }};
    ($make:ident, $method:ident, groups, $groups:expr) => {{
        let groups = Vec::from_iter($groups);
        move || groups.iter().fold($make(), |it, group| it.$method(group.make()))
    }};
}

pub(super) use builder;

/// Makes a group anew each time.
pub(super) trait Make<T> {
    fn make(&self) -> impl IntoValue<T>;
}

impl<T, V: IntoValue<T>, F: Fn() -> V> Make<T> for F {
    #[inline]
    fn make(&self) -> impl IntoValue<T> {
        self()
    }
}

/// An optional AVP that the sample is expected to have.
#[track_caller]
pub(super) fn given<T>(field: &Option<T>) -> &T {
    field.as_ref().expect("the sample has this AVP")
}

#[track_caller]
pub(super) fn boxed<T>(field: &Option<Boxed<T>>) -> &T {
    field.as_deref().expect("the sample has this group")
}
