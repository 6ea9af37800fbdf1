//! The codec benchmark. `docs/performance.md` has the method.

pub mod chart;
mod floor;
mod job;
mod ours;
mod peers;
pub mod report;
mod sample;
pub mod timing;
mod tree;

pub use job::{Job, Side, Work};
pub use peers::Programs;
pub use sample::{Kind, Sample};

/// Whatever stops the benchmark.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The jobs that run in this process, each checked to give the sample's AVPs.
pub fn jobs(sample: &Sample) -> Result<Vec<Job<'_>>> {
    let mut jobs = vec![floor::job(sample)?];
    jobs.extend(ours::jobs(sample)?);
    jobs.extend(peers::diameter_crate::jobs(sample)?);
    Ok(jobs)
}
