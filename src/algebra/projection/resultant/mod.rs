//! Resultants, discriminants and principal subresultant coefficients.
//!
//! Three methods give the same determinants: expansion by minors for a low degree, the subresultant sequence for a
//! high degree and few terms, and evaluation and interpolation modulo primes for dense input. Sparse interpolation
//! is not among them, since no quick test could prove its result.

mod choice;
mod dense;
mod minors;
mod packed;
mod sequence;

pub use choice::{discriminant, principal_subresultants, resultant};
