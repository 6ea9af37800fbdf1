//! The least that a decoder does: read each AVP header, check its length, and enter each group.

use std::hint::black_box;

use diameter_runtime::Header;

use crate::{Job, Result, Sample, Side, Work, tree};

/// Whether an AVP is a group, by the low bits of its code: the cheapest dictionary there is.
type Groups = [bool; 4096];

pub(crate) fn job(sample: &Sample) -> Result<Job<'_>> {
    let mut groups: Groups = [false; _];
    for avp in tree::flatten(&sample.avps) {
        groups[avp.code as usize % groups.len()] |= avp.is_group();
    }
    let avps = &sample.bytes[Header::LENGTH..];
    if walk(avps, &groups) != Some(sample.count()) {
        return Err(format!("the bare walk miscounts the AVPs of the {}", sample.name).into());
    }
    Ok(Job::new(Side::Floor, Work::Walk, move || {
        black_box(walk(black_box(avps), &groups));
    }))
}

/// Counts the AVPs.
fn walk(mut rest: &[u8], groups: &Groups) -> Option<usize> {
    let mut count = 0;
    while !rest.is_empty() {
        let word = u64::from_be_bytes(*rest.first_chunk()?);
        let (code, length) = ((word >> 32) as usize, word as usize & 0x00ff_ffff);
        let header = if word & 0x8000_0000 == 0 { 8 } else { 12 };
        let data = rest.get(header..length)?;
        if groups[code % groups.len()] {
            count += walk(data, groups)?;
        }
        count += 1;
        rest = rest.get((length + 3) & !3..)?;
    }
    Some(count)
}
