//! Exact algebra on polynomials.

mod arithmetic;

pub use crate::algebra::sparse::MPoly;
pub use crate::algebraic::{resultant, square_free};
