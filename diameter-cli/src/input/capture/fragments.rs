//! Joins the fragments of IP datagrams (RFC 791 §3.2, RFC 8200 §4.5).

use std::collections::BTreeMap;

use super::Captured;
use super::network::Envelope;
use super::table::{Flow, Table};
use crate::input::{Position, Timestamp};

/// Enough for the largest datagram over the smallest usual link.
const MAX_FRAGMENTS: usize = 256;
/// Past either of these, the same identification means another datagram.
const MAX_FRAMES_APART: u64 = 30_000;
const MAX_TIME_APART: u64 = 30 * Timestamp::SECOND;

pub(super) struct Fragments(Table<(Envelope, u32), Partial>);

pub(super) struct Fragment<'a> {
    pub(super) id: u32,
    pub(super) offset: usize,
    pub(super) more: bool,
    pub(super) payload: Captured<'a>,
}

/// A datagram's payload up to its first hole. Its transport finds and reports what is lacking.
pub(super) struct Datagram {
    pub(super) envelope: Envelope,
    pub(super) bytes: Vec<u8>,
    pub(super) missing: usize,
    pub(super) at: Position,
}

impl Fragments {
    pub(super) fn new() -> Self {
        Self(Table::new(0))
    }

    /// Returns the datagram that this fragment completes, or a stale one that it replaces.
    pub(super) fn add(
        &mut self,
        envelope: Envelope,
        fragment: &Fragment<'_>,
        at: Position,
    ) -> Option<Datagram> {
        let key = (envelope, fragment.id);
        let new = || Partial {
            envelope,
            parts: BTreeMap::new(),
            length: None,
            held: 0,
            at,
        };
        let (stale, complete) = self.0.update(key, new, |partial| {
            let stale = partial
                .is_stale(at)
                .then(|| std::mem::replace(partial, new()));
            partial.add(fragment, at);
            (stale, partial.is_complete())
        });
        if complete { self.0.remove(&key) } else { stale }.map(Partial::join)
    }

    pub(super) fn evict(&mut self) -> impl Iterator<Item = Datagram> + use<> {
        self.0.evict().into_iter().map(Partial::join)
    }

    pub(super) fn finish(&mut self) -> impl Iterator<Item = Datagram> + use<> {
        self.0.drain().map(Partial::join)
    }
}

struct Partial {
    envelope: Envelope,
    /// By offset: where the fragment ended on the wire, and its captured bytes.
    parts: BTreeMap<usize, (usize, Vec<u8>)>,
    length: Option<usize>,
    held: usize,
    at: Position,
}

impl Partial {
    fn is_stale(&self, now: Position) -> bool {
        let (Position::Frame(then, then_time), Position::Frame(now, now_time)) = (self.at, now)
        else {
            return false;
        };
        now.abs_diff(then) > MAX_FRAMES_APART
            || then_time
                .zip(now_time)
                .is_some_and(|(then, now)| now.0.abs_diff(then.0) > MAX_TIME_APART)
    }

    fn add(&mut self, fragment: &Fragment<'_>, at: Position) {
        let Captured { bytes, missing } = fragment.payload;
        let end = (fragment.offset + bytes.len()).saturating_add(missing);
        self.at = at;
        if !fragment.more {
            self.length = Some(end);
        }
        if self.parts.len() < MAX_FRAGMENTS {
            self.held += bytes.len() + 128;
            self.parts.insert(fragment.offset, (end, bytes.to_vec()));
        }
    }

    fn is_complete(&self) -> bool {
        let reach = || {
            self.parts
                .iter()
                .try_fold(0, |reach, (&offset, &(end, _))| {
                    (offset <= reach).then_some(end.max(reach))
                })
        };
        self.length
            .is_some_and(|length| reach().is_some_and(|reach| reach >= length))
    }

    fn join(self) -> Datagram {
        let mut bytes = Vec::new();
        for (offset, (_, part)) in self.parts {
            let Some(overlap) = bytes.len().checked_sub(offset) else {
                break;
            };
            bytes.extend_from_slice(part.get(overlap..).unwrap_or_default());
        }
        let length = self.length.unwrap_or(bytes.len());
        bytes.truncate(length);
        Datagram {
            envelope: self.envelope,
            missing: length - bytes.len(),
            bytes,
            at: self.at,
        }
    }
}

impl Flow for Partial {
    fn held(&self) -> usize {
        self.held
    }

    fn is_diameter(&self) -> bool {
        false
    }
}
