//! Collects problems, and decides which of them end the check.

use crate::{DecodeOptions, Deviation, Problem};

/// A message of 1 MiB can hold over 100,000 faults, and each report is larger than its AVP.
const MAX_REPORTED: usize = 100;

pub(crate) struct Findings<'a> {
    pub(super) options: &'a DecodeOptions,
    tolerated: Vec<Problem>,
}

impl<'a> Findings<'a> {
    pub(crate) fn new(options: &'a DecodeOptions) -> Self {
        Self {
            options,
            tolerated: Vec::new(),
        }
    }

    /// Keeps a problem that is tolerated, and hands back one that is not.
    pub(crate) fn report(&mut self, problem: Problem) -> Result<(), Problem> {
        match problem.deviation() {
            Some(deviation) if self.options.tolerates(deviation) => {
                if self.wants(deviation) {
                    self.tolerated.push(problem);
                }
                Ok(())
            }
            _ => Err(problem),
        }
    }

    /// False if a problem of this kind would be dropped. The first of each kind never is.
    pub(super) fn wants(&self, deviation: Deviation) -> bool {
        let alike = |problem: &Problem| problem.deviation() == Some(deviation);
        self.tolerated.len() < MAX_REPORTED || !self.tolerated.iter().rev().any(alike)
    }

    pub(crate) fn into_tolerated(self) -> Vec<Problem> {
        self.tolerated
    }
}
