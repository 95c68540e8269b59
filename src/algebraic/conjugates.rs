//! The fibres over all real roots of one polynomial (Strzebonski and Tsigaridas, section 5).

use super::abscissa::Abscissa;
use super::family::Family;
use super::methods::check_method;
use super::number::Algebraic;
use super::rows;
use crate::algebra;
use crate::arith::environment::call;
use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Error, Options, Result};
use crate::real::Roots;
use rug::Integer;
use std::sync::Arc;

/// A fibre takes about this many multiplications for each coefficient of the two polynomials.
const MULTIPLICATIONS: usize = 20;
/// The bytes that a result keeps for each row: estimates and approximations of its own coefficients.
const ROW_BYTES: u64 = 128;

/// One real root alpha of the defining polynomial, and the roots above it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conjugate {
    /// The root of the defining polynomial.
    pub alpha: Algebraic,
    /// Its multiplicity in the defining polynomial.
    pub multiplicity: usize,
    /// The roots in y, or `None` if the polynomial vanishes identically at alpha.
    pub roots: Option<Roots>,
}

/// As [`isolate_extension`](crate::isolate_extension), for every distinct real root alpha of `defining`
/// in ascending order. The algebra is shared among them, and they are spread over the threads. The
/// options' search interval and precision apply to y.
///
/// ```
/// use rootiso::{Integer, Options};
///
/// // The circle y^2 + x^2 - 2 over the roots of x^3 - 2x.
/// let circle = [vec![-2, 0, 1], vec![], vec![1]].map(|row| row.into_iter().map(Integer::from).collect::<Vec<_>>());
/// let fibres = rootiso::isolate_conjugates(&[0, -2, 0, 1].map(Integer::from), &circle, &Options::new())?;
/// let counts: Vec<_> = fibres.iter().flat_map(|fibre| &fibre.roots).map(|roots| roots.len()).collect();
/// assert_eq!(counts, [1, 2, 1]);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_conjugates(
    defining: &[Integer],
    rows: &[impl AsRef<[Integer]>],
    options: &Options,
) -> Result<Vec<Conjugate>> {
    call(options, |context| {
        check_method(options.method)?;
        let rows = algebra::copy_rows(context, rows)?;
        let points = context.under(&options.bare(), |context| Abscissa::roots_of(context, defining))?;
        context.reserve(ROW_BYTES * (points.len() * rows.len()) as u64)?;
        let (share, work) =
            (1.0 / points.len() as f64, fibre_cost(defining, &rows).saturating_mul(points.len()));
        let family = Arc::new(Family::new(rows, points.len()));
        context.begin_phase();
        context.map(points, work, |context, (alpha, multiplicity)| {
            // Each result gets the statistics of its own fibre.
            let roots = match context.under(options, |context| alpha.isolate(context, &family)) {
                Err(Error::ZeroPolynomial) => None,
                roots => Some(roots?),
            };
            context.advance(share);
            Ok(Conjugate { alpha: alpha.x, multiplicity, roots })
        })
    })
}

/// The estimated nanoseconds of one fibre.
fn fibre_cost(defining: &[Integer], rows: &[Vec<Integer>]) -> usize {
    let bits = defining.iter().chain(rows.iter().flatten()).map(magnitude).max().unwrap_or(0);
    let coefficients = defining.len() + rows.len() * (rows.len() + rows::width(rows));
    (MULTIPLICATIONS * multiplication_cost(bits, bits)).saturating_mul(coefficients)
}
