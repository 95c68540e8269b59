//! The classical methods, in exact arithmetic.
