//! The fibres over all real roots of one polynomial (Strzebonski and Tsigaridas, section 5).

use super::Algebraic;
use super::fibre::Family;
use super::methods::{check_method, isolate};
use super::point::{Defining, Divisors, Point};
use crate::algebra;
use crate::arith::environment::call;
use crate::control::{Context, Error, Options, Result};
use crate::real::{self, Roots};
use rug::Integer;
use std::sync::Arc;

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
        let points = context.under(&options.bare(), |context| real_roots(context, defining))?;
        // Each result keeps estimates and approximations of its own coefficients.
        context.reserve(128 * (points.len() * rows.len()) as u64)?;
        let (share, work) =
            (1.0 / points.len() as f64, 100 * points.len() * rows.len() * (defining.len() + rows.len()));
        let family = Family::new(rows, points.len());
        context.begin_phase();
        context.map(points, work, |context, (point, multiplicity)| {
            let alpha = point.number.clone();
            // Each result gets the statistics of its own fibre.
            let roots = match context.under(options, |context| isolate(context, point, family.clone())) {
                Err(Error::ZeroPolynomial) => None,
                roots => Some(roots?),
            };
            context.advance(share);
            Ok(Conjugate { alpha, multiplicity, roots })
        })
    })
}

/// Each root with its own square-free factor. The singular points of a curve make repeated roots of its
/// discriminant, so they get defining polynomials of low degree.
fn real_roots(context: &Context, defining: &[Integer]) -> Result<Vec<(Point, usize)>> {
    let roots = real::solve_by_factors(context, defining)?;
    let mut factors: Vec<Option<(Arc<Defining>, Arc<Divisors>)>> = Vec::new();
    let mut points = Vec::new();
    for index in 0..roots.len() {
        let root = roots.root(index)?;
        let point = match root.span() {
            Err(x) => Point::new(x.clone().into(), Arc::default()),
            Ok(_) => {
                factors.resize(factors.len().max(root.factor as usize + 1), None);
                let (defining, divisors) = factors[root.factor as usize].get_or_insert_with(|| {
                    let coefficients = roots.source_of(root).integers().unwrap_or_default().to_vec();
                    (Arc::new(Defining::new(coefficients)), Arc::default())
                });
                Point::new(Algebraic::with_root(defining.clone(), root.clone()), divisors.clone())
            }
        };
        points.push((point, root.multiplicity as usize));
    }
    Ok(points)
}
