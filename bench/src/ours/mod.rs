//! This project's typed codec, used as a program would use it.

mod base;
mod builder;
mod gx;
mod gy;
mod s6a;

use std::hint::black_box;

use diameter_runtime::bytes::BytesMut;
use diameter_runtime::{Command, DecodeOptions};

use crate::{Job, Kind, Result, Sample, Side, Work};

pub(crate) fn jobs(sample: &Sample) -> Result<Vec<Job<'_>>> {
    match sample.kind {
        Kind::Dwr => jobs_with(sample, base::dwr),
        Kind::Cer => jobs_with(sample, base::cer),
        Kind::S6aUla => jobs_with(sample, s6a::ula),
        Kind::GxCca | Kind::FaultyGxCca => jobs_with(sample, gx::cca),
        Kind::GyCcr => jobs_with(sample, gy::ccr),
    }
}

/// `prepare` takes plain numbers, `&str` and `&[u8]` from the decoded message, so the compiler
/// cannot know them. What it gives makes the message anew from these, with the builders.
fn jobs_with<'a, T: Command + 'static, B: Fn() -> T + 'a>(
    sample: &'a Sample,
    prepare: impl Fn(&'a T) -> B,
) -> Result<Vec<Job<'a>>> {
    let tolerant = || T::decode_with(black_box(&sample.bytes), &DecodeOptions::tolerant());
    let strict = || T::decode(black_box(&sample.bytes));
    let message: &T = Box::leak(Box::new(tolerant()?.message));
    let build = prepare(message);
    let decode = if sample.kind == Kind::FaultyGxCca {
        Job::new(Side::Ours, Work::Decode, move || {
            black_box(&tolerant());
        })
    } else {
        strict()?;
        Job::new(Side::Ours, Work::Decode, move || {
            black_box(&strict());
        })
    };
    sample.check("our decoding", &message.to_bytes()?)?;
    sample.check("our building", &build().to_bytes()?)?;

    let (mut built, mut encoded) = (BytesMut::new(), BytesMut::new());
    Ok(vec![
        decode,
        Job::new(Side::Ours, Work::Build, move || {
            encode(&black_box(&build)(), &mut built);
        }),
        Job::new(Side::Ours, Work::Encode, move || {
            encode(message, &mut encoded);
        }),
    ])
}

fn encode(message: &impl Command, out: &mut BytesMut) {
    out.clear();
    black_box(black_box(message).encode(out).is_ok());
    black_box(out);
}
