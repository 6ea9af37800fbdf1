//! What `diameter decode` reads: pcap, pcapng, raw octets, hex text and dumps.

#![no_main]

#[expect(dead_code)]
#[path = "../../diameter-cli/src/input/tests/build.rs"]
mod build;
#[path = "../../diameter-cli/src/input/mod.rs"]
#[allow(dead_code)]
mod input;
#[path = "../../diameter-cli/src/text.rs"]
mod text;

use std::io::{self, Read};

use build::*;
use diameter_fuzz::{assert_printable, mutate, mutator, seeds};
use fastrand::Rng;
use input::{Place, Sink};

const LIMIT: usize = 1000;
const PCAP: [u8; 4] = [0xd4, 0xc3, 0xb2, 0xa1];
const PCAPNG: [u8; 4] = [0x0a, 0x0d, 0x0d, 0x0a];

libfuzzer_sys::fuzz_target!(init: seed(), |file: &[u8]| {
    let whole = read(file);
    // In raw octets, the end of a read counts as a hint that a message ends.
    let (head, rest) = file.split_at(file.len().min(512));
    if !rest.is_empty() && (text::is_text(head) || head.starts_with(&PCAP) || head.starts_with(&PCAPNG)) {
        assert_eq!(read(head.chain(Trickle(rest))), whole);
    }
});
mutator!(|file, rng| match file {
    _ if file.starts_with(&PCAP) => mutate_pcap(file, rng),
    _ if text::is_text(file) => mutate::text(file, rng),
    _ => None,
});

#[derive(Debug, Default, PartialEq)]
struct Found(Vec<(Vec<u8>, String)>);

impl Sink for Found {
    fn message(&mut self, bytes: &[u8], place: &Place) {
        assert!((20..=LIMIT).contains(&bytes.len()));
        assert_eq!(with_length(bytes, bytes.len()), bytes);
        self.0.push((bytes.to_vec(), place.to_string()));
    }

    fn problem(&mut self, place: &Place, text: &str) {
        assert_printable(text);
        if let input::Position::Frame(_, Some(time)) = place.position {
            assert_printable(&time.to_string());
        }
        self.0.push((text.into(), place.to_string()));
    }
}

fn read(file: impl Read) -> (Found, bool) {
    let mut found = Found::default();
    let is_read = input::read(file, LIMIT, &mut found).is_ok();
    (found, is_read)
}

struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let step = out.len().min(1 + self.0.len() % 61);
        self.0.read(&mut out[..step])
    }
}

/// Changes one frame, or the order of the frames.
fn mutate_pcap(file: &[u8], rng: &mut Rng) -> Option<Vec<u8>> {
    let word = |bytes: &[u8], at| Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
    let (link, mut rest, mut frames) = (word(file, 20)?, &file[24..], Vec::new());
    while let Some(length) = word(rest, 8) {
        frames.push(rest.split_off(..16 + length as usize)?[16..].to_vec());
    }
    let at = rng.choice(0..frames.len())?;
    let frame = &mut frames[at];
    let octet = rng.choice(0..frame.len().min(80))?;
    match rng.u8(..4) {
        0 => mutate::order(&mut frames, rng),
        1 => frame[octet] = frame[octet].wrapping_add_signed(rng.i8(-8..=8)),
        _ => *frame = mutate::octets(frame, 64),
    }
    let snap_length = if rng.u8(..16) == 0 {
        rng.usize(..200)
    } else {
        usize::MAX
    };
    Some(Order::Little.pcap(0xa1b2_c3d4, link, snap_length, &frames))
}

fn seed() {
    let [a, b, c] = messages();
    let stream = [&a[..], &b, &c].concat();
    let segment = tcp((40000, 3868), 1, 0, 0, &stream);
    let data = |flags, tsn, bytes| sctp(7, &[chunk(0, flags, &[tsn, 0, 46], bytes)]);
    let fragment = |packet: Vec<u8>, bits: [u8; 2]| [&packet[..6], &bits, &packet[8..]].concat();
    let fragment6 = |bits, bytes: &[u8]| ipv6(44, &[&[6, 0, 0, bits, 0, 0, 0, 1], bytes].concat());
    let tunnel = |protocol, head: &[u8]| ipv4(protocol, &[head, &ethernet(&sent(1, &a))].concat());
    let flows = [
        vec![
            syn(1),
            sent(1, &stream[..30]),
            sent(101, &stream[100..]),
            sent(31, &stream[30..100]),
            answered(9, 193, &a),
        ],
        vec![
            sctp(0, &[chunk(1, 0, &[7, 0, 0, 0], &[])]),
            data(2, 1, &a[..30]),
            data(1, 3, &a[50..]),
            data(0, 2, &a[30..50]),
            data(3, 4, &b),
        ],
        vec![sctp(
            7,
            &[
                chunk(64, 2, &[1, 0, 0, 46], &a[..32]),
                chunk(64, 1, &[2, 0, 0, 1], &a[32..]),
            ],
        )],
        vec![
            fragment(ipv4(6, &segment[..64]), [0x20, 0]),
            fragment(ipv4(6, &segment[64..]), [0, 8]),
        ],
        vec![
            fragment6(1, &segment[..64]),
            fragment6(64, &segment[64..]),
            ipv6(6, &segment),
        ],
        vec![
            tunnel(47, &[0, 0, 0x65, 0x58]),
            tunnel(17, &[0, 1, 0x12, 0xb5, 0, 0, 0, 0, 8, 0, 0, 0, 0, 0, 0, 0]),
        ],
    ];
    let mut files = vec![stream.clone()];
    for packets in &flows {
        let frames: Vec<_> = packets.iter().map(|packet| ethernet(packet)).collect();
        files.push(capture(packets));
        files.push(Order::Big.pcap(0xa1b2_3c4d, ETHERNET, 90, &frames));
        for order in [Order::Little, Order::Big] {
            let blocks = frames
                .iter()
                .flat_map(|frame| order.packet(0, 1 << 50, frame));
            files.push(
                [
                    order.section(),
                    order.interface(ETHERNET, 9, 1),
                    blocks.collect(),
                ]
                .concat(),
            );
        }
    }
    let exported = [
        b"\0\x0c\0\x08diameter\0\x14\0\x04\xc0\0\x02\x01\0\0\0\0",
        &a[..],
    ]
    .concat();
    files.push(Order::Little.pcap(0xa1b2_c3d4, 252, usize::MAX, &[exported]));
    files.extend(
        [stream, ethernet(&sent(1, &a))]
            .iter()
            .flat_map(|it| spellings(it)),
    );
    seeds::write("capture", files);
    let captures = seeds::public("captures");
    seeds::write(
        "capture",
        captures.iter().map(|it| &it[..it.len().min(4096)]),
    );
}

fn spellings(bytes: &[u8]) -> [Vec<u8>; 7] {
    let hex = |bytes: &[u8], before: &str| {
        String::from_iter(bytes.iter().map(|it| format!("{before}{it:02x}")))
    };
    let rows = |layout: &dyn Fn(usize, &[u8]) -> String| {
        String::from_iter(
            (0..)
                .step_by(16)
                .zip(bytes.chunks(16))
                .map(|(at, row)| layout(at, row) + "\n"),
        )
    };
    let wide = hex(bytes, " ")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    [
        wide,
        hex(bytes, "").into(),
        hex(bytes, ", 0x").into(),
        hex(bytes, "\\x").into(),
        rows(&|at, row| format!("{at:08x} {}  |................|", hex(row, " "))).into(),
        rows(&|at, row| {
            format!(
                "\t0x{at:04x}:  {}",
                Vec::from_iter(row.chunks(2).map(|it| hex(it, ""))).join(" ")
            )
        })
        .into(),
        (rows(&|at, row| format!("{at:07o}{}", hex(row, " "))) + "*\n0001000\n").into(),
    ]
}
