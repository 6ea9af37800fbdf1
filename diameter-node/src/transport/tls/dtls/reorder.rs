//! Puts back in order the records that a peer sends unordered.
//!
//! OpenSSL takes a record that 64 others have overtaken for a replay. RFC 6083 §3.3 forbids that
//! check, but it cannot be turned off.

use std::collections::BTreeMap;
use std::io;

/// What may wait for a lost record, from a stranger and from a peer that has proved itself.
const STRANGERS_OCTETS: usize = 64 * 1024;
const PEERS_OCTETS: usize = 4 << 20;

pub(super) struct Reorder {
    /// By epoch and sequence number.
    waiting: BTreeMap<u64, Vec<u8>>,
    /// The records up to this one have nothing to wait for.
    due: u64,
    octets: usize,
    limit: usize,
}

impl Reorder {
    pub(super) fn new() -> Self {
        Self {
            waiting: BTreeMap::new(),
            due: 0,
            octets: 0,
            limit: STRANGERS_OCTETS,
        }
    }

    pub(super) fn trust(&mut self) {
        self.limit = PEERS_OCTETS;
    }

    /// `overtook` is SCTP's word. A gap in the numbers proves nothing, since a peer may skip some.
    pub(super) fn push(&mut self, number: u64, record: &[u8], overtook: bool) -> io::Result<()> {
        if !overtook {
            self.due = self.due.max(number);
        }
        self.octets += record.len();
        if self.octets > self.limit {
            return Err(io::Error::other(
                "too many DTLS records wait for one that has not come",
            ));
        }
        let twin = self.waiting.insert(number, record.into());
        self.octets -= twin.map_or(0, |twin| twin.len());
        Ok(())
    }

    pub(super) fn pop(&mut self) -> Option<Vec<u8>> {
        let first = self.waiting.first_entry()?;
        let (number, record) = (*first.key() <= self.due).then(|| first.remove_entry())?;
        self.due = self.due.max(number.saturating_add(1));
        self.octets -= record.len();
        Some(record)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What comes out after a record arrives.
    fn arrive(reorder: &mut Reorder, number: u8, overtook: bool) -> Vec<u8> {
        reorder.push(number.into(), &[number], overtook).unwrap();
        std::iter::from_fn(|| reorder.pop()).flatten().collect()
    }

    #[test]
    fn records_wait_for_the_one_that_they_overtook() {
        let mut reorder = Reorder::new();
        assert_eq!(arrive(&mut reorder, 0, false), [0]);
        for number in 2..100 {
            assert!(arrive(&mut reorder, number, true).is_empty());
        }
        assert_eq!(arrive(&mut reorder, 1, false), Vec::from_iter(1..100));
    }

    #[test]
    fn nothing_waits_for_a_number_that_the_peer_skipped() {
        let mut reorder = Reorder::new();
        assert_eq!(arrive(&mut reorder, 3, false), [3]);
        assert!(arrive(&mut reorder, 5, true).is_empty());
        assert_eq!(arrive(&mut reorder, 7, false), [5, 7]);
    }

    #[test]
    fn what_waits_is_limited() {
        let mut reorder = Reorder::new();
        let taken = (1..100).take_while(|&number| reorder.push(number, &[0; 1024], true).is_ok());
        assert_eq!(taken.count(), 64);
    }
}
