//! Times jobs against each other on a machine that may be doing other things.
//!
//! The jobs take turns in rounds so short that most are not interrupted. So all meet the same
//! clock speed and neighbours, and a median leaves out the rounds that were.

use std::hint::black_box;
use std::time::Duration;

use crate::{Job, Result};

const ROUND: Duration = Duration::from_micros(500);
const ROUNDS: usize = 301;
const DEPTHS: usize = 43;

/// The nanoseconds that each job takes for one message, in each round.
pub fn rounds(jobs: &mut [Job<'_>]) -> Result<Vec<Vec<f64>>> {
    let counts: Vec<u32> = jobs.iter_mut().map(fill_a_round).collect::<Result<_>>()?;
    let mut times = vec![Vec::with_capacity(ROUNDS); jobs.len()];
    for round in 0..ROUNDS {
        for ((job, &count), times) in jobs.iter_mut().zip(&counts).zip(&mut times) {
            let time = deeper(round % DEPTHS, &mut || {
                // The job before has had the caches and the branch predictor.
                (job.run)(count.div_ceil(4))?;
                (job.run)(count)
            })?;
            times.push(time.as_nanos() as f64 / f64::from(count));
        }
    }
    Ok(times)
}

/// Runs `work` further down the stack. Where a message lies in its page can cost it a third, and
/// would else be drawn once for the whole run.
#[inline(never)]
fn deeper<R>(frames: usize, work: &mut dyn FnMut() -> R) -> R {
    let frame = [0_u8; 64];
    let result = match frames {
        0 => work(),
        _ => deeper(frames - 1, work),
    };
    black_box(&frame);
    result
}

/// How often a job runs in a round.
fn fill_a_round(job: &mut Job<'_>) -> Result<u32> {
    let mut count = 1;
    // Three long tries in a row, since one may be long for being interrupted.
    while (job.run)(count)? < ROUND || (job.run)(count)? < ROUND || (job.run)(count)? < ROUND {
        count += count.div_ceil(2);
    }
    Ok(count)
}
