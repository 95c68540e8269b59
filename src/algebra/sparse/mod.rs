//! Sparse polynomials over Z in several variables, and their arithmetic.
//!
//! The functions here trust their arguments to have the same number of variables, and a variable to be in
//! range. The public methods of [`MPoly`] check both.

mod coefficient;
mod grid;
mod linear;
mod order;
mod poly;
mod power;
mod product;
mod quotient;
mod substitute;
mod sums;

pub use coefficient::Coefficient;
pub use linear::{coefficient, combine, derivative, negated_if, reductum};
pub use poly::{MAX_VARIABLES, MPoly, Terms, check_variables};
pub use power::power;
pub use product::multiply;
pub use quotient::divide;
pub use substitute::{reorder, substitute};
