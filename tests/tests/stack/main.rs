//! One binary for all, since each takes long to link.
