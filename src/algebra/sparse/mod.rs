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
pub use linear::{coefficient, combine, derivative, reductum};
pub use poly::{MAX_VARIABLES, MPoly, Terms, check_variables};
pub use power::power;
pub use product::multiply;
pub use quotient::divide;
pub use substitute::{reorder, substitute};

pub(super) use linear::{coefficients, integer_content, lowest, negated_if, over_term, with_exponents};
pub(super) use order::{compare, sort};
pub(super) use poly::{Row, check_exponent, zero_row};
pub(super) use product::{Product, sum_of_products, times_term};
pub(super) use quotient::divide_known;
