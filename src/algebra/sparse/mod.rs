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
pub use linear::{coefficient, coefficients, combine, derivative, integer_content, over_term, reductum};
pub use poly::{MAX_VARIABLES, MPoly, Row, Terms, check_exponent, check_variables, zero_row};
pub use power::power;
pub use product::{Product, multiply, sum_of_products, times_term};
pub use quotient::{divide, divide_known};
pub use substitute::{reorder, substitute};

pub(super) use linear::{lowest, negated_if, with_exponents};
pub(super) use order::{compare, sort};
