//! Standard error behind a queue, so that a reader that has stalled holds up no link.

use std::io::{self, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const MOST_QUEUED: usize = 1024 * 1024;
/// How long the exit waits for the reader.
const PATIENCE: Duration = Duration::from_secs(2);

static STATE: Mutex<State> = Mutex::new(State {
    is_on: false,
    lines: Vec::new(),
    is_writing: false,
    dropped: 0,
});
static CHANGE: Condvar = Condvar::new();

struct State {
    /// Before the start and after the end, lines are written at once, in order with other output.
    is_on: bool,
    lines: Vec<u8>,
    is_writing: bool,
    dropped: u64,
}

/// Each write must be a whole line.
pub(super) struct Stderr;

impl Write for Stderr {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let mut state = lock();
        if !state.is_on {
            drop(state);
            io::stderr().write_all(line)?;
        } else if state.lines.len() < MOST_QUEUED {
            state.lines.extend_from_slice(line);
            CHANGE.notify_all();
        } else {
            state.dropped += 1;
        }
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Lines are queued for as long as it lives.
pub(in crate::serve) struct Queue(());

impl Queue {
    pub(in crate::serve) fn start() -> io::Result<Self> {
        std::thread::Builder::new()
            .name("log".into())
            .spawn(drain)?;
        lock().is_on = true;
        Ok(Self(()))
    }
}

impl Drop for Queue {
    fn drop(&mut self) {
        let is_busy = |state: &mut State| state.is_writing || !state.lines.is_empty();
        let waited = CHANGE.wait_timeout_while(lock(), PATIENCE, is_busy);
        let (mut state, outcome) = waited.unwrap_or_else(PoisonError::into_inner);
        state.is_on = outcome.timed_out();
    }
}

fn drain() {
    loop {
        let waited = CHANGE.wait_while(lock(), |state| state.lines.is_empty());
        let mut state = waited.unwrap_or_else(PoisonError::into_inner);
        let lines = std::mem::take(&mut state.lines);
        let dropped = std::mem::take(&mut state.dropped);
        state.is_writing = true;
        drop(state);
        if dropped > 0 {
            tracing::warn!(
                dropped,
                "lines of the log were left out, since it was not being read"
            );
        }
        // There is nowhere to report that this failed.
        _ = io::stderr().write_all(&lines);
        lock().is_writing = false;
        CHANGE.notify_all();
    }
}

fn lock() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}
