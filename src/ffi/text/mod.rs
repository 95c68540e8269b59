//! Polynomials as text.
