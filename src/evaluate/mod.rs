//! Values, Taylor expansions and root bounds of a polynomial, each with a bound on its error.
//! Coefficients run from the constant term up.

pub mod bounds;
mod frame;
mod rectangular;
pub mod taylor;
mod triangle_shift;
mod word_horner;
