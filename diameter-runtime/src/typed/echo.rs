//! Carries a value from one struct to another, whose field may be of another Rust type.

use std::any::Any;

use bytes::BytesMut;

use crate::{Value, ValueError};

/// A value of any type.
pub trait Lent {
    fn as_any(&self) -> Option<&dyn Any>;

    fn encode_data(&self, out: &mut BytesMut) -> Result<(), ValueError>;
}

impl<T: Value> Lent for T {
    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }

    fn encode_data(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        self.encode(out)
    }
}

/// The data of an AVP that has no field.
pub(crate) struct RawData<'a>(pub(crate) &'a [u8]);

impl Lent for RawData<'_> {
    fn as_any(&self) -> Option<&dyn Any> {
        None
    }

    fn encode_data(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        out.extend_from_slice(self.0);
        Ok(())
    }
}

/// Hands `value` to `store` as a `T`, and tells whether it could be one.
#[inline]
pub fn accept<T: Value>(value: &dyn Lent, store: impl FnOnce(T)) -> bool {
    convert(value).map(store).is_some()
}

/// A clone if the types are the same, and otherwise a way over the wire format.
#[inline]
pub(crate) fn convert<T: Value>(value: &dyn Lent) -> Option<T> {
    if let Some(same) = value.as_any().and_then(|any| any.downcast_ref::<T>()) {
        return Some(same.clone());
    }
    let mut data = BytesMut::new();
    value.encode_data(&mut data).ok()?;
    T::decode(&data).ok()
}
