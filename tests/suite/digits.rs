//! Roots as doubles and to many digits.
