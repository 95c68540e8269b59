//! The arithmetic that turns a formula into a polynomial.

pub mod algebra;
pub mod product;
pub mod sparse;
