//! The entry point for a polynomial in Bernstein form.

use crate::algebra::interval;
use crate::arith::environment::call;
use crate::control::{Context, Options, Result};
use crate::real::{Roots, solve_integers};
use rug::{Integer, Rational};

/// Isolates the distinct roots in `[lo, hi]` of the polynomial with these Bernstein coefficients on that
/// interval: the sum of `b_k C(n, k) t^k (1 - t)^(n-k)` for `t = (x - lo) / (hi - lo)`.
///
/// Every coefficient counts towards n, a zero too. A search interval in the options narrows the search
/// further. [`Rational::from_f64`] takes doubles exactly.
///
/// ```
/// use rootiso::{Options, Rational};
///
/// // A parabola that touches the axis midway.
/// let points = [1, -1, 1].map(Rational::from);
/// let roots = rootiso::isolate_bernstein(&points, &2.into(), &5.into(), &Options::new())?;
/// assert_eq!((roots.to_f64(0, &Options::new())?, roots.get(0)?.multiplicity), (3.5, 2));
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn isolate_bernstein(
    coefficients: &[Rational],
    lo: &Rational,
    hi: &Rational,
    options: &Options,
) -> Result<Roots> {
    solve_bernstein(|_| Ok(coefficients), lo, hi, options)
}

/// As [`isolate_bernstein`], for coefficients that are read within the call.
pub fn solve_bernstein<B: AsRef<[Rational]>>(
    read: impl FnOnce(&Context) -> Result<B>,
    lo: &Rational,
    hi: &Rational,
    options: &Options,
) -> Result<Roots> {
    let from = options.lo.as_ref().map_or(lo, |end| end.max(lo));
    let to = options.hi.as_ref().map_or(hi, |end| end.min(hi));
    let mut narrowed = options.clone();
    if from <= to {
        narrowed.set_interval(Some(from.clone()), Some(to.clone()))?;
    }
    call(&narrowed, |context| {
        let f = interval::from_bernstein(context, read(context)?.as_ref(), lo, hi)?;
        // Where the two intervals do not meet, a constant gives the result with no roots.
        solve_integers(
            context,
            if from <= to || f.is_empty() { f } else { vec![Integer::from(1)] }.as_slice(),
        )
    })
}
