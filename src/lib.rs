//! Certified isolation of the roots of polynomials.

mod control;
mod poly;

pub use control::{Cancel, Error, Method, Options, Precision, Progress, Result, Statistics, limits};
pub use rug::{Integer, Rational};
