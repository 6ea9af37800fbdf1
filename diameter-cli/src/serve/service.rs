//! The parts of the daemon that start and stop with its node.

use std::pin::Pin;

use diameter_node::{Builder, Node};

use crate::console::Failure;

pub(super) type Step<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

/// What a table does beyond setting up the builder. `--check` and a reload make one and drop it, so
/// making one must have no effect.
pub(super) trait Service {
    /// Before the node listens or connects: opens what its handlers need.
    fn open(&mut self, builder: Builder) -> Step<'_, Result<Builder, Failure>> {
        Box::pin(async { Ok(builder) })
    }

    /// Once the node runs.
    fn start(&mut self, _node: Node) -> Step<'_, Result<(), Failure>> {
        Box::pin(async { Ok(()) })
    }

    /// Before the node drains, while it can still send: takes no more work.
    fn drain(&mut self) -> Step<'_, ()> {
        Box::pin(async {})
    }

    /// After the node has stopped.
    fn close(&mut self) -> Step<'_, ()> {
        Box::pin(async {})
    }
}
