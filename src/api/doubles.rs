//! The calls that give real roots as doubles.
