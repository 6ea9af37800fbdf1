//! What holds for every message. Each case comes from its seed, which a failure prints.
//!
//! `DIAMETER_CASES=100` runs a hundred times as many.

mod generate;
mod mutate;
mod streams;
mod subjects;
mod verdicts;

use std::{env, thread};

use fastrand::Rng;

pub(crate) use self::subjects::TORTURE;
use self::subjects::{SUBJECTS, Subject};

/// Runs `property` so many times for each dictionary.
fn for_all(cases: u64, mut property: impl FnMut(&Subject, &mut Rng)) {
    let factor = env::var("DIAMETER_CASES").map_or(1, |factor| factor.parse().unwrap());
    for subject in SUBJECTS.iter() {
        for seed in 0..cases * factor {
            let _told_on_failure = Case(subject, seed);
            property(subject, &mut Rng::with_seed(seed));
        }
    }
}

struct Case<'a>(&'a Subject, u64);

impl Drop for Case<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            eprintln!("with {:?} and the seed {}", self.0.dictionary, self.1);
        }
    }
}
