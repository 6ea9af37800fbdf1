//! One ACR with many AVPs.

use std::hint::black_box;
use std::{env, fs};

use diameter_node::runtime::base::Acr;
use diameter_node::runtime::dynamic::{Dictionary, Draft, MessageView};
use diameter_node::runtime::{Command, DecodeOptions};
use diameter_tests::wire::{avp, number, text};

use super::{Case, Done, Job, run, timed};
use crate::plain::acr;
use crate::{Bench, Result};

const N: usize = 10_000;
/// A message can have no more octets.
const LONGEST: usize = 0xff_ffff;

pub(super) const CASES: &[Case] = &[
    Case {
        name: "Typed decode",
        n: N,
        prepare: |bench, size| job(bench, "decode", size, valid),
    },
    Case {
        name: "Typed encode",
        n: N,
        prepare: |bench, size| job(bench, "encode", size, valid),
    },
    Case {
        name: "Typed decode, all faulty",
        n: N,
        prepare: |bench, size| job(bench, "tolerate", size, faulty),
    },
    Case {
        name: "To JSON",
        n: N,
        prepare: |bench, size| job(bench, "to-json", size, valid),
    },
    Case {
        name: "To JSON, all faulty",
        n: N,
        prepare: |bench, size| job(bench, "to-json", size, faulty),
    },
    Case {
        name: "From JSON",
        n: N,
        prepare: |bench, size| job(bench, "from-json", size, valid),
    },
    Case {
        name: "From JSON, all faulty",
        n: N,
        prepare: |bench, size| job(bench, "from-json", size, faulty),
    },
];

/// Five AVPs: a Route-Record, a Proxy-Info with its members, and an unknown one.
fn valid(round: u32) -> Vec<u8> {
    let members = [text(280, "a.b"), number(33, round)].concat();
    [
        text(282, "c.d"),
        avp(284, 0x40, &members),
        avp(100_000 + round, 0, b"data"),
    ]
    .concat()
}

/// Five AVPs: one that is repeated, a Route-Record that is not UTF-8, a Proxy-Info that lacks its
/// members, and in it and after it an unknown one with the M bit.
fn faulty(round: u32) -> Vec<u8> {
    let unknown = number(100_000 + round, 0);
    [
        number(485, round),
        avp(282, 0x40, &[0xff]),
        avp(284, 0x40, &unknown),
        unknown,
    ]
    .concat()
}

fn job<'a>(bench: &'a Bench, work: &str, size: usize, five: fn(u32) -> Vec<u8>) -> Result<Job<'a>> {
    let more = Vec::from_iter((0..size.div_ceil(5) as u32).flat_map(five));
    let mut input = acr("client.example.net", "example.org", Some(more));
    if work == "from-json" {
        let dictionary = Dictionary::load("base")?;
        input = MessageView::inspect(&dictionary, &input, &options())?
            .to_json()
            .into();
    }
    fs::write(bench.scratch.join("message"), input)?;
    // The work must outweigh the process's start, and its first touch of each page.
    let least = match work {
        "encode" => 200,
        "decode" | "tolerate" => 10,
        _ => 1,
    };
    let times = if size < N { 1 } else { least * 100 * N / size };
    let line = format!("scaling-avps {work} message {times}");
    Ok(Box::new(move || {
        let mut command = timed(bench, env::current_exe()?, &line);
        // glibc would keep the pages of a small message for the next, but not those of a large one.
        command.env("MALLOC_TRIM_THRESHOLD_", "4000000000");
        let done = run(command.env("MALLOC_MMAP_MAX_", "0"), 0)?;
        Ok(Done { times, ..done })
    }))
}

fn options() -> DecodeOptions {
    DecodeOptions::tolerant().max_message_length(LONGEST)
}

/// The child process.
pub(crate) fn work(work: &str, file: &str, times: &str) -> Result<()> {
    let (input, options, times) = (fs::read(file)?, options(), times.parse()?);
    let repeat = |once: &dyn Fn() -> Result<()>| (0..times).try_for_each(|_: usize| once());
    match work {
        "decode" | "tolerate" => repeat(&|| {
            let decoded = black_box(Acr::decode_with(&input, &options)?);
            match decoded.problems.is_empty() == (work == "decode") {
                true => Ok(()),
                false => Err(format!("the problems are {:?}", decoded.problems).into()),
            }
        }),
        "encode" => {
            let acr = Acr::decode_with(&input, &options)?.message;
            repeat(&|| match black_box(acr.to_bytes()?).len() == input.len() {
                true => Ok(()),
                false => Err("the message has changed its length".into()),
            })
        }
        "to-json" => {
            let dictionary = Dictionary::load("base")?;
            repeat(&|| {
                black_box(MessageView::inspect(&dictionary, &input, &options)?.to_json());
                Ok(())
            })
        }
        "from-json" => {
            let (dictionary, json) = (Dictionary::load("base")?, str::from_utf8(&input)?);
            repeat(&|| {
                black_box(Draft::from_json(json)?.to_bytes_with(&dictionary, &options)?);
                Ok(())
            })
        }
        _ => Err(format!("no work is named {work:?}").into()),
    }
}
