//! Real roots as doubles, in an array of the caller.
