//! The three state machines of RFC 6733 §8.2. They do no I/O and read no clock.
//!
//! Each is a function from a state and an event to a row's action and new state. An event that the
//! RFC does not list gives `None`.

#[cfg(feature = "sqlite")]
pub(super) mod client;
pub(super) mod server;
#[cfg(test)]
mod tests;
