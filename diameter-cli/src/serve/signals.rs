//! What the operator asks of a running daemon. Each signal is caught from the moment that its type
//! is made.

use std::io;

#[cfg(unix)]
use tokio::signal::unix::{Signal, SignalKind, signal};

/// SIGTERM and SIGINT.
#[cfg(unix)]
pub(super) struct Stops([Signal; 2]);

#[cfg(unix)]
impl Stops {
    pub(super) fn new() -> io::Result<Self> {
        Ok(Self([
            signal(SignalKind::terminate())?,
            signal(SignalKind::interrupt())?,
        ]))
    }

    pub(super) async fn next(&mut self) {
        let [terminate, interrupt] = &mut self.0;
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    }
}

/// SIGHUP.
#[cfg(unix)]
pub(super) struct Reloads(Signal);

#[cfg(unix)]
impl Reloads {
    pub(super) fn new() -> io::Result<Self> {
        signal(SignalKind::hangup()).map(Self)
    }

    pub(super) async fn next(&mut self) {
        self.0.recv().await;
    }
}

#[cfg(windows)]
pub(super) struct Stops(tokio::signal::windows::CtrlC);

#[cfg(windows)]
impl Stops {
    pub(super) fn new() -> io::Result<Self> {
        tokio::signal::windows::ctrl_c().map(Self)
    }

    pub(super) async fn next(&mut self) {
        self.0.recv().await;
    }
}

#[cfg(windows)]
pub(super) struct Reloads(tokio::signal::windows::CtrlBreak);

#[cfg(windows)]
impl Reloads {
    pub(super) fn new() -> io::Result<Self> {
        tokio::signal::windows::ctrl_break().map(Self)
    }

    pub(super) async fn next(&mut self) {
        self.0.recv().await;
    }
}
