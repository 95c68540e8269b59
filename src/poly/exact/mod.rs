//! Exact algebra in Z\[x\] and Z\[x, y\].
//!
//! A polynomial is a slice of coefficients from the constant term up. Arguments may have zero leading
//! coefficients; results have none, so that the zero polynomial is empty.

mod basic;
mod bivariate;
mod divide;
mod gaussian;
mod gcd;
pub mod modular;
mod multiply;
mod screen;
mod square_free;
mod sylvester;
#[cfg(test)]
mod testing;

pub use basic::{derivative, primitive, trim};
pub use bivariate::{Bivariate, resultant, subresultant};
pub use divide::divide;
pub use gaussian::{Gaussian, repeated_gaussian_factors};
pub use gcd::gcd;
pub use multiply::multiply;
pub use square_free::{gcd_cost, square_free};
