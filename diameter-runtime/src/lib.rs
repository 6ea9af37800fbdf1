//! Typed Diameter messages.
