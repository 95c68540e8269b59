//! Polynomials from text.

mod reading;
