//! The other implementations.

pub(crate) mod diameter_crate;
mod erlang;
mod freediameter;
mod process;
mod written_out;

use std::path::PathBuf;
use std::{env, fs};

use crate::{Job, Result, Sample};

/// The peers that are programs of their own.
pub struct Programs {
    peers: Vec<(&'static str, process::Start)>,
    /// What is left out, and why.
    pub notes: Vec<String>,
}

impl Programs {
    /// Compiles each peer's program, or notes why that fails.
    pub fn compile() -> Result<Self> {
        let folder = env::current_exe()?.with_file_name("peers");
        fs::create_dir_all(&folder)?;
        let (mut peers, mut notes) = (Vec::new(), Vec::new());
        for (name, start) in [
            ("Erlang", erlang::compile(&folder)),
            ("freeDiameter", freediameter::compile(&folder)),
        ] {
            match start {
                Ok(start) => peers.push((name, start)),
                Err(error) => notes.push(format!("{name} is left out: {error}")),
            }
        }
        Ok(Self { peers, notes })
    }

    /// The jobs of each peer that can read the sample.
    pub fn jobs(&mut self, sample: &Sample) -> Result<Vec<Job<'static>>> {
        let mut jobs = Vec::new();
        for (name, start) in &self.peers {
            match process::jobs(name, start(sample), sample)? {
                Ok(theirs) => jobs.extend(theirs),
                Err(reason) => {
                    let note = format!("{name} refuses the {}: {reason}", sample.name);
                    self.notes.push(note);
                }
            }
        }
        Ok(jobs)
    }
}

fn source(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "peers", name].iter().collect()
}
