//! The buffers of answered requests, for the next ones.
//!
//! Requests come and go in runs too long for the allocator's own cache, which costs a relay 5% more.

use std::cell::RefCell;

/// A thread keeps so many, of at most this size.
const MOST: usize = 256;
const LARGEST: usize = 2048;

thread_local! {
    static SPARE: RefCell<Vec<Vec<u8>>> = const { RefCell::new(Vec::new()) };
}

/// An empty buffer with room for `length` octets.
pub(super) fn take(length: usize) -> Vec<u8> {
    let spare = SPARE.try_with(|spare| spare.borrow_mut().pop());
    let spare = spare.ok().flatten().filter(|it| it.capacity() >= length);
    spare.unwrap_or_else(|| Vec::with_capacity(length))
}

pub(super) fn give(mut buffer: Vec<u8>) {
    buffer.clear();
    _ = SPARE.try_with(|spare| {
        let mut spare = spare.borrow_mut();
        if spare.len() < MOST && buffer.capacity() <= LARGEST {
            spare.push(buffer);
        }
    });
}
