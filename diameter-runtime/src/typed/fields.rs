//! What the derives write for a command and for a group alike.

use bytes::BytesMut;

use super::{Head, Reader, StaticGrammar, Writer};
use crate::memory::{Place, made};
use crate::raw::RawAvps;
use crate::validate::{Findings, Validator};
use crate::{AvpFlags, AvpInfo, Avps, DecodeOptions, Value, ValueError};

pub trait Fields: Sized {
    fn __grammar() -> &'static StaticGrammar;

    /// A struct with a placeholder in each required field.
    fn __blank_in(place: &mut Place<Self>) -> &mut Self;

    #[inline]
    fn __blank() -> Self {
        made(Self::__blank_in)
    }

    fn __read_fields(&mut self, avps: &[u8], reader: &mut Reader<'_>);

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
pub fn encode_group(group: &impl Value, out: &mut BytesMut) -> Result<(), ValueError> {
    // A group's code writes its header too, so one is written and taken out again.
    let (head, start) = (
        const { &Head::undefined(0, None, AvpFlags::NONE) },
        out.len(),
    );
    Writer::run(out, |writer, end| group.__write(head, writer, end))
        .map_err(|error| ValueError::invalid(error.below(head.name).to_owned()))?;
    out.copy_within(start + 8.., start);
    out.truncate(out.len() - 8);
    Ok(())
}
