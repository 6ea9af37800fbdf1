//! Times jobs against each other on a machine that may be doing other things.
//!
//! The jobs take turns in rounds so short that most are not interrupted. So all meet the same
//! clock speed and neighbours, and the median leaves out the rounds that were.

use std::time::Duration;

use crate::{Job, Result};

const ROUND: Duration = Duration::from_micros(500);
const ROUNDS: usize = 301;

/// The nanoseconds that each job takes for one message.
pub fn medians(jobs: &mut [Job<'_>]) -> Result<Vec<f64>> {
    let counts: Vec<u32> = jobs.iter_mut().map(fill_a_round).collect::<Result<_>>()?;
    let mut times = vec![Vec::with_capacity(ROUNDS); jobs.len()];
    for _ in 0..ROUNDS {
        for ((job, &count), times) in jobs.iter_mut().zip(&counts).zip(&mut times) {
            // The job before has had the caches and the branch predictor.
            (job.run)(count.div_ceil(4))?;
            times.push((job.run)(count)?);
        }
    }
    let median = |(mut times, count): (Vec<Duration>, u32)| {
        times.sort();
        times[ROUNDS / 2].as_nanos() as f64 / f64::from(count)
    };
    Ok(times.into_iter().zip(counts).map(median).collect())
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
