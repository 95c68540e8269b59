//! Values, Taylor expansions and root bounds of a polynomial, each with a bound on its error.
//! Coefficients run from the constant term up.

pub mod bounds;
mod frame;
mod horner;
mod rectangular;
mod request;
pub mod taylor;
mod termwise;
mod triangle_shift;
mod word_horner;
