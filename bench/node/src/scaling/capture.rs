//! `diameter decode --json` on one large capture.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Write};

use super::{Case, Job, run, timed};
use crate::plain::acr;
use crate::{Bench, Result};

const N: usize = 4000;
const LINE: &str = "decode large.pcap --json --dict base";

pub(super) const CASES: &[Case] = &[
    Case {
        name: "On one connection",
        n: N,
        prepare: |bench, size| job(bench, size, |number| (0, number)),
    },
    Case {
        name: "On one connection, each 100 packets in reverse",
        n: N,
        prepare: |bench, size| {
            job(bench, size, |number| match size < 100 {
                true => (0, number),
                false => (0, number - number % 100 + 99 - number % 100),
            })
        },
    },
    Case {
        name: "Each on a connection of its own",
        n: N,
        prepare: |bench, size| job(bench, size, |number| (number, 0)),
    },
];

/// `place` gives a packet's connection, and which of that one's messages it has.
fn job(bench: &Bench, size: usize, place: impl Fn(u32) -> (u32, u32)) -> Result<Job<'_>> {
    let message = acr("client.example.net", "example.org", None);
    let mut file = BufWriter::new(File::create(bench.scratch.join("large.pcap"))?);
    // Version 2.4, microseconds, raw IP
    let header = [0xa1b2_c3d4_u32, 0x0002_0004, 0, 0, 0xffff, 101];
    file.write_all(header.map(u32::to_be_bytes).as_flattened())?;
    for number in 0..size as u32 {
        let (connection, position) = place(number);
        if connection == number {
            file.write_all(&record(connection, 0, &[]))?;
        }
        file.write_all(&record(
            connection,
            1 + position * message.len() as u32,
            &message,
        ))?;
    }
    file.flush()?;

    // A reader that skipped messages would look linear.
    let path = bench.scratch.join("large.json");
    run(
        timed(bench, &bench.diameter, LINE).stdout(File::create(&path)?),
        0,
    )?;
    let shown = BufReader::new(File::open(&path)?).split(b'\n').count();
    fs::remove_file(path)?;
    if shown != size {
        return Err(format!("`{LINE}` shows {shown} messages of {size}").into());
    }
    Ok(Box::new(|| {
        run(&mut timed(bench, &bench.diameter, LINE), 0)
    }))
}

/// A TCP segment from 10.0.0.0 plus `connection`. Without data it is the SYN.
fn record(connection: u32, sequence: u32, data: &[u8]) -> Vec<u8> {
    let (length, flags) = (
        40 + data.len() as u32,
        if data.is_empty() { 0x02 } else { 0x18 },
    );
    let words = [
        &[1_700_000_000, 0, length, length][..],
        &[
            0x4500_0000 | length,
            0x4000,
            0x4006_0000,
            0x0a00_0000 + connection,
            0xc000_0202,
        ],
        &[
            40_000 << 16 | 3868,
            sequence,
            1,
            0x5000_ffff | flags << 16,
            0,
        ],
    ];
    let headers = words.concat().into_iter().flat_map(u32::to_be_bytes);
    Vec::from_iter(headers.chain(data.iter().copied()))
}
