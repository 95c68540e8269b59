//! Exact algebra in Z\[x\] and Z\[x, y\], and in `sparse` and `projection` for any number of variables.
//!
//! A polynomial is a slice of coefficients from the constant term up. Arguments may have zero leading
//! coefficients; results have none, so that the zero polynomial is empty.

mod basic;
mod bivariate;
mod denominators;
mod divide;
mod factor;
mod gaussian;
mod gcd;
pub mod horner;
mod input;
pub mod interval;
mod lifting;
pub mod modular;
mod multiply;
pub mod projection;
mod rational_root;
mod recover;
pub mod remainders;
mod screen;
pub mod shift;
pub mod short_roots;
pub mod sparse;
mod square_free;
mod sylvester;
#[cfg(test)]
mod testing;
mod words;

pub use basic::{copy, differentiate, primitive_part, trim, without_long_content};
pub use bivariate::{Bivariate, resultant, subresultant};
pub use denominators::clear_denominators;
pub use divide::divide;
pub use factor::factor;
pub use gaussian::{Gaussian, GaussianRational, repeated_gaussian_factors, scale_gaussian};
pub use gcd::gcd;
pub use input::{check_size, copy_rows};
pub use multiply::multiply;
pub use rational_root::has_root;
pub use square_free::{gcd_cost, repeated_factors, square_free};
