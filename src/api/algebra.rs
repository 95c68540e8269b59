//! Exact algebra on polynomials.

pub use crate::algebraic::{resultant, square_free};
