//! The searches for real roots that the plane needs. None of them depends on the caller's method or interval.

use super::bounds::{Range, WHOLE_LINE};
use crate::algebra::projection::to_univariate;
use crate::algebra::sparse::{self, MPoly};
use crate::algebraic::Abscissa;
use crate::control::{Context, Options, Precision, Result};
use crate::real;
use rug::{Integer, Rational};

/// The relative precision that every root gets at once, since doubles give it.
pub const FIRST_BITS: i64 = 50;

/// Up to this degree, a rational x is recognised, which makes its fibre one over the integers. Above it the test costs
/// more than it saves (conics-6-6).
const RATIONALS_DEGREE: u32 = 100;

/// The options of a search in `range`. If `refines`, its roots get [`FIRST_BITS`].
fn options(context: &Context, range: &Range, refines: bool) -> Result<Options> {
    let mut options = context.options().bare();
    options.set_interval(range[0].clone(), range[1].clone())?;
    options.set_precision(refines.then_some(Precision::Relative(FIRST_BITS as u64)))?;
    Ok(options)
}

/// Runs a search under those options.
pub fn within<T>(
    context: &Context,
    range: &Range,
    refines: bool,
    search: impl FnOnce(&Context) -> Result<T>,
) -> Result<T> {
    context.under(&options(context, range, refines)?, search)
}

/// The roots in `range` of a polynomial in which only `variable` occurs, with their multiplicities. The zero polynomial
/// counts as having none.
pub fn abscissae(
    context: &Context,
    f: &MPoly,
    variable: usize,
    range: &Range,
) -> Result<Vec<(Abscissa, usize)>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let mut options = options(context, range, true)?;
    options.set_exact_rationals(f.degrees()[variable] <= RATIONALS_DEGREE);
    context.under(&options, |context| Abscissa::roots_of(context, &to_univariate(context, f, variable)?))
}

/// The roots in x of `f` on the horizontal line at `y`.
pub fn crossings(
    context: &Context,
    f: &MPoly,
    y: &Rational,
    range: &Range,
) -> Result<Vec<(Abscissa, usize)>> {
    abscissae(context, &sparse::substitute(context, f, 1, y)?.0, 0, range)
}

/// A positive multiple of `f` on the horizontal line at `y`.
pub fn on_level(context: &Context, f: &MPoly, y: &Rational) -> Result<Vec<Integer>> {
    to_univariate(context, &sparse::substitute(context, f, 1, y)?.0, 0)
}

/// The number of distinct roots in `range`.
pub fn count_in(context: &Context, f: &[Integer], range: &Range) -> Result<usize> {
    within(context, range, false, |context| real::count_integers(context, f))
}

pub fn count(context: &Context, f: &[Integer]) -> Result<usize> {
    count_in(context, f, WHOLE_LINE)
}
