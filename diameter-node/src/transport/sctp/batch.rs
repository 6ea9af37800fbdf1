//! Fills a read with many messages, since the node pays for each read.

use std::io;
use std::task::Poll;

use tokio::io::ReadBuf;

/// A small read does not pay for clearing the whole of a large buffer.
const STEP: usize = 16 * 1024;

/// Calls `read` until it has no more. 0 is the end. An error that comes behind data is kept in
/// `failure` for the next time.
pub(crate) fn read_batch(
    buffer: &mut ReadBuf<'_>,
    failure: &mut Option<io::Error>,
    mut read: impl FnMut(&mut [u8]) -> Poll<io::Result<usize>>,
) -> Poll<io::Result<()>> {
    let room = buffer.remaining();
    while buffer.remaining() > 0 && failure.is_none() {
        match read(buffer.initialize_unfilled_to(buffer.remaining().min(STEP))) {
            Poll::Pending if buffer.remaining() == room => return Poll::Pending,
            Poll::Pending | Poll::Ready(Ok(0)) => break,
            Poll::Ready(Ok(length)) => buffer.advance(length),
            Poll::Ready(Err(error)) => *failure = Some(error),
        }
    }
    let failure = failure.take_if(|_| buffer.remaining() == room);
    Poll::Ready(failure.map_or(Ok(()), Err))
}
