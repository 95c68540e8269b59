//! Exact algebra on dense polynomials in one or two variables.

use crate::algebra;
use crate::arith::environment::call;
use crate::control::{Options, Result};
use rug::Integer;

/// The resultant in y of two polynomials whose coefficient of `y^i x^j` is at `[i][j]`: the determinant of
/// Sylvester's matrix with the rows of `f` first, as a polynomial in x with no zero leading coefficient.
///
/// Zero leading rows do not count towards a degree. The resultant is zero, an empty list, if `f` or `g`
/// is, and 1 if both are free of y.
///
/// ```
/// use rootiso::{Integer, Options};
///
/// // y^2 - x and y - x meet over the roots of x^2 - x.
/// let parabola = [[0, -1], [0, 0], [1, 0]].map(|row| row.map(Integer::from));
/// let line = [[0, -1], [1, 0]].map(|row| row.map(Integer::from));
/// assert_eq!(rootiso::resultant(&parabola, &line, &Options::new())?, [0, -1, 1]);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn resultant(
    f: &[impl AsRef<[Integer]>],
    g: &[impl AsRef<[Integer]>],
    options: &Options,
) -> Result<Vec<Integer>> {
    call(options, |context| {
        algebra::resultant(context, &algebra::copy_rows(context, f)?, &algebra::copy_rows(context, g)?)
    })
}

/// The square-free decomposition: coprime, square-free, primitive factors of positive degree with
/// positive leading coefficients, each with its multiplicity, in ascending order of that. Their powers
/// multiply to the polynomial, up to a constant.
///
/// ```
/// use rootiso::{Integer, Options};
///
/// let factors = rootiso::square_free(&[0, 0, -6, 3].map(Integer::from), &Options::new())?;
/// assert_eq!(factors, [(vec![Integer::from(-2), 1.into()], 1), (vec![0.into(), 1.into()], 2)]);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn square_free(coefficients: &[Integer], options: &Options) -> Result<Vec<(Vec<Integer>, usize)>> {
    call(options, |context| {
        algebra::check_size(context, coefficients).and_then(|_| algebra::square_free(context, coefficients))
    })
}

/// The irreducible factors over the integers, each with its multiplicity. They are primitive and of positive
/// degree, and have positive leading coefficients. They ascend by multiplicity, then by degree, and then by
/// their coefficients from the leading one down. Their powers multiply to the polynomial, up to a constant.
///
/// ```
/// use rootiso::{Integer, Options};
///
/// // 2x^3 - 2 is 2 (x - 1) (x^2 + x + 1).
/// let factors = rootiso::factor(&[-2, 0, 0, 2].map(Integer::from), &Options::new())?;
/// assert_eq!(factors, [(vec![Integer::from(-1), 1.into()], 1), (vec![Integer::from(1); 3], 1)]);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn factor(coefficients: &[Integer], options: &Options) -> Result<Vec<(Vec<Integer>, usize)>> {
    call(options, |context| {
        algebra::check_size(context, coefficients).and_then(|_| algebra::factor(context, coefficients))
    })
}
