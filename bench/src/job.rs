//! One piece of work on one message, by one implementation.

use std::time::{Duration, Instant};

use crate::Result;

/// Who does the work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Floor,
    Ours,
    Peer(&'static str),
}

/// What is done with a message.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Work {
    /// Visits each AVP header.
    Walk,
    /// From octets to values, and the drop.
    Decode,
    /// From values to a message to octets, and the drop.
    Build,
    /// From a message to octets.
    Encode,
}

pub struct Job<'a> {
    pub side: Side,
    pub work: Work,
    /// Does the work so many times, and tells how long that took.
    pub run: Box<dyn FnMut(u32) -> Result<Duration> + 'a>,
}

impl<'a> Job<'a> {
    pub(crate) fn new(side: Side, work: Work, mut once: impl FnMut() + 'a) -> Self {
        let run = Box::new(move |times| {
            let start = Instant::now();
            for _ in 0..times {
                once();
            }
            Ok(start.elapsed())
        });
        Self { side, work, run }
    }
}
