//! One direction of an association: joins its fragments, and notes the chunks that are missing.

use std::collections::BTreeMap;

use super::{Chunk, DIAMETER, Index};
use crate::input::capture::table::Flow;
use crate::input::capture::{Captured, unwrap_serial};
use crate::input::framer::Framer;
use crate::input::{Place, Sink, shape};

/// Runs of missing TSNs that an association waits for.
const MAX_HOLES: usize = 256;
/// What holding a fragment or a hole costs beyond its bytes.
const ENTRY_COST: usize = 384;

pub(super) struct Sender {
    /// Tells its chunks from those of an earlier association with the same tag.
    pub(super) id: u64,
    max_size: usize,
    is_diameter: bool,
    highest: Option<i64>,
    /// Missing TSNs, from the first to one past the last, and the chunk that showed the hole.
    holes: BTreeMap<i64, (i64, Place)>,
    /// Consecutive fragments, by the first one's index.
    runs: BTreeMap<Index, Run>,
    fragments: BTreeMap<Index, Vec<u8>>,
    fragment_bytes: usize,
}

struct Run {
    last: i64,
    begins: bool,
    ends: bool,
    size: usize,
    /// Its data is dropped, and that was reported.
    refused: bool,
    place: Place,
}

impl Sender {
    pub(super) fn new(id: u64, max_size: usize, is_diameter: bool) -> Self {
        Self {
            id,
            max_size,
            is_diameter,
            highest: None,
            holes: BTreeMap::new(),
            runs: BTreeMap::new(),
            fragments: BTreeMap::new(),
            fragment_bytes: 0,
        }
    }

    pub(super) fn chunk(&mut self, chunk: &Chunk<'_>, place: &Place, sink: &mut dyn Sink) {
        let Captured { bytes, missing } = chunk.data;
        self.is_diameter = self.is_diameter
            || chunk.protocol == Some(DIAMETER)
            || (chunk.begins && shape::begins_message(bytes));
        let tsn = self.count(chunk.tsn, place, sink);
        if missing > 0 {
            self.report(place, &format!("the capture lacks the last {missing} bytes of this chunk; is its snap length too short?"), sink);
        }
        if !(chunk.begins && chunk.ends) {
            self.fragment(chunk.interleaved.unwrap_or((0, tsn)), chunk, place, sink);
        } else if missing == 0 {
            self.user_message(bytes, place, sink);
        }
    }

    /// Keeps track of which TSNs the capture lacks. Returns the TSN, unwrapped.
    fn count(&mut self, tsn: u32, place: &Place, sink: &mut dyn Sink) -> i64 {
        let highest = self.highest.unwrap_or(tsn.into());
        let tsn = unwrap_serial(tsn, highest);
        self.highest = Some(highest.max(tsn));
        if tsn > highest + 1 {
            self.holes.insert(highest + 1, (tsn, *place));
        } else if let Some((&first, &(end, shown_by))) = self
            .holes
            .range(..=tsn)
            .next_back()
            .filter(|(_, (end, _))| tsn < *end)
        {
            self.holes.remove(&first);
            for (first, end) in [(first, tsn), (tsn + 1, end)] {
                if first < end {
                    self.holes.insert(first, (end, shown_by));
                }
            }
        }
        self.report_holes(MAX_HOLES, sink);
        tsn
    }

    fn fragment(&mut self, index: Index, chunk: &Chunk<'_>, place: &Place, sink: &mut dyn Sink) {
        let (message, number) = index;
        let before = self.runs.range((message, i64::MIN)..=index).next_back();
        if before.is_some_and(|(_, run)| run.last >= number) {
            return;
        }
        let before = before
            .filter(|(_, run)| run.last + 1 == number && !run.ends && !chunk.begins)
            .map(|(&first, _)| first);
        let after = Some((message, number + 1))
            .filter(|next| !chunk.ends && self.runs.get(next).is_some_and(|run| !run.begins));
        let bytes = chunk.data.bytes;
        let mut run = Run {
            last: number,
            begins: chunk.begins,
            ends: chunk.ends,
            size: bytes.len(),
            refused: chunk.data.missing > 0,
            place: *place,
        };
        if let Some(before) = before.and_then(|first| self.runs.remove(&first)) {
            run = Run {
                begins: before.begins,
                size: run.size + before.size,
                refused: run.refused || before.refused,
                ..run
            };
        }
        if let Some(after) = after.and_then(|first| self.runs.remove(&first)) {
            run = Run {
                last: after.last,
                ends: after.ends,
                size: run.size + after.size,
                refused: run.refused || after.refused,
                ..run
            };
        }
        let declared = shape::declared_length(bytes)
            .filter(|_| chunk.begins)
            .unwrap_or(0);
        if !run.refused && run.size.max(declared) > self.max_size {
            run.refused = true;
            self.report(
                place,
                &format!(
                    "a message is past the limit of {} bytes; --max-size raises it",
                    self.max_size
                ),
                sink,
            );
        }
        if !run.refused {
            self.fragment_bytes += bytes.len();
            self.fragments.insert(index, bytes.to_vec());
        }
        let first = before.unwrap_or(index);
        let complete = run.begins && run.ends;
        if complete || run.refused {
            let mut whole = Vec::new();
            for (_, fragment) in self
                .fragments
                .extract_if(first..=(message, run.last), |_, _| true)
            {
                whole.extend_from_slice(&fragment);
            }
            self.fragment_bytes -= whole.len();
            if !run.refused {
                self.user_message(&whole, place, sink);
            }
        }
        if !complete {
            self.runs.insert(first, run);
        }
    }

    fn user_message(&mut self, bytes: &[u8], place: &Place, sink: &mut dyn Sink) {
        let mut framer = Framer::new(self.max_size, place.path);
        if self.is_diameter {
            framer.expect_diameter();
        }
        framer.align();
        framer.push(bytes, place.position, sink);
        framer.finish(sink);
        self.is_diameter = framer.is_diameter();
    }

    pub(super) fn finish(mut self, sink: &mut dyn Sink) {
        self.report_holes(0, sink);
        for run in self.runs.values().filter(|run| !run.refused) {
            self.report(
                &run.place,
                &format!(
                    "skipped {} bytes of a message whose other fragments the capture lacks",
                    run.size
                ),
                sink,
            );
        }
    }

    /// Reports the oldest holes, until no more than `keep` are left.
    fn report_holes(&mut self, keep: usize, sink: &mut dyn Sink) {
        while self.holes.len() > keep
            && let Some((first, (end, place))) = self.holes.pop_first()
        {
            let text = match end - first {
                1 => format!("the capture lacks the chunk with TSN {}", first as u32),
                _ => format!(
                    "the capture lacks the chunks with TSNs {} to {}",
                    first as u32,
                    (end - 1) as u32
                ),
            };
            self.report(&place, &text, sink);
        }
    }

    fn report(&self, place: &Place, text: &str, sink: &mut dyn Sink) {
        if self.is_diameter {
            sink.problem(place, text);
        }
    }
}

impl Flow for Sender {
    fn held(&self) -> usize {
        self.fragment_bytes
            + ENTRY_COST * (self.fragments.len() + self.runs.len() + self.holes.len())
    }

    fn is_diameter(&self) -> bool {
        self.is_diameter
    }
}
