//! A change of single octets mostly breaks a length or the XML, and so tests only the first check.
//! These change one piece, and keep what is around it sound.

use std::ops::Range;

use diameter_runtime::Header;
use diameter_runtime::raw::RawAvps;
use fastrand::Rng;
use libfuzzer_sys::fuzzer_mutate;

/// Makes `$mutate` the target's mutator.
#[macro_export]
macro_rules! mutator {
    ($mutate:expr) => {
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max: usize, seed: u32| {
            $crate::mutate::run(data, size, max, seed, $mutate)
        });
    };
}

/// Leaves a quarter of the changes to libFuzzer, and those for which `mutate` gives nothing.
pub fn run(
    data: &mut [u8],
    size: usize,
    max: usize,
    seed: u32,
    mutate: fn(&[u8], &mut Rng) -> Option<Vec<u8>>,
) -> usize {
    let mut rng = Rng::with_seed(seed.into());
    let mutant = (rng.u8(..4) > 0).then(|| mutate(&data[..size], &mut rng));
    match mutant.flatten() {
        Some(mutant) if (1..=max).contains(&mutant.len()) => {
            data[..mutant.len()].copy_from_slice(&mutant);
            mutant.len()
        }
        _ => fuzzer_mutate(data, size, max),
    }
}

/// One of libFuzzer's changes, to a piece that may grow by `more`.
pub fn octets(piece: &[u8], more: usize) -> Vec<u8> {
    let (mut mutant, max) = (piece.to_vec(), piece.len() + more);
    mutant.resize(max, 0);
    let size = fuzzer_mutate(&mut mutant, piece.len(), max);
    mutant.truncate(size);
    mutant
}

/// Drops, repeats or moves a few items in a row.
pub fn order<T: Clone>(items: &mut Vec<T>, rng: &mut Rng) {
    let start = rng.usize(..=items.len());
    let longest = rng.usize(1..=6);
    let run = start..items.len().min(start + rng.usize(1..=longest));
    let taken: Vec<_> = match rng.u8(..3) {
        0 => return drop(items.drain(run)),
        1 => items.drain(run).collect(),
        _ => items[run].to_vec(),
    };
    let at = rng.usize(..=items.len());
    items.splice(at..at, taken);
}

/// Changes a header, or an AVP at any depth, and corrects the lengths around it.
pub fn message(message: &[u8], rng: &mut Rng) -> Option<Vec<u8>> {
    let (header, body) = message.split_at_checked(Header::LENGTH)?;
    let mut mutant = message.to_vec();
    match rng.u8(..8) {
        0 => mutant[rng.usize(4..Header::LENGTH)] ^= 1 << rng.u8(..8),
        _ => mutant = [header, &avps(body, 0, rng)?].concat(),
    }
    set_length(&mut mutant, 1);
    Some(mutant)
}

fn avps(bytes: &[u8], depth: usize, rng: &mut Rng) -> Option<Vec<u8>> {
    let mut all = Vec::new();
    for avp in RawAvps::new(bytes) {
        let avp = avp.ok()?;
        let head = if avp.vendor().is_some() { 12 } else { 8 };
        all.push((avp.as_bytes()[..head].to_vec(), avp.data().to_vec()));
    }
    let at = rng.choice(0..all.len())?;
    let (head, data) = &mut all[at];
    let members = (depth < 64 && rng.u8(..4) > 0).then(|| avps(data, depth + 1, rng));
    match (members.flatten(), rng.u8(..8)) {
        (Some(members), _) => *data = members,
        (_, 0) => head[4] ^= 1 << rng.u8(..7),
        (_, 1) => head[3] = rng.u8(..),
        (_, 2) => *data = bytes.to_vec(),
        (_, 3 | 4) => order(&mut all, rng),
        _ => *data = octets(data, 64),
    }
    let mut out = Vec::new();
    for (head, data) in all {
        let mut avp = [head, data].concat();
        set_length(&mut avp, 5);
        avp.resize(avp.len().next_multiple_of(4), 0);
        out.extend(avp);
    }
    Some(out)
}

fn set_length(bytes: &mut [u8], at: usize) {
    let length = (bytes.len() as u32).to_be_bytes();
    bytes[at..at + 3].copy_from_slice(&length[1..]);
}

/// Numbers at the edge of a type, and names that mean something to Rust, CCF or XML.
const WORDS: &str = "0 1 -1 31 32 63 64 255 256 65535 65536 16777215 16777216 2147483648 \
    4294967295 4294967296 9223372036854775808 18446744073709551615 18446744073709551616 0x 1e99 \
    Self self crate super type gen _ - Option Result String List Builder build other header rt \
    AVP IETF base Session-Id Result-Code Failed-AVP Grouped Enumerated Unsigned64 REQ ERR PXY \
    Accounting-Request &amp; &lt; &#10; &#27; &quot; ]]> ' \\ */ é ß İ ² \u{202e} \u{ad} \u{ffff}";

/// Changes the order of lines or of words, or one word.
pub fn text(text: &[u8], rng: &mut Rng) -> Option<Vec<u8>> {
    let words = words(text);
    let word = rng.choice(&words)?.clone();
    let new = match rng.u8(..8) {
        0 | 1 => {
            let ends = *rng.choice(b"\n\n\n\n >,")?;
            let mut lines: Vec<_> = text.split_inclusive(|octet| *octet == ends).collect();
            order(&mut lines, rng);
            return Some(lines.concat());
        }
        2..=4 => text[rng.choice(&words)?.clone()].to_vec(),
        5 => rng.choice(Vec::from_iter(WORDS.split(' ')))?.into(),
        _ => octets(&text[word.clone()], 8),
    };
    Some([&text[..word.start], &new, &text[word.end..]].concat())
}

/// All but the names of XML's tags and attributes.
fn words(text: &[u8]) -> Vec<Range<usize>> {
    let in_word =
        |octet: &u8| octet.is_ascii_alphanumeric() || matches!(octet, b'-' | b'_' | 128..);
    let (mut words, mut start) = (Vec::new(), 0);
    for run in text.chunk_by(|a, b| in_word(a) == in_word(b)) {
        let (before, end) = (&text[..start], start + run.len());
        let is_tag = run[0].is_ascii_lowercase() && matches!(before, [.., b'<'] | [.., b'<', b'/']);
        if in_word(&run[0]) && !is_tag && !text[end..].starts_with(b"=\"") {
            words.push(start..end);
        }
        start = end;
    }
    words
}
