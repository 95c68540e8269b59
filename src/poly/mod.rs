//! Exact polynomials. Coefficients run from the constant term up.

pub mod exact;
