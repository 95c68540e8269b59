//! The arithmetic that turns a formula into a polynomial.

pub mod algebra;
pub mod arithmetic;
pub mod poles;
pub mod product;
pub mod quotient;
pub mod several;
pub mod sparse;
