//! What a cylindrical algebraic decomposition needs in order to project: resultants, gcds and square-free
//! factors of sparse polynomials in several variables.
//!
//! As in `sparse`, arguments are trusted to have the same number of variables, and a variable to be in range.

mod basis;
mod divisors;
mod gcd;
mod nested;
mod resultant;
mod square_free;
mod staircase;
mod strip;

pub use basis::coprime_basis;
pub use gcd::{content, gcd, primitive_part};
pub use resultant::{discriminant, principal_subresultants, resultant};
pub use square_free::square_free;
pub use strip::to_univariate;
