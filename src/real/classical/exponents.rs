//! The root bounds of both sides, within which the classical methods search.

use crate::arith::Estimate;
use crate::evaluate::bounds;

/// For the negative roots and then the positive ones, an `e` with all of them below `2^e` in size, or
/// `None` if the signs allow none.
pub fn root_exponents(estimates: &[Estimate]) -> [Option<i64>; 2] {
    let reflect = |(k, a): (usize, &Estimate)| if k % 2 == 1 { a.negated() } else { *a };
    let reflected: Vec<_> = estimates.iter().enumerate().map(reflect).collect();
    [&reflected, estimates].map(bounds::above_positive_roots)
}
