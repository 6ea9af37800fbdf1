//! What a builder's methods take.

use crate::memory::Place;
use crate::typed::Many;
use crate::{Boxed, List};

/// What a builder takes for a field of type `T`: whatever converts [`Into`] a `T`, or for a group
/// its builder, once that has the required AVPs.
///
/// Passing a group's builder without calling `build` spares copying the group. A function can
/// return one as `impl IntoValue<T>`:
///
/// ```
/// use diameter_runtime::IntoValue;
/// use diameter_runtime::base::{ProxyInfo, Str};
///
/// fn proxy(state: &[u8]) -> impl IntoValue<ProxyInfo> {
///     ProxyInfo::builder().proxy_host("agent.example.net").proxy_state(state)
/// }
///
/// let request = Str::builder().proxy_info(proxy(b"first")).proxy_info(proxy(b"second"));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be given as `{T}`",
    note = "a value must convert `Into<{T}>`, and a group's builder must have each required AVP"
)]
pub trait IntoValue<T>: Sized {
    /// The value.
    fn into_value(self) -> T;

    #[doc(hidden)]
    #[inline]
    fn __into_place(self, place: &mut Place<T>) -> &mut T {
        place.write(self.into_value())
    }

    #[doc(hidden)]
    #[inline]
    fn __into_boxed(self) -> Boxed<T> {
        Boxed::with(|place| self.__into_place(place))
    }

    #[doc(hidden)]
    #[inline]
    fn __add_to(self, list: &mut impl Many<T>) {
        list.add(List::<T>::ROOM, |place| self.__into_place(place));
    }
}

impl<T, V: Into<T>> IntoValue<T> for V {
    #[inline(always)]
    fn into_value(self) -> T {
        self.into()
    }
}
