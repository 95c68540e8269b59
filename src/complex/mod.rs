//! Complex roots.
