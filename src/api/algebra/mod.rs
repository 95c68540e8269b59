//! Exact algebra on polynomials.

mod arithmetic;
mod dense;

pub use crate::algebra::sparse::MPoly;
pub use dense::{factor, resultant, square_free};
