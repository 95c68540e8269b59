//! The handle on complex roots.
