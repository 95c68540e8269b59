//! Exact algebra on polynomials.

mod arithmetic;
mod dense;
mod projection;

pub use crate::algebra::sparse::MPoly;
pub use dense::{factor, resultant, square_free};
