use bytes::BytesMut;

use super::{DataType, Value, ValueError};
use crate::typed::{End, Head, Reader, Writer};

macro_rules! number {
    ($($rust:ty => $data_type:ident),*) => {$(
        impl Value for $rust {
            const TYPE: DataType = DataType::$data_type;

            #[inline]
            fn decode(data: &[u8]) -> Result<Self, ValueError> {
                data.try_into()
                    .map(Self::from_be_bytes)
                    .map_err(|_| wrong_length(Self::TYPE, data.len()))
            }

            #[inline]
            fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
                out.extend_from_slice(&self.to_be_bytes());
                Ok(())
            }

            #[inline]
            fn placeholder() -> Self {
                Self::default()
            }

            #[inline(always)]
            fn __read(&mut self, data: &[u8], _: &mut Reader<'_>) -> bool {
                data.try_into().map(|data| *self = Self::from_be_bytes(data)).is_ok()
            }

            #[inline(always)]
            fn __write<'w>(&self, head: &Head, writer: &mut Writer<'w>, end: End<'w>) -> End<'w> {
                writer.fixed(head, self.to_be_bytes(), end)
            }
        }
    )*};
}

number!(i32 => Integer32, i64 => Integer64, u32 => Unsigned32, u64 => Unsigned64, f32 => Float32, f64 => Float64);

#[cold]
fn wrong_length(data_type: DataType, length: usize) -> ValueError {
    let expected = data_type.minimum_length();
    ValueError::length(format!("{data_type} has {expected} octets, not {length}"))
}
