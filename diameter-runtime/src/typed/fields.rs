//! What the derives write for a command and for a group alike.

use bytes::BytesMut;

use super::{Reader, StaticGrammar, Writer};
use crate::raw::RawAvps;
use crate::validate::{Findings, Validator};
use crate::{AvpInfo, Avps, DecodeOptions, ValueError};

pub trait Fields: Sized {
    fn __grammar() -> &'static StaticGrammar;

    /// A struct with a placeholder in each required field.
    fn __blank() -> Self;

    fn __read_fields(&mut self, avps: &[u8], reader: &mut Reader<'_>);

    fn __write_fields(&self, writer: &mut Writer<'_>);

    fn __other(&self) -> Option<&Avps>;

    fn __other_mut(&mut self) -> Option<&mut Avps>;
}

/// A builder's state for a required AVP that has been given. Until then the state is the AVP.
pub struct Given;

#[diagnostic::on_unimplemented(
    message = "the required AVP `{Self}` has not been given",
    label = "give `{Self}` before this",
    note = "the builder has a method for each field"
)]
pub trait IsGiven {}

#[diagnostic::do_not_recommend]
impl IsGiven for Given {}

/// A builder's `Vec::push`, with a shorter way to the first allocation.
#[inline]
pub fn push<T>(list: &mut Vec<T>, value: T) {
    allocate(list, if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(value);
}

/// Gives a list that has no memory yet room for so many.
#[inline(always)]
pub(super) fn allocate<T>(list: &mut Vec<T>, room: usize) {
    if list.capacity() == 0 {
        // There is nothing to drop, which the optimizer does not see.
        std::mem::forget(std::mem::replace(list, Vec::with_capacity(room)));
    }
}

/// Reads the data of a group that stands outside a message.
pub fn decode_group<T: Fields>(data: &[u8]) -> Result<T, ValueError> {
    let options = DecodeOptions::strict();
    let mut group = T::__blank();
    let mut reader = Reader::new(data, &options, None);
    group.__read_fields(data, &mut reader);
    if reader.has_doubts(false, false) {
        Validator::<&AvpInfo>::new(&mut Findings::new(&options), None)
            .sequence(T::__grammar(), RawAvps::new(data))
            .map_err(|problem| ValueError::invalid(problem.summary()))?;
    }
    Ok(group)
}

/// Writes the data of a group that stands outside a message.
pub fn encode_group<T: Fields>(group: &T, out: &mut BytesMut) -> Result<(), ValueError> {
    Writer::run(out, |writer| group.__write_fields(writer))
        .map_err(|error| ValueError::invalid(error.to_string()))
}
